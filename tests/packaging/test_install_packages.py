"""scripts/install-packages, on a PATH whose package tools only tell how they were called."""

import shutil

import pytest
from harness import ROOT, execute

LIST = "# A comment\n\ndash command:dirname\nabsent-one command:absent\nabsent-two:i386\n"
DEBIAN = {"dpkg-query": f'exec {shutil.which("dpkg-query")} "$@"',
          "dpkg": f'[ "$1" = --print-architecture ] && exec {shutil.which("dpkg")} "$1"; echo "$@"',
          "apt-get": 'echo apt-get "$@"'}


@pytest.fixture
def install(tmp_path):
    def run(listed, user, **tools):
        (tmp_path / "packages").mkdir()
        (tmp_path / "packages" / "some.txt").write_text(listed)
        for name in ("dirname", "grep", "env"):
            (tmp_path / name).symlink_to(shutil.which(name))
        for name, body in {"id": f"echo {user}", **tools}.items():
            (tmp_path / name).write_text(f"#!/bin/sh\n{body}\n")
            (tmp_path / name).chmod(0o755)
        script = shutil.copy(ROOT / "scripts/install-packages", tmp_path)
        return execute(script, "some", env={"PATH": tmp_path})
    return run


def test_nothing_missing_needs_no_root(install):
    done = install("dash\n", 1000, **DEBIAN)
    assert (done.returncode, done.stdout, done.stderr) == (0, "", "")


@pytest.mark.parametrize("user, sudos", [(0, 0), (1000, 3)])
def test_only_what_is_missing_is_installed(install, user, sudos):
    done = install(LIST, user, sudo='echo sudo; exec "$@"', **DEBIAN)
    assert done.returncode == 0
    assert done.stdout.endswith(" install absent-one absent-two:i386\n")
    assert "--add-architecture i386" in done.stdout
    assert done.stdout.count("sudo") == sudos


@pytest.mark.parametrize("tools", [DEBIAN, {}], ids=["no sudo", "no apt"])
def test_what_cannot_be_installed_is_named(install, tools):
    done = install(LIST, 1000, **tools)
    assert (done.returncode, done.stdout) == (1, "")
    assert "absent-one" in done.stderr and "dash" not in done.stderr
