/* 4x4 matrices in GL's column-major order. */
#ifndef TGL_SHADOW_MATRIX_H
#define TGL_SHADOW_MATRIX_H

#include <float.h>
#include <math.h>
#include <stdbool.h>

struct tgl_matrix {
    double m[16];
};

extern const struct tgl_matrix tgl_identity;

/* Past this condition number, single precision keeps hardly a digit of an inverse. */
#define TGL_BADLY_CONDITIONED 1e6

static inline double tgl_dot3(const double *a, const double *b)
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

bool tgl_matrix_equal(const struct tgl_matrix *a, const struct tgl_matrix *b);

static inline bool tgl_matrix_is_identity(const struct tgl_matrix *matrix)
{
    const double *m = matrix->m;
    return m[14] == 0 && m[12] == 0 && m[0] == 1 && tgl_matrix_equal(matrix, &tgl_identity);
}

static inline bool tgl_matrix_is_affine(const struct tgl_matrix *matrix)
{
    const double *m = matrix->m;
    return m[3] == 0 && m[7] == 0 && m[11] == 0 && m[15] == 1;
}

/* Whether the numbers would be finite in single precision, as the driver holds them. */
static inline bool tgl_all_finite(const double *numbers, unsigned count)
{
    for (unsigned i = 0; i < count; i++) {
        if (!(fabs(numbers[i]) <= FLT_MAX))
            return false;
    }
    return true;
}

/* Each of these multiplies on the right, as the GL call of that name does. */
void tgl_matrix_multiply(struct tgl_matrix *matrix, const struct tgl_matrix *right);
void tgl_matrix_rotate(struct tgl_matrix *matrix, double degrees, const double axis[3]);
void tgl_matrix_scale(struct tgl_matrix *matrix, const double factors[3]);
void tgl_matrix_translate(struct tgl_matrix *matrix, const double offset[3]);
/* `planes` is left, right, bottom, top, near, far. */
void tgl_matrix_frustum(struct tgl_matrix *matrix, const double planes[6]);
void tgl_matrix_ortho(struct tgl_matrix *matrix, const double planes[6]);

void tgl_matrix_transpose(struct tgl_matrix *matrix);
/* M v, and the row vector p times M. The result must not overlap the vector. */
void tgl_transform_point(const struct tgl_matrix *matrix, const double point[4], double result[4]);
void tgl_transform_plane(const double plane[4], const struct tgl_matrix *matrix, double result[4]);

struct tgl_inverse {
    struct tgl_matrix matrix;
    double condition;
};

/* Gives the condition number of the upper 3x3 (3 for a rotation with any uniform scale), so that
 * neither units nor translation count. A singular matrix gives infinity and the identity. */
double tgl_matrix_invert(const struct tgl_matrix *matrix, struct tgl_matrix *inverse);
/* The same, for a matrix that only turns and shifts. */
double tgl_matrix_invert_rigid(const struct tgl_matrix *matrix, struct tgl_matrix *inverse);

#endif
