"""The one-line study: which forgotten lines change a program's pictures, and which are caught."""

import sys
from collections import Counter

import captures
from harness import check
from lines import source_lines

VERDICTS = ["failed", "only a note", "nothing"]


def visible_cuts(capture, api):
    """Gives the calls of each line whose loss changes a picture, and a capture without them."""
    # A frame that shows memory which was never drawn to differs by itself.
    first, second = captures.pictures(capture, api), captures.pictures(capture, api)
    steady = {frame: picture for frame, picture in enumerate(first) if picture == second[frame]}
    if not steady:
        sys.exit(f"No frame of {capture} comes out the same twice")
    for line in source_lines(captures.calls_of(capture)):
        shortened = capture.with_name(f"without-{line[0].number}.trace")
        captures.cut(capture, [call.number for call in line], shortened)
        if steady.items() <= set(enumerate(captures.pictures(shortened, api))):
            shortened.unlink()
        else:
            yield line, shortened


def replay(capture):
    checked = check(capture.parent, capture, verb="replay", timeout=1200)
    if checked.status not in (0, 1, 3):
        sys.exit(f"Replaying {capture} gave status {checked.status}:\n{checked.stderr}")
    return checked


def kind(finding):
    """Coarser than a fingerprint, so that a finding which the cut only moves is not new."""
    return finding["rule"], finding.get("unit")


def judge(whole, shortened):
    """The verdict on the check of a cut capture, and the rules of its new findings."""
    known = set(map(kind, whole.findings))
    new = [finding for finding in shortened.findings if kind(finding) not in known]
    fails = shortened.status == 1 and any(finding["severity"] != "note" for finding in new)
    verdict = "failed" if fails else "only a note" if new else "nothing"
    return verdict, sorted({finding["rule"] for finding in new})


def study(programs, folder):
    """Prints each cut and the totals. Gives whether three in four failed the check."""
    totals = Counter()
    for program in programs:
        own_folder = folder / program.name
        own_folder.mkdir()
        capture = own_folder / "uncut.trace"
        captures.record(program, own_folder, capture)
        whole = replay(capture)
        for line, shortened in visible_cuts(capture, program.api):
            verdict, rules = judge(whole, replay(shortened))
            totals[verdict] += 1
            print(f"{verdict:11} {program.name}: call {line[0].number} {line[0]}", *rules,
                  flush=True)
    cuts = sum(totals.values())
    print(f"\n{cuts} cuts changed a picture:",
          ", ".join(f"{totals[verdict]} {verdict}" for verdict in VERDICTS))
    return cuts > 0 and 4 * totals["failed"] >= 3 * cuts
