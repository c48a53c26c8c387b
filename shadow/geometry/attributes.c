/* glVertex, glNormal, glTexCoord and glArrayElement in all their forms (2.1 sections 2.7, 2.8). */
#include "shadow/context.h"

static void note_r_or_q(struct tgl_context *context, unsigned unit)
{
    const struct tgl_call *call = context->step.call;
    struct tgl_origin here = tgl_attribute_origin(&context->immediate, call->id, call->site);
    if (context->lists.mode) {
        context->lists.open.gives_r_or_q |= TGL_TEXCOORD_BIT(unit);
        context->lists.open.coords_given_at[unit] = here;
    }
    if (context->lists.mode != GL_COMPILE)
        context->immediate.coords_given_at[unit] = here;
}

void tgl_submit_attribute(struct tgl_context *context, unsigned attribute, const float value[4])
{
    if (attribute >= TGL_TEXCOORD && (value[2] != 0 || value[3] != 1))
        note_r_or_q(context, attribute - TGL_TEXCOORD);
    if (context->lists.mode)
        tgl_record_attribute(context, attribute, value);
    if (context->lists.mode != GL_COMPILE)
        tgl_apply_attribute(context, attribute, value);
}

void tgl_on_attribute(struct tgl_context *context, const struct tgl_call *call)
{
    const struct tgl_call_info *info = tgl_info(call);
    unsigned unit = tgl_has(call, TGL_ROLE_UNIT) ? tgl_uint(call, TGL_ROLE_UNIT) - GL_TEXTURE0 : 0;
    double numbers[TGL_MAX_VALUES];
    if (unit >= TGL_MAX_UNITS || tgl_int(call, TGL_ROLE_INDEX) != 0 ||
        !tgl_read_values(call, numbers))
        return;

    struct tgl_format format = {info->type, info->size, TGL_UNSCALED};
    if (tgl_has(call, TGL_ROLE_TYPE)) {
        format.type = tgl_uint(call, TGL_ROLE_TYPE);
        if (!tgl_type_is_packed(format.type) ||
            (format.type == GL_UNSIGNED_INT_10F_11F_11F_REV &&
             (!tgl_has(call, TGL_ROLE_INDEX) || info->size == 4)))
            return;
    }
    if (info->flags & TGL_FLAG_NORMALIZED || tgl_int(call, TGL_ROLE_NORMALIZED)) {
        format.scaling = tgl_normalized(context);
        tgl_share_note_normal_type(context->share, format.type);
    }
    float value[4];
    tgl_finish_attribute(format, numbers, value);
    tgl_submit_attribute(context, info->operand + unit, value);
}

static void submit_unknown_vertex(struct tgl_context *context, enum tgl_skip why)
{
    if (context->lists.mode)
        tgl_record_unknown_vertex(context, why);
    if (context->lists.mode != GL_COMPILE)
        tgl_apply_unknown_vertex(context, why);
}

void tgl_on_unknown_vertex(struct tgl_context *context, const struct tgl_call *call)
{
    if (tgl_int(call, TGL_ROLE_INDEX) == 0)
        submit_unknown_vertex(context, TGL_SKIP_UNFOLLOWED_CALL);
}

static void submit_restart(struct tgl_context *context)
{
    const struct tgl_call restart = {TGL_CALL_glPrimitiveRestartNV, NULL, context->step.call->site};
    if (context->lists.mode)
        tgl_record_call(context, &restart);
    if (context->lists.mode != GL_COMPILE)
        tgl_on_restart(context, &restart);
}

void tgl_elements_release(struct tgl_elements *elements)
{
    for (unsigned attribute = 0; attribute < TGL_ATTRIBUTE_COUNT; attribute++) {
        tgl_store_release(elements->held[attribute]);
        elements->held[attribute] = NULL;
    }
    elements->ready = false;
}

void tgl_elements_hold(struct tgl_context *context)
{
    struct tgl_elements *elements = &context->arrays.elements;
    pthread_mutex_lock(&context->share->lock);
    tgl_geometry_init(&elements->geometry, context, NULL, 0, 0);
    tgl_resolve_arrays(context, ~0U, &elements->geometry, elements->held);
    pthread_mutex_unlock(&context->share->lock);
    elements->ready = true;
}

static bool element_is_known(const struct tgl_geometry *geometry, int64_t index, enum tgl_skip *why)
{
    *why = geometry->unusable ? geometry->why_unusable : TGL_SKIP_OUT_OF_RANGE;
    TGL_EACH_BIT (attribute, geometry->present) {
        if (index >= geometry->stream[attribute].limit)
            return false;
    }
    return index >= 0 && !geometry->unusable;
}

static void submit_element(struct tgl_context *context, const struct tgl_geometry *geometry,
                           unsigned attributes, size_t index)
{
    TGL_EACH_BIT (attribute, attributes) {
        const struct tgl_stream *stream = &geometry->stream[attribute];
        float value[4];
        tgl_read_attribute(stream->format, stream->data + index * stream->stride, value);
        tgl_submit_attribute(context, attribute, value);
    }
}

void tgl_on_array_element(struct tgl_context *context, const struct tgl_call *call)
{
    struct tgl_elements *elements = &context->arrays.elements;
    const struct tgl_client_state *client = &context->arrays.client;
    const struct tgl_geometry *geometry = &elements->geometry;
    int64_t index = tgl_int(call, TGL_ROLE_INDEX);
    if (client->restarts && (GLuint)index == client->restart_index) {
        submit_restart(context);
        return;
    }
    if (!elements->ready)
        tgl_elements_hold(context);

    enum tgl_skip why;
    if (element_is_known(geometry, index, &why)) {
        submit_element(context, geometry, geometry->present & ~TGL_POSITION_BIT, (size_t)index);
        submit_element(context, geometry, geometry->present & TGL_POSITION_BIT, (size_t)index);
    } else {
        submit_unknown_vertex(context, why);
    }
}
