"""Joins the tables of this folder with the registry, giving one entry per wrapped function."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator

from registry import Command, Parameter, Registry

HERE = Path(__file__).parent
ELEMENT_TYPES = {
    "GLbyte": "GL_BYTE", "GLubyte": "GL_UNSIGNED_BYTE", "GLshort": "GL_SHORT",
    "GLushort": "GL_UNSIGNED_SHORT", "GLint": "GL_INT", "GLuint": "GL_UNSIGNED_INT",
    "GLfloat": "GL_FLOAT", "GLdouble": "GL_DOUBLE", "GLhalfNV": "GL_HALF_FLOAT",
    "GLfixed": "GL_FIXED",
}


def member(ctype: str) -> str:
    """The member of union tgl_arg that carries a C type."""
    others = {"GLfloat": "f", "GLdouble": "d", "GLeglImageOES": "p"}
    return "p" if "*" in ctype else others.get(ctype, "i")


@dataclass
class Entry:
    command: Command
    family: str
    roles: list[str]
    flags: list[str]

    @property
    def name(self) -> str:
        return self.command.name

    @property
    def types(self) -> list[str]:
        return [parameter.ctype for parameter in self.command.parameters]

    @property
    def operand(self) -> str:
        return next((flag[1:] for flag in self.flags if flag.startswith("=")), "0")

    @property
    def needs(self) -> str:
        return next((f"TGL_WITH_{flag[1:]} + 1" for flag in self.flags if flag[0] == "?"), "0")

    @property
    def values_type(self) -> str:
        return self.types[self.roles.index("values")] if "values" in self.roles else ""

    @property
    def element_type(self) -> str:
        return ELEMENT_TYPES.get(self.values_type.replace("const", "").strip(" *"), "0")

    @property
    def size(self) -> int:
        """How many numbers the name or the parameter list promises."""
        digit = re.search(r"\d", self.name)
        if "values" not in self.roles:
            return 0
        if digit and self.family in ("attribute", "eval_vertex"):
            return int(digit.group())
        if "*" in self.values_type:
            return {"matrix": 16, "rect": 2, "texgen": 4}.get(self.family, 1)
        return len(self.types) - self.roles.index("values")


def rows(table: str) -> Iterator[tuple[str, str, list[str], list[str]]]:
    for line in (HERE / table).read_text().splitlines():
        if line.strip() and not line.startswith("#"):
            subject, family, roles, flags = line.rsplit("|", 3)
            yield subject.strip(), family.strip(), roles.split(), flags.split()


def checked(entry: Entry) -> Entry:
    open_ended = entry.roles[-1:] in (["..."], ["values"])
    if len(entry.roles) != len(entry.types) and not open_ended:
        raise SystemExit(f"{entry.name} has {len(entry.types)} parameters, not {entry.roles}")
    return entry


def parse_prototype(text: str) -> Command:
    match = re.fullmatch(r"(.*?)(\w+)\((.*)\)", text)
    if not match:
        raise SystemExit(f"window.txt: not a prototype: {text}")
    types = [each.strip() for each in match[3].split(",") if each]
    return Command(match[2], match[1].strip(), tuple(map(Parameter, types)))


def stem(name: str) -> str:
    """A command's name without its vendor."""
    return re.sub("(ARB|EXT|OES|APPLE)$", "", name)


def read_entries(registry: Registry) -> list[Entry]:
    """All entries, sorted by name as strcmp sorts."""
    commands = registry.commands()
    in_es1 = set(map(stem, registry.required("command", "gles1")))
    entries = {}
    for pattern, family, roles, flags in rows("families.txt"):
        matches = re.compile(f"gl({pattern})").fullmatch
        chosen = [each for each in commands if matches(each.name) or matches(each.alias)]
        if not chosen:
            raise SystemExit(f"families.txt: nothing in the registry matches {pattern}")
        for each in chosen:
            entries[each.name] = Entry(each, family, roles,
                                       flags + ["es1"] * (stem(each.name) in in_es1))
    for prototype, family, roles, flags in rows("window.txt"):
        command = parse_prototype(prototype)
        entries[command.name] = Entry(command, family, roles, [*flags, "es1"])
    return [checked(entries[name]) for name in sorted(entries)]
