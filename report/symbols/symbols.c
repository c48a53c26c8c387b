#include "report/symbols/symbols.h"

#include "report/support/memory.h"
#include "report/support/paths.h"
#include "report/symbols/binary.h"

#include <stdlib.h>
#include <string.h>

#define MOST_OPEN_BINARIES 32

static const char *const address_fields[] = {"module", "build_id", "offset", NULL};
static const char *const source_fields[] = {"function", "file", "line", NULL};

char *tgl_site_key(const cJSON *site)
{
    return tgl_format("%s\n%s\n%s\n", tgl_json_text(site, "module"),
                      tgl_json_text(site, "build_id"), tgl_json_text(site, "offset"));
}

static void visit_site(cJSON *site, void (*visit)(cJSON *site, void *data), void *data)
{
    if (cJSON_IsObject(site))
        visit(site, data);
}

void tgl_visit_sites(const cJSON *finding, void (*visit)(cJSON *site, void *data), void *data)
{
    visit_site(tgl_json_get(finding, "site"), visit, data);
    TGL_EACH (frame, tgl_json_list(finding, "stack"))
        visit_site(frame, visit, data);
    TGL_EACH (related, tgl_json_list(finding, "related"))
        visit_site(tgl_json_get(related, "site"), visit, data);
}

const cJSON *tgl_leading_site(const cJSON *finding)
{
    const cJSON *stack = tgl_json_list(finding, "stack");
    TGL_EACH (frame, stack) {
        const char *module = tgl_json_text(frame, "module");
        if (*tgl_json_text(frame, "file") && !tgl_is_system_library(module))
            return frame;
    }
    return tgl_json_first(stack) ? stack->child : tgl_json_get(finding, "site");
}

static bool is_named(const cJSON *site)
{
    return *tgl_json_text(site, "function") || *tgl_json_text(site, "file");
}

static cJSON *frames_in(const cJSON *record)
{
    cJSON *frames = cJSON_CreateArray();
    tgl_json_copy(tgl_json_append(frames, cJSON_CreateObject()), record, source_fields);
    TGL_EACH (caller, tgl_json_list(record, "inlined_into"))
        tgl_json_copy(tgl_json_append(frames, cJSON_CreateObject()), caller, source_fields);
    return frames;
}

/* Machines may know more or less of one site. The fuller account wins, whichever is read first. */
static bool is_fuller(const cJSON *frames, const cJSON *other)
{
    char *text = cJSON_PrintUnformatted(frames), *other_text = cJSON_PrintUnformatted(other);
    size_t length = strlen(text), other_length = strlen(other_text);
    bool fuller = length == other_length ? strcmp(text, other_text) < 0 : length > other_length;
    free(text);
    free(other_text);
    return fuller;
}

void tgl_symbols_learn(struct tgl_symbols *symbols, const cJSON *record)
{
    char *key = tgl_site_key(record);
    void **known = tgl_table_slot(&symbols->recorded, key);
    free(key);
    cJSON *frames = frames_in(record);
    if (*known && !is_fuller(frames, *known)) {
        cJSON_Delete(frames);
        return;
    }
    cJSON_Delete(*known);
    *known = frames;
}

/* The caller frees it. A path that is not UTF-8 is exact only in `module_bytes`. */
static char *module_path(const cJSON *site)
{
    const char *digits = tgl_json_text(site, "module_bytes");
    char *path = tgl_format("%s", *digits ? digits : tgl_json_text(site, "module"));
    for (char *end = path; digits[0] && digits[1]; digits += 2) {
        *end++ = (char)strtoul((char[]){digits[0], digits[1], '\0'}, NULL, 16);
        *end = '\0';
    }
    return path;
}

static const struct tgl_binary *binary_of(struct tgl_symbols *symbols, const cJSON *site)
{
    char *module = module_path(site);
    const char *id = tgl_json_text(site, "build_id");
    char *key = tgl_format("%s\n%s", module, id);
    if (symbols->binaries.size >= MOST_OPEN_BINARIES && !tgl_table_get(&symbols->binaries, key))
        tgl_table_free(&symbols->binaries, tgl_binary_close);
    void **binary = tgl_table_slot(&symbols->binaries, key);
    free(key);
    if (!*binary)
        *binary = tgl_binary_open(module, id);
    free(module);
    return *binary;
}

/* `recorded`: the log has a `symbol` record for the site, so a missing binary is no news. */
static cJSON *look_up(struct tgl_symbols *symbols, const cJSON *site, bool recorded)
{
    const struct tgl_binary *binary = binary_of(symbols, site);
    const char *module = tgl_json_text(site, "module");
    if (!recorded && !binary->module.elf && !binary->dwarf && module[0] == '/')
        tgl_notices_add(&symbols->notices,
                        tgl_format("no source lines for %s: %s", module,
                                   binary->other_build ? "its build id differs from the log's"
                                                       : "the file is not on this machine"));
    /* A return address may belong to the next line; the byte before it is in the call. */
    return tgl_binary_frames(binary, strtoull(tgl_json_text(site, "offset"), NULL, 16) - 1);
}

/* The caller deletes the frames. */
static cJSON *frames_of(struct tgl_symbols *symbols, const cJSON *site)
{
    if (is_named(site))
        return frames_in(site);
    char *key = tgl_site_key(site);
    const cJSON *frames = tgl_table_get(&symbols->recorded, key);
    if (!frames || !is_named(frames->child)) {
        void **resolved = tgl_table_slot(&symbols->resolved, key);
        if (!*resolved)
            *resolved = look_up(symbols, site, frames != NULL);
        frames = *resolved;
    }
    free(key);
    return cJSON_Duplicate(frames, true);
}

cJSON *tgl_symbols_record(struct tgl_symbols *symbols, const cJSON *site)
{
    cJSON *record = cJSON_CreateObject(), *frames = frames_of(symbols, site);
    tgl_json_set_text(record, "type", "symbol");
    tgl_json_copy(record, site, address_fields);
    tgl_json_copy(record, frames->child, source_fields);
    cJSON_DeleteItemFromArray(frames, 0);
    if (frames->child)
        tgl_json_set(record, "inlined_into", frames);
    else
        cJSON_Delete(frames);
    return record;
}

static cJSON *join(const cJSON *site, const cJSON *frame)
{
    cJSON *joined = cJSON_CreateObject();
    tgl_json_copy(joined, site, address_fields);
    tgl_json_copy(joined, frame, source_fields);
    return joined;
}

/* False once main is on the stack. */
static bool push_frames(struct tgl_symbols *symbols, const cJSON *site, cJSON *stack)
{
    cJSON *frames = frames_of(symbols, site);
    bool reached_main = false;
    TGL_EACH (frame, frames) {
        cJSON *pushed = tgl_json_append(stack, join(site, frame));
        if (frame->next)
            cJSON_AddTrueToObject(pushed, "inlined");
        reached_main = tgl_json_is(frame, "function", "main");
    }
    cJSON_Delete(frames);
    return !reached_main;
}

void tgl_symbols_resolve(struct tgl_symbols *symbols, cJSON *finding)
{
    cJSON *stack = cJSON_CreateArray();
    TGL_EACH (site, tgl_json_list(finding, "stack")) {
        if (stack->child && tgl_is_c_library(tgl_json_text(site, "module")))
            break;
        if (cJSON_IsObject(site) && !push_frames(symbols, site, stack))
            break;
    }
    if (!stack->child && cJSON_IsObject(tgl_json_get(finding, "site")))
        push_frames(symbols, tgl_json_get(finding, "site"), stack);
    if (stack->child) {
        tgl_json_set(finding, "site", join(stack->child, stack->child));
        tgl_json_set(finding, "stack", stack);
    } else {
        tgl_json_remove(finding, "site");
        tgl_json_remove(finding, "stack");
        cJSON_Delete(stack);
    }
    TGL_EACH (related, tgl_json_list(finding, "related")) {
        const cJSON *site = tgl_json_get(related, "site");
        if (!cJSON_IsObject(site))
            continue;
        cJSON *frames = frames_of(symbols, site);
        tgl_json_set(related, "site", join(site, frames->child));
        cJSON_Delete(frames);
    }
}

void tgl_symbols_free(struct tgl_symbols *symbols)
{
    tgl_table_free(&symbols->recorded, tgl_json_release);
    tgl_table_free(&symbols->resolved, tgl_json_release);
    tgl_table_free(&symbols->binaries, tgl_binary_close);
    tgl_notices_free(&symbols->notices);
}
