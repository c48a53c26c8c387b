"""Runs a host with and without the shim, and holds the two against each other."""

from pathlib import Path

import pytest
from harness import ROOT, SHIM, Checked, check, execute, line_of, report

SCENE = ROOT / "tests/hosts/common/scene.c"
# A cache would make the driver's second run differ from its first.
STEADY = {"MESA_SHADER_CACHE_DISABLE": "true"}
INVALID_ENUM = "error 0x500\n"

also_verifying = pytest.mark.parametrize("flags", [[], ["--verify"]], ids=["plain", "verify"])


def compare(folder, *command, flags=(), env=None, own_status=0, **options):
    """Checks a command, after making sure that it prints and ends the same way alone."""
    options = {"env": {**STEADY, **(env or {})}, "cwd": folder, **options}
    alone = execute(*command, **options)
    assert alone.returncode == own_status, f"alone: {alone.returncode}\n{alone.stderr}"
    checked = check(folder, *command, flags=flags, **options)
    assert checked.stdout == alone.stdout, (
        f"alone:\n{alone.stdout}\nchecked:\n{checked.stdout}\n{checked.stderr}")
    expected = [128 - own_status if own_status < 0 else own_status] if own_status else range(4)
    assert checked.status in expected, f"checked: {checked.status}\n{checked.stderr}"
    return checked


def preload(folder, *command, flags=(), env=None, **options):
    """Runs a command under plain LD_PRELOAD, with a variable for each flag."""
    variables = {f"TEXGENLINT_{flag[2:].upper().replace('-', '_')}": 1 for flag in flags}
    return execute(*command, env={**STEADY, "LD_PRELOAD": SHIM, **variables, **(env or {})},
                   cwd=folder, **options)


def read_later(folder, done):
    """What `report` makes of the log that `preload` left. The status is the report's."""
    log = Path(folder) / "texgenlint.jsonl"
    merged = report(log)
    return Checked(merged["status"], done.stdout, done.stderr, log, merged["findings"],
                   merged["stats"])


def places(checked):
    """The rule, file name and line of each error and warning, sorted."""
    # A call in a list is blamed on glCallList, and related to where it was compiled.
    sites = [(each["rule"], (each["related"][-1] if "list" in each else each)["site"])
             for each in checked.findings if each["severity"] != "note"]
    return sorted((rule, Path(site.get("file", "")).name, site.get("line")) for rule, site in sites)


def place(rule, source, marker):
    return rule, Path(source).name, line_of(source, marker)


def mistakes(checked):
    """How often the scene's mistake was found, at its line and unit. Nothing else may be."""
    expected = place("mode-not-allowed", SCENE, "the mistake")
    assert set(places(checked)) <= {expected}, f"{places(checked)}\n{checked.stderr}"
    return sum(each["count"] for each in checked.findings
               if each["rule"] == "mode-not-allowed" and each["unit"] == 1)


def complaints(stderr):
    """The lines in which the shim or the command speaks for itself."""
    return [line for line in stderr.splitlines() if line.startswith("texgenlint: ")]


def rules_of_program(checked):
    """The rules, less those that blame the driver, as --verify rightly blames the idle one."""
    return [rule for rule in checked.rules if not rule.startswith("driver-")]
