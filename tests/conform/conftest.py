import json
from dataclasses import dataclass

import pytest
from harness import texgenlint


@dataclass
class Results:
    """What came of one `conform`."""
    status: int
    stderr: str
    document: dict

    def having(self, result):
        return {case["id"]: case for case in self.document["cases"] if case["result"] == result}


def run_conform(*arguments, **options):
    done = texgenlint("conform", "--format", "json", *arguments, **options)
    assert done.stdout, done.stderr
    return Results(done.returncode, done.stderr, json.loads(done.stdout))


@pytest.fixture(scope="session")
def conform():
    return run_conform


@pytest.fixture(scope="session")
def mesa(tmp_path_factory):
    """The whole suite on llvmpipe as a user runs it, with repro programs."""
    return run_conform("--repro", tmp_path_factory.mktemp("mesa") / "new" / "folder",
                       env={"DRAW_USE_LLVM": None}, timeout=600)
