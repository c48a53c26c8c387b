"""Every rule fires where a scene expects it, and nowhere else."""

import itertools
import linecache
import re
import signal

import pytest
from harness import texgenlint

pytestmark = pytest.mark.every_case
GL_ERRORS = {"GL_INVALID_ENUM": 0x500, "GL_INVALID_VALUE": 0x501, "GL_INVALID_OPERATION": 0x502,
             "GL_STACK_OVERFLOW": 0x503, "GL_STACK_UNDERFLOW": 0x504}


def source_of(site):
    return linecache.getline(site["file"], site["line"])


def assert_as_expected(finding, expected):
    assert finding["count"] == int(expected.one("count", 1))
    assert finding.get("gl_error") == expected.one("error")
    if expected.one("unit"):
        assert finding["unit"] == int(expected.one("unit"))
    assert ("glCallList" if "list" in finding else finding["call"]) in source_of(finding["site"])
    for text in expected.options.get("says", []):
        assert text in finding["message"]
    for text in expected.options.get("hint", []):
        assert text in finding["hint"]

    related = [(each["message"], source_of(each["site"])) for each in finding.get("related", [])]
    wanted = [text.split("@") for text in expected.options.get("related", [])]
    for text in expected.options.get("lacks", []):
        assert text not in finding["hint"] + str(related)
    if "list" in finding:
        wanted.append([f"compiled into display list {finding['list']}", finding["call"]])
    for text, call in wanted:
        assert any(text in message and call in line for message, line in related), related


def test_findings_are_those_expected(play, scene, source):
    findings = sorted(play(scene, source).findings, key=lambda each: each["line"])
    assert [(each["rule"], each["line"]) for each in findings] == [
        (each.rule, each.line) for each in scene.expected], [each["message"] for each in findings]
    for finding, expected in zip(findings, scene.expected):
        assert_as_expected(finding, expected)


def test_driver_raises_the_same_errors(play, scene, source):
    """GL keeps only the first of several errors, so runs of one error count as one."""
    def runs(errors):
        return [error for error, _ in itertools.groupby(errors)]

    played = play(scene, source)
    errors = [each.one("driver", each.one("error")) for each in scene.expected]
    assert runs(played.gl_errors) == runs(
        GL_ERRORS[error] for error in errors if error not in (None, "GL_NO_ERROR"))
    assert (played.status == 128 + signal.SIGSEGV) == scene.crashes


def test_mended_twin_is_clean(play, mistake, source):
    played = play(mistake, source, "mended")
    assert (played.findings, played.gl_errors, played.status) == ([], [], 0)


def test_sampling_changes_no_finding(play, scene, source):
    def gist(played):
        return sorted((each["rule"], each["line"], each["count"], each["message"])
                      for each in played.findings)

    assert gist(play(scene, source)) == gist(play(scene, source, flags=("--exhaustive",)))


def test_every_rule_has_a_mistake_and_so_a_twin(scenes):
    listed = re.findall(r"^ +([a-z]+(?:-[a-z]+)+) ", texgenlint("explain").stdout, re.MULTILINE)
    expected = {each.rule for scene in scenes for each in scene.expected}
    assert expected == {rule for rule in listed if not re.match("driver-|.*-changed", rule)}
