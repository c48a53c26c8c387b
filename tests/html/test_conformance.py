"""The page for conformance results."""

import json

import pytest

from harness import texgenlint


def result(renderer, **cases):
    return {"driver": {"renderer": renderer},
            "cases": [{"id": name, **outcome} for name, outcome in cases.items()]}


def failure(cause, **fields):
    return {"result": "fail", "cause": cause, "section": "2.11.4", "message": "saw 5", **fields}


PASS = {"result": "pass"}
SKIP = {"result": "skip", "reason": "no extension"}
TWO = {"results": [
    result("soft", a=PASS, b=failure("swapped"), c=failure("swapped"), d=SKIP),
    result("hard", a=PASS, b=failure("swapped"), c=PASS, e=failure("negated", baseline="new"))]}


def test_drivers_stand_side_by_side(page):
    page.show(TWO)
    assert page.texts(".driver .tile strong") == ["1", "2", "1", "2", "2", "0"]
    assert page.texts("#cases th") == ["Case", "soft", "hard"]
    assert page.texts("#cases tbody tr") == [
        "bfail swappedfail swapped", "cfail swappedpass ", "enot run fail new negated",
        "apass pass ", "dskip no extensionnot run "]


def test_failures_are_grouped_by_cause(page):
    page.show(TWO).unfold()
    assert page.texts(".cause summary") == [
        "swapped2 cases on soft · 1 case on hard2.11.4", "negatednew1 case on hard2.11.4"]
    assert page.texts(".cause:last-child td") == ["e", "hard", "saw 5"]


@pytest.mark.parametrize("choice, cases, causes", [
    ("Failed", "bce", 2), ("Newly failed", "e", 1), ("Skipped", "d", 0),
    ("Drivers differ", "ced", 2)])
def test_the_filter_narrows_cases_and_causes(page, choice, cases, causes):
    page.show(TWO).choose("Result", choice)
    assert page.texts("#cases td:first-child") == list(cases)
    assert len(page.all(".cause")) == causes


def test_a_cause_can_be_searched_for(page):
    page.show(TWO).search("negated")
    assert page.texts("#cases td:first-child") == ["e"]


def test_two_runs_of_one_driver_are_told_apart(page):
    page.show({"results": [result("soft", a=PASS)] * 2})
    assert page.texts(".driver h3") == ["soft #1", "soft #2"]


@pytest.mark.parametrize("outcomes, verdict", [
    ([PASS, SKIP], "Passed"), ([SKIP], "Nothing was checked"), ([], "Nothing was checked"),
    ([failure("x")], "Failed"), ([failure("x", baseline="known")], "No new failures"),
    ([failure("x", baseline="known"), failure("x", baseline="new")], "Failed")])
def test_the_verdict(page, outcomes, verdict):
    page.show({"results": [result("soft", a=outcome) for outcome in outcomes]})
    assert page.text(".verdict") == verdict


@pytest.mark.parametrize("status, verdict", [
    (2, "The check is incomplete"), (3, "Nothing was checked")])
def test_one_passing_driver_does_not_hide_the_status(page, status, verdict):
    page.show({"status": status, "results": [result("soft", a=PASS), result("hard", a=SKIP)]})
    assert page.text(".verdict") == verdict


def test_the_command_compares_results_with_a_baseline(page, tmp_path):
    before, after = tmp_path / "before.json", tmp_path / "after.json"
    before.write_text(json.dumps({"format": 1, **result("soft", a=failure("x"), b=failure("x"))}))
    after.write_text(json.dumps({"format": 1, **result("soft", a=PASS, b=failure("x"))}))
    done = texgenlint("report", "--format=html", "--output", page.path, "--baseline", before, after)
    assert done.returncode == 0
    assert page.open(page.path).text(".verdict") == "No new failures"
    assert page.texts(".tile") == ["1passed", "1failed", "0skipped", "1fixed"]


def test_the_library_notes_and_blocked_cases_are_shown_and_fit_a_phone(page):
    long_id = "sources.elements-in-a-buffer-with-a-base-vertex.reflection-map.feedback"
    cases = [{"id": long_id, "result": "fail", "cause": "crash", "unsteady": True,
              "message": "expected (0.123456, 0.654321, 0, 1) and got (0, 0, 0, 1)"},
             {"id": "next", "result": "skip", "reason": f"blocked by {long_id}"}]
    results = [{"driver": {"renderer": name, "library": "/opt/gl4es/lib/libGL.so.1"},
                "notes": ["It has no pbuffers."], "cases": cases} for name in ("one", "two")]
    page.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
        "width": 360, "height": 700, "deviceScaleFactor": 1, "mobile": True})
    try:
        page.show({"results": results}).unfold()
        assert page.driver.execute_script(
            "return Math.max(...[...document.querySelectorAll('main *')]"
            ".map((each) => each.getBoundingClientRect().right))") <= 360
    finally:
        page.driver.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})
    assert page.texts(".driver code") == ["/opt/gl4es/lib/libGL.so.1"] * 2
    assert page.texts(".driver li") == ["It has no pbuffers."] * 2
    assert "blocks 2 more cases" in page.text(".cause summary")
    assert "unsteady" in page.text("#cases")
