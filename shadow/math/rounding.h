/* How far a driver's single-precision matrices and eye planes may drift from the exact ones. */
#ifndef TGL_SHADOW_ROUNDING_H
#define TGL_SHADOW_ROUNDING_H

#include "shadow/math/matrix.h"

/* What the specification asks of each operation (2.1 section 2.1.1). */
#define TGL_PRECISION 1e-5
/* A dot product takes four operations. */
#define TGL_DOT_PRECISION (4 * TGL_PRECISION)
/* What the products behind a matrix or an eye plane leave in an element that should be zero,
 * relative to its neighbours. */
#define TGL_RESIDUE 4e-6

/* Absolute bounds. A far translation must not hide an error in a rotation, so there are two. */
struct tgl_rounding {
    double linear;      /* for a matrix's first three columns, or a plane's first three numbers */
    double translation; /* for the last */
};

/* The bounds for `left` times `right`, where `right` is exact to `precision`. */
struct tgl_rounding tgl_product_rounding(const struct tgl_matrix *left, struct tgl_rounding before,
                                         const struct tgl_matrix *right, double precision);
struct tgl_rounding tgl_eye_plane_rounding(const double given[4],
                                           const struct tgl_matrix *modelview,
                                           const struct tgl_inverse *inverse,
                                           struct tgl_rounding rounding);

/* `count` is 4 for a plane or 16 for a matrix. Numbers that are not finite agree with anything. */
bool tgl_within_rounding(const double *expected, const double *actual, unsigned count,
                         struct tgl_rounding rounding);

#endif
