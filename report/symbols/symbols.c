#include "report/symbols/symbols.h"

#include "report/support/memory.h"
#include "report/support/paths.h"
#include "report/symbols/binary.h"
#include "report/symbols/names.h"

#include <stdlib.h>
#include <string.h>

#define MOST_OPEN_BINARIES 32

const char *const tgl_address_fields[] = {"module", "build_id", "offset", NULL};
const char *const tgl_frame_fields[] = {"function", "name",      "file", "line",
                                        "language", "tail_call", "via",  NULL};

char *tgl_site_key(const cJSON *site)
{
    return tgl_format("%s\n%s\n%s\n", tgl_json_text(site, "module"),
                      tgl_json_text(site, "build_id"), tgl_json_text(site, "offset"));
}

uint64_t tgl_site_address(const cJSON *site)
{
    return strtoull(tgl_json_text(site, "offset"), NULL, 16);
}

const char *tgl_site_name(const cJSON *site)
{
    return tgl_json_text(site, *tgl_json_text(site, "name") ? "name" : "function");
}

static void visit_site(cJSON *site, void (*visit)(cJSON *site, void *data), void *data)
{
    if (cJSON_IsObject(site))
        visit(site, data);
}

void tgl_visit_sites(const cJSON *finding, void (*visit)(cJSON *site, void *data), void *data)
{
    visit_site(tgl_json_get(finding, "site"), visit, data);
    visit_site(tgl_json_get(finding, "taken_at"), visit, data);
    TGL_EACH (frame, tgl_json_list(finding, "stack"))
        visit_site(frame, visit, data);
    TGL_EACH (frame, tgl_json_list(finding, "raw_stack"))
        visit_site(frame, visit, data);
    TGL_EACH (related, tgl_json_list(finding, "related"))
        visit_site(tgl_json_get(related, "site"), visit, data);
}

static bool is_named(const cJSON *site)
{
    return *tgl_json_text(site, "function") || *tgl_json_text(site, "file");
}

/* A log of release 0.1.0 has no `name`. */
static void add_frame(cJSON *frames, const cJSON *record)
{
    cJSON *frame = tgl_json_append(frames, cJSON_CreateObject());
    tgl_json_copy(frame, record, tgl_frame_fields);
    const char *function = tgl_json_text(frame, "function");
    if (*function && !*tgl_json_text(frame, "name"))
        tgl_json_set(frame, "name", tgl_json_adopt(tgl_demangle(function)));
}

static cJSON *frames_in(const cJSON *record)
{
    cJSON *frames = cJSON_CreateArray();
    add_frame(frames, record);
    TGL_EACH (caller, tgl_json_list(record, "inlined_into"))
        add_frame(frames, caller);
    return frames;
}

static cJSON *new_account(cJSON *frames)
{
    cJSON *account = cJSON_CreateObject();
    tgl_json_set(account, "frames", frames);
    tgl_json_set(account, "tail_calls", cJSON_CreateObject());
    return account;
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

/* Keeps the fuller of the two as a member. Takes over `value`. */
static void keep_fuller(cJSON *object, const char *name, cJSON *value)
{
    const cJSON *known = tgl_json_get(object, name);
    if (known && !is_fuller(value, known)) {
        cJSON_Delete(value);
        return;
    }
    tgl_json_remove(object, name);
    cJSON_AddItemToObject(object, name, value);
}

void tgl_symbols_learn(struct tgl_symbols *symbols, const cJSON *record)
{
    char *key = tgl_site_key(record);
    void **known = tgl_table_slot(&symbols->recorded, key);
    free(key);
    if (*known)
        keep_fuller(*known, "frames", frames_in(record));
    else
        *known = new_account(frames_in(record));
    const cJSON *tails = tgl_json_get(record, "tail_calls");
    TGL_EACH (tail, cJSON_IsObject(tails) ? tails : NULL)
        keep_fuller(tgl_json_get(*known, "tail_calls"), tail->string, cJSON_Duplicate(tail, true));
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

struct tgl_binary *tgl_binary_of(struct tgl_symbols *symbols, const cJSON *site)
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
    struct tgl_binary *binary = tgl_binary_of(symbols, site);
    const char *module = tgl_json_text(site, "module");
    if (!recorded && !binary->module.elf && !binary->dwarf && module[0] == '/')
        tgl_notices_add(&symbols->notices,
                        tgl_format("no source lines for %s: %s", module,
                                   binary->other_build ? "its build id differs from the log's"
                                                       : "the file is not on this machine"));
    /* A return address may belong to the next line; the byte before it is in the call. */
    return tgl_binary_frames(binary, tgl_site_address(site) - 1);
}

static cJSON *recorded_account(const struct tgl_symbols *symbols, const cJSON *site)
{
    char *key = tgl_site_key(site);
    cJSON *account = tgl_table_get(&symbols->recorded, key);
    free(key);
    return account;
}

static cJSON *account_of(struct tgl_symbols *symbols, const cJSON *site)
{
    cJSON *recorded = recorded_account(symbols, site);
    if (is_named(tgl_json_first(tgl_json_list(recorded, "frames"))))
        return recorded;
    char *key = tgl_site_key(site);
    void **resolved = tgl_table_slot(&symbols->resolved, key);
    free(key);
    if (!*resolved)
        *resolved = new_account(look_up(symbols, site, recorded != NULL));
    return *resolved;
}

cJSON *tgl_site_frames(struct tgl_symbols *symbols, const cJSON *site)
{
    return is_named(site)
               ? frames_in(site)
               : cJSON_Duplicate(tgl_json_list(account_of(symbols, site), "frames"), true);
}

const cJSON *tgl_site_tail_calls(struct tgl_symbols *symbols, const cJSON *site, const char *callee)
{
    if (is_named(site))
        return NULL;
    const cJSON *recorded = recorded_account(symbols, site);
    const cJSON *told = tgl_json_get(tgl_json_get(recorded, "tail_calls"), callee);
    cJSON *account = account_of(symbols, site), *tails = tgl_json_get(account, "tail_calls");
    if (told || account == recorded)
        return told;
    if (!tgl_json_get(tails, callee))
        cJSON_AddItemToObject(
            tails, callee,
            tgl_binary_tail_calls(tgl_binary_of(symbols, site), tgl_site_address(site), callee));
    return tgl_json_get(tails, callee);
}

cJSON *tgl_symbols_record(struct tgl_symbols *symbols, const cJSON *site)
{
    cJSON *record = cJSON_CreateObject(), *frames = tgl_site_frames(symbols, site);
    tgl_json_set_text(record, "type", "symbol");
    tgl_json_copy(record, site, tgl_address_fields);
    tgl_json_copy(record, frames->child, tgl_frame_fields);
    cJSON_DeleteItemFromArray(frames, 0);
    if (frames->child)
        tgl_json_set(record, "inlined_into", frames);
    else
        cJSON_Delete(frames);
    TGL_EACH (tail, is_named(site) ? NULL : tgl_json_get(account_of(symbols, site), "tail_calls")) {
        if (tail->child && !tgl_json_get(record, "tail_calls"))
            tgl_json_set(record, "tail_calls", cJSON_CreateObject());
        if (tail->child)
            cJSON_AddItemToObject(tgl_json_get(record, "tail_calls"), tail->string,
                                  cJSON_Duplicate(tail, true));
    }
    return record;
}

static void release_names(void *names)
{
    tgl_table_free(names, NULL);
    free(names);
}

void tgl_symbols_free(struct tgl_symbols *symbols)
{
    tgl_table_free(&symbols->recorded, tgl_json_release);
    tgl_table_free(&symbols->resolved, tgl_json_release);
    tgl_table_free(&symbols->recorded_functions, release_names);
    tgl_table_free(&symbols->found_functions, release_names);
    tgl_table_free(&symbols->binaries, tgl_binary_close);
    tgl_notices_free(&symbols->notices);
}
