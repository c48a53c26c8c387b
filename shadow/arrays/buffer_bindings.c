/* The life of buffer objects, and where they are bound (2.1 section 2.9). */
#include "shadow/context.h"

#include <stdlib.h>

/* GL_ELEMENT_ARRAY_BUFFER belongs to the vertex array object. */
static const GLenum targets[TGL_BUFFER_TARGETS] = {GL_ARRAY_BUFFER,
                                                   GL_PIXEL_PACK_BUFFER,
                                                   GL_QUERY_BUFFER,
                                                   GL_TRANSFORM_FEEDBACK_BUFFER,
                                                   GL_SHADER_STORAGE_BUFFER,
                                                   GL_ATOMIC_COUNTER_BUFFER,
                                                   GL_COPY_READ_BUFFER,
                                                   GL_COPY_WRITE_BUFFER,
                                                   GL_PIXEL_UNPACK_BUFFER,
                                                   GL_UNIFORM_BUFFER,
                                                   GL_TEXTURE_BUFFER,
                                                   GL_DRAW_INDIRECT_BUFFER,
                                                   GL_DISPATCH_INDIRECT_BUFFER,
                                                   GL_PARAMETER_BUFFER};

enum {
    FIRST_WRITABLE = 1, /* targets that the GPU writes through */
    FIRST_INDEXED = 3,  /* targets whose indexed points it writes through */
    FIRST_READ_ONLY = 6,
    POINTS_PER_TARGET = TGL_WRITABLE_POINTS / (FIRST_READ_ONLY - FIRST_INDEXED)
};

void tgl_buffer_release(void *object)
{
    struct tgl_buffer *buffer = object;
    if (buffer && atomic_fetch_sub(&buffer->references, 1) == 1) {
        tgl_store_release(buffer->store);
        free(buffer);
    }
}

void tgl_buffer_assign(struct tgl_buffer **slot, struct tgl_buffer *buffer)
{
    if (*slot == buffer)
        return;
    if (buffer)
        atomic_fetch_add(&buffer->references, 1);
    tgl_buffer_release(*slot);
    *slot = buffer;
}

static void assign_writable(struct tgl_buffer **slot, struct tgl_buffer *buffer)
{
    if (*slot)
        atomic_fetch_sub(&(*slot)->writers, 1);
    if (buffer) {
        atomic_fetch_add(&buffer->writers, 1);
        tgl_buffer_forget(buffer, TGL_SKIP_GPU_WRITTEN_BUFFER);
    }
    tgl_buffer_assign(slot, buffer);
}

static void assign_target(struct tgl_buffer_bindings *bindings, unsigned target,
                          struct tgl_buffer *buffer)
{
    bool writable = target >= FIRST_WRITABLE && target < FIRST_INDEXED;
    (writable ? assign_writable : tgl_buffer_assign)(&bindings->bound[target], buffer);
}

/* Unbinds one buffer, or all of them if `buffer` is NULL. */
static void unbind(struct tgl_buffer_bindings *bindings, const struct tgl_buffer *buffer)
{
    for (unsigned target = 0; target < TGL_BUFFER_TARGETS; target++) {
        if (!buffer || bindings->bound[target] == buffer)
            assign_target(bindings, target, NULL);
    }
    for (unsigned point = 0; point < TGL_WRITABLE_POINTS; point++) {
        if (!buffer || bindings->writable[point] == buffer)
            assign_writable(&bindings->writable[point], NULL);
    }
}

void tgl_buffer_bindings_clear(struct tgl_buffer_bindings *bindings)
{
    unbind(bindings, NULL);
}

static unsigned target_index(GLenum target)
{
    unsigned index = 0;
    while (index < TGL_BUFFER_TARGETS && targets[index] != target)
        index++;
    return index;
}

struct tgl_buffer *tgl_buffer_named(struct tgl_context *context, GLuint name)
{
    if (name == 0)
        return NULL;
    struct tgl_buffer *buffer =
        tgl_needed(context, tgl_map_obtain(&context->share->buffers, name, sizeof *buffer));
    if (buffer && !buffer->version) {
        atomic_init(&buffer->references, 1);
        tgl_buffer_forget(buffer, TGL_SKIP_UNKNOWN_BUFFER);
    }
    return buffer;
}

struct tgl_buffer *tgl_buffer_bound(struct tgl_context *context, GLenum target)
{
    if (target == GL_ELEMENT_ARRAY_BUFFER)
        return context->arrays.vao->elements;
    unsigned index = target_index(target);
    return index < TGL_BUFFER_TARGETS ? context->arrays.buffers.bound[index] : NULL;
}

struct tgl_buffer *tgl_buffer_addressed(struct tgl_context *context, const struct tgl_call *call)
{
    return tgl_has(call, TGL_ROLE_BUFFER)
               ? tgl_buffer_named(context, tgl_uint(call, TGL_ROLE_BUFFER))
               : tgl_buffer_bound(context, tgl_uint(call, TGL_ROLE_TARGET));
}

static void bind_indexed(struct tgl_context *context, unsigned target, GLuint index,
                         struct tgl_buffer *buffer)
{
    if (target < FIRST_INDEXED || target >= FIRST_READ_ONLY)
        return;
    if (index < POINTS_PER_TARGET) {
        unsigned point = (target - FIRST_INDEXED) * POINTS_PER_TARGET + index;
        assign_writable(&context->arrays.buffers.writable[point], buffer);
    } else if (buffer) {
        /* With no slot to remember it in, it counts as writable for good. */
        atomic_fetch_add(&buffer->writers, 1);
        tgl_buffer_forget(buffer, TGL_SKIP_GPU_WRITTEN_BUFFER);
    }
}

void tgl_on_bind_buffer(struct tgl_context *context, const struct tgl_call *call)
{
    GLenum target = tgl_uint(call, TGL_ROLE_TARGET);
    unsigned index = target_index(target);
    struct tgl_buffer *buffer = tgl_buffer_addressed(context, call);
    if (tgl_has(call, TGL_ROLE_INDEX))
        bind_indexed(context, index, tgl_uint(call, TGL_ROLE_INDEX), buffer);
    if (target == GL_ELEMENT_ARRAY_BUFFER)
        tgl_buffer_assign(&context->arrays.vao->elements, buffer);
    else if (index < TGL_BUFFER_TARGETS)
        assign_target(&context->arrays.buffers, index, buffer);
}

void tgl_on_bind_buffers(struct tgl_context *context, const struct tgl_call *call)
{
    const GLuint *names = tgl_pointer(call, TGL_ROLE_NAMES);
    int64_t count = tgl_int(call, TGL_ROLE_COUNT);
    for (GLuint i = 0; count <= UINT8_MAX && i < count; i++)
        bind_indexed(context, target_index(tgl_uint(call, TGL_ROLE_TARGET)),
                     tgl_uint(call, TGL_ROLE_INDEX) + i,
                     tgl_buffer_named(context, names ? names[i] : 0));
}

void tgl_on_delete_buffers(struct tgl_context *context, const struct tgl_call *call)
{
    const GLuint *names = tgl_pointer(call, TGL_ROLE_NAMES);
    for (int64_t i = 0; names && i < tgl_int(call, TGL_ROLE_COUNT); i++) {
        struct tgl_buffer *buffer = tgl_map_remove(&context->share->buffers, names[i]);
        if (!buffer)
            continue;
        if (buffer->mapping.pointer)
            tgl_buffer_forget(buffer, TGL_SKIP_UNKNOWN_BUFFER);
        buffer->mapping.pointer = NULL;
        buffer->deleted = true;
        unbind(&context->arrays.buffers, buffer);
        tgl_vao_detach(context->arrays.vao, buffer);
        tgl_buffer_release(buffer);
    }
}
