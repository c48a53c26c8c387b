/* Meshes: making one from an array draw, and drawing one. */
#include "shadow/context.h"

#include <string.h>

struct tgl_store *tgl_mesh_create(unsigned stored, size_t range_count, size_t count,
                                  enum tgl_skip *why)
{
    uint64_t ranges_size = (uint64_t)range_count * sizeof(struct tgl_range);
    uint64_t vectors_size =
        (uint64_t)count * (unsigned)__builtin_popcount(stored) * sizeof(float[4]);
    struct tgl_store *store =
        tgl_store_create(sizeof(struct tgl_mesh) + ranges_size + vectors_size, why);
    if (!store)
        return NULL;
    struct tgl_mesh *mesh = (struct tgl_mesh *)store->bytes;
    mesh->stored = stored;
    mesh->version = tgl_new_version();
    mesh->ranges = (struct tgl_range *)(mesh + 1);
    mesh->vectors = (float(*)[4])(mesh->ranges + range_count);
    return store;
}

static size_t count_primitives(const struct tgl_geometry *geometry, struct tgl_batch *batch)
{
    struct tgl_cursor cursor = {.splits = true};
    size_t count = 0;
    while (tgl_fetch(geometry, &cursor, 0, TGL_BATCH_CAPACITY, batch))
        count += cursor.broke;
    return count;
}

static void copy_vertices(struct tgl_mesh *mesh, const struct tgl_geometry *geometry,
                          struct tgl_batch *batch)
{
    struct tgl_cursor cursor = {.splits = true};
    float *data = mesh->vectors[0];
    while (tgl_fetch(geometry, &cursor, mesh->stored, TGL_BATCH_CAPACITY, batch)) {
        if (cursor.broke)
            mesh->ranges[mesh->range_count++] = (struct tgl_range){
                NULL, (int32_t)mesh->count, 0, geometry->ranges[cursor.range].primitive};
        mesh->ranges[mesh->range_count - 1].count += batch->count;
        mesh->count += batch->count;
        data = tgl_batch_interleave(batch, mesh->stored, data);
    }
}

static struct tgl_store *capture(struct tgl_context *context, const struct tgl_draw *draw,
                                 enum tgl_skip *why)
{
    const struct tgl_geometry *geometry = &draw->geometry;
    struct tgl_batch *batch = &context->workspace.batch;
    if (draw->opaque) {
        *why = draw->why_opaque;
        return NULL;
    }
    if (!tgl_geometry_check(geometry, draw->supplied, 0, NULL, why))
        return NULL;
    struct tgl_store *store =
        tgl_mesh_create(draw->supplied, count_primitives(geometry, batch), geometry->count, why);
    if (store)
        copy_vertices((struct tgl_mesh *)store->bytes, geometry, batch);
    return store;
}

void tgl_record_arrays(struct tgl_context *context, const struct tgl_draw *draw)
{
    enum tgl_skip why_opaque = TGL_SKIP_COUNT, why;
    struct tgl_store *store = capture(context, draw, &why_opaque);
    bool opaque = !store;
    if (opaque)
        store = tgl_mesh_create(draw->supplied, 0, 0, &why);
    if (!store) {
        tgl_lose_track(context, why);
        return;
    }
    struct tgl_mesh *mesh = (struct tgl_mesh *)store->bytes;
    tgl_keep_call(&mesh->call, context->step.call);
    mesh->trace_call = context->step.trace_call;
    mesh->from_arrays = true;
    mesh->opaque = opaque;
    mesh->why_opaque = why_opaque;
    mesh->per_vertex = draw->per_vertex;
    tgl_record(context, (struct tgl_command){.kind = TGL_COMMAND_MESH, .store = store});
}

static void describe(struct tgl_context *context, const struct tgl_mesh *mesh,
                     struct tgl_geometry *geometry)
{
    tgl_geometry_init(geometry, context, mesh->ranges, mesh->range_count, mesh->count);
    tgl_geometry_interleave(geometry, mesh->stored, mesh->vectors[0]);
    geometry->identity = mesh->version;
    TGL_EACH_BIT (attribute, mesh->stored)
        geometry->stream[attribute].starts_at = mesh->starts_at[attribute];
}

void tgl_mesh_draw(struct tgl_context *context, const struct tgl_mesh *mesh)
{
    struct tgl_immediate *immediate = &context->immediate;
    struct tgl_call call = tgl_kept(&mesh->call);
    context->step.call = &call;
    context->step.trace_call = mesh->trace_call;
    if (immediate->inside) {
        tgl_reject_inside(context);
        return;
    }
    struct tgl_draw draw;
    tgl_draw_init(&draw, mesh->stored, mesh->per_vertex);
    draw.draws = mesh->from_arrays ? 1 : (unsigned)mesh->range_count;
    if (mesh->opaque)
        tgl_draw_make_opaque(&draw, mesh->why_opaque);
    else if (tgl_fetched_units(context))
        describe(context, mesh, &draw.geometry);
    tgl_draw_execute(context, &draw);

    if (mesh->from_arrays) {
        immediate->indeterminate |= mesh->stored;
        return;
    }
    immediate->indeterminate &= ~mesh->stored;
    TGL_EACH_BIT (attribute, mesh->stored & ~TGL_POSITION_BIT) {
        memcpy(immediate->current[attribute], mesh->last[attribute], sizeof mesh->last[attribute]);
    }
}
