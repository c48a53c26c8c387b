"""Random legal programs give the same coordinates from the shadow as from Mesa's feedback mode."""

import math
import os
from collections import defaultdict

import pytest
from harness import check, program, records

SEEDS = range(int(os.environ.get("FIRST_SEED", 1)), int(os.environ.get("LAST_SEED", 24)) + 1)
TOLERANCE = 1e-4
# llvmpipe compiles a shader for each state, so it gets short programs. Without LLVM it has only
# GL 3.0, which lacks some of the draw calls.
DRIVERS = {"softpipe": {"GALLIUM_DRIVER": "softpipe"}, "llvmpipe": {"DRAW_USE_LLVM": None}}
PROGRAMS = [("llvmpipe", 1, 60)] + [("softpipe", seed, 250) for seed in SEEDS]


def driver_draws(output):
    lines = [[float(word) for word in line.split()[1:]] for line in output.splitlines() if line]
    return [[numbers[i:i + 4] for i in range(0, len(numbers), 4)] for numbers in lines]


def shadow_draws(log):
    draws = defaultdict(list)
    for record in records(log, "coords"):
        if record["unit"] == 0:
            assert record["first"] == len(draws[record["draw"]])
            draws[record["draw"]] += zip(record["generated"], record["final"])
    return draws


def errors(checked):
    return [each["message"] for each in checked.findings if each["severity"] == "error"]


@pytest.mark.parametrize("driver, seed, steps", PROGRAMS)
def test_coordinates_match_feedback(tmp_path, driver, seed, steps):
    checked = check(tmp_path, program("random_program"), seed, steps, "feedback",
                    flags=["--dump-coords", "--fail-on", "error"], env=DRIVERS[driver])
    assert (checked.status, errors(checked)) == (0, []), checked.stderr[-500:]
    assert checked.stats["skipped"] == {}
    real, shadow = driver_draws(checked.stdout), shadow_draws(checked.log)
    assert checked.stats["draws"] == len(real)

    compared = 0
    for draw, vertices in shadow.items():
        assert len(vertices) == len(real[draw]), f"draw {draw}"
        for index, ((generated, final), actual) in enumerate(zip(vertices, real[draw])):
            # Mesa gives NaN where the result is undefined, as for a zero normal that is normalized.
            if all(map(math.isfinite, actual)):
                scale = max(1, *map(abs, generated), *map(abs, final))
                assert final == pytest.approx(actual, abs=TOLERANCE * scale), (draw, index)
                compared += 1
    assert compared > steps


@pytest.mark.parametrize("driver, seed, steps", PROGRAMS[::2])
def test_verify_agrees_on_every_unit(tmp_path, driver, seed, steps):
    checked = check(tmp_path, program("random_program"), seed, steps, "render",
                    flags=["--verify", "--exhaustive", "--fail-on", "error"], env=DRIVERS[driver])
    assert (checked.status, errors(checked)) == (0, []), checked.stderr[-500:]
    assert checked.stats["vertices_verified"] > checked.stats["vertices_submitted"] / 2
