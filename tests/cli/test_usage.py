"""The command line."""

import re
from pathlib import Path

import pytest
from harness import ROOT, TEXGENLINT, execute, texgenlint

pytestmark = pytest.mark.every_case
CHECKING = {"log", "timeout", "exhaustive", "dump-coords", "trace-calls", "frames", "verify",
            "fail-on", "suppress", "baseline"}
PROMISED = {"run": CHECKING | {"break-on"}, "replay": CHECKING,
            "conform": {"baseline", "format", "output"},
            "report": {"fail-on", "suppress", "baseline", "format", "output"}, "explain": set()}


def test_version():
    done = texgenlint("--version")
    assert done.returncode == 0
    assert re.fullmatch(r"texgenlint \d+\.\d+\.\d+\n", done.stdout)


def test_overview_names_every_command():
    done = texgenlint("--help")
    assert (done.returncode, done.stderr) == (0, "")
    assert all(f"\n  {command} " in done.stdout for command in PROMISED)


@pytest.mark.parametrize("command", PROMISED)
def test_help_lists_the_options_and_the_manual_has_each(command):
    done = texgenlint(command, "--help")
    assert done.returncode == 0
    assert done.stdout == texgenlint("help", command).stdout
    listed = set(re.findall(r"^  --([a-z-]+)", done.stdout, re.M))
    assert listed >= PROMISED[command]
    assert ("break-on" in listed) == (command == "run")
    manual = (ROOT / "docs" / "usage.md").read_text()
    assert [name for name in listed if f"--{name}" not in manual] == []


@pytest.mark.parametrize("words, cause", [
    ("", "Usage:"),
    ("./game", "unknown command './game'"),
    ("--verify run true", "expected a command"),
    ("run", "needs a program"),
    ("run --", "needs a program"),
    ("replay", "needs an apitrace capture"),
    ("report", "needs a log"),
    ("replay a b", "unexpected argument 'b'"),
    ("explain a b", "unexpected argument 'b'"),
    ("run --bogus true", "unknown option '--bogus'"),
    ("run -x true", "unknown option '-x'"),
    ("run --log", "--log needs a value"),
    ("run --log= true", "--log takes a path"),
    ("run --verify=0 true", "--verify takes no value"),
    ("run --format json true", "--format is not an option of run"),
    ("replay --break-on zero-q a", "--break-on is not an option of replay"),
    ("run --fail-on err true", "error|warning|note|never"),
    ("run --fail-on error|warning true", "error|warning|note|never"),
    ("report --format xml a", "text|json|sarif"),
    ("run --break-on leak true", "texgenlint explain"),
    ("run --suppress a --suppress b true", "given twice"),
    *[(f"run --timeout={value} true", "positive number")
      for value in ("", "0", "-1", "5s", "nan", "inf")],
    *[(f"run --frames={value} true", "10-20") for value in ("", "5-2", "-3", "1-2-3", "x")],
])
def test_wrong_usage_names_the_cause_and_touches_nothing(words, cause):
    done = texgenlint(*words.split())
    assert (done.returncode, done.stdout) == (2, "")
    assert cause in done.stderr
    assert list(Path().iterdir()) == []


def test_a_complaint_holds_no_control_character():
    assert "\x1b" not in texgenlint("run", "--fail-on", "\x1b[2J", "true").stderr


@pytest.mark.parametrize("separator", [[], ["--"]])
def test_words_after_the_program_are_its_own(separator):
    done = texgenlint("run", *separator, "printf", "[%s]", "--help", "--log", "--", "a b")
    assert done.stdout == "[--help][--log][--][a b]"


def test_help_that_cannot_be_written_is_no_success():
    assert execute("sh", "-c", '"$0" --help >/dev/full', TEXGENLINT).returncode == 2
