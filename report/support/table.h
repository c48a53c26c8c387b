/* A sorted map from strings to pointers. A zeroed table is empty. */
#ifndef TGL_REPORT_SUPPORT_TABLE_H
#define TGL_REPORT_SUPPORT_TABLE_H

#include <stddef.h>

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
/* The table's `size` entries in the order of their keys. The caller frees the array. */
struct tgl_table_entry *tgl_table_sorted(const struct tgl_table *table);
/* `release` frees a value, and may be NULL. */
void tgl_table_free(struct tgl_table *table, void (*release)(void *value));

#endif
