"""The page for logs: its verdict, lists and filters."""

import pytest


def finding(rule, severity, file="scene.c", **fields):
    site = {"function": "draw", "file": f"/src/{file}", "line": 41}
    return {"rule": rule, "severity": severity, "message": f"about {rule}", "site": site, **fields}


MIXED = [finding("never-enabled", "note"),
         finding("texgen-leak", "warning", "hud.c", baseline="new"),
         finding("zero-q", "warning"),
         finding("invalid-mode", "error", baseline="unchanged")]


@pytest.mark.parametrize("status, findings, heading", [
    (0, [], "Passed no findings"),
    (0, MIXED[:1], "Passed 1 note"),
    (1, MIXED, "Failed 1 error, 2 warnings, 1 note (1 new)"),
    (2, [], "The check is incomplete"),
    (3, [], "Nothing was checked"),
    (None, [], "no findings"),
])
def test_the_verdict_follows_the_status(page, status, findings, heading):
    assert page.show({"status": status, "findings": findings}).text("h1").strip() == heading


def test_what_was_not_checked_is_said(page):
    page.show({"notices": ["2 damaged records"],
               "stats": {"draws": 1234567, "skipped": {"evaluator": 7, "from-later": 1}},
               "contexts": [{"renderer": "pipe", "profile": "es", "checked": False}] * 2})
    assert page.texts(".tile") == ["1,234,567draws"]
    assert page.texts("#skipped li") == [
        "7 evaluator draws that were not recomputed (evaluator)", "1 skipped (from-later)"]
    assert page.text("#notices") == "2 damaged records"
    assert page.texts("#contexts td") == ["pipe", "", "", "es", "no", "2"]


def test_findings_are_sorted_and_filtered(page):
    page.show({"findings": MIXED})
    assert page.texts(".rule") == ["texgen-leak", "zero-q", "never-enabled", "invalid-mode"]
    page.choose("Severity", "warning (2)")
    assert page.texts(".rule") == ["texgen-leak", "zero-q"]
    page.search("HUD.c draw")
    assert page.texts(".rule") == ["texgen-leak"]
    page.choose("Rule", "zero-q (1)")
    assert page.texts(".rule") == []
    assert page.text("output") == "0 of 4 shown"


def test_findings_that_do_not_count_stand_apart(page):
    page.show({"status": 0, "suppressed": MIXED[1:2], "fixed": MIXED[2:3],
               "unused_suppressions": ["accepted.txt:3: zero-q"]})
    assert page.text("h1") == "Passed no findings"
    assert page.texts("#suppressed .rule") == ["texgen-leak"]
    assert page.texts("#fixed .rule") == ["zero-q"]
    assert page.texts("#unused li") == ["accepted.txt:3: zero-q"]


def test_a_finding_shows_its_call_stack_state_and_rule(page):
    translation = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 7, 8, "nan", 1]
    coord = {"coord": "S", "enabled": True, "mode": "GL_EYE_LINEAR",
             "object_plane": [1, 0, 0, 0], "eye_plane": [0.5, 0, "-inf", 0]}
    page.show({"findings": [finding(
        "scalar-plane", "error", count=2400, call="glTexGenfv", args=["GL_S", [0.25, "inf"]],
        unit=0, frame=0, trace_call=2067, source={"line": 41, "text": "\tcall();"},
        stack=[{"function": "main", "module": "/bin/game", "offset": "0x10"}],
        related=[{"message": "enabled here", "trace_call": 12}],
        mismatch={"expected": [1, 2], "as_if": "planes were swapped"},
        state={"modelview": translation, "coords": [coord]})]}).unfold()
    assert page.texts(".place") == ["scene.c:41 in draw · trace call 2067", "trace call 12"]
    assert page.text(".count") == "2,400 times"
    assert page.text(".source") == "41  call();"
    assert page.text(".call") == "glTexGenfv(GL_S, {0.25, inf}) unit 0 · first in frame 0"
    assert page.text(".stack li") == "main /bin/game+0x10"
    assert page.texts(".mismatch td") == ["expected", "{1, 2}", "as if", "planes were swapped"]
    assert page.texts(".matrix td:last-child") == ["7", "8", "nan", "1"]
    assert page.text(".state strong") == "(0.5, 0, -inf, 0)"
    assert "glTexGenf(GL_S, GL_OBJECT_PLANE, 5);" in page.text(".snippets")


def test_frames_are_told_before_the_count(page):
    page.show({"findings": [
        finding("zero-q", "warning", count=1117, frame=0, last_frame=0, frames=1),
        finding("zero-q", "warning", count=50, frame=0, last_frame=98, frames=50)]})
    assert page.texts(".count") == ["frame 0 only · 1,117 times", "50 frames, 0 to 98 · 50 times"]


def test_one_mistake_is_one_entry(page):
    library = {"name": "osg::Geometry::draw", "module": "/usr/lib/libosg.so", "offset": "0x1"}
    own = {"function": "draw", "name": "gfx::Sky::draw", "file": "sky.cpp", "line": 3}
    page.show({"status": 1, "findings": [
        finding("inside-begin-end", "error", fingerprint="a", stack=[library, own], own_frame=1),
        finding("inside-begin-end", "error", "menu.c", fingerprint="b", shown_under="a"),
        finding("attrib-stack", "error", fingerprint="c", shown_under="a", follows="a")]})
    assert page.text("h1") == "Failed 1 error"
    assert page.texts(".place") == ["sky.cpp:3 in gfx::Sky::draw"]
    assert page.texts(".members > summary") == [
        "The same line, in 1 more finding", "1 error follows from this"]
    page.search("menu.c")
    assert page.unfold().texts(".members .rule") == ["inside-begin-end", "attrib-stack"]


def test_bidirectional_controls_are_spelled_out(page):
    page.show({"about": {"programs": ["a\u202eb"]}, "notices": ["c\u2067d"],
               "findings": [finding("zero-q", "warning", "e\u202dc.f", message="g\u200fh")]})
    markup = page.driver.execute_script("return document.querySelector('main').outerHTML")
    assert not set(markup + page.driver.title) & set("\u202e\u2067\u202d\u200f")
    assert page.text(".message") == "g<U+200F>h"


def test_a_long_list_comes_in_batches_and_is_searched_whole(page):
    page.show({"findings": [finding("zero-q", "warning", f"f{i}.c") for i in range(4096)]})
    assert len(page.texts(".finding")) == 100
    page.press("Show more (3,996 left)")
    assert len(page.texts(".finding")) == 200
    page.search("f4095.c")
    assert page.texts(".place") == ["f4095.c:41 in draw"]
