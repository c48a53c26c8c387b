"""Who made the call: names, tail calls and libraries."""

from pathlib import Path

import pytest
from harness import line_of, report, texgenlint

pytestmark = pytest.mark.every_case
SCENERY = Path(__file__).parent / "scenery.cpp"
GAME = Path(__file__).parent / "game.c"


def at(name, marker):
    return f"gfx::{name}", line_of(SCENERY, marker)


def stacks(checked):
    """Without main, and with one spelling of a template's argument."""
    return sorted([(frame["name"].replace("long int", "long"), frame.get("line"))
                   for frame in each["stack"][:-1]] for each in checked.findings)


def finding_of(checked, call):
    return next(each for each in checked.findings if each["call"] == call)


EXPECTED = sorted([
    [at("reset", "two calls down"), at("prepare", "one call down"), at("frame", "before all")],
    [at("Mirror::draw", "in the mirror"), at("frame", "// the mirror")],
    [at("quad", "without q"), at("speed", "for the speed"), at("frame", "first speed")],
    [at("quad", "without q"), at("speed", "for the speed"), at("frame", "second speed")],
    [at("Ball::draw", "in a virtual"), at("frame", "through a pointer")],
    [at("scale<long>", "in a template"), at("frame", "scale(side)")]])


@pytest.mark.parametrize("way", [
    "g++ -g", "g++ -g -O2", "g++ -g -O2 -gdwarf-4", "g++ -g -O2 -fPIC -fcf-protection -Wl,-z,now",
    "g++ -g -O2 -gsplit-dwarf", "g++ -g -O2 -flto", "clang++ -g", "clang++ -g -O2"])
def test_every_build_has_the_stacks_of_the_source(way, built):
    checked = built(way)
    assert stacks(checked) == EXPECTED
    enabled = finding_of(checked, "glBegin")["related"][0]["site"]
    assert (enabled["name"], enabled["line"]) == at("hud", "q is enabled")
    assert "GL_SPHERE_MAP) in gfx::Mirror::draw," in checked.stderr


def test_function_stays_bare(built):
    site = finding_of(built("g++ -g -O2"), "glTexGenf")["site"]
    assert (site["function"], site["tail_call"]) == ("draw", "inferred")


def test_line_tables_alone_give_qualified_names(built):
    site = finding_of(built("clang++ -gline-tables-only"), "glTexGenf")["site"]
    assert (site["name"], site["line"]) == at("Ball::draw", "in a virtual")


def test_without_debug_information_names_are_demangled(built):
    site = finding_of(built("g++"), "glTexGenf")["site"]
    assert (site["function"], site["name"]) == ("_ZNK3gfx4Ball4drawEv", "gfx::Ball::draw() const")
    assert "tail_call" not in site


@pytest.mark.parametrize("way, vias", [
    ("g++ -O2", {"gfx::prepare()", "gfx::Mirror::draw()", None}), ("g++ -O2 -s", {None})])
def test_tail_call_that_cannot_be_placed_says_so(way, vias, built):
    checked = built(way)
    sites = [each["site"] for each in checked.findings if each["call"].startswith("glTexGen")]
    assert [site["tail_call"] for site in sites] == ["unknown"] * 3
    assert {site.get("via") for site in sites} == vias
    assert checked.stderr.count("made as a tail call") == 4


def test_two_tail_calls_leave_the_line_open(built):
    checked = built("g++ -g -O2 -fno-crossjumping -fno-tree-tail-merge", ("glFrustum", "glOrtho"))
    site = finding_of(checked, "glOrtho")["site"]
    assert (site["function"], site["tail_call"]) == ("scale<long int>", "ambiguous")
    assert "line" not in site and "the line is not known" in checked.stderr


@pytest.mark.parametrize("way", ["gcc -g", "gcc -g -O2"])
def test_stack_goes_on_to_the_program(way, game):
    checked = game(way)
    deep = [each for each in checked.findings if each["call"] == "glTexGeni"]
    if "-O2" not in way:
        assert [(each["stack"][each["own_frame"]]["line"], each["count"]) for each in deep] == [
            (line_of(GAME, "the menu"), 10), (line_of(GAME, "the level"), 1)]
    for each in deep:
        entry, own = each["stack"][each["own_frame"] - 1:][:2]
        assert (entry["name"], entry["omitted"]) == ("engine_render", 21 - 6)
        assert own["file"].endswith("game.c") and each["stack"][-1]["name"] == "main"
    assert f"game.c:{line_of(GAME, 'the level')}: error" in checked.stderr
    assert f"game.c:{line_of(GAME, 'the ball')}: warning" in checked.stderr
    assert checked.stderr.count("[zero-q]") == 1


def test_tail_call_in_a_callback(game):
    site = finding_of(game("gcc -g -O2"), "glTexGend")["site"]
    assert (site["name"], site["line"]) == ("begin_outline", line_of(GAME, "in the callback"))
    assert (site["tail_call"], Path(site["module"]).name) == ("inferred", "program")


def test_tail_call_in_a_library_is_named(game):
    site = finding_of(game("gcc -g"), "glOrtho")["site"]
    assert (site["line"], site["via"]) == (line_of(GAME, "no width"), "gluOrtho2D")


@pytest.mark.parametrize("way", ["g++ -g -O2", "g++"])
@pytest.mark.parametrize("entry, count", [
    ("function=gfx::Mirror::draw", 1), ("function=Mirror::draw", 1), ("function=irror::draw", 0),
    ("function=Sky::draw", 0), ("function=draw", 2), ("function=gfx::*::draw", 2),
    ("function=gfx::scale", 1), ("function=quad caller=gfx::speed", 2), ("caller=gfx::frame", 6)])
def test_suppressions_use_qualified_names(way, entry, count, built, tmp_path):
    (tmp_path / "supp").write_text(f"* {entry}\n")
    assert len(report("--suppress", tmp_path / "supp", built(way).log)["suppressed"]) == count


def test_written_suppressions_hold_in_another_build(built, tmp_path):
    texgenlint("report", "--format", "suppress", "--output", tmp_path / "supp", built("g++ -g").log)
    merged = report("--suppress", tmp_path / "supp", built("clang++ -g -O2").log)
    assert (merged["findings"], merged["unused_suppressions"]) == ([], [])
