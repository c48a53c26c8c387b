"""What a host changes for its whole process neither harms the shim nor is changed by it."""

import os
import shutil

import pytest
from harness import execute, program, records
from tests.hosts.common.comparison import (also_verifying, compare, mistakes, preload, read_later,
                                           rules_of_program)

pytestmark = pytest.mark.every_case
HOST = program("host_habits")
RULES = ["mode-not-allowed", "non-unit-normal", "singular-modelview"]


@pytest.fixture(scope="module")
def german(tmp_path_factory):
    folder = tmp_path_factory.mktemp("locale")
    done = execute("localedef", "-i", "de_DE", "-f", "ISO-8859-1", folder / "de_DE")
    assert done.returncode == 0, done.stderr
    return {"LOCPATH": folder, "LC_ALL": "de_DE"}


@also_verifying
@pytest.mark.parametrize("scenario", ["comma", "comma-in-thread"])
def test_a_decimal_comma_stays_in_the_host(tmp_path, german, flags, scenario):
    checked = compare(tmp_path, HOST, scenario, flags=[*flags, "--dump-coords", "--trace-calls"],
                      env=german)
    assert "half 0,5\n" in checked.stdout and rules_of_program(checked) == RULES
    assert [each["args"][2] for each in records(checked.log, "call")
            if each["call"] == "glTexGenfv"] == [[0.5, 0, 0, 0.5], [0, 1, 0, 0], [0, 0, 0.25, 0]]
    assert any("length 1.50" in each["message"] for each in checked.findings)


@also_verifying
@pytest.mark.parametrize("scenario, expected", [
    ("plain", "errno 18\nflags 0 traps 0 rounding 0\ndlerror /pending/error.so"),
    ("traps", "errno 18\nflags 0 traps "), ("signals", "pending 1\n"),
    ("cjson-hooks", "\n0 allocations, error at 3\n"), ("small-stack", "cancelled 0\n")])
def test_the_shim_leaves_no_tracks(tmp_path, flags, scenario, expected):
    checked = compare(tmp_path, HOST, scenario, flags=[*flags, "--dump-coords"])
    assert expected in checked.stdout
    assert rules_of_program(checked) == RULES


@also_verifying
def test_a_thread_is_not_cancelled_inside_the_shim(tmp_path, flags):
    checked = compare(tmp_path, HOST, "pending-cancel", flags=flags)
    assert (checked.stdout, rules_of_program(checked)) == ("cancelled 0\n", ["mode-not-allowed"])


@also_verifying
def test_a_host_with_its_own_cjson(tmp_path, flags):
    checked = compare(tmp_path, program("host_own_cjson"), flags=flags)
    assert checked.stdout.endswith("another cJSON in view: 0\n")
    assert mistakes(checked) == 1


def test_names_that_are_not_utf8_leave_the_log_valid(tmp_path):
    folder = tmp_path / os.fsdecode(b'caf\xe9 "\\ \xed\xa0\x80 \xc3\xa9')
    folder.mkdir()
    host = shutil.copy(program("host_own_cjson"), folder / os.fsdecode(b"\xff"))
    checked = read_later(folder, preload(folder, host))
    assert (checked.status, checked.rules) == (1, ["mode-not-allowed"])
    (finding,) = records(checked.log, "finding")
    assert finding["site"]["module"].endswith('/caf\ufffd "\\ \ufffd\ufffd\ufffd \xe9/\ufffd')
    assert checked.findings[0]["site"]["function"] == "scene_mistake"


@also_verifying
def test_checking_goes_on_after_a_longjmp_out_of_a_call(tmp_path, flags):
    checked = compare(tmp_path, program("host_jump"), flags=flags)
    assert (checked.rules, checked.stats["vertices_recomputed"]) == (["mode-not-allowed"], 4)


def test_a_pending_dlerror_outlasts_the_loading_of_cjson(tmp_path):
    checked = compare(tmp_path, program("host_late_gl"), program("libidle_gl.so"))
    assert checked.stdout.startswith("/pending/error.so: ") and checked.status == 0


def test_a_vertex_that_a_layer_sends_again_counts_once(tmp_path, display):
    layered = {**display, "LD_PRELOAD": program("libhost_layer.so")}
    checked = compare(tmp_path, program("loader_gl_egl"), env=layered)
    assert checked.stats["vertices_submitted"] == 4
