"""Choosing cases, baselines, and the statuses."""

import json

import pytest
from faulty import environment
from harness import TEXGENLINT, execute, texgenlint

pytestmark = pytest.mark.every_case
NO_DRIVER = {"__EGL_VENDOR_LIBRARY_FILENAMES": "/none", "DISPLAY": None}


def test_listing_needs_no_driver():
    done = texgenlint("conform", "--list", "together.sphere*", "*.sphere-map.render", env=NO_DRIVER)
    listed = done.stdout.split()
    assert done.returncode == 0
    assert listed[:2] == ["together.sphere-map.render", "together.sphere-map.feedback"]
    assert len(set(listed)) == len(listed)


def test_the_command_links_no_gl():
    needed = execute("ldd", TEXGENLINT).stdout
    assert "libc.so" in needed
    assert not [name for name in ("libGL", "libEGL", "libX11", "libOSMesa") if name in needed]


@pytest.mark.parametrize("arguments, variables, words", [
    (["initial.*", "nothing.*"], {}, "no case matches 'nothing.*'"),
    (["--repro", "/dev/null/folder"], {}, "cannot write /dev/null/folder"),
    (["--repro", "/dev/null"], {}, "cannot write /dev/null"),
    (["--baseline", "/none.json"], {}, "/none.json"),
    (["--list", "--output", "/dev/full"], {}, "cannot write /dev/full"),
    ([], {"TEXGENLINT_CASE_TIMEOUT": "soon"}, "must be a number of seconds"),
])
def test_bad_input_is_refused_before_any_case(arguments, variables, words):
    done = texgenlint("conform", *arguments, env=variables)
    assert (done.returncode, done.stdout) == (2, "")
    assert words in done.stderr and " cases, " not in done.stderr


@pytest.mark.parametrize("api, words", [("egl", "no EGL display"), ("glx", "the X display")])
def test_no_context_is_status_3(api, words):
    done = texgenlint("conform", "--api", api, env=NO_DRIVER)
    assert (done.returncode, done.stdout) == (3, "")
    assert words in done.stderr and "Likely causes" in done.stderr


def test_results_go_to_stdout_and_progress_to_stderr():
    done = texgenlint("conform", "initial.s.*")
    assert done.returncode == 0
    assert "8 passed, 0 failed" in done.stdout
    assert "8 of 8 cases" in done.stderr


@pytest.mark.slow
def test_a_baseline_accepts_only_the_known_failures(conform, mesa, tmp_path):
    baseline = tmp_path / "known.json"
    baseline.write_text(json.dumps(mesa.document))
    assert conform("error.s*").status == 1
    assert conform("--baseline", baseline, "error.s*").status == 0
    worse = conform("--baseline", baseline, "error.s*", env=environment("missing-error"))
    new = [case["id"] for case in worse.having("fail").values() if case["baseline"] == "new"]
    assert worse.status == 1
    assert new and all(each.startswith("error.sphere-map-on-r.") for each in new)


def test_a_case_that_a_baseline_lacks_is_known_by_its_cause(conform, tmp_path):
    baseline = tmp_path / "known.json"
    baseline.write_text(json.dumps(conform("source.*.alternating-sizes.render").document))
    results = conform("--baseline", baseline, "*.alternating-sizes.texels", "untextured.texgen.*")
    assert {name: case["baseline"] for name, case in results.having("fail").items()} == {
        "source.immediate.alternating-sizes.texels": "known", "untextured.texgen.feedback": "new"}
