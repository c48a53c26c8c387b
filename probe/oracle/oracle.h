/* Judges a driver's numbers against the specification, with the tolerance and the freedoms that
 * it grants. */
#ifndef TGL_PROBE_ORACLE_H
#define TGL_PROBE_ORACLE_H

#include "probe/probe.h"
#include "shadow/math/setup.h"

#include <stddef.h>

/* What was drawn into one slot: a point, or a triangle that is read where the mean of its corners'
 * homogeneous positions lands. */
struct tgl_specimen {
    unsigned corners;
    struct tgl_vertex vertex[3];
    float pixels; /* the triangle's least height */
};

enum tgl_judgement {
    TGL_AGREES,
    TGL_UNDEFINED, /* the specification allows any result for this input */
    TGL_DIFFERS
};

struct tgl_ruling {
    enum tgl_judgement judgement;
    double expected[4], tolerance[4]; /* in the reading's terms */
    unsigned wrong;                   /* a bit for each value that differs */
};

/* `normal_slack` is how far each component of the normal may be off: tgl_conversion_slack of its
 * type. A reading without values differs, wherever the result is defined. */
struct tgl_ruling tgl_judge(const struct tgl_setup *setup, const struct tgl_specimen *specimen,
                            float normal_slack, const struct tgl_reading *reading);

/* The known wrong formula that reproduces all these readings, as text that follows "as if ".
 * NULL if there is none, or if the right formula does. */
const char *tgl_explain(const struct tgl_setup *setup, const struct tgl_specimen *specimens,
                        float normal_slack, const struct tgl_reading *readings, size_t count);

#define TGL_AS_IF_IMPRECISE "they were computed in half precision"

/* What a reading's values are, such as "(s/q, t/q) modulo 1". */
const char *tgl_reading_terms(const struct tgl_reading *reading);

#endif
