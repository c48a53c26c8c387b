"""Writes the shim's entry points.

Each function has one body and a stub per bank (see interpose/loader/banks.h). Bank 0 is the
exported symbol. A stub adds its bank and its return address.
"""

from entries import Entry, member

BANKS = 5
PREAMBLE = '#include "interpose/entry.h"\n'


def argument_names(entry: Entry) -> list[str]:
    return [f"a{place}" for place in range(len(entry.types))]


def parameters(entry: Entry, *extra: str) -> str:
    declared = [f"{ctype} {name}" for ctype, name in zip(entry.types, argument_names(entry))]
    return ", ".join([*declared, *extra]) or "void"


def signature(entry: Entry, name: str) -> str:
    return f"{entry.command.result} {name}({parameters(entry, 'unsigned bank', 'void *site')})"


def real_call(entry: Entry) -> str:
    types = ", ".join(entry.types) or "void"
    return f"((void (*)({types}))real)({', '.join(argument_names(entry))})"


def general_body(entry: Entry, name: str) -> str:
    packed = [f"{{.{member(ctype)} = {'(int64_t)' * (member(ctype) == 'i')}{argument}}}"
              for ctype, argument in zip(entry.types, argument_names(entry))]
    call = f"tgl_intercept(TGL_CALL_{entry.name}, args, bank, site)"
    result = entry.command.result
    if result != "void":
        call = f"return ({result}){call}.{member(result)}"
    if "move" in entry.flags:
        call = (f"tgl_function real = tgl_bank_peek_direct(bank, TGL_CALL_{entry.name});\n"
                f"    const struct tgl_call call = {{TGL_CALL_{entry.name}, args, site}};\n"
                f"    if (real && tgl_try_move(&call, {int(entry.size > 0)}))\n"
                f"        {real_call(entry)};\n    else\n        {call}")
    return (f"static TGL_APART {signature(entry, name)}\n{{\n"
            f"    const union tgl_arg args[] = {{{', '.join(packed) or '{0}'}}};\n"
            f"    {call};\n}}\n")


def if_taken(entry: Entry, peek: str) -> str:
    """Opens a block that runs once the attribute has gone straight to the shadow's buffer."""
    first = entry.roles.index("values")
    by_pointer = "*" in entry.values_type
    values = [f"(float)a{first}[{i}]" if by_pointer else f"(float)a{first + i}"
              for i in range(entry.size)] + ["0", "0", "0", "1"][entry.size:]
    vector = f"(tgl_vec4){{{', '.join(values)}}}"
    if by_pointer and entry.size == 3 and entry.element_type == "GL_FLOAT":
        vector = f"tgl_vec4_of_three(a{first})"
    guards = [f"TGL_LIKELY(a{first})"] if by_pointer else []
    unit = "0"
    if "unit" in entry.roles:
        guards.append("a0 - GL_TEXTURE0 < TGL_MAX_UNITS")
        unit = "a0 - GL_TEXTURE0"
    guards.append(f"tgl_immediate_take(gate, {entry.operand} + {unit}, {vector})")
    taken = f"tgl_immediate_ignores(gate, {entry.operand}) || ({' && '.join(guards)})"
    note = ""
    if entry.operand == "TGL_TEXCOORD" and entry.size > 2:
        note = (f"        gate->coords_given_at[{unit}] = "
                f"tgl_attribute_origin(gate, TGL_CALL_{entry.name}, site);\n")
    return ("    struct tgl_immediate *gate = tgl_thread.gate;\n"
            f"    tgl_function real = {peek}(bank, TGL_CALL_{entry.name});\n"
            "    if (TGL_LIKELY(tgl_gate_is_open(gate)) && TGL_LIKELY(real) &&\n"
            f"        TGL_LIKELY({taken})) {{\n"
            + note)


def fast_body(entry: Entry) -> str:
    """A vertex attribute jumps to the driver, or calls a layer that may call back, or else takes
    the general way."""
    name, arguments = entry.name, ", ".join(argument_names(entry))
    call = f"        {real_call(entry)};\n"

    def otherwise(body: str, bank: str) -> str:
        return f"    }} else {{\n        {body}_{name}({arguments}, {bank}, site);\n    }}\n}}\n"

    return (general_body(entry, f"general_{name}")
            + f"static TGL_APART {signature(entry, f'guarded_{name}')}\n{{\n"
            + if_taken(entry, "tgl_bank_peek")
            + f"        tgl_thread.gate = TGL_GATE_BUSY;\n{call}        tgl_thread.gate = gate;\n"
            + otherwise("general", "bank")
            + f"TGL_INLINE {signature(entry, f'body_{name}')}\n{{\n"
            + if_taken(entry, "tgl_bank_peek_direct") + call
            + otherwise("guarded", "bank ? bank : tgl_thread.export_bank"))


def stub(entry: Entry, bank: int) -> str:
    result = entry.command.result
    name = f"{entry.name}_{bank}" if bank else entry.name
    head = f"{result} {name}({parameters(entry)})"

    # With a constant bank, the real function is one load away. See tgl_banks_split_exports.
    chosen = str(bank) if bank or "fast" in entry.flags else "tgl_thread.export_bank"
    arguments = ", ".join([*argument_names(entry), chosen, "__builtin_return_address(0)"])
    statement = f"{'return ' * (result != 'void')}body_{entry.name}({arguments});"
    return ((f"static {head}\n" if bank else f"TGL_EXPORT {head};\n{head}\n")
            + f"{{\n    {statement}\n}}\n")


def wrapper_source(entries: list[Entry]) -> str:
    text = PREAMBLE + f'_Static_assert(TGL_LOOKUP_BANKS == {BANKS - 1}, "see wrappers.py");\n'
    for entry in entries:
        fast = "fast" in entry.flags
        text += fast_body(entry) if fast else general_body(entry, f"body_{entry.name}")
        text += "".join(stub(entry, bank) for bank in range(BANKS))
    text += "tgl_function tgl_bank_stub(unsigned bank, enum tgl_call_id id)\n{\n"
    # A switch, unlike a table of pointers, costs the loader no relocations.
    text += "    switch ((unsigned)id * TGL_LOOKUP_BANKS + bank - 1) {\n"
    text += "".join(f"    case {number * (BANKS - 1) + bank - 1}: "
                    f"return (tgl_function){entry.name}_{bank};\n"
                    for number, entry in enumerate(entries) for bank in range(1, BANKS))
    return text + "    default: return NULL;\n    }\n}\n"
