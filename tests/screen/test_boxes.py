"""A finding's rectangle is that of the pixels which the driver drew."""

import pytest
from harness import check, execute, program, texgenlint
from printed import boxes, printed, the_finding

BOXES = program("screen_boxes")


@pytest.mark.parametrize("scenario", [
    "immediate", "arrays", "viewport", "viewport-in-list", "behind-the-eye", "outside",
    "long-draw", "deleted-framebuffer"])
def test_the_box_is_where_the_driver_drew(tmp_path, scenario):
    checked = check(tmp_path, BOXES, scenario)
    screen = the_finding(checked)["screen"]
    assert screen["box"] == pytest.approx(boxes(checked.stdout)[0], abs=scenario[0] == "b")
    assert (screen["extent"], screen["window"]) == (screen["box"], [64, 64])


def test_the_extent_holds_all_the_draws_of_the_frame(tmp_path):
    checked = check(tmp_path, BOXES, "two-draws")
    screen = the_finding(checked)["screen"]
    assert [screen["box"], screen["extent"]] == boxes(checked.stdout)[:2]
    words = "on the screen: 48x40 pixels at (8, 16) from the top left of 64x64"
    assert words in checked.stderr and words in texgenlint("report", checked.log).stdout


@pytest.mark.parametrize("scenario", ["no-texgen", "no-texgen-late"])
def test_a_provisional_finding_on_a_draw_without_texgen(tmp_path, scenario):
    checked = check(tmp_path, BOXES, scenario)
    (finding,) = [each for each in checked.findings if each["rule"] == "no-coordinates"]
    assert [finding["screen"]["box"]] == boxes(checked.stdout)
    assert (finding["frames"], finding["last_frame"]) == (3, 2)


def test_an_offscreen_draw_has_no_box(tmp_path):
    checked = check(tmp_path, BOXES, "offscreen")
    ((name,),) = printed(checked.stdout, "framebuffer")
    assert the_finding(checked)["screen"] == {"offscreen": True, "framebuffer": int(name)}
    assert f"drawn offscreen, into framebuffer {name}" in checked.stderr


@pytest.mark.parametrize("scenario", ["resized", "glx-window", "single-buffered"])
def test_the_top_is_the_windows_and_not_the_viewports(tmp_path, display, scenario):
    checked = check(tmp_path, program("screen_glx"), scenario, env=display)
    screen = the_finding(checked)["screen"]
    assert ([screen["box"]], screen["window"]) == (boxes(checked.stdout), [91, 50])


def test_a_box_in_osmesas_buffer(tmp_path):
    checked = check(tmp_path, program("screen_osmesa"))
    assert [the_finding(checked)["screen"]["box"]] == boxes(checked.stdout)


def test_asking_for_the_size_leaves_egls_error_alone(tmp_path):
    bare = execute(BOXES, "pending-egl-error").stdout
    assert printed(bare, "errors") == [["300c", "3000", "3000"]]
    assert check(tmp_path, BOXES, "pending-egl-error").stdout == bare
