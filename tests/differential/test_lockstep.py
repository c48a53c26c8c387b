"""After every call, right or wrong, the shadow holds the state that Mesa holds."""

import pytest
from harness import execute, program

STEPS = 600
# Without LLVM, Mesa has only GL 3.0.
NEWEST_GL = {"DRAW_USE_LLVM": None, "LP_NUM_THREADS": 0}


@pytest.mark.parametrize("seed", [1, 3, 4])
@pytest.mark.parametrize("api", ["gl", "es1"])
@pytest.mark.parametrize("subject", ["textures", "arrays", "transform"])
def test_state_matches_the_drivers(subject, api, seed):
    done = execute(program("lockstep"), subject, api, seed, STEPS, env=NEWEST_GL)
    assert done.returncode == 0, done.stdout[-1500:] + done.stderr
    refused = int(done.stdout.split()[-1])
    assert STEPS / 10 < refused < STEPS * 9 / 10
