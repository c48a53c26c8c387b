import json
from dataclasses import dataclass

import jsonschema
import pytest
from harness import ROOT, texgenlint

VALIDATOR = jsonschema.Draft202012Validator(
    json.loads((ROOT / "docs/schema/conformance.schema.json").read_text()))


@dataclass
class Results:
    """What came of one `conform`."""
    status: int
    stderr: str
    document: dict

    def having(self, result):
        return {case["id"]: case for case in self.document["cases"] if case["result"] == result}

    @property
    def causes(self):
        return {case["cause"] for case in self.having("fail").values()}


def run_conform(*arguments, **options):
    done = texgenlint("conform", "--format", "json", *arguments, **options)
    assert done.stdout, done.stderr
    document = json.loads(done.stdout)
    VALIDATOR.validate({**document, "cases": list(
        {tuple(case): case for case in document["cases"]}.values())})  # one of each shape
    return Results(done.returncode, done.stderr, document)


@pytest.fixture(scope="session")
def conform():
    return run_conform


@pytest.fixture(scope="session")
def mesa(tmp_path_factory):
    """The whole suite on llvmpipe as a user runs it, with repro programs."""
    return run_conform("--repro", tmp_path_factory.mktemp("mesa") / "new" / "folder",
                       env={"DRAW_USE_LLVM": None}, timeout=600)
