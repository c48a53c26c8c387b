"""`run`: the log, and what becomes of the status when the log fails."""

import json
import os
import resource
import signal
from pathlib import Path

import pytest
from harness import TEXGENLINT, program, records, report, texgenlint

SUBJECT = program("cli_subject")
LOG = Path("texgenlint.jsonl")


def shell(script, *flags, **options):
    return texgenlint("run", *flags, "sh", "-c", script, SUBJECT, TEXGENLINT, **options)


def test_the_log_starts_afresh():
    assert texgenlint("run", SUBJECT, "wrong").returncode == 1
    assert texgenlint("run", "true").returncode == 3
    start, _ = records(LOG)
    assert (start["type"], start["format"], start["program"]) == ("start", 1, "true")


def test_a_program_name_that_is_not_utf8_leaves_valid_json():
    name = os.fsdecode(b"./caf\xe9")
    os.symlink("/bin/true", name)
    texgenlint("run", name)
    assert records(LOG)[0]["program"] == "./caf\ufffd"


def test_the_whole_tree_appends_wherever_it_goes():
    assert shell('"$0" wrong & cd /; "$0" wrong; wait').returncode == 1
    assert [each["count"] for each in report(LOG)["findings"]] == [2]


def test_the_log_keeps_its_lines_without_the_binary():
    shell('cp "$0" copy; ./copy wrong')
    os.remove("copy")
    assert report(LOG)["findings"][0]["site"]["file"].endswith("subject.c")


def test_a_file_for_each_process():
    assert shell('"$0" wrong; "$0" other-wrong', "--log", "100%%-%p.jsonl").returncode == 1
    logs = list(Path().iterdir())
    assert {log.name for log in logs} == {
        f"100%-{records(log, 'finding')[0]['pid']}.jsonl" for log in logs}
    assert len(logs) == 2


def test_files_of_an_earlier_run_stay_and_do_not_count():
    assert texgenlint("run", "--log", "%p.jsonl", SUBJECT, "wrong").returncode == 1
    assert texgenlint("run", "--log", "%p.jsonl", SUBJECT, "clean").returncode == 0
    assert texgenlint("run", "--log", "%p.jsonl", "true").returncode == 3
    assert len(report(".")["findings"]) == 1


def test_files_of_a_simultaneous_run_do_not_count():
    done = shell('"$1" run --log %p.jsonl "$0" wrong; "$0" clean', "--log", "%p.jsonl")
    assert done.returncode == 0
    assert len(report(".")["findings"]) == 1


def test_two_runs_cannot_share_one_file():
    done = shell('"$0" wrong; "$1" run true; echo "inner $?"')
    assert (done.returncode, done.stdout) == (1, "done\ninner 2\n")
    assert "another check is writing" in done.stderr


def test_the_baseline_may_be_the_log():
    assert texgenlint("run", SUBJECT, "wrong").returncode == 1
    assert texgenlint("run", "--baseline", LOG, SUBJECT, "wrong").returncode == 0
    assert texgenlint("run", "--baseline", LOG, SUBJECT, "other-wrong").returncode == 1


def test_suppressions_reach_the_report():
    texgenlint("run", SUBJECT, "wrong")
    texgenlint("report", "--format", "suppress", "--output", "accepted", LOG)
    assert texgenlint("run", "--suppress", "accepted", SUBJECT, "wrong").returncode == 0


@pytest.mark.parametrize("option", ["--suppress", "--baseline"])
def test_a_bad_input_leaves_the_log_and_starts_nothing(option):
    LOG.write_text("earlier")
    done = texgenlint("run", option, "absent", "echo", "started")
    assert (done.returncode, done.stdout) == (2, "")
    assert "absent" in done.stderr
    assert LOG.read_text() == "earlier"


@pytest.mark.parametrize("name, flags", [("main.c", []), ("a.log", ["--suppress", "./a.log"])])
def test_a_file_that_is_no_log_is_not_overwritten(name, flags):
    Path(name).write_text("# precious\n")
    done = texgenlint("run", "--log", name, *flags, "true")
    assert done.returncode == 2
    assert "will not overwrite" in done.stderr
    assert Path(name).read_text() == "# precious\n"


def test_an_earlier_log_may_have_any_name():
    assert [texgenlint("run", "--log", "out", "true").returncode for _ in range(2)] == [3, 3]


@pytest.mark.parametrize("log", ["absent/a.jsonl", "."])
def test_a_log_that_cannot_be_opened(log):
    done = texgenlint("run", "--log", log, SUBJECT, "clean")
    assert done.returncode == 2
    assert "cannot write the log" in done.stderr


def test_a_log_may_go_to_a_pipe_or_nowhere():
    done = shell('"$0" wrong >/dev/null', "--log", "/dev/stdout")
    assert done.returncode == 1
    assert {"finding", "symbol"} <= {json.loads(line)["type"] for line in done.stdout.splitlines()}
    assert texgenlint("run", "--log", "/dev/null", SUBJECT, "wrong").returncode == 1
    assert texgenlint("run", "--log", "/dev/null", SUBJECT, "clean").returncode == 0


def test_on_a_full_disk_the_program_goes_on_and_is_not_clean():
    done = texgenlint("run", "--log", "/dev/full", SUBJECT, "clean")
    assert (done.returncode, done.stdout) == (2, "done\n")
    assert "No space left" in done.stderr


def test_a_record_that_the_shim_lost_is_never_clean():
    def ignore_size_limit():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)

    # The second process may not make the log any longer, while the command still may.
    done = shell('"$0" clean; head -c 2000000 /dev/zero | tr "\\0" "\\n" >> texgenlint.jsonl; '
                 'prlimit --fsize=1000000 "$0" wrong', preexec_fn=ignore_size_limit)
    assert (done.returncode, done.stdout) == (2, "done\ndone\n")
    assert "could not write all its records" in done.stderr
    assert texgenlint("report", LOG).returncode == 2


def test_a_log_that_nobody_can_write_is_never_clean():
    done = texgenlint("run", "true", preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE,
                                                                           (0, 0)))
    assert done.returncode == 2
    assert "cannot write the log" in done.stderr


@pytest.mark.parametrize("damage", ["rm texgenlint.jsonl", ": > texgenlint.jsonl",
                                    'rm texgenlint.jsonl; "$0" clean'])
def test_a_log_that_the_program_destroys_is_never_clean(damage):
    done = shell(f'"$0" clean; {damage}')
    assert done.returncode == 2
    assert "deleted or overwritten" in done.stderr
