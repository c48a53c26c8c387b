"""Times `texgenlint report` on a log repeated to 100 MB and to 1 GB: benchmark.py COMMAND LOG."""

import subprocess
import sys
import tempfile
from pathlib import Path

RUNS = 3


def measure(command, log, form):
    """Seconds, seconds of processor time, and KiB of peak memory."""
    timer = ["/usr/bin/time", "-q", "-f", "%e %U %S %M"]
    done = subprocess.run([*timer, command, "report", "--format", form, log],
                          stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
    if done.returncode not in (0, 1):
        sys.exit(done.stderr)
    elapsed, user, system, memory = map(float, done.stderr.split()[-4:])
    return elapsed, user + system, memory


def main(command, sample):
    text = Path(sample).read_bytes()
    with tempfile.NamedTemporaryFile() as log:
        for size in (10**8, 10**9):
            while log.tell() < size:
                log.write(text)
            log.flush()
            megabytes = log.tell() / 1e6
            for form in ("json", "html"):
                elapsed, busy, memory = min(measure(command, log.name, form) for _ in range(RUNS))
                print(f"{megabytes:.0f} MB, {form}: {elapsed:.2f} s ({busy:.2f} s busy), "
                      f"{megabytes / elapsed:.0f} MB/s, {memory * 1024 / 1e6:.1f} MB of memory")


if __name__ == "__main__":
    main(*sys.argv[1:])
