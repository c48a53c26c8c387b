"""The installed command, the package, the man page and the completion."""

import re

import pytest
from harness import ROOT, execute, records


@pytest.mark.parametrize("way", ["plain", "unpacked"])
def test_it_checks_a_program_once_the_build_is_gone(shipped, tmp_path, way):
    command = getattr(shipped, way) / "bin/texgenlint"
    assert execute(command, "run", shipped.subject, "clean", cwd=tmp_path).returncode == 0
    done = execute(command, "run", shipped.subject, "wrong", cwd=tmp_path)
    assert done.returncode == 1
    assert re.search(r"subject\.c:\d+.*\[mode-not-allowed\]", done.stderr)
    page = execute(command, "report", "--format", "html", "texgenlint.jsonl", cwd=tmp_path)
    assert "mode-not-allowed" in page.stdout


def test_the_installed_shim_works_alone(shipped, tmp_path):
    (shim,) = shipped.unpacked.glob("lib*/**/libtexgenlint.so")
    assert execute(shipped.subject, "wrong", env={"LD_PRELOAD": shim}, cwd=tmp_path).returncode == 0
    (finding,) = records(tmp_path / "texgenlint.jsonl", "finding")
    assert finding["rule"] == "mode-not-allowed"


def test_the_package_names_what_it_needs(shipped):
    depends = execute("dpkg-deb", "--field", shipped.package, "Depends").stdout
    names = {each.split()[0] for each in depends.split(",")}
    assert {"libc6", "libcjson1", "zlib1g"} <= names
    assert any(name.startswith("libdw1") for name in names)
    assert not any("i386" in name for name in names)


def test_lintian_misses_only_what_the_owner_must_supply(shipped):
    done = execute("lintian", shipped.package, timeout=600)
    assert set(re.findall(r"^E: texgenlint: (\S+)", done.stdout, re.MULTILINE)) == {
        "malformed-contact", "no-copyright-file"}


def man_page(prefix):
    (path,) = prefix.glob("share/man/man1/texgenlint.1*")
    return execute("groff", "-man", "-ww", "-Tascii", "-P-cbou",
                   input=execute("gzip", "-dcf", path).stdout)


def test_the_man_page_has_every_status_and_variable(shipped):
    page = man_page(shipped.plain).stdout
    statuses = re.findall(r"^\| (\d[^|]*|other) \|", (ROOT / "docs/usage.md").read_text(), re.M)
    assert len(statuses) > 4
    assert all(re.search(rf"^ +{re.escape(each)} ", page, re.M)
               for each in ", ".join(statuses).split(", "))
    for binary in ("bin/texgenlint", "lib/libtexgenlint.so"):
        variables = re.findall(rb"\0(TEXGENLINT_[A-Z0-9_]+)(?=\0)",
                               (shipped.plain / binary).read_bytes())
        assert variables and all(name.decode() in page for name in variables)


@pytest.mark.parametrize("way", ["plain", "unpacked"])
def test_the_man_page_is_well_formed_and_has_every_option(shipped, way):
    prefix = getattr(shipped, way)
    page = man_page(prefix)
    assert (page.returncode, page.stderr) == (0, "")
    for command in ("run", "replay", "conform", "report", "explain"):
        usage = execute(prefix / "bin/texgenlint", command, "--help").stdout
        assert f"texgenlint {command} [OPTIONS]" in page.stdout
        assert all(option in page.stdout for option in re.findall(r"--[a-z-]+", usage))
    assert "TEXGENLINT_VERIFY=1" in page.stdout and "texgen-leak" in page.stdout


@pytest.mark.parametrize("words, offered", [
    (["re"], ["replay", "report"]),
    (["run", "--br"], ["--break-on"]),
    (["replay", "--br"], []),
    (["run", "--fail-on", "n"], ["never", "note"]),
    (["report", "--format", "=", "j"], ["json", "junit"]),
    (["run", "--verify", "--break-on", "texgen-l"], ["texgen-leak"]),
    (["explain", "zero"], ["zero-q"]),
    (["explain", "zero-q", "zero"], []),
    (["report", "--format", "s"], ["sarif", "suppress"]),
    (["conform", "--format", "s"], ["sarif"]),
    (["report", "--api", "e"], []),
    (["replay", "a b.trace", ""], []),
    (["replay", ""], ["a b.trace", "folder"]),
    (["run", "--log", "n"], ["notes"]),
    (["conform", "--repro", ""], ["folder"]),
    (["run", "--timeout", "5", "dpkg-shlibdep"], ["dpkg-shlibdeps"]),
    (["run", "game", "--ver"], [])])
def test_completion(shipped, tmp_path, words, offered):
    (tmp_path / "folder").mkdir()
    (tmp_path / "a b.trace").touch()
    (tmp_path / "notes").touch()
    done = execute("bash", "-c", """
        . "$0"; COMP_WORDS=(texgenlint "$@"); COMP_CWORD=$#
        _texgenlint; printf '%s\\n' "${COMPREPLY[@]}"
    """, shipped.unpacked / "share/bash-completion/completions/texgenlint", *words, cwd=tmp_path)
    assert (sorted(set(done.stdout.splitlines()) - {""}), done.stderr) == (offered, "")
