"""Runs the recipes of docs/ci.md, as they stand there, in a small repository."""

import os
import re

import pytest
from harness import ROOT, TEXGENLINT, execute

SECTION = (ROOT / "docs" / "ci.md").read_text().split("## Failing on a change")[1].split("\n## ")[0]
KEEP, COMPARE, BISECT = re.findall(r"```sh\n(.*?)```", SECTION, re.DOTALL)
MAKEFILE = f"""game:
\tmkdir -p build
\tcc -g -I{ROOT} -o build/game game.c {ROOT}/tests/support/headless.c -lEGL -lGL
"""
ENVIRONMENT = {"PATH": f"{TEXGENLINT.parent}:{os.environ['PATH']}", "GIT_CONFIG_GLOBAL": os.devnull,
               **{f"GIT_{role}_{field}": "test" for role in ("AUTHOR", "COMMITTER")
                  for field in ("NAME", "EMAIL")}}


class Repository:
    def __init__(self, folder):
        self.folder = folder
        self.source = (ROOT / "tests" / "diff" / "scene.c").read_text()
        folder.mkdir()
        (folder / "Makefile").write_text(MAKEFILE)
        self.run("git init -q && git add Makefile")
        self.commit("first", "", "")
        self.run(f"make\n{KEEP}git commit -qm keep && git tag good")

    def run(self, script, status=0):
        done = execute("sh", "-ec", script, cwd=self.folder, env=ENVIRONMENT)
        assert done.returncode == status, done.stdout + done.stderr
        return done.stdout

    def commit(self, subject, old, new):
        assert old in self.source
        self.source = self.source.replace(old, new, 1)
        (self.folder / "game.c").write_text(self.source)
        self.run(f"git add game.c && git commit -qm '{subject}'")


@pytest.fixture
def repository(tmp_path):
    made = Repository(tmp_path / "game")
    made.commit("move every line", "#include", "\n\n#include")
    return made


@pytest.mark.slow
def test_a_kept_report_fails_just_when_a_set_up_changes(repository):
    assert "no difference" in repository.run(f"make\n{COMPARE}")
    repository.commit("stretch the terrain", '"scale", 0.25F', '"scale", 25')
    assert "is now (25, 0, 0, 0.5), from glTexGenfv at game.c:" in repository.run(
        f"make\n{COMPARE}", status=1)


@pytest.mark.slow
def test_bisection_finds_the_commit(repository):
    repository.commit("break the build", "enum texture {", "enum texture {{")
    repository.commit("mend the build", "enum texture {{", "enum texture {")
    repository.commit("stretch the terrain", '"scale", 0.25F', '"scale", 25')
    repository.commit("run longer", '"frames", 5', '"frames", 9')
    assert re.search(r"is the first bad commit\n.*\n    stretch the terrain\n",
                     repository.run(BISECT), re.DOTALL)
