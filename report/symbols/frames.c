/* From an address to functions, files and lines. */
#include "report/support/paths.h"
#include "report/symbols/elf_symbols.h"
#include "report/symbols/names.h"
#include "report/symbols/scopes.h"

#include <dwarf.h>
#include <stdlib.h>
#include <string.h>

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

/* With line tables alone there are no scopes, and only a symbol has the class or namespace. */
static void set_name(cJSON *frame, const char *qualified, const char *symbol)
{
    if (strstr(qualified, "::") || !symbol || strncmp(symbol, "_ZN", 3) != 0) {
        tgl_json_set_text(frame, "name", qualified);
        return;
    }
    char *demangled = tgl_demangle(symbol), *name = tgl_short_name(demangled);
    /* The linker may have folded another function into this one. */
    tgl_json_set_text(frame, "name", strcmp(tgl_unqualified(name), qualified) ? qualified : name);
    free(name);
    free(demangled);
}

static void add_dwarf_frames(cJSON *frames, struct tgl_binary *binary, uint64_t address,
                             const char *symbol)
{
    struct tgl_scopes scopes;
    if (!tgl_find_scopes(binary, address, &scopes))
        return;
    cJSON *frame = frames->child;
    Dwarf_Line *row = dwarf_getsrc_die(&scopes.unit, address);
    int line = 0;
    if (row && dwarf_lineno(row, &line) == 0)
        set_place(frame, &scopes.unit, dwarf_linesrc(row, NULL, NULL),
                  line > 0 ? (uint64_t)line : 0);
    while (scopes.count) {
        Dwarf_Die *function = &scopes.functions[--scopes.count];
        const char *name = dwarf_diename(function);
        const char *qualified = tgl_qualified_name(binary, function);
        if (name) {
            tgl_json_set_text(frame, "function", name);
            set_name(frame, qualified ? qualified : name,
                     scopes.count ? tgl_linkage_name(function) : symbol);
        }
        if (scopes.count) {
            frame = tgl_json_append(frames, cJSON_CreateObject());
            set_caller_place(frame, &scopes.unit, function);
        }
    }
}

cJSON *tgl_binary_frames(struct tgl_binary *binary, uint64_t address)
{
    cJSON *frames = cJSON_CreateArray();
    cJSON *innermost = tgl_json_append(frames, cJSON_CreateObject());
    char *symbol = tgl_symbol_at(binary, address);
    add_dwarf_frames(frames, binary, address, symbol);
    if (symbol && !tgl_json_get(innermost, "function")) {
        tgl_json_set_text(innermost, "function", symbol);
        /* Where no line tells overloads apart, the parameters do. */
        char *name = tgl_demangle(symbol);
        tgl_json_set(innermost, "name",
                     tgl_json_adopt(tgl_json_get(innermost, "line") ? tgl_short_name(name)
                                                                    : tgl_format("%s", name)));
        free(name);
    }
    free(symbol);
    return frames;
}
