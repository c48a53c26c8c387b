"""Debian's programs that draw with texgen: each must be recomputed, and get no error."""

from collections import Counter
from dataclasses import dataclass

from harness import check

SCREEN_SAVERS = ["atlantis", "blocktube", "flyingtoasters", "winduprobot"]


@dataclass
class Application:
    name: str
    command: list
    seconds: float

    def check(self, folder, flags):
        checked = check(folder, *self.command, timeout=self.seconds + 60,
                        flags=["--timeout", self.seconds, "--fail-on", "error", *flags],
                        env={"SDL_AUDIODRIVER": "dummy"})
        (folder / "stderr.txt").write_text(checked.stderr)
        stats = checked.stats
        findings = Counter(f"{each['severity']} {each['rule']}" for each in checked.findings)
        counted = ["vertices_recomputed"] + ["vertices_verified"] * ("--verify" in flags)
        figures = [f"{stats[name]} {name.replace('_', ' ')}"
                   for name in ["frames", "texgen_draws", *counted]]
        figures += [f"{count} skipped ({reason})" for reason, count in stats["skipped"].items()]
        figures += [f"{count} {kind}" for kind, count in findings.items()]
        passed = checked.status == 0 and all(stats[name] > 0 for name in counted)
        return passed, ", ".join([f"status {checked.status}", *figures])


def subjects(seconds):
    savers = [Application(name, [f"/usr/libexec/xscreensaver/{name}"], seconds)
              for name in SCREEN_SAVERS]
    return savers + [Application("neverball", ["/usr/games/neverball"], seconds)]
