/* Finds units, functions and their qualified names in DWARF. */
#ifndef TGL_REPORT_SYMBOLS_SCOPES_H
#define TGL_REPORT_SYMBOLS_SCOPES_H

#include "report/symbols/binary.h"

#define TGL_DEEPEST_SCOPE 64

struct tgl_scopes {
    Dwarf_Die unit, split; /* the latter is the unit in a .dwo file, or else the same */
    /* The functions around an address, outermost first. All but that one are inlined. */
    Dwarf_Die functions[TGL_DEEPEST_SCOPE];
    size_t count;
};

/* False if no unit has the address. */
bool tgl_find_scopes(const struct tgl_binary *binary, uint64_t address, struct tgl_scopes *scopes);
/* Calls `visit` for all that lies below an entry, parents first, until it gives false. */
bool tgl_each_below(Dwarf_Die *parent, bool (*visit)(Dwarf_Die *entry, void *data), void *data);
/* NULL for a function without a name. It lasts as long as the binary is open. */
const char *tgl_qualified_name(struct tgl_binary *binary, Dwarf_Die *function);
/* The name that the linker knows it by, or NULL. */
const char *tgl_linkage_name(Dwarf_Die *function);

#endif
