"""Whichever of the shim's own calls a driver refuses, ignores or lies about, the program sees what
it would see alone on that driver. The calls are found by recording, so none can be forgotten."""

import re
from collections import Counter
from functools import partial

import faulty
import pytest
from harness import check, execute, program, sample

HOST = program("verify_hindered")
# Of Mesa's drivers, this one makes a context soonest.
QUICK = {"GALLIUM_DRIVER": "llvmpipe", "LP_NUM_THREADS": 0}

# Nothing can make up for a driver that drops the only way back from a change.
NO_WAY_BACK = re.compile("|".join([
    "(refuse|ignore) gl(End|PopMatrix|PopAttrib):",
    "ignore glRenderMode:1c00", "ignore glMatrixMode:1700", "ignore glActiveTexture:84c0",
    "ignore glLogicOp:1503",
    "ignore glDisable:(0b71|0b90|0bf2|8804)", "ignore gl(Enablei|Enable:92e0)",
    "(refuse|ignore) glDelete"]))
# Without these, debug output cannot be switched off for the length of a probe.
DEBUG_SWITCH = re.compile(r"\w+ gl\w+:(92e0|821e|1f03)")


def hindrances_of(call):
    if call.startswith("glGetError"):
        return ["ignore"]
    return list(faulty.HINDRANCES) if re.match("gl(Get|Is|Check)", call) else ["refuse", "ignore"]


def record_calls(folder, flags, env):
    """The program's own calls, and those that the driver gets more often under the shim."""
    record = folder / "calls"
    options = {"env": {**env, "FAULTY_DRIVER_RECORD": record}, "input": "none none"}
    assert execute(HOST, **options).returncode == 0
    alone = Counter(record.read_text().split())
    checked = check(folder, HOST, flags=flags, **options)
    assert not [rule for rule in checked.rules if rule.startswith("driver-")]
    assert bool(checked.stats["vertices_verified"]) == bool(flags)
    assert "verify-no-answer" not in checked.stats["skipped"]
    return set(alone), set(Counter(record.read_text().split()) - alone)


def play(run, trials):
    """What the program sees under each trial, which it runs in one process."""
    lines = run(input="\n".join(trials), timeout=900).stdout.splitlines()
    assert len(lines) == len(trials), f"it ended in {trials[len(lines) - 1:][:2]}"
    return {trial: line.split()[2:] for trial, line in zip(trials, lines)}


def differences(folder, flags, env, programs_calls, calls):
    trials = [f"{how} {call}" for call in sorted(calls) for how in hindrances_of(call)]
    trials = sample((trial for trial in trials if not NO_WAY_BACK.match(trial)), 24)
    # Alone, a call that the program never makes cannot matter. It only asks when unhindered.
    felt = [trial for trial in trials if trial.split()[1] in programs_calls
            and not re.search("gl(Is|Get(?!Error))", trial)]
    alone = play(partial(execute, HOST, env=env), ["none none", *felt])
    for trial, seen in play(partial(check, folder, HOST, flags=flags, env=env), trials).items():
        expected = alone.get(trial, alone["none none"])
        if flags and DEBUG_SWITCH.match(trial):
            seen, expected = ([word for word in words if not re.match("message|logged", word)]
                              for words in (seen, expected))
        if seen != expected:
            yield f"{trial}: {sorted(Counter(seen).items() ^ Counter(expected).items())}"


def test_a_plain_run(tmp_path):
    env = {**faulty.environment(None), **QUICK}
    programs_calls, calls = record_calls(tmp_path, [], env)
    assert {"glGetIntegerv:0d35:0000", "glGetProgramiv:8b82:0000"} <= calls
    found = list(differences(tmp_path, [], env, programs_calls, calls))
    assert not found, "\n".join(found)


@pytest.mark.slow
@pytest.mark.parametrize("limits, telling_call", [
    ((), "glRenderMode:1c01:0000"), (("8-bit-floats",), "glTexImage2D:0de1:1908"),
    (faulty.OLD, "glLogicOp:1506:0000")], ids=["rich", "8-bit", "poor"])
def test_verify(tmp_path, limits, telling_call):
    env = {**faulty.environment(None, *limits), **QUICK}
    programs_calls, calls = record_calls(tmp_path, ["--verify"], env)
    if "8-bit-floats" in limits:
        calls -= record_calls(tmp_path, ["--verify"], {**faulty.environment(None), **QUICK})[1]
    assert telling_call in calls
    found = list(differences(tmp_path, ["--verify"], env, programs_calls, calls))
    assert not found, "\n".join(found)
