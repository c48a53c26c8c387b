"""One `run` over a tree of 64-bit and 32-bit processes."""

import errno

import pytest
from harness import execute, records


@pytest.fixture(scope="module")
def emulator(shipped):
    """What a 32-bit program must be started with: nothing, unless the kernel runs none."""
    try:
        execute(shipped.subject32)
        return ""
    except OSError as error:
        assert error.errno == errno.ENOEXEC
        return "qemu-i386"


def check_both(shipped, prefix, emulator, folder, scenario):
    script = f'"$0" {scenario} && {emulator} "$1" wrong'
    done = execute(prefix / "bin/texgenlint", "run", "sh", "-c", script, shipped.subject,
                   shipped.subject32, cwd=folder, env={"GALLIUM_DRIVER": "softpipe"}, timeout=600)
    assert done.stdout == "done\ndone\n", done.stderr
    assert "ld.so" not in done.stderr
    return done


@pytest.mark.parametrize("way", ["mixed", "unpacked"])
def test_both_are_checked(shipped, emulator, tmp_path, way):
    done = check_both(shipped, getattr(shipped, way), emulator, tmp_path, "other-wrong")
    assert done.returncode == 1
    assert "32-bit" not in done.stderr
    log = tmp_path / "texgenlint.jsonl"
    bits = {each["pid"]: each["bits"] for each in records(log, "start") if "bits" in each}
    assert {each["rule"]: bits[each["pid"]] for each in records(log, "finding")} == {
        "invalid-coord": 64, "mode-not-allowed": 32}
    assert {"wrong", "other_wrong"} <= {each.get("function") for each in records(log, "symbol")}


def test_without_the_32_bit_shim_the_gap_is_said(shipped, emulator, tmp_path):
    done = check_both(shipped, shipped.plain, emulator, tmp_path, "clean")
    assert "a 32-bit process ran unchecked" in done.stderr
    assert "TEXGENLINT_32BIT" in done.stderr
