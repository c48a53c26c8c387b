"""The benchmark: see scripts/bench."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import ExitStack
from functools import cache
from pathlib import Path

from harness import SHIM, TEXGENLINT, execute, program, records, report
from xvfb import private_display

ROUNDS = 5
# Each start lays memory out anew, which alone moves a time by a few percent.
STARTS = 18
MOST_SCATTERED = [("small-draws", "llvmpipe")]
TURNS = 5
TURN_NS = 25e6
# In frames: the shim keeps a program's first vertices, even where they have no texgen.
WARM_UP = 20
VERTICES = 30000
# By default glibc gives llvmpipe's buffers back to the kernel after each draw. The page faults can
# make the bare program several times slower, which would flatter every ratio.
KEEP_MEMORY = "glibc.malloc.mmap_threshold=1000000000:glibc.malloc.trim_threshold=1000000000"
# Mesa's no-op driver does all the work of the API, and draws nothing.
DRIVERS = {"llvmpipe": {"GLIBC_TUNABLES": KEEP_MEMORY}, "no-op": {"GALLIUM_NOOP": "1"}}
# It never frees the vertices of immediate mode, and the page faults take half a frame or more.
# So it gets a heap that is already touched, and large enough for all the turns.
LEAKING = [("immediate", "no-op"), ("immediate-plain", "no-op")]
LEAK_MEGABYTES = 600
WORKLOADS = ["immediate", "immediate-plain", "list", "buffer", "small-draws"]
SMALL_DRAWS = 1000
FIRST_PROBES = 128
CAPTURES = {"neverball": ("gl", "glretrace", "/usr/games/neverball"),
            "blocktube": ("egl", "eglretrace", "/usr/libexec/xscreensaver/blocktube")}
ATLANTIS = "/usr/libexec/xscreensaver/atlantis"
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


class Workload:
    """A running workload, which draws when it is asked to."""

    def __init__(self, prefix, name, driver, vertices=VERTICES, megabytes=0):
        # Threads that wander between cores make llvmpipe slower, and its times scatter.
        core = max(os.sched_getaffinity(0))
        command = ["taskset", "-c", core, *prefix, program("bench_workloads"), name, vertices,
                   megabytes]
        env = {**os.environ, **DRIVERS[driver]}
        if megabytes:
            env["GLIBC_TUNABLES"] = KEEP_MEMORY
        self.process = subprocess.Popen(
            list(map(str, command)), env=env, text=True, bufsize=1,
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.communicate()
        if self.process.returncode != 0:
            sys.exit(f"{self.process.args} gave status {self.process.returncode}")

    def draw(self, frames):
        """The ns of a frame, and the peak KiB."""
        print(frames, file=self.process.stdin)
        answer = self.process.stdout.readline().split()
        if not answer:
            sys.exit(f"{self.process.args} gave status {self.process.wait()}")
        return tuple(map(float, answer))


def in_turn(measures):
    """The least of each, since a busy machine only ever adds to a whole run. They take turns, so
    that a quiet spell serves all."""
    return [min(column)
            for column in zip(*([measure() for measure in measures] for _ in range(ROUNDS)))]


def frame_times(workload, driver, prefixes, starts=STARTS, turns=TURNS, warm_up=WARM_UP,
                megabytes=0):
    """The ns of a frame for the bare program, and for each prefix. A machine's speed drifts by more
    than is being measured, so they all run at once, in short turns, and each turn is compared with
    the bare program's beside it."""
    bare, shares = [], [[] for _ in prefixes]
    for _ in range(starts):
        with ExitStack() as stack:
            plain, *others = (
                stack.enter_context(Workload(prefix, workload, driver, megabytes=megabytes))
                for prefix in [[], *prefixes])
            for each in [plain, *others]:
                each.draw(warm_up)
            frames = max(1, round(TURN_NS / plain.draw(3)[0]))
            for _ in range(turns):
                bare.append(plain.draw(frames)[0])
                for each, own in zip(others, shares):
                    own.append(each.draw(frames)[0] / bare[-1])
    return [statistics.median(bare) * statistics.median(own) for own in [[1], *shares]]


@cache
def workload_times(workload, driver):
    prefixes = {"forwarded": ["env", f"LD_PRELOAD={program('bench_forward.so')}"], "run": checked()}
    starts = STARTS * (3 if (workload, driver) in MOST_SCATTERED else 1)
    megabytes = LEAK_MEGABYTES if (workload, driver) in LEAKING else 0
    times = dict(zip(["bare", *prefixes], frame_times(workload, driver, prefixes.values(), starts,
                                                      megabytes=megabytes)))
    # A driver that draws nothing has no coordinates to verify.
    if driver != "no-op":
        # --verify probes every one of the first draws, and most workloads make one a frame.
        warm_up = WARM_UP if workload == "small-draws" else FIRST_PROBES
        for way, prefix, options in [
                ("verify", checked("--verify"), {"starts": starts, "warm_up": warm_up}),
                ("trace", traced("egl"), {"starts": 1, "turns": 3})]:
            bare, slowed = frame_times(workload, driver, [prefix], **options)
            times[way] = slowed / bare * times["bare"]
    return times


def row(*cells):
    print("| " + " | ".join(cells) + " |", flush=True)


def heading(*cells):
    print()
    row(*cells)
    print("|---" * len(cells) + "|")


def ratios(times, *ways):
    return (f"{times[way] / times['bare']:.2f}x" if way in times else "" for way in ways)


@cache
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


@cache
def capture_times(name, driver):
    api, retrace = capture(name)
    commands = {"bare": retrace, "run": checked() + retrace}
    if driver != "no-op":
        commands["verify"] = checked("--verify") + retrace
        # apitrace cannot trace its own EGL retracer.
        if api == "gl":
            commands["trace"] = traced(api) + retrace
    commands.update(markers=retrace + ["--markers"],
                    replay=[TEXGENLINT, "replay", "--log", LOG, "--fail-on", "never", retrace[-1]])
    times = in_turn([wall_time(*command, env=DRIVERS[driver]) for command in commands.values()])
    if report(LOG)["stats"]["vertices_recomputed"] == 0:
        sys.exit(f"the capture of {name} has no texgen draw")
    return dict(zip(commands, times))


def workloads():
    ways = "forwarded", "run", "verify", "trace"
    heading("Workload", "Driver", "Bare", "Only forwarding", "texgenlint", "`--verify`",
            "`apitrace trace`")
    for driver in DRIVERS:
        for workload in WORKLOADS:
            times = workload_times(workload, driver)
            row(workload, driver, f"{times['bare'] / 1000:,.0f} µs", *ratios(times, *ways))
        for name in CAPTURES:
            times = capture_times(name, driver)
            row(name, driver, f"{times['bare']:.2f} s", *ratios(times, *ways))


def cost(what, unit, per, bare, ours, forwarded=None):
    row(what, f"{(ours - bare) / per:,.1f} ns a {unit}",
        f"{(forwarded - bare) / per:,.1f} ns" if forwarded else "")


def details():
    heading("What", "Added", "By only forwarding")
    for what, workload, unit, per in [
            ("glNormal3fv + glVertex3fv, sphere map", "immediate", "vertex", VERTICES),
            ("The same with texgen off", "immediate-plain", "vertex", VERTICES),
            ("An unchanged list of 30,000 vertices", "list", "frame", 1),
            ("An unchanged buffer of 30,000 vertices", "buffer", "frame", 1),
            ("A small draw, its matrices and eye plane", "small-draws", "draw", SMALL_DRAWS)]:
        times = workload_times(workload, "no-op")
        cost(what, unit, per, *map(times.get, ["bare", "run", "forwarded"]))
    cost("The same, repeating a warning", "draw", SMALL_DRAWS,
         *frame_times("small-draws-warned", "no-op", [checked()]))
    cost("The same with no warning, but a glBindTexture", "draw", SMALL_DRAWS,
         *frame_times("small-draws-rebound", "no-op", [checked()]))
    cost("A sphere-mapped vertex, amid the driver's page faults", "vertex", VERTICES,
         *frame_times("immediate", "no-op", [checked()]))
    cost("`--exhaustive` on the buffer", "vertex", VERTICES,
         *frame_times("buffer", "no-op", [checked("--exhaustive")]))
    bare, probed = frame_times("immediate", "llvmpipe", [checked("--verify")], turns=5, warm_up=2)
    row("`--verify` probing `immediate` on llvmpipe", f"{(probed - bare) / 1e6:.2f} ms a draw", "")
    bare, ours = map(float, succeed(program("bench_start"), SHIM).split())
    row("Start-up without GL", f"{(ours - bare) / 1e6:.2f} ms", "")

    heading("Kernel", "A vertex", "Against the reference")
    reference, *kernels = map(float, succeed(program("bench_kernel")).split())
    for name, time_taken in zip(["Portable", "This processor's"], kernels):
        row(name, f"{time_taken:.2f} ns", f"{reference / time_taken:.1f} times as fast")


def replays():
    heading("Capture", "Driver", "Bare retracer", "With `--markers`, bare", "`replay`")
    for name in CAPTURES:
        for driver in DRIVERS:
            times = capture_times(name, driver)
            row(name, driver, f"{times['bare']:.2f} s", *ratios(times, "markers", "replay"))


def peak_memory(prefix, workload, frames, vertices):
    with Workload(prefix, workload, "no-op", vertices) as running:
        return running.draw(frames)[1]


def memory():
    heading("Workload", "Frames", "Vertices", "Peak memory added")
    for workload, frames, vertices in [
            ("churn", 1000, VERTICES), ("churn", 200000, VERTICES),
            *((name, 3, count) for name in ["immediate", "list", "buffer"]
              for count in [10 * VERTICES, 100 * VERTICES])]:
        bare, ours = (peak_memory(prefix, workload, frames, vertices) for prefix in [[], checked()])
        row(workload, f"{frames:,}", f"{vertices:,}", f"{(ours - bare) * 1024 / 1e6:.1f} MB")


def time_command(what, *arguments):
    done = execute("/usr/bin/time", "-q", "-f", "%e %M", TEXGENLINT, *arguments, timeout=900)
    if done.returncode not in (0, 1):
        sys.exit(done.stderr)
    seconds, peak = map(float, done.stderr.split()[-2:])
    row(what, f"{seconds:.2f} s", f"{peak * 1024 / 1e6:.0f} MB")


def repeated_log(name, size):
    """A log of that size, in which the latest run is repeated."""
    if not records(LOG, "coords"):
        sys.exit(f"the run for {name} left no coordinates in its log")
    text = Path(LOG).read_bytes()
    with open(name, "wb") as file:
        while file.tell() < size:
            file.write(text)
    return name


def scene_log(name, *words):
    succeed(*checked("--dump-coords"), program("diff_scene"), "frames=4000", *words,
            env=DRIVERS["no-op"])
    return repeated_log(name, 10**9)


def commands():
    heading("Command", "Time", "Peak memory")
    execute(*checked("--dump-coords", "--frames", "0-5", "--timeout", "3"), ATLANTIS)
    for form in ["html", "json"]:
        time_command(f"`report --format {form}`, 100 MB of uses", "report", "--format", form,
                     repeated_log("before.jsonl", 10**8))
    before = scene_log("before.jsonl")
    time_command("`report --format json`, 1 GB of coordinates", "report", "--format", "json",
                 before)
    for what, words in [("alike", []), ("alike within rounding", ["scale=0.2500001"]),
                        ("reordered, with changes", ["reverse=1", "scale=25", "spin=11"])]:
        time_command(f"`diff`, two logs of 1 GB, {what}", "diff", before,
                     scene_log("after.jsonl", *words))
    # The first run fills Mesa's shader cache.
    execute(TEXGENLINT, "conform", timeout=900)
    time_command("`conform`, llvmpipe", "conform")


def main(names):
    parts = {part.__name__: part for part in [workloads, details, replays, memory, commands]}
    if set(names) - set(parts):
        sys.exit(f"Usage: scripts/bench {' '.join(f'[{name}]' for name in parts)}")
    with tempfile.TemporaryDirectory() as folder, private_display() as display:
        os.chdir(folder)
        os.environ.update(DISPLAY=display, HOME=folder, LIBGL_ALWAYS_SOFTWARE="1")
        for name in names or parts:
            parts[name]()


if __name__ == "__main__":
    main(sys.argv[1:])
