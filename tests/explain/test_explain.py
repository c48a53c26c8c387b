"""`explain` and docs/rules.md say the same, in full, about every rule."""

import re
import subprocess

import pytest

from harness import ROOT, TEXGENLINT, execute, program, texgenlint

pytestmark = pytest.mark.every_case
PAGE = (ROOT / "docs" / "rules.md").read_text()
RELEASED = {
    "error": """invalid-coord invalid-pname invalid-mode mode-not-allowed scalar-plane null-params
        inside-begin-end begin-end-mismatch invalid-unit invalid-cap invalid-matrix-call
        matrix-stack attrib-stack no-fixed-function driver-error-mismatch driver-state-mismatch
        driver-coord-mismatch""".split(),
    "warning": """texgen-leak plane-mode-mismatch singular-modelview non-unit-normal
        missing-normals zero-q non-finite cube-map-incomplete wrong-unit shader-bypass
        camera-in-projection""".split(),
    "note": "stale-eye-plane never-enabled half-sphere-map possible-leak".split(),
}
ADDED = {
    "error": [],
    "warning": """half-enabled mode-mismatch missing-plane no-coordinates leftover-coordinate
        incomplete-texture texture-matrix-leak wrong-matrix-stack matrix-growth unbiased-projector
        coarse-coordinates setup-changed coords-changed""".split(),
    "note": """same-texture-leak possible-matrix-leak doubtful-projector plane-under-old-camera
        turning-reflection""".split(),
}
RULES = {severity: sorted(rules + ADDED[severity]) for severity, rules in RELEASED.items()}


def test_the_page_follows_the_table():
    assert execute(program("rules_page")).stdout == PAGE, "build the target rules-page"


def test_the_list_has_each_rule_under_its_severity():
    done = texgenlint("explain")
    assert (done.returncode, done.stderr) == (0, "")
    listed = {severity: sorted(re.findall(r"^  (\S+) +\S", rules, re.M))
              for severity, rules in re.findall(r"^(\w+)s:\n(.*?)\n\n", done.stdout, re.M | re.S)}
    assert listed == RULES


@pytest.mark.parametrize("severity, rule", [
    (severity, rule) for severity, rules in RULES.items() for rule in rules])
def test_a_rule_is_explained_as_on_the_page(severity, rule):
    done = texgenlint("explain", rule)
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout.startswith(f"{rule} ({severity})\n")
    parts = re.search(
        rf"## {rule}\n\n(.+?) \({severity}\)\.\n\n(.+?)\n\nWrong:\n\n```c\n(.+?)```\n\n"
        r"Right:\n\n```c\n(.+?)```\n\nHint: (.+?)\.\n\nSee (OpenGL .+?)\.\n", PAGE, re.S).groups()
    for part in parts:
        assert " ".join(part.split()) in " ".join(done.stdout.split())
    assert parts[2] != parts[3]
    has_conditions = severity != "error" and not rule.endswith("-changed")
    assert ("Fires: " in parts[1] and "Silent: " in parts[1]) == has_conditions
    prose = [line for line in done.stdout.splitlines() if not line.startswith("    ")]
    assert max(map(len, prose)) <= 80


@pytest.mark.parametrize("guess, near", [
    ("texgen-leek", "texgen-leak"),
    ("projector", "unbiased-projector or doubtful-projector"),
    ("ZERO_Q", "zero-q"),
    ("[wrong-unit]", "wrong-unit"),
    ("banana", None),
    ("", None),
    ("x" * 5000, None),
], ids=lambda value: str(value)[:20])
def test_an_unknown_rule_is_refused_with_the_near_ones(guess, near):
    done = texgenlint("explain", guess)
    assert (done.returncode, done.stdout) == (2, "")
    advice = f"; did you mean {near}?" if near else ""
    assert done.stderr.splitlines()[0] == f"texgenlint: unknown rule '{guess}'{advice}"


def test_a_full_disk_is_reported():
    with open("/dev/full", "w") as full:
        done = subprocess.run([TEXGENLINT, "explain"], stdout=full, stderr=subprocess.PIPE)
    assert done.returncode == 2
    assert b"No space left" in done.stderr
