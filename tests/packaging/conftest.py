"""Builds a clone, ships it in every way, and deletes the clone and its build."""

import os
import platform
import shutil
from types import SimpleNamespace

import pytest
from harness import ROOT, execute

HAS_32_BIT = platform.machine() == "x86_64"
collect_ignore = [] if HAS_32_BIT else ["test_32bit.py"]


def must(*command, **options):
    done = execute(*command, timeout=1500, **options)
    assert done.returncode == 0, done.stdout + done.stderr


def clone(folder):
    """A clone of the project as it stands, committed or not."""
    git = ("git", "--git-dir", folder / "origin.git", "--work-tree", ROOT)
    must("git", "init", "--bare", folder / "origin.git")
    must(*git, "add", "--all", cwd=ROOT)
    must(*git, "-c", "user.name=test", "-c", "user.email=test@example.invalid",
         "-c", "commit.gpgsign=false", "commit", "--message", "Test")
    must("git", "clone", (folder / "origin.git").as_uri(), folder / "clone")
    return folder / "clone"


def install(source, prefix, *options):
    must("cmake", "-S", ".", "-B", "build", *options, cwd=source)
    must("cmake", "--build", "build", "--parallel", len(os.sched_getaffinity(0)), cwd=source)
    must("cmake", "--install", "build", "--prefix", prefix, cwd=source)
    return prefix


def compile_subject(output, *options):
    must("cc", "-g", *options, "-I", ROOT, ROOT / "tests/cli/subject.c",
         ROOT / "tests/support/headless.c", "-o", output, "-lEGL", "-lGL")
    return output


@pytest.fixture(scope="session")
def shipped(tmp_path_factory):
    folder = tmp_path_factory.mktemp("shipped")
    source = clone(folder)
    made = SimpleNamespace(plain=install(source, folder / "a prefix"),
                           subject=compile_subject(folder / "subject"))
    if HAS_32_BIT:
        made.mixed = install(source, folder / "mixed", "-DTEXGENLINT_32BIT=ON")
        made.subject32 = compile_subject(folder / "subject32", "-m32")
    must("cpack", cwd=source / "build")
    (package,) = (source / "build").glob("*.deb")
    made.package = shutil.copy(package, folder)
    must("dpkg-deb", "--extract", made.package, folder / "unpacked")
    made.unpacked = folder / "unpacked" / "usr"
    shutil.rmtree(source)
    return made
