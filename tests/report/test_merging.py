"""What counts as one finding, and the exit status."""

import itertools
import os

import pytest
from harness import report, texgenlint


def summary(repeats=(), **added):
    return {"type": "summary", "added": added, "repeats": dict(repeats)}


def test_counts_add_up_in_any_order(logs):
    paths = [
        logs.checked(logs.finding(key="a", frame=7, message="late"),
                     summary({"a": 4}, draws=5), name="1"),
        logs.checked(logs.finding(logs.site(file="/ci/draw.c"), key="b", frame=2, message="early"),
                     summary(draws=1, skipped={"evaluator": 2}), name="2"),
        logs.checked(summary({"a": 10}, skipped={"evaluator": 1}),
                     logs.finding(logs.site(line=11)), name="3")]
    merged = report(*paths)
    for order in itertools.permutations(paths):
        joined = logs.bare(name="joined")
        joined.write_text("".join(path.read_text() for path in order))
        assert report(joined) == report(*order) == merged
    assert [(each["count"], each["message"])
            for each in merged["findings"]] == [(16, "early"), (1, "q is zero")]
    assert (merged["stats"]["draws"], merged["stats"]["skipped"]) == (6, {"evaluator": 3})


def test_log_given_twice_counts_twice(samples):
    merged = report(samples / "log.jsonl", samples / "log.jsonl")
    assert [each["count"] for each in merged["findings"]] == [2, 480]
    assert merged["contexts"][0]["count"] == 2


def test_distinct_findings_have_distinct_fingerprints(logs):
    helper = logs.site("helper", 5)
    merged = report(logs.checked(
        logs.finding(), logs.finding(logs.site(line=11)), logs.finding(variant="other"),
        logs.finding(rule="non-finite"), logs.finding(logs.site(file="/src/game/hud.c")),
        logs.finding(helper, logs.site("a")), logs.finding(helper, logs.site("b")),
        logs.finding(helper, logs.site("b", 12)),
        logs.finding({"module": "stripped", "offset": "0x10"}),
        logs.finding({"module": "stripped", "offset": "0x20"})))
    assert len({each["fingerprint"] for each in merged["findings"]}) == 10


def test_replay_findings_go_by_rule_and_variant(logs):
    def replayed(variant, call):
        return {"type": "finding", "rule": "zero-q",
                "message": "m", "variant": variant, "trace_call": call}

    path = logs.checked(replayed("a", 90), replayed("b", 50), replayed("a", 20))
    assert [(each["trace_call"], each["count"])
            for each in report(path)["findings"]] == [(20, 2), (50, 1)]
    assert "call 20: warning: m [zero-q]" in texgenlint("report", path).stdout


def test_system_libraries_do_not_change_a_fingerprint(logs):
    def on_machine(glut, libc, **debug_information):
        return logs.finding(logs.site(), {"module": glut, "offset": "0x5", **debug_information},
                            logs.site("thread"),
                            {"module": libc, "offset": "0x9", **debug_information})

    plain = on_machine("/usr/lib/libglut.so.3.12", "/lib/libc.so.6")
    full = on_machine(
        "/usr/lib64/libglut.so.3",
        "/lib64/libpthread-2.31.so",
        function="f",
        file="f.c",
        line=1)
    assert report(logs.checked(plain))["findings"][0]["fingerprint"] == report(
        logs.checked(full))["findings"][0]["fingerprint"]


@pytest.mark.parametrize("severity, failing", [
    ("error", {None, "error", "warning", "note"}), ("warning", {None, "warning", "note"}),
    ("note", {"note"})])
def test_fail_on(severity, failing, logs):
    path = logs.checked(logs.finding(severity=severity))
    for level in (None, "error", "warning", "note", "never"):
        flags = ["--fail-on", level] if level else []
        assert texgenlint("report", *flags, path).returncode == (level in failing)


def test_unknown_severity_of_an_unknown_rule_fails(logs):
    assert report(logs.checked(logs.finding(rule="later-rule", severity="fatal")))["status"] == 1


def test_nothing_checked(logs):
    es = {"type": "context", "profile": "es", "checked": False}
    done = texgenlint("report", "--fail-on", "never", logs.bare(logs.START, es))
    assert done.returncode == 3
    assert "Likely causes" in done.stdout and "1 OpenGL ES context was" in done.stdout
    assert texgenlint("report", logs.bare(logs.START, es, logs.finding())).returncode == 1


@pytest.mark.parametrize("record", [
    {"type": "trouble", "message": "disk full"}, {"type": "start", "format": 1, "intact": False}])
def test_trouble_comes_before_findings(record, logs):
    done = texgenlint("report", logs.checked(logs.finding(), record))
    assert done.returncode == 2
    assert "[zero-q]" in done.stdout and "incomplete" in done.stdout and "incomplete" in done.stderr


def test_gaps_are_said(logs):
    process = {**logs.START, "pid": 1, "bits": 64}
    merged = report(logs.checked(process, process, {**summary({}), "final": True}))
    assert merged["status"] == 0
    assert merged["notices"][0].startswith("1 process ended without a final summary")
    merged = report(logs.checked(summary({"lost": 3})))
    assert merged["status"] == 2
    assert "1 finding is repeated but never stated" in merged["notices"][0]


def test_paths_in_a_log_cannot_block_the_reader(logs, tmp_path):
    pipe = tmp_path / "pipe"
    os.mkfifo(pipe)
    path = logs.checked(logs.finding({"module": str(pipe), "offset": "0x10"}),
                        logs.finding(logs.site(file=str(pipe))),
                        logs.finding(logs.site(file="/dev/zero")))
    done = texgenlint("report", path, timeout=30)
    assert done.returncode == 1 and "pipe+0x10: warning" in done.stdout


def test_output_never_replaces_an_input(logs, tmp_path):
    path = logs.checked()
    before = path.read_text()
    assert texgenlint("report", "--output", path, path).returncode == 2
    assert path.read_text() == before
    for output in (tmp_path / "absent" / "out", "/dev/full"):
        done = texgenlint("report", "--output", output, path)
        assert done.returncode == 2 and f"cannot write {output}" in done.stderr
