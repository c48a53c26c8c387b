"""--snapshot keeps the pixels that the program itself reads."""

import base64
import io
import json

import faulty
import pytest
from harness import TEXGENLINT, check, execute, program, records, report, texgenlint, sample
from PIL import Image
from printed import boxes, printed, the_finding
from tests.report.test_schemas import validator

PICTURES = program("screen_pictures")


def snapshot(folder, *command, flags=(), **options):
    checked = check(folder, *command, flags=["--snapshot", *flags], **options)
    return checked, report(checked.log).get("snapshots", [])


def pixels(picture):
    image = Image.open(io.BytesIO(base64.b64decode(picture["png"], validate=True)))
    assert image.size == (picture["width"], picture["height"])
    return image.convert("RGB").tobytes().hex()


def shown(output):
    return [digits for (digits,) in printed(output, "picture")]


def assert_keeps_what_was_shown(checked, pictures):
    assert pixels(pictures[the_finding(checked)["screen"]["snapshot"]]) == shown(checked.stdout)[0]


def test_the_first_frame_of_a_finding_and_those_asked_for(tmp_path):
    checked, pictures = snapshot(tmp_path, PICTURES, "wrong-from-frame-2", flags=["--frames=4-5"])
    assert [(each["frame"], each["all_draws"]) for each in pictures] == [
        (2, False), (4, True), (5, True)]
    assert [pixels(each) for each in pictures] == [shown(checked.stdout)[i] for i in (2, 4, 5)]
    assert the_finding(checked)["screen"]["snapshot"] == 0
    assert max(map(len, checked.log.read_text().splitlines())) < 16000


def test_no_picture_is_kept_unasked(tmp_path):
    log = check(tmp_path, PICTURES, "wrong-from-frame-2", flags=["--frames=4"]).log
    assert "snapshots" not in report(log) and not records(log, "bytes")


def test_a_withdrawn_finding_leaves_no_picture(tmp_path):
    checked, pictures = snapshot(tmp_path, program("screen_boxes"), "enabled-after-all")
    assert records(checked.log, "snapshot") and records(checked.log, "withdrawn")
    assert (checked.findings, pictures) == ([], [])


@pytest.mark.parametrize("scenario", [
    "left-at-exit", "cleared-again", "destroyed", "killed-after-flush"])
def test_a_program_that_never_swaps(tmp_path, scenario):
    checked, pictures = snapshot(tmp_path, PICTURES, scenario)
    assert len(pictures) == 1
    assert_keeps_what_was_shown(checked, pictures)


def test_a_picture_that_could_not_be_taken_is_told_of(tmp_path):
    checked, pictures = snapshot(tmp_path, PICTURES, "ended-at-once")
    assert not pictures and "snapshot" not in the_finding(checked)["screen"]
    assert "--snapshot has no picture for 1 finding" in checked.stderr


@pytest.mark.parametrize("scenario", ["resized", "glx-window", "multisampled", "single-buffered"])
def test_windows(tmp_path, display, scenario):
    assert_keeps_what_was_shown(*snapshot(tmp_path, program("screen_glx"), scenario, env=display))


def test_a_window_that_is_gone_is_not_read(tmp_path, display):
    checked, pictures = snapshot(tmp_path, program("screen_glx"), "window-gone-at-exit",
                                 flags=["--fail-on=never"], env=display)
    assert (checked.status, pictures) == (0, [])


def test_osmesa(tmp_path):
    assert_keeps_what_was_shown(*snapshot(tmp_path, program("screen_osmesa")))


def test_an_offscreen_target_has_its_own_picture_beside_the_frames(tmp_path):
    checked, pictures = snapshot(tmp_path, PICTURES, "offscreen")
    assert [each.get("framebuffer") for each in pictures] == [None, 1]
    assert_keeps_what_was_shown(checked, pictures)


def test_a_multisampled_target_is_shown_by_the_window(tmp_path):
    checked, pictures = snapshot(tmp_path, PICTURES, "resolved")
    assert len(pictures) == 1
    assert_keeps_what_was_shown(checked, pictures)


def test_in_a_replay(tmp_path, display):
    trace = tmp_path / "a.trace"
    live = execute("apitrace", "trace", "--api", "gl", "-o", trace, program("screen_glx"),
                   "glx-window", env=display)
    checked, (picture,) = snapshot(tmp_path, trace, verb="replay", env=display)
    assert [the_finding(checked)["screen"]["box"]] == boxes(live.stdout)
    assert [pixels(picture)] == shown(live.stdout)


@pytest.mark.parametrize("flags", [[], ["--verify", "--frames=0"]])
def test_the_hosts_state_stays_and_does_not_spoil_the_picture(tmp_path, flags):
    checked, pictures = snapshot(tmp_path, PICTURES, "awkward", flags=flags)
    assert checked.stdout == execute(PICTURES, "awkward").stdout
    assert_keeps_what_was_shown(checked, pictures)
    assert records(checked.log, "texture")


def calls_of(folder, run):
    run({**faulty.environment(None), "FAULTY_DRIVER_RECORD": folder / "calls"})
    return set((folder / "calls").read_text().split())


@pytest.mark.parametrize("how", faulty.HINDRANCES)
def test_the_host_is_the_same_whichever_call_the_driver_hinders(tmp_path, how):
    def run(env, *flags):
        checker = [TEXGENLINT, "run", "--log", tmp_path / "log", "--fail-on=never", *flags]
        done = execute(*(checker if flags else []), PICTURES, "awkward", env=env)
        return done.returncode, done.stdout

    calls = calls_of(tmp_path, lambda env: run(env, "--snapshot"))
    names = {"glGetIntegerv", "glGetFloatv"} if how in ("stale", "wrong") else {
        "glPixelStorei", "glPixelTransferf", "glReadBuffer", "glBindBuffer", "glBindFramebuffer"}
    subjects = {f"{int(name, 16):04x}" for name, _ in printed(run({})[1], "state")}
    subjects |= {"0000", "0405", "88eb", "8ca8"}  # GL_NONE, GL_BACK, and the two bindings' targets
    hindered = sorted(each for each in calls
                      if each.split(":")[0] in names and each.split(":")[1] in subjects)
    assert len(hindered) >= 8
    for call in sample(hindered):
        env = {**faulty.environment(None), "FAULTY_DRIVER_HINDRANCE": how,
               "FAULTY_DRIVER_CALL": call}
        assert run(env, "--snapshot") == run(env), call


def test_an_old_driver_gives_its_picture_and_texture(tmp_path):
    checked, pictures = snapshot(tmp_path, PICTURES, "left-at-exit",
                                 env=faulty.environment(None, *faulty.OLD))
    assert_keeps_what_was_shown(checked, pictures)
    assert records(checked.log, "texture")


def test_the_caps_on_number_and_size(tmp_path):
    checked, pictures = snapshot(tmp_path, PICTURES, "wrong-from-frame-2", flags=["--frames=0-"])
    assert [each["frame"] for each in pictures] == list(range(32))
    assert "cap of 32 pictures for --frames" in checked.stderr
    _, (picture,) = snapshot(tmp_path, PICTURES, "large")
    assert (picture["width"], picture["height"], picture["window"]) == (1367, 10, [4100, 30])


def test_a_report_with_a_picture_that_does_not_compress_serves_as_a_baseline(tmp_path):
    checked, (picture,) = snapshot(tmp_path, PICTURES, "noisy", flags=["--frames=0"])
    assert (picture["width"], picture["window"]) == (550, [1100, 1100])
    texgenlint("report", "--format=json", "--output", tmp_path / "old.json", checked.log)
    assert texgenlint("report", "--baseline", tmp_path / "old.json", checked.log).returncode == 0


def test_the_records_and_the_report_keep_to_the_schemas(tmp_path):
    checked, _ = snapshot(tmp_path, PICTURES, "resolved", flags=["--frames=0"])
    logged = records(checked.log)
    assert {"bytes", "snapshot", "texture", "group", "group_unit"} <= {
        each["type"] for each in logged}
    for record in logged:
        validator("log").validate(record)
    validator("report").validate(report(checked.log))


def test_a_damaged_picture_costs_no_finding(tmp_path):
    checked, _ = snapshot(tmp_path, PICTURES, "left-at-exit")
    (picture,) = records(checked.log, "snapshot")
    checked.log.write_text("".join(json.dumps(each) + "\n" for each in records(checked.log)
                                   if each.get("blob") != picture["png"]["blob"]))
    merged = report(checked.log)
    assert (merged["status"], merged["snapshots"]) == (1, [])
    assert any("picture of frame 0 are damaged" in each for each in merged["notices"])
