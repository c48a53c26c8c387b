"""What the shim brings into a host: these symbols, and no library but the C library's."""

import re
from pathlib import Path

from harness import SHIM, execute


def test_the_exported_symbols_are_the_pinned_ones():
    exported = execute("nm", "--dynamic", "--defined-only", "--format=just-symbols", SHIM).stdout
    pinned = Path(__file__).with_name("exported.txt").read_text()
    assert sorted(exported.split()) == pinned.split()


def test_it_needs_no_gl_x11_or_libdw():
    needed = re.findall(r"\(NEEDED\).*\[(\w+)", execute("readelf", "--dynamic", SHIM).stdout)
    assert "libc" in needed and set(needed) <= {"libc", "libm", "libdl", "libpthread", "ld"}


def test_it_cannot_install_a_signal_handler():
    imported = execute("nm", "--dynamic", "--undefined-only", SHIM).stdout
    assert "sigmask" in imported and not re.search(r"sigaction|signal@|sigset@", imported)
