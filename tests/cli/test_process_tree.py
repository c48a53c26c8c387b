"""`run`: timeouts, signals and children that outlive the program."""

import os
import signal
import subprocess
import time
from pathlib import Path

import pytest
from harness import TEXGENLINT, execute, program, texgenlint

SUBJECT = program("cli_subject")
# Children that resist in every way, each of which prints its id, and then the subject.
STUBBORN = """
    (trap '' INT TERM HUP; setsid sleep 600 & echo $!)
    sleep 600 & echo $!; kill -STOP $!
    exec "$0" endless
"""


def is_running(process):
    try:
        return Path(f"/proc/{process}/stat").read_text().rpartition(") ")[2][0] != "Z"
    except (FileNotFoundError, ProcessLookupError):
        return False


def ids_in(text):
    return [int(word) for word in text.split() if word.isdigit()]


def start(script, *words, **options):
    """Starts a check, and returns it with what the script printed until it was ready."""
    def default_signals():
        for number in (signal.SIGINT, signal.SIGHUP):
            signal.signal(number, signal.SIG_DFL)

    command = subprocess.Popen(
        [*words, TEXGENLINT, "run", "sh", "-c", script, SUBJECT], stdout=subprocess.PIPE,
        text=True, start_new_session=True, preexec_fn=default_signals,
        **{"stderr": subprocess.PIPE, **options})
    printed = ""
    while "ready" not in printed:
        line = command.stdout.readline()
        assert line, "the program ended before it was ready"
        printed += line
    return command, printed


def test_findings_show_while_the_program_runs():
    command, _ = start('exec "$0" endless')
    assert "[mode-not-allowed]" in command.stderr.readline()
    assert command.poll() is None
    command.terminate()
    command.communicate(timeout=60)


@pytest.mark.parametrize("number, send", [
    (signal.SIGINT, os.killpg), (signal.SIGINT, os.kill), (signal.SIGTERM, os.kill),
    (signal.SIGHUP, os.kill)])
def test_a_signal_ends_the_tree_and_still_gives_the_report(number, send):
    command, printed = start(STUBBORN)
    send(command.pid, number)
    _, errors = command.communicate(timeout=60)
    assert command.returncode == 128 + number
    assert "interrupted" in errors and "1 error" in errors
    assert [is_running(each) for each in ids_in(printed)] == [False] * 3


def test_a_timeout_ends_the_tree_and_is_no_failure():
    done = texgenlint("run", "--timeout", "4", "--fail-on", "never", "sh", "-c", STUBBORN, SUBJECT)
    assert done.returncode == 0
    assert "--timeout" in done.stderr and "[mode-not-allowed]" in done.stderr
    assert [is_running(each) for each in ids_in(done.stdout)] == [False] * 3


def test_a_timeout_lets_the_program_tidy_up_and_ignores_its_status():
    script = "trap 'echo tidied; exit 9' TERM; sleep 600 & wait"
    done = texgenlint("run", "--timeout", "1.5", "sh", "-c", script)
    assert (done.returncode, done.stdout) == (3, "tidied\n")


def test_a_failure_before_the_timeout_is_kept():
    assert texgenlint("run", "--timeout", "600", "sh", "-c", "exit 7").returncode == 7
    assert texgenlint("run", "--timeout", "2", "sh", "-c", "sleep 600 & exit 7").returncode == 7


def test_other_signals_are_passed_on_and_ignored_ones_stay_ignored():
    command, _ = start("trap 'kill $!; exit 9' USR1; sleep 600 & echo ready; wait", "nohup")
    command.send_signal(signal.SIGHUP)
    command.send_signal(signal.SIGUSR1)
    _, errors = command.communicate(timeout=60)
    assert command.returncode == 9
    assert "interrupted" not in errors


def test_the_program_does_not_outlive_a_killed_command():
    command, printed = start('exec "$0" endless')
    command.kill()
    command.communicate(timeout=60)  # the pipes close when the program ends
    time.sleep(0.5)
    assert not is_running(*ids_in(printed))


def test_a_reader_that_goes_away_does_not_stop_the_check():
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run([TEXGENLINT, "run", SUBJECT, "wrong"], stderr=writer, timeout=60)
    os.close(writer)
    assert done.returncode == 1


def test_a_program_that_a_launcher_leaves_behind_is_checked():
    done = texgenlint("run", "sh", "-c", '(sleep 1; setsid "$0" wrong) &', SUBJECT)
    assert (done.returncode, done.stdout) == (1, "done\n")


def test_a_leftover_that_uses_gl_is_awaited_and_a_daemon_is_not():
    waiting, printed = start('"$0" endless &')
    done = texgenlint("run", "--log", "other.jsonl", "sh", "-c",
                      '"$0" clean; sleep 600 >/dev/null 2>&1 & echo $!', SUBJECT)
    (daemon,) = ids_in(done.stdout)
    assert is_running(daemon)
    os.kill(daemon, signal.SIGKILL)
    assert done.returncode == 0
    assert "sleep outlived the program" in done.stderr

    assert waiting.poll() is None
    os.kill(*ids_in(printed), signal.SIGKILL)
    assert "waiting for cli_subject" in waiting.communicate(timeout=60)[1]
    assert waiting.returncode == 1


def test_a_child_from_before_the_run_is_left_alone():
    script = 'sleep 600 >/dev/null 2>&1 & echo $!; exec "$0" run --timeout 0.2 sleep 600'
    done = execute("sh", "-c", script, TEXGENLINT)
    (stranger,) = ids_in(done.stdout)
    assert is_running(stranger)
    os.kill(stranger, signal.SIGKILL)
    assert done.returncode == 3
