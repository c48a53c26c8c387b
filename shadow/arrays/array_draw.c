/* Every array draw call (4.6 compatibility section 10.4). */
#include "shadow/context.h"
#include "shadow/support/grow.h"
#include "shadow/support/hash.h"

#include <string.h>

/* A client pointer below this is an offset that lost its buffer. */
#define LOWEST_ADDRESS 4096
/* Since GL 4.4 a driver may refuse a longer stride, and then keeps the array that it had. */
#define LEAST_STRIDE 2048

/* Once any part is volatile, the identity stays 0. */
static inline void identify(struct tgl_geometry *geometry, uint64_t version, uint64_t a, uint64_t b)
{
    if (geometry->identity && version)
        geometry->identity = tgl_hash(tgl_hash(tgl_hash(geometry->identity, version), a), b) | 1;
    else
        geometry->identity = 0;
}

static bool resolve_stream(const struct tgl_context *context, unsigned array,
                           struct tgl_geometry *geometry, struct tgl_store **held,
                           enum tgl_skip *why)
{
    const struct tgl_vao *vao = context->arrays.vao;
    bool generic = array == TGL_GENERIC;
    unsigned attribute = generic ? TGL_POSITION : array;
    const struct tgl_source *source = &vao->source[array + (generic ? vao->generic_binding : 0)];
    uintptr_t address = (uintptr_t)source->pointer + (generic ? vao->generic_offset : 0);
    struct tgl_format format = vao->format[array];
    struct tgl_stream *stream = &geometry->stream[attribute];
    *stream =
        (struct tgl_stream){(const void *)address, source->stride, format, UINT32_MAX, 0, false};

    *why = TGL_SKIP_UNFOLLOWED_CALL;
    if (format.type == TGL_UNFOLLOWED_TYPE ||
        (source->stride > LEAST_STRIDE && context->limits.version >= 44))
        return false;
    *why = source->divisor ? TGL_SKIP_INSTANCED_ATTRIBUTE : TGL_SKIP_UNREADABLE_ARRAY;
    if (source->divisor)
        return false;
    if (!source->buffer) {
        geometry->in_client |= 1U << attribute;
        geometry->identity = 0;
        return (uintptr_t)source->pointer >= LOWEST_ADDRESS;
    }
    struct tgl_buffer_view view;
    if (!tgl_buffer_view(source->buffer, address, &view, why))
        return false;
    size_t size = tgl_format_size(format);
    stream->data = view.data;
    stream->padded = view.version != 0;
    if (view.size < size)
        stream->limit = 0;
    else if (stream->stride)
        stream->limit = (uint32_t)(view.size - size) / (uint32_t)stream->stride + 1;
    identify(geometry, view.version, address,
             (uint64_t)stream->stride << 32 ^ format.type << 16 ^ format.size << 8 ^
                 format.scaling << 4 ^ attribute);
    if (held)
        held[attribute] = tgl_store_retain(source->buffer->store);
    return true;
}

void tgl_resolve_arrays(struct tgl_context *context, unsigned wanted, struct tgl_geometry *geometry,
                        struct tgl_store **held)
{
    const struct tgl_vao *vao = context->arrays.vao;
    TGL_EACH_BIT (attribute, wanted & tgl_enabled_arrays(&context->arrays)) {
        bool generic = attribute == TGL_POSITION && vao->enabled >> TGL_GENERIC;
        enum tgl_skip why;
        if (resolve_stream(context, generic ? TGL_GENERIC : attribute, geometry, held, &why)) {
            geometry->present |= 1U << attribute;
        } else {
            geometry->unusable |= 1U << attribute;
            geometry->why_unusable = why;
        }
    }
}

/* An argument that is one integer in a plain call, and an array of them in a Multi call. */
static int32_t range_argument(const struct tgl_call *call, enum tgl_role role, size_t range)
{
    if (!tgl_has(call, TGL_ROLE_RANGES))
        return (int32_t)tgl_int(call, role);
    const GLint *array = tgl_pointer(call, role);
    return array ? array[range] : 0;
}

static GLenum range_primitive(const struct tgl_call *call, size_t range)
{
    const char *modes = tgl_pointer(call, TGL_ROLE_MODES);
    GLenum primitive = tgl_uint(call, TGL_ROLE_PRIMITIVE);
    if (modes)
        memcpy(&primitive, modes + (ptrdiff_t)range * tgl_int(call, TGL_ROLE_STRIDE),
               sizeof primitive);
    return primitive;
}

static bool resolve_indices(struct tgl_context *context, struct tgl_geometry *geometry,
                            struct tgl_range *range, enum tgl_skip *why)
{
    const struct tgl_buffer *buffer = context->arrays.vao->elements;
    uintptr_t address = (uintptr_t)range->indices;
    if (!buffer) {
        geometry->identity = 0;
        *why = TGL_SKIP_UNREADABLE_ARRAY;
        return address >= LOWEST_ADDRESS || range->count == 0;
    }
    struct tgl_buffer_view view;
    if (!tgl_buffer_view(buffer, address, &view, why))
        return false;
    range->indices = view.data;
    identify(geometry, view.version, address,
             (geometry->restarts ? geometry->restart_index + UINT64_C(1) : 0) << 16 ^
                 geometry->index_type);
    *why = TGL_SKIP_OUT_OF_RANGE;
    return (uint64_t)range->count * tgl_type_size(geometry->index_type) <= view.size;
}

static inline void add_range(struct tgl_geometry *geometry, const struct tgl_range *range)
{
    identify(geometry, 1, (uint32_t)range->base, (uint64_t)range->primitive << 32 | range->count);
    geometry->count += range->count;
}

static bool read_range(struct tgl_context *context, const struct tgl_call *call, size_t place,
                       struct tgl_geometry *geometry, enum tgl_skip *why)
{
    struct tgl_range *range = &context->arrays.ranges[place];
    bool indexed = geometry->index_type;
    int32_t count = range_argument(call, TGL_ROLE_COUNT, place);
    *range =
        (struct tgl_range){tgl_pointer(call, TGL_ROLE_POINTER),
                           range_argument(call, indexed ? TGL_ROLE_BASE : TGL_ROLE_FIRST, place),
                           (uint32_t)count, range_primitive(call, place)};
    *why = TGL_SKIP_INVALID_DRAW;
    if (count < 0 || (!indexed && range->base < 0) || !tgl_is_primitive(context, range->primitive))
        return false;
    if (range->indices && tgl_has(call, TGL_ROLE_RANGES))
        range->indices = ((const void *const *)range->indices)[place];
    if (indexed && !resolve_indices(context, geometry, range, why))
        return false;
    add_range(geometry, range);
    *why = TGL_SKIP_VERTEX_CAP;
    return geometry->count <= TGL_VERTEX_CAP;
}

static void describe_indexing(const struct tgl_client_state *client, const struct tgl_call *call,
                              struct tgl_geometry *geometry)
{
    geometry->index_type = tgl_uint(call, TGL_ROLE_TYPE);
    geometry->restarts = client->restarts || client->restarts_fixed;
    geometry->restart_index = client->restart_index;
    if (client->restarts_fixed)
        geometry->restart_index = UINT32_MAX >> (32 - 8 * tgl_type_size(geometry->index_type));
    /* A driver copies only the promised part of a client array. */
    if (tgl_has(call, TGL_ROLE_HIGHEST) && geometry->in_client)
        geometry->promised_highest = tgl_uint(call, TGL_ROLE_HIGHEST);
}

static bool has_legal_arguments(const struct tgl_context *context, const struct tgl_call *call)
{
    GLenum type = tgl_uint(call, TGL_ROLE_TYPE);
    if (tgl_has(call, TGL_ROLE_TYPE) && type != GL_UNSIGNED_BYTE && type != GL_UNSIGNED_SHORT &&
        (type != GL_UNSIGNED_INT || !tgl_supports(context, TGL_WITH_INT_INDICES)))
        return false;
    return tgl_is_primitive(context, tgl_uint(call, TGL_ROLE_PRIMITIVE)) &&
           tgl_int(call, TGL_ROLE_RANGES) >= 0 && tgl_int(call, TGL_ROLE_INSTANCES) >= 0 &&
           tgl_int(call, TGL_ROLE_LOWEST) <= tgl_int(call, TGL_ROLE_HIGHEST);
}

static TGL_APART void find_streams(struct tgl_context *context, unsigned wanted, bool identifies)
{
    struct tgl_array_draw *latest = &context->arrays.latest;
    struct tgl_geometry *geometry = &latest->draw.geometry;
    tgl_geometry_init(geometry, context, NULL, 0, 0);
    geometry->identity = identifies;
    tgl_resolve_arrays(context, wanted, geometry, NULL);
    latest->identity = geometry->identity;
}

/* Gives the latest draw its streams, and room for its ranges. */
TGL_INLINE bool prepare(struct tgl_context *context, unsigned wanted, unsigned range_count,
                        bool identifies, enum tgl_skip *why)
{
    struct tgl_arrays *arrays = &context->arrays;
    struct tgl_array_draw *latest = &arrays->latest;
    struct tgl_geometry *geometry = &latest->draw.geometry;
    *why = TGL_SKIP_NO_POSITIONS;
    if (!(latest->draw.supplied & TGL_POSITION_BIT))
        return false;
    *why = TGL_SKIP_VERTEX_CAP;
    if (range_count > TGL_VERTEX_CAP ||
        !TGL_MAKE_ROOM(context, arrays->ranges, arrays->range_capacity, range_count))
        return false;
    tgl_review_era(context);
    if (latest->era != context->era || latest->wanted != wanted ||
        identifies > latest->identifies) {
        latest->era = context->era;
        latest->wanted = wanted;
        latest->identifies = identifies;
        find_streams(context, wanted, identifies);
    }
    geometry->identity = identifies ? latest->identity : 0;
    geometry->ranges = arrays->ranges;
    geometry->range_count = range_count;
    geometry->index_type = 0;
    geometry->restarts = false;
    geometry->promised_highest = UINT32_MAX;
    return true;
}

static TGL_APART bool describe_any(struct tgl_context *context, const struct tgl_call *call,
                                   unsigned wanted, enum tgl_skip *why)
{
    struct tgl_arrays *arrays = &context->arrays;
    struct tgl_draw *draw = &arrays->latest.draw;
    struct tgl_geometry *geometry = &draw->geometry;
    bool has_ranges = tgl_has(call, TGL_ROLE_RANGES);
    unsigned range_count = has_ranges ? tgl_uint(call, TGL_ROLE_RANGES) : 1;
    *why = TGL_SKIP_INVALID_DRAW;
    if (!has_legal_arguments(context, call) ||
        !prepare(context, wanted, range_count,
                 has_ranges || tgl_int(call, TGL_ROLE_COUNT) > TGL_SAMPLED_VERTICES, why))
        return false;
    if (tgl_has(call, TGL_ROLE_TYPE))
        describe_indexing(&arrays->client, call, geometry);
    for (size_t place = 0; place < range_count; place++) {
        if (!read_range(context, call, place, geometry, why))
            return false;
    }
    if (tgl_has(call, TGL_ROLE_INSTANCES))
        draw->instances = tgl_uint(call, TGL_ROLE_INSTANCES);
    *why = TGL_SKIP_VERTEX_CAP;
    return (uint64_t)geometry->count * draw->instances <= TGL_VERTEX_CAP;
}

/* A right call of glDrawArrays, the commonest, needs none of the search for roles. */
static bool describe(struct tgl_context *context, const struct tgl_call *call, unsigned wanted,
                     enum tgl_skip *why)
{
    const union tgl_arg *args = call->args;
    if (call->id != TGL_CALL_glDrawArrays || (GLenum)args[0].i > GL_TRIANGLE_FAN || args[1].i < 0 ||
        (uint64_t)args[2].i > TGL_VERTEX_CAP)
        return describe_any(context, call, wanted, why);
    struct tgl_range range = {NULL, (int32_t)args[1].i, (uint32_t)args[2].i, (GLenum)args[0].i};
    if (!prepare(context, wanted, 1, range.count > TGL_SAMPLED_VERTICES, why))
        return false;
    context->arrays.ranges[0] = range;
    struct tgl_geometry *geometry = &context->arrays.latest.draw.geometry;
    add_range(geometry, &range);
    TGL_EACH_BIT (attribute, geometry->present) {
        const struct tgl_stream *stream = &geometry->stream[attribute];
        tgl_warm_cache(stream->data, stream->stride, (size_t)range.base, range.count);
    }
    return true;
}

void tgl_on_draw(struct tgl_context *context, const struct tgl_call *call)
{
    unsigned enabled = tgl_enabled_arrays(&context->arrays);
    unsigned units = tgl_fetched_units(context);
    GLenum compiling = context->lists.mode;
    struct tgl_draw *draw = &context->arrays.latest.draw;
    tgl_draw_init(draw, enabled, enabled);

    enum tgl_skip why = TGL_SKIP_INVALID_DRAW;
    unsigned wanted = compiling ? ~0U : TGL_POSITION_BIT | TGL_NORMAL_BIT | units << TGL_TEXCOORD;
    /* 4.6 compatibility section 21.4.1 */
    bool is_forbidden = compiling && tgl_has(call, TGL_ROLE_INSTANCES);
    if (is_forbidden || ((units || compiling) && !describe(context, call, wanted, &why))) {
        draw->geometry.count = 0;
        /* What is fetched only to be shown must not bear on any check. */
        if (compiling || tgl_watched_units(context))
            tgl_draw_make_opaque(draw, why);
    }

    if (compiling)
        tgl_record_arrays(context, draw);
    if (compiling != GL_COMPILE) {
        uint64_t planes = context->workspace.new_planes;
        tgl_draw_execute(context, draw);
        if (context->repeats.is_steady)
            tgl_offer_model(context, call, planes);
        /* Older versions leave the current values of the enabled arrays undefined. */
        if (context->limits.version < 45 || compiling)
            context->immediate.indeterminate |= enabled;
    }
}
