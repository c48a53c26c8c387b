/* When and where one finding occurs. Hold the lock for all of these. */
#ifndef TGL_INTERPOSE_PRESENCE_H
#define TGL_INTERPOSE_PRESENCE_H

#include "report/write/screen_record.h"

/* Both only grow, so the ledger can keep them. */
enum tgl_frame_counter {
    TGL_FURTHER_FRAMES,
    TGL_FRAME_SPAN, /* from the first frame to the last */
    TGL_FRAME_COUNTERS
};

struct tgl_presence {
    uint64_t id; /* the `sighting` of its records */
    uint64_t first_frame;
    _Atomic uint64_t *counters; /* NULL until it recurs in a later frame */
    _Atomic uint64_t spare[TGL_FRAME_COUNTERS];
    uint64_t reported[TGL_FRAME_COUNTERS];

    struct tgl_screen screen;
    bool screen_changed;   /* since it was last written */
    uint64_t screen_frame; /* that `screen` is about */
    uint64_t measured;     /* the cost of the draws that have gone into `screen` */
};

void tgl_presences_start(void);
/* For a finding that is stated anew. */
void tgl_presence_begin(struct tgl_presence *presence, uint64_t frame);
void tgl_presence_repeat(struct tgl_presence *presence, uint64_t frame);
/* The counters of a forked child's findings must not be told to the command again. */
void tgl_presence_forget(struct tgl_presence *presence);
/* Adds what has changed to a summary, or writes it before that. True if it added any. */
bool tgl_presence_report(struct tgl_presence *presence, struct tgl_record *summary,
                         cJSON *objects[TGL_FRAME_COUNTERS]);

#endif
