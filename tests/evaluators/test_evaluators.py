"""Evaluated vertices get the same coordinates from the shadow as from Mesa's feedback mode."""

import os
from collections import defaultdict

import pytest
from harness import check, execute, program, records

SEEDS = range(int(os.environ.get("FIRST_SEED", 1)), int(os.environ.get("LAST_SEED", 6)) + 1)
SOFTPIPE = {"GALLIUM_DRIVER": "softpipe"}
STEPS = 200


def driver_draws(output):
    lines = [[*map(float, line.split()[1:])] for line in output.splitlines()[1:]]
    return [set(zip(*[iter(numbers)] * 4)) for numbers in lines]


def shadow_draws(log):
    draws = defaultdict(set)
    for record in records(log, "coords"):
        draws[record["draw"]].update(map(tuple, record["final"]))
    return draws


def strays(vertices, others):
    """Feedback repeats vertices as it splits strips, so they are compared as sets."""
    return [vertex for vertex in vertices
            if not any(all(abs(a - b) < 5e-4 for a, b in zip(vertex, other)) for other in others)]


@pytest.mark.parametrize("seed", SEEDS)
def test_random_programs_match_feedback(tmp_path, seed):
    checked = check(tmp_path, program("evaluators_random"), seed, STEPS, "feedback",
                    flags=["--dump-coords", "--fail-on", "error"], env=SOFTPIPE)
    real, shadow = driver_draws(checked.stdout), shadow_draws(checked.log)
    assert (checked.status, checked.stats["skipped"], checked.stats["draws"]) == (0, {}, len(real))
    for draw, vertices in enumerate(real):
        assert strays(vertices, shadow[draw]) == strays(shadow[draw], vertices) == [], draw
    assert sum(map(len, real)) > STEPS


@pytest.mark.parametrize("seed", SEEDS[:2])
def test_verify_neither_blames_nor_disturbs(tmp_path, seed):
    command = (program("evaluators_random"), seed, STEPS, "render")
    checked = check(tmp_path, *command, flags=["--verify", "--exhaustive", "--fail-on", "error"],
                    env=SOFTPIPE)
    assert (checked.status, checked.stdout) == (0, execute(*command, env=SOFTPIPE).stdout)
    assert checked.stats["vertices_verified"] > checked.stats["vertices_submitted"] / 2


def test_the_nurbs_of_glu_match_feedback(tmp_path):
    checked = check(tmp_path, program("evaluators_models"), "trimmed_nurbs",
                    flags=["--dump-coords"], env=SOFTPIPE)
    (real,), shadow = driver_draws(checked.stdout), set().union(*shadow_draws(checked.log).values())
    assert len(real) > 100 and strays(real, shadow) == strays(shadow, real) == []
    assert checked.stats["skipped"] == {}


@pytest.mark.parametrize("model, rules", [
    ("dome", set()), ("trimmed_nurbs", set()), ("scaled_dome", {"non-unit-normal"}),
    ("dome_without_normals", {"missing-normals"})])
def test_the_rules_and_verify_see_evaluated_models(tmp_path, model, rules):
    command = (program("evaluators_models"), model)
    checked = check(tmp_path, *command, flags=["--verify", "--exhaustive"], env=SOFTPIPE)
    assert (set(checked.rules), checked.stdout) == (rules, execute(*command, env=SOFTPIPE).stdout)
    assert checked.stats["vertices_verified"] > 0
