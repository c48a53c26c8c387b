/* The formulas of texgen with a running bound on the error that a driver may make in them. */
#ifndef TGL_SHADOW_ESTIMATE_H
#define TGL_SHADOW_ESTIMATE_H

#include "shadow/oracle/oracle.h"

/* One part in 1e5 for each operation (2.1 section 2.1.1), and a dot product takes four. */
#define TGL_PRECISION 4e-5
/* What the products behind a matrix or an eye plane leave in an element that should be zero,
 * relative to its neighbours. */
#define TGL_RESIDUE 4e-6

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
    TGL_DISTANT_VIEWER = 1 << 7
};

struct tgl_question {
    const struct tgl_setup *setup;
    const struct tgl_vertex *vertex;
    float normal_slack;
    unsigned twists;
};

/* Whether some freedom of the specification gives `actual`. `expected` is by the plain formula. */
enum tgl_judgement tgl_weigh(struct tgl_question question, const float actual[4],
                             double expected[4]);

#endif
