"""The benchmark: see scripts/bench."""

import json
import os
import statistics
import sys
import tempfile
import time
from pathlib import Path

from harness import SHIM, TEXGENLINT, execute, program, report
from xvfb import private_display

ROUNDS = 7
VERTICES = 30000
# By default glibc gives llvmpipe's buffers back to the kernel after each draw. The page faults can
# make the bare program several times slower, which would flatter every ratio.
KEEP_MEMORY = "glibc.malloc.mmap_threshold=1000000000:glibc.malloc.trim_threshold=1000000000"
# Mesa's no-op driver does all the work of the API, and draws nothing.
DRIVERS = {"llvmpipe": {"GLIBC_TUNABLES": KEEP_MEMORY}, "llvmpipe, stock malloc": {},
           "no-op": {"GALLIUM_NOOP": "1"}}
WORKLOADS = ["immediate", "immediate-plain", "list", "buffer", "small-draws"]
CAPTURES = {"neverball": ("gl", "glretrace", "/usr/games/neverball"),
            "blocktube": ("egl", "eglretrace", "/usr/libexec/xscreensaver/blocktube")}
LOG = "bench.jsonl"


def checked(*flags):
    return [TEXGENLINT, "run", "--log", LOG, "--fail-on", "never", *flags, "--"]


def traced(api):
    return ["apitrace", "trace", "--api", api, "--output", "bench.trace"]


def succeed(*command, env=None):
    done = execute(*command, env=env, timeout=900)
    if done.returncode != 0:
        sys.exit(f"{' '.join(map(str, command))} gave status {done.returncode}:\n{done.stderr}")
    return done.stdout


def frame(prefix, workload, driver, frames, vertices=VERTICES):
    """The ns of a frame, and the peak KiB."""
    output = succeed(*prefix, program("bench_workloads"), workload, frames, vertices,
                     env=DRIVERS[driver])
    return tuple(map(float, output.split()))


def in_turn(measures, rounds=ROUNDS):
    """The median of each. They take turns, so that a change in the machine's mood hits all."""
    return [statistics.median(column)
            for column in zip(*([measure() for measure in measures] for _ in range(rounds)))]


def frame_times(workload, driver, prefixes, seconds=0.25):
    def timer(prefix):
        frames = max(2, int(seconds * 1e9 / frame(prefix, workload, driver, 3)[0]))
        return lambda: frame(prefix, workload, driver, frames)[0]
    return in_turn([timer(prefix) for prefix in prefixes])


def row(*cells):
    print("| " + " | ".join(cells) + " |", flush=True)


def heading(*cells):
    print()
    row(*cells)
    print("|---" * len(cells) + "|")


def workloads():
    heading("Workload", "Driver", "Bare frame", "texgenlint", "`--verify`", "`apitrace trace`")
    for driver in DRIVERS:
        for workload in WORKLOADS:
            # A driver that draws nothing has no coordinates to verify.
            verifies = driver != "no-op"
            prefixes = [[], checked(), traced("egl")] + [checked("--verify")] * verifies
            bare, *others = frame_times(workload, driver, prefixes)
            ours, theirs, *verify = (f"{each / bare:.2f}x" for each in others)
            row(workload, driver, f"{bare / 1000:,.0f} µs", ours, "".join(verify), theirs)


def capture(name):
    api, retracer, path = CAPTURES[name]
    execute("timeout", "5", *traced(api), path, env={"SDL_AUDIODRIVER": "dummy"})
    trace = Path("bench.trace").rename(f"{name}.trace")
    return api, [retracer, "--benchmark", "--headless", trace]


def wall_time(*command, env):
    def measure():
        start = time.perf_counter()
        succeed(*command, env=env)
        return time.perf_counter() - start
    return measure


def replays():
    heading("Capture", "Driver", "Bare retracer", "Under `run`", "`--verify`",
            "With `--markers`, bare", "`replay`", "`apitrace trace`")
    for name in CAPTURES:
        api, retrace = capture(name)
        for driver in ["llvmpipe", "no-op"]:
            env = DRIVERS[driver]
            replay = [TEXGENLINT, "replay", "--log", LOG, "--fail-on", "never", retrace[-1]]
            commands = {"bare": retrace, "run": checked() + retrace}
            if driver != "no-op":
                commands["verify"] = checked("--verify") + retrace
            commands.update(markers=retrace + ["--markers"], replay=replay)
            # apitrace cannot trace its own EGL retracer.
            if api == "gl":
                commands["trace"] = traced(api) + retrace
            times = dict(zip(commands, in_turn(
                [wall_time(*command, env=env) for command in commands.values()], 3)))
            if report(LOG)["stats"]["vertices_recomputed"] == 0:
                sys.exit(f"the capture of {name} has no texgen draw")
            row(name, driver, f"{times['bare']:.2f} s",
                *(f"{times[way] / times['bare']:.2f}x" if way in times else ""
                  for way in ["run", "verify", "markers", "replay", "trace"]))


def details():
    heading("What", "Measured", "Of llvmpipe's time")
    for what, workload, flags, per, unit in [
            ("glNormal3fv + glVertex3fv, sphere map", "immediate", [], VERTICES, "a vertex"),
            ("An unchanged list of 30,000 vertices", "list", [], 1, "a frame"),
            ("An unchanged buffer of 30,000 vertices", "buffer", [], 1, "a frame"),
            ("`--exhaustive` on that buffer", "buffer", ["--exhaustive"], VERTICES, "a vertex"),
            ("A small draw, its matrices and eye plane", "small-draws", [], 1000, "a draw")]:
        (whole,) = frame_times(workload, "llvmpipe", [[]])
        bare, ours = frame_times(workload, "no-op", [[], checked(*flags)])
        row(what, f"{(ours - bare) / per:,.1f} ns more {unit}", f"{(ours - bare) / whole:.2%}")

    reference, *kernels = map(float, succeed(program("bench_kernel")).split())
    for name, time_taken in zip(["Portable kernel", "This processor's kernel"], kernels):
        row(name, f"{time_taken:.2f} ns a vertex, {reference / time_taken:.1f}x the reference", "")
    bare, ours = map(float, succeed(program("bench_start"), SHIM).split())
    row("Start-up without GL", f"{(ours - bare) / 1e6:.2f} ms more", "")


def memory():
    heading("Workload", "Frames", "Vertices", "Peak memory added")
    for workload, frames, vertices in [
            ("churn", 1000, VERTICES), ("churn", 1000000, VERTICES),
            *((name, 3, count) for name in ["immediate", "list", "buffer"]
              for count in [10 * VERTICES, 100 * VERTICES])]:
        bare, ours = (frame(prefix, workload, "no-op", frames, vertices)[1]
                      for prefix in [[], checked()])
        row(workload, f"{frames:,}", f"{vertices:,}", f"{(ours - bare) / 1024:.1f} MB")


def dump_of(log, size, *words):
    """A log of that size, in which a run of the animated scene is repeated."""
    succeed(*checked("--dump-coords"), program("diff_scene"), "frames=4000", *words,
            env=DRIVERS["no-op"])
    text = Path(LOG).read_bytes()
    with open(log, "wb") as file:
        while file.tell() < size:
            file.write(text)


def diffs():
    heading("Two logs of 1 GB", "Differences", "Time", "Processor time", "Peak memory")
    dump_of("before.jsonl", 10 ** 9)
    for what, words in [("Alike", []), ("Alike within rounding", ["scale=0.2500001"]),
                        ("Reordered, with changes", ["reverse=1", "scale=25", "spin=11"])]:
        dump_of("after.jsonl", 10 ** 9, *words)
        done = execute("/usr/bin/time", "-q", "-f", "%e %U %S %M", TEXGENLINT, "diff", "--format",
                       "json", "before.jsonl", "after.jsonl", timeout=900)
        if done.returncode > 1:
            sys.exit(done.stderr)
        elapsed, user, system, peak = map(float, done.stderr.split()[-4:])
        row(what, str(len(json.loads(done.stdout)["findings"])), f"{elapsed:.1f} s",
            f"{user + system:.1f} s", f"{peak * 1024 / 1e6:.0f} MB")


def main(names):
    parts = {part.__name__: part for part in [workloads, replays, details, memory, diffs]}
    if set(names) - set(parts):
        sys.exit(f"Usage: scripts/bench {' '.join(f'[{name}]' for name in parts)}")
    with tempfile.TemporaryDirectory() as folder, private_display() as display:
        os.chdir(folder)
        os.environ.update(DISPLAY=display, HOME=folder, LIBGL_ALWAYS_SOFTWARE="1")
        for name in names or parts:
            parts[name]()


if __name__ == "__main__":
    main(sys.argv[1:])
