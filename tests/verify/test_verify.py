"""--verify finds where a driver departs, and the program cannot tell that it is there."""

from pathlib import Path

import faulty
import pytest
from harness import check, execute, line_of, program, records

DRIVERS = {"llvmpipe": {"DRAW_USE_LLVM": None}, "softpipe": {"GALLIUM_DRIVER": "softpipe"}}


def verify(folder, name, scenario, env, *flags):
    """The run and its driver findings, once its output has matched the bare program's."""
    checked = check(folder, program(name), scenario, flags=["--verify", *flags], env=env)
    bare = execute(program(name), scenario, env=env)
    assert bare.returncode == 0 and checked.stdout == bare.stdout
    return checked, [each for each in checked.findings if each["rule"].startswith("driver-")]


@pytest.mark.parametrize("driver", DRIVERS)
@pytest.mark.parametrize("scenario, skips", [
    ("object-names", []),
    ("busy-state", []),
    ("state-inside-a-list", []),
    ("current-colour-under-a-push", []),
    ("queries", ["verify-query"]),
    ("own-feedback-and-selection", ["verify-render-mode"]),
    ("errors-and-messages", []),
    ("compile-and-execute", ["verify-compiling"]),
    ("fragment-shader", ["verify-would-disturb"]),
    ("full-stack", ["verify-stack-full"]),
    ("clipped-away", []),
    ("no-complete-texture", []),
    ("long-drift", []),
])
def test_a_bystander_notices_nothing(tmp_path, driver, scenario, skips):
    checked, blamed = verify(tmp_path, "verify_bystanders", scenario, DRIVERS[driver])
    assert blamed == []
    assert checked.stats["vertices_verified"] > 0
    assert sorted(set(checked.stats["skipped"]) - {"verify-undefined"}) == skips


def test_exhaustive_verifies_every_vertex_clipped_or_not(tmp_path):
    checked, _ = verify(tmp_path, "verify_bystanders", "clipped-away", {}, "--exhaustive")
    assert checked.stats["vertices_verified"] == 4 * 54 + 2


def test_probes_go_on_after_the_first_128_but_take_only_a_sample(tmp_path):
    checked = check(tmp_path, program("bench_workloads"), "small-draws", flags=["--verify"],
                    input="100\n")
    assert (checked.status, checked.stats["vertices_submitted"]) == (0, 100 * 1000 * 6)
    assert 128 * 6 < checked.stats["vertices_verified"] < checked.stats["vertices_submitted"] / 2


def poor(fault=None, *limits):
    return {**faulty.environment(fault, *faulty.OLD, *limits), **DRIVERS["softpipe"]}


@pytest.mark.parametrize("scenario", [
    "state-inside-a-list", "current-colour-under-a-push", "clipped-away", "no-complete-texture"])
def test_a_poor_driver_is_read_in_the_picture_itself(tmp_path, scenario):
    checked, blamed = verify(tmp_path, "verify_bystanders", scenario, poor())
    assert blamed == [] and checked.stats["vertices_verified"] > 0
    assert set(checked.stats["skipped"]) <= {"verify-undefined"}


@pytest.mark.parametrize("limit, notice", [
    ("feedback-refused", "by feedback: the driver refuses it"),
    ("feedback-ignored", "by feedback: the driver refuses it"),
    ("feedback-silent", "by feedback: the driver refuses it, or gives nothing back"),
    ("8-bit-floats", "by rendering to floats: known coordinates come back wrong or imprecise")])
def test_a_bad_reader_is_set_aside_for_another(tmp_path, limit, notice):
    checked, blamed = verify(tmp_path, "verify_bystanders", "object-names",
                             {**faulty.environment(None, limit), **DRIVERS["softpipe"]})
    assert (blamed, checked.stats["skipped"], checked.stderr.count(notice)) == ([], {}, 1)
    assert checked.stats["vertices_verified"] > 0


def test_where_no_reader_can_leave_the_picture_alone_nothing_passes(tmp_path):
    checked, blamed = verify(tmp_path, "verify_bystanders", "clipped-away",
                             poor(None, "no-logic-op"))
    assert (checked.status, blamed, checked.stats["vertices_verified"]) == (3, [], 0)
    assert checked.stats["skipped"] == {"verify-unsupported": 10}
    assert "could not leave the picture as it was" in checked.stderr


@pytest.mark.parametrize("scenario, rule, what, expected, actual", [
    ("scalar-plane", "driver-error-mismatch", "error", "GL_INVALID_ENUM", "GL_NO_ERROR"),
    ("direct-state-in-list", "driver-state-mismatch", "mode of S", "GL_OBJECT_LINEAR",
     "GL_EYE_LINEAR"),
    ("nested-texture-bit", "driver-state-mismatch", "mode of S", "GL_EYE_LINEAR", "GL_SPHERE_MAP"),
    ("nested-enable-bit", "driver-state-mismatch", "enable of T", "GL_FALSE", "GL_TRUE"),
    ("affine-after-projective", "driver-state-mismatch", "eye plane of S", [1, 0, 0, 1],
     [0.5, 0, 0, 1]),
    ("late-plane", "driver-state-mismatch", "object plane of S", [1, 0, 0, 4], [2, 0, 0, 4]),
    ("late-mode", "driver-state-mismatch", "mode of T", "GL_EYE_LINEAR", "GL_SPHERE_MAP"),
])
def test_a_departure_is_one_finding(tmp_path, scenario, rule, what, expected, actual):
    checked, (finding,) = verify(tmp_path, "verify_departures", scenario, {})
    assert (checked.status, finding["rule"], finding["count"]) == (1, rule, 1)
    assert finding["mismatch"] == {"what": what, "expected": expected, "actual": actual}
    if scenario.startswith("nested"):
        pop = line_of(Path(__file__).with_name("departures.c"), "the outer pop")
        assert pop in [each["site"]["line"] for each in finding["related"]]


@pytest.mark.parametrize("scenario", [
    "popped-matrix", "popped-matrix-with-texgen", "second-texture-matrix"])
def test_an_ignored_texture_matrix_is_named_and_not_mended(tmp_path, scenario):
    _, (finding,) = verify(tmp_path, "verify_departures", scenario, {})
    mismatch = finding["mismatch"]
    assert (finding["rule"], finding["count"]) == ("driver-coord-mismatch", 3)
    assert "texture matrix" in mismatch["as_if"]
    s, t, r, q = mismatch["actual"]
    assert mismatch["expected"] == pytest.approx([2 * s, 3 * t, r, q], abs=1e-4)


def test_a_probe_that_would_mend_the_picture_is_counted_not_made(tmp_path):
    checked, _ = verify(tmp_path, "verify_departures", "popped-matrix-on-unit-1", {})
    assert checked.stats["skipped"]["verify-would-disturb"] >= 3


on_any_driver = pytest.mark.parametrize("driver", [faulty.environment, poor], ids=["rich", "poor"])


@on_any_driver
def test_the_exercises_are_clean_without_a_fault(tmp_path, driver):
    checked, blamed = verify(tmp_path, "verify_exercises", "everything", driver(None))
    assert blamed == [] and checked.stats["vertices_verified"] > 1000


@on_any_driver
@pytest.mark.parametrize("fault, rule", [
    *((fault, "driver-coord-mismatch") for fault in faulty.DRAW_FAULTS),
    *((fault, "driver-state-mismatch") for fault in faulty.STATE_FAULTS),
    *((fault, "driver-error-mismatch") for fault in faulty.ERROR_FAULTS)])
def test_a_planted_fault_is_caught_once(tmp_path, driver, fault, rule):
    _, blamed = verify(tmp_path, "verify_exercises", "everything", driver(fault))
    assert [each["rule"] for each in blamed] == [rule], [each["message"] for each in blamed]


@pytest.mark.parametrize("scenario", ["busy-state", "object-names"])
def test_zink_is_verified_though_its_feedback_mode_crashes(tmp_path, display, scenario):
    zink = {**display, "GALLIUM_DRIVER": "zink", "DRAW_USE_LLVM": None, "XDG_RUNTIME_DIR": tmp_path}
    checked, blamed = verify(tmp_path, "verify_bystanders", scenario, zink)
    assert records(checked.log, "context")[0]["renderer"].startswith("zink")
    assert blamed == [] and checked.stats["vertices_verified"] > 0


@pytest.mark.slow
def test_a_missing_division_by_q_shows_where_texels_are_read(tmp_path):
    _, blamed = verify(tmp_path, "verify_exercises", "everything", poor("no-q-division"))
    assert {each["rule"] for each in blamed} == {"driver-coord-mismatch"}
    assert "they were not divided by q" in [each["mismatch"].get("as_if") for each in blamed]


def test_es_is_verified(tmp_path):
    checked, blamed = verify(tmp_path, "es1_scene", "right", {})
    assert (checked.status, blamed, checked.stats["vertices_verified"]) == (0, [], 12)


def test_es_shows_that_mesa_gives_a_mode_to_s_alone(tmp_path):
    _, (finding,) = verify(tmp_path, "es1_scene", "normal_map", {})
    assert "only S had left GL_REFLECTION_MAP" in finding["mismatch"]["as_if"]
