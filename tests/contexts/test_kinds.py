"""Version, profile and limits come from the driver, and asking for them raises no GL error."""

from pathlib import Path

import pytest
from harness import program, records
from tests.hosts.common.comparison import also_verifying, compare, place, places

KINDS = program("contexts_kinds")
SOURCE = Path(__file__).with_name("kinds.c")
NO_EXTENSIONS = {"MESA_EXTENSION_MAX_YEAR": 1996}
# Without LLVM, llvmpipe stops at version 3.0.
MODERN = {"core": {"DRAW_USE_LLVM": None},
          "forward-compatible": {"MESA_GL_VERSION_OVERRIDE": "3.1FC"}}


@also_verifying
@pytest.mark.parametrize("version, more", [
    ("1.1", NO_EXTENSIONS), ("1.2", {}), ("1.3", NO_EXTENSIONS), ("1.5", {}), ("2.1", {}),
    ("3.0", {}), ("3.1COMPAT", {}), ("3.2COMPAT", {}), ("4.5COMPAT", {})])
def test_each_version_is_checked(tmp_path, flags, version, more):
    checked = compare(tmp_path, KINDS, "plain", flags=flags,
                      env={"MESA_GL_VERSION_OVERRIDE": version, **more})
    opened, text, drawn = checked.stdout.splitlines()
    assert (opened, text[:3], drawn) == ("opened 0", version[:3], "drawn 0")
    (context,) = records(checked.log, "context")
    assert (context["version"], context["profile"]) == (text, "compatibility")
    assert (checked.status, checked.stats["vertices_recomputed"]) == (0, 4)


@also_verifying
def test_the_limits_are_the_drivers(tmp_path, flags):
    checked = compare(tmp_path, KINDS, "limits", flags=flags)
    assert checked.stdout.endswith("at the limits 0\nmatrix 0x503\nattribute 0x503\nunit 0x502\n")
    assert places(checked) == [place("attrib-stack", SOURCE, "one attribute too many"),
                               place("invalid-unit", SOURCE, "one unit too many"),
                               place("matrix-stack", SOURCE, "one matrix too many")]


@also_verifying
@pytest.mark.parametrize("scenario, profile, status", [
    ("core", "core", 0), ("forward-compatible", "forward-compatible", 0),
    ("es2", "es", 3)])
def test_a_context_without_texgen(tmp_path, flags, scenario, profile, status):
    checked = compare(tmp_path, KINDS, scenario, flags=flags, env=MODERN.get(scenario))
    assert checked.stdout.startswith("opened 0\n")
    (context,) = records(checked.log, "context")
    assert (context["profile"], context["checked"]) == (profile, profile != "es")
    assert (checked.status, checked.findings) == (status, [])
    assert checked.stats["skipped"] == ({"es-context": 1} if profile == "es" else {})


@also_verifying
@pytest.mark.parametrize("scenario", ["core", "forward-compatible", "es2"])
def test_texgen_where_there_is_none(tmp_path, flags, scenario):
    checked = compare(tmp_path, KINDS, scenario, "texgen", flags=flags, env=MODERN.get(scenario))
    assert (checked.status, places(checked)) == (1, [place("no-fixed-function", SOURCE, "removed")])


def test_an_es_context_beside_a_desktop_one_is_mentioned(tmp_path):
    checked = compare(tmp_path, KINDS, "es-and-desktop")
    assert (checked.status, checked.stats["vertices_recomputed"]) == (0, 4)
    assert "1 OpenGL ES context was passed through unchecked" in checked.stderr


@also_verifying
def test_calls_before_any_context_are_only_counted(tmp_path, flags):
    checked = compare(tmp_path, KINDS, "none", flags=flags)
    assert (checked.status, checked.findings) == (3, [])
    assert checked.stats["skipped"] == {"no-context": 4}
