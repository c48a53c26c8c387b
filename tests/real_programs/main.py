"""Checks real programs under a private X server. scripts/real-programs starts this."""

import argparse
import fnmatch
import os
import shutil
import sys

import applications
import piglit
from harness import BUILD
from xvfb import private_display


def parse_options():
    parser = argparse.ArgumentParser(
        prog="scripts/real-programs",
        description="Checks programs from Debian, and piglit's tests with and without the shim.")
    parser.add_argument("--all-piglit", action="store_true",
                        help="add all of piglit's OpenGL 1.x and 2.x tests")
    parser.add_argument("--verify", action="store_true", help="check with --verify")
    parser.add_argument("--seconds", type=float, default=10,
                        help="how long each application runs (default: %(default)s)")
    parser.add_argument("--skip", action="append", default=[], metavar="NAME-GLOB",
                        help="leave out the applications and tests with such names")
    parser.add_argument("globs", nargs="*", default=["*"], metavar="NAME-GLOB",
                        help="run only the applications and tests with such names")
    return parser.parse_args()


def matches(subject, globs):
    return any(fnmatch.fnmatch(subject.name, glob) for glob in globs)


def run_all(subjects, folder, flags):
    """Runs each subject in a folder of its own, and gives the names of those that failed."""
    failed = []
    for index, subject in enumerate(subjects):
        own_folder = folder / f"{index:03}"
        own_folder.mkdir()
        passed, remark = subject.check(own_folder, flags)
        print(f"{'ok  ' if passed else 'FAIL'} {index:03} {subject.name}: {remark}", flush=True)
        if not passed:
            failed.append(subject.name)
    return failed


def main():
    options = parse_options()
    known = applications.subjects(options.seconds) + piglit.subjects(options.all_piglit)
    subjects = [subject for subject in known
                if matches(subject, options.globs) and not matches(subject, options.skip)]
    if not subjects:
        sys.exit(f"No application or test is named like {' or '.join(options.globs)}")

    folder = BUILD / "real-programs"
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    with private_display() as display:
        os.environ.update(DISPLAY=display, HOME=str(folder))
        os.environ.pop("WAYLAND_DISPLAY", None)
        failed = run_all(subjects, folder, ["--verify"] if options.verify else [])
    print(f"\n{len(subjects) - len(failed)} of {len(subjects)} passed. The logs are in {folder}")
    for name in failed:
        print(f"Failed: {name}")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
