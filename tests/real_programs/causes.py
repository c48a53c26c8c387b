"""`diff` of a capture and each of its cuts must fail, and its first finding name the lost call."""

import captures
from omissions import visible_cuts
from pairs import diff


def judge(capture, shortened, function, numbers):
    """Whether the first finding names one of the calls that were cut, and what it says."""
    status, findings = diff(capture, shortened)
    # A cut may make the driver crash further on, which gives status 2.
    if status not in (1, 2) or not findings:
        return False, f"status {status}"
    first = findings[0]
    named = {each.get("trace_call") for each in first["related"] if each["run"] == "before"}
    return function in first["message"] and bool(named & set(numbers)), first["message"]


def study(programs, folder):
    """Prints each cut and the total. Gives whether every one was named."""
    results = []
    for program in programs:
        own_folder = folder / program.name
        own_folder.mkdir()
        capture = own_folder / "uncut.trace"
        captures.record(program, own_folder, capture)
        for line, shortened in visible_cuts(capture, program.api):
            named, remark = judge(capture, shortened, line[0].function,
                                  [call.number for call in line])
            results.append(named)
            print(f"{'named ' if named else 'MISSED'} {program.name}: call {line[0].number} "
                  f"{line[0]}\n       {remark}", flush=True)
    print(f"\n{len(results)} cuts changed a picture, and diff named the call of {sum(results)}")
    return bool(results) and all(results)
