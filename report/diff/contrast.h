/* Whether two set-ups differ, in what, and how to say so. */
#ifndef TGL_REPORT_DIFF_CONTRAST_H
#define TGL_REPORT_DIFF_CONTRAST_H

#include "report/usage/setup.h"

/* Arrays of two are indexed by these. */
enum tgl_run_side {
    TGL_BEFORE,
    TGL_AFTER
};

enum tgl_aspect {
    TGL_ASPECT_REACH, /* the unit's coordinates reach the picture on one side only */
    TGL_ASPECT_SHADER,
    TGL_ASPECT_ENABLE,
    TGL_ASPECT_MODE,
    TGL_ASPECT_PLANE,
    TGL_ASPECT_EYE_SPACE, /* the same eye plane was given under another modelview */
    TGL_ASPECT_MATRIX,
    TGL_ASPECT_NORMALIZE,
    TGL_ASPECT_RESCALE,
    /* These are known of single draws only. */
    TGL_ASPECT_MODELVIEW,
    TGL_ASPECT_VERTICES,
    TGL_ASPECT_COUNT
};

struct tgl_contrast {
    const struct tgl_logged_setup *setups[2];
    unsigned aspects; /* a bit for each that differs */
    struct tgl_detail {
        unsigned coords;
        const float *values[2]; /* sixteen each; NULL on the side where they are animated */
    } details[TGL_ASPECT_COUNT];
};

/* Only what another length of run, other timing or animation cannot explain is a difference. */
struct tgl_contrast tgl_contrast_of(const struct tgl_logged_setup *before,
                                    const struct tgl_logged_setup *after);

static inline uint64_t tgl_draws_per_frame(uint64_t draws, uint64_t frames)
{
    return frames ? (draws + frames / 2) / frames : 0;
}

#endif
