"""Usage: main.py GL_XML OUTPUT_FOLDER"""

import sys
from pathlib import Path

import tables
from entries import read_entries
from registry import Registry
from wrappers import wrapper_source


def main(gl_xml: str, folder: str) -> None:
    registry = Registry(Path(gl_xml))
    entries = read_entries(registry)
    files = {
        "tgl_call_ids.h": tables.ids_header(entries),
        "tgl_handlers.h": tables.handlers_header(entries),
        "tgl_call_table.c": tables.call_table(entries),
        "tgl_names.inc": tables.name_tables(registry),
        "tgl_wrappers.c": wrapper_source(entries),
    }
    Path(folder).mkdir(parents=True, exist_ok=True)
    for name, text in files.items():
        (Path(folder) / name).write_text(text)


if __name__ == "__main__":
    main(*sys.argv[1:])
