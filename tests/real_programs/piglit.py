"""Piglit's tests: each must end the same way with the shim as without."""

import ast
import gzip
import re
import signal
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

from harness import TEXGENLINT, execute, records

ABOUT_TEXGEN = re.compile(
    r"texgen|dlist|display.list|beginend|direct_state_access@multi-texture|"
    r"vertex_array_object|vertex_buffer_object@|draw_elements_base_vertex@arb|primitive_restart@|"
    r"opengl 1\.\d@.*(draw-(arrays|elements|vertices|batch)|array-stride|multidraw)")
OLD_OPENGL = re.compile(r"^spec@!opengl [12]\.")
CRASHES = {signal.SIGABRT, signal.SIGBUS, signal.SIGSEGV}
SECONDS = 1200
# Some tests end differently from run to run, so the plain run gets several chances to agree.
ATTEMPTS = 20


def installation():
    for folder in [*Path("/usr/lib").glob("*/piglit"), *Path("/usr").glob("lib*/piglit")]:
        return folder
    sys.exit("piglit is not installed under /usr/lib")


@dataclass
class PiglitTest:
    name: str
    command: list
    root: Path

    def ending(self, folder, *prefix):
        """The exit status, and the verdicts that the test and its subtests print."""
        try:
            done = execute(*prefix, *self.command, timeout=SECONDS, cwd=folder,
                           env={"PIGLIT_SOURCE_DIR": self.root, "PIGLIT_PLATFORM": "glx"})
        except subprocess.TimeoutExpired:
            return "timeout", []
        (folder / ("shim.txt" if prefix else "plain.txt")).write_text(done.stdout + done.stderr)
        # A test that corrupts its own heap dies by whichever signal the heap's layout leads to.
        status = "crash" if {-done.returncode, done.returncode - 128} & CRASHES else done.returncode
        return status, re.findall(r"^PIGLIT: (.*)$", done.stdout, re.MULTILINE)

    def check(self, folder, flags):
        log = folder / "texgenlint.jsonl"
        shim_status, shim_verdicts = self.ending(
            folder, TEXGENLINT, "run", "--log", log, "--fail-on", "never", *flags, "--")
        # `run` turns a success into 3 where no desktop context was made.
        unchecked = not any(each["checked"] for each in records(log, "context"))
        for attempt in range(ATTEMPTS):
            status, verdicts = self.ending(folder)
            same_status = status == shim_status or unchecked and (status, shim_status) == (0, 3)
            passed = verdicts == shim_verdicts and same_status and status != "timeout"
            if passed or "timeout" in (status, shim_status):
                break
        rules = {each["rule"] for each in records(log, "finding")}
        remarks = [describe(status, verdicts), *sorted(rules)]
        if passed and attempt:
            remarks.append("its ending varies without the shim")
        if not passed:
            remarks.append(f"with the shim, {describe(shim_status, shim_verdicts)}")
        return passed, "; ".join(remarks + ["no desktop context"] * unchecked)


def describe(status, verdicts):
    return f"status {status}, {verdicts[-1] if verdicts else 'no verdict'}"


def subjects(everything):
    root = installation()
    tests = []
    with gzip.open(root / "tests" / "opengl.xml.gz") as profile:
        listed = ElementTree.parse(profile).getroot()
    for test in listed.iterfind("Test[@type='gl']"):
        name = test.get("name")
        if not (ABOUT_TEXGEN.search(name) or everything and OLD_OPENGL.search(name)):
            continue
        options = {each.get("name"): each.get("value") for each in test.iterfind("option")}
        program, *arguments = ast.literal_eval(options["command"])
        if not (root / "bin" / program).exists():
            print(f"Left out, since the package lacks its program: {name}")
            continue
        # As in piglit's runner, only a test that can run beside others draws off screen.
        arguments += ["-auto"] + ["-fbo"] * (options["run_concurrent"] == "True")
        tests.append(PiglitTest(name, [root / "bin" / program, *arguments], root))
    return tests
