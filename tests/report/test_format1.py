"""Files of format 1 must be read for ever. Never change the samples to make these tests pass."""

from harness import report, texgenlint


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
