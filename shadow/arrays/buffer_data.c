/* Keeps the copy of a buffer's data in step with the driver's (4.6 sections 6.2, 6.3 and 6.6). */
#include "shadow/context.h"

#include <string.h>

/* Sparse and per-GPU storage, which does not hold all that is written to it. */
#define EXTENDED_STORAGE_FLAGS (GL_SPARSE_STORAGE_BIT_ARB | GL_PER_GPU_STORAGE_BIT_NV)

void tgl_buffer_forget(struct tgl_buffer *buffer, enum tgl_skip why)
{
    tgl_store_release(buffer->store);
    buffer->store = NULL;
    buffer->why_unknown = why;
    buffer->version = tgl_new_version();
}

bool tgl_buffer_view(const struct tgl_buffer *buffer, uint64_t offset, struct tgl_buffer_view *view,
                     enum tgl_skip *why)
{
    const struct tgl_mapping *mapping = &buffer->mapping;
    uint64_t start = 0;
    if (!buffer->store) {
        *why = buffer->why_unknown;
        return false;
    }
    *view = (struct tgl_buffer_view){buffer->store->bytes, buffer->size, buffer->version};
    if (mapping->pointer) {
        if (!(mapping->access & GL_MAP_PERSISTENT_BIT) || offset < mapping->offset) {
            *why = TGL_SKIP_MAPPED_BUFFER;
            return false;
        }
        *view = (struct tgl_buffer_view){mapping->pointer, mapping->size, 0};
        start = mapping->offset;
    }
    uint64_t skipped = offset - start < view->size ? offset - start : view->size;
    view->data += skipped;
    view->size -= skipped;
    return true;
}

static bool fits(int64_t offset, int64_t size, uint64_t whole)
{
    return offset >= 0 && size >= 0 && (uint64_t)offset + (uint64_t)size <= whole;
}

static void renew_store(struct tgl_context *context, struct tgl_buffer *buffer)
{
    tgl_buffer_forget(buffer, TGL_SKIP_GPU_WRITTEN_BUFFER);
    if (atomic_load(&buffer->writers))
        return;
    /* Nothing would ever draw with the copy. */
    if (!tgl_has_fixed_function(context) && !atomic_load(&context->share->was_shared)) {
        buffer->why_unknown = TGL_SKIP_UNKNOWN_BUFFER;
        return;
    }
    buffer->store = tgl_store_create(buffer->size, &buffer->why_unknown);
    if (!buffer->store && buffer->why_unknown == TGL_SKIP_OUT_OF_MEMORY)
        tgl_count_skip(context, TGL_SKIP_OUT_OF_MEMORY);
}

static void write_range(struct tgl_context *context, struct tgl_buffer *buffer, uint64_t offset,
                        uint64_t size, const void *data)
{
    /* Writing all of it makes known again what the GPU had written. */
    if (!buffer->store && size == buffer->size &&
        buffer->why_unknown == TGL_SKIP_GPU_WRITTEN_BUFFER)
        renew_store(context, buffer);
    if (!buffer->store)
        return;
    memmove(buffer->store->bytes + offset, data, (size_t)size);
    buffer->version = tgl_new_version();
}

static bool is_locked_by_mapping(const struct tgl_buffer *buffer)
{
    return buffer->mapping.pointer && !(buffer->mapping.access & GL_MAP_PERSISTENT_BIT);
}

static bool is_usage(const struct tgl_context *context, GLenum usage)
{
    if (tgl_is_es1(context))
        return usage == GL_STATIC_DRAW || usage == GL_DYNAMIC_DRAW;
    return usage >= GL_STREAM_DRAW && usage <= GL_DYNAMIC_COPY && (usage - GL_STREAM_DRAW) % 4 != 3;
}

static bool are_storage_flags(GLbitfield flags)
{
    const GLbitfield access = GL_MAP_READ_BIT | GL_MAP_WRITE_BIT;
    const GLbitfield known = access | GL_MAP_PERSISTENT_BIT | GL_MAP_COHERENT_BIT |
                             GL_DYNAMIC_STORAGE_BIT | GL_CLIENT_STORAGE_BIT;
    if (flags & GL_MAP_PERSISTENT_BIT ? !(flags & access) : flags & GL_MAP_COHERENT_BIT)
        return false;
    return !(flags & ~(known | EXTENDED_STORAGE_FLAGS));
}

void tgl_on_buffer_data(struct tgl_context *context, const struct tgl_call *call)
{
    struct tgl_buffer *buffer = tgl_buffer_addressed(context, call);
    int64_t size = tgl_int(call, TGL_ROLE_SIZE);
    const void *data = tgl_pointer(call, TGL_ROLE_POINTER);
    bool is_storage = tgl_has(call, TGL_ROLE_MASK);
    GLbitfield flags = tgl_uint(call, TGL_ROLE_MASK);
    GLenum target = tgl_uint(call, TGL_ROLE_TARGET);
    if (!buffer || buffer->immutable ||
        !(is_storage ? size > 0 && are_storage_flags(flags)
                     : size >= 0 && is_usage(context, tgl_uint(call, TGL_ROLE_MODE))))
        return;
    if (flags & EXTENDED_STORAGE_FLAGS || target == GL_EXTERNAL_VIRTUAL_MEMORY_BUFFER_AMD)
        tgl_buffer_add_writer(buffer);
    bool same_size = buffer->store && buffer->size == (uint64_t)size;
    buffer->size = (uint64_t)size;
    buffer->immutable = is_storage;
    buffer->refuses_updates = is_storage && !(flags & GL_DYNAMIC_STORAGE_BIT);
    buffer->mapping.pointer = NULL;
    /* Streaming a video through a pixel buffer should not cost a copy of every frame. */
    if (target == GL_PIXEL_UNPACK_BUFFER)
        tgl_buffer_forget(buffer, TGL_SKIP_UNKNOWN_BUFFER);
    else if (!same_size)
        renew_store(context, buffer);
    if (data)
        write_range(context, buffer, 0, buffer->size, data);
}

void tgl_on_buffer_update(struct tgl_context *context, const struct tgl_call *call)
{
    struct tgl_buffer *buffer = tgl_buffer_addressed(context, call);
    int64_t offset = tgl_int(call, TGL_ROLE_OFFSET), size = tgl_int(call, TGL_ROLE_SIZE);
    const void *data = tgl_pointer(call, TGL_ROLE_POINTER);
    if (!buffer || !data || buffer->refuses_updates || !fits(offset, size, buffer->size))
        return;
    const struct tgl_mapping *mapping = &buffer->mapping;
    if (!is_locked_by_mapping(buffer))
        write_range(context, buffer, (uint64_t)offset, (uint64_t)size, data);
    /* Drivers differ on an update beside the mapped range. */
    else if ((uint64_t)(offset + size) <= mapping->offset ||
             (uint64_t)offset >= mapping->offset + mapping->size)
        tgl_buffer_forget(buffer, TGL_SKIP_UNKNOWN_BUFFER);
}

void tgl_on_buffer_copy(struct tgl_context *context, const struct tgl_call *call)
{
    GLuint given = tgl_uint(call, TGL_ROLE_SOURCE);
    struct tgl_buffer *source;
    if (tgl_has(call, TGL_ROLE_BUFFER))
        tgl_buffer_find(context, call, given, &source);
    else
        source = tgl_buffer_bound(context, given);
    struct tgl_buffer *buffer = tgl_buffer_addressed(context, call);
    int64_t from = tgl_int(call, TGL_ROLE_FIRST), to = tgl_int(call, TGL_ROLE_OFFSET);
    int64_t size = tgl_int(call, TGL_ROLE_SIZE);
    if (!source || !buffer || !fits(to, size, buffer->size) || is_locked_by_mapping(source) ||
        is_locked_by_mapping(buffer) || (source->size && !fits(from, size, source->size)))
        return;
    if (source == buffer && from < to + size && to < from + size)
        return;
    struct tgl_buffer_view view;
    enum tgl_skip why = TGL_SKIP_MAPPED_BUFFER;
    if (tgl_buffer_view(source, (uint64_t)from, &view, &why) && view.size >= (uint64_t)size)
        write_range(context, buffer, (uint64_t)to, (uint64_t)size, view.data);
    else
        tgl_buffer_forget(buffer, why);
}

/* The operand says that it may go on writing at any time. */
void tgl_on_gpu_write(struct tgl_context *context, const struct tgl_call *call)
{
    struct tgl_buffer *buffer = tgl_buffer_addressed(context, call);
    if (tgl_info(call)->operand)
        tgl_buffer_add_writer(buffer);
    else if (buffer)
        tgl_buffer_forget(buffer, TGL_SKIP_GPU_WRITTEN_BUFFER);
}

/* Shaders can store into a buffer texture. */
void tgl_on_buffer_texture(struct tgl_context *context, const struct tgl_call *call)
{
    if (tgl_supports(context, TGL_WITH_IMAGE_STORES))
        tgl_buffer_add_writer(tgl_buffer_addressed(context, call));
}

void tgl_on_map_buffer(struct tgl_context *context, const struct tgl_call *call)
{
    struct tgl_buffer *buffer = tgl_buffer_addressed(context, call);
    if (!buffer || !context->result.p)
        return;
    int64_t offset = tgl_int(call, TGL_ROLE_OFFSET), size = (int64_t)buffer->size;
    GLbitfield access = tgl_uint(call, TGL_ROLE_MODE) == GL_READ_ONLY ? 0 : GL_MAP_WRITE_BIT;
    if (tgl_has(call, TGL_ROLE_MASK)) {
        size = tgl_int(call, TGL_ROLE_SIZE);
        access = tgl_uint(call, TGL_ROLE_MASK);
    }
    if (fits(offset, size, buffer->size))
        buffer->mapping =
            (struct tgl_mapping){context->result.p, (uint64_t)offset, (uint64_t)size, access};
    else
        tgl_buffer_forget(buffer, TGL_SKIP_UNKNOWN_BUFFER);
}

void tgl_on_flush_buffer(struct tgl_context *context, const struct tgl_call *call)
{
    struct tgl_buffer *buffer = tgl_buffer_addressed(context, call);
    int64_t offset = tgl_int(call, TGL_ROLE_OFFSET), size = tgl_int(call, TGL_ROLE_SIZE);
    if (buffer && buffer->mapping.pointer && buffer->mapping.access & GL_MAP_FLUSH_EXPLICIT_BIT &&
        fits(offset, size, buffer->mapping.size))
        write_range(context, buffer, buffer->mapping.offset + (uint64_t)offset, (uint64_t)size,
                    buffer->mapping.pointer + offset);
}

void tgl_on_unmap_buffer(struct tgl_context *context, const struct tgl_call *call)
{
    struct tgl_buffer *buffer = tgl_buffer_addressed(context, call);
    if (!buffer || !buffer->mapping.pointer)
        return;
    const struct tgl_mapping *mapping = &buffer->mapping;
    if ((mapping->access & (GL_MAP_WRITE_BIT | GL_MAP_FLUSH_EXPLICIT_BIT)) == GL_MAP_WRITE_BIT)
        write_range(context, buffer, mapping->offset, mapping->size, mapping->pointer);
    buffer->mapping.pointer = NULL;
}
