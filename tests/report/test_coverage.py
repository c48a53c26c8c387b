"""How much was checked, and how each program ended."""

import signal
import xml.etree.ElementTree as ElementTree

import pytest
from harness import SHIM, check, execute, program, records, report, texgenlint

MIRROR = program("report_mirror")


def timed_out(folder, *command):
    """Checks a command that never ends, with as long a timeout as it needs to play its scenario."""
    for seconds in (0.5, 2, 8, 32):
        checked = check(folder, *command, flags=["--timeout", seconds])
        if checked.stdout == "played\n":
            return checked
    raise AssertionError(checked.stderr)


def result(log):
    merged = report(log)
    return merged["findings"], merged["stats"]


@pytest.mark.parametrize("ending", ["hangs", "resists"])
def test_a_timeout_gives_what_an_exit_gives(ending, tmp_path):
    exited = result(check(tmp_path, MIRROR, "wrong").log)
    checked = timed_out(tmp_path, MIRROR, "wrong", ending)
    assert result(checked.log) == exited
    assert {each["rule"]: each["count"] for each in checked.findings} == {
        "mode-not-allowed": 30, "zero-q": 1, "never-enabled": 1}
    assert (checked.stats["frames"], checked.stats["draws"]) == (30, 34)
    assert (checked.status, report(checked.log)["notices"]) == (1, [])
    assert "ended by --timeout" in checked.stderr and "summary" not in checked.stderr
    assert checked.stderr.count("[never-enabled]") == 1 and "30 times" in checked.stderr
    assert len(records(checked.log, "finding")) == 3, "for scripts that read the log"


def test_a_killed_program_with_a_log_for_each_process(tmp_path):
    exited = result(check(tmp_path, MIRROR, "wrong").log)
    (tmp_path / "each").mkdir()
    texgenlint("run", "--log", tmp_path / "each" / "%p.jsonl", MIRROR, "wrong", "killed")
    assert result(tmp_path / "each") == exited
    assert report(tmp_path / "each")["programs"][0]["signal"] == signal.SIGKILL


@pytest.mark.parametrize("scenario, found", [("wrong", 1), ("right", 0)])
def test_without_the_command_a_kill_keeps_what_is_certain_only_at_the_end(
        scenario, found, tmp_path):
    log = tmp_path / "log"
    execute(MIRROR, scenario, "killed", env={"LD_PRELOAD": SHIM, "TEXGENLINT_LOG": log})
    merged = report(log)
    assert [each["rule"] for each in merged["findings"]].count("never-enabled") == found
    assert "without a final summary" in merged["notices"][0]


def test_a_finding_that_is_withdrawn_is_never_shown(logs):
    def record(kind, number, **fields):
        return {"type": kind, "process": "p", "number": number, **fields}

    def provisional(number, line):
        return {**logs.finding(logs.site(line=line), count=1), **record("provisional", number)}

    repeats = {"type": "summary", "process": "p", "added": {},
               "provisional_repeats": {f"{1:016x}": 7, f"{2:016x}": 4}}
    merged = report(logs.checked(provisional(1, 10), provisional(2, 20), repeats,
                                 record("withdrawn", 1, withdraws=1)))
    assert [(each["site"]["line"], each["count"]) for each in merged["findings"]] == [(20, 5)]


def test_endings_and_unchecked_logs_reach_the_merged_report(tmp_path):
    (tmp_path / "timeout").mkdir()
    timed_out(tmp_path / "timeout", MIRROR, "right", "hangs")
    for ending in ("0", "7", "killed"):
        texgenlint("run", "--log", tmp_path / f"{ending}.jsonl", MIRROR, "right", ending)
    texgenlint("run", "--log", tmp_path / "no-gl.jsonl", "true")
    texgenlint("run", "--log", tmp_path / "typo.jsonl", "no-such-program")
    merged = report(tmp_path)
    assert {each["log"].removeprefix(f"{tmp_path}/"):
            (each.get("status"), each.get("signal"), "timeout" in each, each["failed"])
            for each in merged["programs"]} == {
        "0.jsonl": (0, None, False, False), "7.jsonl": (7, None, False, True),
        "killed.jsonl": (None, 9, False, True), "no-gl.jsonl": (0, None, False, False),
        "typo.jsonl": (127, None, False, True),
        "timeout/texgenlint.jsonl": (None, None, True, False)}
    assert merged["unchecked_logs"] == [f"{tmp_path}/no-gl.jsonl", f"{tmp_path}/typo.jsonl"]
    done = texgenlint("report", tmp_path)
    assert done.returncode == 0
    assert f"{tmp_path}/no-gl.jsonl checked nothing" in done.stdout
    assert "/7.jsonl): the program exited with status 7" in done.stdout
    junit = ElementTree.fromstring(texgenlint("report", "--format", "junit", tmp_path).stdout)
    assert sorted(each.get("message") for each in junit.iter("error")) == [
        "the program exited with status 127", "the program exited with status 7",
        "the program was killed by signal 9 (Killed)"]
    assert [each.get("name") for each in junit.iterfind(".//testcase[skipped]")] == merged[
        "unchecked_logs"]


def test_a_program_that_was_killed_has_fixed_nothing(samples, tmp_path):
    log = check(tmp_path, MIRROR, "right", "killed").log
    assert report("--baseline", samples / "baseline.json", log)["fixed"] == []


@pytest.mark.parametrize("scenario, visible, checked, idle, words", [
    ("idle-and-right", 3, 3, 4,
     "reach the picture in 3 draws (3 recomputed); in 4 draws they are on an idle unit"),
    ("idle", 0, 0, 4, "no generated coordinate reached the picture"),
    ("no-draw", 0, 0, 0, f"no draw was seen in the context of {MIRROR}"),
    ("spare-context", 3, 3, 0, f"no draw was seen in 1 of the 2 contexts of {MIRROR}")])
def test_min_draws_counts_what_reaches_the_picture(scenario, visible, checked, idle, words,
                                                   tmp_path):
    done = check(tmp_path, MIRROR, scenario, flags=["--min-draws", checked + 1])
    assert [done.stats[f"{name}_draws"] for name in ("visible", "checked", "idle")] == [
        visible, checked, idle]
    assert words in done.stderr
    assert done.status == 3 and f"--min-draws asks for {checked + 1} draw" in done.stderr
    assert report("--min-draws", checked, done.log)["status"] == 0
    junit = texgenlint("report", "--min-draws", checked + 1, "--format", "junit", done.log)
    assert junit.returncode == 3
    assert "--min-draws" in ElementTree.fromstring(junit.stdout).find(".//error").get("message")


@pytest.mark.parametrize("value", ["-1", "1.5", "many", ""])
def test_min_draws_takes_a_whole_number(value, logs):
    done = texgenlint("report", "--min-draws", value, logs.checked())
    assert done.returncode == 2 and "a whole number" in done.stderr


def test_verify_that_compared_nothing_says_why(tmp_path):
    done = check(tmp_path, MIRROR, "compiling", flags=["--verify"])
    merged = report(done.log)
    assert (done.status, merged["status"]) == (3, 3)
    assert merged["unchecked"] in done.stderr and "[verify-compiling]" in merged["unchecked"]
    assert "no desktop GL or ES 1 context" not in done.stderr

    (tmp_path / "other").mkdir()
    assert check(tmp_path / "other", MIRROR, "right", flags=["--verify"]).status == 0
    merged = report(tmp_path)
    (notice,) = merged["notices"]
    assert merged["status"] == 0 and f"({done.log}), --verify compared no vertex" in notice


def test_verify_with_nothing_to_compare_passes(tmp_path):
    assert check(tmp_path, MIRROR, "no-draw", flags=["--verify"]).status == 0
