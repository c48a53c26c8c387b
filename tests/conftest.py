"""Fixtures that every area shares."""

import os
import subprocess

import pytest

# llvmpipe compiles a shader for each new fixed-function state; its interpreter starts at once.
os.environ.setdefault("DRAW_USE_LLVM", "0")
os.environ.setdefault("LIBGL_ALWAYS_SOFTWARE", "1")


@pytest.fixture(scope="session")
def display():
    """A private Xvfb, as variables to hand to a program."""
    reader, writer = os.pipe()
    server = subprocess.Popen(
        ["Xvfb", "-displayfd", str(writer), "-screen", "0", "640x480x24", "-nolisten", "tcp",
         "-noreset"], pass_fds=[writer], stderr=subprocess.DEVNULL)
    os.close(writer)
    with os.fdopen(reader) as announced:
        number = announced.readline().strip()
    assert number, "Xvfb did not start"
    yield {"DISPLAY": f":{number}"}
    server.terminate()
    server.wait()
