/* The oracle for whole coordinates of points, for callers that do not use the readers. */
#ifndef TGL_SHADOW_ORACLE_H
#define TGL_SHADOW_ORACLE_H

#include "shadow/math/setup.h"

#include <stddef.h>

enum tgl_judgement {
    TGL_AGREES,
    TGL_UNDEFINED,
    TGL_DIFFERS
};

struct tgl_ruling {
    enum tgl_judgement judgement;
    double expected[4], tolerance[4];
    unsigned wrong;
};

struct tgl_ruling tgl_judge_coords(const struct tgl_setup *setup, const struct tgl_vertex *vertex,
                                   float normal_slack, const float actual[4]);
const char *tgl_explain_coords(const struct tgl_setup *setup, const struct tgl_vertex *vertices,
                               const float (*actual)[4], size_t count, float normal_slack);
bool tgl_numbers_agree(const double *expected, const double *actual, unsigned count);

#endif
