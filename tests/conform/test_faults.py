"""Every planted fault is caught, and is put down to the right cause."""

import pytest
from faulty import FAULTS, environment

# Cases that pass on Mesa, and words that the cause of one of their failures must hold.
TRACES = {
    "no-mixing": ("partial.*", "the supplied components were (0, 0, 0, 1)"),
    "q-zero": ("together.*", "q were 0"),
    "r-q-swapped": ("together.*", "the planes of R and Q were swapped"),
    "t-follows-s": ("mixed.*", "T had the mode of S"),
    "eye-plane-at-draw": ("eye-plane.*", "the eye planes were transformed at draw time"),
    "stale-plane": ("change.planes.*", "does not use the state of its moment"),
    "plane-off": ("mode.object-linear.s.*", "the generated coordinates are wrong"),
    "always-normalize": ("normal.long.*", "the normal were normalized"),
    "never-normalize": ("normal.normalize.*", "the normal were not normalized"),
    "never-rescale": ("normal.rescale.*", "the normal were not rescaled"),
    "reflection-negated": ("together.*", "the reflection vector were negated"),
    "indexed-draws": ("source.client.*", "texgen were off"),
    "matrix-transposed": ("texture-matrix.after.*", "the texture matrix were transposed"),
    "planes-of-unit-0": ("unit.all-at-once.*", "the wrong unit"),
    "shared-planes": ("set.glTexGenfv.*", "the state is not what the calls have set"),
    "client-unit": ("unit.other-client-unit.*", "the wrong unit"),
    "eye-plane-on-pop": ("attrib.texture.*", "glPopAttrib restores the wrong state"),
    "pop-keeps-enables": ("attrib.enable.*", "glPopAttrib restores the wrong state"),
    "missing-error": ("error.sphere-map-on-r.*", "a forbidden call raises no error"),
    "spurious-error": ("set.glTexGeni.*", "a legal call raises an error"),
    "mode-reads-four": ("set.*.mode-at-end-of-memory", "the driver crashes"),
    "crash": ("set.glTexGeniv.*", "the driver crashes"),
    "hang": ("set.glTexGeniv.*", "the driver hangs"),
}


def test_without_a_fault_the_faulty_driver_passes(conform):
    results = conform(*(glob for glob, _ in TRACES.values()), env=environment(None))
    assert (results.status, results.having("fail")) == (0, {})


@pytest.mark.parametrize("fault", sorted(set(FAULTS) - {"hang"}))
def test_a_fault_is_caught(conform, fault):
    glob, words = TRACES[fault]
    results = conform(glob, env=environment(fault))
    assert results.status == 1
    causes = {case["cause"] for case in results.having("fail").values()}
    assert any(words in cause for cause in causes), causes


@pytest.mark.parametrize("fault, words", [("crash", "signal 11"), ("hang", "no answer in 3 s")])
def test_a_fatal_case_fails_alone(conform, fault, words):
    results = conform("set.glTexGen[if]v.*",
                      env={**environment(fault), "TEXGENLINT_CASE_TIMEOUT": 3})
    (failed,) = results.having("fail").values()
    assert (failed["id"], failed["cause"]) == ("set.glTexGeniv.eye-plane.q", TRACES[fault][1])
    assert words in failed["message"]
    assert "set.glTexGenfv.eye-plane.q" in results.having("pass")
