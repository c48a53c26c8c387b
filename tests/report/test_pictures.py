"""Pictures are most of a finding's size, and are kept only where they are shown."""

import json
import re

import pytest
from harness import TEXGENLINT, execute, report, texgenlint

COUNT = 600


def sample_of(line):
    """600 of these are more than `report` holds in memory. Text is quicker than numbers."""
    return {"total": 1, "object": [[line, 0, 0, 1]], "shape": f"{line:04}" * 8000}


@pytest.fixture
def log(logs):
    return logs.checked(*(logs.finding(logs.site(line=line), sample=sample_of(line),
                                       state={"texture": line}) for line in range(1, COUNT + 1)))


@pytest.mark.parametrize("folder", ["/tmp", "/no/such/folder"])
def test_json_has_them_all(log, folder):
    done = execute(TEXGENLINT, "report", "--format", "json", log, env={"TMPDIR": folder})
    findings = json.loads(done.stdout)["findings"]
    assert [each["state"]["texture"] for each in findings] == list(range(1, COUNT + 1))
    assert all(each["sample"] == sample_of(each["site"]["line"]) for each in findings)


def test_page_has_the_first_and_says_so(log):
    done = texgenlint("report", "--format", "html", log)
    assert re.findall(r'"state":\{"texture":(\d+)', done.stdout) == [str(n) for n in range(1, 501)]
    assert "the pictures of 500 of 600 findings" in done.stderr


def test_token_in_a_log_is_only_text(logs):
    (finding,) = report(logs.checked(logs.finding(hint="\x010+5", state="\x010+5")))["findings"]
    assert finding["hint"] == finding["state"] == "\x010+5"
