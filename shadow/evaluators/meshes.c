/* glEvalMesh. Programs give the same maps anew in each frame, so a mesh is known by its content. */
#include "shadow/evaluators/maps.h"
#include "shadow/support/hash.h"

#include <stdlib.h>
#include <string.h>

#define MOST_POINTS (1 << 20)
/* Past this, all the meshes that are kept make way. */
#define MOST_KEPT_BYTES ((size_t)16 << 20)

/* A call of glEvalMesh1 or glEvalMesh2. A curve has one row. */
struct request {
    GLenum mode;
    bool is_surface;
    int64_t first[2], count[2];
    const struct tgl_grid *grids;
    struct tgl_patch patch;
};

/* Its ranges, its vertices row by row, and then the ranges' indices follow it in one block. */
struct mesh {
    uint64_t key;
    float *vectors;
    uint32_t *indices;
    size_t range_count, index_count;
    struct tgl_range ranges[];
};

static uint64_t key_of(const struct request *request)
{
    const struct tgl_patch *patch = &request->patch;
    uint64_t key =
        tgl_hash(request->mode,
                 patch->attributes << 2 | (unsigned)patch->auto_normal << 1 | request->is_surface);
    TGL_EACH_BIT (attribute, patch->attributes)
        key = tgl_hash(key, patch->maps[attribute] ? patch->maps[attribute]->hash : 0);
    for (unsigned axis = 0; axis <= request->is_surface; axis++) {
        const struct tgl_grid *grid = &request->grids[axis];
        uint64_t ends;
        memcpy(&ends, (float[2]){grid->from, grid->to}, sizeof ends);
        key = tgl_hash(tgl_hash(key, ends), (uint64_t)grid->steps);
        key =
            tgl_hash(tgl_hash(key, (uint64_t)request->first[axis]), (uint64_t)request->count[axis]);
    }
    return key | 1;
}

static void evaluate(const struct request *request, float *vectors)
{
    struct tgl_slice slice;
    for (int64_t row = 0; row < request->count[1]; row++) {
        tgl_slice_patch(&request->patch,
                        tgl_grid_value(&request->grids[1], request->first[1] + row), &slice);
        for (int64_t i = 0; i < request->count[0]; i++)
            vectors = tgl_evaluate(
                &slice, tgl_grid_value(&request->grids[0], request->first[0] + i), vectors);
    }
}

/* Each point is followed by the one `across` further on, unless that is 0. */
static void add_range(struct mesh *mesh, GLenum primitive, uint32_t first, uint32_t count,
                      uint32_t step, uint32_t across)
{
    uint32_t *start = mesh->indices + mesh->index_count, *next = start;
    for (uint32_t i = 0; i < count; i++) {
        *next++ = first + i * step;
        if (across)
            *next++ = first + i * step + across;
    }
    mesh->ranges[mesh->range_count++] =
        (struct tgl_range){start, 0, (uint32_t)(next - start), primitive};
    mesh->index_count += (size_t)(next - start);
}

static void connect(const struct request *request, struct mesh *mesh)
{
    uint32_t width = (uint32_t)request->count[0], height = (uint32_t)request->count[1];
    if (request->mode == GL_POINT)
        add_range(mesh, GL_POINTS, 0, width * height, 1, 0);
    for (uint32_t row = 0; request->mode == GL_FILL && row + 1 < height; row++)
        add_range(mesh, GL_QUAD_STRIP, row * width, width, 1, width);
    for (uint32_t row = 0; request->mode == GL_LINE && row < height; row++)
        add_range(mesh, GL_LINE_STRIP, row * width, width, 1, 0);
    for (uint32_t i = 0; request->mode == GL_LINE && request->is_surface && i < width; i++)
        add_range(mesh, GL_LINE_STRIP, i, height, width, 0);
}

/* NULL when memory is short. */
static const struct mesh *obtain(struct tgl_evaluators *evaluators, const struct request *request)
{
    uint64_t key = key_of(request);
    uint32_t name = (uint32_t)(key >> 32);
    struct mesh *mesh = tgl_map_find(&evaluators->meshes, name);
    if (mesh && mesh->key == key)
        return mesh;

    size_t points = (size_t)(request->count[0] * request->count[1]);
    size_t ranges = (size_t)(request->count[1] + (request->is_surface ? request->count[0] : 0));
    size_t floats = points * 4 * (size_t)__builtin_popcount(request->patch.attributes);
    size_t size = sizeof *mesh + ranges * sizeof *mesh->ranges + floats * sizeof(float) +
                  2 * points * sizeof(uint32_t);
    if (mesh || evaluators->mesh_bytes + size > MOST_KEPT_BYTES) {
        tgl_map_clear(&evaluators->meshes, free);
        evaluators->mesh_bytes = 0;
    }
    mesh = tgl_map_obtain(&evaluators->meshes, name, size);
    if (!mesh)
        return NULL;
    evaluators->mesh_bytes += size;
    mesh->key = key;
    mesh->vectors = (float *)(mesh->ranges + ranges);
    mesh->indices = (uint32_t *)(mesh->vectors + floats);
    evaluate(request, mesh->vectors);
    connect(request, mesh);
    return mesh;
}

static void describe(struct tgl_context *context, const struct request *request,
                     struct tgl_draw *draw)
{
    if (!request->patch.is_known || request->count[0] > MOST_POINTS / request->count[1]) {
        tgl_draw_make_opaque(draw, TGL_SKIP_EVALUATOR);
        return;
    }
    const struct mesh *mesh = obtain(&context->evaluators, request);
    if (!mesh) {
        tgl_draw_make_opaque(draw, TGL_SKIP_OUT_OF_MEMORY);
        return;
    }
    struct tgl_geometry *geometry = &draw->geometry;
    tgl_geometry_init(geometry, context, mesh->ranges, mesh->range_count, mesh->index_count);
    tgl_geometry_interleave(geometry, request->patch.attributes, mesh->vectors);
    geometry->index_type = GL_UNSIGNED_INT;
    geometry->identity = mesh->key;
}

void tgl_on_eval_mesh(struct tgl_context *context, const struct tgl_call *call)
{
    bool is_surface = tgl_info(call)->operand;
    struct request request = {.mode = tgl_uint(call, TGL_ROLE_MODE),
                              .is_surface = is_surface,
                              .count = {1, 1},
                              .grids = context->state.eval.grids[is_surface],
                              .patch = tgl_patch_of(context, is_surface)};
    if (request.mode < GL_POINT || request.mode > (is_surface ? GL_FILL : GL_LINE)) {
        tgl_refuse_evaluator_call(context, GL_INVALID_ENUM);
        return;
    }
    for (unsigned axis = 0; axis <= is_surface; axis++) {
        request.first[axis] = call->args[1 + 2 * axis].i;
        request.count[axis] = call->args[2 + 2 * axis].i - request.first[axis] + 1;
    }
    unsigned attributes = request.patch.attributes;
    if (!attributes || request.count[0] < 1 || request.count[1] < 1 + (request.mode == GL_FILL)) {
        /* With no vertex, there is nothing for a listener to judge. */
        tgl_count(context, TGL_STAT_DRAWS, 1);
        return;
    }
    struct tgl_draw draw;
    tgl_draw_init(&draw, attributes, attributes);
    if (tgl_fetched_units(context))
        describe(context, &request, &draw);
    context->immediate.evaluated = attributes;
    tgl_draw_run(context, &draw);
    context->immediate.evaluated = 0;
}

void tgl_evaluators_free(struct tgl_evaluators *evaluators)
{
    for (unsigned kind = 0; kind < TGL_MAP_KINDS; kind++) {
        free(evaluators->maps[0][kind]);
        free(evaluators->maps[1][kind]);
    }
    tgl_map_clear(&evaluators->meshes, free);
}
