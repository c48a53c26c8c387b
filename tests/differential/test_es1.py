"""`run` on Mesa's OpenGL ES 1.1."""

from pathlib import Path

from harness import check, line_of, program, records


def face(coords):
    """The face of a cube map that a direction chooses (2.1 table 3.19)."""
    axis = max(range(3), key=lambda each: abs(coords[each]))
    return 2 * axis + (coords[axis] < 0)


def test_coordinates_choose_the_face_that_is_drawn(tmp_path):
    checked = check(tmp_path, program("es1_scene"), "right", flags=["--dump-coords"])
    assert (checked.status, checked.rules, checked.stats["skipped"]) == (0, [], {})
    drawn = [int(word) for word in checked.stdout.split()]
    assert len(drawn) == 12 and len(set(drawn)) >= 4
    assert [face(each["final"][0]) for each in records(checked.log, "coords")] == drawn


def test_a_warning_points_to_its_draw(tmp_path):
    checked = check(tmp_path, program("es1_scene"), "scaled")
    assert (checked.status, checked.rules) == (1, ["non-unit-normal"])
    source = Path(__file__).with_name("es1_scene.c")
    assert checked.findings[0]["site"]["line"] == line_of(source, "the draw")


def test_desktop_habits_are_errors(tmp_path):
    checked = check(tmp_path, program("es1_scene"), "desktop_habits")
    assert checked.stdout.split() == ["0x500"] * 4
    assert checked.rules == ["invalid-cap", "invalid-coord", "invalid-mode", "invalid-pname"]
