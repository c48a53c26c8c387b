"""The rig finds a way to any library, trusts no reader untried, and says what it did."""

import json
from xml.etree import ElementTree

import pytest
from faulty import environment
from harness import program, texgenlint

MANGLED = program("libconform_mangled.so").resolve()
ONE_DRAW = "together.sphere-map.*"


def test_a_library_is_checked_through_what_it_exports(conform):
    results = conform("--library", MANGLED, ONE_DRAW)
    driver = results.document["driver"]
    assert (driver["library"], driver["api"]) == (str(MANGLED), "osmesa")
    assert len(results.having("pass")) == 3


def test_each_format_names_the_library(conform, tmp_path):
    result = tmp_path / "result.json"
    result.write_text(json.dumps(conform("--library", MANGLED, "query.enables").document))
    text, junit, sarif = (texgenlint("report", "--format", name, result).stdout
                          for name in ("text", "junit", "sarif"))
    assert text.startswith(f"library: {MANGLED}")
    assert ElementTree.fromstring(junit).find(".//*[@name='library']").get("value") == str(MANGLED)
    assert json.loads(sarif)["runs"][0]["properties"]["driver"]["library"] == str(MANGLED)


@pytest.mark.parametrize("function", [
    "glGetTexGeniv", "glRenderMode", "glMap1d", "glRasterPos", "glPushAttrib", "glBindBuffer",
    "glGenFramebuffers", "glCreateShader", "glIsEnabled"])
def test_a_missing_function_is_not_called_or_blamed(conform, function):
    results = conform(
        "--library", MANGLED, ONE_DRAW, "get.glGetTexGen*.mode.s", "source.evaluator.*",
        "raster.plain.eye-linear", "attrib.texture.mode", "source.buffer.glDrawArrays.*",
        "shader.glsl.replaces-texgen*", env={"MANGLED_LACKS": function})
    assert results.having("fail") == {}
    assert results.having("skip") and results.having("pass")


@pytest.mark.parametrize("arguments, words", [
    (["/none/libGL.so"], "No such file"),
    ([__file__], "invalid ELF header"),
    (["libm.so.6"], "it has no function of OpenGL"),
    ([MANGLED, "--api", "glx"], "it has no glXCreateContext")])
def test_a_useless_library_is_refused(arguments, words):
    done = texgenlint("conform", "--library", *arguments)
    assert (done.returncode, done.stdout) == (2, "")
    assert f"cannot check the library {arguments[0]}" in done.stderr and words in done.stderr


def test_a_library_that_is_cut_short_is_refused(tmp_path):
    cut = tmp_path / "libGL.so"
    cut.write_bytes(MANGLED.read_bytes()[:2000])
    done = texgenlint("conform", "--library", cut)
    assert done.returncode == 2 and f"cannot check the library {cut}" in done.stderr


def test_a_libgl_on_the_search_path_is_not_passed_over_in_silence(conform, tmp_path):
    (tmp_path / "libGL.so.1").symlink_to(MANGLED)
    document = conform("query.enables", env={"LD_LIBRARY_PATH": tmp_path}).document
    assert "libEGL" in document["driver"]["library"]
    (note,) = document["notes"]
    assert f"{tmp_path}/libGL.so.1, on LD_LIBRARY_PATH, is not what is checked" in note


def test_a_window_stands_in_for_a_pbuffer_that_crashes(conform, display):
    results = conform(ONE_DRAW, env={**display, **environment(None, "crashing-pbuffers")})
    assert len(results.having("pass")) == 3
    (note,) = results.document["notes"]
    assert "a window is used" in note and "signal 11" in note


def test_without_pbuffer_or_window_both_are_explained():
    done = texgenlint("conform", env={"DISPLAY": None, **environment(None, "no-pbuffers")})
    assert done.returncode == 3
    assert "could not make a surface; with a window, the X display" in done.stderr


def test_a_refused_query_of_the_rig_is_blamed_on_no_case(conform):
    results = conform("initial.s.*", "error.overflow.*", env=environment(None, "no-limit-queries"))
    assert (len(results.having("pass")), results.having("fail")) == (8, {})


@pytest.mark.parametrize("limit, reader, why", [
    ("feedback-refused", "feedback", "the driver refuses it"),
    ("feedback-ignored", "feedback", "nothing comes back from a draw"),
    ("feedback-silent", "feedback", "nothing comes back from a draw"),
    ("feedback-hangs", "feedback", "the driver gave no answer in 3 seconds"),
    ("8-bit-floats", "render", "known coordinates come back wrong or imprecise")])
def test_a_bad_reader_is_set_aside(conform, limit, reader, why):
    results = conform(f"together.*.{reader}", "query.enables",
                      env={**environment(None, limit), "TEXGENLINT_CASE_TIMEOUT": 3})
    assert [case["reason"] for case in results.having("skip").values()] == [
        f"the {reader} reader is set aside: {why}"] * 5
    assert (results.status, list(results.having("pass"))) == (0, ["query.enables"])


def test_feedback_that_does_not_survive_texgen_is_set_aside(conform):
    results = conform("*.feedback", env={"GALLIUM_DRIVER": "softpipe", "DRAW_USE_LLVM": None,
                                         "TEXGENLINT_CASE_TIMEOUT": 3})
    (reason,) = {case.get("reason") for case in results.document["cases"]}
    assert reason.startswith("the feedback reader is set aside: the driver ")
    assert results.status == 3
