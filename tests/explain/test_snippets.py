"""The manual's snippets, compiled and checked: a wrong one fires its rule, a right one does not."""

import re

import pytest

from harness import ROOT, check, program

PAGE = (ROOT / "docs" / "rules.md").read_text()
RULES = re.findall(r"^## (?!driver-|.*-changed)(.+)", PAGE, re.M)


def check_snippet(folder, name):
    # Without its compiler, llvmpipe offers no context new enough to have a profile.
    env = {"DRAW_USE_LLVM": None} if name.endswith("no-fixed-function") else {}
    return check(folder, program("snippets"), name, env=env)


@pytest.mark.parametrize("rule", RULES)
def test_the_wrong_snippet_fires_its_rule(tmp_path, rule):
    checked = check_snippet(tmp_path, f"wrong/{rule}")
    assert rule in [finding["rule"] for finding in checked.findings]
    assert set(checked.rules) <= {rule}


@pytest.mark.parametrize("rule", RULES)
def test_the_right_snippet_is_clean(tmp_path, rule):
    checked = check_snippet(tmp_path, f"right/{rule}")
    assert checked.status == 0
    # A snippet of one or two calls stops short of enabling anything.
    assert {finding["rule"] for finding in checked.findings} <= {"never-enabled"} - {rule}
