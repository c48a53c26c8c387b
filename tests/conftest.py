"""What every area shares."""

import os
from collections import defaultdict

import pytest
from harness import SAMPLES, sample
from xvfb import private_display

# llvmpipe compiles a shader for each new fixed-function state; its interpreter starts at once.
# It then offers only GL 3.0, so a test that needs more unsets this or uses softpipe.
os.environ.setdefault("DRAW_USE_LLVM", "0")
os.environ.setdefault("LIBGL_ALWAYS_SOFTWARE", "1")


def sampled(cases):
    if cases[0].get_closest_marker("slow") and SAMPLES and not os.environ.get("SAMPLE_SLOW_TESTS"):
        return []
    return cases if cases[0].get_closest_marker("every_case") else sample(cases)


def pytest_collection_modifyitems(config, items):
    by_test = defaultdict(list)
    for item in items:
        by_test[item.nodeid.partition("[")[0]].append(item)
    kept = {item for cases in by_test.values() for item in sampled(cases)}
    config.hook.pytest_deselected(items=[item for item in items if item not in kept])
    items[:] = [item for item in items if item in kept]


@pytest.fixture(scope="session")
def display():
    """A private Xvfb, as variables to hand to a program."""
    with private_display() as name:
        yield {"DISPLAY": name}
