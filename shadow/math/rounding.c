#include "shadow/math/rounding.h"

static double largest(const double *numbers, unsigned count)
{
    double result = 0;
    for (unsigned i = 0; i < count; i++)
        result = fabs(numbers[i]) > result ? fabs(numbers[i]) : result;
    return result;
}

static double sum_of_three(const double *numbers)
{
    return fabs(numbers[0]) + fabs(numbers[1]) + fabs(numbers[2]);
}

struct tgl_rounding tgl_product_rounding(const struct tgl_matrix *left, struct tgl_rounding before,
                                         const struct tgl_matrix *right, double precision)
{
    const double *r = right->m;
    double linear = before.linear + precision * largest(left->m, 12);
    double translation = before.translation + precision * largest(left->m + 12, 4);
    /* By the longest column, so that a chain of rotations does not blow the bound up. */
    double stretch = 0;
    for (int column = 0; column < 12; column += 4) {
        double squared = tgl_dot3(r + column, r + column);
        stretch = squared > stretch ? squared : stretch;
    }
    stretch = sqrt(stretch);
    double perspective = largest((double[]){r[3], r[7], r[11]}, 3);
    return (struct tgl_rounding){linear * stretch + translation * perspective,
                                 linear * sum_of_three(r + 12) + translation * fabs(r[15])};
}

struct tgl_rounding tgl_eye_plane_rounding(const double given[4],
                                           const struct tgl_matrix *modelview,
                                           const struct tgl_inverse *inverse,
                                           struct tgl_rounding rounding)
{
    double condition = inverse->condition;
    if (!(condition <= TGL_BADLY_CONDITIONED))
        return (struct tgl_rounding){INFINITY, INFINITY};
    bool affine = tgl_matrix_is_affine(modelview);
    double shrink = largest(inverse->matrix.m, affine ? 12 : 16);
    double size = (sum_of_three(given) + (affine ? 0 : fabs(given[3]))) * shrink;
    double linear = size * (TGL_PRECISION * condition + rounding.linear * shrink);
    return (struct tgl_rounding){linear, linear * (sum_of_three(modelview->m + 12) + !affine) +
                                             size * rounding.translation +
                                             TGL_PRECISION * fabs(given[3])};
}

bool tgl_within_rounding(const double *expected, const double *actual, unsigned count,
                         struct tgl_rounding rounding)
{
    for (unsigned i = 0; i < count; i++) {
        double bound = (i < count / 4 * 3 ? rounding.linear : rounding.translation) +
                       TGL_PRECISION * fabs(expected[i]) + FLT_MIN;
        if (!(fabs(actual[i] - expected[i]) <= bound) && isfinite(bound))
            return !tgl_all_finite(expected, count);
    }
    return true;
}
