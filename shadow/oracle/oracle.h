/* Judges a driver's numbers against the specification, with the tolerance and the freedoms that
 * it grants. */
#ifndef TGL_SHADOW_ORACLE_H
#define TGL_SHADOW_ORACLE_H

#include "shadow/math/setup.h"

#include <stddef.h>

enum tgl_judgement {
    TGL_AGREES,
    TGL_UNDEFINED, /* the specification allows any result for this input */
    TGL_DIFFERS
};

struct tgl_ruling {
    enum tgl_judgement judgement;
    double expected[4];
    const char *as_if; /* for TGL_DIFFERS: tgl_explain_coords of this vertex alone */
};

/* `actual` is after the texture matrix. `normal_slack` is how far each component of the normal may
 * be off: tgl_conversion_slack of its type. */
struct tgl_ruling tgl_judge_coords(const struct tgl_setup *setup, const struct tgl_vertex *vertex,
                                   float normal_slack, const float actual[4]);

/* The known wrong formula that reproduces all these vertices, as text that follows "as if ".
 * NULL if there is none, or if the right formula does. */
const char *tgl_explain_coords(const struct tgl_setup *setup, const struct tgl_vertex *vertices,
                               const float (*actual)[4], size_t count, float normal_slack);

/* For a plane or a matrix that was read back in single precision. */
bool tgl_numbers_agree(const double *expected, const double *actual, unsigned count);

#endif
