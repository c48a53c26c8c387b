"""Live runs of Debian's programs: each must be checked, and get just the warnings it has earned."""

from collections import Counter
from dataclasses import dataclass

from harness import check
from programs import Program


def run(program, folder, seconds, flags=()):
    with program.surroundings(folder) as env:
        checked = check(folder, *program.command, env=env, cwd=folder, timeout=seconds + 60,
                        flags=["--timeout", seconds, "--fail-on", "never", *flags])
    (folder / "stderr.txt").write_text(checked.stderr)
    return checked


@dataclass
class Application:
    program: Program
    seconds: float

    @property
    def name(self):
        return self.program.name

    def check(self, folder, flags):
        checked = run(self.program, folder, self.seconds * self.program.slowness, flags)
        stats = checked.stats
        counted = ["frames", "draws"]
        if self.program.uses_texgen:
            counted += ["vertices_recomputed"] + ["vertices_verified"] * ("--verify" in flags)
        findings = Counter(f"{each['severity']} {each['rule']}" for each in checked.findings)
        remarks = [f"{stats[name]} {name.replace('_', ' ')}" for name in counted]
        remarks += [f"{count} skipped ({reason})" for reason, count in stats["skipped"].items()]
        remarks += [f"{count} {kind}" for kind, count in findings.items()]
        rules, earned = set(checked.rules) - self.program.chance_mistakes, self.program.mistakes
        faults = [f"UNEXPECTED {rule}" for rule in sorted(rules - earned)]
        faults += [f"MISSING {rule}" for rule in sorted(earned - rules)]
        passed = checked.status == 0 and not faults and all(stats[name] > 0 for name in counted)
        return passed, ", ".join([f"status {checked.status}", *remarks, *faults])
