"""Symbols and fingerprints of a real program, built in several ways and checked by the shim."""

import socket
from pathlib import Path

import pytest
from harness import ROOT, SHIM, check, execute, line_of, report, texgenlint

SOURCE = Path(__file__).parent / "racer.c"


def succeed(*command, **options):
    done = execute(*command, **options)
    assert done.returncode == 0, done.stderr


def build(checkout, compiler="gcc", *flags, above=""):
    (checkout / "src").mkdir(parents=True, exist_ok=True)
    (checkout / "src" / "racer.c").write_text(above + SOURCE.read_text())
    succeed(compiler, "-g", *flags, "-I", ROOT, "src/racer.c", ROOT / "tests/support/headless.c",
            "-lEGL", "-lGL", "-o", "racer", cwd=checkout)
    return checkout / "racer"


def preloaded(binary):
    log = binary.parent / "preloaded.jsonl"
    runtime = [word for word in execute("ldd", SHIM).stdout.split() if "/libasan" in word]
    succeed(binary, env={"LD_PRELOAD": " ".join([*runtime, str(SHIM)]), "TEXGENLINT_LOG": log,
                         "ASAN_OPTIONS": "detect_leaks=0"})
    return log


def errors(merged):
    return [each for each in merged["findings"] if each["severity"] == "error"]


def places(merged):
    """Each error's count and stack, without main."""
    return [(each["count"], [(frame["function"], frame["line"]) for frame in each["stack"][:-1]])
            for each in errors(merged)]


def at(function, marker):
    return function, line_of(SOURCE, marker)


EXPECTED = sorted([
    (1, [at("sphere_map_r", "in the helper"), at("draw_car", "first caller")]),
    (1, [at("sphere_map_r", "in the helper"), at("draw_car", "second caller")]),
    (1, [at("draw_hud", "first twin")]),
    (1, [at("draw_hud", "second twin")]),
    (3, [at("draw_hud", "in the loop")])])


@pytest.fixture(scope="module")
def first_log(tmp_path_factory):
    return preloaded(build(tmp_path_factory.mktemp("first")))


@pytest.mark.parametrize("way", [
    "gcc -O2", "gcc -O2 -flto", "gcc -O2 -gdwarf-4 -gz", "gcc -O2 -gsplit-dwarf", "gcc -no-pie",
    "clang -O2"])
def test_any_build_gives_the_same_findings(way, first_log, tmp_path):
    merged = report("--baseline", first_log, preloaded(build(tmp_path, *way.split())))
    assert sorted(places(merged)) == EXPECTED
    assert {each["site"]["file"] for each in errors(merged)} == {str(tmp_path / "src" / "racer.c")}
    assert (merged["status"], merged["fixed"]) == (0, [])


def test_fingerprints_survive_lines_above(first_log, tmp_path):
    moved = report(
        preloaded(
            build(
                tmp_path,
                above="int padding(void) { return 1; }\n" +
                "\n" *
                40)))
    before = report(first_log)
    assert moved["findings"][0]["site"]["line"] == before["findings"][0]["site"]["line"] + 41
    assert [each["fingerprint"] for each in moved["findings"]] == [
        each["fingerprint"] for each in before["findings"]]


def test_runs_appended_to_one_log_add_up(tmp_path):
    binary = build(tmp_path)
    preloaded(binary)
    assert sorted(places(report(preloaded(binary)))) == [
        (2 * count, stack) for count, stack in EXPECTED]


def test_log_of_a_run_keeps_its_lines_without_the_binary(tmp_path):
    binary = build(tmp_path, "gcc", "-O2")
    checked = check(tmp_path, binary)
    binary.unlink()
    merged = report(checked.log)
    assert (sorted(places(merged)), merged["notices"]) == (EXPECTED, [])
    assert "GL_SPHERE_MAP); /* in the loop */" in checked.stderr


def test_binary_of_another_build_is_not_trusted(tmp_path):
    log = preloaded(build(tmp_path))
    binary = build(tmp_path, above="int padding(void) { return 1; }\n")
    merged = report(log)
    assert [sorted(each["site"]) for each in errors(merged)] == [
        ["build_id", "callee", "module", "offset"]] * 5
    assert merged["notices"] == [
        f"no source lines for {binary}: its build id differs from the log's"]


def test_separate_debug_file(tmp_path):
    binary = build(tmp_path)
    succeed("objcopy", "--only-keep-debug", binary, "racer.debug", cwd=tmp_path)
    succeed("objcopy", "--strip-all", "--add-gnu-debuglink=racer.debug", binary, cwd=tmp_path)
    assert sorted(places(report(preloaded(binary)))) == EXPECTED


def test_without_debug_information_functions_come_from_the_symbol_table(tmp_path):
    merged = report(preloaded(build(tmp_path, "gcc", "-g0")))
    assert sorted(each["site"]["function"]
                  for each in errors(merged)) == ["draw_car"] * 2 + ["draw_hud"] * 3


def test_stripped_program_has_a_baseline_and_asks_no_server(tmp_path):
    before = preloaded(build(tmp_path / "before", "gcc", "-s"))
    after = preloaded(
        build(
            tmp_path /
            "after",
            "gcc",
            "-s",
            above="int padding(void) { return 1; }\n"))
    with socket.create_server(("127.0.0.1", 0)) as server:
        done = texgenlint("report", "--baseline", before, after, timeout=30,
                          env={"DEBUGINFOD_URLS": f"http://127.0.0.1:{server.getsockname()[1]}"})
        server.setblocking(False)
        with pytest.raises(BlockingIOError):
            server.accept()
    assert done.returncode == 0
    assert done.stdout.count("unchanged: mode-not-allowed at racer+0x") == 5
