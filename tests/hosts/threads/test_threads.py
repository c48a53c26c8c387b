"""Many threads lose no count and tear no line. Under ThreadSanitizer, a race ends the host with 66.

Most run on the idle driver: Mesa's locks could hide a race, and Mesa itself crashes in some.
"""

from pathlib import Path

import pytest
from harness import program, records
from tests.hosts.common.comparison import also_verifying, compare

ROUNDS = 6 * 20
SANITIZER = {"TSAN_OPTIONS": f"suppressions={Path(__file__).with_name('driver.supp')}"
                             ":atexit_sleep_ms=0"}


def count(checked, rule):
    return sum(each["count"] for each in checked.findings if each["rule"] == rule)


@pytest.mark.parametrize("flags", [[], ["--verify"], ["--dump-coords", "--trace-calls"],
                                   ["--snapshot", "--frames", "0-"]],
                         ids=["plain", "verify", "logging", "snapshot"])
@pytest.mark.parametrize("host, scenario", [
    ("crowd", "sharing"), ("crowd_idle", "sharing"), ("crowd_idle", "churning"),
    ("crowd_idle", "fighting")])
def test_the_counts_are_exact(tmp_path, flags, host, scenario):
    checked = compare(tmp_path, program(f"host_{host}"), scenario, flags=flags, env=SANITIZER)
    assert (checked.status, count(checked, "mode-not-allowed")) == (1, ROUNDS)
    assert [checked.stats[name] for name in ("frames", "draws", "vertices_recomputed")] == [
        ROUNDS, 4 * ROUNDS, 14 * ROUNDS]
    assert host == "crowd_idle" or checked.rules == ["mode-not-allowed"]
    numbers = sorted(each["draw"] for each in records(checked.log, "coords"))
    assert numbers == list(range(4 * ROUNDS if "--dump-coords" in flags else 0))


@also_verifying
def test_the_process_may_end_while_threads_draw(tmp_path, flags):
    checked = compare(tmp_path, program("host_crowd_idle"), "exiting", flags=flags, env=SANITIZER)
    assert checked.status == 1 and count(checked, "mode-not-allowed") >= 6
    assert records(checked.log, "summary")[-1]["stats"]["frames"] >= 6


@also_verifying
def test_a_child_may_use_gl_though_other_threads_did_at_the_fork(tmp_path, flags):
    checked = compare(tmp_path, program("host_crowd_idle"), "forking", flags=flags, env=SANITIZER)
    assert (checked.status, count(checked, "invalid-mode")) == (1, 20)
