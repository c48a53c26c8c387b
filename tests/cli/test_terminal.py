"""`run` on a terminal, and with gdb."""

import os
import pty
import select
import signal
from pathlib import Path

import pytest
from harness import TEXGENLINT, execute, line_of, program, records, texgenlint

SUBJECT = program("cli_subject")
PLACE = f"subject.c:{line_of(Path(__file__).with_name('subject.c'), 'the mistake')}"
BREAKING = (TEXGENLINT, "run", "--break-on", "mode-not-allowed", "--")
GDB = ("gdb", "-q", "-nx", "-iex", "set style enabled off", "-iex", "set pagination off")


class Terminal:
    def __init__(self, *command):
        self.process, self.keys = pty.fork()
        if self.process == 0:
            signal.signal(signal.SIGINT, signal.SIG_DFL)
            os.execve(command[0], command, {**os.environ, "TERM": "dumb"})
        self.unread = ""

    def type(self, text):
        os.write(self.keys, text.encode())

    def expect(self, text):
        while text not in self.unread:
            assert select.select([self.keys], [], [], 60)[0], f"no {text!r} in {self.unread!r}"
            self.unread += os.read(self.keys, 4096).decode(errors="replace")
        self.unread = self.unread.partition(text)[2]

    def status(self):
        status = os.waitstatus_to_exitcode(os.waitpid(self.process, 0)[1])
        os.close(self.keys)
        return status


def test_the_program_reads_the_terminal():
    terminal = Terminal(TEXGENLINT, "run", "sh", "-c", 'read word; echo "got $word"; exit 7')
    terminal.type("this\n")
    terminal.expect("got this")
    assert terminal.status() == 7


def test_ctrl_c_reaches_the_program_once_and_ends_it():
    terminal = Terminal(TEXGENLINT, "run", "sh", "-c",
                        "trap 'echo caught >> heard' INT; echo ready; while :; do sleep 0.1; done")
    terminal.expect("ready")
    terminal.type("\x03")
    terminal.expect("interrupted")
    assert terminal.status() == 130
    assert Path("heard").read_text() == "caught\n"


def test_gdb_under_run_stops_at_the_call_and_survives_ctrl_c():
    terminal = Terminal(*BREAKING, *GDB, "--args", SUBJECT, "wrong")
    terminal.expect("(gdb)")
    terminal.type("\x03")
    terminal.expect("Quit")
    terminal.type("run\n")
    terminal.expect("SIGTRAP")
    terminal.type("shell sleep 1.5\nbacktrace\n")
    terminal.expect("in wrong () at")
    terminal.expect(PLACE)
    terminal.type("continue\n")
    terminal.expect("exited normally")
    terminal.type("quit\n")
    terminal.expect("1 error")
    assert terminal.status() == 1


@pytest.mark.slow
@pytest.mark.parametrize("scenario, stops", [("wrong", True), ("other-wrong", False)])
def test_run_under_gdb_stops_at_the_call_of_that_rule(scenario, stops):
    done = execute(*GDB, "-batch", "-ex", "run", "-ex", "backtrace", "--args", *BREAKING, SUBJECT,
                   scenario)
    assert ("SIGTRAP" in done.stdout, PLACE in done.stdout) == (stops, stops)
    assert len(records("texgenlint.jsonl", "finding")) == 1


def test_a_break_with_no_debugger_says_how_to_get_one():
    done = texgenlint(*BREAKING[1:], SUBJECT, "wrong")
    assert done.returncode == 128 + signal.SIGTRAP
    assert "gdb --args" in done.stderr and "[mode-not-allowed]" in done.stderr
