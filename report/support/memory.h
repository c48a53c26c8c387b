/* Allocation that cannot fail: without memory the command ends with status 2. */
#ifndef TGL_REPORT_SUPPORT_MEMORY_H
#define TGL_REPORT_SUPPORT_MEMORY_H

#include <stddef.h>
#include <stdio.h>

#define TGL_PRINTF(position) __attribute__((format(printf, position, (position) + 1)))

void *tgl_must(void *allocated) __attribute__((returns_nonnull));
void *tgl_zeroed(size_t size) __attribute__((returns_nonnull));
char *tgl_format(const char *format, ...) TGL_PRINTF(1) __attribute__((returns_nonnull));
/* Gives cJSON the same rule, so that no report lacks a part in silence. */
void tgl_guard_json_memory(void);

/* Bytes that grow, followed by a NUL. A zeroed buffer is empty. */
struct tgl_bytes {
    char *data;
    size_t size, capacity;
};

void tgl_bytes_add(struct tgl_bytes *bytes, const void *more, size_t size);
void tgl_bytes_free(struct tgl_bytes *bytes);

/* Text that is built with stdio. */
struct tgl_draft {
    FILE *file;
    char *text;
    size_t size;
};

FILE *tgl_draft_open(struct tgl_draft *draft);
/* The caller frees the text. */
char *tgl_draft_close(struct tgl_draft *draft) __attribute__((returns_nonnull));

#endif
