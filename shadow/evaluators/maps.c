/* glMap, glMapGrid and the evaluators' enables. */
#include "shadow/evaluators/maps.h"
#include "shadow/support/hash.h"

#include <stdlib.h>
#include <string.h>

/* Where the arguments about u start. Those about v follow them. */
#define FIRST_AXIS 1
enum axis_argument {
    FROM,
    TO,
    STRIDE,
    ORDER,
    AXIS_ARGUMENTS
};

static const uint8_t components[TGL_MAP_KINDS] = {4, 1, 3, 1, 2, 3, 4, 3, 4};

/* A call of glMap1 or glMap2. */
struct request {
    bool is_surface;
    unsigned kind;
    GLenum type;
    const unsigned char *points;
    float from[2], to[2];
    int64_t stride[2], order[2];
};

void tgl_refuse_evaluator_call(struct tgl_context *context, GLenum error)
{
    tgl_expect_error(context, error);
    context->verdict.certainty = TGL_SOME_ERROR;
}

static unsigned kind_of(GLenum target, bool is_surface)
{
    return target - (is_surface ? GL_MAP2_COLOR_4 : GL_MAP1_COLOR_4);
}

bool tgl_switch_evaluator(struct tgl_eval_enables *enables, GLenum cap, bool on)
{
    bool is_surface = cap >= GL_MAP2_COLOR_4;
    unsigned kind = kind_of(cap, is_surface), *maps = &enables->maps[is_surface];
    if (cap == GL_AUTO_NORMAL)
        enables->auto_normal = on;
    else if (kind < TGL_MAP_KINDS)
        *maps = (*maps & ~(1U << kind)) | (unsigned)on << kind;
    return cap == GL_AUTO_NORMAL || kind < TGL_MAP_KINDS;
}

static float real_at(const struct tgl_call *call, unsigned place)
{
    return tgl_info(call)->kinds[place] == 'd' ? (float)call->args[place].d : call->args[place].f;
}

static struct request read_request(const struct tgl_call *call)
{
    bool is_surface = tgl_info(call)->operand;
    struct request request = {.is_surface = is_surface,
                              .kind = kind_of(tgl_uint(call, TGL_ROLE_TARGET), is_surface),
                              .type =
                                  tgl_info(call)->kinds[FIRST_AXIS] == 'd' ? GL_DOUBLE : GL_FLOAT,
                              .points = tgl_pointer(call, TGL_ROLE_POINTER),
                              .to = {1, 1},
                              .order = {1, 1}};
    for (unsigned axis = 0; axis <= is_surface; axis++) {
        unsigned first = FIRST_AXIS + axis * AXIS_ARGUMENTS;
        request.from[axis] = real_at(call, first + FROM);
        request.to[axis] = real_at(call, first + TO);
        request.stride[axis] = call->args[first + STRIDE].i;
        request.order[axis] = call->args[first + ORDER].i;
    }
    return request;
}

static GLenum argument_error(const struct tgl_context *context, const struct request *request)
{
    if (request->kind >= TGL_MAP_KINDS)
        return GL_INVALID_ENUM;
    for (unsigned axis = 0; axis <= request->is_surface; axis++) {
        if (request->from[axis] == request->to[axis] ||
            request->stride[axis] < components[request->kind] || request->order[axis] < 1 ||
            request->order[axis] > context->limits.eval_order)
            return GL_INVALID_VALUE;
    }
    return GL_NO_ERROR;
}

static size_t point_count(const struct request *request)
{
    return (size_t)(request->order[0] * request->order[1]);
}

static const unsigned char *point_at(const struct request *request, size_t index)
{
    size_t row = (size_t)request->order[1];
    size_t offset =
        index / row * (size_t)request->stride[0] + index % row * (size_t)request->stride[1];
    return request->points + offset * tgl_type_size(request->type);
}

/* A list keeps the control points without what lies between them. */
static void record(struct tgl_context *context, const struct tgl_call *call,
                   const struct request *request)
{
    if (!request->points || argument_error(context, request)) {
        tgl_record_call_with(context, call, 0);
        return;
    }
    unsigned size = components[request->kind];
    size_t bytes = size * tgl_type_size(request->type), count = point_count(request);
    unsigned char *packed = tgl_needed(context, calloc(count, bytes));
    if (!packed)
        return;
    for (size_t i = 0; i < count; i++)
        memcpy(packed + i * bytes, point_at(request, i), bytes);
    struct tgl_kept_call kept;
    tgl_keep_call(&kept, call);
    kept.args[tgl_info(call)->place[TGL_ROLE_POINTER] - 1].p = packed;
    kept.args[FIRST_AXIS + STRIDE].i = size * request->order[1];
    if (request->is_surface)
        kept.args[FIRST_AXIS + AXIS_ARGUMENTS + STRIDE].i = size;
    struct tgl_call compact = tgl_kept(&kept);
    tgl_record_call_with(context, &compact, (uint64_t)count * bytes);
    free(packed);
}

static void copy_points(struct tgl_map *map, const struct request *request)
{
    unsigned size = components[request->kind];
    for (size_t i = 0; i < point_count(request); i++) {
        float *point = memcpy(map->points[i], (float[4]){0, 0, 0, 1}, sizeof *map->points);
        if (request->type == GL_FLOAT)
            memcpy(point, point_at(request, i), size * sizeof *point);
        else
            tgl_read_attribute((struct tgl_format){GL_DOUBLE, (uint8_t)size, TGL_UNSCALED},
                               point_at(request, i), point);
    }
}

static void load(struct tgl_context *context, const struct request *request)
{
    struct tgl_map **slot = &context->evaluators.maps[request->is_surface][request->kind];
    size_t size = sizeof **slot + point_count(request) * sizeof *(*slot)->points;
    struct tgl_map *map = tgl_needed(context, realloc(*slot, size));
    if (!map)
        return;
    *slot = map;
    for (unsigned axis = 0; axis < 2; axis++) {
        map->from[axis] = request->from[axis];
        map->to[axis] = request->to[axis];
        map->order[axis] = (unsigned)request->order[axis];
    }
    copy_points(map, request);
    map->hash = 0;
    for (size_t offset = sizeof map->hash; offset < size; offset += sizeof(uint64_t)) {
        uint64_t bits;
        memcpy(&bits, (const unsigned char *)map + offset, sizeof bits);
        map->hash = tgl_hash(map->hash, bits);
    }
}

void tgl_on_map(struct tgl_context *context, const struct tgl_call *call)
{
    const struct request request = read_request(call);
    if (context->lists.mode && !context->step.list)
        record(context, call, &request);
    if (context->lists.mode == GL_COMPILE)
        return;
    GLenum error = argument_error(context, &request);
    if (error || context->state.active_unit != 0)
        tgl_refuse_evaluator_call(context, error ? error : GL_INVALID_OPERATION);
    else if (request.points && request.kind >= TGL_MAP_NORMAL)
        load(context, &request);
}

void tgl_on_map_grid(struct tgl_context *context, const struct tgl_call *call)
{
    bool is_surface = tgl_info(call)->operand;
    if (call->args[0].i <= 0 || (is_surface && call->args[3].i <= 0)) {
        tgl_refuse_evaluator_call(context, GL_INVALID_VALUE);
        return;
    }
    for (unsigned axis = 0, first = 0; axis <= is_surface; axis++, first += 3)
        context->state.eval.grids[is_surface][axis] = (struct tgl_grid){
            (GLint)call->args[first].i, real_at(call, first + 1), real_at(call, first + 2)};
}

float tgl_grid_value(const struct tgl_grid *grid, int64_t index)
{
    if (grid->steps == 0)
        return (float)index;
    if (index == grid->steps)
        return grid->to;
    return (float)(grid->from + (double)index * ((double)grid->to - grid->from) / grid->steps);
}

/* Of the enabled maps from `first` to `last`, the one with most components counts. */
static void choose(const struct tgl_context *context, bool is_surface, unsigned first,
                   unsigned last, unsigned attribute, struct tgl_patch *patch)
{
    unsigned enabled =
        context->state.eval.enables.maps[is_surface] & ((2U << last) - (1U << first));
    if (!enabled)
        return;
    const struct tgl_map *map = context->evaluators.maps[is_surface][31 - __builtin_clz(enabled)];
    patch->attributes |= 1U << attribute;
    patch->maps[attribute] = map;
    patch->is_known &= !map || (map->order[0] <= TGL_MOST_ORDER && map->order[1] <= TGL_MOST_ORDER);
}

struct tgl_patch tgl_patch_of(const struct tgl_context *context, bool is_surface)
{
    struct tgl_patch patch = {.auto_normal = is_surface && context->state.eval.enables.auto_normal,
                              .is_known = true};
    choose(context, is_surface, TGL_MAP_VERTEX_3, TGL_MAP_VERTEX_4, TGL_POSITION, &patch);
    if (!patch.attributes)
        return patch;
    choose(context, is_surface, TGL_MAP_COORD_1, TGL_MAP_COORD_4, TGL_TEXCOORD, &patch);
    if (patch.auto_normal)
        patch.attributes |= TGL_NORMAL_BIT;
    else
        choose(context, is_surface, TGL_MAP_NORMAL, TGL_MAP_NORMAL, TGL_NORMAL, &patch);
    return patch;
}
