"""Conformance results, alone and side by side."""

import json
from xml.etree import ElementTree

import pytest
from harness import report, texgenlint


@pytest.fixture
def result(tmp_path):
    def write(name, renderer="gpu", **outcomes):
        cases = [{"id": case, "result": outcome, "cause": "wrong"}
                 for case, outcome in outcomes.items()]
        (tmp_path / name).write_text(json.dumps({"format": 1,
                                                 "driver": {"renderer": renderer}, "cases": cases}))
        return tmp_path / name
    return write


def test_text_groups_failures_by_cause(samples):
    text = texgenlint("report", samples / "conform.json").stdout
    assert ("fail: a scalar plane is accepted (2 cases)\n  specification: 2.1 section 2.11.4\n"
            "    error/scalar-plane/f: expected GL_INVALID_ENUM\n") in text
    assert "skipped 1: no EXT_direct_state_access" in text


def test_one_result_keeps_its_shape(samples):
    assert report(samples / "conform.json") == json.loads((samples / "conform.json").read_text())


def test_baseline_accepts_known_failures_only(result):
    before = result("before", a="fail", b="fail", c="pass", d="fail")
    same = result("same", a="fail", b="pass", c="pass", d="skip")
    worse = result("worse", a="fail", c="fail")
    assert texgenlint("report", "--baseline", before, same).returncode == 0
    assert report("--baseline", before, same)["fixed"] == ["b"]
    assert texgenlint("report", "--baseline", before, worse).returncode == 1
    assert [
        case["baseline"] for case in report(
            "--baseline",
            before,
            worse)["cases"]] == [
        "known",
        "new"]


def test_marks_of_an_earlier_baseline_do_not_count(result, tmp_path):
    failing = result("failing", a="fail")
    (tmp_path / "marked").write_text(json.dumps(report("--baseline", failing, failing)))
    assert texgenlint("report", tmp_path / "marked").returncode == 1


def test_each_driver_has_its_own_baseline(result, tmp_path):
    both = tmp_path / "both"
    both.write_text(json.dumps(report(result("1", "two", a="pass"), result("2", "one", a="fail"))))
    assert [each["driver"]["renderer"] for each in report(both)["results"]] == ["one", "two"]
    assert texgenlint("report", "--baseline", both, result("now", "one", a="fail")).returncode == 0
    assert texgenlint("report", "--baseline", both, result("now", "two", a="fail")).returncode == 1


def test_junit_and_sarif_have_a_part_for_each_driver(result, samples):
    inputs = samples / "conform.json", result("other", a="pass")
    suites = ElementTree.fromstring(texgenlint("report", "--format", "junit", *inputs).stdout)
    assert [(suite.get("tests"), suite.get("failures"), suite.get("skipped"))
            for suite in suites] == [("1", "0", "0"), ("5", "3", "1")]
    runs = json.loads(texgenlint("report", "--format", "sarif", *inputs).stdout)["runs"]
    assert [len(run["results"]) for run in runs] == [0, 3]


def test_result_without_a_case_run_is_no_pass(result):
    done = texgenlint("report", "--format", "junit", result("skips", a="skip"))
    assert done.returncode == 3 and 'errors="1"' in done.stdout


def test_results_and_logs_do_not_mix(samples):
    done = texgenlint("report", samples / "conform.json", samples / "log.jsonl")
    assert done.returncode == 2 and "cannot go into one report" in done.stderr
