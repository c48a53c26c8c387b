/* Puts the pictures of --snapshot together from their records. */
#ifndef TGL_REPORT_SCREEN_SNAPSHOTS_H
#define TGL_REPORT_SCREEN_SNAPSHOTS_H

#include "report/support/json.h"

struct tgl_log;
struct tgl_source_root;
struct tgl_tally;

/* A zeroed one is empty. */
struct tgl_album {
    struct tgl_table blobs, scenes, images, groups; /* by id */
    size_t kept_bytes;
    uint64_t taken; /* scenes so far, which orders those of one frame */
};

/* Each is false for a damaged record. */
bool tgl_take_bytes(struct tgl_tally *tally, struct tgl_log *log, const cJSON *record);
bool tgl_take_snapshot(struct tgl_tally *tally, struct tgl_log *log, const cJSON *record);
bool tgl_take_texture(struct tgl_tally *tally, struct tgl_log *log, const cJSON *record);
bool tgl_take_group(struct tgl_tally *tally, struct tgl_log *log, const cJSON *record);
bool tgl_take_group_unit(struct tgl_tally *tally, struct tgl_log *log, const cJSON *record);

/* Adds `snapshots`, points the findings to them, and may add to the tally's notices. `for_page`
 * adds what only the page needs: each picture's `draws`, and the `groups` and `textures` of those.
 * The document then refers to the tally's memory. */
void tgl_add_snapshots(struct tgl_tally *tally, const struct tgl_source_root *root, cJSON *document,
                       bool for_page);
void tgl_album_free(struct tgl_album *album);

#endif
