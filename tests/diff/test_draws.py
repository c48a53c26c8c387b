"""`diff` of captures, and of logs with --dump-coords."""

import re

import pytest
from harness import execute, records

DUMP = "--dump-coords"
MISSING_CALLS = {
    "mode": "glTexGeni", "plane": "glTexGenfv", "enable": "glEnable", "disable": "glDisable",
    "normalize": "glEnable", "to-texture": "glMatrixMode", "to-modelview": "glMatrixMode",
    "needless-switch": "glMatrixMode", "push": "glPushMatrix", "pop": "glPopMatrix",
    "scroll": "glTranslatef", "stretch": "glScalef"}


@pytest.mark.parametrize("words", ["frames=9", "frames=2", "reverse=1", "bonus=0", "tiles=2",
                                   "tiles=5 reverse=1", "loading=3", "scale=0.2500001 reverse=1",
                                   "spin=10.000002 bonus=0", "--frames=2-3"])
def test_added_removed_and_reordered_draws_and_rounding_are_no_difference(logged, diff, words):
    for sides in [(DUMP, f"{DUMP} {words}"), (f"{DUMP} {words}", DUMP)]:
        compared = diff(*map(logged, sides))
        assert (compared.status, compared.messages) == (0, [])
        assert compared.document["compared"]["draws"] >= 18


@pytest.mark.parametrize("words, differs, frame, count", [
    ("spin=11", "modelview", 1, 4), ("flow=0.2", "texture_matrix", 1, 4),
    ("facing=-1", "vertices", 0, 5)])
def test_coordinates_show_what_set_ups_cannot(logged, diff, words, differs, frame, count):
    assert diff(logged(), logged(words)).status == 0
    finding = diff(logged(DUMP), logged(f"{DUMP} {words} tiles=4 reverse=1")).only
    assert (finding["rule"], finding["differs"]) == ("coords-changed", differs)
    assert (finding["frame"], finding["count"]) == (frame, count)


def test_a_cause_that_both_comparisons_see_is_one_finding(logged, diff):
    finding = diff(logged(f"{DUMP} frames=60"), logged(f"{DUMP} frames=60 scale=25")).only
    assert (finding["rule"], finding["count"]) == ("coords-changed", 120)
    assert finding["message"].endswith("the vertex (-2, -2, 0, 1) had the coordinates "
                                       "(0, -0.5, 0, 1), and now has (-49.5, -0.5, 0, 1)")


def test_the_matrix_call_with_other_numbers_is_named(logged, diff, line):
    finding = diff(logged(DUMP), logged(f"{DUMP} stretch=3")).only
    assert re.search(r"from glScalef\(1, 2, 1\) .* from glScalef\(1, 3, 1\)", finding["message"])
    assert [each["site"]["line"] for each in finding["related"]] == [line("water's scale")] * 2


@pytest.mark.parametrize("tag, call", MISSING_CALLS.items())
def test_the_first_finding_names_a_missing_line(logged, diff, line, tag, call):
    sides = [logged(DUMP), logged(f"{DUMP} omit={tag}")]
    for run, order in [("before", sides), ("after", sides[::-1])]:
        first = diff(*order).findings[0]
        named = next(each for each in first["related"] if each["run"] == run)
        assert (named["call"], named["site"]["line"]) == (call, line(f'LINE("{tag}"'))
        assert call in first["message"]


def test_a_missing_line_is_told_from_an_equal_call_just_before(logged, diff, line):
    sides = [logged(f"{DUMP} frames=1 signs=2{more}") for more in ["", " omit=reset"]]
    assert diff(*sides).only["related"][0]["site"]["line"] == line('LINE("reset"')


def test_captures_are_replayed_and_the_call_has_its_number(captured, diff, display, tmp_path):
    compared = diff(captured(), captured("omit=to-texture"), env={**display, "TMPDIR": tmp_path})
    number = compared.only["related"][0]["trace_call"]
    assert f"the glMatrixMode(GL_TEXTURE) at call {number} is no longer" in compared.messages[0]
    dump = execute("apitrace", "dump", "--color=never", f"--calls={number}", captured()).stdout
    assert dump.splitlines()[-1] == f"{number} glMatrixMode(mode = GL_TEXTURE)"
    assert list(tmp_path.iterdir()) == []


def test_a_capture_compares_with_a_live_log(captured, logged, diff, display):
    assert diff(captured(), logged(DUMP), env=display).document["compared"]["draws"] == 45
    compared = diff(captured(), logged("scale=25"), env=display)
    assert compared.only["rule"] == "setup-changed"
    assert "only set-ups were compared" in compared.document["notices"][0]


def test_coords_records_stay_those_of_texgen(logged):
    assert len(records(logged(DUMP), "coords")) == 7 * 5
    (water, *_) = records(logged(DUMP), "transformed")
    assert water["final"] == [[0, 0.5, 0, 1], [1, 0.5, 0, 1], [1, 2.5, 0, 1], [0, 2.5, 0, 1]]
