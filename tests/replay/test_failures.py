"""`replay` with bad captures, and with tools that are missing, slow or broken."""

import gzip
import os
import shutil
import struct
from pathlib import Path

import pytest
from harness import check, execute, texgenlint

LONG = 1500  # frames, for more than one chunk of the container


@pytest.fixture
def tools(tmp_path):
    """A PATH on which each tool is the real one (True), missing (False) or a script."""
    def arrange(**wanted):
        folder = tmp_path / "tools"
        folder.mkdir()
        for name in ("apitrace", "eglretrace", "Xvfb", "sleep"):
            real, kind = shutil.which(name), wanted.get(name, True)
            if kind is True:
                (folder / name).symlink_to(real)
            elif kind:
                (folder / name).write_text(f"#!/bin/sh\nreal={real}\n{kind}\n")
                (folder / name).chmod(0o755)
        return {"PATH": folder}
    return arrange


def first_chunk_end(content):
    return 6 + struct.unpack_from("<I", content, 2)[0]


@pytest.mark.parametrize("cut", [
    first_chunk_end, lambda content: first_chunk_end(content) + 2,
    lambda content: len(content) // 3, lambda content: len(content) * 9 // 10],
    ids=["between chunks", "in a length", "early", "late"])
def test_a_truncated_capture_is_checked_as_far_as_it_goes(tmp_path, capture, cut):
    content = capture("egl", "egl", LONG).read_bytes()
    Path("cut.trace").write_bytes(content[:cut(content)])
    checked = check(tmp_path, "cut.trace", verb="replay")
    assert checked.status == 1
    assert "truncated" in checked.stderr
    assert 0 < checked.stats["frames"] < LONG
    assert len(checked.rules) == 5


@pytest.mark.parametrize("packing, kept", [("--zlib", 1), ("--zlib", 0.8), ("--brotli=1", 1)])
def test_a_repacked_capture(tmp_path, capture, packing, kept):
    execute("apitrace", "repack", packing, capture("egl", "egl", 200), "packed")
    content = Path("packed").read_bytes()
    Path("-packed").write_bytes(content[:int(len(content) * kept)])
    checked = check(tmp_path, "-packed", verb="replay")
    assert checked.status == 1
    assert ("truncated" in checked.stderr) == (kept < 1)


@pytest.mark.parametrize("content", [b"", b"at last, some text\n", b'{"type":"start"}\n',
                                     gzip.compress(b"words", mtime=0), b"\x7fELF" + bytes(100)])
def test_a_file_that_is_no_capture(content):
    Path("file").write_bytes(content)
    done = texgenlint("replay", "file")
    assert done.returncode == 2
    assert "not an apitrace capture" in done.stderr and "apitrace trace" in done.stderr
    assert os.listdir() == ["file"]


@pytest.mark.parametrize("name, cause", [("absent", "No such file"), (".", "not a regular file")])
def test_a_file_that_cannot_be_read(name, cause):
    done = texgenlint("replay", name)
    assert done.returncode == 2
    assert cause in done.stderr


@pytest.mark.parametrize("api, window", [("gl", "egl"), ("egl", "glx")])
def test_a_capture_with_the_wrong_api(capture, api, window):
    done = texgenlint("replay", capture(api, window, 5))
    assert done.returncode == 3
    assert "--api egl" in done.stderr
    assert len(done.stderr.splitlines()) < 20


def test_the_capture_is_not_overwritten_by_the_log(capture):
    shutil.copy(capture("egl", "egl", 5), "a.log")
    assert texgenlint("replay", "--log", "a.log", "./a.log").returncode == 2
    assert Path("a.log").read_bytes() == capture("egl", "egl", 5).read_bytes()


@pytest.mark.parametrize("arranged, words", [
    ({"apitrace": False}, "install the package apitrace"),
    ({"eglretrace": False}, "needs eglretrace"),
    ({"Xvfb": False}, "the package xvfb"),
    ({"Xvfb": "echo no screens >&2; exit 1"}, "no screens")])
def test_a_tool_that_is_missing_or_broken(capture, tools, arranged, words):
    done = texgenlint("replay", capture("egl", "egl", 5), env=tools(**arranged))
    assert done.returncode == 2
    assert words in done.stderr


def test_a_retracer_that_fails_is_never_clean(capture, tools):
    done = texgenlint("replay", capture("egl", "egl", 5, "clean"),
                      env=tools(eglretrace='$real "$@"; echo last words; kill -KILL $$'))
    assert done.returncode == 2
    assert "last words" in done.stderr
    assert texgenlint("report", "texgenlint.jsonl").returncode == 2


@pytest.mark.parametrize("ending, flags, status", [
    ("", ["--timeout", "5"], 1), ("sleep 3; kill -TERM $PPID;", [], 143)])
def test_a_long_replay_shows_progress_and_ends_its_display(capture, tools, ending, flags, status):
    done = texgenlint("replay", *flags, capture("egl", "egl", 5), env=tools(
        Xvfb='echo $$ > server; exec $real "$@"', eglretrace=f'$real "$@"; {ending} sleep 600'))
    assert done.returncode == status
    assert "replaying: frame 5 of 5 (100%)" in done.stderr
    assert not Path("/proc", Path("server").read_text().strip()).exists()
