"""Usage: gates.py GL_XML OUTPUT

Writes a gate for every command of the registry, so that whatever is called can be hindered.
"""

import re
import sys
from pathlib import Path

from registry import Registry

ANSWERS = {"GLint *": "i", "GLfloat *": "f", "GLdouble *": "d", "GLboolean *": "b", "void **": "p"}


def gate(command, number, is_modern):
    types = [parameter.ctype for parameter in command.parameters]
    names = [f"a{place}" for place in range(len(types))]
    enums = [name for name, ctype in zip(names, types) if ctype == "GLenum"][:2]
    call = f"(({command.result} (*)({', '.join(types) or 'void'}))behind_gates[{number}])"
    asks = re.match("gl(Get|Is|Check)", command.name)
    arguments, start, end = list(names), "", ""
    if command.result != "void":
        start, end = f"{command.result} result = 0; ", "return result;"
        call = f"result = {call}"
        if asks and command.result != "GLfloat":
            end = f"result = ({command.result})retell(&p, (uintptr_t)result); {end}"
    elif asks and types[-1] in ANSWERS:
        arguments[-1] = f"overhear(&p, {names[-1]})"
        end = f"pass_on(&p, {names[-1]}, '{ANSWERS[types[-1]]}', sizeof *{names[-1]});"
    parameters = ", ".join(map(" ".join, zip(types, names))) or "void"
    return (f"static {command.result} gate_{command.name}({parameters})\n{{\n"
            f'    struct passage p = {{.name = "{command.alias or command.name}", '
            f".enums = {{{', '.join(enums) or 0}}}, .is_modern = {int(is_modern)}}};\n"
            f"    {start}if (admits(&p)) {call}({', '.join(arguments)});\n    {end}\n}}\n")


def main(gl_xml, output):
    registry = Registry(Path(gl_xml))
    commands = sorted(registry.commands(), key=lambda command: command.name)
    since = {}
    for version in registry.root.findall("feature[@api='gl']"):
        for node in version.findall("require/command"):
            since.setdefault(node.get("name"), float(version.get("number")))
    text = ('#include "tests/faulty_driver/gates.h"\n'
            f"const size_t gate_count = {len(commands)};\nvoid *behind_gates[{len(commands)}];\n")
    for number, command in enumerate(commands):
        is_modern = since.get(command.alias or command.name, 0) > 1.5 or "Program" in command.name
        text += gate(command, number, is_modern)
    rows = "".join(f'    {{"{each.name}", (void (*)(void))gate_{each.name}}},\n'
                   for each in commands)
    Path(output).write_text(f"{text}const struct replacement gates[] = {{\n{rows}}};\n")


if __name__ == "__main__":
    main(*sys.argv[1:])
