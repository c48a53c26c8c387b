#include "shadow/geometry/sample.h"

#include "shadow/context.h"

/* Assembles primitives and keeps an even spread of them, so that the whole object shows. */
struct sampler {
    struct tgl_sample *sample;
    struct tgl_setup setup;
    struct tgl_normal_transform normals;
    uint64_t seen, total; /* pairs of triangles stay together; `total` is 0 in the counting pass */
    size_t place;         /* in the current primitive */
    struct tgl_vertex first, recent[4];
};

static unsigned corners_of(GLenum primitive)
{
    if (primitive >= GL_TRIANGLES && primitive <= GL_POLYGON)
        return 3;
    return primitive >= GL_LINES && primitive <= GL_LINE_STRIP ? 2 : 1;
}

static void keep(struct sampler *sampler, const struct tgl_vertex *vertex)
{
    struct tgl_sample *sample = sampler->sample;
    double generated[4], final[4], given[4], supplied[4];
    for (int i = 0; i < 4; i++)
        given[i] = vertex->supplied[i];
    tgl_reference_coords(&sampler->setup, &sampler->normals, vertex, generated, final);
    tgl_transform_point(&sampler->setup.texture, given, supplied);
    for (int i = 0; i < 4; i++) {
        sample->object[sample->count][i] = vertex->position[i];
        sample->final[sample->count][i] = (float) final[i];
        sample->supplied[sample->count][i] = (float)supplied[i];
    }
    sample->count++;
}

/* A line or a point among triangles becomes a triangle with no area. */
static void offer(struct sampler *sampler, const struct tgl_vertex *a, const struct tgl_vertex *b,
                  const struct tgl_vertex *c)
{
    const struct tgl_vertex *corners[3] = {a, b, c};
    unsigned size = sampler->sample->corners;
    uint64_t pair = sampler->seen++ / 2, pairs = (sampler->total + 1) / 2;
    uint64_t room = TGL_SAMPLE_CAPACITY / size / 2;
    if (pairs == 0 || (pairs > room && pair * room / pairs == (pair + 1) * room / pairs))
        return;
    for (unsigned i = 0; i < size && i < TGL_COUNT_OF(corners); i++) {
        if (sampler->sample->count < TGL_SAMPLE_CAPACITY)
            keep(sampler, corners[i]);
    }
}

static void assemble(struct sampler *sampler, GLenum primitive, const struct tgl_vertex *vertex)
{
    struct tgl_vertex *v = sampler->recent; /* the newest first */
    v[3] = v[2], v[2] = v[1], v[1] = v[0], v[0] = *vertex;
    size_t count = ++sampler->place;
    if (count == 1)
        sampler->first = *vertex;

    if (corners_of(primitive) == 1) {
        offer(sampler, v, v, v);
    } else if (corners_of(primitive) == 2) {
        if (primitive == GL_LINES ? count % 2 == 0 : count > 1)
            offer(sampler, v + 1, v, v);
    } else if (primitive == GL_QUADS) {
        if (count % 4 == 3 || count % 4 == 0)
            offer(sampler, count % 4 ? v + 2 : v + 3, v + 1, v);
    } else if (primitive == GL_TRIANGLES ? count % 3 == 0 : count > 2) {
        bool fan = primitive == GL_TRIANGLE_FAN || primitive == GL_POLYGON;
        offer(sampler, fan ? &sampler->first : v + 2, v + 1, v);
    }
}

static size_t walk(struct sampler *sampler, const struct tgl_geometry *geometry, unsigned wanted,
                   unsigned unit, struct tgl_batch *batch)
{
    struct tgl_cursor cursor = {.splits = true};
    size_t count = 0;
    sampler->seen = 0;
    for (; tgl_fetch(geometry, &cursor, wanted, TGL_BATCH_CAPACITY, batch); count += batch->count) {
        if (cursor.broke)
            sampler->place = 0;
        for (unsigned i = 0; i < batch->count; i++) {
            struct tgl_vertex vertex = tgl_batch_vertex(batch, unit, i);
            assemble(sampler, geometry->ranges[cursor.range].primitive, &vertex);
        }
    }
    return count;
}

bool tgl_sample_draw(struct tgl_context *context, const struct tgl_draw *draw, unsigned unit,
                     struct tgl_sample *sample)
{
    const struct tgl_geometry *geometry = &draw->geometry;
    struct sampler sampler = {.sample = sample};
    tgl_context_setup(context, unit, &sampler.setup);
    tgl_normal_transform(&sampler.setup, &sampler.normals);
    unsigned wanted = tgl_wanted_attributes(&sampler.setup, unit) | TGL_TEXCOORD_BIT(unit);
    enum tgl_skip why;
    if (draw->opaque || geometry->count == 0 ||
        !tgl_geometry_check(geometry, wanted, wanted, context->observer.readable, &why))
        return false;

    sample->count = 0;
    sample->corners = corners_of(geometry->ranges[0].primitive);
    sample->has_final = !tgl_program_for(context, TGL_VERTEX_STAGE);
    sample->has_supplied = draw->per_vertex & TGL_TEXCOORD_BIT(unit);
    sample->total = walk(&sampler, geometry, wanted, unit, &context->workspace.batch);
    sampler.total = sampler.seen;
    walk(&sampler, geometry, wanted, unit, &context->workspace.batch);
    return sample->count > 0;
}
