"""Checks real programs under a private X server. scripts/real-programs starts this."""

import argparse
import fnmatch
import os
import shutil
import sys

import causes
import omissions
import piglit
from applications import Application
from harness import BUILD
from pairs import Pairs
from programs import PROGRAMS
from xvfb import private_display


def parse_options():
    parser = argparse.ArgumentParser(
        prog="scripts/real-programs",
        description="Checks programs from Debian, and piglit's tests with and without the shim.")
    instead = parser.add_mutually_exclusive_group()
    instead.add_argument("--all-piglit", action="store_true",
                         help="add all of piglit's OpenGL 1.x and 2.x tests")
    instead.add_argument("--omissions", action="store_true",
                         help="cut one line at a time from captures, and count the cuts caught")
    instead.add_argument("--causes", action="store_true",
                         help="cut those lines too, and see that diff names each")
    instead.add_argument("--pairs", action="store_true",
                         help="diff ten pairs of live runs of each application")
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
    """Runs each subject in a folder of its own. Gives whether all passed."""
    failed = []
    for index, subject in enumerate(subjects):
        own_folder = folder / f"{index:03}"
        own_folder.mkdir()
        passed, remark = subject.check(own_folder, flags)
        print(f"{'ok  ' if passed else 'FAIL'} {index:03} {subject.name}: {remark}", flush=True)
        if not passed:
            failed.append(subject.name)
    print(f"\n{len(subjects) - len(failed)} of {len(subjects)} passed. The logs are in {folder}")
    for name in failed:
        print(f"Failed: {name}")
    return not failed


def known_subjects(options):
    if options.omissions or options.causes:
        return [program for program in PROGRAMS if program.in_study]
    if options.pairs:
        return [Pairs(program, options.seconds) for program in PROGRAMS]
    applications = [Application(program, options.seconds) for program in PROGRAMS]
    return applications + piglit.subjects(options.all_piglit)


def main():
    options = parse_options()
    subjects = [subject for subject in known_subjects(options)
                if matches(subject, options.globs) and not matches(subject, options.skip)]
    if not subjects:
        sys.exit(f"No application or test is named like {' or '.join(options.globs)}")

    folder = BUILD / "real-programs"
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    with private_display() as display:
        os.environ.update(DISPLAY=display, HOME=str(folder))
        os.environ.pop("WAYLAND_DISPLAY", None)
        if options.omissions:
            passed = omissions.study(subjects, folder)
        elif options.causes:
            passed = causes.study(subjects, folder)
        else:
            passed = run_all(subjects, folder, ["--verify"] if options.verify else [])
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main())
