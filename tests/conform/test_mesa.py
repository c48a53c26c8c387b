"""The suite on Mesa 22.3.6, whose departures docs/drivers.md traces to its source."""

import json
from fnmatch import fnmatch
from pathlib import Path

import jsonschema
import pytest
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


def assert_only_departures(results):
    failed = results.having("fail").values()
    for case in failed:
        assert fnmatch(case["id"], DEPARTURES.get(case["cause"], "")), case
        assert "section" in case["section"]
    return {case["cause"] for case in failed}


def test_llvmpipe_shows_each_departure_and_nothing_else(mesa):
    assert mesa.status == 1
    assert assert_only_departures(mesa) == set(DEPARTURES)
    assert len(mesa.having("pass")) >= 500
    assert not mesa.having("skip")
    assert "after other cases" not in mesa.stderr
    assert "llvmpipe" in mesa.document["driver"]["renderer"]


def test_the_numbers_are_those_of_the_specification(mesa):
    rounded = mesa.having("fail")["get.glGetTexGeniv.object-plane.fractions"]
    assert (rounded["expected"], rounded["actual"]) == ([1, -2, 2, -3], [0, -1, 2, -3])


def test_the_result_fits_its_schema(mesa):
    schema = json.loads((ROOT / "docs/schema/conformance.schema.json").read_text())
    jsonschema.validate(mesa.document, schema)


def test_released_ids_stay(mesa):
    ids = [case["id"] for case in mesa.document["cases"]]
    assert len(set(ids)) == len(ids)
    assert set(Path(__file__).with_name("released_ids.txt").read_text().split()) <= set(ids)


def test_the_manual_names_each_cause():
    manual = (ROOT / "docs/drivers.md").read_text().replace("`", "")
    assert [cause for cause in DEPARTURES if cause not in manual] == []


@pytest.mark.parametrize("api, variables", [
    ("glx", {}), ("osmesa", {}), ("egl", {"GALLIUM_DRIVER": "softpipe"})])
def test_other_ways_to_mesa(conform, display, api, variables):
    results = conform("--api", api, env={**display, **variables})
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
