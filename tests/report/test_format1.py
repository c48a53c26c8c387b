"""Files of format 1 must be read for ever. Never change the samples to make these tests pass."""

import gzip
import json

import pytest
from harness import report, texgenlint

pytestmark = pytest.mark.every_case


def test_log(samples):
    merged = report(samples / "log.jsonl")
    error, warning = merged["findings"]
    assert (error["rule"], error["count"]) == ("mode-not-allowed", 1)
    assert (warning["rule"], warning["count"]) == ("texgen-leak", 1 + 99 + 140)
    assert [(frame["function"], frame["line"]) for frame in warning["stack"]] == [
        ("quad", 12), ("draw_hud", 88), ("main", 21)]
    assert warning["related"][0]["site"]["file"] == "/src/racer/car.c"
    assert warning["sample"]["supplied"] == [[1, 0, 0, 1]]
    assert merged["stats"] == {
        "frames": 240, "draws": 480, "texgen_draws": 240, "vertices_submitted": 2000,
        "vertices_recomputed": 500, "vertices_verified": 0, "skipped": {"evaluator": 3}}
    assert (merged["notices"], merged["status"]) == ([], 1)


def test_stored_fingerprints_still_match(samples):
    merged = report("--baseline", samples / "baseline.json", samples / "log.jsonl")
    assert [each["baseline"] for each in merged["findings"]] == ["unchanged", "unchanged"]
    assert (merged["fixed"], merged["status"]) == ([], 0)


def test_suppressions(samples):
    merged = report("--suppress", samples / "accepted.supp", samples / "log.jsonl")
    assert [each["rule"] for each in merged["suppressed"]] == ["texgen-leak"]
    assert merged["unused_suppressions"] == [f'{samples}/accepted.supp:4: * module="libold gl.so*"']


def test_conformance_result(samples):
    done = texgenlint("report", samples / "conform.json")
    assert done.returncode == 1
    assert "1 passed, 3 failed, 1 skipped" in done.stdout


RELEASED_FINDINGS = {"mode-not-allowed": 30, "zero-q": 1, "never-enabled": 1}


def test_real_log_of_the_first_release(samples):
    merged = report(samples / "mirror.jsonl.gz")
    stored = json.loads(gzip.decompress((samples / "mirror.json.gz").read_bytes()))
    assert {each["rule"]: each["count"] for each in merged["findings"]} == RELEASED_FINDINGS
    for now, then in zip(merged["findings"], stored["findings"]):
        assert all(now[name] == then[name] for name in ("fingerprint", "state", "sample")
                   if name in then)
    assert [merged[name] for name in ("stats", "notices", "status")] == [stored["stats"], [], 1]
    accepted = report("--baseline", samples / "mirror.json.gz", "--suppress",
                      samples / "mirror.supp", samples / "mirror.jsonl.gz")
    assert [each["baseline"] for each in accepted["suppressed"]] == ["unchanged"] * 3
    assert "does not count them" in report(
        "--min-draws", 1, samples / "mirror.jsonl.gz")["unchecked"]


def test_real_log_of_a_timeout(samples):
    merged = report(samples / "mirror-timeout.jsonl")
    assert merged["status"] == 0 and "without a final summary" in merged["notices"][0]


@pytest.mark.parametrize("rule", RELEASED_FINDINGS)
@pytest.mark.parametrize("damage", [
    lambda line: "", lambda line: line[:400] + "\n", lambda line: line[:400] + "\n" + line[400:]],
    ids=["missing", "cut", "split"])
def test_real_log_that_lost_a_finding(rule, damage, samples, tmp_path):
    lines = gzip.decompress((samples / "mirror.jsonl.gz").read_bytes()).decode().splitlines(True)
    (tmp_path / "log").write_text(
        "".join(damage(line) if f'"{rule}"' in line else line for line in lines))
    assert report(tmp_path / "log")["status"] == 2
