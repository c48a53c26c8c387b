/* glBegin/glEnd and glRect (2.1 sections 2.6 and 2.10). */
#include "shadow/calls/names.h"
#include "shadow/context.h"

#include <stdlib.h>

/* A longer draw is checked in pieces, so that memory stays bounded and in the cache. */
#define PIECE_VECTORS 16384
/* Pieces hold whole lines, triangles and quads. */
#define PIECE_MULTIPLE 24
_Static_assert(PIECE_VECTORS / (TGL_TEXCOORD + 1) / PIECE_MULTIPLE * PIECE_MULTIPLE <=
                   TGL_ROW_LENGTH,
               "a piece fits");

void tgl_immediate_init(struct tgl_immediate *immediate, const uint32_t *trace_call)
{
    immediate->trace_call = trace_call;
    for (unsigned attribute = 0; attribute < TGL_ATTRIBUTE_COUNT; attribute++)
        immediate->current[attribute][3] = 1;
    immediate->current[TGL_NORMAL][2] = 1;
}

bool tgl_is_primitive(const struct tgl_context *context, GLenum primitive)
{
    if (primitive <= GL_POLYGON)
        return context->limits.profile != TGL_ES || primitive <= GL_TRIANGLE_FAN;
    if (primitive <= GL_TRIANGLE_STRIP_ADJACENCY)
        return tgl_supports(context, TGL_WITH_ADJACENCY);
    return primitive == GL_PATCHES && tgl_supports(context, TGL_WITH_PATCHES);
}

static void start_collecting(struct tgl_context *context)
{
    struct tgl_immediate *immediate = &context->immediate;
    if (!immediate->storage)
        immediate->storage = tgl_needed(
            context, aligned_alloc(64, sizeof(tgl_vec4[TGL_ATTRIBUTE_COUNT][TGL_ROW_LENGTH])));
    if (!immediate->storage)
        return;
    unsigned units = tgl_fetched_units(context);
    unsigned most = PIECE_VECTORS / (TGL_TEXCOORD + (unsigned)__builtin_popcount(units));
    immediate->further = 0;
    immediate->awaited = (uint16_t)(units << TGL_TEXCOORD);
    immediate->next = immediate->storage;
    immediate->end = immediate->storage + (most - most % PIECE_MULTIPLE);
}

void tgl_immediate_store(struct tgl_immediate *immediate, unsigned attributes)
{
    TGL_EACH_BIT (attribute, attributes & immediate->awaited) {
        for (tgl_vec4 *vertex = immediate->storage; vertex < immediate->next; vertex++)
            tgl_store_current(immediate, vertex, attribute, 4);
        tgl_stop_awaiting(immediate, 1U << attribute);
    }
}

static void describe_collected(struct tgl_context *context, struct tgl_geometry *geometry,
                               struct tgl_range *range)
{
    struct tgl_immediate *immediate = &context->immediate;
    size_t count = (size_t)(immediate->next - immediate->storage);
    *range = (struct tgl_range){NULL, 0, (uint32_t)count, immediate->primitive};
    tgl_geometry_init(geometry, context, range, 1, count);
    /* What was not given inside the pair is constant, and quicker to take as such. */
    geometry->present = TGL_POSITION_BIT | ((TGL_NORMAL_BIT | immediate->further) &
                                            (immediate->given | immediate->evaluated));
    TGL_EACH_BIT (attribute, geometry->present) {
        geometry->stream[attribute] = tgl_stream_of_vectors(
            immediate->storage + (size_t)attribute * TGL_ROW_LENGTH, sizeof(tgl_vec4));
    }
    geometry->stream[TGL_NORMAL].format.size = 3;
}

/* Checks the vertices so far, in the name of the glBegin that started them. */
static void finish_piece(struct tgl_context *context)
{
    struct tgl_immediate *immediate = &context->immediate;
    struct tgl_draw draw;
    struct tgl_range range = {0};
    immediate->given_before |= immediate->given;
    immediate->indeterminate &= ~immediate->given_before;
    tgl_draw_init(&draw, immediate->given_before | immediate->evaluated,
                  immediate->repeated | immediate->evaluated);
    draw.draws = immediate->vertices_before == 0;
    draw.vertices_before = immediate->vertices_before;
    if (immediate->opaque)
        tgl_draw_make_opaque(&draw, immediate->why_opaque);
    else if (immediate->next)
        describe_collected(context, &draw.geometry, &range);
    else
        tgl_geometry_init(&draw.geometry, context, NULL, 0, 0);

    struct tgl_step ending = context->step;
    struct tgl_call begin = tgl_kept(&immediate->begin);
    context->step =
        (struct tgl_step){&begin, immediate->begun_at.trace_call, immediate->begun_in_list};
    tgl_draw_execute(context, &draw);
    context->step = ending;
    immediate->vertices_before += range.count;
}

void tgl_apply_attribute(struct tgl_context *context, unsigned attribute, const float value[4])
{
    struct tgl_immediate *immediate = &context->immediate;
    tgl_immediate_store(immediate, 1U << attribute);
    while (!tgl_immediate_take(immediate, attribute, tgl_floats_at(value, 4))) {
        finish_piece(context);
        immediate->next = immediate->storage;
    }
}

void tgl_on_restart(struct tgl_context *context, const struct tgl_call *call)
{
    (void)call;
    struct tgl_immediate *immediate = &context->immediate;
    if (immediate->next && immediate->next != immediate->storage) {
        finish_piece(context);
        immediate->next = immediate->storage;
    }
}

void tgl_apply_unknown_vertex(struct tgl_context *context, enum tgl_skip why)
{
    context->immediate.opaque = true;
    context->immediate.why_opaque = why;
    tgl_immediate_stop(&context->immediate);
}

static void begin(struct tgl_context *context, const struct tgl_call *call, GLenum primitive)
{
    struct tgl_immediate *immediate = &context->immediate;
    immediate->inside = true;
    immediate->opaque = false;
    immediate->primitive = primitive;
    immediate->vertices_before = 0;
    immediate->given_before = immediate->given;
    immediate->given = immediate->repeated = immediate->settled = 0;
    tgl_keep_call(&immediate->begin, call);
    immediate->begun_at = tgl_here(context);
    immediate->begun_in_list = context->step.list;
    if (tgl_fetched_units(context))
        start_collecting(context);
}

static void end(struct tgl_context *context)
{
    finish_piece(context);
    context->immediate.evaluated = 0;
    context->immediate.inside = false;
    tgl_immediate_stop(&context->immediate);
}

static void reject_in_pair(struct tgl_context *context, enum tgl_rule rule, GLenum gl_error,
                           const char *consequence)
{
    struct tgl_finding *finding = tgl_error_open(context, rule, TGL_NO_UNIT, gl_error);
    if (!finding)
        return;
    tgl_say(finding, "%s is not allowed between glBegin and glEnd, %s",
            tgl_info(&finding->call)->name, consequence);
    tgl_relate(finding, &context->immediate.begun_at, "the open glBegin(%s) is here",
               tgl_primitive_name(context->immediate.primitive).text);
    tgl_finding_send(context);
}

void tgl_reject_inside(struct tgl_context *context)
{
    const struct tgl_call *call = context->step.call;
    if (tgl_info(call)->flags & TGL_FLAG_CLIENT)
        reject_in_pair(context, TGL_RULE_INSIDE_BEGIN_END, GL_NO_ERROR,
                       "and what it does there is undefined");
    else
        reject_in_pair(context,
                       tgl_info(call)->family == TGL_FAMILY_BEGIN ? TGL_RULE_BEGIN_END_MISMATCH
                                                                  : TGL_RULE_INSIDE_BEGIN_END,
                       GL_INVALID_OPERATION, "so it is ignored");
}

void tgl_on_begin(struct tgl_context *context, const struct tgl_call *call)
{
    GLenum primitive = tgl_uint(call, TGL_ROLE_PRIMITIVE);
    if (context->immediate.inside)
        tgl_reject_inside(context);
    else if (!tgl_is_primitive(context, primitive))
        tgl_reject(context, TGL_RULE_BEGIN_END_MISMATCH, TGL_NO_UNIT, GL_INVALID_ENUM,
                   "%s is not a primitive, so nothing is drawn", tgl_enum_name(primitive).text);
    else
        begin(context, call, primitive);
}

void tgl_on_end(struct tgl_context *context, const struct tgl_call *call)
{
    (void)call;
    if (context->immediate.inside)
        end(context);
    else
        tgl_reject(context, TGL_RULE_BEGIN_END_MISMATCH, TGL_NO_UNIT, GL_INVALID_OPERATION,
                   "there is no open glBegin for this glEnd");
}

void tgl_on_swap(struct tgl_context *context, const struct tgl_call *call)
{
    (void)call;
    if (context->immediate.inside)
        reject_in_pair(context, TGL_RULE_BEGIN_END_MISMATCH, GL_NO_ERROR,
                       "and the frame is shown without the open primitive");
    tgl_count(context, TGL_STAT_FRAMES, 1);
    tgl_context_frame_ended(context);
}

void tgl_on_rect(struct tgl_context *context, const struct tgl_call *call)
{
    double corners[TGL_MAX_VALUES];
    const void *second = tgl_pointer(call, TGL_ROLE_POINTER);
    unsigned count = tgl_read_values(call, corners);
    if (count == 2 && second)
        tgl_read_numbers(tgl_info(call)->type, second, 2, corners + 2);
    else if (count < 4)
        return;
    begin(context, call, GL_POLYGON);
    for (int corner = 0; corner < 4; corner++) {
        float position[4] = {(float)corners[corner == 1 || corner == 2 ? 2 : 0],
                             (float)corners[corner < 2 ? 1 : 3], 0, 1};
        tgl_apply_attribute(context, TGL_POSITION, position);
    }
    end(context);
}
