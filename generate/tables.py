"""Writes the shadow's generated sources: call ids, the call table, handlers and enum names."""

from entries import Entry, member
from registry import Parameter, Registry

SHOWN_AS = {"PrimitiveType": "P", "AttribMask": "A", "ClientAttribMask": "C"}
NAMED_GROUPS = {"enum": "", "primitive": "PrimitiveType", "attrib": "AttribMask",
                "client_attrib": "ClientAttribMask"}


def kind(parameter: Parameter) -> str:
    """The letter that tgl_call_info.kinds has for a parameter."""
    if member(parameter.ctype) != "i":
        return member(parameter.ctype)
    plain = {"GLenum": "e", "GLbitfield": "x"}.get(parameter.ctype, "i")
    return SHOWN_AS.get(parameter.group, plain)


def enumeration(tag: str, names: list[str], last: str) -> str:
    members = "".join(f"    TGL_{tag.upper().removesuffix('_ID')}_{name},\n" for name in names)
    return f"enum tgl_{tag} {{\n{members}    {last}\n}};\n"


def named_roles(entry: Entry) -> dict[str, int]:
    return {role.upper(): place for place, role in enumerate(entry.roles) if role.isidentifier()}


def ids_header(entries: list[Entry]) -> str:
    families = sorted({entry.family.upper() for entry in entries})
    roles = sorted({role for entry in entries for role in named_roles(entry)})
    return ("#pragma once\n"
            + enumeration("call_id", [entry.name for entry in entries], "TGL_CALL_TOTAL")
            + enumeration("family", families, "TGL_FAMILY_TOTAL")
            + enumeration("role", roles, "TGL_ROLE_TOTAL"))


def invoker(name: str, result: str, types: list[str]) -> str:
    arguments = ", ".join(f"({ctype})args[{place}].{member(ctype)}"
                          for place, ctype in enumerate(types))
    call = f"(({result} (*)({', '.join(types) or 'void'}))function)({arguments})"
    store = "" if result == "void" else f"result.{member(result)} = "
    return (f"static union tgl_arg {name}(tgl_function function, const union tgl_arg *args)\n"
            f"{{\n    union tgl_arg result = {{0}};\n    (void)args;\n    {store}{call};\n"
            "    return result;\n}\n")


def table_row(entry: Entry, invoke: int) -> str:
    flags = [f"TGL_FLAG_{flag.upper()}" for flag in entry.flags if flag.isidentifier()]
    roles = [f"[TGL_ROLE_{role}] = {place + 1}" for role, place in named_roles(entry).items()]
    kinds = "".join(map(kind, entry.command.parameters))
    return (f'    {{"{entry.name}", "{kinds}", '
            f"TGL_FAMILY_{entry.family.upper()}, {' | '.join(flags) or 0}, {entry.operand}, "
            f"{entry.element_type}, {invoke}, {entry.size}, {entry.needs}, "
            f"{{{', '.join(roles) or 0}}}}},\n")


def call_table(entries: list[Entry]) -> str:
    invokers: dict[tuple[str, ...], int] = {}
    table = ""
    for entry in entries:
        signature = (entry.command.result, *entry.types)
        table += table_row(entry, invokers.setdefault(signature, len(invokers)))
    return ('#include "shadow/calls/call.h"\n#include "shadow/calls/operands.h"\n'
            + "".join(invoker(f"invoke_{number}", key[0], list(key[1:]))
                      for key, number in invokers.items())
            + "tgl_invoker *const tgl_invokers[] = {"
            + ", ".join(f"invoke_{number}" for number in invokers.values()) + "};\n"
            + f"const struct tgl_call_info tgl_calls[TGL_CALL_TOTAL] = {{\n{table}}};\n"
            + "const char tgl_call_types[TGL_CALL_TOTAL][112] = {\n"
            + "".join(f'    "{",".join(entry.types)}",\n' for entry in entries) + "};\n")


def handled_families(entries: list[Entry]) -> list[str]:
    return sorted({entry.family for entry in entries if "host" not in entry.flags})


def handlers_header(entries: list[Entry]) -> str:
    families = handled_families(entries)
    return ("#pragma once\nstruct tgl_context;\nstruct tgl_call;\n"
            + "".join(f"void tgl_on_{family}(struct tgl_context *context, "
                      "const struct tgl_call *call);\n" for family in families)
            + "#define TGL_HANDLERS "
            + " ".join(f"[TGL_FAMILY_{family.upper()}] = tgl_on_{family}," for family in families)
            + "\n")


def name_tables(registry: Registry) -> str:
    text = ""
    for table, group in NAMED_GROUPS.items():
        names = sorted(registry.enum_names(group).items())
        text += f"static const struct named {table}_names[] = {{\n"
        text += "".join(f'    {{{value:#x}, "{name}"}},\n'
                        for value, name in names if len(name) < 60)
        text += "};\n"
    return text
