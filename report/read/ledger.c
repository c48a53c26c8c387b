#include "report/read/ledger.h"

#include "report/support/memory.h"
#include "report/support/paths.h"
#include "report/write/format.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#define ADDED "added/"

static void add_counter(struct tgl_table *totals, const char *name, uint64_t key, uint64_t count)
{
    const char *star = strchr(name, '*');
    char *path = star ? tgl_format("%.*s%016" PRIx64 "%s", (int)(star - name), name, key, star + 1)
                      : tgl_format("%s", name);
    tgl_table_add_count(totals, path, count);
    free(path);
}

/* The ledger lay in the program's memory, where a stray write may have hit it. */
static bool add_blocks(struct tgl_ledger *ledger, struct tgl_table *totals)
{
    size_t used = ledger->used;
    if (ledger->overflowed || used > TGL_LEDGER_WORDS || ledger->names[TGL_LEDGER_NAMES - 1])
        return false;
    for (size_t at = 0; at < used;) {
        uint64_t shape = ledger->words[at + TGL_BLOCK_SHAPE], name = shape >> 32;
        size_t end = at + TGL_BLOCK_COUNTERS + (uint32_t)shape;
        if (end > used)
            return false;
        uint64_t key = ledger->words[at + TGL_BLOCK_KEY];
        for (at += TGL_BLOCK_COUNTERS; at < end; at++) {
            if (name >= TGL_LEDGER_NAMES || !ledger->names[name])
                return false;
            add_counter(totals, &ledger->names[name], key, ledger->words[at]);
            name += strlen(&ledger->names[name]) + 1;
        }
    }
    return used > 0;
}

enum tgl_ledger_state tgl_ledger_read(const char *folder, const char *process,
                                      struct tgl_table *totals)
{
    if (!folder || strchr(process, '/'))
        return TGL_LEDGER_LACKING;
    char *path = tgl_format("%s/" TGL_LEDGER_PREFIX "%s", folder, process);
    int file = tgl_open_regular_file(path);
    free(path);
    if (file < 0)
        return TGL_LEDGER_LACKING;
    struct tgl_ledger *ledger = tgl_zeroed(sizeof *ledger);
    enum tgl_ledger_state state = TGL_LEDGER_LACKING;
    if (flock(file, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
        state = TGL_LEDGER_IN_USE;
    else if (read(file, ledger, sizeof *ledger) == sizeof *ledger && add_blocks(ledger, totals))
        state = TGL_LEDGER_READ;
    else
        tgl_table_free(totals, free);
    free(ledger);
    close(file);
    return state;
}

static void note_members(struct tgl_table *told, const char *prefix, const cJSON *object)
{
    TGL_EACH (member, object) {
        bool is_object = cJSON_IsObject(member);
        char *path = tgl_format("%s%s%s", prefix, member->string, is_object ? "/" : "");
        if (is_object)
            note_members(told, path, member);
        else
            tgl_table_add_count(told, path, tgl_json_whole(member));
        free(path);
    }
}

void tgl_ledger_note_summary(struct tgl_table *told, const cJSON *summary)
{
    note_members(told, "", summary);
}

/* As in the shim's summaries, a count of 0 is written only among the stats themselves. */
static void set_count(cJSON *object, const char *path, uint64_t count, bool even_zero)
{
    if (!count && !even_zero)
        return;
    char *parts = tgl_format("%s", path), *rest = parts, *name;
    while (name = strsep(&rest, "/"), rest) {
        cJSON *inner = tgl_json_get(object, name);
        object = cJSON_IsObject(inner) ? inner : cJSON_AddObjectToObject(object, name);
    }
    cJSON_AddNumberToObject(object, name, (double)count);
    free(parts);
}

void tgl_ledger_fill_summary(cJSON *summary, const struct tgl_table *totals,
                             const struct tgl_table *told)
{
    cJSON *stats = cJSON_AddObjectToObject(summary, "stats");
    cJSON_AddObjectToObject(stats, "skipped");
    cJSON_AddObjectToObject(cJSON_AddObjectToObject(summary, "added"), "skipped");
    cJSON_AddObjectToObject(summary, "repeats");
    struct tgl_table_entry *entries = tgl_table_sorted(totals);
    for (size_t index = 0; index < totals->size; index++) {
        const char *path = entries[index].key;
        uint64_t total = tgl_table_count(totals, path), before = tgl_table_count(told, path);
        const char *stat = strncmp(path, ADDED, strlen(ADDED)) == 0 ? path + strlen(ADDED) : NULL;
        bool even_zero = stat && !strchr(stat, '/');
        if (stat)
            set_count(stats, stat, total, even_zero);
        set_count(summary, path, total > before ? total - before : 0, even_zero);
    }
    free(entries);
}
