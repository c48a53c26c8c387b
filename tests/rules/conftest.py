"""Reads the scenes' expectations (see stage/stage.h), and runs the scenes."""

import functools
import re
import shlex
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

import pytest
from harness import check, program, sample

SCENE = re.compile(r"^SCENE\((\w+)\)$.*?^}$", re.MULTILINE | re.DOTALL)
EXPECT = re.compile(r"/\* expect (.*?)\*/\n", re.DOTALL)


@dataclass
class Expectation:
    rule: str
    line: int
    options: dict

    def one(self, name, default=None):
        return self.options.get(name, [default])[0]


@dataclass
class Scene:
    name: str
    expected: list
    draws: bool

    @property
    def crashes(self):
        return self.name.startswith("crash_")


def read_expectation(text, comment):
    rule, *words = shlex.split(re.sub(r"\n *\*", " ", comment[1]))
    options = {}
    for name, value in (word.split("=", 1) for word in words):
        assert name in ("count", "unit", "says", "hint", "related", "lacks", "error",
                        "driver"), name
        options.setdefault(name, []).append(value)
    return Expectation(rule, text.count("\n", 0, comment.end()) + 1, options)


def read_scenes():
    for path in sorted(Path(__file__).with_name("scenes").glob("*.c")):
        text = path.read_text()
        for scene in SCENE.finditer(text):
            comments = EXPECT.finditer(text, *scene.span())
            expected = [read_expectation(text, comment) for comment in comments]
            yield Scene(scene[1], expected, not path.name.startswith("error_"))


SCENES = list(read_scenes())
SOURCES = sample(["immediate", "arrays", "buffers", "listed-immediate", "listed-arrays"], 1)


def pytest_generate_tests(metafunc):
    """A test that takes `scene` and `source` runs for each, and one with `mistake` for fewer."""
    for name in {"scene", "mistake"} & set(metafunc.fixturenames):
        metafunc.parametrize(f"{name},source", [
            pytest.param(scene, source, id=f"{scene.name}-{source}")
            for scene in SCENES if scene.expected or name == "scene"
            for source in (SOURCES if scene.draws else SOURCES[:1])])


@pytest.fixture(scope="session")
def scenes():
    return SCENES


@dataclass
class Played:
    findings: list
    gl_errors: list
    status: int


def scene_frame(finding, names):
    (frame,) = [each for each in finding["stack"] if each.get("function") in names]
    return frame


@pytest.fixture(scope="session")
def play(tmp_path_factory):
    """What one scene gave. Each finding's `line` is the line in the scene itself."""
    @functools.cache
    def play_together(names, draws, source, twin, flags):
        # Mesa is quicker without compiled vertex code, but then it offers no core profile.
        checked = check(tmp_path_factory.mktemp("scenes"), program("rule_scenes"), source, twin,
                        *names, flags=flags, env={"DRAW_USE_LLVM": "0" if draws else None})
        assert checked.status in (0, 1) or len(names) == 1, checked.stderr[-2000:]
        played = defaultdict(lambda: Played([], [], checked.status))
        for finding in checked.findings:
            frame = scene_frame(finding, names)
            played[frame["function"]].findings.append({**finding, "line": frame["line"]})
        for name, error in map(str.split, checked.stdout.splitlines()):
            played[name].gl_errors.append(int(error, 16))
        return played

    def play_one(scene, source, twin="wrong", flags=()):
        company = [each for each in SCENES if each.draws == scene.draws and not each.crashes
                   and (each.expected or twin == "wrong")]
        names = tuple(each.name for each in ([scene] if scene.crashes else company))
        return play_together(names, scene.draws, source, twin, flags)[scene.name]

    return play_one
