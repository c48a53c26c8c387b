"""An installed texgenlint, and a project of someone else's that uses it."""

import os
import shutil
from pathlib import Path

import pytest
from harness import BUILD, execute


@pytest.fixture(scope="session")
def prefix(tmp_path_factory):
    """Moved after the installation, to a name that needs quoting."""
    folder = tmp_path_factory.mktemp("installed")
    done = execute("cmake", "--install", BUILD, "--prefix", folder / "first")
    assert done.returncode == 0, done.stderr
    return (folder / "first").rename(folder / "a prefix")


class Project:
    def __init__(self, folder, prefix):
        self.folder = Path(shutil.copytree(Path(__file__).parent / "outside", folder))
        self.env = {"PATH": f"{prefix}/bin:{os.environ['PATH']}", "DISPLAY": None}

    def run(self, *command, **env):
        return execute(*command, cwd=self.folder, env={**self.env, **env})

    def must(self, *command, **env):
        done = self.run(*command, **env)
        assert done.returncode == 0, done.stdout + done.stderr
        return done

    def build(self, *options):
        self.must("cmake", "-S", ".", "-B", "build", *options)
        self.must("cmake", "--build", "build")


@pytest.fixture
def project(tmp_path, prefix):
    made = Project(tmp_path / "my 100%p project", prefix)
    made.build()
    return made
