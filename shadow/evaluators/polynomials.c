/* Evaluates Bernstein polynomials, and the normals of GL_AUTO_NORMAL. */
#include "shadow/evaluators/maps.h"

#include <string.h>

/* A tangent this much shorter than the other, or a sine this small between them, is lost in the
 * rounding of single precision. */
#define DEGENERATE 1e-6
/* The part of the way to the patch's middle at which the normal of such a place is taken. */
#define BESIDE 1e-3

/* The weight of each control point at t, and how fast that changes. */
struct basis {
    double weights[TGL_MOST_ORDER], slopes[TGL_MOST_ORDER];
};

static void find_basis(unsigned order, double t, struct basis *basis)
{
    basis->weights[0] = 1;
    basis->slopes[0] = 0;
    for (unsigned degree = 1; degree < order; degree++) {
        double before = 0;
        for (unsigned i = 0; i <= degree; i++) {
            double here = i < degree ? basis->weights[i] : 0;
            basis->weights[i] = t * before + (1 - t) * here;
            basis->slopes[i] = degree * (before - here);
            before = here;
        }
    }
}

static double parameter(const struct tgl_map *map, unsigned axis, double value)
{
    return (value - map->from[axis]) / ((double)map->to[axis] - map->from[axis]);
}

/* The control points of a map's curve along u, or with slopes for weights their derivatives. */
static void reduce(const struct tgl_map *map, const double *weights, double (*curve)[4])
{
    const float(*point)[4] = map->points;
    memset(curve, 0, map->order[0] * sizeof *curve);
    for (unsigned i = 0; i < map->order[0]; i++) {
        for (unsigned j = 0; j < map->order[1]; j++, point++) {
            for (unsigned c = 0; c < 4; c++)
                curve[i][c] += weights[j] * (*point)[c];
        }
    }
}

static void blend(unsigned order, const double *weights, const double (*points)[4], double sum[4])
{
    memset(sum, 0, 4 * sizeof *sum);
    for (unsigned i = 0; i < order; i++) {
        for (unsigned c = 0; c < 4; c++)
            sum[c] += weights[i] * points[i][c];
    }
}

void tgl_slice_patch(const struct tgl_patch *patch, float v, struct tgl_slice *slice)
{
    slice->patch = patch;
    slice->v = v;
    TGL_EACH_BIT (attribute, patch->attributes) {
        const struct tgl_map *map = patch->maps[attribute];
        struct basis basis;
        if (!map)
            continue;
        find_basis(map->order[1], parameter(map, 1, v), &basis);
        reduce(map, basis.weights, slice->points[attribute]);
        if (attribute == TGL_POSITION && patch->auto_normal)
            reduce(map, basis.slopes, slice->slopes);
    }
}

/* False, with nothing written, where the surface has no normal that can be trusted. */
static bool find_normal(unsigned order, const struct basis *basis, const double (*points)[4],
                        const double (*slopes)[4], double least_sine, float normal[4])
{
    double place[4], u[4], v[4];
    blend(order, basis->weights, points, place);
    blend(order, basis->slopes, points, u);
    blend(order, basis->weights, slopes, v);
    for (unsigned c = 0; c < 3; c++) {
        u[c] = u[c] * place[3] - u[3] * place[c];
        v[c] = v[c] * place[3] - v[3] * place[c];
    }
    const double cross[3] = {u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2],
                             u[0] * v[1] - u[1] * v[0]};
    double length = sqrt(tgl_dot3(cross, cross));
    if (!(length > least_sine * (tgl_dot3(u, u) + tgl_dot3(v, v))) || isinf(length))
        return false;
    for (unsigned c = 0; c < 3; c++)
        normal[c] = (float)(cross[c] / length);
    return true;
}

/* Where a patch shrinks to a point, as at the teapot's lid, the specification divides 0 by 0. That
 * is no mistake of the program's, so the normal from just beside that place stands in. */
static void find_normal_beside(const struct tgl_map *map, double s, double t, float normal[4])
{
    struct basis basis;
    double points[TGL_MOST_ORDER][4], slopes[TGL_MOST_ORDER][4];
    find_basis(map->order[1], t + (0.5 - t) * BESIDE, &basis);
    reduce(map, basis.weights, points);
    reduce(map, basis.slopes, slopes);
    find_basis(map->order[0], s + (0.5 - s) * BESIDE, &basis);
    find_normal(map->order[0], &basis, (const double(*)[4])points, (const double(*)[4])slopes, 0,
                normal);
}

float *tgl_evaluate(const struct tgl_slice *slice, float u, float *vectors)
{
    const struct tgl_patch *patch = slice->patch;
    float *vector = vectors;
    TGL_EACH_BIT (attribute, patch->attributes) {
        memcpy(vector, (float[4]){0, 0, attribute == TGL_NORMAL ? 1.0F : 0, 1}, 4 * sizeof *vector);
        vector += 4;
    }
    vector = vectors;
    TGL_EACH_BIT (attribute, patch->attributes) {
        const struct tgl_map *map = patch->maps[attribute];
        vector += 4;
        if (!map)
            continue;
        struct basis basis;
        double value[4], s = parameter(map, 0, u);
        find_basis(map->order[0], s, &basis);
        blend(map->order[0], basis.weights, slice->points[attribute], value);
        for (int c = 0; c < 4; c++)
            vector[c - 4] = (float)value[c];
        if (attribute == TGL_POSITION && patch->auto_normal &&
            !find_normal(map->order[0], &basis, slice->points[attribute], slice->slopes, DEGENERATE,
                         vector))
            find_normal_beside(map, s, parameter(map, 1, slice->v), vector);
    }
    return vector;
}
