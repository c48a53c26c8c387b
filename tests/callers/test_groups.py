"""One mistake reads as one."""

import re
from pathlib import Path

import pytest
from harness import check, line_of, program, report, texgenlint

SOURCE = Path(__file__).parent / "cascades.c"


def play(folder, scenario):
    return check(folder, program("callers_cascades"), scenario)


def headings(text):
    return [int(line) for line in re.findall(r"^\S+:(\d+): error: ", text, re.MULTILINE)]


@pytest.mark.parametrize("scenario, marker, followers", [
    ("forgotten-end", "first after", ["glBindTexture", "glPushMatrix", "glBegin", "glPopMatrix"]),
    ("wrong-primitive", "no primitive", ["glEnd"]), ("too-deep", "one too many", ["glPopMatrix"])])
def test_errors_that_follow_are_folded(scenario, marker, followers, tmp_path):
    checked = play(tmp_path, scenario)
    first, *rest = checked.findings
    assert [(each["call"], each["follows"], each["shown_under"]) for each in rest] == [
        (call, first["fingerprint"], first["fingerprint"]) for call in followers]
    for text in (checked.stderr, texgenlint("report", checked.log).stdout):
        assert headings(text) == [line_of(SOURCE, marker)]
        assert text.count("leads to ") == len(followers)
        assert f"1 error, 0 warnings, 0 notes ({len(followers) + 1} findings in all)" in text


def test_unrelated_errors_stay_apart(tmp_path):
    checked = play(tmp_path, "unrelated")
    assert len(headings(checked.stderr)) == len(checked.findings) == 5
    assert not any("follows" in each or "shown_under" in each for each in checked.findings)


def test_callers_of_one_line_are_shown_under_it(tmp_path):
    checked = play(tmp_path, "many-callers")
    assert len(checked.findings) == 3
    for text in (checked.stderr, texgenlint("report", checked.log).stdout):
        assert headings(text) == [line_of(SOURCE, "in the helper")]
        assert f":{line_of(SOURCE, 'second caller')} in many_callers, in frame 0 only (3 " in text
        assert f":{line_of(SOURCE, 'third caller')} in many_callers: GL_SPHERE_MAP cannot " \
            "generate Q" in text


def test_accepted_finding_hides_no_other(tmp_path):
    checked = play(tmp_path, "wrong-primitive")
    (tmp_path / "supp").write_text("* call=glBegin\n")
    merged = report("--suppress", tmp_path / "supp", checked.log)
    assert [(each["call"], "shown_under" in each) for each in merged["findings"]] == [
        ("glEnd", False)]
    earlier = [line for line in checked.log.read_text().splitlines(True) if '"follows"' not in line]
    (tmp_path / "earlier").write_text("".join(earlier))
    done = texgenlint("report", "--baseline", tmp_path / "earlier", checked.log)
    assert (done.returncode, headings(done.stdout)) == (1, [line_of(SOURCE, "no primitive") + 1])
