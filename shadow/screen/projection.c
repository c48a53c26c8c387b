#include "shadow/screen/projection.h"

#include "shadow/context.h"
#include "shadow/geometry/primitives.h"

#include <stdlib.h>

#define PLANES 6
/* Each plane adds one corner at most, but for rounding. */
#define MOST_CORNERS (3 + 2 * PLANES)

/* Its vertices hold clip coordinates until they are emitted. */
struct polygon {
    unsigned count;
    struct tgl_window_vertex corners[MOST_CORNERS];
};

struct projector {
    struct tgl_assembler assembler;
    tgl_triangle_taker *take;
    void *user;
    const double *viewport;
    struct tgl_matrix to_clip;
    unsigned units, numbers;
    struct tgl_setup setups[TGL_MAX_UNITS];
    struct tgl_normal_transform normals;
    struct tgl_window_vertex slots[TGL_VERTEX_SLOTS];
    struct polygon polygons[2];
};

static void load(struct tgl_assembler *assembler, unsigned slot, const struct tgl_batch *batch,
                 unsigned index)
{
    struct projector *projector = (struct projector *)assembler;
    double *numbers = projector->slots[slot].n, position[4], generated[4];
    for (unsigned i = 0; i < 4; i++)
        position[i] = batch->attribute[TGL_POSITION].row[i][index];
    tgl_transform_point(&projector->to_clip, position, numbers);
    TGL_EACH_BIT (unit, projector->units) {
        struct tgl_vertex vertex = tgl_batch_vertex(batch, unit, index);
        numbers += 4;
        tgl_reference_coords(&projector->setups[unit], &projector->normals, &vertex, generated,
                             numbers);
    }
}

/* Negative outside. */
static double distance(const struct tgl_window_vertex *vertex, unsigned plane)
{
    return vertex->n[3] + (plane % 2 ? -vertex->n[plane / 2] : vertex->n[plane / 2]);
}

static void clip(const struct polygon *from, unsigned plane, unsigned numbers, struct polygon *to)
{
    to->count = 0;
    for (unsigned i = 0; i < from->count && to->count + 2 <= MOST_CORNERS; i++) {
        const struct tgl_window_vertex *a = &from->corners[i],
                                       *b = &from->corners[(i + 1) % from->count];
        double of_a = distance(a, plane), of_b = distance(b, plane);
        if (of_a >= 0)
            to->corners[to->count++] = *a;
        if ((of_a >= 0) == (of_b >= 0))
            continue;
        double *crossing = to->corners[to->count++].n, part = of_a / (of_a - of_b);
        for (unsigned k = 0; k < numbers; k++)
            crossing[k] = a->n[k] + (b->n[k] - a->n[k]) * part;
    }
}

static void emit(const struct projector *projector, struct polygon *polygon)
{
    const double *viewport = projector->viewport;
    for (unsigned i = 0; i < polygon->count; i++) {
        double *n = polygon->corners[i].n;
        if (!(n[3] > 0))
            return;
        for (unsigned axis = 0; axis < 3; axis++)
            n[axis] = fmin(fmax((n[axis] / n[3] + 1) / 2, 0), 1);
        n[0] = viewport[0] + n[0] * viewport[2];
        n[1] = viewport[1] + n[1] * viewport[3];
        n[3] = 1 / n[3];
    }
    const struct tgl_window_vertex *corners = polygon->corners;
    for (unsigned i = 2; i < polygon->count; i++)
        projector->take(projector->user, (const struct tgl_window_vertex *const[]){
                                             corners, corners + i - 1, corners + i});
}

static void take_primitive(struct tgl_assembler *assembler, const unsigned slots[3])
{
    struct projector *projector = (struct projector *)assembler;
    struct polygon *polygon = &projector->polygons[0], *spare = &projector->polygons[1];
    unsigned crossed = 0;
    polygon->count = 3;
    for (unsigned i = 0; i < 3; i++) {
        polygon->corners[i] = projector->slots[slots[i]];
        if (!tgl_all_finite(polygon->corners[i].n, 4))
            return;
        for (unsigned plane = 0; plane < PLANES; plane++)
            crossed |= (unsigned)(distance(&polygon->corners[i], plane) < 0) << plane;
    }
    TGL_EACH_BIT (plane, crossed) {
        struct polygon *clipped = spare;
        clip(polygon, plane, projector->numbers, clipped);
        spare = polygon;
        polygon = clipped;
    }
    emit(projector, polygon);
}

static unsigned prepare(struct projector *projector, const struct tgl_context *context,
                        unsigned units)
{
    unsigned wanted = TGL_POSITION_BIT;
    projector->assembler = (struct tgl_assembler){load, take_primitive};
    projector->viewport = context->state.target.viewport;
    projector->to_clip = context->matrices.projection.top.matrix;
    tgl_matrix_multiply(&projector->to_clip, &context->matrices.modelview.top.matrix);
    projector->units = units;
    projector->numbers = 4 + 4 * (unsigned)__builtin_popcount(units);
    TGL_EACH_BIT (unit, units) {
        tgl_context_setup(context, unit, &projector->setups[unit]);
        tgl_normal_transform(&projector->setups[unit], &projector->normals);
        wanted |= tgl_wanted_attributes(&projector->setups[unit], unit);
    }
    return wanted;
}

bool tgl_project_draw(struct tgl_context *context, const struct tgl_draw *draw, unsigned units,
                      tgl_triangle_taker *take, void *user)
{
    /* It is too large for the stack of a small thread. */
    struct projector *projector = tgl_draw_has_vertices(draw) ? malloc(sizeof *projector) : NULL;
    if (!projector)
        return false;
    projector->take = take;
    projector->user = user;
    unsigned wanted = prepare(projector, context, units);
    enum tgl_skip why;
    bool readable =
        tgl_geometry_check(&draw->geometry, wanted, wanted, context->observer.readable, &why);
    if (readable)
        tgl_assemble(&projector->assembler, &draw->geometry, wanted, &context->workspace.batch);
    free(projector);
    return readable;
}

bool tgl_extent_include(struct tgl_extent *extent, const struct tgl_extent *other)
{
    bool grows = false;
    for (unsigned axis = 0; axis < 2; axis++) {
        grows |= other->low[axis] < extent->low[axis] || other->high[axis] > extent->high[axis];
        extent->low[axis] = fmin(extent->low[axis], other->low[axis]);
        extent->high[axis] = fmax(extent->high[axis], other->high[axis]);
    }
    return grows;
}

static void include_triangle(void *extent, const struct tgl_window_vertex *const corners[3])
{
    for (unsigned i = 0; i < 3; i++) {
        const double *n = corners[i]->n;
        tgl_extent_include(extent, &(struct tgl_extent){{n[0], n[1]}, {n[0], n[1]}});
    }
}

bool tgl_draw_extent(struct tgl_context *context, const struct tgl_draw *draw,
                     struct tgl_extent *extent)
{
    *extent = TGL_NO_EXTENT;
    return tgl_project_draw(context, draw, 0, include_triangle, extent);
}
