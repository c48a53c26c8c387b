/* Compares the logged coordinates of two draws, within the rounding that the oracle allows. */
#ifndef TGL_REPORT_DIFF_VERTICES_H
#define TGL_REPORT_DIFF_VERTICES_H

#include "report/diff/steps.h"
#include "report/usage/setup.h"

/* One side's unit in a draw. */
struct tgl_drawn_unit {
    struct tgl_spool *spool;
    const struct tgl_logged_batch *batches; /* of all its units */
    size_t batch_count;
    unsigned unit;
    const struct tgl_logged_setup *setup;
    const float *modelview;
};

struct tgl_deviation {
    enum {
        TGL_NO_COORDINATES, /* on one side or both */
        TGL_OTHER_GEOMETRY,
        TGL_WITHIN_ROUNDING,
        TGL_DEVIATES
    } verdict;
    /* The first vertex that does. */
    size_t batches[2];
    float object[4], final[2][4];
};

struct tgl_deviation tgl_compare_vertices(const struct tgl_drawn_unit units[2]);
/* A finding's `sample`, of the primitive that this batch is in; or of the unit's first. */
cJSON *tgl_sample_around(const struct tgl_drawn_unit *unit, size_t batch);

#endif
