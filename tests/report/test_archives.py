"""Logs as CI servers pack them."""

import bz2
import gzip
import io
import json
import lzma
import subprocess
import tarfile
import zipfile

import pytest
from harness import TEXGENLINT, report, texgenlint

pytestmark = pytest.mark.every_case


def zipped(members, method=zipfile.ZIP_DEFLATED):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", method) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return packed.getvalue()


def tarred(members):
    """None as a content makes a link."""
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w") as archive:
        for name, content in members.items():
            member = tarfile.TarInfo(name)
            if content is None:
                member.type, member.linkname = tarfile.SYMTYPE, "elsewhere"
            member.size = len(content or b"")
            archive.addfile(member, io.BytesIO(content or b""))
    return packed.getvalue()


def zstd(content):
    return subprocess.run(["zstd", "-c"], input=content, capture_output=True, check=True).stdout


PACKINGS = {
    "xz": lzma.compress,
    "bz2": bz2.compress,
    "zst": zstd,
    "zip": lambda log: zipped({"shard/": b"", "shard/é.jsonl": log}),
    "stored zip": lambda log: zipped({"console.txt": log}, zipfile.ZIP_STORED),
    "tar": lambda log: tarred({"./a.jsonl": log}),
    "tar.gz": lambda log: gzip.compress(tarred({"a.jsonl": log})),
    "tar.xz": lambda log: lzma.compress(tarred({"a.jsonl": log})),
    "tar.bz2": lambda log: bz2.compress(tarred({"a.jsonl": log})),
    "tar.zst": lambda log: zstd(tarred({"a.jsonl": log})),
    "nested": lambda log: zipped({"shard.tar.gz": gzip.compress(tarred({
        "inner.zip": zipped({"a.jsonl.xz": lzma.compress(log.decode().encode("utf-16"))})}))}),
}


@pytest.fixture
def log(samples):
    return (samples / "log.jsonl").read_bytes()


@pytest.mark.parametrize("packing", PACKINGS)
def test_packed_log_gives_the_clean_result(packing, log, samples, tmp_path):
    clean, packed = report(samples / "log.jsonl"), PACKINGS[packing](log)
    (tmp_path / "artefact").write_bytes(packed)
    assert report(tmp_path / "artefact") == clean
    assert report(tmp_path) == clean
    piped = subprocess.run([TEXGENLINT, "report", "--format", "json", "-"], input=packed,
                           capture_output=True)
    assert json.loads(piped.stdout) == clean


@pytest.mark.parametrize("packing", PACKINGS)
def test_a_cut_archive_in_a_folder_is_never_a_pass(packing, log, logs, tmp_path):
    logs.checked()
    packed = PACKINGS[packing](log).rstrip(b"\0")
    for size in (len(packed) // 2, len(packed) * 3 // 4):
        (tmp_path / "artefact").write_bytes(packed[:size])
        done = texgenlint("report", "--fail-on", "never", tmp_path)
        assert done.returncode == 2 and "artefact" in done.stdout + done.stderr, size


def test_a_tar_file_that_is_cut_between_two_members(log, tmp_path):
    packed = tarred({"a.jsonl": log, "b.jsonl": log})
    (tmp_path / "cut.tar").write_bytes(packed[:packed.index(b"b.jsonl")])
    merged = report(tmp_path / "cut.tar")
    assert merged["status"] == 2 and "cut short" in merged["notices"][0]


@pytest.mark.parametrize("pack", [
    lambda log: gzip.compress(log, compresslevel=0), PACKINGS["stored zip"]], ids=["gzip", "zip"])
def test_a_wrong_checksum(pack, log, tmp_path):
    (tmp_path / "packed").write_bytes(pack(log).replace(b'"warning"', b'"note"   '))
    assert texgenlint("report", "--fail-on", "never", tmp_path / "packed").returncode == 2


def test_members_are_named(log, logs, tmp_path):
    unchecked = logs.bare(logs.START).read_bytes()
    path = tmp_path / "all.tar"
    path.write_bytes(tarred({
        "a.jsonl": log, "._a.jsonl": b"\0\5", "link": None,
        "more.zip": zipped({"é.jsonl": unchecked, "shot.png": b"\x89PNG"})}))
    merged = report(path)
    assert merged["unchecked_logs"] == [f"{path}/more.zip/é.jsonl"]
    assert merged["passed_over"] == [
        f"{path}/._a.jsonl (no texgenlint record)", f"{path}/link (not a regular file)",
        f"{path}/more.zip/shot.png (no texgenlint record)"]


@pytest.mark.parametrize("content, cause", [
    (zipped({"readme": b"text"}), "no file in the archive"),
    (zipped({"a.jsonl": b""}), "a.jsonl holds no texgenlint record: it is empty")],
    ids=["no log", "empty log"])
def test_an_archive_without_a_log_is_refused(content, cause, logs, tmp_path):
    (tmp_path / "a.zip").write_bytes(content)
    done = texgenlint("report", logs.checked(), tmp_path / "a.zip")
    assert done.returncode == 2 and cause in done.stderr


def test_endless_nesting_is_refused(log, tmp_path):
    for _ in range(20):
        log = zipped({"a": log})
    (tmp_path / "deep").write_bytes(log)
    done = texgenlint("report", tmp_path / "deep")
    assert done.returncode == 2 and "deeper than the limit" in done.stderr


def test_a_log_that_starts_with_zeros_is_no_archive(log, samples, tmp_path):
    (tmp_path / "rotated").write_bytes(bytes(4096) + log)
    assert report(tmp_path / "rotated") == report(samples / "log.jsonl")


def test_a_baseline_in_an_archive(samples, tmp_path):
    for name in ("log.jsonl", "baseline.json"):
        (tmp_path / "a.zip").write_bytes(zipped({name: (samples / name).read_bytes()}))
        merged = report("--baseline", tmp_path / "a.zip", samples / "log.jsonl")
        assert [each["baseline"] for each in merged["findings"]] == ["unchanged"] * 2
