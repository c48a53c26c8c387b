"""Two live runs of one program, of different lengths, must show no difference."""

import itertools
import json
import os
import subprocess
import time
from dataclasses import dataclass

from applications import Application
from harness import TEXGENLINT, texgenlint

# Five runs make ten pairs. These are their shares of --seconds.
LENGTHS = [0.4, 1, 0.1, 0.8, 0.6]
LONGEST_START = 120
# These pick a constant at random and take no seed, so two runs do differ, in just this state.
RANDOM = {"peepers": "texture_matrix"}


def diff(before, after):
    """The status of `texgenlint diff`, and its findings."""
    done = texgenlint("diff", "--format", "json", before, after, timeout=1200)
    return done.returncode, json.loads(done.stdout)["findings"] if done.stdout else []


def run_for(program, folder, seconds, flags):
    """Gives the log of a run. Its time counts from the first draw that matters, since a busy
    machine may take longer to get there than the whole run is meant to last."""
    log = folder / "texgenlint.jsonl"
    sign = b'"generated":[{' if program.uses_texgen else b'"type":"use"'
    command = [TEXGENLINT, "run", "--timeout", str(LONGEST_START + seconds), *flags, "--",
               *program.command]
    with program.surroundings(folder) as env, open(folder / "output.txt", "w") as output:
        running = subprocess.Popen(command, cwd=folder, env={**os.environ, **env}, stdout=output,
                                   stderr=output)
        while running.poll() is None and not (log.exists() and sign in log.read_bytes()):
            time.sleep(0.1)
        time.sleep(seconds)
        running.terminate()
        running.wait()
    return log


@dataclass
class Pairs(Application):
    def check(self, folder, flags):
        logs = []
        for length in LENGTHS:
            own_folder = folder / str(length)
            own_folder.mkdir()
            logs.append(run_for(self.program, own_folder, self.seconds * length, flags))
        pairs = list(itertools.combinations(logs, 2))
        faults, random = [], 0
        for before, after in pairs:
            status, findings = diff(before, after)
            if status == 1 and {each["differs"] for each in findings} == {RANDOM.get(self.name)}:
                random += 1
            elif status:
                cause = findings[0]["message"] if findings else f"status {status}"
                faults.append(f"\n    {before.parent.name} and {after.parent.name}: {cause}")
        remark = f"{len(pairs) - len(faults) - random} of {len(pairs)} alike"
        remark += f", {random} with another random constant" if random else ""
        return not faults, remark + "".join(faults)
