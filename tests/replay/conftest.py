import functools

import pytest
from harness import execute, program


@pytest.fixture(scope="session")
def capture(tmp_path_factory, display):
    """capture(API, SCENE-ARGUMENT...) gives the path of a capture of the scene."""
    @functools.cache
    def make(api, *arguments):
        trace = tmp_path_factory.mktemp("capture") / 'a "scene".trace'
        done = execute("apitrace", "trace", "--api", api, "--output", trace,
                       program("replay_scene"), *arguments, env=display)
        assert done.returncode == 0, done.stderr
        return trace
    return make


@pytest.fixture(autouse=True)
def private_folder_and_no_display(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("DISPLAY", raising=False)
