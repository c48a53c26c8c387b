"""`run`: its status, and what the program is given."""

import os
import shutil
import signal
from pathlib import Path

import pytest
from harness import BUILD, TEXGENLINT, check, execute, line_of, program, records, texgenlint

pytestmark = pytest.mark.every_case
SUBJECT = program("cli_subject")
SOURCE = Path(__file__).with_name("subject.c")


def shell(script, *flags, **options):
    """Checks a script, in which $0 is the subject."""
    return texgenlint("run", *flags, "sh", "-c", script, SUBJECT, **options)


def variables(*flags, env):
    printed = texgenlint("run", *flags, "env", "-0", env=env).stdout
    return dict(each.split("=", 1) for each in printed.split("\0") if each)


def test_a_clean_program_passes(tmp_path):
    checked = check(tmp_path, SUBJECT, "clean")
    assert (checked.status, checked.stdout, checked.rules) == (0, "done\n", [])
    assert checked.stats["texgen_draws"] == 3


def test_a_finding_fails_and_names_its_line():
    done = texgenlint("run", SUBJECT, "wrong")
    assert (done.returncode, done.stdout) == (1, "done\n")
    assert f"subject.c:{line_of(SOURCE, 'the mistake')}" in done.stderr
    assert "[mode-not-allowed]" in done.stderr


@pytest.mark.parametrize("level, status", [("error", 1), ("note", 1), ("never", 0)])
def test_fail_on(level, status):
    assert texgenlint("run", "--fail-on", level, SUBJECT, "wrong").returncode == status


@pytest.mark.parametrize("script, status", [
    ("true", 3), ("exit 7", 7), ('"$0" wrong; exit 7', 7), ('"$0" clean; exit 1', 1),
    ('"$0" wrong; kill -KILL $$', 137)])
def test_the_programs_own_status_comes_first(script, status):
    assert shell(script).returncode == status


@pytest.mark.parametrize("content, mode, status, cause", [
    (None, 0, 127, "not found"),
    (b"#!/bin/sh\n", 0o644, 126, "Permission denied"),
    (b"#!/no/such/interpreter\n", 0o755, 127, "interpreter"),
    (b"\x7fELF\x02\x01\x01" + bytes(200), 0o755, 126, "format"),
    (b"exit 9\n", 0o755, 9, "status 9")])
def test_a_program_starts_or_fails_as_in_a_shell(content, mode, status, cause):
    if content:
        Path("game").write_bytes(content)
        Path("game").chmod(mode)
    done = texgenlint("run", "./game")
    assert done.returncode == status
    assert cause in done.stderr


def test_a_static_program_gets_a_hint():
    built = execute("cc", "-static", "-xc", "-", "-o", "game", input="int main(void){return 0;}")
    assert built.returncode == 0, built.stderr
    done = texgenlint("run", "./game")
    assert done.returncode == 3
    assert "is statically linked" in done.stderr
    assert "is statically linked" not in texgenlint("run", "true").stderr


def test_stdin_and_stdout_are_the_programs():
    assert texgenlint("run", "cat", input="one\ntwo").stdout == "one\ntwo"


def test_the_program_gets_no_descriptor_of_ours():
    listing = ("ls", "/proc/self/fd")
    assert texgenlint("run", *listing).stdout == execute(*listing).stdout


def test_a_closed_stderr_does_not_become_the_log():
    done = execute("sh", "-c", '"$0" run "$1" wrong 2>&-', TEXGENLINT, SUBJECT)
    assert done.returncode == 1
    assert len(records("texgenlint.jsonl", "finding")) == 1


def test_the_program_inherits_the_signal_mask_and_dispositions():
    def arrange():
        signal.signal(signal.SIGHUP, signal.SIG_IGN)
        signal.signal(signal.SIGCHLD, signal.SIG_IGN)
        signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGUSR1])

    show = ("/usr/bin/env", "--list-signal-handling", "sleep", "0")
    plain = execute(*show, preexec_fn=arrange).stderr
    assert "HUP" in plain and "USR1" in plain
    done = texgenlint("run", *show, preexec_fn=arrange)
    assert [line for line in done.stderr.splitlines() if line.endswith(("IGNORE", "BLOCK"))] \
        == plain.splitlines()
    assert shell("exit 7", preexec_fn=arrange).returncode == 7


def test_other_preloads_stay_and_the_shim_is_there_once():
    seen = variables(env={"LD_PRELOAD": "libm.so.6 /old/libtexgenlint.so:libz.so.1"})
    shim, *others = seen["LD_PRELOAD"].split(":")
    assert shim.startswith(str(BUILD))
    assert others == ["libm.so.6", "libz.so.1"]


def test_asan_options_are_added_to():
    seen = variables(env={"ASAN_OPTIONS": "detect_leaks=0"})
    assert seen["ASAN_OPTIONS"] == "detect_leaks=0:verify_asan_link_order=0"


def test_variables_count_as_options_but_options_come_first(tmp_path):
    seen = variables("--frames", "4-5", env={
        "TEXGENLINT_LOG": "mine.jsonl", "TEXGENLINT_FRAMES": "1-2", "TEXGENLINT_VERIFY": "1",
        "TEXGENLINT_EXHAUSTIVE": "0", "TEXGENLINT_REPLAY": "1"})
    assert seen["TEXGENLINT_LOG"] == str(tmp_path / "mine.jsonl")
    assert (seen["TEXGENLINT_FRAMES"], seen["TEXGENLINT_VERIFY"]) == ("4-5", "1")
    assert not {"TEXGENLINT_EXHAUSTIVE", "TEXGENLINT_REPLAY"} & set(seen)


def test_a_bad_variable_is_named():
    done = texgenlint("run", "true", env={"TEXGENLINT_FRAMES": "x"})
    assert done.returncode == 2
    assert "TEXGENLINT_FRAMES" in done.stderr


def test_a_check_inside_a_check_keeps_to_itself():
    inner = (TEXGENLINT, "run", SUBJECT, "wrong")
    assert texgenlint("run", "--log", "outer.jsonl", "--trace-calls", *inner).returncode == 1
    assert len(records("texgenlint.jsonl", "finding")) == 1
    assert records("texgenlint.jsonl", "call") == records("outer.jsonl", "finding") == []


def test_output_options_reach_the_shim(tmp_path):
    flags = ["--dump-coords", "--trace-calls", "--frames", "1-1"]
    checked = check(tmp_path, SUBJECT, "clean", flags=flags)
    assert [each["frame"] for each in records(checked.log, "coords")] == [1]
    assert {each["frame"] for each in records(checked.log, "call")} <= {1}


@pytest.mark.parametrize("name", ["my tools", "a:b", "$LIB", "100%p"])
def test_any_prefix_and_working_folder_will_do(tmp_path, name):
    prefix = tmp_path / name
    shutil.copytree(BUILD / "lib", prefix / "lib", symlinks=True)
    (prefix / "bin").mkdir()
    shutil.copy(TEXGENLINT, prefix / "bin")
    os.symlink(prefix / "bin" / "texgenlint", "link")
    done = execute(tmp_path / "link", "run", SUBJECT, "wrong", cwd=prefix)
    assert done.returncode == 1
    assert "ld.so" not in done.stderr
    assert len(records(prefix / "texgenlint.jsonl", "finding")) == 1


def test_a_missing_shim_is_named_and_the_log_kept():
    shutil.copy(TEXGENLINT, "alone")
    Path("texgenlint.jsonl").write_text("earlier")
    done = execute("./alone", "run", "true")
    assert done.returncode == 2
    assert "libtexgenlint.so" in done.stderr
    assert Path("texgenlint.jsonl").read_text() == "earlier"


def test_no_temporary_file_is_left(tmp_path):
    Path("temporary").mkdir()
    done = shell('ls "$TMPDIR"', env={"TMPDIR": tmp_path / "temporary"})
    assert done.stdout.startswith("texgenlint-")
    assert os.listdir("temporary") == []
