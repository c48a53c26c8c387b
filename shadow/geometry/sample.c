#include "shadow/geometry/sample.h"

#include "shadow/context.h"
#include "shadow/geometry/primitives.h"

/* Keeps an even spread of the primitives, so that the whole object shows. */
struct sampler {
    struct tgl_assembler assembler;
    struct tgl_sample *sample;
    unsigned unit;
    struct tgl_setup setup;
    struct tgl_normal_transform normals;
    uint64_t seen, total; /* pairs of triangles stay together; `total` is 0 in the counting pass */
    struct tgl_vertex slots[TGL_VERTEX_SLOTS];
};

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

static void load(struct tgl_assembler *assembler, unsigned slot, const struct tgl_batch *batch,
                 unsigned index)
{
    struct sampler *sampler = (struct sampler *)assembler;
    sampler->slots[slot] = tgl_batch_vertex(batch, sampler->unit, index);
}

/* A line or a point among triangles becomes a triangle with no area. */
static void offer(struct tgl_assembler *assembler, const unsigned slots[3])
{
    struct sampler *sampler = (struct sampler *)assembler;
    unsigned size = sampler->sample->corners;
    uint64_t pair = sampler->seen++ / 2, pairs = (sampler->total + 1) / 2;
    uint64_t room = TGL_SAMPLE_CAPACITY / size / 2;
    if (pairs == 0 || (pairs > room && pair * room / pairs == (pair + 1) * room / pairs))
        return;
    for (unsigned i = 0; i < size && i < 3; i++) {
        if (sampler->sample->count < TGL_SAMPLE_CAPACITY)
            keep(sampler, &sampler->slots[slots[i]]);
    }
}

bool tgl_sample_draw(struct tgl_context *context, const struct tgl_draw *draw, unsigned unit,
                     struct tgl_sample *sample)
{
    const struct tgl_geometry *geometry = &draw->geometry;
    struct sampler sampler = {.assembler = {load, offer}, .sample = sample, .unit = unit};
    tgl_context_setup(context, unit, &sampler.setup);
    tgl_normal_transform(&sampler.setup, &sampler.normals);
    unsigned wanted = tgl_wanted_attributes(&sampler.setup, unit) | TGL_TEXCOORD_BIT(unit);
    enum tgl_skip why;
    if (!tgl_draw_has_vertices(draw) ||
        !tgl_geometry_check(geometry, wanted, wanted, context->observer.readable, &why))
        return false;

    sample->count = 0;
    sample->corners = tgl_corners_of(geometry->ranges[0].primitive);
    sample->has_final = !tgl_program_for(context, TGL_VERTEX_STAGE);
    sample->has_supplied = draw->per_vertex & TGL_TEXCOORD_BIT(unit);
    sample->total = tgl_assemble(&sampler.assembler, geometry, wanted, &context->workspace.batch);
    sampler.total = sampler.seen;
    sampler.seen = 0;
    tgl_assemble(&sampler.assembler, geometry, wanted, &context->workspace.batch);
    return sample->count > 0;
}
