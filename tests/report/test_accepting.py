"""Baselines and suppressions."""

import json

import pytest
from harness import report, texgenlint

pytestmark = pytest.mark.every_case


def at_lines(logs, lines, name):
    return logs.checked(*(logs.finding(logs.site(line=line)) for line in lines), name=name)


@pytest.mark.parametrize("kind", ["log", "report"])
@pytest.mark.parametrize("before, after, new, fixed", [
    ([10, 20], [110, 125], [], []),
    ([10, 20], [19], [], [10]),
    ([10, 20], [10], [], [20]),
    ([10, 20], [10, 14, 21], [14], []),
    ([10, 20], [3, 11, 21], [3], []),
    ([], [10], [10], []),
    ([10], [], [], [10]),
    (range(10, 130, 10), range(20, 130, 10), [], [10])])
def test_baseline_pairs_equal_mistakes_by_line(kind, before, after, new, fixed, logs):
    baseline = at_lines(logs, before, "before")
    if kind == "report":
        baseline.write_text(json.dumps(report(baseline)))
    merged = report("--baseline", baseline, at_lines(logs, after, "after"))
    assert [each["site"]["line"] for each in merged["findings"] if each["baseline"] == "new"] == new
    assert [each["site"]["line"] for each in merged["fixed"]] == fixed
    assert merged["status"] == bool(new)


def test_baseline_in_text(logs):
    before = logs.checked(logs.finding(), logs.finding(logs.site("old")), name="before")
    text = texgenlint(
        "report",
        "--baseline",
        before,
        logs.checked(
            logs.finding(),
            logs.finding(
                logs.site("fresh")))).stdout
    assert "1 new, 1 unchanged, 1 fixed" in text
    assert "fixed: zero-q at /src/game/draw.c:10 in old" in text
    assert text.count("q is zero") == 1


def test_run_that_checked_nothing_fixes_nothing(logs, samples):
    merged = report("--baseline", samples / "baseline.json", logs.bare(logs.START))
    assert (merged["fixed"], merged["status"]) == ([], 3)


def test_baseline_of_the_wrong_kind(logs, samples):
    for baseline, given in [(samples / "conform.json", logs.checked()),
                            (samples / "baseline.json", samples / "conform.json"),
                            (logs.bare(name="empty"), logs.checked())]:
        done = texgenlint("report", "--baseline", baseline, given)
        assert done.returncode == 2 and str(baseline) in done.stderr


@pytest.mark.parametrize("entry, matches", [
    ("texgen-leak", True), ("texgen-*", True), ("zero-q", False),
    ("* function=qua?", True), ("* function=draw_hud", False),
    ("* caller=draw_hud", True), ("* caller=draw_hud caller=main", True), ("* caller=quad", False),
    ("* file=hud.c", True), ("* file=racer/hud.c",
                             True), ("* file=/src/*/hud.c", True), ("* file=ud.c", False),
    ("texgen-leak module=racer", True), ("* module=lib*", False),
    ("* call=glBegin", True), ("* function=quad file=car.c", False),
    ("\ttexgen-leak\t# function=other", True)])
def test_entry(entry, matches, samples, tmp_path):
    (tmp_path / "supp").write_text(entry)
    merged = report("--suppress", tmp_path / "supp", samples / "log.jsonl")
    assert [each["rule"] for each in merged["suppressed"]] == ["texgen-leak"] * matches
    assert len(merged["findings"]) == 2 - matches
    assert len(merged["unused_suppressions"]) == (not matches)


@pytest.mark.parametrize("entry, cause", [
    ("texgen-leek", "no rule"), ("function=quad", "no rule"), ("* quad", "no condition"),
    ("* func=quad", "no condition"), ("* file=", "no pattern"), ('* file="a b', "closing quote"),
    ("* file=a\\", "backslash")])
@pytest.mark.parametrize("newline", ["\n", "\r"])
def test_malformed_entry(entry, cause, newline, samples, tmp_path):
    (tmp_path / "supp").write_text(f"# accepted\n\n{entry}\n", newline=newline)
    done = texgenlint("report", "--suppress", tmp_path / "supp", samples / "log.jsonl")
    assert (done.returncode, done.stdout) == (2, "")
    assert f"{tmp_path}/supp:3:" in done.stderr and cause in done.stderr


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_suppressions_saved_on_windows(encoding, samples, tmp_path):
    (tmp_path / "supp").write_text("texgen-leak\nmode-not-allowed\n",
                                   encoding=encoding, newline="\r\n")
    assert report("--suppress", tmp_path / "supp", samples / "log.jsonl")["status"] == 0


def test_generated_entries_accept_their_findings_and_no_others(logs, tmp_path):
    stripped = {"module": "/opt/old game", "offset": "0x10"}
    known = [
        logs.finding(logs.site("operator[] *", file='/src/a "b" #é\n.c'), message="two\nlines"),
        logs.finding(logs.site("helper"), logs.site("first")),
        logs.finding({"module": "/usr/lib/libglut.so.3", "offset": "0x1"}, logs.site("teapot")),
        logs.finding(stripped), logs.finding(rule="later-rule"),
        {"type": "finding", "rule": "zero-q", "message": "replayed", "variant": "a"}]
    others = [
        logs.finding(logs.site("operator[] x", file='/src/a "b" #é\n.c')),
        logs.finding(logs.site("helper"), logs.site("second")),
        logs.finding({**stripped, "offset": "0x20"}), {**known[-1], "variant": "b"}]
    entries = tmp_path / "supp"
    texgenlint("report", "--format", "suppress", "--output", entries, logs.checked(*known))
    merged = report("--suppress", entries, logs.checked(*known, *others))
    assert (len(merged["suppressed"]), len(merged["findings"])) == (len(known), len(others))
    assert merged["unused_suppressions"] == []


def test_suppressed_finding_is_not_fixed(samples):
    merged = report(
        "--suppress",
        samples /
        "accepted.supp",
        "--baseline",
        samples /
        "baseline.json",
        samples /
        "log.jsonl")
    assert (len(merged["suppressed"]), merged["fixed"]) == (1, [])
