"""Logs written by hand, for what a real program cannot be made to produce on demand."""

import json
from pathlib import Path

import pytest

SAMPLES = Path(__file__).parent / "format1"


class Logs:
    """Builds records, and writes them as logs into a folder."""

    START = {"type": "start", "format": 1}
    CONTEXT = {"type": "context", "api": "egl", "profile": "compatibility", "checked": True}

    def __init__(self, folder):
        self.folder = folder

    @staticmethod
    def site(function="draw", line=10, file="/src/game/draw.c"):
        return {"module": "game", "offset": hex(line), "function": function, "file": file,
                "line": line}

    def finding(self, *stack, rule="zero-q", severity="warning", **fields):
        stack = stack or [self.site()]
        return {"type": "finding", "rule": rule, "severity": severity, "message": "q is zero",
                "site": stack[0], "stack": stack, **fields}

    def bare(self, *records, name="log.jsonl"):
        path = self.folder / name
        path.write_text("".join(json.dumps(record) + "\n" for record in records))
        return path

    def checked(self, *records, name="log.jsonl"):
        return self.bare(self.START, self.CONTEXT, *records, name=name)


@pytest.fixture
def logs(tmp_path):
    return Logs(tmp_path)


@pytest.fixture
def samples():
    return SAMPLES
