/* A finding's `sample` and `state`, which are most of its size. They wait outside the tree, beyond
 * a budget in a temporary file, until it is known whether they are shown. */
#ifndef TGL_REPORT_MERGE_PICTURES_H
#define TGL_REPORT_MERGE_PICTURES_H

#include "report/support/json.h"
#include "report/support/memory.h"

/* A zeroed store keeps nothing. */
struct tgl_pictures {
    bool is_wanted;
    struct tgl_bytes first; /* up to the budget */
    FILE *rest;
    uint64_t rest_size;
};

/* Leaves tokens in the finding, or nothing if pictures are not wanted. */
void tgl_pictures_put(struct tgl_pictures *pictures, cJSON *finding);
/* Replaces a finding's tokens, with members that can only be printed. False if they cannot be read
 * back. */
bool tgl_pictures_restore(const struct tgl_pictures *pictures, cJSON *finding);
/* Gives whether it had any. */
bool tgl_pictures_remove(cJSON *finding);
/* Writes printed JSON with its tokens replaced. False as above. */
bool tgl_pictures_write(const struct tgl_pictures *pictures, const char *json, FILE *out);
void tgl_pictures_free(struct tgl_pictures *pictures);

#endif
