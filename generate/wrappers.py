"""Writes the shim's entry points.

Each function has one body and a stub per bank (see interpose/loader/banks.h). Bank 0 is the
exported symbol. A stub adds its bank and its return address.
"""

from entries import Entry, member

BANKS = 5
SITE = "__builtin_return_address(0)"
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


def packed_arguments(entry: Entry) -> str:
    packed = [f"{{.{member(ctype)} = {'(int64_t)' * (member(ctype) == 'i')}{argument}}}"
              for ctype, argument in zip(entry.types, argument_names(entry))]
    return f"    const union tgl_arg args[] = {{{', '.join(packed) or '{0}'}}};\n"


def general_body(entry: Entry, name: str) -> str:
    call = f"tgl_intercept(TGL_CALL_{entry.name}, args, bank, site)"
    result = entry.command.result
    if result != "void":
        call = f"return ({result}){call}.{member(result)}"
    return (f"static TGL_APART {signature(entry, name)}\n{{\n"
            f"{packed_arguments(entry)}    {call};\n}}\n")


def placing_body(entry: Entry) -> str:
    """A call that places an object is put off and jumps to the driver, or takes the general way."""
    name, arguments = entry.name, ", ".join([*argument_names(entry), "bank", "site"])
    return (general_body(entry, f"general_{name}")
            + f"static TGL_APART {signature(entry, f'body_{name}')}\n{{\n"
            + packed_arguments(entry)
            + f"    const struct tgl_call call = {{TGL_CALL_{name}, args, site}};\n"
            f"    tgl_function real = tgl_bank_peek_direct(bank, TGL_CALL_{name});\n"
            "    if (TGL_LIKELY(real &&\n"
            f"        tgl_try_to_put_off(&call, {entry.operand}, {entry.element_type})))\n"
            f"        {real_call(entry)};\n    else\n        general_{name}({arguments});\n}}\n")


def if_taken(entry: Entry, site: str) -> str:
    """Opens a block that runs once the attribute has gone straight to the shadow's buffer."""
    first = entry.roles.index("values")
    by_pointer = "*" in entry.values_type
    values = [f"(float)a{first}[{i}]" if by_pointer else f"(float)a{first + i}"
              for i in range(entry.size)] + ["0", "0", "0", "1"][entry.size:]
    value = f"tgl_floats_of({', '.join(values)})"
    if by_pointer and entry.size >= 3 and entry.element_type == "GL_FLOAT":
        value = f"tgl_floats_at(a{first}, {entry.size})"
    guards = ["is_ready", *[f"a{first}"] * by_pointer]
    unit = "0"
    if "unit" in entry.roles:
        guards.append("a0 - GL_TEXTURE0 < TGL_MAX_UNITS")
        unit = "a0 - GL_TEXTURE0"
    guards.append(f"tgl_immediate_take(gate, {entry.operand} + {unit}, {value})")
    note = ""
    if entry.operand == "TGL_TEXCOORD" and entry.size > 2:
        note = (f"        gate->coords_given_at[{unit}] = "
                f"tgl_attribute_origin(gate, TGL_CALL_{entry.name}, {site});\n")
    return f"    if ({' && '.join(f'TGL_LIKELY({guard})' for guard in guards)}) {{\n{note}"


def fast_body(entry: Entry) -> str:
    """A vertex attribute jumps to the driver, or calls a layer that may call back, or else takes
    the general way."""
    name, arguments = entry.name, ", ".join(argument_names(entry))
    call = f"        {real_call(entry)};\n"

    def opening(peek: str) -> str:
        return ("    struct tgl_immediate *gate = tgl_thread.gate;\n"
                f"    tgl_function real = {peek}(bank, TGL_CALL_{name});\n"
                "    bool is_ready = TGL_LIKELY(tgl_gate_is_open(gate)) && TGL_LIKELY(real);\n")

    def otherwise(body: str, bank: str, site: str) -> str:
        return f"    }} else {{\n        {body}_{name}({arguments}, {bank}, {site});\n    }}\n}}\n"

    unwanted = f"    if (is_ready && TGL_LIKELY(!gate->next)) {{\n{call}        return;\n    }}\n"
    return (general_body(entry, f"general_{name}")
            + f"static TGL_APART {signature(entry, f'guarded_{name}')}\n{{\n"
            + opening("tgl_bank_peek") + if_taken(entry, "site")
            + f"        tgl_thread.gate = TGL_GATE_BUSY;\n{call}        tgl_thread.gate = gate;\n"
            + otherwise("general", "bank", "site")
            + f"TGL_INLINE void body_{name}({parameters(entry, 'unsigned bank')})\n{{\n"
            + opening("tgl_bank_peek_direct") + unwanted * (entry.operand == "TGL_POSITION")
            + if_taken(entry, SITE) + call
            + otherwise("guarded", "bank ? bank : tgl_thread.export_bank", SITE))


def stub(entry: Entry, bank: int) -> str:
    result = entry.command.result
    name = f"{entry.name}_{bank}" if bank else entry.name
    head = f"{result} {name}({parameters(entry)})"

    chosen = str(bank) if bank else "tgl_thread.export_bank"
    body, added = "body", [chosen, SITE]
    if "fast" in entry.flags and bank <= 1:
        # Inlined with a constant bank, the real function is one load away: see
        # tgl_banks_split_exports. It takes fewest fetches from the start of a cache line.
        added, head = [str(bank)], f"__attribute__((aligned(64))) {head}"
    elif "fast" in entry.flags:
        body = "guarded"  # few programs reach these banks
    arguments = ", ".join(argument_names(entry) + added)
    statement = f"{'return ' * (result != 'void')}{body}_{entry.name}({arguments});"
    return ((f"static {head}\n" if bank else f"TGL_EXPORT {head};\n{head}\n")
            + f"{{\n    {statement}\n}}\n")


def wrapper_source(entries: list[Entry]) -> str:
    text = PREAMBLE + f'_Static_assert(TGL_LOOKUP_BANKS == {BANKS - 1}, "see wrappers.py");\n'
    for entry in entries:
        if "fast" in entry.flags:
            text += fast_body(entry)
        elif "placing" in entry.flags:
            text += placing_body(entry)
        else:
            text += general_body(entry, f"body_{entry.name}")
        text += "".join(stub(entry, bank) for bank in range(BANKS))
    text += "tgl_function tgl_bank_stub(unsigned bank, enum tgl_call_id id)\n{\n"
    # A switch, unlike a table of pointers, costs the loader no relocations.
    text += "    switch ((unsigned)id * TGL_LOOKUP_BANKS + bank - 1) {\n"
    text += "".join(f"    case {number * (BANKS - 1) + bank - 1}: "
                    f"return (tgl_function){entry.name}_{bank};\n"
                    for number, entry in enumerate(entries) for bank in range(1, BANKS))
    return text + "    default: return NULL;\n    }\n}\n"
