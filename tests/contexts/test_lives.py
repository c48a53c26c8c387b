"""The shadow follows each context from its creation to its end."""

import os

import pytest
from harness import program, records
from tests.hosts.common.comparison import INVALID_ENUM, also_verifying, compare, mistakes


def summary(checked):
    """The mistakes, draws, recomputed vertices, and calls made with no context."""
    assert mistakes(checked) == checked.stdout.count(INVALID_ENUM), "the driver disagrees"
    return (mistakes(checked), checked.stats["draws"], checked.stats["vertices_recomputed"],
            checked.stats["skipped"].get("no-context", 0))


@also_verifying
@pytest.mark.parametrize("scenario, expected", [
    ("switching", (0, 2, 4, 0)), ("failed-switch", (0, 1, 4, 0)),
    ("shared", (1, 1, 3, 0)), ("unshared", (0, 0, 0, 0)),
    ("released", (0, 1, 4, 3)), ("thread-released", (0, 1, 4, 3)),
    ("destroyed", (1, 4, 4, 0)), ("terminated", (1, 4, 4, 0)), ("handed-over", (1, 2, 8, 3))])
def test_egl(tmp_path, flags, scenario, expected):
    checked = compare(tmp_path, program("contexts_egl"), scenario, flags=flags)
    assert summary(checked) == expected
    assert checked.status == expected[0]


@also_verifying
@pytest.mark.parametrize("scenario, expected", [
    ("shared", (4, 0, 0, 0)), ("destroyed", (1, 2, 4, 3)), ("display-closed", (0, 1, 4, 3)),
    ("font-replaces-list", (1, 0, 0, 0))])
def test_glx(tmp_path, display, flags, scenario, expected):
    checked = compare(tmp_path, program("contexts_glx"), scenario, flags=flags, env=display)
    assert summary(checked) == expected


@also_verifying
def test_a_refused_copy_changes_nothing(tmp_path, display, flags):
    checked = compare(tmp_path, program("contexts_glx"), "copied-texture", flags=flags, env=display)
    assert checked.stdout.startswith("X error")
    assert (checked.status, checked.stats["draws"], checked.stats["texgen_draws"]) == (0, 1, 0)


# These values come from the state tables of OpenGL 2.1.
@pytest.mark.parametrize("group, corners", [
    ("texture", [[0, -1], [1, -1], [1, 1], [0, 1]]),
    ("enables", [[-1, -1], [1, -1], [1, 1], [-1, 1]]),
    ("fog", [])])
def test_glx_copies_the_groups_in_the_mask(tmp_path, display, group, corners):
    env = {**display, "LD_PRELOAD": program("libcontexts_copier.so"),
           "ASAN_OPTIONS": os.environ.get("ASAN_OPTIONS", "") + ":verify_asan_link_order=0"}
    checked = compare(tmp_path, program("contexts_glx"), f"copied-{group}",
                      flags=["--dump-coords", "--verify"], env=env)
    assert not [rule for rule in checked.rules if rule.startswith("driver-")]
    assert [vertex[:2] for each in records(checked.log, "coords")
            for vertex in each["generated"]] == corners
