"""The usage table. The expected numbers follow from the scene's source."""

import pytest
from harness import ROOT, SHIM, execute, line_of, program, records, report, texgenlint


def uses_in(document, function):
    return [use for use in document["usage"] if use["stack"][1]["function"] == function]


def test_a_use_has_its_set_up_its_lines_its_range_and_its_counts(logged, line):
    near, far = uses_in(report(logged()), "draw_terrain")
    assert [use["stack"][1]["line"] for use in (near, far)] == [line("/* near"), line("/* far")]
    assert (near["site"]["line"], near["call"]) == (line("/* the quad"), "glBegin")
    assert (near["unit"], near["texture"], near["visible"]) == (0, 1, True)
    assert (near["draws"], near["frames"], near["vertices"]) == (5, 5, 20)
    assert near["generated"][0] == {"coord": "S", "mode": "GL_OBJECT_LINEAR",
                                    "plane": [0.25, 0, 0, 0.5], "plane_is": "constant"}
    assert near["texture_matrix_is"] == "default"
    assert near["range"] == [[0, -0.5, 0, 1], [1, 0.5, 0, 1]]
    assert far["range"] == [[-0.25, -0.75, 0, 1], [1.25, 0.75, 0, 1]]
    origins = {(each["part"], each.get("coord")): each for each in near["related"]}
    assert origins["plane", "S"]["site"]["line"] == line("the terrain's plane")
    assert origins["enable", "S"]["site"]["line"] == line('LINE("enable"')
    assert origins["mode", "S"]["call"] == "glTexGeni"


def test_each_kind_of_use_is_told_apart(logged):
    document = report(logged())
    assert [(use["unit"], use["summary"]) for use in document["usage"]] == [
        (0, "S T object-linear, constant planes"),
        (0, "S T object-linear, constant planes"),
        (0, "S T object-linear, several planes"),
        (0, "supplied coordinates, varying matrix"),
        (1, "S T eye-linear, constant planes"),
        (0, "S T sphere-map, normalize")]
    (water,) = uses_in(document, "draw_water")
    assert [bound[:2] for bound in water["range"]] == [[0, 0.5], [pytest.approx(1.4), 2.5]]
    assert [(use["texture"], use["draws"]) for use in document["plain_usage"]] == [(6, 5), (6, 5)]


def test_generation_on_a_unit_without_a_texture_is_not_in_the_picture(logged):
    (wall,) = uses_in(report(logged("omit=second-unit")), "draw_lit_wall")
    assert not wall["visible"] and "texture" not in wall


def test_repeats_are_counted_and_judged_as_any_draw(logged):
    quick = report(logged("killed=1", "diff_crowd"))
    left, right = (line_of(ROOT / "tests/diff/crowd.c", f"/* {side}") for side in ["left", "right"])
    assert [(use["stack"][1]["line"], use["draws"], use["vertices"]) for use in quick["usage"]] == [
        (left, 12 * 700, 12 * 700 * 3), (right, 12 * 700, 12 * 700 * 3)]
    assert quick["stats"]["draws"] == 12 * 3 * 700 - 350
    assert [(each["rule"], each["count"], each["stack"][1]["line"])
            for each in quick["findings"]] == [("non-finite", 1, right)]
    # Tracing takes every call as it comes, even in frames that it does not log.
    thorough = report(logged("killed=1 --trace-calls --frames=99", "diff_crowd"))
    for part in ["usage", "plain_usage", "stats"]:
        assert quick[part] == thorough[part]


def test_a_long_run_adds_little_to_the_log(logged):
    short, long = logged("frames=30"), logged("frames=3000")
    assert len(records(long, "use")) < 2 * len(records(short, "use"))
    assert [use["draws"] for use in uses_in(report(long), "draw_tiles")] == [9000]


def test_contexts_that_come_and_go_share_their_uses(logged):
    log = logged("contexts=3")
    assert len({use["key"] for use in records(log, "use")}) == 8
    assert [use["draws"] for use in uses_in(report(log), "draw_mirror")] == [15]


def test_a_kill_loses_nothing(logged):
    def facts(log):
        return [(use["summary"], use["draws"], use["frames"], use["vertices"])
                for use in report(log)["usage"]]
    assert facts(logged("frames=30 killed=1")) == facts(logged("frames=30"))


def test_under_plain_preload_a_kill_leaves_the_set_ups(logged, tmp_path, diff):
    log = tmp_path / "log.jsonl"
    execute(program("diff_scene"), "killed=1", "scale=25",
            env={"LD_PRELOAD": SHIM, "TEXGENLINT_LOG": log})
    assert len(report(log)["usage"]) == 6
    assert "(25, 0, 0, 0.5)" in diff(logged(), log).only["message"]


@pytest.mark.slow
def test_past_the_cap_draws_are_counted(logged, diff):
    log = logged("frames=2 crowd=2050")
    document = report(log)
    assert len(document["usage"]) == 2048
    # Two of the crowd, and the scene's eight other draws with texgen or a matrix, in each frame.
    assert document["stats"]["skipped"] == {"usage-cap": 20}
    assert "20 draws did not fit" in diff(log, log).document["notices"][0]


def test_logs_merge_in_any_order(logged, tmp_path):
    logs = [logged(), logged("scale=25"), logged("frames=30")]
    merged = []
    for name, order in [("one", logs), ("other", logs[::-1])]:
        (tmp_path / name).write_bytes(b"".join(log.read_bytes() for log in order))
        merged.append(report(tmp_path / name))
    assert merged[0]["usage"] == merged[1]["usage"]
    near, _ = uses_in(merged[0], "draw_terrain")
    assert (near["draws"], near["range"][1][0]) == (40, 50.5)
    assert [each["plane_is"] for each in near["generated"]] == ["several", "constant"]


def test_report_has_a_table_and_run_the_largest_uses(logged, line, tmp_path):
    rows = texgenlint("report", logged()).stdout.splitlines()
    (near,) = [row.split() for row in rows if "0..1, -0.5..0.5" in row]
    assert near[0].endswith(f"scene.c:{line('/* the quad')}")
    assert near[1:5] == [f"(draw_terrain:{line('/* near')})", "0", "1", "5"]
    summary = texgenlint("run", "--log", tmp_path / "log.jsonl", program("diff_scene")).stderr
    shown = [row for row in summary.splitlines() if row.startswith("  use at ")]
    assert len(shown) == 3 and shown[0].endswith("S T object-linear, several planes; 15 draws")
    assert "and 3 smaller uses" in summary
