#include "report/symbols/functions.h"

#include "report/support/paths.h"
#include "report/symbols/names.h"
#include "report/symbols/scopes.h"

#include <dwarf.h>
#include <stdlib.h>
#include <string.h>

#define LONGEST_LIST 12000 /* consoles split lines at 16 KB */

struct listing {
    struct tgl_binary *binary;
    const char *file; /* without its folder */
    struct tgl_table *names;
};

static void add_name(struct tgl_table *names, const char *name)
{
    char *plain = tgl_plain_name(name);
    *tgl_table_slot(names, plain) = names;
    free(plain);
}

/* dwarf_decl_file refuses number 0, by which clang means the unit's own file. */
static const char *file_of(Dwarf_Die *function)
{
    Dwarf_Attribute attribute;
    Dwarf_Word number = 0;
    Dwarf_Die unit;
    Dwarf_Files *files = NULL;
    if (dwarf_formudata(dwarf_attr_integrate(function, DW_AT_decl_file, &attribute), &number) !=
            0 ||
        !dwarf_cu_die(attribute.cu, &unit, NULL, NULL, NULL, NULL, NULL, NULL) ||
        dwarf_getsrcfiles(&unit, &files, NULL) != 0)
        return NULL;
    return dwarf_filesrc(files, number, NULL, NULL);
}

static bool list_function(Dwarf_Die *entry, void *data)
{
    struct listing *listing = data;
    const char *file = dwarf_tag(entry) == DW_TAG_subprogram ? file_of(entry) : NULL;
    const char *name = file && strcmp(tgl_base_name(file), listing->file) == 0
                           ? tgl_qualified_name(listing->binary, entry)
                           : NULL;
    if (name)
        add_name(listing->names, name);
    return true;
}

static void list_compiled(struct tgl_binary *binary, const cJSON *frame, struct tgl_table *names)
{
    struct listing listing = {binary, tgl_base_name(tgl_json_text(frame, "file")), names};
    struct tgl_scopes scopes;
    if (!tgl_find_scopes(binary, tgl_site_address(frame) - 1, &scopes))
        return;
    tgl_each_below(&scopes.split, list_function, &listing);
    /* After link-time optimization, the file's own unit is another. */
    Dwarf_Attribute link;
    Dwarf_Die origin, unit;
    if (scopes.count &&
        dwarf_formref_die(dwarf_attr(&scopes.functions[0], DW_AT_abstract_origin, &link),
                          &origin) &&
        dwarf_diecu(&origin, &unit, NULL, NULL) && unit.addr != scopes.split.addr)
        tgl_each_below(&unit, list_function, &listing);
}

/* The words that follow `def` and `class`. */
static void list_python(const char *path, struct tgl_table *names)
{
    int descriptor = tgl_open_regular_file(path);
    if (descriptor < 0)
        return;
    FILE *file = tgl_must(fdopen(descriptor, "r"));
    for (char line[512], name[256]; fgets(line, sizeof line, file);) {
        if (sscanf(line, " def %255[^ ([\n]", name) == 1 ||
            sscanf(line, " async def %255[^ ([\n]", name) == 1 ||
            sscanf(line, " class %255[^ ([:\n]", name) == 1)
            add_name(names, name);
    }
    fclose(file);
}

static bool is_python(const cJSON *frame)
{
    return tgl_json_is(frame, "language", "python");
}

static const struct tgl_table *functions_of(struct tgl_symbols *symbols, const cJSON *frame)
{
    const char *file = tgl_json_text(frame, "file");
    const struct tgl_table *recorded = tgl_table_get(&symbols->recorded_functions, file);
    if (recorded)
        return recorded;
    struct tgl_table *names = tgl_table_obtain(&symbols->found_functions, file, sizeof *names);
    if (!names->size && is_python(frame))
        list_python(file, names);
    else if (!names->size && *file)
        list_compiled(tgl_binary_of(symbols, frame), frame, names);
    return names;
}

static bool has_python_name(const struct tgl_table *names, const char *name)
{
    char *copy = tgl_format("%s", name), *rest = copy;
    bool has_all = true;
    for (const char *part; (part = strsep(&rest, "."));)
        has_all &= part[0] == '<' || tgl_table_get(names, part);
    free(copy);
    return has_all;
}

static bool has_compiled_name(const struct tgl_table *names, const char *name)
{
    if (tgl_table_get(names, name) || tgl_unqualified(name) != name)
        return tgl_table_get(names, name) != NULL;
    bool found = false;
    struct tgl_table_entry *entries = tgl_table_sorted(names);
    for (size_t index = 0; index < names->size; index++)
        found |= strcmp(tgl_unqualified(entries[index].key), name) == 0;
    free(entries);
    return found;
}

enum tgl_presence_in_file tgl_find_function(struct tgl_symbols *symbols, const cJSON *frame,
                                            const char *name)
{
    const struct tgl_table *names = functions_of(symbols, frame);
    bool (*has)(const struct tgl_table *, const char *) =
        is_python(frame) ? has_python_name : has_compiled_name;
    /* A list without the frame's own function is of another unit, or of an older text. */
    char *own = tgl_plain_name(tgl_site_name(frame));
    bool is_trusted = has(names, own);
    free(own);
    if (!is_trusted)
        return TGL_FUNCTION_UNKNOWN;
    return has(names, name) ? TGL_FUNCTION_PRESENT : TGL_FUNCTION_GONE;
}

cJSON *tgl_functions_record(struct tgl_symbols *symbols, const cJSON *frame)
{
    const struct tgl_table *names = functions_of(symbols, frame);
    cJSON *record = cJSON_CreateObject();
    tgl_json_set_text(record, "type", "functions");
    tgl_json_set_text(record, "file", tgl_json_text(frame, "file"));
    cJSON *list = cJSON_AddArrayToObject(record, "names");
    size_t length = 0;
    struct tgl_table_entry *entries = tgl_table_sorted(names);
    for (size_t index = 0; index < names->size; index++) {
        tgl_json_append(list, tgl_json_string(entries[index].key));
        length += strlen(entries[index].key) + strlen("\"\",");
    }
    free(entries);
    if (length && length <= LONGEST_LIST)
        return record;
    cJSON_Delete(record);
    return NULL;
}

bool tgl_functions_learn(struct tgl_symbols *symbols, const cJSON *record)
{
    const char *file = tgl_json_text(record, "file");
    if (!*file || !tgl_json_list(record, "names"))
        return false;
    struct tgl_table *names = tgl_table_obtain(&symbols->recorded_functions, file, sizeof *names);
    TGL_EACH (name, tgl_json_list(record, "names")) {
        if (cJSON_IsString(name))
            add_name(names, name->valuestring);
    }
    return true;
}
