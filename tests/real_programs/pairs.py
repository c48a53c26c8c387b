"""Two live runs of one program, of different lengths, must show no difference."""

import itertools
import json
from dataclasses import dataclass

from applications import Application, run
from harness import texgenlint

# Five runs make ten pairs. These are their shares of --seconds.
LENGTHS = [0.4, 1, 0.2, 0.8, 0.6]


def diff(before, after):
    """The status of `texgenlint diff`, and its findings."""
    done = texgenlint("diff", "--format", "json", before, after, timeout=1200)
    return done.returncode, json.loads(done.stdout)["findings"] if done.returncode == 1 else []


@dataclass
class Pairs(Application):
    def check(self, folder, flags):
        logs = []
        for length in LENGTHS:
            own_folder = folder / str(length)
            own_folder.mkdir()
            seconds = self.seconds * self.program.slowness * length
            logs.append(run(self.program, own_folder, seconds, flags).log)
        pairs = list(itertools.combinations(logs, 2))
        faults = []
        for before, after in pairs:
            status, findings = diff(before, after)
            if status:
                cause = findings[0]["message"] if findings else f"status {status}"
                faults.append(f"\n    {before.parent.name} and {after.parent.name}: {cause}")
        return not faults, f"{len(pairs) - len(faults)} of {len(pairs)} alike" + "".join(faults)
