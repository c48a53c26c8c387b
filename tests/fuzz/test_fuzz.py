"""A short seeded pass of each fuzzer. For a long one, give the fuzzer -max_total_time."""

import gzip

import pytest
from harness import ROOT, check, execute, program

SAMPLES = ROOT / "tests" / "report" / "format1"


@pytest.mark.parametrize("fuzzer, seeds", [
    ("fuzz_log", ["log.jsonl", "conform.json", "baseline.json"]),
    ("fuzz_suppressions", ["accepted.supp"])])
def test_fuzzer_finds_nothing(fuzzer, seeds, tmp_path):
    corpus = tmp_path / "corpus"
    corpus.mkdir()
    for name in seeds:
        text = (SAMPLES / name).read_text()
        for padding in range(8):  # an input's length picks what is done with it
            (corpus / f"{name}.{padding}").write_text(text + "\n" * padding)
        (corpus / f"{name}.gz").write_bytes(gzip.compress(text.encode(), mtime=0))
        (corpus / f"{name}.utf16").write_text(text, encoding="utf-16")
    done = execute(program(fuzzer), "-seed=1", "-runs=3000", "-close_fd_mask=2", corpus,
                   cwd=tmp_path, timeout=600)
    assert done.returncode == 0, done.stdout + done.stderr[-4000:]
    assert "Done 3000 runs" in done.stderr


def test_command_stream_fuzzer_finds_nothing(tmp_path):
    done = execute(program("fuzz_commands"), "-seed=1", "-runs=20000", "-len_control=0",
                   "-max_len=600", cwd=tmp_path, timeout=600)
    assert done.returncode == 0, done.stderr[-4000:]
    assert "Done 20000 runs" in done.stderr


def test_diff_fuzzer_finds_nothing(tmp_path):
    corpus = tmp_path / "corpus"
    corpus.mkdir()
    logs = [check(tmp_path, program("diff_scene"), "frames=2", *words,
                  flags=["--dump-coords"]).log.read_text()
            for words in ([], ["omit=pop", "scale=3", "spin=2"])]
    (corpus / "alone").write_text(logs[0])
    for padding in range(6):
        (corpus / f"pair.{padding}").write_text("\f".join(logs) + "\n" * padding)
    done = execute(program("fuzz_diff"), "-seed=1", "-runs=40", "-close_fd_mask=2", corpus,
                   cwd=tmp_path, timeout=600)
    assert done.returncode == 0, done.stdout + done.stderr[-4000:]
    assert "Done 40 runs" in done.stderr
