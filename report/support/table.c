#include "report/support/table.h"

#include "report/support/memory.h"

#include <search.h>
#include <stdlib.h>
#include <string.h>

static int compare(const void *left, const void *right)
{
    return strcmp(((const struct tgl_table_entry *)left)->key,
                  ((const struct tgl_table_entry *)right)->key);
}

static struct tgl_table_entry *find(const struct tgl_table *table, const char *key)
{
    struct tgl_table_entry **node =
        tfind(&(struct tgl_table_entry){.key = key}, &table->root, compare);
    return node ? *node : NULL;
}

void *tgl_table_get(const struct tgl_table *table, const char *key)
{
    const struct tgl_table_entry *entry = find(table, key);
    return entry ? entry->value : NULL;
}

void **tgl_table_slot(struct tgl_table *table, const char *key)
{
    struct tgl_table_entry *entry = find(table, key);
    if (!entry) {
        size_t size = strlen(key) + 1;
        entry = tgl_zeroed(sizeof *entry + size);
        entry->key = memcpy(entry + 1, key, size);
        tgl_must(tsearch(entry, &table->root, compare));
        table->size++;
    }
    return &entry->value;
}

void *tgl_table_obtain(struct tgl_table *table, const char *key, size_t size)
{
    void **slot = tgl_table_slot(table, key);
    if (!*slot)
        *slot = tgl_zeroed(size);
    return *slot;
}

static void collect(const void *node, VISIT visit, void *data)
{
    struct tgl_table_entry **next = data;
    if (visit == postorder || visit == leaf)
        *(*next)++ = **(struct tgl_table_entry *const *)node;
}

struct tgl_table_entry *tgl_table_sorted(const struct tgl_table *table)
{
    struct tgl_table_entry *entries = tgl_zeroed(table->size * sizeof *entries);
    struct tgl_table_entry *next = entries;
    twalk_r(table->root, collect, &next);
    return entries;
}

void tgl_table_free(struct tgl_table *table, void (*release)(void *value))
{
    struct tgl_table_entry *entries = tgl_table_sorted(table);
    for (size_t index = 0; release && index < table->size; index++)
        release(entries[index].value);
    free(entries);
    tdestroy(table->root, free);
    *table = (struct tgl_table){0};
}

void tgl_table_add_count(struct tgl_table *counts, const char *key, uint64_t count)
{
    *(uint64_t *)tgl_table_obtain(counts, key, sizeof count) += count;
}

void tgl_table_add_counts(struct tgl_table *counts, const struct tgl_table *more)
{
    struct tgl_table_entry *entries = tgl_table_sorted(more);
    for (size_t index = 0; index < more->size; index++)
        tgl_table_add_count(counts, entries[index].key, *(uint64_t *)entries[index].value);
    free(entries);
}

uint64_t tgl_table_count(const struct tgl_table *counts, const char *key)
{
    const uint64_t *count = tgl_table_get(counts, key);
    return count ? *count : 0;
}
