"""The usage table and a diff, from real runs to the browser."""

from harness import check, program, texgenlint


def logged(folder, *words):
    folder.mkdir()
    flags = [word for word in words if word.startswith("--")]
    return check(folder, program("diff_scene"), *set(words) - set(flags), flags=flags).log


def open_page(page, *arguments):
    texgenlint(*arguments, "--format", "html", "--output", page.path)
    return page.open(page.path)


def colours(page, canvas):
    return [page.pixel(canvas, place / 20, 0.45) for place in range(5, 16)]


def test_each_use_has_its_picture_and_its_lines(page, tmp_path):
    open_page(page, "report", logged(tmp_path / "run")).unfold()
    assert len(page.all("#usage .use")) == len(page.all("#usage .use .picture")) == 6
    terrain = page.texts("#usage .use")[0]
    assert "GL_OBJECT_PLANE of S(0.25, 0, 0, 0.5), constantglTexGenfv scene.c:" in terrain
    assert "s 0 to 1 · t -0.5 to 0.5" in terrain


def test_a_difference_has_two_pictures_side_by_side(page, tmp_path):
    for name, words in [("planes", ["scale=2"]), ("plain", ["texgen=0"]),
                        ("draws", ["scale=2", "--dump-coords"])]:
        open_page(page, "diff", logged(tmp_path / f"{name}-before", *words[1:]),
                  logged(tmp_path / name, *words)).unfold()
        assert page.text("h1").startswith("Changed 1 difference between")
        before, after = page.all(".finding .side .geometry canvas")
        assert before.location["y"] == after.location["y"]
        assert before.location["x"] < after.location["x"]
        assert colours(page, before) != colours(page, after)
