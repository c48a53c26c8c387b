"""However a program reaches GL, it behaves as it does alone and its mistake is found."""

import sys
from pathlib import Path

import pytest
from harness import program, records
from tests.hosts.common.comparison import INVALID_ENUM, also_verifying, compare, mistakes

PLUG_INS = program("loader_plug_ins")


@pytest.fixture
def play(tmp_path, display, flags):
    def checked_play(apis, *command, env=None, swaps=1):
        checked = compare(tmp_path, *command, flags=flags, env={**display, **(env or {})})
        assert (checked.status, mistakes(checked)) == (1, len(apis)), checked.stderr
        assert checked.stdout.count(INVALID_ENUM) == len(apis)
        assert "pixels 0\n" not in checked.stdout
        assert checked.stats["vertices_recomputed"] == 4 * len(apis)
        assert checked.stats["frames"] == swaps * len([api for api in apis if api != "osmesa"])
        assert {each["api"] for each in records(checked.log, "context")} == set(apis)
    return checked_play


@also_verifying
@pytest.mark.parametrize("name, api", [
    ("gl_glx", "glx"), ("gl_egl", "egl"), ("opengl_glx", "glx"), ("opengl_egl", "egl"),
    ("osmesa", "osmesa"), ("fixed_address", "glx"),
    ("freeglut", "glx"), ("glew", "glx"), ("epoxy", "glx")])
def test_linked(play, name, api):
    play([api], program(f"loader_{name}"))


@also_verifying
@pytest.mark.parametrize("rounds", [
    "glx libGL.so.1 handle",
    "glx libGLX.so.0,libOpenGL.so.0 handle",
    "egl libEGL.so.1,libOpenGL.so.0 handle",
    "glx libGL.so.1 self",
    "glx libGL.so.1 default",
    "egl libEGL.so.1,libGL.so.1 next",
    "glx libGL.so.1 glXGetProcAddress",
    "glx libGLX.so.0 glXGetProcAddressARB",
    "egl libEGL.so.1 eglGetProcAddress",
    "osmesa libOSMesa.so.8 OSMesaGetProcAddress",
    # Unloaded and loaded again, with another library in between to take the old addresses.
    "glx libGL.so.1 handle osmesa libOSMesa.so.8 handle glx libGL.so.1 handle"])
def test_looked_up(play, rounds):
    play(rounds.split()[::3], program("loader_looked_up"), *rounds.split())


def test_the_first_global_library_gets_the_calls_even_if_it_has_no_context(tmp_path, display):
    rounds = "glx libGL.so.1 default osmesa libOSMesa.so.8 default".split()
    checked = compare(tmp_path, program("loader_looked_up"), *rounds, env=display)
    assert checked.stdout.count(INVALID_ENUM) == 1


@also_verifying
@pytest.mark.parametrize("apis", ["egl", "glx osmesa glx", "osmesa glx osmesa"])
def test_private_plug_ins(play, apis):
    words = [word for api in apis.split() for word in (program(f"libplug_in_{api}.so"), "--")]
    play(apis.split(), PLUG_INS, *words)


@also_verifying
@pytest.mark.parametrize("way", ["default", "next"])
def test_a_private_plug_in_that_searches_its_own_scope(play, way):
    play(["glx"], PLUG_INS, program("libplug_in_looked_up.so"), "glx", "", way)


@also_verifying
@pytest.mark.parametrize("api", ["glx", "egl"])
def test_sdl2(play, api):
    play([api], program("loader_sdl2"),
         env={"SDL_VIDEODRIVER": "x11", "SDL_VIDEO_X11_FORCE_EGL": int(api == "egl")})


@also_verifying
@pytest.mark.parametrize("api", ["glx", "egl", "osmesa"])
def test_glfw(play, api):
    # GLFW swaps once itself, to show a cleared window.
    play([api], program("loader_glfw"), *[api] * (api != "glx"), swaps=2)


@also_verifying
def test_a_launcher_script(play, tmp_path):
    launcher = tmp_path / "launcher"
    launcher.write_text('#!/bin/sh\ncd / && export LD_LIBRARY_PATH=/nowhere && exec "$@"\n')
    launcher.chmod(0o755)
    play(["glx"], launcher, program("loader_gl_glx"))


@also_verifying
def test_pyopengl(tmp_path, display, flags):
    script = Path(__file__).parent / "toolkits/pyopengl.py"
    checked = compare(tmp_path, sys.executable, script, flags=flags, env=display)
    assert (checked.stdout, checked.status) == (INVALID_ENUM, 1)
    assert [(each["rule"], each["unit"]) for each in checked.findings
            if each["severity"] != "note"] == [("mode-not-allowed", 1)]
    assert checked.stats["vertices_recomputed"] == 4


@also_verifying
def test_a_library_in_a_namespace_of_its_own(tmp_path, flags):
    # Threads that a second C library starts do not get on with the first.
    checked = compare(tmp_path, program("loader_apart"), flags=flags,
                      env={"GALLIUM_DRIVER": "softpipe", "LP_NUM_THREADS": 0})
    assert (checked.stdout, checked.rules) == (INVALID_ENUM, ["mode-not-allowed"])
