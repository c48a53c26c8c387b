"""The frames of --snapshot in the browser: outlines, and the draws under a click."""

import re

import pytest
from harness import BUILD, ROOT, check, execute, line_of, program, texgenlint
from printed import printed
from selenium.webdriver import ActionChains, Keys

SIZE = 64
SOURCE = ROOT / "tests" / "screen" / "layers.c"
YELLOW = [255, 210, 31, 255]
# The box of the pixels that have the outline's ink, in the left or the right half of the frame.
INKED = """
const [canvas, ink, right, size] = arguments;
const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
copy.drawImage(canvas, 0, 0);
const { data } = copy.getImageData(0, 0, canvas.width, canvas.height);
const box = [Infinity, Infinity, 0, 0];
for (let i = 0; i < data.length / 4; i++) {
  const at = [i % canvas.width, i / canvas.width].map((each) => (each * size) / canvas.width);
  if (ink.every((each, k) => each === data[4 * i + k]) && at[0] > size / 2 === right)
    at.forEach((each, k) => {
      box[k] = Math.min(box[k], each);
      box[k + 2] = Math.max(box[k + 2], each);
    });
}
return box;
"""


def write_page(folder, *command, **options):
    checked = check(folder, *command, **options)
    texgenlint("report", "--format", "html", "--output", folder / "page.html", checked.log)
    return folder / "page.html", checked


@pytest.fixture(scope="module")
def layers(tmp_path_factory):
    """The page with all draws of frame 1, and that frame's pixels as the program read them."""
    path, checked = write_page(tmp_path_factory.mktemp("layers"), program("screen_layers"),
                               flags=["--snapshot", "--frames", "1"])
    return path, bytes.fromhex(printed(checked.stdout, "picture")[1][0])


def click(page, x, y):
    (canvas,) = page.all(".inspector > figure canvas")
    page.driver.execute_script("arguments[0].scrollIntoView({block: 'center'})", canvas)
    across, down = (round(((at + 0.5) / SIZE - 0.5) * canvas.size["width"]) for at in (x, y))
    ActionChains(page.driver).move_to_element_with_offset(canvas, across, down).click().perform()
    assert f"at ({x}, {y})" in page.text(".hits h3")
    return page.unfold().settle()


def textures(page):
    return [int(re.search(r"texture (\d+)", each)[1]) for each in page.texts(".hit .unit")]


def coordinate(page):
    return [float(each) for each in re.findall(r"-?\d[\d.e-]*", page.texts(".coordinate")[0])]


def test_all_of_a_findings_draws_are_outlined_and_the_rest_is_dimmed(page, layers):
    (canvas,) = page.open(layers[0]).settle().all(".finding .frame canvas")
    for right, corners in (False, [8, 8, 24, 24]), (True, [40, 8, 56, 24]):
        inked = page.driver.execute_script(INKED, canvas, YELLOW, right, SIZE)
        assert inked == pytest.approx(corners, abs=1)
    # Inside a triangle, and then in its box but outside of it.
    inside, beside = (page.pixel(canvas, (x + 0.5) / SIZE, (y + 0.5) / SIZE)
                      for x, y in [(11, 20), (21, 11)])
    assert bytes(inside[:3]) == layers[1][3 * (20 * SIZE + 11):][:3]
    assert 0 < beside[2] < 0.6 * layers[1][3 * (11 * SIZE + 21) + 2]
    assert "2 draws outlined" in page.text(".frame figcaption")


@pytest.mark.slow
def test_a_click_lists_the_draws_in_the_order_in_which_they_hide_each_other(page, layers):
    page.open(layers[0]).settle()
    assert textures(click(page, 26, 40)) == [1, 2, 3]
    assert textures(click(page, 26, 34)) == [2, 3]
    assert textures(click(page, 32, 4)) == [3]
    assert coordinate(page) == pytest.approx(
        [0.5 + 1.1 * (32.5 / 32 - 1) / 4, 0.5 + 1.1 * (1 - 4.5 / 32) / 4, 0, 1], abs=1e-3)
    assert page.texts(".hit .badge") == []
    assert textures(click(page, 11, 20)) == [1, 3]
    assert page.texts(".hit .badge") == ["zero-q"]


@pytest.mark.slow
@pytest.mark.parametrize("x, y", [(3, 62), (40, 45), (30, 38)])
def test_the_coordinates_are_those_that_the_driver_looked_up(page, layers, x, y):
    click(page.open(layers[0]).settle(), x, y)
    red, green, _ = layers[1][3 * (y * SIZE + x):][:3]
    assert coordinate(page)[:2] == pytest.approx([red / 256, green / 256], abs=1.5 / 256)


def test_a_unit_shows_its_texture_and_the_lines_that_set_it_up(page, layers):
    click(page.open(layers[0]).settle(), 40, 45)
    (row,) = [each for each in page.texts(".hit tr") if each.startswith("GL_OBJECT_PLANE of S")]
    line = line_of(SOURCE, "the floor's S")
    assert "(0.125, 0, 0, 0.5)" in row and f"layers.c:{line} in draw_floor" in row
    assert page.pixel(page.all(".hit .thumbnail")[0], 0.25, 0.25) == pytest.approx(
        [64, 192, 0, 255], abs=2)
    page.all(".inspector > figure canvas")[0].send_keys(Keys.ARROW_LEFT)
    assert "at (39, 45)" in page.text(".hits h3")


def test_a_findings_own_frame_lists_only_its_draws(page, layers):
    page.open(layers[0]).choose("Picture", "frame 0: findings")
    assert textures(click(page.settle(), 11, 20)) == [1]
    assert click(page, 32, 4).text(".hits h3") == "No draw with findings at (32, 4)"


def test_a_replay_gives_call_numbers(page, tmp_path, display):
    trace = tmp_path / "a.trace"
    execute("apitrace", "trace", "--api", "egl", "-o", trace, program("screen_layers"))
    path, _ = write_page(tmp_path, trace, verb="replay", flags=["--snapshot", "--frames", "0"],
                         env=display)
    click(page.open(path).settle(), 40, 45)
    dump = execute("apitrace", "dump", trace).stdout
    plane = re.search(r"^(\d+) glTexGenfv.*0\.125, 0, 0, 0\.5", dump, re.MULTILINE)[1]
    begin = re.search(r"^(\d+) glBegin", dump, re.MULTILINE)[1]
    assert {f"trace call {plane}", f"trace call {begin}"} <= set(page.texts(".hit .place"))


def test_the_object_under_its_own_texture_looks_as_the_driver_drew_it(page, tmp_path):
    path, _ = write_page(tmp_path, BUILD / "demo" / "texgenlint-demo", flags=["--snapshot"])
    page.open(path).settle().choose("Rule", "texgen-leak (1)")
    drawn, own, test = (page.pixel(page.all(f".{kind} canvas")[0], 0.3, 0.45)
                        for kind in ("cut-out", "own", "test"))
    assert own == pytest.approx(drawn, abs=3) and test != pytest.approx(drawn, abs=30)


def test_so_does_one_under_a_cube_map(page, tmp_path):
    path, _ = write_page(tmp_path, program("screen_layers"), "cube", flags=["--snapshot"])
    page.open(path).settle().choose("Rule", "non-unit-normal (1)")
    places = [(0.5 + x, 0.5 + y) for x, y in [(-0.4, 0.1), (0.4, -0.1), (0.1, 0.4), (-0.1, -0.4),
                                              (0.03, 0.03), (-0.03, -0.03)]]
    drawn, own = ([page.pixel(page.all(f".{kind} canvas")[0], *place) for place in places]
                  for kind in ("cut-out", "own"))
    assert own == drawn and len(set(map(tuple, drawn))) == len(places)


def test_without_a_snapshot_the_rectangle_is_sketched(page, tmp_path):
    path, _ = write_page(tmp_path, program("screen_boxes"), "immediate")
    (canvas,) = page.open(path).all(".sketch canvas")
    assert page.driver.execute_script(INKED, canvas, YELLOW, False, SIZE) == pytest.approx(
        [8, 16, 24, 24], abs=1)
    assert page.text(".finding .count") == "frame 0 only"


@pytest.mark.parametrize("damage", [
    {"png": "AAAA"}, {"png": "not base64"}, {"draws": "////" * 16}, {"draws": 7},
    {"window": [0, "nan"]}, {"window": [1e9, 1]}])
def test_a_damaged_snapshot_leaves_the_page_whole(page, damage):
    finding = {"rule": "zero-q", "screen": {"snapshot": 0, "extent": [1, 1, 2, 2]}}
    snapshot = {"frame": 0, "width": 8, "height": 8, **damage}
    page.show({"findings": [finding], "snapshots": [snapshot]})
    assert page.settle().texts(".rule") == ["zero-q"]
