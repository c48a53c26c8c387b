/* A temporary file that holds what is too large for memory. Zeroed, it is empty. */
#ifndef TGL_REPORT_DIFF_SPOOL_H
#define TGL_REPORT_DIFF_SPOOL_H

#include "report/support/json.h"

#include <stdio.h>

struct tgl_spool {
    FILE *file;
    uint64_t size;
    bool is_unflushed;
    int error; /* the first errno */
};

/* Where some bytes lie in it. Zeroed, it stands for none. */
struct tgl_spooled {
    uint64_t offset, size;
};

const char *tgl_spool_folder(void);
struct tgl_spooled tgl_spool_put(struct tgl_spool *spool, const void *bytes, size_t size);
/* The bytes and a NUL, or zeroes after an error. The caller frees them. */
void *tgl_spool_get(struct tgl_spool *spool, struct tgl_spooled piece);
/* The tree of a record, or NULL. */
cJSON *tgl_spool_parse(struct tgl_spool *spool, struct tgl_spooled piece);
void tgl_spool_free(struct tgl_spool *spool);

#endif
