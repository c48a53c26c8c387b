"""A replay finds what the live run finds."""

import re

import pytest
from harness import check, execute, program

FRAMES = 5
SCENES = [("gl", "glx"), ("egl", "egl")]


def numbered_calls(trace):
    dump = execute("apitrace", "dump", "--arg-names=no", trace).stdout
    return {int(number): call for number, call in re.findall(r"^(\d+) (.*)", dump, re.M)}


def essence(checked):
    return sorted((each["rule"], each["call"], each["count"], each["frame"])
                  for each in checked.findings)


@pytest.mark.parametrize("flags", [[], ["--verify"]])
@pytest.mark.parametrize("api, window", SCENES)
def test_the_same_findings_as_live(tmp_path, capture, display, api, window, flags):
    live = check(tmp_path, program("replay_scene"), window, FRAMES, flags=flags, env=display)
    replayed = check(tmp_path, capture(api, window, FRAMES), verb="replay", flags=flags)
    assert replayed.rules == ["inside-begin-end", "mode-not-allowed", "mode-not-allowed",
                              "non-unit-normal", "non-unit-normal"]
    assert essence(replayed) == essence(live)
    assert {each["count"] for each in replayed.findings} == {FRAMES}
    assert (replayed.status, replayed.stdout) == (1, "")
    assert replayed.stats == live.stats
    assert (replayed.stats["vertices_verified"] > 0) == bool(flags)


@pytest.mark.parametrize("api, window", SCENES)
def test_trace_call_is_the_number_that_apitrace_shows(tmp_path, capture, api, window):
    trace = capture(api, window, FRAMES)
    calls = numbered_calls(trace)
    findings = check(tmp_path, trace, verb="replay").findings
    assert sorted(calls[each["trace_call"]] for each in findings) == [
        "glBegin(GL_TRIANGLES)", "glBegin(GL_TRIANGLES)", "glDisable(GL_TEXTURE_GEN_Q)",
        "glTexGeni(GL_Q, GL_TEXTURE_GEN_MODE, GL_NORMAL_MAP)",
        "glTexGeni(GL_R, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP)"]
    first_swap = min(number for number, call in calls.items() if "SwapBuffers" in call)
    assert all(each["trace_call"] < first_swap and "site" not in each for each in findings)


def test_calls_between_begin_and_end_have_their_own_numbers(tmp_path, capture):
    trace = capture("egl", "egl", 1, "pairs")
    calls = numbered_calls(trace)
    findings = check(tmp_path, trace, verb="replay").findings
    assert [calls[number] for number in sorted(each["trace_call"] for each in findings)] == [
        "glEnable(GL_TEXTURE_GEN_R)", "glEnable(GL_TEXTURE_GEN_Q)", "glBegin(GL_LINES)",
        "glFlush()"]


def test_the_retracers_own_calls_are_not_blamed(tmp_path, capture):
    checked = check(tmp_path, capture("egl", "egl", 1, "unfinished"), verb="replay")
    assert (checked.status, checked.findings) == (0, [])


def test_a_clean_capture_passes_on_the_given_display(tmp_path, capture, display):
    checked = check(tmp_path, capture("gl", "glx", FRAMES, "clean"), verb="replay", env=display)
    assert (checked.status, checked.findings) == (0, [])
    assert checked.stats["texgen_draws"] == FRAMES
    assert "truncated" not in checked.stderr


def test_a_longer_capture_has_the_same_fingerprints(tmp_path, capture):
    short = check(tmp_path, capture("egl", "egl", FRAMES), verb="replay")
    longer = check(tmp_path, capture("egl", "egl", 200), verb="replay",
                   flags=["--baseline", short.log])
    assert longer.status == 0
    assert [each["count"] for each in longer.findings] == [200] * 5
