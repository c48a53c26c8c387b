"""Logs as CI keeps them, damaged logs, and what is no log."""

import gzip
import json
import os
import subprocess

import pytest
from harness import TEXGENLINT, report, texgenlint

pytestmark = pytest.mark.every_case


def each_line(change):
    return lambda text: "".join(change(line) + "\n" for line in text.splitlines()).encode()


FORMS = {
    "gzip": lambda text: gzip.compress(text.encode()),
    "joined gzip": lambda text: b"".join(
        gzip.compress(part.encode()) for part in (text[:500], text[500:])),
    "crlf": each_line(lambda line: line + "\r"),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 big-endian": lambda text: ("\ufeff" + text).encode("utf-16-be"),
    "utf-16 unmarked": lambda text: text.encode("utf-16-le"),
    "utf-32": lambda text: text.encode("utf-32"),
    "gzip of utf-16": lambda text: gzip.compress(text.encode("utf-16")),
    "blank lines": each_line(lambda line: f"\n \t\n{line}"),
    "no last newline": lambda text: text.rstrip().encode(),
    "sorted keys": each_line(lambda line: json.dumps(json.loads(line), sort_keys=True)),
    "console": each_line(lambda line: (
        'make[1]: ${CC} {a,b} {"x": 1}\n{"level":"info","pid":3}\nint f() {\n}\n'
        f"2026-01-02T03:04:05Z {{job \"1}} \x1b[32m{line}\x1b[0m [ok]")),
    "colours inside": each_line(lambda line: line.replace('"pid"', '\x1b[1;34m"pid"\x1b[0m')),
    "later additions": each_line(
        lambda line: '{"type":"novelty","rule":"x"}\n'
        + line.replace('"final":true', '"final":true,"new":[{}]')),
}


@pytest.mark.parametrize("form", FORMS)
def test_form_gives_the_clean_result(form, samples, tmp_path):
    clean = samples / "log.jsonl"
    changed = tmp_path / "changed"
    changed.write_bytes(FORMS[form](clean.read_text()))
    assert report(changed) == report(clean)
    with changed.open("rb") as piped:
        done = texgenlint("report", "--format", "json", "-", stdin=piped)
    assert json.loads(done.stdout) == report(clean)


def test_utf16_characters_survive_any_buffer_boundary(logs):
    message = "é\U0001f600" * 40000
    path = logs.checked(logs.finding(message="X"))
    path.write_text(path.read_text().replace("X", message), encoding="utf-16")
    assert report(path)["findings"][0]["message"] == message


MAY_BE_FINDINGS = [
    '{"type":"finding","rule":"zero-q","mess',
    '{"type": "fin',
    '{"ty',
    '{"type":"trouble","mess',
    '{"args": ["GL_R"], "call": "glTexG',
    '{"type":"finding","message":"no rule"}',
    '{"type":"summary","added":{"fraro-q","severity":"warning"}',
    'q","site":{"module":"game","offset":"0x10"}}',
    '3,4]],"final":[[1,2,3,4]]}}']
ARE_NO_FINDINGS = [
    '{"type":"summ',
    "{'a': 'dictionary of Python'}",
    '12:00 {"type":"summary","added":{"frames":}}',
    '{"type":"symbol","module":"game","offs',
    '{"type":"coords","object":[[1,2,3,4]],"generated":[[1,2,,4]],"final":[[1,2,3,4]]}',
    '{"type":"coords","object":[[1,2,3,4]],"generated":[[1,2,3,4]]}',
    '{"type":"coords","object":[[1,2\0\0\0,4]],"generated":[],"final":[]}',
    '3,4]],"final":[[1,2,3,4]]}']


@pytest.mark.parametrize("damage", MAY_BE_FINDINGS + ARE_NO_FINDINGS)
def test_damaged_records_are_counted_and_the_first_is_named(damage, logs):
    path = logs.checked(logs.finding())
    whole = path.read_text()
    path.write_text(f"{whole}{damage}\n{whole}{damage}")
    merged = report(path)
    assert merged["findings"][0]["count"] == 2
    assert merged["damaged_records"] == 2
    *losses, notice = merged["notices"]
    assert notice == f"{path}: 2 damaged records skipped, the first at line 4"
    loss = f"the check is incomplete: {path}:4: a record that may be a finding is damaged"
    assert (merged["status"], losses) == ((2, [loss]) if damage in MAY_BE_FINDINGS else (1, []))


def test_record_after_a_torn_one_is_kept(logs):
    path = logs.checked()
    whole = json.dumps(logs.finding(), separators=(",", ":"))
    path.write_text(path.read_text() + whole[:40] + whole + "\n")
    merged = report(path)
    assert (len(merged["findings"]), merged["damaged_records"]) == (1, 1)


def test_cut_gzip_is_read_as_far_as_it_goes(samples, tmp_path):
    cut = tmp_path / "cut.gz"
    cut.write_bytes(gzip.compress((samples / "log.jsonl").read_bytes())[:-8])
    merged = report(cut)
    assert (len(merged["findings"]), merged["status"]) == (2, 2)
    assert merged["notices"] == [f"the check is incomplete: {cut}: the gzip data is cut short"]


@pytest.mark.parametrize("content, cause", [
    (b"", "empty"),
    (b"build passed\n", "no texgenlint record"),
    (b'{"type":"other"}\n', "no texgenlint record"),
    (b'[\n {\n  "type": "start",\n  "format": 1\n }\n]', "one record a line"),
    (b'// accepted\n{\n "format": 1,\n "cases": []\n}', "from its first line on"),
    (b'{"type":"start","form', "line 1"),
    (b'{"type":"start","format":2}\n', "format 2"),
    (b'{"format": 2,\n "cases": []}', "format 2"),
    (b'{"format": 1,\n "cases": [{"id": "a", "result": "crash"}]}', "no conformance result"),
    (b'\n{"format": 1,\n "cases": [\n,]}', "bad:4: the JSON is damaged"),
    (b'{"format": 1,\n "cases": [\n', "bad:2: the JSON is damaged"),
    (b'{"format": 1,\n "findings": []}', "--baseline"),
    (b"\x1f\x8b\x08\0\0\0\0\0\0\3\xff\xff\xff\xff", "gzip"),
    (b'\n{"type":"call","args":' + b"[" * 100000, "bad:2: the line is nested deeper"),
    (b"\n\n" + b"x" * (5 << 20), "bad:3: the line is longer")], ids=lambda value: value[:20])
def test_bad_input_is_never_a_pass(content, cause, logs, tmp_path):
    bad, output = tmp_path / "bad", tmp_path / "output"
    bad.write_bytes(content)
    output.write_text("earlier")
    done = texgenlint("report", "--output", output, logs.checked(), bad)
    assert (done.returncode, output.read_text()) == (2, "earlier")
    assert str(bad) in done.stderr and cause in done.stderr


def test_missing_file(tmp_path):
    done = texgenlint("report", tmp_path / "absent")
    assert done.returncode == 2
    assert "absent: No such file" in done.stderr


def test_folder_is_searched_and_other_files_are_named(logs, samples, tmp_path):
    (tmp_path / "shard").mkdir()
    (tmp_path / ".git").mkdir()
    logs.checked(logs.finding(), name="shard/a.jsonl")
    logs.checked(logs.finding(), name="console.txt")
    (tmp_path / "b.jsonl.gz").write_bytes(gzip.compress((tmp_path / "console.txt").read_bytes()))
    (tmp_path / "report.json").write_bytes((samples / "baseline.json").read_bytes())
    (tmp_path / "core").write_bytes(bytes(5 << 20))
    (tmp_path / "loop").symlink_to(tmp_path)
    os.mkfifo(tmp_path / "pipe")
    merged = report(tmp_path)
    assert (merged["findings"][0]["count"], merged["notices"]) == (3, [])
    assert merged["passed_over"] == [f"{tmp_path}/{each}" for each in [
        ".git (hidden)", "core (no texgenlint record before a line that is too long or too deep)",
        "loop (a link to a folder)", "pipe (not a regular file)",
        "report.json (no texgenlint record)"]]
    assert f"passed over: {tmp_path}/pipe" in texgenlint("report", tmp_path).stdout
    assert f"passed over: {tmp_path}/pipe" in texgenlint(
        "report", "--format", "sarif", tmp_path).stderr


def test_folder_without_logs_or_with_an_empty_one(logs, tmp_path):
    assert texgenlint("report", tmp_path).returncode == 2
    logs.checked()
    logs.bare(name="empty.jsonl")
    assert texgenlint("report", tmp_path).returncode == 2


def test_memory_does_not_follow_the_size_of_the_log(samples):
    def peak_kib(copies):
        reader = subprocess.Popen([TEXGENLINT, "report", "-"],
                                  stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                  env={**os.environ, "ASAN_OPTIONS": "quarantine_size_mb=0"})
        reader.stdin.write((samples / "log.jsonl").read_bytes() * copies)
        reader.stdin.flush()
        with open(f"/proc/{reader.pid}/status") as status:
            (peak,) = [int(line.split()[1]) for line in status if line.startswith("VmHWM")]
        assert f"{240 * copies} times".encode() in reader.communicate()[0]
        return peak

    assert peak_kib(5000) < peak_kib(500) + 2048
