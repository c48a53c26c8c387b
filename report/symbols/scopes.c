#include "report/symbols/scopes.h"

#include <dwarf.h>
#include <stdlib.h>

/* dwarf_getscopes loses the callers of inlined code, and fails on link-time optimized units. */
static bool find_functions(Dwarf_Die *parent, uint64_t address, struct tgl_scopes *scopes,
                           int depth)
{
    Dwarf_Die child;
    if (depth >= TGL_DEEPEST_SCOPE || dwarf_child(parent, &child) != 0)
        return false;
    do {
        int tag = dwarf_tag(&child);
        bool around = (tag == DW_TAG_subprogram || tag == DW_TAG_inlined_subroutine) &&
                      dwarf_haspc(&child, address) > 0;
        if (around)
            scopes->functions[scopes->count++] = child;
        if (find_functions(&child, address, scopes, depth + 1) || around)
            return true;
    } while (dwarf_siblingof(&child, &child) == 0);
    return false;
}

/* Tries every unit, since clang writes no .debug_aranges. */
bool tgl_find_scopes(const struct tgl_binary *binary, uint64_t address, struct tgl_scopes *scopes)
{
    scopes->count = 0;
    for (Dwarf_CU *each = NULL;
         dwarf_get_units(binary->dwarf, each, &each, NULL, NULL, &scopes->unit, NULL) == 0;) {
        uint8_t type = 0;
        if (dwarf_haspc(&scopes->unit, address) <= 0)
            continue;
        if (dwarf_cu_info(each, NULL, &type, NULL, &scopes->split, NULL, NULL, NULL) != 0 ||
            type != DW_UT_skeleton || !scopes->split.addr)
            scopes->split = scopes->unit;
        find_functions(&scopes->split, address, scopes, 0);
        return true;
    }
    return false;
}

static bool each_below(Dwarf_Die *parent, bool (*visit)(Dwarf_Die *entry, void *data), void *data,
                       int depth)
{
    Dwarf_Die child;
    if (depth >= TGL_DEEPEST_SCOPE || dwarf_child(parent, &child) != 0)
        return true;
    do {
        if (!visit(&child, data) || !each_below(&child, visit, data, depth + 1))
            return false;
    } while (dwarf_siblingof(&child, &child) == 0);
    return true;
}

bool tgl_each_below(Dwarf_Die *parent, bool (*visit)(Dwarf_Die *entry, void *data), void *data)
{
    return each_below(parent, visit, data, 0);
}

/* The entry that stands in the function's class or namespace. */
static Dwarf_Die declaration_of(Dwarf_Die *function)
{
    Dwarf_Die entry = *function;
    Dwarf_Attribute link;
    for (int step = 0; step < TGL_DEEPEST_SCOPE; step++) {
        if ((!dwarf_attr(&entry, DW_AT_abstract_origin, &link) &&
             !dwarf_attr(&entry, DW_AT_specification, &link)) ||
            !dwarf_formref_die(&link, &entry))
            break;
    }
    return entry;
}

static void **name_slot(struct tgl_binary *binary, const Dwarf_Die *entry)
{
    char key[32];
    snprintf(key, sizeof key, "%p", entry->addr);
    return tgl_table_slot(&binary->names, key);
}

/* The caller frees it. NULL for an entry that adds nothing to the names below it. */
static char *name_in(struct tgl_binary *binary, const char *scope, Dwarf_Die *entry, bool is_local)
{
    int tag = dwarf_tag(entry);
    bool is_class =
        tag == DW_TAG_class_type || tag == DW_TAG_structure_type || tag == DW_TAG_union_type;
    if (!is_class && tag != DW_TAG_namespace && tag != DW_TAG_subprogram)
        return NULL;
    Dwarf_Die declaration = declaration_of(entry);
    const char *declared =
        declaration.addr == entry->addr ? NULL : *name_slot(binary, &declaration);
    if (declared)
        return tgl_format("%s", declared);
    const char *name = dwarf_diename(entry);
    if (!name && !is_class)
        return NULL;
    return tgl_format("%s%s%s", scope, *scope ? "::" : "",
                      name       ? name
                      : is_local ? "{lambda}"
                                 : "{unnamed}");
}

/* An entry does not know its parent, so a unit's names are made in one walk, and kept. */
static void name_all(struct tgl_binary *binary, Dwarf_Die *parent, const char *scope, int depth)
{
    Dwarf_Die child;
    if (depth >= TGL_DEEPEST_SCOPE || dwarf_child(parent, &child) != 0)
        return;
    int tag = dwarf_tag(parent);
    do {
        char *name =
            name_in(binary, scope, &child, tag == DW_TAG_subprogram || tag == DW_TAG_lexical_block);
        if (name) {
            void **slot = name_slot(binary, &child);
            free(*slot);
            *slot = name;
        }
        name_all(binary, &child, name ? name : scope, depth + 1);
    } while (dwarf_siblingof(&child, &child) == 0);
}

const char *tgl_qualified_name(struct tgl_binary *binary, Dwarf_Die *function)
{
    Dwarf_Die declaration = declaration_of(function), unit;
    if (!dwarf_diecu(&declaration, &unit, NULL, NULL))
        return NULL;
    void **walked = name_slot(binary, &unit);
    if (!*walked) {
        *walked = tgl_zeroed(1);
        name_all(binary, &unit, "", 0);
    }
    return *name_slot(binary, &declaration);
}

const char *tgl_linkage_name(Dwarf_Die *function)
{
    Dwarf_Attribute attribute;
    return dwarf_attr_integrate(function, DW_AT_linkage_name, &attribute)
               ? dwarf_formstring(&attribute)
               : dwarf_diename(function);
}
