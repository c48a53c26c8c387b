"""Reads what the programs of tests/screen print."""


def printed(output, word):
    return [line.split()[1:] for line in output.splitlines() if line.startswith(word + " ")]


def boxes(output):
    return [list(map(int, box)) for box in printed(output, "box")]


def the_finding(checked):
    (finding,) = [each for each in checked.findings if each["rule"] == "zero-q"]
    return finding
