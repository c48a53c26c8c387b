"""find_package(texgenlint)."""

import json
import re

import pytest


def ctest(project, *options, **env):
    """The output, the failed tests, and the merged report."""
    done = project.run("sh", "-c", 'cd build && ctest -j3 -V "$@"', "ctest", *options, **env)
    failed = re.findall(r"^\s+\d+ - (\S+) \(", done.stdout, re.MULTILINE)
    merged = json.loads((project.folder / "build/merged.json").read_text())
    return done.stdout, sorted(failed), merged


@pytest.mark.slow
def test_life_of_a_project(project):
    output, failed, merged = ctest(project)
    assert failed == ["mirror", "sky/night", "texgenlint-report-text"]
    assert [(each["site"]["file"], each["site"]["name"], each["checks"])
            for each in merged["findings"]] == [("game.c", "mirror", ["mirror"]),
                                                ("game.c", "sky", ["sky/night"])]
    assert merged["checks"] == ["hud", "mirror", "sky/night"]
    assert "<a;b><c d>" in output and "found by sky/night" in output
    assert "unused suppression" not in output

    (project.folder / "build/merged.json").rename(project.folder / "baseline.json")
    project.must("cmake", "--build", "build")
    output, failed, merged = ctest(project)
    assert (failed, merged["fixed"]) == ([], [])
    assert set(re.findall(r"\d+ fixed", output)) == {"0 fixed"}

    output, failed, merged = ctest(project, "-R", "mirror", MENDED="1")
    assert [each["site"]["name"] for each in merged["findings"]] == ["sky"]
    assert [each["site"]["name"] for each in merged["fixed"]] == ["mirror"]

    project.build("-DWITHOUT_HUD=ON")
    output, failed, merged = ctest(project)
    assert (merged["checks"], merged["fixed"]) == (["mirror", "sky/night"], [])
    assert merged["notices"] == [
        "1 finding of the baseline is from checks that are not in this report"]


def test_misspelt_argument_stops_the_configuration(project):
    with (project.folder / "CMakeLists.txt").open("a") as lists:
        lists.write("texgenlint_add_test(NAME late BASELIN x COMMAND game)\n")
    done = project.run("cmake", "-S", ".", "-B", "build")
    assert done.returncode != 0 and "BASELIN" in done.stderr
