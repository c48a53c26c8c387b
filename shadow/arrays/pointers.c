/* The calls that describe and enable vertex arrays (2.1 section 2.8, 4.6 section 10.3). */
#include "shadow/context.h"

#define NO_ARRAY (TGL_GENERIC + 1)

bool tgl_read_array_format(struct tgl_context *context, const struct tgl_call *call, unsigned array,
                           struct tgl_format *format)
{
    bool is_normal = array == TGL_NORMAL;
    bool scales = is_normal || tgl_int(call, TGL_ROLE_NORMALIZED);
    *format = (struct tgl_format){tgl_uint(call, TGL_ROLE_TYPE),
                                  is_normal ? 3 : tgl_uint(call, TGL_ROLE_SIZE),
                                  scales ? tgl_normalized(context) : TGL_UNSCALED};
    if (!tgl_is_array_format(context, array, *format))
        return false;
    if (scales)
        tgl_share_note_normal_type(context->share, format->type);
    return true;
}

void tgl_source_set(struct tgl_source *source, struct tgl_buffer *buffer, const void *pointer,
                    size_t stride)
{
    tgl_buffer_assign(&source->buffer, buffer);
    source->pointer = pointer;
    source->stride = stride;
}

static unsigned texcoord_array(unsigned unit)
{
    return unit < TGL_MAX_UNITS ? TGL_TEXCOORD + unit : NO_ARRAY;
}

static unsigned array_of_cap(GLenum cap, unsigned unit)
{
    if (cap == GL_TEXTURE_COORD_ARRAY)
        return texcoord_array(unit);
    if (cap == GL_VERTEX_ARRAY)
        return TGL_POSITION;
    return cap == GL_NORMAL_ARRAY ? TGL_NORMAL : NO_ARRAY;
}

static unsigned addressed_array(const struct tgl_context *context, const struct tgl_call *call)
{
    unsigned unit = tgl_has(call, TGL_ROLE_UNIT) ? tgl_uint(call, TGL_ROLE_UNIT) - GL_TEXTURE0
                                                 : context->arrays.client.active_unit;
    if (tgl_has(call, TGL_ROLE_CAP))
        return array_of_cap(tgl_uint(call, TGL_ROLE_CAP), unit);
    return tgl_info(call)->operand == TGL_TEXCOORD ? texcoord_array(unit) : tgl_info(call)->operand;
}

void tgl_on_pointer(struct tgl_context *context, const struct tgl_call *call)
{
    struct tgl_vao *vao = tgl_vao_addressed(context, call);
    unsigned array = addressed_array(context, call);
    struct tgl_buffer *buffer = context->arrays.buffers.bound[0];
    const void *pointer = tgl_pointer(call, TGL_ROLE_POINTER);
    int64_t stride = tgl_int(call, TGL_ROLE_STRIDE), offset = tgl_int(call, TGL_ROLE_OFFSET);
    /* Every generic array sets its binding point, which attribute 0 may be using. */
    GLuint index = tgl_uint(call, TGL_ROLE_INDEX);
    struct tgl_format format;
    if (!vao || array == NO_ARRAY || index >= TGL_GENERIC_BINDINGS)
        return;
    if (tgl_has(call, TGL_ROLE_BUFFER)) {
        pointer = (const void *)(intptr_t)offset;
        if (!tgl_buffer_find(context, call, tgl_uint(call, TGL_ROLE_BUFFER), &buffer) ||
            (buffer && offset < 0))
            return;
    }
    if (!tgl_read_array_format(context, call, array, &format))
        return;

    tgl_source_set(&vao->source[array + index], buffer, pointer,
                   stride ? (size_t)stride : tgl_format_size(format));
    /* Mesa raises the error for a negative stride, and then takes the array all the same. */
    if (stride < 0 || tgl_info(call)->flags & TGL_FLAG_OPAQUE)
        format.type = TGL_UNFOLLOWED_TYPE;
    if (index == 0)
        vao->format[array] = format;
    if (array == TGL_GENERIC && index == 0)
        vao->generic_offset = vao->generic_binding = 0;
}

void tgl_on_unknown_array(struct tgl_context *context, const struct tgl_call *call)
{
    struct tgl_vao *vao = tgl_vao_addressed(context, call);
    unsigned array = addressed_array(context, call);
    if (vao && array != NO_ARRAY && tgl_int(call, TGL_ROLE_INDEX) == 0)
        vao->format[array].type = TGL_UNFOLLOWED_TYPE;
}

static void switch_array(struct tgl_vao *vao, unsigned array, bool on)
{
    if (vao && array != NO_ARRAY)
        vao->enabled = (vao->enabled & ~(1U << array)) | (unsigned)on << array;
}

/* 2.1 table 2.5, from GL_V2F on: the floats of texture coordinate, colour, normal and position. */
static const uint8_t interleaved_layouts[][4] = {
    {0, 0, 0, 2}, {0, 0, 0, 3}, {0, 1, 0, 2}, {0, 1, 0, 3}, {0, 3, 0, 3},
    {0, 0, 3, 3}, {0, 4, 3, 3}, {2, 0, 0, 3}, {4, 0, 0, 4}, {2, 1, 0, 3},
    {2, 3, 0, 3}, {2, 0, 3, 3}, {2, 4, 3, 3}, {4, 4, 3, 4}};

void tgl_on_interleaved(struct tgl_context *context, const struct tgl_call *call)
{
    struct tgl_arrays *arrays = &context->arrays;
    GLenum layout = tgl_uint(call, TGL_ROLE_MODE) - GL_V2F;
    int64_t stride = tgl_int(call, TGL_ROLE_STRIDE);
    if (layout >= TGL_COUNT_OF(interleaved_layouts) || stride < 0)
        return;
    const uint8_t *sizes = interleaved_layouts[layout];
    const unsigned parts[4] = {texcoord_array(arrays->client.active_unit), NO_ARRAY, TGL_NORMAL,
                               TGL_POSITION};
    if (stride == 0)
        stride = (int64_t)sizeof(float) * (sizes[0] + sizes[1] + sizes[2] + sizes[3]);
    uintptr_t address = (uintptr_t)tgl_pointer(call, TGL_ROLE_POINTER);
    for (unsigned part = 0; part < 4; address += sizes[part++] * sizeof(float)) {
        unsigned array = parts[part];
        switch_array(arrays->vao, array, sizes[part]);
        if (array == NO_ARRAY || !sizes[part])
            continue;
        arrays->vao->format[array] = (struct tgl_format){GL_FLOAT, sizes[part], TGL_UNSCALED};
        tgl_source_set(&arrays->vao->source[array], arrays->buffers.bound[0], (const void *)address,
                       (size_t)stride);
    }
}

void tgl_on_client_active_texture(struct tgl_context *context, const struct tgl_call *call)
{
    unsigned unit = tgl_uint(call, TGL_ROLE_UNIT) - GL_TEXTURE0;
    if (unit >= context->limits.coord_units)
        return;
    context->arrays.client.active_unit = unit;
    context->arrays.unit_chosen_at = ++context->serial;
}

void tgl_switch_client_cap(struct tgl_context *context, GLenum cap, bool on)
{
    switch_array(context->arrays.vao, array_of_cap(cap, context->arrays.client.active_unit), on);
}

void tgl_on_enable_array(struct tgl_context *context, const struct tgl_call *call)
{
    struct tgl_vao *vao = tgl_vao_addressed(context, call);
    GLenum cap = tgl_uint(call, TGL_ROLE_CAP);
    GLuint index = tgl_uint(call, TGL_ROLE_INDEX);
    bool on = tgl_info(call)->operand;
    if (!tgl_has(call, TGL_ROLE_CAP))
        switch_array(vao, index == 0 ? TGL_GENERIC : NO_ARRAY, on);
    else if (tgl_has(call, TGL_ROLE_INDEX))
        switch_array(vao, cap == GL_TEXTURE_COORD_ARRAY ? texcoord_array(index) : NO_ARRAY, on);
    else if (cap == GL_PRIMITIVE_RESTART_NV && tgl_supports(context, TGL_WITH_RESTART_NV))
        context->arrays.client.restarts = on;
    else if (!tgl_has(call, TGL_ROLE_VAO))
        tgl_switch_client_cap(context, cap, on);
    else if (cap >= GL_TEXTURE0 && cap <= GL_TEXTURE31)
        switch_array(vao, texcoord_array(cap - GL_TEXTURE0), on);
    else
        switch_array(vao, array_of_cap(cap, context->arrays.client.active_unit), on);
}

void tgl_on_restart_index(struct tgl_context *context, const struct tgl_call *call)
{
    context->arrays.client.restart_index = tgl_uint(call, TGL_ROLE_INDEX);
}

void tgl_on_element_buffer(struct tgl_context *context, const struct tgl_call *call)
{
    struct tgl_vao *vao = tgl_vao_addressed(context, call);
    struct tgl_buffer *buffer;
    if (vao && tgl_buffer_find(context, call, tgl_uint(call, TGL_ROLE_BUFFER), &buffer))
        tgl_buffer_assign(&vao->elements, buffer);
}
