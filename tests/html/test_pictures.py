"""The pictures of samples and of logged draws."""

import pytest
from selenium.webdriver import ActionChains, Keys

SQUARE = [[-1, -1, 0, 1], [1, -1, 0, 1], [1, 1, 0, 1], [-1, 1, 0, 1]]
UNIT = [[0, 0, 0, 1], [1, 0, 0, 1], [1, 1, 0, 1], [0, 1, 0, 1]]
IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]
# Places near the square's corners in its picture, from the bottom left, anticlockwise.
CORNERS = [(0.2, 0.8), (0.8, 0.8), (0.8, 0.2), (0.2, 0.2)]
UNIT_COLOURS = ["blue", "red", "yellow", "green"]


def show_sample(page, state=None, **quads):
    sample = {name: [quad[i] for i in (0, 1, 2, 0, 2, 3)]
              for name, quad in {"object": SQUARE, **quads}.items()}
    return page.show({"findings": [{
        "state": {"modelview": IDENTITY, **(state or {})},
        "sample": {"shape": "triangles", "total": 6, **sample}}]})


def colour_name(pixel):
    red, green, blue, alpha = pixel
    if alpha == 0:
        return "empty"
    if red == green == blue:
        return "grey"
    if min(red, green) > blue + 40:
        return "yellow"
    return ("red", "green", "blue")[pixel.index(max(red, green, blue))]


def corner_colours(page, panel=0):
    canvas = page.all(".geometry canvas")[panel]
    return [colour_name(page.pixel(canvas, *corner)) for corner in CORNERS]


def test_used_and_supplied_coordinates_colour_the_geometry(page):
    show_sample(page, final=UNIT[::-1], supplied=[[2 * value for value in each] for each in UNIT])
    assert corner_colours(page, 0) == UNIT_COLOURS[::-1]
    assert corner_colours(page, 1) == UNIT_COLOURS
    assert page.texts(".plot .key") == ["used", "supplied"]
    assert page.text(".remarks") == "s runs from 0 to 1 and t runs from 0 to 1."


def test_the_plot_puts_a_coordinate_on_its_texel(page):
    def plotted(s, t):
        show_sample(page, final=[[s, t, 0, 1]] * 4)
        # The unit square spans 1/1.08 of the 502 pixels that lie right of and above the axes.
        x, y = 58 + 502 * (0.25 + 0.04) / 1.08, 502 - 502 * (0.75 + 0.04) / 1.08
        return max(page.pixel(page.all(".plot canvas")[0], (x + 3) / 560, y / 560)[:3])
    assert plotted(0.25, 0.75) < 80 < plotted(0.75, 0.25)


@pytest.mark.parametrize("state, colours", [
    ({"modelview": [-1] + IDENTITY[1:]}, ["red", "blue", "green", "yellow"]),
    ({"projection": IDENTITY[:5] + [-1] + IDENTITY[6:]}, UNIT_COLOURS[::-1]),
    ({"modelview": [0] + IDENTITY[1:]}, UNIT_COLOURS),
    ({"modelview": ["nan"] * 16}, UNIT_COLOURS),
], ids=["mirrored", "y-down", "singular", "nan"])
def test_the_view_is_the_programs_where_that_shows_anything(page, state, colours):
    assert corner_colours(show_sample(page, state, final=UNIT)) == colours


@pytest.mark.parametrize("size", [1e-30, 1e30])
def test_geometry_of_any_size_and_direction_fills_the_picture(page, size):
    floor = [[x * size, 0, -y * size, 1] for x, y, _, _ in SQUARE]
    assert corner_colours(show_sample(page, object=floor, final=UNIT)) == UNIT_COLOURS


def test_the_geometry_turns(page):
    (canvas,) = show_sample(page, final=UNIT).all(".geometry canvas")
    ActionChains(page.driver).drag_and_drop_by_offset(canvas, 251, 0).perform()
    assert corner_colours(page) == ["red", "blue", "green", "yellow"]
    canvas.send_keys(Keys.ARROW_UP * 6)
    assert corner_colours(page) == ["empty"] * 4


@pytest.mark.parametrize("quads, target, remark, colour", [
    ({"final": [[1, 1, 0, 0]] * 4}, "2D", "q, which is 0 at every vertex", "grey"),
    ({"final": [["nan", 0, 0, 1]] + UNIT[1:]}, "2D", "NaN or infinite at 2 of 6 vertices", "grey"),
    ({"final": [[0.9, 0.1, 0, 1]] * 4}, "2D", "s is 0.9 and t is 0.1. Every vertex reads", "red"),
    ({"final": [[-0.1, -0.9, 0, -1]] * 4}, "2D", "q is negative at every vertex", "green"),
    ({"final": [[s, 0, 0, 1] for s, *_ in UNIT]}, "2D", "pulled into stripes", "blue"),
    ({"final": [[s * 1e38, t, 0, 1] for s, t, *_ in UNIT]}, "2D", "repeats as fine noise", "blue"),
    ({"final": SQUARE}, "CUBE_MAP", "r is 0 throughout", None),
    ({"final": [[0, 0, 0, 1]] * 4}, "CUBE_MAP", "direction (s, t, r) is zero", "grey"),
    # The bottom right of the face +X, which lies in the red part of the unfolded map.
    ({"final": [[1, -0.8, -0.8, 0]] * 4}, "CUBE_MAP", "one single texel", "red"),
    ({"final": [[0.1, t, 0, 1] for _, t, *_ in UNIT]}, "1D", "one single texel", None),
    ({"final": [[256 * s, 256 * t, 0, 1] for s, t, *_ in UNIT]}, "RECTANGLE", "texels", "blue"),
    ({}, "2D", "only the geometry is shown", "grey"),
    ({"object": [["inf", 0, 0, 1]] * 4, "final": UNIT}, "2D", "not finite: 6 vertices", "empty"),
    ({"object": [[1, 1, 1, 1]] * 4, "final": UNIT}, "2D", "have no area", "empty"),
], ids=lambda value: value if isinstance(value, str) else "")
def test_an_odd_picture_explains_itself(page, quads, target, remark, colour):
    show_sample(page, {"target": f"GL_TEXTURE_{target}"}, **quads)
    assert remark in page.text(".remarks")
    assert colour in (None, corner_colours(page)[0])


def logged(primitive="GL_QUADS", order=(0, 1, 2, 3), **fields):
    coordinates = [UNIT[i] for i in order]
    return {"pid": 7, "frame": 0, "draw": 0, "unit": 0, "primitive": primitive,
            "object": [SQUARE[i] for i in order], "generated": coordinates, "final": coordinates,
            **fields}


@pytest.mark.parametrize("primitive, order", [
    ("GL_QUADS", (0, 1, 2, 3)), ("GL_POLYGON", (0, 1, 2, 3)), ("GL_TRIANGLE_FAN", (0, 1, 2, 3)),
    ("GL_QUAD_STRIP", (0, 1, 3, 2)), ("GL_TRIANGLE_STRIP", (0, 1, 3, 2)),
    ("GL_TRIANGLES", (0, 1, 2, 0, 2, 3, 1))])
def test_each_kind_of_polygon_fills_the_square(page, primitive, order):
    (canvas,) = page.show({"draws": [logged(primitive, order)]}).all(".geometry canvas")
    beside_edges = [(0.5, 0.8), (0.8, 0.5), (0.5, 0.2), (0.2, 0.5)]
    assert [page.pixel(canvas, *place)[3] for place in beside_edges] == [255] * 4
    assert corner_colours(page) == UNIT_COLOURS


@pytest.mark.parametrize("primitive, edges", [
    ("GL_POINTS", [0, 0, 0, 0]), ("GL_LINES", [1, 0, 1, 0]), ("GL_LINE_STRIP", [1, 1, 1, 0]),
    ("GL_LINE_LOOP", [1, 1, 1, 1])])
def test_each_kind_of_line_joins_its_vertices(page, primitive, edges):
    (canvas,) = page.show({"draws": [logged(primitive)]}).all(".geometry canvas")
    near, far = 0.168, 0.832
    places = [(0.5, far), (far, 0.5), (0.5, near), (near, 0.5), (near, far), (0.5, 0.5)]
    assert [page.pixel(canvas, *place)[3] // 255 for place in places] == edges + [1, 0]


def test_logged_draws_are_browsed(page):
    page.show({"draws_omitted": 1500, "draws": [
        logged(), logged(draw=1, final=UNIT[::-1], truncated=True),
        logged(frame=1, draw=2), logged(frame=1, draw=3, final=[[0.9, 0.1, 0, 1]] * 4)]})
    assert "1,500 draws" in page.text("#draws")
    assert len(page.all(".geometry")) == 1
    page.press("Next")
    assert (corner_colours(page, 0), corner_colours(page, 1)) == (UNIT_COLOURS[::-1], UNIT_COLOURS)
    assert "Only the first 4 vertices" in page.text("#draws")
    assert page.unfold().texts("#draws tr:last-child td") == [
        "3", "(-1, 1, 0, 1)", "(0, 1, 0, 1)", "(0, 0, 0, 1)"]
    page.choose("Frame", "frame 1")
    assert (page.text("output"), corner_colours(page)) == ("4 of 4", ["red"] * 4)


def test_a_thin_sample_of_a_fine_mesh_stays_visible(page):
    specks = [[x + dx, y + dy, 0, 1] for x, y, *_ in SQUARE
              for dx, dy in [(0, 0), (1e-4, 0), (0, 1e-4)]]
    page.show({"findings": [{"sample": {
        "shape": "triangles", "total": 50000, "object": specks, "final": UNIT[:1] * 12}}]})
    assert colour_name(page.pixel(page.all(".geometry canvas")[0], 0.172, 0.828)) == "blue"
    assert "sample of the draw's 50,000 vertices" in page.text(".remarks")
