"""Runs the built command and the test programs as a user would."""

import json
import os
import subprocess
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("TEXGENLINT_BUILD", ROOT / "build")).resolve()
TEXGENLINT = BUILD / "bin" / "texgenlint"
SHIM = BUILD / "lib" / "libtexgenlint.so"
# How many of a test's cases run, or 0 for all. scripts/test sets it unless it is given --all.
SAMPLES = int(os.environ.get("SAMPLE_CASES") or 0)


def sample(cases, count=SAMPLES):
    """All the cases, or in a sampled run `count` that are spread evenly from the first."""
    cases = list(cases)
    if not SAMPLES or len(cases) <= count:
        return cases
    return [cases[place * len(cases) // count] for place in range(count)]


def program(name):
    """The path of a test program or library."""
    return BUILD / "tests" / "bin" / name


def execute(*command, env=None, timeout=120, **options):
    """Runs a command to its end. In `env`, None removes a variable."""
    merged = {**os.environ, **(env or {})}
    return subprocess.run(
        [str(word) for word in command], capture_output=True, text=True, errors="replace",
        env={name: str(value) for name, value in merged.items() if value is not None},
        timeout=timeout, **options)


def texgenlint(*arguments, **options):
    return execute(TEXGENLINT, *arguments, **options)


def records(log, kind=None):
    """The records of a log, or those of one type."""
    parsed = [json.loads(line) for line in Path(log).read_text().splitlines()]
    return [record for record in parsed if kind in (None, record["type"])]


def report(*arguments):
    done = texgenlint("report", "--format", "json", *arguments)
    assert done.stdout, done.stderr
    return json.loads(done.stdout)


@dataclass
class Checked:
    """What came of one `run` or `replay`."""
    status: int
    stdout: str
    stderr: str
    log: Path
    findings: list
    stats: dict

    @property
    def rules(self):
        """The sorted rule ids of the errors and warnings."""
        return sorted(each["rule"] for each in self.findings if each["severity"] != "note")


def check(folder, *command, flags=(), verb="run", **options):
    """Checks a command, with its log in `folder`."""
    log = Path(folder) / "texgenlint.jsonl"
    done = texgenlint(verb, "--log", log, *flags, "--", *command, **options)
    merged = report(log)
    return Checked(done.returncode, done.stdout, done.stderr, log, merged["findings"],
                   merged["stats"])


def line_of(source, marker):
    """The number of the one line of a source file that holds `marker`."""
    lines = Path(source).read_text().splitlines()
    (number,) = [index + 1 for index, line in enumerate(lines) if marker in line]
    return number
