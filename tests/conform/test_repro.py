"""A repro program compiles alone and fails for the reason that the suite gave."""

import re
import signal
from pathlib import Path

import pytest
from faulty import POOR, environment
from harness import execute


def build(case, folder):
    binary = folder / case["id"]
    done = execute("cc", "-std=c11", "-Wall", "-Wextra", "-Werror", case["repro"], "-o", binary,
                   "-ldl", "-lm")
    assert done.returncode == 0, done.stderr
    return binary


def assert_same_failure(case, binary, variables=None):
    done = execute(binary, env=variables)
    assert done.returncode == 1, (case["id"], done.stdout)
    pairs = re.findall(r"expected (\S+), got (\S+)", done.stdout)
    for side, name in enumerate(("expected", "actual")):
        printed = [float(pair[side]) for pair in pairs]
        assert printed == pytest.approx(case[name], rel=1e-4, abs=1e-4), case["id"]


@pytest.mark.slow
def test_each_cause_on_mesa_is_reproduced(mesa, tmp_path):
    failed = mesa.having("fail")
    folder = Path(next(iter(failed.values()))["repro"]).parent
    assert {path.stem for path in folder.iterdir()} == set(failed)
    first = {case["cause"]: case for case in reversed(failed.values())}
    for case in first.values():
        assert_same_failure(case, build(case, tmp_path))


@pytest.mark.parametrize("fault, case_id", [
    ("plane-off", "mode.object-linear.s.unit3.render"),
    ("indexed-draws", "source.buffer.glDrawElements-short.feedback"),
    ("plane-off", "mode.object-linear.s.unit3.texels"),
    ("cube-faces-swapped", "cube.reflection-map.texels"),
    ("shared-planes", "shader.glsl.object-plane.s.unit0.texels"),
    ("q-zero", "source.rectangle.render"),
    ("plane-off", "list.geometry.object-linear.render"),
    ("r-q-swapped", "source.array.object.render"),
    ("r-q-swapped", "source.evaluator.feedback"),
    ("r-q-swapped", "source.array.normal.3-byte.render"),
    ("shared-planes", "shader.assembly.object-plane.t.unit1"),
    ("shared-planes", "shader.glsl.object-plane.q.unit0"),
    ("pop-keeps-enables", "attrib.enable.enables"),
    ("spurious-error", "set.glTexGendv.normal-map.r"),
    ("mode-reads-four", "set.glTexGenfv.mode-at-end-of-memory"),
])
def test_a_repro_fails_with_the_fault_and_passes_without(conform, tmp_path, fault, case_id):
    results = conform("--repro", tmp_path, case_id, env=environment(fault))
    case = results.having("fail")[case_id]
    binary = build(case, tmp_path)
    if "actual" in case:
        assert_same_failure(case, binary, environment(fault))
    else:
        assert execute(binary, env=environment(fault)).returncode == -signal.SIGSEGV
    assert execute(binary).returncode == 0


@pytest.mark.parametrize("api", ["glx", "osmesa"])
def test_a_repro_uses_the_same_api(conform, display, tmp_path, api):
    results = conform("--api", api, "--repro", tmp_path, "untextured.texgen.*", env=display)
    (case,) = results.having("fail").values()
    no_egl = {**display, "__EGL_VENDOR_LIBRARY_FILENAMES": "/none"}
    assert_same_failure(case, build(case, tmp_path), no_egl)


def test_a_repro_uses_a_window_where_the_suite_did(conform, display, tmp_path):
    variables = {**display, **environment("t-follows-s", *POOR)}
    (case,) = conform("--repro", tmp_path, "mixed.oeoe.texels", env=variables).document["cases"]
    assert_same_failure(case, build(case, tmp_path), variables)


def test_each_cause_on_es_is_reproduced(conform, tmp_path):
    results = conform("--api", "gles1", "--repro", tmp_path, "set.glTexGenxOES.normal-map",
                      "mode.unit0.normal-map.*")
    assert len(results.causes) == 2
    for case in results.having("fail").values():
        assert_same_failure(case, build(case, tmp_path))
