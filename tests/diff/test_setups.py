"""`diff` of ordinary logs and of reports."""

import itertools
import re

import pytest
from harness import texgenlint

BUILDS = ["diff_scene", "diff_scene_rebuilt"]
ALIKE = ["frames=1", "frames=2 phase=3", "frames=40 pace=0.37 phase=11", "distance=9", "walk=0",
         "reverse=1", "renumber=1", "renumber=20", "loading=4", "frames=30 killed=1", "contexts=3",
         "scale=0.2500001", "spin=3"]

CHANGES = {
    "scale=25": r"the GL_OBJECT_PLANE of S was \(0.25, 0, 0, 0.5\), from glTexGenfv at "
                r"\S*scene.c:\d+, and is now \(25, 0, 0, 0.5\), from glTexGenfv at ",
    "shift=0.50012": r"\(0.25, 0, 0, 0.5\).* now \(0.25, 0, 0, 0.50012\)",
    "texgen=0": "now drawn without texgen: GL_TEXTURE_GEN_S and GL_TEXTURE_GEN_T were on, from "
                "glEnable at .* now off, as the run after has made no such call",
    "omit=enable": "^GL_TEXTURE_GEN_S was on, from glEnable",
    "omit=mode": "MODE of S was GL_OBJECT_LINEAR, from glTexGeni .* now GL_EYE_LINEAR",
    "omit=disable": "GL_TEXTURE_GEN_T was off, from glDisable .* now on, from glEnable",
    "omit=normalize": "GL_NORMALIZE was on, from glEnable .* now off",
    "omit=second-unit": "unit 1 had S T eye-linear, .* now drawn without texgen",
    "tile=7": r"of S was \(1, 0, 0, 1\).* now \(1, 0, 0, 7\)",
    "stretch=3": r"the texture matrix was \[\(1, 0, 0, 0\) \(0, 2, 0, 0.5\) .* \(0, 3, 0, 0.75\)",
    "flow=0": "the texture matrix was new in each frame",
    "headlight=1": r"in eye space, the GL_EYE_PLANE of S was .* now \(0.5, 0, 0, 0.5\)",
}


@pytest.fixture(scope="module")
def kept(logged, tmp_path_factory):
    """A JSON report of the other build."""
    path = tmp_path_factory.mktemp("kept") / "report.json"
    texgenlint("report", "--format", "json", "--output", path, logged("", BUILDS[1]))
    return path


@pytest.mark.parametrize("words", ALIKE)
def test_timing_length_camera_order_and_names_are_no_difference(logged, diff, words):
    for build, step in itertools.product(BUILDS, [1, -1]):
        compared = diff(*[logged("", build), logged(words)][::step])
        assert (compared.status, compared.messages) == (0, [])
        assert compared.document["compared"]["uses"] == 6


@pytest.mark.parametrize("words", CHANGES)
def test_one_change_is_one_finding_that_names_it(logged, kept, diff, words):
    changed = logged(f"{words} frames=9")
    for before in [*(logged("", build) for build in BUILDS), kept]:
        finding = diff(before, changed).only
        assert finding["rule"] == "setup-changed" and re.search(CHANGES[words], finding["message"])
        assert diff(changed, before).only["differs"] == finding["differs"]


def test_a_finding_has_the_call_of_each_run_and_all_its_draws(logged, diff, line):
    finding = diff(logged(), logged("scale=25 frames=9", "diff_scene_rebuilt")).only
    before, after = finding["related"]
    assert (before["run"], before["site"]["line"]) == ("before", line("the terrain's plane"))
    assert (after["run"], after["site"]["line"] - 300) == (
        "after", line("the terrain's plane") - line("#line 300") - 1)
    assert (finding["count"], finding["stack"][1]["function"]) == (18, "draw_terrain")


def test_a_change_is_found_among_renamed_textures(logged, diff):
    assert diff(logged(), logged("scale=25 renumber=1")).only["differs"] == "plane"


def test_names_that_shift_from_one_object_to_the_next_are_no_difference(logged, diff):
    before = logged("own-textures=1 frames=2")
    assert diff(before, logged("own-textures=1 renumber=1 loading=9")).status == 0
    assert diff(before, logged("own-textures=1 tile=7 loading=9")).only["differs"] == "plane"


def test_the_earliest_cause_comes_first(logged, diff):
    words = "omit=normalize stretch=3 scale=25"
    order = ["plane", "texture_matrix", "normalize"]
    assert [each["differs"] for each in diff(logged(), logged(words)).findings] == order
    reverse = diff(logged(), logged(f"{words} reverse=1"))
    assert [each["differs"] for each in reverse.findings] == order[::-1]


def test_a_leak_that_begins_with_the_second_frame_is_found(logged, diff):
    finding = diff(logged("reverse=1"), logged("reverse=1 leak=1 frames=9")).only
    assert (finding["differs"], finding["frame"]) == ("enable", 1)


def test_what_one_side_alone_reached_is_listed_and_is_no_difference(logged, diff):
    longer = logged("frames=9 bonus=7")
    compared = diff(logged(), longer)
    assert (compared.status, compared.document["before"]["only"]) == (0, [])
    assert [use["summary"] for use in compared.document["after"]["only"]] == ["S T sphere-map"]
    text = texgenlint("diff", longer, logged()).stdout
    assert re.search(r"only before: .*sphere-map; 2 draws", text)


def test_a_report_is_small_and_stands_for_its_log(logged, kept, diff):
    assert kept.stat().st_size < 40000
    compared = diff(kept, logged(ALIKE[2]))
    assert (compared.status, compared.document["compared"]["uses"]) == (0, 6)
