"""LD_PRELOAD without the command."""

import pytest
from harness import execute, program, records, report
from tests.hosts.common.comparison import (STEADY, also_verifying, complaints, mistakes, preload,
                                           read_later)

SUBJECT = program("loader_opengl_egl")


@also_verifying
def test_the_log_lands_in_the_working_folder_and_grows(tmp_path, flags):
    alone = execute(SUBJECT, env=STEADY)
    for runs in 1, 2:
        done = preload(tmp_path, SUBJECT, flags=flags)
        assert (done.returncode, done.stdout, done.stderr) == (0, alone.stdout, alone.stderr)
        checked = read_later(tmp_path, done)
        assert (checked.status, mistakes(checked)) == (1, runs)
    assert [each["verify"] for each in records(checked.log, "start")] == [bool(flags)] * 2


@pytest.mark.parametrize("variables, coords, calls", [
    ({"DUMP_COORDS": 1}, True, False), ({"TRACE_CALLS": 1, "DUMP_COORDS": 0}, False, True),
    ({"DUMP_COORDS": 1, "TRACE_CALLS": 1, "FRAMES": "5-6"}, False, False)])
def test_variables_act_as_options(tmp_path, variables, coords, calls):
    preload(tmp_path, SUBJECT,
            env={f"TEXGENLINT_{name}": value for name, value in variables.items()})
    kinds = {each["type"] for each in records(tmp_path / "texgenlint.jsonl")}
    assert ("coords" in kinds, "call" in kinds, "finding" in kinds) == (coords, calls, True)


def test_the_log_may_be_named_after_the_process(tmp_path):
    preload(tmp_path, SUBJECT, env={"TEXGENLINT_LOG": "100%%-%p.jsonl"})
    (log,) = tmp_path.iterdir()
    assert log.name == f"100%-{records(log)[0]['pid']}.jsonl"


@pytest.mark.parametrize("name", ["TEXGENLINT_FRAMES", "TEXGENLINT_BREAK_ON"])
def test_a_bad_variable_is_named_once_and_is_not_clean(tmp_path, name):
    done = preload(tmp_path, SUBJECT, env={name: "nonsense"})
    (complaint,) = complaints(done.stderr)
    assert done.returncode == 0 and name in complaint
    assert report(tmp_path / "texgenlint.jsonl")["status"] == 2


def test_a_process_without_gl_leaves_no_trace(tmp_path):
    done = preload(tmp_path, program("loader_asking"))
    assert (done.returncode, done.stderr, list(tmp_path.iterdir())) == (0, "", [])
