"""In which frames a finding occurred."""

import shutil

import pytest
from harness import check, program, report
from printed import the_finding

BOXES = program("screen_boxes")


def when(finding):
    return [finding[name] for name in ("frame", "last_frame", "frames", "count")]


@pytest.mark.parametrize("scenario, expected, words", [
    ("glitch", [0, 0, 1, 5], "in frame 0 only (5 times)"),
    ("flicker", [1, 99, 50, 100], "in 50 frames from 1 to 99 (100 times)"),
    ("flicker-until-killed", [1, 99, 50, 100], "in 50 frames from 1 to 99 (100 times)"),
    ("unrolled", [0, 4, 3, 6], "in 3 frames from 0 to 4 (6 times)")])
def test_first_last_and_how_many(tmp_path, scenario, expected, words):
    checked = check(tmp_path, BOXES, scenario)
    assert when(the_finding(checked)) == expected
    assert words in checked.stderr


def test_calls_of_one_line_share_an_extent(tmp_path):
    assert the_finding(check(tmp_path, BOXES, "unrolled"))["screen"]["extent"] == [0, 16, 48, 48]


def test_each_process_has_frames_of_its_own(tmp_path):
    first = shutil.move(check(tmp_path, BOXES, "flicker").log, tmp_path / "first.jsonl")
    second = check(tmp_path, BOXES, "flicker").log
    (finding,) = report(first, second)["findings"]
    assert when(finding) == [1, 99, 100, 200]
