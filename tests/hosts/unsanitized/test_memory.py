"""Hosts whose allocator fails, or is a sanitizer's."""

import re

import pytest
from harness import program
from tests.hosts.common.comparison import (also_verifying, compare, complaints, mistakes, places,
                                           preload, read_later)

NO_LEAK_CHECK = {"ASAN_OPTIONS": "detect_leaks=0:exitcode=86"}


def starve(folder, flags, first, count):
    (folder / "texgenlint.jsonl").unlink(missing_ok=True)
    done = preload(folder, program("host_scarce"), first, count, flags=flags)
    assert (done.returncode, done.stdout) == (0, "started\nerrno 18\n"), (first, done.stderr)
    return read_later(folder, done)


@pytest.mark.slow
@also_verifying
@pytest.mark.parametrize("count", [1, 10 ** 9], ids=["once", "for-good"])
def test_any_allocation_may_fail(tmp_path, flags, count):
    whole = starve(tmp_path, flags, 0, 0)
    assert {"mode-not-allowed", "zero-q"} <= set(whole.rules)
    incomplete = 0
    for first in range(int(re.search(r"asked (\d+)", whole.stderr)[1])):
        checked = starve(tmp_path, flags, first, count)
        if checked.status == 2:
            incomplete += 1
            assert ["memory" in line for line in complaints(checked.stderr)] == [True], first
        else:
            assert (places(checked), checked.stats) == (places(whole), whole.stats), first
    assert incomplete > 5


def test_the_command_tells_of_it_once(tmp_path):
    checked = compare(tmp_path, program("host_scarce"), 0, 10 ** 9)
    assert (checked.status, checked.stderr.count("memory ran out")) == (2, 1)


@pytest.mark.slow
@also_verifying
@pytest.mark.parametrize("fault", [[], ["fault"]])
def test_address_sanitizer_works_under_the_command(tmp_path, flags, fault):
    checked = compare(tmp_path, program("host_asan"), *fault, flags=flags, env=NO_LEAK_CHECK,
                      own_status=86 if fault else 0)
    assert mistakes(checked) == 1
    assert ("stack-buffer-overflow" in checked.stderr) == bool(fault)


def test_address_sanitizer_works_under_plain_preload(tmp_path):
    done = preload(tmp_path, program("host_asan"), env=NO_LEAK_CHECK)
    assert (done.returncode, done.stderr, mistakes(read_later(tmp_path, done))) == (0, "", 1)


def test_thread_sanitizer_starts_up(tmp_path):
    assert compare(tmp_path, program("host_tsan")).rules == ["mode-not-allowed"]
