"""Builds the programs here as a user would, in many ways."""

import json
from pathlib import Path

import pytest
from harness import ROOT, check, execute, records

HERE = Path(__file__).parent


def compile_with(*command, **options):
    done = execute(*command, "-I", ROOT, **options)
    assert done.returncode == 0, done.stderr


@pytest.fixture(scope="session")
def headless(tmp_path_factory):
    library = tmp_path_factory.mktemp("headless") / "libheadless.so"
    compile_with("gcc", "-shared", "-fPIC", ROOT / "tests/support/headless.c", "-lEGL", "-lGL",
                 "-o", library)
    return library


@pytest.fixture(scope="session")
def built(tmp_path_factory, headless):
    """Checks a source file of this folder, with each pair of `edits` applied. The binary is then
    removed, so all that a report knows is in the log."""
    checked = {}

    def build(way, *edits, source="scenery.cpp", libraries=()):
        key = (way, edits, source)
        if key not in checked:
            folder = tmp_path_factory.mktemp("build")
            text = (HERE / source).read_text()
            for old, new in edits:
                assert old in text
                text = text.replace(old, new)
            (folder / source).write_text(text)
            compile_with(*way.split(), source, headless, *libraries, "-lGL", "-o", "program",
                         cwd=folder)
            checked[key] = check(folder, folder / "program")
            (folder / "program").unlink()
        return checked[key]
    return build


@pytest.fixture(scope="session")
def game(built, tmp_path_factory):
    engine = tmp_path_factory.mktemp("engine") / "libengine.so"
    compile_with("gcc", "-shared", "-fPIC", "-s", HERE / "engine.c", "-lGL", "-o", engine)
    return lambda way: built(way, source="game.c", libraries=(engine, "-lGLU"))


@pytest.fixture
def as_released(tmp_path):
    """Makes of a log the one that release 0.1.0 would have written."""
    def strip(value):
        if isinstance(value, list):
            return [strip(each) for each in value]
        if not isinstance(value, dict):
            return value
        newer = {"callee", "taken_at", "script", "script_at", "follows", "name", "tail_calls"}
        return {name: strip(each[:6] if name == "stack" else each)
                for name, each in value.items() if name not in newer}

    def convert(log):
        path = tmp_path / "released.jsonl"
        path.write_text("".join(json.dumps(strip(record)) + "\n" for record in records(log)
                                if record["type"] != "functions"))
        return path
    return convert
