"""The suite on Mesa 22.3.6, whose departures docs/drivers.md traces to its source."""

from fnmatch import fnmatch
from pathlib import Path

import pytest
from faulty import POOR, environment
from harness import ROOT

DEPARTURES = {
    "a scalar glTexGen call accepts a plane": "error.scalar-*",
    "glMultiTexGen*EXT is not compiled into display lists": "list.compile*.glMultiTexGen*",
    "glPopAttrib misses a change made under a nested push": "attrib.nested.*",
    "feedback skips texgen and the texture matrix when no texture is enabled": "untextured.*",
    "glRasterPos ignores GL_NORMALIZE and GL_RESCALE_NORMAL": "raster.[nr]*",
    "an integer query does not round a plane": "get.*Geniv*.fractions",
    "a texture matrix that glPopMatrix restored is ignored": "texture-matrix.pop-*",
    "a texture matrix is ignored after one is changed between draws": "change.*matrix*",
    "glRasterPos does not transform the normal when no texture is enabled": "raster.untextured.*",
    "a short glTexCoord keeps components of the longer one before it": "source.*.alternating-*",
}
ES_DEPARTURES = {
    "a legal call raises an error: glTexGen": "set.glTexGenx*",
    "coordinates come out as if only S had left GL_REFLECTION_MAP": "mode.unit0.normal-map.texels",
}


def assert_only_departures(results, departures=DEPARTURES):
    for case in results.having("fail").values():
        assert fnmatch(case["id"], departures.get(case["cause"], "")), case
        assert "section" in case["section"]
    return results.causes


@pytest.mark.slow
def test_llvmpipe_shows_each_departure_and_nothing_else(mesa):
    assert mesa.status == 1
    assert assert_only_departures(mesa) == set(DEPARTURES)
    assert len(mesa.having("pass")) >= 500
    assert not mesa.having("skip")
    assert "after other cases" not in mesa.stderr
    assert "llvmpipe" in mesa.document["driver"]["renderer"]


@pytest.mark.slow
def test_the_numbers_are_those_of_the_specification(mesa):
    rounded = mesa.having("fail")["get.glGetTexGeniv.object-plane.fractions"]
    assert (rounded["expected"], rounded["actual"]) == ([1, -2, 2, -3], [0, -1, 2, -3])


@pytest.mark.slow
def test_released_ids_stay(mesa):
    ids = [case["id"] for case in mesa.document["cases"]]
    assert len(set(ids)) == len(ids)
    assert set(Path(__file__).with_name("released_ids.txt").read_text().split()) <= set(ids)


@pytest.mark.slow
def test_each_case_that_draws_is_read_through_texels_too(mesa):
    ids = {case["id"] for case in mesa.document["cases"]}
    drawn = {name.removesuffix(".render").removesuffix(".texels") for name in ids
             if name.endswith(".render") or name.startswith("shader.")}
    assert len(drawn) > 400 and {f"{name}.texels" for name in drawn} <= ids


def test_the_manual_names_each_cause():
    manual = (ROOT / "docs/drivers.md").read_text().replace("`", "")
    assert [cause for cause in (*DEPARTURES, *ES_DEPARTURES) if cause not in manual] == []


@pytest.mark.slow
@pytest.mark.parametrize("api, variables, globs", [
    *((api, {}, ["initial.*", "together.*", *DEPARTURES.values()]) for api in ("glx", "osmesa")),
    ("egl", {"GALLIUM_DRIVER": "softpipe"}, [])])
def test_other_ways_to_mesa(conform, display, api, variables, globs):
    results = conform("--api", api, *globs, env={**display, **variables})
    assert results.document["driver"]["api"] == api
    assert variables.get("GALLIUM_DRIVER", "llvmpipe") in results.document["driver"]["renderer"]
    assert assert_only_departures(results) == set(DEPARTURES)


def test_an_old_driver_is_checked_through_feedback(conform):
    results = conform(env={
        "MESA_GL_VERSION_OVERRIDE": "1.1",
        "MESA_EXTENSION_OVERRIDE": "-GL_ARB_texture_cube_map -GL_NV_texgen_reflection"})
    assert results.document["driver"]["version"].startswith("1.1")
    assert_only_departures(results)
    assert "mode.sphere-map.s.unit0.feedback" in results.having("pass")
    skipped = results.having("skip")
    assert "float render target" in skipped["mode.sphere-map.s.unit0.render"]["reason"]
    assert "units" in skipped["initial.s.unit1"]["reason"]
    assert "GL_EXT_direct_state_access" in skipped["set.glMultiTexGeniEXT.sphere-map.s"]["reason"]


@pytest.mark.slow
def test_a_poor_driver_is_blamed_for_nothing_new(conform, display, mesa):
    results = conform(env={**display, **environment(None, *POOR, "one-context")})
    assert_only_departures(results)
    assert set(results.having("fail")) <= set(mesa.having("fail"))
    assert "after other cases" not in results.stderr
    read = [name.split(".")[-1] for name in results.having("pass")]
    assert read.count("texels") > 400 and not {"render", "feedback"} & set(read)
    window, process = results.document["notes"]
    assert "a window is used" in window and "has a new process" in process


def test_es(conform):
    results = conform("--api", "gles1")
    assert results.document["driver"]["version"].startswith("OpenGL ES-CM 1.1")
    assert assert_only_departures(results, ES_DEPARTURES) == set(ES_DEPARTURES)
    assert {"modelview.glRotatex.texels", "source.array.normal.3-fixed.texels",
            "cube.reflection-map.texels", "error.sphere-map.glTexGeniOES",
            "initial.str.unit0"} <= set(results.having("pass"))
    assert {case["reason"] for case in results.having("skip").values()} == {
        "blocked by mode.unit0.normal-map.texels"}
