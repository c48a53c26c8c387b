"""Fixtures that every area shares."""

import os

import pytest
from xvfb import private_display

# llvmpipe compiles a shader for each new fixed-function state; its interpreter starts at once.
# It then offers only GL 3.0, so a test that needs more unsets this or uses softpipe.
os.environ.setdefault("DRAW_USE_LLVM", "0")
os.environ.setdefault("LIBGL_ALWAYS_SOFTWARE", "1")


@pytest.fixture(scope="session")
def display():
    """A private Xvfb, as variables to hand to a program."""
    with private_display() as name:
        yield {"DISPLAY": name}
