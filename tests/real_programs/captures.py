"""Making, reading, cutting and replaying apitrace captures."""

import os
import re
import signal
import subprocess
from collections import Counter
from dataclasses import dataclass

from harness import execute

CALL = re.compile(r"(\d+) (\w+)\((.*)")
ENUM = re.compile(r"\bGL_\w+")
MAKES_SOMETHING = re.compile(r"gl(Gen|Create|Delete|NewList|\w*Tex(Sub)?Image|Buffer\w*Data)")
NEEDS_TEXTURE = re.compile("gl(Begin|Draw|CallList|ActiveTexture)")
TRIES = [1, 2, 4, 8, 16, 32, 64]


@dataclass
class Call:
    number: int
    function: str
    arguments: str

    @property
    def enums(self):
        return tuple(ENUM.findall(self.arguments))

    @property
    def shape(self):
        """What stays the same each time that one source line runs."""
        return self.function, self.enums

    def __str__(self):
        arguments = re.sub(r"\w+ = ", "", self.arguments)
        return f"{self.function}({arguments}"


def apitrace(*arguments):
    done = execute("apitrace", *arguments, timeout=1200)
    if done.returncode:
        raise RuntimeError(f"apitrace {arguments[0]} failed: {done.stderr}")
    return done.stdout


def calls_of(capture, *flags):
    """The calls of a capture, without the queries that apitrace hides."""
    dump = apitrace("dump", "--color=never", "--multiline=no", *flags, capture)
    found = map(CALL.match, dump.splitlines())
    return [Call(int(each[1]), each[2], each[3]) for each in found if each]


def keep(capture, ranges, output):
    """Copies the calls in these ranges of numbers, each given by its first and last."""
    listed = output.with_suffix(".calls")
    # Without a newline at the end, apitrace reads the last digit twice.
    listed.write_text("".join(f"{first}-{last}\n" for first, last in ranges if first <= last))
    apitrace("trim", f"--calls=@{listed}", f"--output={output}", capture)
    listed.unlink()


def cut(capture, numbers, output):
    """Copies a capture without the calls that have these numbers."""
    firsts = [0] + [number + 1 for number in numbers]
    lasts = [number - 1 for number in numbers] + [2 ** 31 - 1]
    keep(capture, zip(firsts, lasts), output)


def trace(program, folder, seconds, output):
    """Captures a program for so long. Gives whether it was still running then."""
    command = ["apitrace", "trace", "--api", program.api, "--output", output, *program.command]
    with program.surroundings(folder) as env, open(folder / "tracer.txt", "w") as chatter:
        tracer = subprocess.Popen(command, cwd=folder, env={**os.environ, **env}, stdout=chatter,
                                  stderr=subprocess.PIPE, start_new_session=True)
        # SIGTERM makes the tracer write what it holds, but now and then it hangs instead.
        for patience, ending in [(seconds, signal.SIGTERM), (5, signal.SIGKILL), (None, None)]:
            try:
                chatter.write(tracer.communicate(timeout=patience)[1].decode(errors="replace"))
                return ending != signal.SIGTERM
            except subprocess.TimeoutExpired:
                os.killpg(tracer.pid, ending)


def frames_of(calls):
    frames = [[]]
    for call in calls:
        frames[-1].append(call)
        if call.function.endswith("SwapBuffers"):
            frames.append([])
    return frames[:-1]


def end_of_scene(program, capture):
    """The number of the last call that is wanted, or None if the capture stops short of it."""
    frames = frames_of(calls_of(capture, "--grep=SwapBuffers|^glEnable$"))
    for index, frame in enumerate(frames):
        if any(program.scene in str(call) for call in frame):
            wanted = frames[index:index + program.frames]
            return wanted[-1][-1].number if len(wanted) == program.frames else None
    return None


def without_menus(frames, last_frames):
    """Leaves out each early frame that makes nothing and is like the one before it."""
    previous, first = None, 0
    for index, frame in enumerate(frames):
        shapes = {call.shape for call in frame}
        makes = any(MAKES_SOMETHING.match(function) for function, _ in shapes)
        if shapes != previous or makes or index >= len(frames) - last_frames:
            yield first, frame[-1].number
        previous, first = shapes, frame[-1].number + 1


def unused_uploads(calls):
    """The uploads to each texture that is bound just once, and not drawn with."""
    binds = Counter(call.arguments for call in calls if call.function == "glBindTexture")
    uploads = None
    for call in calls:
        if call.function == "glBindTexture":
            yield from uploads or []
            uploads = [] if binds[call.arguments] == 1 else None
        elif NEEDS_TEXTURE.match(call.function):
            uploads = None
        elif call.function == "glTexImage2D" and uploads is not None:
            uploads.append(call.number)


def record(program, folder, output):
    """Captures a program up to its scene. apitrace cannot stop at a frame, so tries get longer."""
    whole = folder / "whole.trace"
    for seconds in TRIES[4:] if program.moves else TRIES:
        whole.unlink(missing_ok=True)
        was_running = trace(program, folder, seconds, whole)
        last = whole.exists() and end_of_scene(program, whole)
        if last:
            frames = frames_of(calls_of(whole, f"--calls=0-{last}"))
            keep(whole, without_menus(frames, program.frames), output)
            # A game's menus hold a picture of every track, which would make each cut slow.
            if program.moves:
                output.replace(whole)
                cut(whole, list(unused_uploads(calls_of(whole))), output)
            whole.unlink()
            return
        if not was_running:
            break
    raise RuntimeError(f"{program.name} did not reach its scene: see {folder}/tracer.txt")


def pictures(capture, api):
    """A hash of each frame's picture."""
    retracer = "eglretrace" if api == "egl" else "glretrace"
    done = subprocess.run(
        [retracer, "--benchmark", "--headless", "-s", "-", "--snapshot-format=MD5", capture],
        capture_output=True, text=True, errors="replace", timeout=1200)
    hashes = re.findall(r"^[0-9A-Fa-f]{32}$", done.stdout, re.MULTILINE)
    if done.returncode or not hashes:
        raise RuntimeError(f"{retracer} gave no pictures of {capture}: {done.stderr[-500:]}")
    return hashes
