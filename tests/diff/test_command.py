"""The formats, the options, and what `diff` says of inputs that it cannot compare."""

import gzip
import json
import xml.etree.ElementTree as ElementTree

import pytest
from harness import BUILD, ROOT, check, records, report, texgenlint
from schemas import validator

RELEASED = ROOT / "tests" / "report" / "format1"


def refusal(*arguments, **options):
    done = texgenlint("diff", *arguments, **options)
    assert (done.returncode, done.stdout) == (2, "")
    return done.stderr


def test_text_sarif_and_junit(logged, line):
    sides = ["--source-root", ROOT, logged(), logged("scale=25")]
    text = texgenlint("diff", *sides).stdout
    assert f"  tests/diff/scene.c:{line('s plane */')}: note: before: " in text
    assert "texgenlint: 1 difference between " in text
    (run,) = json.loads(texgenlint("diff", "--format", "sarif", *sides).stdout)["runs"]
    (result,) = run["results"]
    assert run["tool"]["driver"]["rules"][result["ruleIndex"]]["id"] == "setup-changed"
    assert [each["physicalLocation"]["region"]["startLine"]
            for each in result["relatedLocations"]] == [line("s plane */")] * 2
    suite = ElementTree.fromstring(texgenlint("diff", "--format", "junit", *sides).stdout)[0]
    assert (suite.get("failures"), suite.get("errors")) == ("1", "0")


def test_the_output_fits_the_schemas(logged, diff):
    before, after = logged("--dump-coords"), logged("--dump-coords omit=pop scale=25 bonus=0")
    for record in records(before):
        validator("log").validate(record)
    validator("report").validate(report(before))
    validator("diff").validate(diff(before, after).document)
    validator("diff").validate(diff(logged(), logged("omit=second-unit")).document)


def test_a_difference_can_be_accepted(logged, diff, tmp_path):
    accepted = tmp_path / "accepted.supp"
    texgenlint("diff", "--format", "suppress", "--output", accepted, logged(), logged("scale=25"))
    assert diff("--suppress", accepted, logged(), logged("scale=25")).status == 0
    accepted.write_text("setup-changed caller=draw_terrain\n")
    compared = diff("--suppress", accepted, logged(), logged("scale=25 stretch=3"))
    assert compared.only["differs"] == "texture_matrix"
    assert len(compared.document["suppressed"]) == 1


def test_stdin_and_compressed_logs(logged, diff, tmp_path):
    packed = tmp_path / "after.jsonl.gz"
    packed.write_bytes(gzip.compress(logged("--dump-coords spin=11").read_bytes()))
    compared = diff("-", packed, input=logged("--dump-coords").read_text())
    assert compared.only["differs"] == "modelview"


@pytest.mark.parametrize("flags", [[], ["--dump-coords"]])
def test_two_programs_have_nothing_in_common(logged, tmp_path, flags):
    other = check(tmp_path, BUILD / "demo" / "texgenlint-demo", flags=flags).log
    done = texgenlint("diff", logged(" ".join(flags)), other)
    assert done.returncode == 3 and "nothing in common: no place that draws" in done.stderr


def test_a_run_without_a_draw_has_nothing_in_common(logged):
    done = texgenlint("diff", logged(), logged("frames=0"))
    assert done.returncode == 3 and f"{logged('frames=0')} has no draw" in done.stderr


@pytest.mark.parametrize("name, cause", [
    ("mirror.jsonl.gz", "has no usage table"), ("baseline.json", "has no usage table"),
    ("conform.json", "is a conformance result"), ("mirror.supp", "holds no texgenlint record"),
    ("absent.jsonl", "No such file"), ("absent.trace", "No such file")])
def test_an_input_that_cannot_be_compared_is_named_with_the_cause(logged, name, cause):
    for sides in [(RELEASED / name, logged()), (logged(), RELEASED / name)]:
        complaint = refusal(*sides)
        assert name in complaint and cause in complaint


def test_a_damaged_capture_is_named(logged, tmp_path):
    (tmp_path / "bad.trace").write_text("nothing of the kind")
    assert "bad.trace is not an apitrace capture" in refusal(tmp_path / "bad.trace", logged())


def test_wrong_usage(logged):
    assert "needs BEFORE and AFTER" in refusal(logged())
    assert "unexpected argument" in refusal(logged(), logged(), logged())
    assert "only one side" in refusal("-", "-")
    assert "is an input" in refusal("--output", logged(), logged("scale=25"), logged())


def test_a_lost_use_is_trouble_and_never_no_difference(logged, diff, tmp_path):
    lines = logged("scale=25").read_text().splitlines(keepends=True)
    (tmp_path / "log").write_text("".join(each for each in lines if '"plane":[25,' not in each))
    compared = diff(logged(), tmp_path / "log")
    assert compared.status == 2 and "usage table are missing" in compared.document["notices"][0]


@pytest.mark.parametrize("field, value", [("unit", "0"), ("texture_matrix", [None] * 16)])
def test_a_report_with_mangled_numbers_is_trouble(logged, diff, tmp_path, field, value):
    document = report(logged())
    document["usage"][0][field] = value
    (tmp_path / "report.json").write_text(json.dumps(document))
    compared = diff(tmp_path / "report.json", logged())
    assert compared.status == 2 and "or damaged" in compared.document["notices"][0]


def test_without_room_for_the_draws_it_says_so(logged, diff):
    compared = diff(logged("--dump-coords"), logged("--dump-coords"), env={"TMPDIR": "/absent"})
    assert compared.status == 2 and "cannot be kept in /absent" in compared.document["notices"][0]
