"""However a process splits, moves or ends, no finding is lost and no line is torn."""

import signal
from pathlib import Path

import pytest
from harness import program, records, report
from tests.hosts.common.comparison import (also_verifying, compare, mistakes, place, places,
                                           preload, read_later)

HOST = program("host_lifetime")
# llvmpipe's threads do not follow a fork.
ONE_THREAD = {"LP_NUM_THREADS": 0}


@also_verifying
@pytest.mark.parametrize("scenario, own_status, times", [
    ("forks", 0, 321), ("forks-idly", 0, 21), ("forks-and-exits-at-once", 0, 2), ("execs", 0, 2),
    ("exits-at-once", 7, 1), ("aborts", -signal.SIGABRT, 1), ("killed", -signal.SIGKILL, 1)])
def test_everything_is_counted_once(tmp_path, flags, scenario, own_status, times):
    checked = compare(tmp_path, HOST, scenario, flags=flags, own_status=own_status, env=ONE_THREAD)
    assert (mistakes(checked), checked.stats["draws"]) == (times, times)
    assert checked.status != 0


def test_children_that_write_at_once_tear_no_line(tmp_path):
    checked = compare(tmp_path, HOST, "forks", flags=["--dump-coords", "--trace-calls"],
                      env=ONE_THREAD)
    assert len(records(checked.log, "coords")) == 321


def test_a_childs_own_log_states_what_its_parent_found_first(tmp_path):
    preload(tmp_path, HOST, "forks", env={"TEXGENLINT_LOG": "%p.jsonl", **ONE_THREAD})
    counts = [sum(each["count"] for each in report(log)["findings"]) for log in tmp_path.iterdir()]
    assert sorted(counts) == [21] + [50] * 6


@also_verifying
def test_the_finding_is_on_disk_before_the_driver_crashes(tmp_path, flags):
    checked = compare(tmp_path, HOST, "crashes-in-the-driver", flags=flags,
                      own_status=-signal.SIGSEGV)
    assert place("null-params", Path(__file__).with_name("lifetime.c"),
                 "/* crashes */") in places(checked)


def test_a_killed_programs_counts_are_at_most_a_second_old(tmp_path):
    checked = read_later(tmp_path, preload(tmp_path, HOST, "killed-later"))
    old = int(checked.stderr)
    assert old > 100
    assert old <= checked.stats["draws"] <= 251 and old <= mistakes(checked) <= 251


@also_verifying
def test_the_log_and_the_lines_survive_a_change_of_folder(tmp_path, flags):
    (tmp_path / "elsewhere").mkdir()
    (tmp_path / "host").symlink_to(HOST)
    checked = read_later(tmp_path, preload(tmp_path, "./host", "moves", flags=flags))
    assert (mistakes(checked), list((tmp_path / "elsewhere").iterdir())) == (2, [])


def own_files(folder):
    return [path.read_text() for path in folder.glob("own-*")]


@also_verifying
def test_descriptors_that_the_program_took_over_stay_its_own(tmp_path, flags):
    checked = compare(tmp_path, HOST, "reuses-descriptors", flags=flags)
    assert (mistakes(checked), own_files(tmp_path)) == (3, [""] * 40)


@also_verifying
def test_a_librarys_constructor_and_destructor_are_checked(tmp_path, flags):
    checked = compare(tmp_path, program("host_of_a_library"), flags=flags)
    assert mistakes(checked) == 4
