"""--name and --xvfb."""

import shutil

from harness import TEXGENLINT, execute, program, report, texgenlint


def test_finding_names_every_check_that_had_it(tmp_path):
    for name, scenario in [("b", "wrong"), ("a", "wrong"), ("c", "right")]:
        texgenlint("run", "--name", name, "--log", tmp_path / "%p.jsonl", program("report_mirror"),
                   scenario, "killed" if name == "a" else "0")
    merged = report(tmp_path)
    assert [each["checks"] for each in merged["findings"]] == [["a", "b"]] * 3
    assert sorted(each["name"] for each in merged["programs"]) == merged["checks"] == list("abc")
    assert "report_mirror (a): the program was killed" in "\n".join(merged["notices"])
    assert "found by a, b" in texgenlint("report", "--format", "junit", tmp_path).stdout


def test_name_that_is_no_label():
    for name in ("", "x" * 256):
        done = texgenlint("run", "--name", name, "true")
        assert done.returncode == 2 and "1 to 255 bytes" in done.stderr


def test_display_that_is_set_stays(tmp_path, display):
    done = texgenlint("run", "--xvfb", "printenv", "DISPLAY", cwd=tmp_path, env=display)
    assert done.stdout == display["DISPLAY"] + "\n"


def test_without_xvfb_a_headless_program_still_passes(tmp_path):
    assert shutil.which("Xvfb")
    done = execute(TEXGENLINT, "run", "--xvfb", program("report_mirror"), "right", cwd=tmp_path,
                   env={"DISPLAY": None, "PATH": tmp_path})
    assert done.returncode == 0 and "is not installed" in done.stderr
