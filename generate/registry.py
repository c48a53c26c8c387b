"""Reads the commands and enums of desktop GL and OpenGL ES 1 from Khronos' gl.xml."""

import xml.etree.ElementTree as ElementTree
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Parameter:
    ctype: str
    group: str = ""


@dataclass(frozen=True)
class Command:
    name: str
    result: str
    parameters: tuple[Parameter, ...]
    alias: str = ""


def declared_type(node: ElementTree.Element) -> str:
    """The C type of a <proto> or <param>: its text up to the name."""
    text = "".join(node.itertext())
    return text[:text.rindex(node.findtext("name", ""))].strip()


class Registry:
    def __init__(self, path: Path) -> None:
        self.root = ElementTree.parse(path).getroot()

    def required(self, kind: str, api: str) -> list[str]:
        # Versions come first, so that the core spelling of an enum wins.
        parts = [part for part in self.root.findall("feature") if part.get("api") == api]
        parts += [part for part in self.root.findall("extensions/extension")
                  if api in part.get("supported", "").split("|")]
        return [node.attrib["name"] for part in parts
                for block in part.findall("require") if block.get("api", api) == api
                for node in block.findall(kind)]

    def commands(self) -> list[Command]:
        known = {*self.required("command", "gl"), *self.required("command", "gles1")}
        found = []
        for node in self.root.findall("commands/command"):
            proto, alias = node[0], node.find("alias")
            parameters = tuple(Parameter(declared_type(each), each.get("group", ""))
                               for each in node.findall("param"))
            found.append(Command(proto.findtext("name", ""), declared_type(proto), parameters,
                                 "" if alias is None else alias.attrib["name"]))
        return [command for command in found if command.name in known]

    def enum_names(self, group: str = "") -> dict[int, str]:
        """A name for each value of a group or, with no group, of the unambiguous enums."""
        values = {}
        for block in self.root.findall("enums"):
            for node in block.findall("enum"):
                value = int(node.attrib["value"], 0)
                plain = block.get("type") != "bitmask" and 0x100 <= value <= 0xFFFF
                if group in node.get("group", "").split(",") if group else plain:
                    values[node.attrib["name"]] = value
        names: dict[int, str] = {}
        for name in self.required("enum", "gl") + self.required("enum", "gles1"):
            if name in values:
                names.setdefault(values[name], name)
        return names
