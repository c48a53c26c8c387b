"""Findings of a Python program. OTHER_PYTHONS may name more interpreters, with spaces between."""

import os
import sys
from pathlib import Path

import pytest
from harness import check, line_of, report

TOYS = Path(__file__).parent / "toys.py"
SETTINGS = {"PYOPENGL_PLATFORM": "egl", "ASAN_OPTIONS": "detect_leaks=0"}


def play(folder, headless, *edits, python=sys.executable, way="pyopengl"):
    """From a folder that has the name of PyOpenGL's."""
    script = folder / "OpenGL" / "toys.py"
    script.parent.mkdir(parents=True)
    text = TOYS.read_text()
    for old, new in edits:
        assert old in text
        text = text.replace(old, new)
    script.write_text(text)
    checked = check(folder, python, script, headless, way, env=SETTINGS)
    assert checked.stdout == "played\n", checked.stderr
    return checked


@pytest.fixture(scope="module")
def first(tmp_path_factory, headless):
    return play(tmp_path_factory.mktemp("first"), headless)


@pytest.mark.parametrize("python, way", [
    (sys.executable, "pyopengl"),
    *((each, "ctypes") for each in [sys.executable, *os.environ.get("OTHER_PYTHONS", "").split()])])
def test_two_mistakes_are_two_findings_at_their_lines(python, way, headless, tmp_path):
    checked = play(tmp_path, headless, python=python, way=way)
    assert [(each["count"], [(frame["function"], frame["line"]) for frame in each["stack"][:2]])
            for each in checked.findings] == [
        (30, [("draw_ball", line_of(TOYS, "the ball")), ("play", line_of(TOYS, "often"))]),
        (1, [("dräw", line_of(TOYS, "the teapot")), ("play", line_of(TOYS, "# once"))])]
    for each in checked.findings:
        assert each["site"]["file"] == str(tmp_path / "OpenGL" / "toys.py")
        assert each["related"][0]["site"]["line"] == line_of(TOYS, "q is enabled")
    assert "| GL.glBegin(TRIANGLES)  # the teapot" in checked.stderr


def test_suppression_by_class(first, tmp_path):
    (tmp_path / "supp").write_text("zero-q function=Teapot.* file=toys.py caller=play\n")
    merged = report("--suppress", tmp_path / "supp", first.log)
    assert [each["site"]["name"] for each in merged["suppressed"]] == ["Teapot.dräw"]


def test_baseline(first, headless, tmp_path):
    renamed = play(tmp_path / "renamed", headless, ("draw_ball", "draw_sphere"))
    assert report("--baseline", first.log, renamed.log)["status"] == 0
    ball = play(tmp_path / "ball", headless, ("Teapot().dräw()", "pass"))
    teapot = play(tmp_path / "teapot", headless, ("draw_ball()  #", "pass  #"))
    merged = report("--baseline", ball.log, teapot.log)
    assert ([each["baseline"] for each in merged["findings"]], len(merged["fixed"])) == (["new"], 1)


def test_baseline_of_the_first_release_covers_both(first, as_released):
    (released,) = report(as_released(first.log))["findings"]
    assert "libffi" in released["site"]["module"]
    merged = report("--baseline", as_released(first.log), first.log)
    assert [each["baseline"] for each in merged["findings"]] == ["unchanged"] * 2
