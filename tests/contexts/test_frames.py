"""Frames and draws are numbered over all contexts, whatever part of them is logged."""

import pytest
from harness import program, records
from tests.hosts.common.comparison import also_verifying, compare, mistakes

FRAMES = program("contexts_frames")
RANGES = [([], [0, 1, 2, 3]), (["--frames", "1-2"], [1, 2]), (["--frames", "3-"], [3])]


@also_verifying
@pytest.mark.parametrize("limit, frames", RANGES)
def test_coords_and_calls(tmp_path, flags, limit, frames):
    checked = compare(tmp_path, FRAMES, flags=[*flags, "--dump-coords", "--trace-calls", *limit])
    coords = records(checked.log, "coords")
    assert [(each["frame"], each["draw"]) for each in coords] == [
        (frame, 3 * frame + draw) for frame in frames for draw in (1, 2)]
    for each in coords:
        assert each["final"] == [[x / 2 + 0.5, y, 0, 1] for x, y, _, _ in each["object"]]

    calls = records(checked.log, "call")
    assert [each["frame"] for each in calls if each["call"] == "glCallList"] == frames
    assert [(each["frame"], each["args"], each["gl_error"])
            for each in calls if "gl_error" in each] == [
        (frame, ["GL_R", "GL_TEXTURE_GEN_MODE", "GL_SPHERE_MAP"], "GL_INVALID_ENUM")
        for frame in frames if frame >= 2]

    # The range limits the two outputs, and not the check.
    assert (mistakes(checked), checked.stats["frames"], checked.stats["draws"]) == (2, 4, 12)
    assert [each["frame"] for each in records(checked.log, "finding")
            if each["severity"] == "error"] == [2]


def test_neither_is_logged_unasked(tmp_path):
    checked = compare(tmp_path, FRAMES)
    assert not {"coords", "call"} & {each["type"] for each in records(checked.log)}


@pytest.mark.parametrize("swapper, frames, is_stale", [
    ("itself", 5, True), ("another", 5, True), ("another-thread", 5, True), ("nobody", 1, False),
    ("both", 22, False)])
def test_a_frame_ends_whoever_shows_it(tmp_path, swapper, frames, is_stale):
    checked = compare(tmp_path, program("contexts_composited"), swapper)
    assert checked.stats["frames"] == frames
    assert ("stale-eye-plane" in [each["rule"] for each in checked.findings]) == is_stale


@also_verifying
def test_glx_swaps_with_no_context(tmp_path, display, flags):
    checked = compare(tmp_path, program("contexts_glx"), "swapped-unbound", flags=flags,
                      env=display)
    assert (checked.status, checked.stats["frames"], checked.stats["skipped"]) == (0, 3, {})
