/* From an address to functions, files and lines. */
#include "report/symbols/binary.h"

#include "report/support/memory.h"
#include "report/support/paths.h"

#include <dwarf.h>
#include <gelf.h>
#include <stdlib.h>
#include <string.h>

#define DEEPEST_SCOPE 64

/* The functions around an address, outermost first. All but that one are inlined. */
struct scopes {
    Dwarf_Die functions[DEEPEST_SCOPE];
    size_t count;
};

/* dwarf_getscopes loses the callers of inlined code, and fails on link-time optimized units. */
static bool find_scopes(Dwarf_Die *parent, uint64_t address, struct scopes *scopes, int depth)
{
    Dwarf_Die child;
    if (depth >= DEEPEST_SCOPE || dwarf_child(parent, &child) != 0)
        return false;
    do {
        int tag = dwarf_tag(&child);
        bool around = (tag == DW_TAG_subprogram || tag == DW_TAG_inlined_subroutine) &&
                      dwarf_haspc(&child, address) > 0;
        if (around)
            scopes->functions[scopes->count++] = child;
        if (find_scopes(&child, address, scopes, depth + 1) || around)
            return true;
    } while (dwarf_siblingof(&child, &child) == 0);
    return false;
}

/* Tries every unit, since clang writes no .debug_aranges. `split` is the unit in a .dwo file. */
static bool find_unit(Dwarf *dwarf, uint64_t address, Dwarf_Die *unit, Dwarf_Die *split)
{
    for (Dwarf_CU *each = NULL; dwarf_get_units(dwarf, each, &each, NULL, NULL, unit, NULL) == 0;) {
        uint8_t type = 0;
        if (dwarf_haspc(unit, address) <= 0)
            continue;
        if (dwarf_cu_info(each, NULL, &type, NULL, split, NULL, NULL, NULL) != 0 ||
            type != DW_UT_skeleton || !split->addr)
            *split = *unit;
        return true;
    }
    return false;
}

static void set_place(cJSON *frame, Dwarf_Die *unit, const char *file, uint64_t line)
{
    if (!file)
        return;
    Dwarf_Attribute attribute;
    const char *folder = dwarf_formstring(dwarf_attr(unit, DW_AT_comp_dir, &attribute));
    bool whole = file[0] == '/' || !folder || tgl_path_below(file, folder);
    char *path = whole ? tgl_format("%s", file) : tgl_format("%s/%s", folder, file);
    tgl_json_set(frame, "file", tgl_json_adopt(tgl_tidy_path(path)));
    free(path);
    if (line)
        tgl_json_set_count(frame, "line", line);
}

static void set_caller_place(cJSON *frame, Dwarf_Die *unit, Dwarf_Die *inlined)
{
    Dwarf_Attribute attribute;
    Dwarf_Word file = 0, line = 0;
    Dwarf_Files *files = NULL;
    dwarf_formudata(dwarf_attr(inlined, DW_AT_call_line, &attribute), &line);
    if (dwarf_formudata(dwarf_attr(inlined, DW_AT_call_file, &attribute), &file) == 0 &&
        dwarf_getsrcfiles(unit, &files, NULL) == 0)
        set_place(frame, unit, dwarf_filesrc(files, file, NULL, NULL), line);
}

static void add_dwarf_frames(cJSON *frames, Dwarf *dwarf, uint64_t address)
{
    Dwarf_Die unit, split;
    if (!find_unit(dwarf, address, &unit, &split))
        return;
    cJSON *frame = frames->child;
    Dwarf_Line *row = dwarf_getsrc_die(&unit, address);
    int line = 0;
    if (row && dwarf_lineno(row, &line) == 0)
        set_place(frame, &unit, dwarf_linesrc(row, NULL, NULL), line > 0 ? (uint64_t)line : 0);
    struct scopes scopes = {.count = 0};
    find_scopes(&split, address, &scopes, 0);
    while (scopes.count) {
        Dwarf_Die *function = &scopes.functions[--scopes.count];
        const char *name = dwarf_diename(function);
        if (name)
            tgl_json_set_text(frame, "function", name);
        if (scopes.count) {
            frame = tgl_json_append(frames, cJSON_CreateObject());
            set_caller_place(frame, &unit, function);
        }
    }
}

static const char *find_symbol(Elf *elf, uint64_t address)
{
    for (Elf_Scn *section = NULL; elf && (section = elf_nextscn(elf, section));) {
        GElf_Shdr header;
        if (!gelf_getshdr(section, &header) ||
            (header.sh_type != SHT_SYMTAB && header.sh_type != SHT_DYNSYM))
            continue;
        Elf_Data *data = elf_getdata(section, NULL);
        GElf_Sym symbol;
        for (int index = 0; gelf_getsym(data, index, &symbol); index++) {
            if (GELF_ST_TYPE(symbol.st_info) == STT_FUNC && symbol.st_shndx != SHN_UNDEF &&
                address >= symbol.st_value && address - symbol.st_value < symbol.st_size)
                return elf_strptr(elf, header.sh_link, symbol.st_name);
        }
    }
    return NULL;
}

cJSON *tgl_binary_frames(const struct tgl_binary *binary, uint64_t address)
{
    cJSON *frames = cJSON_CreateArray();
    cJSON *innermost = tgl_json_append(frames, cJSON_CreateObject());
    if (binary->dwarf)
        add_dwarf_frames(frames, binary->dwarf, address);
    if (tgl_json_get(innermost, "function"))
        return frames;
    const char *name = find_symbol(binary->debug.elf, address);
    if (!name)
        name = find_symbol(binary->module.elf, address);
    /* The optimizer's copies, such as draw.constprop.0, go by the function's own name. */
    if (name)
        tgl_json_set(innermost, "function",
                     tgl_json_adopt(tgl_format("%.*s", (int)strcspn(name, ".@"), name)));
    return frames;
}
