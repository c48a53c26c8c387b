/* The draws and matrix calls that a log of --dump-coords holds, in order. The records go into a
 * spool as they are; only hashes are made of them, until two draws turn out to differ. */
#ifndef TGL_REPORT_DIFF_STEPS_H
#define TGL_REPORT_DIFF_STEPS_H

#include "report/diff/spool.h"
#include "report/read/skim.h"
#include "report/support/memory.h"
#include "shadow/gl.h"

/* What a step is: a call on the texture matrix of the unit with this number, or one of these. */
enum tgl_step_kind {
    TGL_STEP_MATRIX_MODE = TGL_MAX_UNITS,
    TGL_STEP_DRAW
};

struct tgl_logged_draw {
    uint64_t geometry; /* 0 if it is not known */
    uint64_t textures, view;
    uint64_t outcome; /* equal for draws with equal set-ups and coordinates */
    struct tgl_spooled batches, setups, use; /* tgl_logged_batch, a place for each unit, a record */
};

struct tgl_logged_call {
    uint64_t shape, whole;   /* hashes without the arguments' numbers, and with them */
    uint64_t after_geometry; /* of the draw before it */
    bool is_push_or_pop;
    bool starts_afresh; /* it loads a matrix */
    bool switches_to_or_from_texture;
};

struct tgl_logged_step {
    uint64_t frame;
    unsigned kind;
    unsigned draws;
    struct tgl_spooled record;
    union {
        struct tgl_logged_draw draw;
        struct tgl_logged_call call;
    };
};

/* A `coords` or `transformed` record. */
struct tgl_logged_batch {
    struct tgl_spooled record;
    uint64_t draw, hash, unit;
};

/* The first draw of some geometry with texgen or a matrix. */
struct tgl_debut {
    uint64_t frame, outcome;
};

/* One process's steps. */
struct tgl_step_list {
    struct tgl_bytes blocks; /* tgl_spooled, each an array of steps */
    uint64_t first_geometry, latest_geometry, draws;
    struct tgl_table debuts;
    bool skips_frames; /* --frames left out the first ones */

    /* While it is read. */
    struct tgl_bytes steps, batches;
    struct tgl_table contexts, uses;
};

/* Zeroed, it is empty. */
struct tgl_steps {
    struct tgl_spool spool;
    struct tgl_bytes lists;          /* tgl_step_list pointers, in the order of their starts */
    struct tgl_table by_pid;         /* the latest */
    struct tgl_logged_batch *recent; /* so that a mesh that is drawn again is not spooled again */
};

/* For tgl_tally's `overhear`. */
void tgl_steps_overhear(void *steps, const struct tgl_skim *record);
/* After the last record. Gives the lists that have draws, and their number. */
struct tgl_step_list **tgl_steps_finish(struct tgl_steps *steps, size_t *count);
void tgl_steps_free(struct tgl_steps *steps);

/* Reads a list back. Zero all but the first two members. */
struct tgl_step_reader {
    struct tgl_spool *spool;
    const struct tgl_step_list *list;
    size_t block, place, count;
    struct tgl_logged_step *steps;
};

/* NULL at the end, with nothing left to free. Raise `place` to move on. */
const struct tgl_logged_step *tgl_step_peek(struct tgl_step_reader *reader);

#endif
