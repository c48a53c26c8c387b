"""Absurd requests take bounded time and memory, and what was left out is counted and said."""

import pytest
from harness import program, records
from tests.hosts.common.comparison import (also_verifying, compare, complaints, preload,
                                           read_later, rules_of_program)

pytestmark = pytest.mark.every_case
HOST = program("host_excess")


@also_verifying
@pytest.mark.parametrize("scenario, recomputed, skipped", [
    ("huge-counts", 0, {"vertex-cap": 2, "out-of-range": 2, "invalid-draw": 1}),
    ("wild-indices", 0, {"out-of-range": 5}),
    ("wild-indices-in-list", 0, {"out-of-range": 5}),
    ("list-calls-itself", 4 * 64, {}),  # GL_MAX_LIST_NESTING is at least 64
    ("huge-buffer", 3, {"geometry-cap": 1}),
    ("threads-come-and-go", 12, {})])
def test_what_cannot_be_followed_is_skipped(tmp_path, flags, scenario, recomputed, skipped):
    checked = compare(tmp_path, HOST, scenario, flags=flags)
    assert (rules_of_program(checked), checked.stats["vertices_recomputed"]) == ([], recomputed)
    assert skipped.items() <= checked.stats["skipped"].items()
    assert all(reason in checked.stderr for reason in skipped)


@also_verifying
def test_a_list_that_never_ends_is_given_up_and_is_not_clean(tmp_path, flags):
    checked = compare(tmp_path, HOST, "list-calls-itself-twice", flags=flags)
    # The idle driver answers few of --verify's queries.
    skipped = {**checked.stats["skipped"], "verify-no-answer": 0}
    assert (checked.status, skipped) == (2, {"list-work-cap": 1, "verify-no-answer": 0})


def test_the_cap_on_findings(tmp_path):
    checked = read_later(tmp_path, preload(tmp_path, HOST, "many-findings"))
    kept = len(records(checked.log, "finding"))
    assert 4096 - len(records(checked.log, "withdrawn")) <= kept <= 4096
    assert sum(each["count"] for each in checked.findings) == 2 * kept
    assert (checked.status, checked.stats["skipped"]) == (2, {"finding-cap": 2 * (4104 - kept)})
    (complaint,) = complaints(checked.stderr)
    assert "cap of 4096 distinct findings" in complaint
