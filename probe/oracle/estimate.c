#include "probe/oracle/estimate.h"

#include <float.h>
#include <math.h>

/* A direction that is known no better than this is not worth judging. */
#define HOPELESS 0.1

static double length(const double v[3])
{
    return sqrt(v[0] * v[0] + v[1] * v[1] + v[2] * v[2]);
}

/* Sets one component to row . v, where the row's elements lie `step` apart. */
static void dot(const double *row, size_t step, double residue, const struct tgl_estimate *v,
                struct tgl_estimate *result, unsigned component)
{
    double sum = 0, slack = 0, row_size = 0, v_size = 0;
    for (size_t i = 0; i < 4; i++) {
        double factor = row[i * step];
        sum += factor * v->value[i];
        slack += fabs(factor) * (TGL_DOT_PRECISION * fabs(v->value[i]) + v->slack[i]);
        row_size += i < 3 ? fabs(factor) : 0;
        v_size += fabs(v->value[i]);
    }
    result->value[component] = sum;
    result->slack[component] = slack + residue * row_size * v_size + FLT_MIN;
}

static struct tgl_estimate transform(const struct tgl_matrix *matrix, const struct tgl_estimate *v)
{
    struct tgl_estimate result;
    for (unsigned row = 0; row < 4; row++)
        dot(&matrix->m[row], 4, TGL_RESIDUE, v, &result, row);
    return result;
}

static void normalize(struct tgl_estimate *v)
{
    double size = length(v->value), doubt = length(v->slack) / size;
    /* The square of the length has to fit single precision. */
    bool defined = doubt < HOPELESS && size > 1e-18 && size < 1e18;
    for (int i = 0; i < 3; i++) {
        v->value[i] = size > 0 ? v->value[i] / size : 0;
        v->slack[i] = defined ? doubt * (1 + 2 * doubt) + TGL_DOT_PRECISION : INFINITY;
    }
}

/* The matrix that takes a normal, as a row vector, to eye space. Gives its condition number. */
static double normal_matrix(const struct tgl_question *question, struct tgl_matrix *result)
{
    struct tgl_matrix modelview = question->setup->modelview;
    if (question->twists & TGL_UPPER_INVERSE) {
        modelview.m[3] = modelview.m[7] = modelview.m[11] = 0;
        modelview.m[15] = 1;
    }
    double condition = tgl_matrix_invert(&modelview, result);
    if (question->twists & (TGL_NORMAL_BY_MODELVIEW | TGL_NORMAL_UNTRANSFORMED)) {
        *result = question->twists & TGL_NORMAL_BY_MODELVIEW ? modelview : tgl_identity;
        tgl_matrix_transpose(result);
    }
    return condition;
}

static struct tgl_estimate eye_normal(const struct tgl_question *question)
{
    const float *given = question->vertex->normal, *at = question->vertex->position;
    double plane[4] = {given[0], given[1], given[2], 0};
    if (question->twists & TGL_NORMAL_AS_PLANE && at[3] != 0)
        plane[3] = -(plane[0] * at[0] + plane[1] * at[1] + plane[2] * at[2]) / at[3];

    struct tgl_matrix inverse;
    double condition = normal_matrix(question, &inverse);
    double doubt = length(plane) * (TGL_DOT_PRECISION + TGL_RESIDUE * condition);
    doubt = condition < TGL_BADLY_CONDITIONED ? doubt + sqrt(3) * question->normal_slack : INFINITY;
    bool rescales = question->setup->rescale,
         as_normalize = question->twists & TGL_RESCALE_AS_NORMALIZE;
    const double *m = inverse.m;
    double factor = rescales && !as_normalize ? 1 / length((double[]){m[2], m[6], m[10]}) : 1;

    struct tgl_estimate n = {{0}, {0}};
    tgl_transform_plane(plane, &inverse, n.value);
    for (size_t i = 0; i < 3; i++) {
        n.value[i] *= factor;
        n.slack[i] = doubt * length(&m[i * 4]) * factor + FLT_MIN;
    }
    if (question->setup->normalize || (rescales && as_normalize))
        normalize(&n);
    return n;
}

static struct tgl_estimate reflection(unsigned twists, struct tgl_estimate u,
                                      const struct tgl_estimate *n)
{
    if (twists & TGL_DISTANT_VIEWER)
        u = (struct tgl_estimate){{0, 0, -1, 1}, {0}};
    normalize(&u);
    bool flips = twists & TGL_DIVIDE_BY_W && u.value[3] < 0;
    double sign = flips != ((twists & TGL_REFLECTION_NEGATED) != 0) ? -1 : 1;
    double along = 0, doubt = 0;
    for (int i = 0; i < 3; i++) {
        along += n->value[i] * u.value[i];
        doubt += fabs(n->value[i]) * (u.slack[i] + TGL_DOT_PRECISION * fabs(u.value[i])) +
                 fabs(u.value[i]) * n->slack[i];
    }
    struct tgl_estimate r = {{0}, {0}};
    for (int i = 0; i < 3; i++) {
        r.value[i] = sign * (u.value[i] - 2 * n->value[i] * along);
        r.slack[i] =
            u.slack[i] + 2 * (fabs(n->value[i]) * doubt + (fabs(along) + doubt) * n->slack[i]);
    }
    return r;
}

static struct tgl_estimate sphere(struct tgl_estimate r)
{
    r.value[2] += 1;
    normalize(&r);
    for (int i = 0; i < 2; i++) {
        r.value[i] = r.value[i] / 2 + 0.5;
        r.slack[i] /= 2;
    }
    return r;
}

struct tgl_estimate tgl_estimate_coords(const struct tgl_question *question)
{
    const struct tgl_setup *setup = question->setup;
    const struct tgl_texgen *texgen = &setup->texgen;
    const float *at = question->vertex->position, *given = question->vertex->supplied;
    struct tgl_estimate object = {{at[0], at[1], at[2], at[3]}, {0}};
    struct tgl_estimate coords = {{given[0], given[1], given[2], given[3]}, {0}};
    struct tgl_estimate eye = transform(&setup->modelview, &object), n = {{0}, {0}}, r = n,
                        mapped = n;
    if (tgl_coords_using_normal(texgen, setup->generated)) {
        n = eye_normal(question);
        r = reflection(question->twists, eye, &n);
        mapped = sphere(r);
    }
    TGL_EACH_BIT (coord, setup->generated & 15) {
        GLenum mode = texgen->mode[coord];
        if (mode == GL_OBJECT_LINEAR) {
            dot(texgen->plane[TGL_OBJECT_PLANE][coord], 1, 0, &object, &coords, coord);
        } else if (mode == GL_EYE_LINEAR) {
            dot(texgen->plane[TGL_EYE_PLANE][coord], 1, TGL_RESIDUE, &eye, &coords, coord);
        } else {
            const struct tgl_estimate *from = mode == GL_SPHERE_MAP   ? &mapped
                                              : mode == GL_NORMAL_MAP ? &n
                                                                      : &r;
            coords.value[coord] = from->value[coord];
            coords.slack[coord] = from->slack[coord];
        }
    }
    return transform(&setup->texture, &coords);
}
