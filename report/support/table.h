/* A sorted map from strings to pointers. A zeroed table is empty. */
#ifndef TGL_REPORT_SUPPORT_TABLE_H
#define TGL_REPORT_SUPPORT_TABLE_H

#include <stddef.h>
#include <stdint.h>

struct tgl_table_entry {
    const char *key;
    void *value;
};

struct tgl_table {
    void *root;
    size_t size;
};

void *tgl_table_get(const struct tgl_table *table, const char *key);
/* The place of a key's value, which is NULL when the key is new. The key is copied. */
void **tgl_table_slot(struct tgl_table *table, const char *key);
/* A key's value, which is `size` zeroed bytes when the key is new. */
void *tgl_table_obtain(struct tgl_table *table, const char *key, size_t size);
/* The table's `size` entries in the order of their keys. The caller frees the array. */
struct tgl_table_entry *tgl_table_sorted(const struct tgl_table *table);
/* `release` frees a value, and may be NULL. */
void tgl_table_free(struct tgl_table *table, void (*release)(void *value));

/* For a table of counts, which `free` releases. */
void tgl_table_add_count(struct tgl_table *counts, const char *key, uint64_t count);
void tgl_table_add_counts(struct tgl_table *counts, const struct tgl_table *more);
uint64_t tgl_table_count(const struct tgl_table *counts, const char *key);

#endif
