"""Joins the page's sources into a C header: embed.py OUTPUT TEMPLATE STYLE_OR_SCRIPT..."""

import base64
import hashlib
import sys
from pathlib import Path

PIECES = ("page_before_catalog", "page_before_report", "page_after_report")


def policy_hash(source: str) -> str:
    """How a Content-Security-Policy names the one inline element that it allows."""
    return "sha256-" + base64.b64encode(hashlib.sha256(source.encode()).digest()).decode()


def c_array(name: str, text: str) -> str:
    lines = text.encode().splitlines(keepends=True)
    literals = ('"' + "".join(f"\\{byte:03o}" for byte in line) + '"' for line in lines)
    return f"static const char {name}[] =\n" + "\n".join(literals) + ";\n"


def main(output: Path, template: Path, *sources: Path) -> None:
    style, script = (
        "".join(path.read_text("utf-8") for path in sources if path.suffix == suffix)
        for suffix in (".css", ".js"))
    script = '"use strict";\n' + script
    slots = {"STYLE": style, "STYLE_HASH": policy_hash(style),
             "SCRIPT": script, "SCRIPT_HASH": policy_hash(script)}
    pieces = template.read_text("utf-8").split("@JSON@")
    for name, content in slots.items():
        pieces = [piece.replace(f"@{name}@", content) for piece in pieces]
    output.write_text("".join(map(c_array, PIECES, pieces)))


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
