"""A baseline holds through what changes a build, and through nothing that changes a mistake."""

import itertools
import json

import pytest
from harness import report, texgenlint

MISTAKE = "glTexGeni(GL_R, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);"
DEBUG, OPTIMIZED = "g++ -g", "g++ -g -O2"


def compare(before, after, folder):
    """The functions of the new and of the fixed findings, alike for a log and for its report."""
    (folder / "baseline.json").write_text(json.dumps(report(before)))
    results = []
    for baseline in (before, folder / "baseline.json"):
        merged = report("--baseline", baseline, after)
        assert merged["findings"]
        results.append((
            [each["site"]["name"] for each in merged["findings"] if each["baseline"] == "new"],
            [each["site"]["name"] for each in merged["fixed"]]))
    assert results[0] == results[1]
    return results[0]


@pytest.mark.parametrize("before, after", itertools.permutations(
    [DEBUG, OPTIMIZED, "clang++ -g -O2", "g++", "g++ -O2"], 2))
def test_another_build(before, after, built, tmp_path):
    assert compare(built(before).log, built(after).log, tmp_path) == ([], [])


REFACTORINGS = {
    "function": [("reset", "clear")],
    "method": [("struct Mirror {\n    APART void draw", "struct Mirror {\n    APART void render"),
               ("Mirror::draw", "Mirror::render"), ("Mirror().draw", "Mirror().render")],
    "class": [("Mirror", "Glass")],
    "namespace": [("gfx", "render")],
    "caller": [("speed", "tachometer")],
    "extracted caller": [
        ("    speed(); // first speed\n    speed(); // second speed\n", "    dials();\n"),
        ("struct Shape {", "APART void dials() {\nspeed();\nspeed();\n}\nstruct Shape {")],
    "extracted call": [(MISTAKE, "reflect();"),
                       ("struct Sky {", f"APART void reflect() {{ {MISTAKE} }}\nstruct Sky {{")],
    "inlined caller": [("    prepare();  ", "    reset();")]}


@pytest.mark.parametrize("edits", REFACTORINGS.values(), ids=REFACTORINGS)
def test_refactoring(edits, built, tmp_path):
    assert compare(built(DEBUG).log, built(OPTIMIZED, *edits).log, tmp_path) == ([], [])


def test_two_virtual_functions_that_tail_calls_make_one(built, tmp_path):
    edits = [("const\n{\n    glFlush();", "const\n{\n    glTexGenf(GL_T, GL_OBJECT_PLANE, 0);"),
             ("gfx::frame(&ball, argc + 1);",
              "gfx::Box box;\nfor (int i = 0; i <= argc; i++)\n"
              "gfx::frame(i ? (gfx::Shape *)&box : &ball, argc + 1);")]
    debug, optimized = built(DEBUG, *edits), built("g++ -g -Os", *edits)
    assert len(optimized.findings) == len(debug.findings) - 1
    assert compare(debug.log, optimized.log, tmp_path) == ([], [])
    assert compare(optimized.log, debug.log, tmp_path) == ([], [])


MENDED = (MISTAKE, "glFinish();")
CHANGES = {
    "same mistake in another class": (
        [MENDED, ("glFlush(); // in the sky", MISTAKE)], ["Sky::draw"], ["Mirror::draw"]),
    "same mistake in the caller": (
        [MENDED, ("    score();", MISTAKE)], ["frame"], ["Mirror::draw"]),
    "one more": ([("glFlush(); // in the sky", MISTAKE)], ["Sky::draw"], []),
    "one more caller": ([("glFlush(); // for the score", "quad();")], ["quad"], []),
    "another caller": (
        [("glFlush(); // for the score", "quad();"), ("    speed(); // second speed", "")],
        ["quad"], ["quad"]),
    "renamed, with another mistake": (
        [("reset", "clear"), ("GL_NORMAL_MAP", "GL_REFLECTION_MAP")], ["clear"], ["reset"])}


@pytest.mark.parametrize("way", [DEBUG, "clang++ -g -O2"])
@pytest.mark.parametrize("edits, new, fixed", CHANGES.values(), ids=CHANGES)
def test_changed_mistakes(way, edits, new, fixed, built, tmp_path):
    assert compare(built(DEBUG).log, built(way, *edits).log, tmp_path) == (
        [f"gfx::{name}" for name in new], [f"gfx::{name}" for name in fixed])


@pytest.mark.parametrize("program", ["scenery", "stripped", "game"])
def test_what_the_first_release_accepted_stays_accepted(program, built, game, as_released,
                                                        tmp_path):
    checked = {"scenery": lambda: built(OPTIMIZED), "stripped": lambda: built("g++ -O2 -s"),
               "game": lambda: game("gcc -g")}[program]()
    released = report(as_released(checked.log))["findings"]
    assert len(released) < len(checked.findings)
    assert {each["fingerprint"] for each in released} == {
        each["fingerprint"] for each in checked.findings if "part_of" not in each}
    merged = report("--baseline", as_released(checked.log), checked.log)
    assert (merged["status"], merged["fixed"]) == (0, [])
    for condition in (lambda each: f"fingerprint={each['fingerprint']}",
                      lambda each: f"function={each['site'].get('function', '*')}"):
        (tmp_path / "supp").write_text("".join(
            f"{each['rule']} {condition(each)}\n" if "function" in each["site"]
            else f"* fingerprint={each['fingerprint']}\n" for each in released))
        assert texgenlint("report", "--suppress", tmp_path / "supp", checked.log).returncode == 0


def test_baseline_of_the_first_release_holds_in_another_build(built, as_released):
    merged = report("--baseline", as_released(built(DEBUG).log), built("clang++ -g -O2").log)
    assert (merged["status"], merged["fixed"]) == (0, [])
