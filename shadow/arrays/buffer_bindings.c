/* The life of buffer objects, and where they are bound (4.6 section 6.1). */
#include "shadow/context.h"

#include <stdlib.h>

/* GL_ELEMENT_ARRAY_BUFFER belongs to the vertex array object. */
static const GLenum targets[TGL_BUFFER_TARGETS] = {GL_ARRAY_BUFFER,
                                                   GL_PIXEL_PACK_BUFFER,
                                                   GL_QUERY_BUFFER,
                                                   GL_SHADER_STORAGE_BUFFER,
                                                   GL_ATOMIC_COUNTER_BUFFER,
                                                   GL_TRANSFORM_FEEDBACK_BUFFER,
                                                   GL_UNIFORM_BUFFER,
                                                   GL_COPY_READ_BUFFER,
                                                   [TGL_UNPACK_BINDING] = GL_PIXEL_UNPACK_BUFFER,
                                                   GL_COPY_WRITE_BUFFER,
                                                   GL_TEXTURE_BUFFER,
                                                   GL_DRAW_INDIRECT_BUFFER,
                                                   GL_DISPATCH_INDIRECT_BUFFER,
                                                   GL_PARAMETER_BUFFER,
                                                   GL_EXTERNAL_VIRTUAL_MEMORY_BUFFER_AMD};

enum {
    FIRST_WRITABLE = 1, /* targets that the GPU writes through */
    FIRST_INDEXED = 3,  /* targets whose indexed points it writes through */
    FEEDBACK = 5,
    UNIFORM = 6 /* the last with indexed points, which it only reads */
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

void tgl_buffer_add_writer(struct tgl_buffer *buffer)
{
    if (buffer) {
        atomic_fetch_add(&buffer->writers, 1);
        tgl_buffer_forget(buffer, TGL_SKIP_GPU_WRITTEN_BUFFER);
    }
}

void tgl_buffer_assign_writable(struct tgl_buffer **slot, struct tgl_buffer *buffer)
{
    if (*slot)
        atomic_fetch_sub(&(*slot)->writers, 1);
    tgl_buffer_add_writer(buffer);
    tgl_buffer_assign(slot, buffer);
}

static void assign_target(struct tgl_buffer_bindings *bindings, unsigned target,
                          struct tgl_buffer *buffer)
{
    bool writable = target >= FIRST_WRITABLE && target < FIRST_INDEXED;
    (writable ? tgl_buffer_assign_writable : tgl_buffer_assign)(&bindings->bound[target], buffer);
}

static void unbind_points(struct tgl_buffer **points, const struct tgl_buffer *buffer)
{
    for (unsigned point = 0; point < TGL_INDEXED_POINTS; point++) {
        if (!buffer || points[point] == buffer)
            tgl_buffer_assign_writable(&points[point], NULL);
    }
}

/* Unbinds one buffer, or all of them if `buffer` is NULL. */
static void unbind(struct tgl_buffer_bindings *bindings, const struct tgl_buffer *buffer)
{
    for (unsigned target = 0; target < TGL_BUFFER_TARGETS; target++) {
        if (!buffer || bindings->bound[target] == buffer)
            assign_target(bindings, target, NULL);
    }
    for (unsigned target = FIRST_INDEXED; target < FEEDBACK; target++)
        unbind_points(bindings->writable[target - FIRST_INDEXED], buffer);
}

void tgl_buffer_bindings_clear(struct tgl_buffer_bindings *bindings)
{
    unbind(bindings, NULL);
}

static unsigned target_index(const struct tgl_context *context, GLenum target)
{
    unsigned index = 0;
    while (index < TGL_BUFFER_TARGETS && targets[index] != target)
        index++;
    return index > 0 && tgl_is_es1(context) ? TGL_BUFFER_TARGETS : index;
}

static struct tgl_buffer *reserve(struct tgl_context *context, GLuint name)
{
    struct tgl_buffer *buffer =
        tgl_needed(context, tgl_map_obtain(&context->share->buffers, name, sizeof *buffer));
    if (buffer && !buffer->version) {
        atomic_init(&buffer->references, 1);
        tgl_buffer_forget(buffer, TGL_SKIP_UNKNOWN_BUFFER);
    }
    return buffer;
}

void tgl_on_create_buffers(struct tgl_context *context, const struct tgl_call *call)
{
    const GLuint *names = tgl_pointer(call, TGL_ROLE_NAMES);
    for (int64_t i = 0; names && i < tgl_int(call, TGL_ROLE_COUNT); i++) {
        struct tgl_buffer *buffer = names[i] ? reserve(context, names[i]) : NULL;
        if (buffer && tgl_info(call)->operand)
            buffer->exists = true;
    }
}

bool tgl_buffer_find(struct tgl_context *context, const struct tgl_call *call, GLuint name,
                     struct tgl_buffer **buffer)
{
    *buffer = name ? tgl_map_find(&context->share->buffers, name) : NULL;
    if (name == 0 || (*buffer && (*buffer)->exists))
        return true;
    bool refused = tgl_info(call)->flags & TGL_FLAG_STRICT ||
                   (!*buffer && context->limits.profile == TGL_CORE);
    *buffer =
        refused && !atomic_load(&context->share->has_unseen_work) ? NULL : reserve(context, name);
    if (*buffer)
        (*buffer)->exists = true;
    return *buffer != NULL;
}

struct tgl_buffer *tgl_buffer_bound(struct tgl_context *context, GLenum target)
{
    if (target == GL_ELEMENT_ARRAY_BUFFER)
        return context->arrays.vao->elements;
    unsigned index = target_index(context, target);
    return index < TGL_BUFFER_TARGETS ? context->arrays.buffers.bound[index] : NULL;
}

struct tgl_buffer *tgl_buffer_addressed(struct tgl_context *context, const struct tgl_call *call)
{
    struct tgl_buffer *buffer;
    if (!tgl_has(call, TGL_ROLE_BUFFER))
        return tgl_buffer_bound(context, tgl_uint(call, TGL_ROLE_TARGET));
    tgl_buffer_find(context, call, tgl_uint(call, TGL_ROLE_BUFFER), &buffer);
    return buffer;
}

bool tgl_is_bindable_range(const struct tgl_call *call, GLenum target)
{
    int64_t offset = tgl_int(call, TGL_ROLE_OFFSET), size = tgl_int(call, TGL_ROLE_SIZE);
    if (!tgl_has(call, TGL_ROLE_SIZE) || tgl_uint(call, TGL_ROLE_BUFFER) == 0)
        return true;
    return offset >= 0 && size > 0 && offset % 4 == 0 &&
           (target != GL_TRANSFORM_FEEDBACK_BUFFER || size % 4 == 0);
}

void tgl_buffer_bind_point(struct tgl_buffer **points, GLuint index, struct tgl_buffer *buffer)
{
    /* With no slot to remember it in, it counts as writable for good. */
    if (index < TGL_INDEXED_POINTS)
        tgl_buffer_assign_writable(&points[index], buffer);
    else
        tgl_buffer_add_writer(buffer);
}

static bool takes_indexed(struct tgl_context *context, unsigned target)
{
    return target >= FIRST_INDEXED && target <= UNIFORM &&
           (target != FEEDBACK || !tgl_bound_feedback(&context->arrays.feedbacks)->active);
}

static void bind_indexed(struct tgl_arrays *arrays, unsigned target, GLuint index,
                         struct tgl_buffer *buffer)
{
    if (target == FEEDBACK)
        tgl_buffer_bind_point(tgl_bound_feedback(&arrays->feedbacks)->buffers, index, buffer);
    else if (target != UNIFORM)
        tgl_buffer_bind_point(arrays->buffers.writable[target - FIRST_INDEXED], index, buffer);
}

void tgl_on_bind_buffer(struct tgl_context *context, const struct tgl_call *call)
{
    GLenum given = tgl_uint(call, TGL_ROLE_TARGET);
    unsigned target = target_index(context, given);
    bool indexed = tgl_has(call, TGL_ROLE_INDEX);
    bool legal = indexed ? takes_indexed(context, target) && tgl_is_bindable_range(call, given)
                         : target < TGL_BUFFER_TARGETS || given == GL_ELEMENT_ARRAY_BUFFER;
    struct tgl_buffer *buffer;
    if (!legal || !tgl_buffer_find(context, call, tgl_uint(call, TGL_ROLE_BUFFER), &buffer))
        return;
    if (indexed)
        bind_indexed(&context->arrays, target, tgl_uint(call, TGL_ROLE_INDEX), buffer);
    if (given == GL_ELEMENT_ARRAY_BUFFER)
        tgl_buffer_assign(&context->arrays.vao->elements, buffer);
    else
        assign_target(&context->arrays.buffers, target, buffer);
}

void tgl_on_bind_buffers(struct tgl_context *context, const struct tgl_call *call)
{
    const GLuint *names = tgl_pointer(call, TGL_ROLE_NAMES);
    unsigned target = target_index(context, tgl_uint(call, TGL_ROLE_TARGET));
    int64_t count = tgl_int(call, TGL_ROLE_COUNT);
    if (count > UINT8_MAX || !takes_indexed(context, target))
        return;
    for (GLuint i = 0; i < count; i++) {
        struct tgl_buffer *buffer;
        if (tgl_buffer_find(context, call, names ? names[i] : 0, &buffer))
            bind_indexed(&context->arrays, target, tgl_uint(call, TGL_ROLE_INDEX) + i, buffer);
    }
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
        unbind_points(tgl_bound_feedback(&context->arrays.feedbacks)->buffers, buffer);
        tgl_vao_detach(context->arrays.vao, buffer);
        tgl_buffer_release(buffer);
    }
}
