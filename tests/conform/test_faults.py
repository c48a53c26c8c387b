"""Every planted fault is caught, and is put down to the right cause."""

import pytest
from faulty import FAULTS, LASTING_FAULTS, OLD, POOR, environment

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
    "eye-plane-transposed": ("eye-plane.given-*", "an eye plane is not fixed by the modelview"),
    "stale-active-texture": ("query.*", "the query GL_ACTIVE_TEXTURE gives a wrong answer"),
    "no-q-division": ("together.*", "divided by q"),
    "cube-faces-swapped": ("cube.*", "a cube map is sampled on the wrong face"),
    "client-unit": ("unit.other-client-unit.*", "the wrong unit"),
    "eye-plane-on-pop": ("attrib.texture.*", "glPopAttrib restores the wrong state"),
    "pop-keeps-enables": ("attrib.enable.*", "glPopAttrib restores the wrong state"),
    "missing-error": ("error.sphere-map-on-r.*", "a forbidden call raises no error"),
    "spurious-error": ("set.glTexGeni.*", "a legal call raises an error"),
    "mode-reads-four": ("set.*.mode-at-end-of-memory", "the driver crashes"),
    "crash": ("set.glTexGeniv.*", "the driver crashes"),
    "hang": ("set.glTexGeniv.*", "the driver hangs"),
}
# What is sampled where q is not positive is undefined, so the texels reader names no formula.
SPOILS_Q = ("q-zero", "r-q-swapped")


@pytest.fixture(params=["rich", "poor"])
def driver(request, display):
    """The variables for a fault. The poor driver leaves only the texels reader, in a window."""
    limits = POOR if request.param == "poor" else ()
    return lambda fault: {**display, **environment(fault, *limits)}


def test_without_a_fault_the_faulty_driver_passes(conform, driver):
    results = conform(*(glob for glob, _ in TRACES.values()), env=driver(None))
    assert (results.status, results.having("fail")) == (0, {})


@pytest.mark.parametrize("fault", sorted(set(FAULTS) - {"hang", *LASTING_FAULTS}))
def test_a_fault_is_caught(conform, driver, fault):
    glob, words = TRACES[fault]
    results = conform(glob, env=driver(fault))
    if fault in SPOILS_Q and results.document["driver"]["version"].startswith("1.5"):
        words = "the generated coordinates are wrong"
    assert results.status == 1
    assert any(words in cause for cause in results.causes), results.causes


@pytest.fixture(scope="module")
def sound(conform):
    return conform(env=environment(None, *OLD))


@pytest.mark.slow
@pytest.mark.parametrize("fault", ["eye-plane-transposed", "stale-active-texture"])
def test_a_fault_that_many_cases_meet_is_one_cause(conform, sound, fault):
    faulty = conform(env=environment(fault, *OLD))
    (cause,) = faulty.causes - sound.causes
    assert TRACES[fault][1] in cause
    blockers = {name: case["reason"].removeprefix("blocked by ")
                for name, case in faulty.having("skip").items() if name not in sound.having("skip")}
    assert len(blockers) > 20
    assert {faulty.having("fail")[name]["cause"] for name in blockers.values()} == {cause}
    assert set(sound.having("fail")) <= {*faulty.having("fail"), *blockers}


def test_a_failure_that_does_not_repeat_alone_is_said_to_be_unsteady(conform):
    victim = "set.glTexGenf.sphere-map.s"
    results = conform("set.glTexGeni.normal-map.r", victim, env=environment("spoilt-process"))
    case = results.having("pass")[victim]
    assert case["unsteady"] and "GL_INVALID_ENUM" in case["message"]
    assert f"{victim} failed after other cases, but does not repeat on its own" in results.stderr


@pytest.mark.parametrize("fault, words", [("crash", "signal 11"), ("hang", "no answer in 3 s")])
def test_a_fatal_case_fails_alone(conform, fault, words):
    patience = 3 if fault == "hang" else None
    results = conform("set.glTexGen[if]v.*",
                      env={**environment(fault), "TEXGENLINT_CASE_TIMEOUT": patience})
    (failed,) = results.having("fail").values()
    assert (failed["id"], failed["cause"]) == ("set.glTexGeniv.eye-plane.q", TRACES[fault][1])
    assert words in failed["message"]
    assert "set.glTexGenfv.eye-plane.q" in results.having("pass")
    assert (f"{failed['id']} is taking long" in results.stderr) or fault == "crash"
