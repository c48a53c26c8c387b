"""Whatever befalls a log, it gives all its findings or status 2."""

import gzip
import json
import xml.etree.ElementTree as ElementTree

import pytest
from harness import SHIM, check, execute, program, records, report, texgenlint

MIRROR = program("report_mirror")
RULES = ["mode-not-allowed", "never-enabled", "zero-q"]
CONSOLE_LINE = 16000


@pytest.fixture(scope="module")
def logged(tmp_path_factory):
    """The lines of one program's log, by how it was made."""
    def preloaded(ending):
        log = tmp_path_factory.mktemp("preloaded") / "log"
        execute(MIRROR, "wrong", ending, env={"LD_PRELOAD": SHIM, "TEXGENLINT_LOG": log})
        return log

    logs = {"run": check(tmp_path_factory.mktemp("run"), MIRROR, "wrong").log,
            "preloaded": preloaded("0"), "preloaded and killed": preloaded("killed")}
    return {name: log.read_text().splitlines(keepends=True) for name, log in logs.items()}


@pytest.fixture
def written(tmp_path):
    def write(lines, name="log.jsonl"):
        (tmp_path / name).write_text("".join(lines))
        return tmp_path / name
    return write


def rules(merged):
    return sorted(each["rule"] for each in merged["findings"])


def kind(line):
    return json.loads(line)["type"]


def without(lines, text):
    return [line for line in lines if text not in line]


@pytest.mark.slow
@pytest.mark.parametrize("way", ["run", "preloaded", "preloaded and killed"])
def test_any_missing_line_or_tail(way, logged, written):
    lines = logged[way]
    assert rules(report(written(lines))) == RULES
    for index, line in enumerate(lines[1:], 1):
        merged = report(written(lines[:index] + lines[index + 1:]))
        if kind(line) == "finding":
            assert merged["status"] == 2, line
        elif kind(line) in ("summary", "sample", "symbol", "end", "start"):
            assert (merged["status"], rules(merged)) == (1, RULES), line
        merged = report(written(lines[:index]))
        if "finding" in map(kind, lines[index:]):
            assert merged["status"] == 2, line
        assert merged["status"] == 2 or rules(merged) == RULES, line


def test_summaries_alone_show_a_missing_finding(logged, written):
    final = [json.loads(line) for line in logged["run"] if kind(line) == "summary"][-1]
    assert (final["final"], final["written"]["finding"]) == (True, 3)
    lines = without(without(logged["run"], '"type":"start"'), '"never-enabled"')
    merged = report(written(lines))
    assert merged["status"] == 2
    assert merged["notices"][0].endswith("lacks 1 of the 3 finding records written to it")


def test_a_cut_last_line_that_is_no_finding_is_a_notice(logged, written):
    *lines, last = logged["preloaded"]
    merged = report(written(lines + [last[:60]]))
    assert (merged["status"], rules(merged), merged["damaged_records"]) == (1, RULES, 1)


def test_a_log_in_two_files_is_whole(logged, written):
    lines = logged["run"]
    merged = report(written(lines[:9], "a"), written(lines[9:], "b"))
    assert (merged["status"], rules(merged)) == (1, RULES)


def test_every_format_tells_of_cut_lines(logged, written):
    log = written(line[:-1][:400] + "\n" for line in logged["run"])
    done = {form: texgenlint("report", "--fail-on", "never", "--format", form, log)
            for form in ("text", "json", "sarif", "junit", "html", "suppress")}
    assert {each.returncode for each in done.values()} == {2}
    assert "the check is incomplete" in done["text"].stdout
    assert json.loads(done["json"].stdout)["status"] == 2
    (invocation,) = json.loads(done["sarif"].stdout)["runs"][0]["invocations"]
    assert invocation["executionSuccessful"] is False
    assert ElementTree.fromstring(done["junit"].stdout).find("testsuite").get("errors") == "1"


def test_records_are_short_and_the_report_has_the_whole_picture(logged, written):
    assert max(len(line.encode()) for line in logged["run"]) < CONSOLE_LINE
    log = written(logged["run"])
    (record,) = [each for each in records(log, "finding") if each["rule"] == "zero-q"]
    assert record["state"]["coords"][3]["enabled"] and "sample" not in record
    (finding,) = [each for each in report(log)["findings"] if each["rule"] == "zero-q"]
    sample = finding["sample"]
    assert list(sample) == ["total", "shape", "object", "final"]
    assert [vertex[0] for vertex in sample["object"]] == [-1 - i for i in range(768)]
    assert [vertex[0] for vertex in sample["final"]] == [-1 - i for i in range(768)]


def test_split_lines_cost_the_picture_and_not_the_finding(logged, written):
    lines = [line[at:at + 5000].rstrip("\n") + "\n"
             for line in logged["run"] for at in range(0, len(line), 5000)]
    merged = report(written(lines))
    assert (merged["status"], rules(merged)) == (1, RULES)
    assert not any("sample" in each for each in merged["findings"])
    assert any("the picture of a zero-q finding" in each for each in merged["notices"])


def test_any_lost_gzip_tail(logged, tmp_path):
    packed, cut = gzip.compress("".join(logged["run"]).encode()), tmp_path / "cut.gz"
    for size in range(5, len(packed), len(packed) // 12):
        cut.write_bytes(packed[:size])
        done = texgenlint("report", "--fail-on", "never", cut)
        assert done.returncode == 2 and "cut short" in done.stdout + done.stderr, size


def test_nothing_is_fixed_when_either_side_is_incomplete(logged, written, tmp_path):
    whole, mended = written(logged["run"], "whole"), check(tmp_path, MIRROR, "right").log
    lacking = written(without(logged["run"], '"zero-q"'), "lacking")
    stored = written(json.dumps(report(lacking)), "stored.json")
    assert len(report("--baseline", whole, mended)["fixed"]) == 3
    for baseline, log, status, doubt in [
            (whole, lacking, 2, "check"), (lacking, mended, 0, "baseline"),
            (stored, mended, 0, "baseline")]:
        merged = report("--baseline", baseline, log)
        assert (merged["fixed"], merged["status"]) == ([], status)
        assert merged["notices"][-1].endswith(f"proves nothing: the {doubt} is incomplete")
