import functools
import itertools
import json
from dataclasses import dataclass

import pytest
from harness import ROOT, execute, line_of, program, texgenlint


@pytest.fixture(scope="session")
def logged(tmp_path_factory):
    """logged(WORDS) gives the log of a run of the scene. Words with -- are texgenlint's."""
    folder, numbers = tmp_path_factory.mktemp("logs"), itertools.count()

    @functools.cache
    def run(words, name):
        log = folder / f"{next(numbers)}.jsonl"
        flags = [word for word in words.split() if word.startswith("--")]
        done = texgenlint("run", "--log", log, "--fail-on", "never", *flags, "--", program(name),
                          *(word for word in words.split() if word not in flags))
        assert done.returncode == (137 if "killed=1" in words else 0), done.stderr
        return log
    return lambda words="", name="diff_scene": run(words, name)


@pytest.fixture(scope="session")
def captured(tmp_path_factory):
    @functools.cache
    def capture(words=""):
        trace = tmp_path_factory.mktemp("capture") / "scene.trace"
        done = execute("apitrace", "trace", "--api", "egl", "--output", trace,
                       program("diff_scene"), *words.split())
        assert done.returncode == 0, done.stderr
        return trace
    return capture


@dataclass
class Compared:
    status: int
    document: dict

    @property
    def findings(self):
        return self.document["findings"]

    @property
    def messages(self):
        return [finding["message"] for finding in self.findings]

    @property
    def only(self):
        """The one finding."""
        assert (self.status, len(self.findings)) == (1, 1), self.messages
        return self.findings[0]


@pytest.fixture
def diff():
    def compare(*arguments, **options):
        done = texgenlint("diff", "--format", "json", *arguments, **options)
        assert done.stdout, done.stderr
        return Compared(done.returncode, json.loads(done.stdout))
    return compare


@pytest.fixture
def line():
    """The number of the scene's line that has this text."""
    return functools.partial(line_of, ROOT / "tests" / "diff" / "scene.c")
