"""When a record is lost: one message, the program goes on, and the log never reads as clean."""

import os

import pytest
from harness import execute, program, records, texgenlint
from tests.hosts.common.comparison import STEADY, also_verifying, compare, complaints, preload

HOST = program("host_hindrance")
HINDRANCES = [("disk-fills-within-a-line", "File too large"),
              ("no-byte-may-be-written", "File too large"),
              ("child-cannot-write", "File too large"),
              ("descriptors-run-out-for-a-while", "Too many open files"),
              ("descriptors-run-out", "Too many open files")]


def status_later(folder):
    return texgenlint("report", folder / "texgenlint.jsonl").returncode


@also_verifying
@pytest.mark.parametrize("scenario, cause", HINDRANCES)
def test_under_the_command(tmp_path, flags, scenario, cause):
    checked = compare(tmp_path, HOST, scenario, flags=flags)
    assert checked.stdout.endswith("went on\n") and checked.stderr.count(cause) == 1
    assert (checked.status, status_later(tmp_path)) == (2, 2)


@pytest.mark.parametrize("scenario, cause", HINDRANCES)
def test_under_plain_preload(tmp_path, scenario, cause):
    done = preload(tmp_path, HOST, scenario)
    (complaint,) = complaints(done.stderr)
    assert cause in complaint and "texgenlint.jsonl" in complaint
    assert (done.returncode, status_later(tmp_path)) == (0, 2)
    assert records(tmp_path / "texgenlint.jsonl", "context"), "and every line is whole"


def test_a_log_that_is_emptied_meanwhile(tmp_path):
    done = preload(tmp_path, HOST, "log-is-emptied-too")
    assert (done.returncode, len(complaints(done.stderr)), status_later(tmp_path)) == (0, 1, 2)


def test_the_message_stays_out_of_a_file_that_took_the_place_of_stderr(tmp_path):
    done = preload(tmp_path, HOST, "stderr-is-replaced-too")
    assert (done.returncode, (tmp_path / "own").read_text(), status_later(tmp_path)) == (0, "", 2)


@also_verifying
@pytest.mark.parametrize("log, cause", [
    ("/dev/full", "No space left"), ("missing/log", "No such file"), (".", "Is a directory"),
    ("unread-fifo", "No such device")])
def test_a_log_that_can_never_be_written(tmp_path, flags, log, cause):
    os.mkfifo(tmp_path / "unread-fifo")
    command = program("host_lifetime"), "returns"
    done = preload(tmp_path, *command, flags=flags, env={"TEXGENLINT_LOG": log})
    (complaint,) = complaints(done.stderr)
    assert cause in complaint
    assert (done.returncode, done.stdout) == (0, execute(*command, env=STEADY).stdout)
