/* Generic attribute 0 with its format and its buffer given apart (4.6 section 10.3.1). */
#include "shadow/context.h"

/* Every driver has this many binding points, and allows this relative offset. */
#define LEAST_BINDINGS 16
#define LEAST_OFFSET 2047

void tgl_on_attrib_format(struct tgl_context *context, const struct tgl_call *call)
{
    struct tgl_vao *vao = tgl_vao_addressed(context, call);
    struct tgl_format format;
    if (!vao || tgl_int(call, TGL_ROLE_INDEX) != 0 ||
        !tgl_read_array_format(context, call, TGL_GENERIC, &format))
        return;
    vao->format[TGL_GENERIC] = format;
    vao->generic_offset = tgl_uint(call, TGL_ROLE_OFFSET);
    if (vao->generic_offset > LEAST_OFFSET)
        vao->format[TGL_GENERIC].type = TGL_UNFOLLOWED_TYPE;
}

/* The generic binding point `step` places after the one that the call names, or NULL. */
static struct tgl_source *binding_point(struct tgl_vao *vao, const struct tgl_call *call,
                                        int64_t step)
{
    int64_t binding = tgl_int(call, TGL_ROLE_BINDING) + step;
    return vao && binding < TGL_GENERIC_BINDINGS ? &vao->source[TGL_GENERIC + binding] : NULL;
}

void tgl_on_attrib_binding(struct tgl_context *context, const struct tgl_call *call)
{
    struct tgl_vao *vao = tgl_vao_addressed(context, call);
    GLuint binding = tgl_uint(call, TGL_ROLE_BINDING);
    if (!vao || tgl_int(call, TGL_ROLE_INDEX) != 0)
        return;
    if (binding < LEAST_BINDINGS)
        vao->generic_binding = binding;
    else
        vao->format[TGL_GENERIC].type = TGL_UNFOLLOWED_TYPE;
}

static void bind_source(struct tgl_context *context, const struct tgl_call *call,
                        struct tgl_source *source, GLuint name, int64_t offset, int64_t stride)
{
    struct tgl_buffer *buffer;
    if (!source || offset < 0 || stride < 0 || !tgl_buffer_find(context, call, name, &buffer))
        return;
    tgl_source_set(source, buffer, name ? (const void *)(intptr_t)offset : NULL, (size_t)stride);
}

void tgl_on_vertex_buffer(struct tgl_context *context, const struct tgl_call *call)
{
    bind_source(context, call, binding_point(tgl_vao_addressed(context, call), call, 0),
                tgl_uint(call, TGL_ROLE_BUFFER), tgl_int(call, TGL_ROLE_OFFSET),
                tgl_int(call, TGL_ROLE_STRIDE));
}

void tgl_on_vertex_buffers(struct tgl_context *context, const struct tgl_call *call)
{
    struct tgl_vao *vao = tgl_vao_addressed(context, call);
    const GLuint *names = tgl_pointer(call, TGL_ROLE_NAMES);
    const GLintptr *offsets = tgl_pointer(call, TGL_ROLE_OFFSET);
    const GLsizei *strides = tgl_pointer(call, TGL_ROLE_STRIDE);
    int64_t count = tgl_int(call, TGL_ROLE_COUNT);
    if (count <= 0 || !binding_point(vao, call, count - 1))
        return;
    for (int64_t i = 0; i < count; i++) {
        struct tgl_source *source = binding_point(vao, call, i);
        if (names)
            bind_source(context, call, source, names[i], offsets[i], strides[i]);
        else
            tgl_source_set(source, NULL, NULL, 0);
    }
}

/* The operand says that the call names an attribute, and binds it to the point of its number. */
void tgl_on_divisor(struct tgl_context *context, const struct tgl_call *call)
{
    struct tgl_vao *vao = tgl_vao_addressed(context, call);
    struct tgl_source *source = binding_point(vao, call, 0);
    if (!source)
        return;
    source->divisor = tgl_uint(call, TGL_ROLE_COUNT);
    if (tgl_info(call)->operand && tgl_int(call, TGL_ROLE_BINDING) == 0)
        vao->generic_binding = 0;
}
