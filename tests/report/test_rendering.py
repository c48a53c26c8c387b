"""Text, SARIF, JUnit and the page's data."""

import json
import os
import pty
import subprocess
from xml.etree import ElementTree

import pytest
from harness import TEXGENLINT, report, texgenlint

HOSTILE = "<b>&\"]]>\x1b[2J\x07\x9b\u202e\uffff\nforged"


def rendered(form, *arguments):
    return texgenlint("report", "--format", form, *arguments).stdout


def sarif_run(*arguments):
    (run,) = json.loads(rendered("sarif", *arguments))["runs"]
    return run


def test_text(samples, tmp_path):
    (tmp_path / "hud.c").write_text("\n" * 11 + "\tglBegin(GL_POINTS);\r\n")
    text = rendered("text", "--source-root", tmp_path, samples / "log.jsonl")
    assert ("\nhud.c:12: warning: the coordinates given for this draw are replaced by "
            "sphere-map texgen [texgen-leak]\n"
            "    glBegin(GL_POINTS) in quad, unit 0, first in frame 1, 240 times\n"
            "    12 | glBegin(GL_POINTS);\n"
            "    called from hud.c:88 in draw_hud\n") in text
    assert "  /src/racer/car.c:31: note: GL_TEXTURE_GEN_S and _T were enabled here\n  hint" in text
    assert "recomputed 500 of 2000 vertices" in text
    assert "skipped 3: evaluator draws that were not recomputed" in text


def test_system_library_with_source_does_not_lead(logs):
    glut = {**logs.site("glutMainLoop", file="fg_main.c"), "module": "/usr/lib/libglut.so.3"}
    libc = {**logs.site("start_thread"), "module": "/opt/sdk/libc.so.6"}
    stripped = logs.finding({"module": "game", "offset": "0x10"}, glut, libc)
    assert rendered("text", logs.checked(stripped)).startswith("game+0x10: warning")
    assert rendered("text", logs.checked(logs.finding(glut, logs.site()))).startswith("/src/game")


def test_text_leads_with_the_first_frame_that_has_source(logs):
    glut = {"module": "/usr/lib/libglut.so.3", "offset": "0x10", "function": "glutSolidTeapot"}
    text = rendered("text", logs.checked(logs.finding(
        glut, logs.site(), call="glDrawArrays", args=[1, [0.5, "nan"]])))
    assert text.startswith("/src/game/draw.c:10: warning")
    assert "glDrawArrays(1, {0.5, nan}) in glutSolidTeapot (libglut.so.3) for draw" in text


@pytest.mark.parametrize("no_colour, coloured", [("", True), ("1", False)])
def test_colour_on_a_terminal(no_colour, coloured, samples):
    controller, terminal = pty.openpty()
    subprocess.run([TEXGENLINT, "report", samples / "log.jsonl"], stdout=terminal,
                   env={**os.environ, "NO_COLOR": no_colour, "TERM": "xterm"})
    shown = os.read(controller, 4096)
    os.close(terminal)
    os.close(controller)
    assert b"/src/racer" in shown and (b"\x1b[" in shown) == coloured


def test_text_from_a_log_stays_text(logs):
    site = logs.site(HOSTILE, file=HOSTILE)
    path = logs.checked(
        logs.finding(site, site, message=HOSTILE, hint=HOSTILE, call=HOSTILE,
                     args=[HOSTILE], related=[{"message": HOSTILE}]),
        {"type": "trouble", "message": HOSTILE})
    path.write_bytes(path.read_bytes().replace(b"<b>", b"<b>\xff"))
    for form in ("text", "suppress"):
        done = subprocess.run([TEXGENLINT, "report", "--format", form, path], capture_output=True)
        shown = (done.stdout + done.stderr).decode()
        assert shown.replace("\n", "").isprintable() and "\nforged" not in shown
    failure = ElementTree.fromstring(rendered("junit", path)).find(".//failure")
    assert failure.get("message").startswith("<b>\ufffd&\"]]>\\x1b[2J")
    assert report(path)["findings"][0]["message"] == HOSTILE.replace("<b>", "<b>\ufffd")


def test_sarif(samples):
    run = sarif_run(
        "--source-root",
        "/src/racer/",
        "--baseline",
        samples /
        "baseline.json",
        samples /
        "log.jsonl")
    result = run["results"][1]
    rule = run["tool"]["driver"]["rules"][result["ruleIndex"]]
    assert rule["id"] == result["ruleId"] == "texgen-leak" and "```c" in rule["help"]["markdown"]
    assert (
        result["level"],
        result["baselineState"],
        result["occurrenceCount"]) == (
        "warning",
        "unchanged",
        240)
    assert result["locations"][0]["physicalLocation"] == {
        "artifactLocation": {"uri": "hud.c", "uriBaseId": "SRCROOT"}, "region": {"startLine": 12}}
    assert run["originalUriBaseIds"]["SRCROOT"]["uri"] == "file:///src/racer/"
    assert result["relatedLocations"][0]["physicalLocation"]["region"] == {"startLine": 31}
    assert list(result["partialFingerprints"].values()) == [
        report(samples / "log.jsonl")["findings"][1]["fingerprint"]]
    assert run["invocations"][0]["executionSuccessful"]


def test_sarif_path_outside_the_root_is_an_encoded_uri(logs):
    run = sarif_run(
        "--source-root",
        "/src/game",
        logs.checked(
            logs.finding(
                logs.site(
                    file="/src/game 2/é#.c"))))
    assert run["results"][0]["locations"][0]["physicalLocation"]["artifactLocation"] == {
        "uri": "file:///src/game%202/%C3%A9%23.c"}


def test_junit_fails_just_what_fails_the_status(logs, tmp_path):
    (tmp_path / "supp").write_text("* function=accepted")
    path = logs.checked(
        logs.finding(),
        logs.finding(
            rule="never-enabled",
            severity="note"),
        logs.finding(
            logs.site("accepted")))
    suite = ElementTree.fromstring(rendered("junit", "--suppress", tmp_path / "supp", path))[0]
    assert [case[0].tag for case in suite] == ["system-out", "failure", "system-out", "skipped"]
    assert [
        suite.get(name) for name in (
            "tests",
            "failures",
            "errors",
            "skipped")] == [
        "4",
        "1",
        "0",
        "1"]


@pytest.mark.parametrize("troubled", [False, True])
def test_unfinished_check_is_not_green(troubled, logs):
    path = logs.checked({"type": "trouble", "message": "disk full"}
                        ) if troubled else logs.bare(logs.START)
    cause = "disk full" if troubled else "nothing was checked"
    assert cause in ElementTree.fromstring(rendered("junit", path)).find(".//error").text
    (invocation,) = sarif_run(path)["invocations"]
    assert not invocation["executionSuccessful"]
    assert cause in invocation["toolExecutionNotifications"][0]["message"]["text"]
    assert cause in rendered("html", path)


def page_data(path):
    page = rendered("html", path)
    return json.JSONDecoder().raw_decode(page, page.index('{"format":1'))[0]


def coords(draw, first, count, unit=0):
    vertices = [[index, 0, 0, 1] for index in range(first, first + count)]
    return {"type": "coords", "pid": 1, "frame": 0, "draw": draw, "unit": unit, "first": first,
            "object": vertices, "generated": vertices, "final": vertices}


def test_page_joins_the_records_of_a_draw(logs):
    data = page_data(
        logs.checked(
            coords(
                0, 0, 2), coords(
                0, 0, 2, unit=1), coords(
                    0, 2, 1), coords(
                        1, 0, 1)))
    assert [[vertex[0] for vertex in draw["final"]]
            for draw in data["draws"]] == [[0, 1, 2], [0, 1], [0]]


def test_page_keeps_a_bounded_set_of_draws(logs):
    long_draw = [coords(0, first, 500) for first in range(0, 13000, 500)]
    data = page_data(logs.checked(*long_draw, *(coords(draw, 0, 1) for draw in range(1, 250))))
    assert (len(data["draws"]), data["draws_omitted"]) == (200, 50)
    assert [(len(draw["object"]), draw["truncated"])
            for draw in data["draws"][:2]] == [(12000, True), (1, False)]
