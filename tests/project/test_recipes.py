"""The shell steps of docs/ci.md, as they stand there."""

import json
import re
from xml.etree import ElementTree

import yaml
import pytest
from harness import ROOT


def block(heading, language):
    text = (ROOT / "docs/ci.md").read_text()
    return re.search(rf"^#+ {heading}\n.*?^```{language}\n(.*?)^```", text, re.M | re.S).group(1)


def shell(project, script, **env):
    return project.run("bash", "-eo", "pipefail", "-c", script, **env).returncode


def github(project, **env):
    steps = yaml.safe_load(block("GitHub Actions", "yaml"))["steps"]
    statuses = [shell(project, step["run"], **env) for step in steps if "run" in step]
    assert all(step["if"] == "always()" for step in steps[1:])
    (run,) = json.loads((project.folder / steps[-1]["with"]["sarif_file"]).read_text())["runs"]
    return statuses, [each["locations"][0]["physicalLocation"]["artifactLocation"]["uri"]
                      for each in run["results"]]


@pytest.mark.slow
def test_github_before_and_after_there_is_a_baseline(project):
    assert github(project, MENDED="1") == ([0, 0], [])
    assert github(project) == ([1, 0], ["game.c"])
    assert shell(project, block("Baselines", "sh")) == 0
    assert github(project) == ([0, 0], ["game.c"])


@pytest.mark.slow
def test_gitlab(project):
    (job,) = yaml.safe_load(block("GitLab", "yaml")).values()
    assert shell(project, "\n".join(job["script"]), MENDED="1") == 0
    assert shell(project, "\n".join(job["script"])) == 1
    assert all((project.folder / path).exists() for path in job["artifacts"]["paths"])
    tests = ElementTree.parse(project.folder / job["artifacts"]["reports"]["junit"])
    assert [case.get("file") for case in tests.iterfind(".//testcase[failure]")] == ["game.c"]


@pytest.mark.slow
def test_ctest(project):
    (project.folder / "CMakeLists.txt").write_text(
        "cmake_minimum_required(VERSION 3.18)\nproject(game C)\nadd_executable(game game.c)\n"
        "target_link_libraries(game GL glut)\n" + block("CTest", "cmake"))
    project.build()
    assert shell(project, "cd build && ctest") != 0
    assert shell(project, block("CTest", "sh")) == 0
    project.must("cmake", "--build", "build")
    assert shell(project, "cd build && ctest") == 0
    assert (project.folder / "build/texgen.sarif").exists()
