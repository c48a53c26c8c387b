"""apitrace's tracer and MangoHud do their work beside the shim, before it or after it."""

from pathlib import Path

import pytest
from harness import SHIM, execute, program, texgenlint
from tests.hosts.common.comparison import (STEADY, also_verifying, compare, mistakes, preload,
                                           read_later)

HOSTS = {"linked": [program("loader_gl_glx")],
         "looked-up": [program("loader_looked_up"), "glx", "libGL.so.1", "glXGetProcAddressARB"],
         "egl": [program("loader_gl_egl")]}


def installed(pattern):
    """The copy of a library that is for this kind of processor."""
    machine = SHIM.read_bytes()[18:20]
    return next(path for path in Path("/usr/lib").glob(f"*/{pattern}")
                if path.read_bytes()[18:20] == machine)


def beside(folder, host, others, shim_first, flags, env):
    libraries = [SHIM, *others] if shim_first else [*others, SHIM]
    done = preload(folder, *HOSTS[host], flags=flags,
                   env={**env, "LD_PRELOAD": ":".join(map(str, libraries))})
    alone = execute(*HOSTS[host], cwd=folder, env={
        **STEADY, **env, "LD_PRELOAD": ":".join(map(str, others)), "TRACE_FILE": "alone.trace"})
    assert (done.returncode, alone.returncode, done.stdout) == (0, 0, alone.stdout), done.stderr
    return done


def traced_calls(trace):
    """The names of the calls, since their pointers differ from run to run."""
    dump = execute("apitrace", "dump", "--verbose", "--call-nos=no", "--multiline=no", trace).stdout
    return [line.split("(")[0] for line in dump.splitlines() if line.startswith(("gl", "egl"))]


@also_verifying
@pytest.mark.parametrize("shim_first", [True, False], ids=["after", "before"])
@pytest.mark.parametrize("host", HOSTS)
def test_apitrace(tmp_path, display, flags, shim_first, host):
    tracer = installed(f"apitrace/wrappers/{'egl' if host == 'egl' else 'glx'}trace.so")
    checked = read_later(tmp_path, beside(tmp_path, host, [tracer], shim_first, flags,
                                          {**display, "TRACE_FILE": "checked.trace"}))
    assert (checked.rules, checked.stats["draws"]) == (["mode-not-allowed"], 1)
    assert not shim_first or mistakes(checked) == 1
    calls = traced_calls(tmp_path / "checked.trace")
    assert "glTexGeni" in calls and calls == traced_calls(tmp_path / "alone.trace")


def mangohud(host):
    names = ["MangoHud"] if host == "linked" else ["MangoHud_dlsym", "MangoHud"]
    return [installed(f"mangohud/lib{name}.so") for name in names]


@also_verifying
@pytest.mark.parametrize("host", ["linked", "looked-up"])
def test_the_command_puts_the_shim_before_mangohud(tmp_path, display, flags, host):
    checked = compare(tmp_path, *HOSTS[host], flags=flags, env={
        **display, "HOME": tmp_path, "LD_PRELOAD": ":".join(map(str, mangohud(host)))})
    assert (mistakes(checked), checked.stats["frames"]) == (1, 1)


@pytest.mark.slow
@also_verifying
@pytest.mark.parametrize("host", ["linked", "looked-up"])
def test_mangohud_before_the_shim_hides_the_context_which_is_never_clean(
        tmp_path, display, flags, host):
    # MangoHud calls libGL's own glXMakeCurrent, past every later preload.
    beside(tmp_path, host, mangohud(host), False, flags, {**display, "HOME": tmp_path})
    assert texgenlint("report", tmp_path / "texgenlint.jsonl").returncode in (2, 3)
