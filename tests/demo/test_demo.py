"""scripts/demo shows the demo's mistakes, and fails when the check does not work."""

import shutil

import pytest

from harness import BUILD, ROOT, TEXGENLINT, check, execute, line_of, program

DEMO = BUILD / "demo" / "texgenlint-demo"
SCENE = ROOT / "cli" / "demo" / "scene.c"


@pytest.fixture
def built(tmp_path):
    """A built folder of the test's own, so that no earlier page is in it."""
    folder = tmp_path / "a build"
    (folder / "demo").mkdir(parents=True)
    (folder / "bin").symlink_to(TEXGENLINT.parent)
    shutil.copy(DEMO, folder / "demo")
    return folder


def run_script(folder, **options):
    return execute(ROOT / "scripts" / "demo", folder, **options)


def test_each_mistake_is_found_once_in_its_function(tmp_path):
    findings = check(tmp_path, DEMO).findings
    assert sorted((each["rule"], each["site"]["function"]) for each in findings) == [
        ("mode-not-allowed", "use_sphere_map"), ("non-unit-normal", "draw_trophy"),
        ("plane-mode-mismatch", "draw_terrain"), ("texgen-leak", "draw_hud")]


def test_the_script_shows_the_findings_and_writes_the_page(built):
    done = run_script(built)
    assert done.returncode == 0, done.stderr
    assert f"scene.c:{line_of(SCENE, 'glTexGeni(GL_R')}: error" in done.stdout + done.stderr
    page = built / "demo" / "report.html"
    assert str(page) in done.stdout
    assert '"function":"draw_hud"' in page.read_text() and '"all_draws":true' in page.read_text()


def test_the_script_fails_without_a_driver(built):
    done = run_script(built, env={"__EGL_VENDOR_LIBRARY_FILENAMES": built / "none.json"})
    assert done.returncode == 1
    assert "no desktop GL context" in done.stderr
    assert not (built / "demo" / "report.html").exists()


def test_the_script_fails_when_the_mistakes_are_not_found(built):
    (built / "demo" / DEMO.name).write_text(
        f"#!/bin/sh\nexec '{program('snippets')}' wrong/mode-not-allowed\n")
    done = run_script(built)
    assert done.returncode == 1
    assert "missed the demo's plane-mode-mismatch" in done.stderr


def test_the_script_names_what_is_not_built(tmp_path):
    done = run_script(tmp_path)
    assert done.returncode == 1
    assert "texgenlint is not built" in done.stderr
