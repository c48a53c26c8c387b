/* Facts about geometry that only a suspected draw is scanned for. */
#include "shadow/rules/rules.h"

/* Ratios of variances: a thickness of 2% of the width is flat, and 20% is a gentle relief. */
#define FLAT 4e-4
#define GENTLE 4e-2

struct sums {
    double count, origin[3], first[3], second[3][3];
    float first_coords[2];
};

static void add_vertex(struct sums *sums, struct tgl_shape *shape, const struct tgl_vertex *vertex)
{
    double w = vertex->position[3] != 0 ? vertex->position[3] : 1, offset[3];
    bool is_first = sums->count++ == 0;
    for (int i = 0; i < 3; i++) {
        if (is_first)
            sums->origin[i] = vertex->position[i] / w;
        offset[i] = vertex->position[i] / w - sums->origin[i];
        sums->first[i] += offset[i];
    }
    for (int i = 0; i < 9; i++)
        sums->second[i / 3][i % 3] += offset[i / 3] * offset[i % 3];
    for (int i = 0; i < 2; i++) {
        if (is_first)
            sums->first_coords[i] = vertex->supplied[i];
        shape->coords_vary |= vertex->supplied[i] != sums->first_coords[i];
    }
    shape->has_r |= vertex->supplied[2] != 0;
}

const struct tgl_shape *tgl_shape_of(struct tgl_context *context,
                                     const struct tgl_evidence *evidence)
{
    struct tgl_facts *facts = evidence->facts;
    if (!facts || facts->shape_known)
        return facts ? &facts->shape : NULL;
    const struct tgl_geometry *geometry = &evidence->draw->geometry;
    unsigned wanted = TGL_POSITION_BIT | TGL_TEXCOORD_BIT(evidence->unit);
    enum tgl_skip why;
    if (wanted & ~evidence->wanted &&
        !tgl_geometry_check(geometry, wanted, ~evidence->wanted, context->observer.readable, &why))
        return NULL;

    struct tgl_batch *batch = &context->workspace.batch;
    struct tgl_cursor cursor = {0};
    struct sums sums = {0};
    facts->shape = (struct tgl_shape){0};
    while (tgl_fetch(geometry, &cursor, wanted, TGL_BATCH_CAPACITY, batch)) {
        for (unsigned i = 0; i < batch->count; i++) {
            struct tgl_vertex vertex = tgl_batch_vertex(batch, evidence->unit, i);
            add_vertex(&sums, &facts->shape, &vertex);
        }
    }
    for (int i = 0; i < 9 && sums.count > 0; i++) {
        double means = sums.first[i / 3] * sums.first[i % 3] / sums.count;
        facts->shape.spread[i / 3][i % 3] = (sums.second[i / 3][i % 3] - means) / sums.count;
    }
    facts->shape_known = true;
    return &facts->shape;
}

/* The variances along the principal axes, largest first, each to within a small factor. */
static void principal_spreads(const struct tgl_shape *shape, double spreads[3])
{
    const double(*c)[3] = shape->spread;
    double trace = c[0][0] + c[1][1] + c[2][2], minors = 0, determinant = 0;
    for (int i = 0; i < 3; i++) {
        int j = (i + 1) % 3, k = (i + 2) % 3;
        minors += c[j][j] * c[k][k] - c[j][k] * c[j][k];
        determinant += c[0][i] * (c[1][j] * c[2][k] - c[1][k] * c[2][j]);
    }
    spreads[0] = trace;
    spreads[1] = trace > 0 ? minors / trace : 0;
    spreads[2] = minors > 0 ? determinant / minors : 0;
}

bool tgl_shape_is_flat(const struct tgl_shape *shape)
{
    double spreads[3];
    principal_spreads(shape, spreads);
    bool is_line = !(spreads[1] > 1e-8 * spreads[0]);
    return is_line || !(spreads[2] > FLAT * spreads[1]);
}

bool tgl_shape_faces(const struct tgl_shape *shape, const float normal[3])
{
    double spreads[3], along = 0, length = 0;
    principal_spreads(shape, spreads);
    for (int i = 0; i < 9; i++)
        along += normal[i / 3] * shape->spread[i / 3][i % 3] * normal[i % 3];
    for (int i = 0; i < 3; i++)
        length += (double)normal[i] * normal[i];
    return along < GENTLE * spreads[1] * length;
}
