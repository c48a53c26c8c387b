"""The shim reads no memory that the driver leaves alone."""

import pytest
from harness import program
from tests.hosts.common.comparison import compare


@pytest.mark.parametrize("flags", [["--trace-calls", "--dump-coords"], ["--verify"]],
                         ids=["logging", "verify"])
@pytest.mark.parametrize("scenario, rules, recomputed, skipped", [
    ("mode", [], 3, {}), ("list", [], 3, {}), ("bad-pname", ["invalid-pname"], 3, {}),
    ("vertices", [], 3, {}), ("indices", [], 3, {}), ("disabled-arrays", [], 3, {}),
    ("unused-arrays", [], 3, {}), ("replaced-array", ["zero-q"], 3, {}),
    ("arrays-of-an-untextured-unit", [], 0, {"unreadable-array": 1}),
    ("arrays-of-an-incomplete-texture", [], 0, {"unreadable-array": 1}),
    ("freed-under-an-incomplete-texture", ["incomplete-texture"] * 2, 3, {"unreadable-array": 1}),
    ("freed-under-a-shader", [], 3, {"unreadable-array": 1}),
    ("buffer-end", [], 3, {"out-of-range": 1})])
def test_a_guard_page_is_not_touched(tmp_path, flags, scenario, rules, recomputed, skipped):
    checked = compare(tmp_path, program("host_guarded"), scenario, flags=flags)
    assert (checked.rules, checked.stats["vertices_recomputed"]) == (rules, recomputed)
    assert skipped.items() <= checked.stats["skipped"].items()
