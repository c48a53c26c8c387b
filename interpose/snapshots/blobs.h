/* Binary data in the log, and the caps on what one process writes for --snapshot. */
#ifndef TGL_INTERPOSE_BLOBS_H
#define TGL_INTERPOSE_BLOBS_H

#include "interpose/log/log.h"

struct tgl_blob {
    uint64_t id; /* a hash of its bytes; 0 if it was not written */
    size_t size;
};

/* RGBA. */
struct tgl_pixels {
    const unsigned char *top_row;
    ptrdiff_t stride;
    unsigned width, height;
};

enum tgl_quota {
    TGL_FINDING_PICTURES,
    TGL_PROVISIONAL_PICTURES, /* which must not use up those of findings that stand */
    TGL_FRAME_PICTURES,
    TGL_TEXTURE_PICTURES,
    TGL_GROUPS,
    TGL_BLOB_BYTES,
    TGL_QUOTAS
};

/* Loads libpng, or says in a notice that it cannot. Do not hold the lock. */
bool tgl_blobs_prepare(void);
/* False at the cap, of which a notice tells. */
bool tgl_spend(enum tgl_quota quota, size_t amount);
/* An id for whatever this hash stands for in this process. */
uint64_t tgl_own_id(uint64_t hash);
bool tgl_was_written(uint64_t id);
void tgl_mark_written(uint64_t id);

/* Equal bytes are written once. */
struct tgl_blob tgl_write_blob(const void *bytes, size_t size);
/* Averages blocks of pixels first, so that no side is longer than given and the PNG is under 3 MB.
 * `size` gets the result's. */
struct tgl_blob tgl_write_png(const struct tgl_pixels *pixels, const unsigned most[2],
                              bool keeps_alpha, unsigned size[2]);
void tgl_add_blob(struct tgl_record *record, const char *key, struct tgl_blob blob);

#endif
