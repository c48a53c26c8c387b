#include "shadow/math/matrix.h"

#include <string.h>

/* Two numbers, which every processor of interest works on at once. */
typedef double pair __attribute__((vector_size(16), aligned(8), may_alias));

const struct tgl_matrix tgl_identity = {{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1}};

bool tgl_matrix_equal(const struct tgl_matrix *a, const struct tgl_matrix *b)
{
    /* The bytes settle the common case quickly; the loop also knows that -0 equals 0. */
    if (memcmp((const char *)a->m, (const char *)b->m, sizeof a->m) == 0)
        return true;
    for (int i = 0; i < 16; i++) {
        if (a->m[i] != b->m[i])
            return false;
    }
    return true;
}

void tgl_transform_point(const struct tgl_matrix *matrix, const double point[4], double result[4])
{
    const double *m = matrix->m;
    double x = point[0], y = point[1], z = point[2], w = point[3];
    for (int row = 0; row < 4; row++)
        result[row] = m[row] * x + m[4 + row] * y + m[8 + row] * z + m[12 + row] * w;
}

void tgl_transform_plane(const double plane[4], const struct tgl_matrix *matrix, double result[4])
{
    const pair *halves = (const pair *)matrix->m, *given = (const pair *)plane;
    pair sums[4];
    for (size_t column = 0; column < 4; column++)
        sums[column] = given[0] * halves[2 * column] + given[1] * halves[2 * column + 1];
    for (size_t i = 0; i < 4; i += 2)
        *(pair *)&result[i] =
            (pair){sums[i][0], sums[i + 1][0]} + (pair){sums[i][1], sums[i + 1][1]};
}

void tgl_matrix_multiply(struct tgl_matrix *matrix, const struct tgl_matrix *right)
{
    struct tgl_matrix product;
    for (int start = 0; start < 16; start += 4)
        tgl_transform_point(matrix, &right->m[start], &product.m[start]);
    *matrix = product;
}

void tgl_matrix_rotate(struct tgl_matrix *matrix, double degrees, const double axis[3])
{
    double length = sqrt(tgl_dot3(axis, axis));
    /* The specification gives a zero axis no meaning, and drivers leave the matrix alone. */
    if (length == 0)
        return;
    double x = axis[0] / length, y = axis[1] / length, z = axis[2] / length;
    double s = sin(degrees * (M_PI / 180)), c = cos(degrees * (M_PI / 180)), k = 1 - c;
    double *m = matrix->m;
    for (int row = 0; row < 4; row++) {
        /* Each row turns the other way about the axis (Rodrigues' formula). */
        double a = m[row], b = m[4 + row], d = m[8 + row], along = (a * x + b * y + d * z) * k;
        m[row] = a * c + (b * z - d * y) * s + along * x;
        m[4 + row] = b * c + (d * x - a * z) * s + along * y;
        m[8 + row] = d * c + (a * y - b * x) * s + along * z;
    }
}

void tgl_matrix_scale(struct tgl_matrix *matrix, const double factors[3])
{
    for (int i = 0; i < 12; i++)
        matrix->m[i] *= factors[i / 4];
}

void tgl_matrix_translate(struct tgl_matrix *matrix, const double offset[3])
{
    double *m = matrix->m;
    for (int row = 0; row < 4; row++)
        m[12 + row] += m[row] * offset[0] + m[4 + row] * offset[1] + m[8 + row] * offset[2];
}

void tgl_matrix_frustum(struct tgl_matrix *matrix, const double planes[6])
{
    double width = planes[1] - planes[0], height = planes[3] - planes[2];
    double near = planes[4], far = planes[5];
    struct tgl_matrix frustum = {{[0] = 2 * near / width,
                                  [5] = 2 * near / height,
                                  [8] = (planes[1] + planes[0]) / width,
                                  [9] = (planes[3] + planes[2]) / height,
                                  [10] = -(far + near) / (far - near),
                                  [11] = -1,
                                  [14] = -2 * far * near / (far - near)}};
    tgl_matrix_multiply(matrix, &frustum);
}

void tgl_matrix_ortho(struct tgl_matrix *matrix, const double planes[6])
{
    struct tgl_matrix ortho = tgl_identity;
    for (int axis = 0; axis < 3; axis++, planes += 2) {
        double extent = planes[1] - planes[0];
        ortho.m[axis * 4 + axis] = (axis == 2 ? -2 : 2) / extent;
        ortho.m[12 + axis] = -(planes[1] + planes[0]) / extent;
    }
    tgl_matrix_multiply(matrix, &ortho);
}

void tgl_matrix_transpose(struct tgl_matrix *matrix)
{
    struct tgl_matrix original = *matrix;
    for (int i = 0; i < 16; i++)
        matrix->m[i] = original.m[i % 4 * 4 + i / 4];
}

static inline void cross(const double *a, const double *b, double result[3])
{
    result[0] = a[1] * b[2] - a[2] * b[1];
    result[1] = a[2] * b[0] - a[0] * b[2];
    result[2] = a[0] * b[1] - a[1] * b[0];
}

static inline double upper_norm_squared(const double *m)
{
    return tgl_dot3(m, m) + tgl_dot3(m + 4, m + 4) + tgl_dot3(m + 8, m + 8);
}

static double invert_affine(const struct tgl_matrix *matrix, struct tgl_matrix *inverse)
{
    const double *a = matrix->m, *b = a + 4, *c = a + 8, *offset = a + 12;
    double x[3], y[3], z[3]; /* the rows of the adjugate */
    cross(b, c, x);
    cross(c, a, y);
    cross(a, b, z);
    double determinant = tgl_dot3(a, x), scale = 1 / determinant, size = upper_norm_squared(a);
    if (determinant == 0) {
        *inverse = tgl_identity;
        return INFINITY;
    }
    /* clang-format off */
    *inverse = (struct tgl_matrix){{
        x[0] * scale, y[0] * scale, z[0] * scale, 0,
        x[1] * scale, y[1] * scale, z[1] * scale, 0,
        x[2] * scale, y[2] * scale, z[2] * scale, 0,
        -tgl_dot3(x, offset) * scale, -tgl_dot3(y, offset) * scale, -tgl_dot3(z, offset) * scale, 1}};
    /* clang-format on */
    return sqrt(size * upper_norm_squared(inverse->m));
}

double tgl_matrix_invert_rigid(const struct tgl_matrix *matrix, struct tgl_matrix *inverse)
{
    const double *m = matrix->m;
    /* clang-format off */
    *inverse = (struct tgl_matrix){{
        m[0], m[4], m[8], 0,
        m[1], m[5], m[9], 0,
        m[2], m[6], m[10], 0,
        -tgl_dot3(m, m + 12), -tgl_dot3(m + 4, m + 12), -tgl_dot3(m + 8, m + 12), 1}};
    /* clang-format on */
    return 3;
}

/* The cofactors, written as cross products of the columns a, b, c, d. */
double tgl_matrix_invert(const struct tgl_matrix *matrix, struct tgl_matrix *inverse)
{
    if (tgl_matrix_is_affine(matrix))
        return invert_affine(matrix, inverse);
    const double *a = matrix->m, *b = a + 4, *c = a + 8, *d = a + 12;
    double ab[3], cd[3], u[3], v[3], rows[4][3];
    cross(a, b, ab);
    cross(c, d, cd);
    for (int i = 0; i < 3; i++) {
        u[i] = a[i] * b[3] - b[i] * a[3];
        v[i] = c[i] * d[3] - d[i] * c[3];
    }
    double determinant = tgl_dot3(ab, v) + tgl_dot3(cd, u);
    if (determinant == 0) {
        *inverse = tgl_identity;
        return INFINITY;
    }
    double scale = 1 / determinant;
    cross(b, v, rows[0]);
    cross(v, a, rows[1]);
    cross(d, u, rows[2]);
    cross(u, c, rows[3]);
    double *out = inverse->m;
    for (int i = 0; i < 3; i++, out += 4) {
        out[0] = (rows[0][i] + cd[i] * b[3]) * scale;
        out[1] = (rows[1][i] - cd[i] * a[3]) * scale;
        out[2] = (rows[2][i] + ab[i] * d[3]) * scale;
        out[3] = (rows[3][i] - ab[i] * c[3]) * scale;
    }
    out[0] = -tgl_dot3(b, cd) * scale;
    out[1] = tgl_dot3(a, cd) * scale;
    out[2] = -tgl_dot3(d, ab) * scale;
    out[3] = tgl_dot3(c, ab) * scale;
    return sqrt(upper_norm_squared(matrix->m) * upper_norm_squared(inverse->m));
}
