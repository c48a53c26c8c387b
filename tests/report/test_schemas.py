"""Real output against the published schemas."""

import json

import pytest
from harness import check, program, records, report, texgenlint
from schemas import validator


def test_log_and_report(samples, tmp_path):
    checked = check(
        tmp_path,
        program("report_racer"),
        flags=[
            "--dump-coords",
            "--trace-calls",
            "--verify"])
    logged = records(checked.log)
    assert {record["type"] for record in logged} >= {
        "start", "context", "finding", "coords", "call", "summary", "end", "symbol"}
    assert any("sample" in record and "state" in record for record in logged)
    for record in logged + records(samples / "log.jsonl"):
        validator("log").validate(record)
    (tmp_path / "supp").write_text("* function=draw_hud\n* function=unused\n")
    validator("report").validate(
        report(
            "--baseline",
            samples /
            "baseline.json",
            "--suppress",
            tmp_path /
            "supp",
            checked.log))


def test_log_of_a_killed_program(tmp_path):
    log = check(tmp_path, program("report_mirror"), "wrong", "killed").log
    logged = records(log)
    assert {record["type"] for record in logged} >= {"sample", "provisional", "withdrawn"}
    assert any(record.get("recovered") for record in logged)
    for record in logged:
        validator("log").validate(record)
    validator("report").validate(report("--min-draws", 99, log, log.parent))


@pytest.mark.slow
def test_conformance_results(samples, tmp_path):
    real = tmp_path / "real.json"
    texgenlint("conform", "--format", "json", "--output", real, timeout=600)
    validator("conformance").validate(json.loads(real.read_text()))
    validator("conformance").validate(report("--baseline", real, real, samples / "conform.json"))


@pytest.mark.parametrize("name, wrong", [
    ("log", {"type": "finding", "key": "0" * 16, "rule": "zero-q",
     "severity": "grave", "message": "", "count": 1}),
    ("log", {"type": "coords", "frame": 0, "draw": 0, "unit": 0,
     "object": [[1, 2, 3]], "generated": [], "final": []}),
    ("report", {"format": 1, "findings": [], "stats": {}}),
    ("conformance", {"format": 1, "driver": {}, "cases": [{"id": "a", "result": "ok"}]})])
def test_schema_rejects(name, wrong):
    assert not validator(name).is_valid(wrong)
