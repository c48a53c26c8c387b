/* The calls that describe and enable vertex arrays (2.1 section 2.8, 4.6 section 10.3). */
#include "shadow/context.h"

#define NO_ARRAY (TGL_GENERIC + 1)

static bool is_legal(unsigned array, struct tgl_format format)
{
    bool packed = tgl_type_is_packed(format.type);
    if (tgl_type_size(format.type) == 0)
        return false;
    if (array == TGL_GENERIC)
        return format.size == GL_BGRA ? packed || format.type == GL_UNSIGNED_BYTE
                                      : format.size - 1 < 4 && (!packed || format.size >= 3);
    if (format.type == GL_UNSIGNED_BYTE || format.type == GL_UNSIGNED_SHORT ||
        format.type == GL_UNSIGNED_INT || format.type == GL_FIXED ||
        format.type == GL_UNSIGNED_INT_10F_11F_11F_REV)
        return false;
    if (array == TGL_NORMAL)
        return true;
    unsigned least = array == TGL_POSITION ? 2 : 1;
    return format.type != GL_BYTE && format.size <= 4 && format.size >= (packed ? 4 : least);
}

static struct tgl_format read_format(struct tgl_context *context, const struct tgl_call *call,
                                     bool is_normal)
{
    struct tgl_format format = {tgl_uint(call, TGL_ROLE_TYPE),
                                is_normal ? 3 : tgl_uint(call, TGL_ROLE_SIZE), TGL_UNSCALED};
    if (is_normal || tgl_int(call, TGL_ROLE_NORMALIZED)) {
        format.scaling = tgl_normalized(context);
        tgl_share_note_normal_type(context->share, format.type);
    }
    return format;
}

static void set_source(struct tgl_source *source, struct tgl_buffer *buffer, const void *pointer,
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

void tgl_on_pointer(struct tgl_context *context, const struct tgl_call *call)
{
    struct tgl_vao *vao = tgl_vao_addressed(context, call);
    unsigned array = tgl_info(call)->operand;
    if (array == TGL_TEXCOORD)
        array = texcoord_array(tgl_has(call, TGL_ROLE_UNIT)
                                   ? tgl_uint(call, TGL_ROLE_UNIT) - GL_TEXTURE0
                                   : context->arrays.client.active_unit);
    struct tgl_format format = read_format(context, call, array == TGL_NORMAL);
    int64_t stride = tgl_int(call, TGL_ROLE_STRIDE);
    /* Every generic array sets its binding point, which attribute 0 may be using. */
    GLuint index = tgl_uint(call, TGL_ROLE_INDEX);
    if (!vao || array == NO_ARRAY || index >= TGL_GENERIC_BINDINGS || stride < 0 ||
        !is_legal(array, format))
        return;

    bool direct = tgl_has(call, TGL_ROLE_BUFFER);
    set_source(&vao->source[array + index],
               direct ? tgl_buffer_addressed(context, call) : context->arrays.buffers.bound[0],
               direct ? (const void *)(intptr_t)tgl_int(call, TGL_ROLE_OFFSET)
                      : tgl_pointer(call, TGL_ROLE_POINTER),
               stride ? (size_t)stride : tgl_format_size(format));
    if (index == 0)
        vao->format[array] = format;
    if (array == TGL_GENERIC && index == 0)
        vao->generic_offset = vao->generic_binding = 0;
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
        set_source(&arrays->vao->source[array], arrays->buffers.bound[0], (const void *)address,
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

static unsigned array_of_cap(GLenum cap, unsigned unit)
{
    if (cap == GL_TEXTURE_COORD_ARRAY)
        return texcoord_array(unit);
    if (cap == GL_VERTEX_ARRAY)
        return TGL_POSITION;
    return cap == GL_NORMAL_ARRAY ? TGL_NORMAL : NO_ARRAY;
}

void tgl_switch_client_cap(struct tgl_context *context, GLenum cap, bool on)
{
    struct tgl_client_state *client = &context->arrays.client;
    if (cap == GL_PRIMITIVE_RESTART || cap == GL_PRIMITIVE_RESTART_NV)
        client->restarts = on;
    else if (cap == GL_PRIMITIVE_RESTART_FIXED_INDEX)
        client->restarts_fixed = on;
    else
        switch_array(context->arrays.vao, array_of_cap(cap, client->active_unit), on);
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

void tgl_on_attrib_format(struct tgl_context *context, const struct tgl_call *call)
{
    struct tgl_vao *vao = tgl_vao_addressed(context, call);
    struct tgl_format format = read_format(context, call, false);
    if (!vao || tgl_int(call, TGL_ROLE_INDEX) != 0 || !is_legal(TGL_GENERIC, format))
        return;
    vao->format[TGL_GENERIC] = format;
    vao->generic_offset = tgl_uint(call, TGL_ROLE_OFFSET);
}

/* The generic binding point `step` places after the one that the call names, or NULL. */
static struct tgl_source *binding_point(struct tgl_context *context, const struct tgl_call *call,
                                        int64_t step)
{
    struct tgl_vao *vao = tgl_vao_addressed(context, call);
    int64_t binding = tgl_int(call, TGL_ROLE_BINDING) + step;
    return vao && binding < TGL_GENERIC_BINDINGS ? &vao->source[TGL_GENERIC + binding] : NULL;
}

void tgl_on_attrib_binding(struct tgl_context *context, const struct tgl_call *call)
{
    if (binding_point(context, call, 0) && tgl_int(call, TGL_ROLE_INDEX) == 0)
        tgl_vao_addressed(context, call)->generic_binding = tgl_uint(call, TGL_ROLE_BINDING);
}

static void bind_source(struct tgl_context *context, struct tgl_source *source, GLuint name,
                        int64_t offset, int64_t stride)
{
    if (source && offset >= 0 && stride >= 0)
        set_source(source, tgl_buffer_named(context, name),
                   name ? (const void *)(intptr_t)offset : NULL, (size_t)stride);
}

void tgl_on_vertex_buffer(struct tgl_context *context, const struct tgl_call *call)
{
    bind_source(context, binding_point(context, call, 0), tgl_uint(call, TGL_ROLE_BUFFER),
                tgl_int(call, TGL_ROLE_OFFSET), tgl_int(call, TGL_ROLE_STRIDE));
}

void tgl_on_vertex_buffers(struct tgl_context *context, const struct tgl_call *call)
{
    const GLuint *names = tgl_pointer(call, TGL_ROLE_NAMES);
    const GLintptr *offsets = tgl_pointer(call, TGL_ROLE_OFFSET);
    const GLsizei *strides = tgl_pointer(call, TGL_ROLE_STRIDE);
    int64_t count = tgl_int(call, TGL_ROLE_COUNT);
    if (count <= 0 || !binding_point(context, call, count - 1))
        return;
    for (int64_t i = 0; i < count; i++) {
        if (names)
            bind_source(context, binding_point(context, call, i), names[i], offsets[i], strides[i]);
        else
            bind_source(context, binding_point(context, call, i), 0, 0, 0);
    }
}

void tgl_on_divisor(struct tgl_context *context, const struct tgl_call *call)
{
    struct tgl_source *source = binding_point(context, call, 0);
    if (source)
        source->divisor = tgl_uint(call, TGL_ROLE_COUNT);
}

void tgl_on_element_buffer(struct tgl_context *context, const struct tgl_call *call)
{
    struct tgl_vao *vao = tgl_vao_addressed(context, call);
    if (vao)
        tgl_buffer_assign(&vao->elements, tgl_buffer_addressed(context, call));
}
