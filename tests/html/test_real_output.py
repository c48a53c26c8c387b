"""From a real program and a real driver, through the command, to the browser."""

import json
from datetime import datetime, timedelta, timezone

import pytest
from harness import BUILD, check, program, texgenlint

DEMO = BUILD / "demo" / "texgenlint-demo"


def open_report(page, *arguments):
    done = texgenlint("report", "--format", "html", "--output", page.path, *arguments)
    assert done.returncode in (0, 1), done.stderr
    return page.open(page.path)


def test_the_demos_findings_have_their_pictures(page, tmp_path):
    open_report(page, check(tmp_path, DEMO).log)
    assert page.text("h1") == "Failed 1 error, 3 warnings"
    assert len(page.all(".picture")) == 3
    page.choose("Rule", "texgen-leak (1)")
    assert page.texts(".finding .key") == ["used", "supplied"]
    assert page.text(".source").endswith("glBegin(GL_QUADS);")
    assert "GL_SPHERE_MAP" in page.unfold().text(".finding .state")


def test_the_page_names_the_program_and_the_date_and_says_if_it_verified(page, tmp_path):
    before = datetime.now(timezone.utc).replace(microsecond=0)
    open_report(page, check(tmp_path, program("screen_boxes"), "outside").log)
    assert page.text(".program") == "screen_boxes" and "screen_boxes" in page.driver.title
    stamp = datetime.fromisoformat(page.all("time")[0].get_attribute("datetime")[:-1] + "+00:00")
    assert before - timedelta(seconds=1) <= stamp <= datetime.now(timezone.utc)
    assert "verified" not in page.text(".tiles")
    open_report(page, check(tmp_path, program("screen_boxes"), "outside", flags=["--verify"]).log)
    assert "vertices verified" in page.text(".tiles")


def test_dumped_draws_are_in_the_page(page, tmp_path):
    open_report(page, check(tmp_path, DEMO, flags=["--dump-coords", "--frames", "1-2"]).log)
    assert page.texts("[aria-label=Frame] option") == ["frame 1", "frame 2"]
    assert [name.split(" · ", 2)[2] for name in page.texts("[aria-label=Draw] option")] == [
        f"GL_QUADS · {4 * quads:,} vertices" for quads in (10 * 10, 32 * 16, 4 * 3)]


def test_markup_in_a_programs_names_stays_text(page, tmp_path):
    # Names of the same length leave the rest of the debug information in place.
    renamed = tmp_path / "<i>demo"
    renamed.write_bytes(DEMO.read_bytes().replace(b"draw_trophy", b"</script><b")
                        .replace(b"scene.c", b"<img>.c"))
    renamed.chmod(0o755)
    open_report(page, check(tmp_path, renamed).log).unfold()
    assert any(place.startswith("<img>.c:") and place.endswith(" in </script><b")
               for place in page.texts(".place"))
    assert page.all("main :is(i, b, img, script)") == []


@pytest.mark.slow
def test_two_drivers_results_stand_side_by_side(page, tmp_path):
    results = [tmp_path / "llvmpipe.json", tmp_path / "softpipe.json"]
    for result in results:
        texgenlint("conform", "--format", "json", "--output", result, "*scalar*",
                   env={"GALLIUM_DRIVER": result.stem})
    open_report(page, *results)
    assert [name.split()[0] for name in page.texts(".driver h3")] == ["llvmpipe", "softpipe"]
    failed = {case["id"] for case in json.loads(results[0].read_text())["cases"]
              if case["result"] == "fail"}
    assert failed and failed <= set(page.texts("#cases td:first-child"))


def test_the_verdict_is_not_passed_unless_all_went_well(page, tmp_path):
    def verdict(*arguments):
        texgenlint("report", "--format", "html", "--output", page.path, *arguments)
        return page.open(page.path).text(".verdict")

    log = check(tmp_path, program("report_mirror"), "right", "7").log
    assert verdict(log) == "A program failed"
    assert page.texts("#programs td")[1] == "the program exited with status 7"
    assert verdict("--min-draws", 4, log) == "Too little was checked"
    log.write_text(log.read_text() + '{"type":"finding","ru')
    assert verdict(log) == "The check is incomplete"
