/* The formulas of texgen with a running bound on the error that a driver may make in them. */
#ifndef TGL_PROBE_ESTIMATE_H
#define TGL_PROBE_ESTIMATE_H

#include "probe/oracle/oracle.h"
#include "shadow/math/rounding.h"

/* Ways to compute that no change of state can express. */
enum tgl_twist {
    /* Freedoms (2.1 section 2.11.3). */
    TGL_RESCALE_AS_NORMALIZE = 1 << 0,
    TGL_UPPER_INVERSE = 1 << 1,   /* of the modelview's upper 3x3 */
    TGL_NORMAL_AS_PLANE = 1 << 2, /* through the vertex, times the 4x4 inverse */
    TGL_DIVIDE_BY_W = 1 << 3,     /* before the direction to the vertex is taken */
    /* Mistakes. */
    TGL_NORMAL_BY_MODELVIEW = 1 << 4,
    TGL_NORMAL_UNTRANSFORMED = 1 << 5,
    TGL_REFLECTION_NEGATED = 1 << 6,
    TGL_DISTANT_VIEWER = 1 << 7,
    TGL_HALF_PRECISION = 1 << 8,
    TGL_UNDIVIDED = 1 << 9 /* by q, when the texture is sampled */
};

struct tgl_question {
    const struct tgl_setup *setup;
    const struct tgl_vertex *vertex;
    float normal_slack;
    unsigned twists;
};

/* An infinite or NaN slack marks a component that the specification leaves undefined. */
struct tgl_estimate {
    double value[4], slack[4];
};

struct tgl_estimate tgl_estimate_coords(const struct tgl_question *question);

/* tgl_judge, for a driver that makes these mistakes. */
struct tgl_ruling tgl_weigh(const struct tgl_setup *setup, const struct tgl_specimen *specimen,
                            float normal_slack, unsigned mistakes,
                            const struct tgl_reading *reading);

#endif
