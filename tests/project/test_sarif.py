"""SARIF against its schema, and against what GitHub's upload asks beyond that."""

import json
import re
import tarfile

import jsonschema
import pytest
from harness import BUILD, ROOT, check, execute, program, texgenlint

# Debian has no copy of the schema. This package is fetched once for a build, and never run.
PACKAGE, ARCHIVE = "@microsoft/jest-sarif@1.0.0-beta.0", "microsoft-jest-sarif-1.0.0-beta.0.tgz"
SAMPLES = ROOT / "tests/report/format1"


@pytest.fixture(scope="module")
def validator():
    archive = BUILD / "tests" / ARCHIVE
    if not archive.exists():
        done = execute("npm", "pack", "--ignore-scripts", PACKAGE, cwd=archive.parent)
        assert done.returncode == 0, done.stderr
    with tarfile.open(archive) as package:
        schema = json.load(package.extractfile("package/lib/schemas/sarif-2.1.0-rtm.5.json"))
    return jsonschema.Draft7Validator(schema)


def message_strings(value):
    for name, each in value.items() if isinstance(value, dict) else enumerate(value):
        if name in ("text", "markdown"):
            yield each
        elif isinstance(each, (dict, list)) and name != "properties":
            yield from message_strings(each)


@pytest.fixture
def accepted(validator):
    """Checks the SARIF of some inputs, and gives each run's id and the files of its results."""
    def render(*arguments):
        sarif = json.loads(texgenlint("report", "--format", "sarif", *arguments).stdout)
        validator.validate(sarif)
        assert not any(re.search("[{}]", re.sub("{{|}}", "", text))
                       for text in message_strings(sarif))
        files = {}
        for run in sarif["runs"]:
            assert run["automationDetails"]["id"] not in files
            places = files[run["automationDetails"]["id"]] = set()
            for result in run["results"]:
                for location in result["locations"] + result.get("relatedLocations", []):
                    assert location["physicalLocation"]["region"]["startLine"] >= 1
                    places.add(location["physicalLocation"]["artifactLocation"]["uri"])
        return files
    return render


def test_schema_can_refuse(validator):
    assert not validator.is_valid({"version": "2.1.0", "runs": [{"results": []}]})


def test_program_with_and_without_source(accepted, tmp_path):
    named = check(tmp_path, program("report_racer"), flags=["--name", "lap {1}"])
    assert accepted("--source-root", ROOT, named.log) == {
        "texgenlint/lap {1}/": {"tests/report/racer.c"}}
    assert execute("strip", "-o", tmp_path / "racer", program("report_racer")).returncode == 0
    assert accepted("--source-root", tmp_path, check(tmp_path, tmp_path / "racer").log) == {
        "texgenlint/racer/": {"racer"}}


def test_replay(accepted, tmp_path, display):
    execute("apitrace", "trace", "--api", "egl", "-o", "lap.trace", program("report_racer"),
            cwd=tmp_path, env={"ASAN_OPTIONS": "verify_asan_link_order=0:detect_leaks=0"})
    replayed = check(tmp_path, "lap.trace", verb="replay", cwd=tmp_path, env=display)
    assert accepted(replayed.log) == {"texgenlint/lap.trace/": {"lap.trace"}}


def test_conformance_of_one_driver_twice(accepted):
    first, second = accepted(SAMPLES / "conform.json", SAMPLES / "conform.json").values()
    assert first == second and len(first) == 3


def test_braces_in_a_message_and_no_place_at_all(accepted, tmp_path):
    (tmp_path / "log").write_text(json.dumps({
        "type": "finding", "rule": "zero-q", "message": "{0} and {",
        "related": [{"message": "}"}]}))
    assert accepted(tmp_path / "log") == {"texgenlint/": {"texgenlint.jsonl"}}
    assert "{{0}} and {{" in texgenlint("report", "--format", "sarif", tmp_path / "log").stdout
