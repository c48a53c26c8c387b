"""Whatever a log holds, the page shows it as text, fits the window and loads nothing."""

import json
import random
import subprocess

import pytest

from harness import program

MARKUP = "</script><!--<script><img src=x onerror=alert(1)>&amp;\"' @JSON@ <b>" + "W" * 200
ODD_VALUES = [None, True, -1, 1e308, "", "nan", "__proto__", "constructor", [], {}, [[None]],
              {"toString": 1, "valueOf": 1, "length": 1e9}]


def log_document(word):
    site = {"function": word, "file": word, "line": 1, "module": word, "offset": word}
    vertices = [[0, 0, 0, 1], [1, 0, 0, 1], [0, 1, 0, 1]]
    coord = {"coord": word, "enabled": True, "mode": word, "eye_plane": vertices[0]}
    finding = {
        **dict.fromkeys("rule severity message hint call gl_error fingerprint".split(), word),
        "count": 2, "baseline": word, "args": [word, [1]], "site": site, "stack": [site],
        "source": {"line": 1, "text": word}, "mismatch": {word: word},
        "related": [{"message": word, "site": site}],
        "state": {"target": word, "modelview": [1, 0, 0, 0] * 4, "coords": [coord]},
        "sample": {"shape": "triangles", "total": 9, "object": vertices, "final": vertices,
                   "supplied": vertices}}
    draw = {"pid": 1, "frame": word, "primitive": word, "object": vertices, "final": vertices}
    return {"status": 1, "findings": [finding], "fixed": [{"message": word}], "notices": [word],
            "suppressed": [{"message": word}], "unused_suppressions": [word], "draws": [draw],
            "draws_omitted": 1, "contexts": [{"renderer": word}],
            "stats": {"draws": 1, "skipped": {word: 1}}}


def conformance_document(word):
    case = dict.fromkeys("id cause section message baseline reason".split(), word)
    return {"results": [{"driver": {"renderer": word, "vendor": word},
                         "cases": [{**case, "result": result}]} for result in ("fail", word)]}


DOCUMENTS = pytest.mark.parametrize("make_document", [log_document, conformance_document])


def shape_of(page):
    return page.driver.execute_script(
        "return [...document.querySelectorAll('*')].map((e) => e.tagName + '.' + e.className)")


@DOCUMENTS
def test_markup_stays_text(page, make_document):
    page.show(make_document("HARMLESS")).unfold()
    harmless_shape, harmless_text = shape_of(page), page.text()
    page.show(make_document(MARKUP)).unfold()
    assert shape_of(page) == harmless_shape
    assert page.text().count(MARKUP) >= harmless_text.count("HARMLESS") - 2 > 10  # two base names


@DOCUMENTS
def test_long_names_fit_a_narrow_window(page, make_document):
    page.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
        "width": 360, "height": 700, "deviceScaleFactor": 1, "mobile": False})
    page.show(make_document(MARKUP)).unfold()
    width = page.driver.execute_script("return document.documentElement.scrollWidth")
    page.driver.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})
    assert width <= 360


def spoiled(value, chance):
    if chance.random() < 0.12:
        return chance.choice(ODD_VALUES)
    if isinstance(value, dict):
        return {name: spoiled(each, chance) for name, each in value.items()}
    return [spoiled(each, chance) for each in value] if isinstance(value, list) else value


@pytest.mark.slow
@DOCUMENTS
def test_fields_of_any_type_are_survived(page, make_document):
    chance = random.Random(1)
    whole = make_document("zero-q")
    documents = [dict.fromkeys(whole, odd) for odd in ODD_VALUES[::3]]
    documents += [{name: [spoiled(value[0], chance) for _ in range(10)]
                   if isinstance(value, list) else spoiled(value, chance)
                   for name, value in whole.items()} for _ in range(5)]
    for document in documents + [[], 7]:
        page.show(document).unfold()
        assert page.text("footer").startswith("texgenlint ")
        assert "undefined" not in page.text().replace("is undefined", "").replace(
            "lookup undefined", "")


def test_the_policy_refuses_other_scripts_and_files(page):
    page.show({})
    (page.path.parent / "beside.css").write_text("h1 { display: none }")
    additions = "<link rel=stylesheet href=beside.css><script>document.title = 'ran'</script>"
    page.path.write_text(page.path.read_text().replace("</body>", additions))
    page.open(page.path)
    assert page.driver.title == "texgenlint: no findings"
    assert page.all("h1")[0].is_displayed()
    assert sum("Content Security Policy" in each for each in page.complaints()) == 2


def test_bytes_that_are_not_utf8_spoil_only_their_name(page):
    document = json.dumps({"notices": ["cut ?"]}).encode().replace(b"?", b"\xe2\x82")
    page.path.write_bytes(subprocess.check_output([program("render_html")], input=document))
    assert page.open(page.path).text("#notices") == "cut \ufffd"


def test_a_page_that_cannot_be_written_is_a_failure():
    with open("/dev/full", "w") as full:
        assert subprocess.run([program("render_html")], input=b"{}", stdout=full).returncode == 1
