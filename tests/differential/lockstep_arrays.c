/* Vertex arrays, their objects and buffers. */
#include "tests/differential/lockstep.h"

#include <string.h>

POOL(targets, GL_ARRAY_BUFFER, GL_ARRAY_BUFFER, GL_ARRAY_BUFFER, GL_ELEMENT_ARRAY_BUFFER,
     GL_COPY_READ_BUFFER, GL_TEXTURE_2D);
POOL(indexed_targets, GL_UNIFORM_BUFFER, GL_ARRAY_BUFFER, GL_ELEMENT_ARRAY_BUFFER);
/* Mesa makes the buffer even where it refuses to bind it, so no other call names this one. */
POOL(lone_name, 1000);
POOL(sizes, 16, 16, 32, 8, 4, 0, -4);
POOL(offsets, 0, 0, 0, 8, 16, -4);
POOL(usages, GL_STATIC_DRAW, GL_DYNAMIC_DRAW, GL_STREAM_COPY, GL_STREAM_COPY + 1, 0);
POOL(storage_flags, 0, GL_DYNAMIC_STORAGE_BIT, GL_MAP_WRITE_BIT, GL_MAP_PERSISTENT_BIT,
     GL_MAP_COHERENT_BIT | GL_MAP_WRITE_BIT, 1 << 20);
POOL(accesses, GL_MAP_WRITE_BIT, GL_MAP_READ_BIT, 0);
POOL(components, 1, 2, 3, 3, 4, 4, 5, GL_BGRA);
POOL(types, GL_FLOAT, GL_FLOAT, GL_BYTE, GL_UNSIGNED_BYTE, GL_SHORT, GL_INT, GL_DOUBLE, GL_FIXED,
     GL_HALF_FLOAT, GL_INT_2_10_10_10_REV, GL_UNSIGNED_INT_10F_11F_11F_REV, GL_RGBA);
/* Mesa refuses packed normals, which the specification allows. */
POOL(normal_types, GL_FLOAT, GL_BYTE, GL_UNSIGNED_BYTE, GL_INT, GL_DOUBLE, GL_FIXED, GL_HALF_FLOAT);
POOL(strides, 0, 0, 12, 32);
POOL(flags, 0, 1);
POOL(indices, 0, 0, 0, 1, 1000);
POOL(caps, GL_VERTEX_ARRAY, GL_NORMAL_ARRAY, GL_TEXTURE_COORD_ARRAY, GL_PRIMITIVE_RESTART_NV,
     GL_PRIMITIVE_RESTART, GL_PRIMITIVE_RESTART_FIXED_INDEX);
POOL(restart_caps, GL_PRIMITIVE_RESTART_NV, GL_PRIMITIVE_RESTART, GL_PRIMITIVE_RESTART_FIXED_INDEX);
POOL(layouts, GL_V2F, GL_T2F_N3F_V3F, GL_N3F_V3F, GL_FLOAT);

static const struct recipe recipes[] = {
    RECIPE(1, GenBuffers, &name_counts, &few_names),
    RECIPE(1, CreateBuffers, &name_counts, &few_names),
    RECIPE(2, DeleteBuffers, &name_counts, &few_names),
    RECIPE(10, BindBuffer, &targets, &names),
    RECIPE(2, BindBufferBase, &indexed_targets, &flags, &lone_name),
    RECIPE(2, BindBufferRange, &indexed_targets, &flags, &lone_name, NULL, &sizes),
    RECIPE(8, BufferData, &targets, &sizes, &some_data, &usages),
    RECIPE(3, BufferStorage, &targets, &sizes, &some_data, &storage_flags),
    RECIPE(3, NamedBufferData, &names, &sizes, &some_data, &usages),
    RECIPE(2, NamedBufferDataEXT, &names, &sizes, &some_data, &usages),
    RECIPE(8, BufferSubData, &targets, &offsets, &sizes, &some_data),
    RECIPE(3, NamedBufferSubData, &names, &offsets, &sizes, &some_data),
    RECIPE(4, CopyBufferSubData, &targets, &targets, &offsets, &offsets, &sizes),
    RECIPE(3, CopyNamedBufferSubData, &names, &names, &offsets, &offsets, &sizes),
    RECIPE(3, MapBufferRange, &targets, &offsets, &sizes, &accesses),
    RECIPE(5, UnmapBuffer, &targets),
    RECIPE(2, GenVertexArrays, &name_counts, &few_names),
    RECIPE(1, CreateVertexArrays, &name_counts, &few_names),
    RECIPE(1, DeleteVertexArrays, &name_counts, &few_names),
    RECIPE(3, BindVertexArray, &names),
    RECIPE(3, ClientActiveTexture, &units),
    RECIPE(6, VertexPointer, &components, &types, &strides, &offsets),
    RECIPE(6, NormalPointer, &normal_types, &strides, &offsets),
    RECIPE(6, TexCoordPointer, &components, &types, &strides, &offsets),
    RECIPE(6, VertexAttribPointer, &indices, &components, &types, &flags, &strides, &offsets),
    RECIPE(3, VertexArrayVertexOffsetEXT, &names, &names, &components, &types, &strides, &offsets),
    RECIPE(2, InterleavedArrays, &layouts, &strides, &offsets),
    RECIPE(3, VertexAttribFormat, &indices, &components, &types, &flags, &flags),
    RECIPE(3, VertexArrayAttribFormat, &names, &indices, &components, &types, &flags, &flags),
    RECIPE(2, VertexAttribBinding, &indices, &flags),
    RECIPE(2, VertexAttribDivisor, &indices, &flags),
    RECIPE(3, BindVertexBuffer, &indices, &names, &offsets, &strides),
    RECIPE(2, VertexArrayElementBuffer, &names, &names),
    RECIPE(4, EnableClientState, &caps),
    RECIPE(4, DisableClientState, &caps),
    RECIPE(2, Enable, &restart_caps),
    RECIPE(2, Disable, &restart_caps),
    RECIPE(2, EnableVertexArrayAttrib, &names, &indices),
    RECIPE(2, DisableVertexArrayAttribEXT, &names, &indices),
};

static void compare_buffer(const char *what, const struct tgl_buffer *buffer, GLint name)
{
    const struct tgl_buffer *named = tgl_map_find(&shadow->share->buffers, (GLuint)name);
    /* An object that is not bound keeps a deleted buffer, whose name may be in use again. */
    if (!buffer || !buffer->deleted)
        agree(what, (double)(uintptr_t)buffer, (double)(uintptr_t)named);
}

static void compare_contents(GLuint name)
{
    const struct tgl_buffer *buffer = tgl_map_find(&shadow->share->buffers, name);
    unsigned char bytes[32];
    GLint size = 0;
    if (!glIsBuffer(name)) {
        agree("data of no buffer", buffer && buffer->store, false);
        return;
    }
    glGetNamedBufferParameteriv(name, GL_BUFFER_SIZE, &size);
    agree("buffer size", buffer ? (double)buffer->size : 0, size);
    if (size == 0 || !buffer || !buffer->store || buffer->mapping.pointer)
        return;
    glGetNamedBufferSubData(name, 0, size, bytes);
    agree("buffer data", memcmp(bytes, buffer->store->bytes, (size_t)size) != 0, false);
}

/* The names are of the enable, the size or 0, the type and the buffer. */
static void compare_array(unsigned array, const GLenum names_of[4])
{
    const struct tgl_vao *vao = shadow->arrays.vao;
    agree("enabled", vao->enabled >> array & 1, glIsEnabled(names_of[0]));
    if (names_of[1])
        agree("size", vao->format[array].size, driver_integer(names_of[1]));
    agree("type", vao->format[array].type, driver_integer(names_of[2]));
    compare_buffer("array's buffer", vao->source[array].buffer, driver_integer(names_of[3]));
}

static GLint generic_integer(GLenum name)
{
    GLint value = 0;
    glGetVertexAttribiv(0, name, &value);
    return value;
}

static void compare_desktop(void)
{
    const struct tgl_arrays *arrays = &shadow->arrays;
    const struct tgl_vao *vao = arrays->vao;
    const struct tgl_source *source = &vao->source[TGL_GENERIC + vao->generic_binding];
    agree("generic enabled", vao->enabled >> TGL_GENERIC,
          generic_integer(GL_VERTEX_ATTRIB_ARRAY_ENABLED));
    agree("generic size", vao->format[TGL_GENERIC].size,
          generic_integer(GL_VERTEX_ATTRIB_ARRAY_SIZE));
    agree("generic type", vao->format[TGL_GENERIC].type,
          generic_integer(GL_VERTEX_ATTRIB_ARRAY_TYPE));
    agree("binding point", vao->generic_binding, generic_integer(GL_VERTEX_ATTRIB_BINDING));
    agree("divisor", source->divisor, generic_integer(GL_VERTEX_ATTRIB_ARRAY_DIVISOR));
    compare_buffer("generic buffer", source->buffer,
                   generic_integer(GL_VERTEX_ATTRIB_ARRAY_BUFFER_BINDING));
    agree("restart", arrays->client.restarts, glIsEnabled(GL_PRIMITIVE_RESTART));
    agree("fixed restart", arrays->client.restarts_fixed,
          glIsEnabled(GL_PRIMITIVE_RESTART_FIXED_INDEX));
    for (GLuint name = 1; name <= 6; name++)
        compare_contents(name);
}

static void compare(void)
{
    const struct tgl_arrays *arrays = &shadow->arrays;
    agree("vertex array object", arrays->client.vao_name, driver_integer(GL_VERTEX_ARRAY_BINDING));
    agree("client unit", GL_TEXTURE0 + arrays->client.active_unit,
          driver_integer(GL_CLIENT_ACTIVE_TEXTURE));
    compare_buffer("array buffer", arrays->buffers.bound[0],
                   driver_integer(GL_ARRAY_BUFFER_BINDING));
    compare_buffer("element buffer", arrays->vao->elements,
                   driver_integer(GL_ELEMENT_ARRAY_BUFFER_BINDING));
    compare_array(TGL_POSITION, (GLenum[]){GL_VERTEX_ARRAY, GL_VERTEX_ARRAY_SIZE,
                                           GL_VERTEX_ARRAY_TYPE, GL_VERTEX_ARRAY_BUFFER_BINDING});
    compare_array(TGL_NORMAL, (GLenum[]){GL_NORMAL_ARRAY, 0, GL_NORMAL_ARRAY_TYPE,
                                         GL_NORMAL_ARRAY_BUFFER_BINDING});
    compare_array(TGL_TEXCOORD + arrays->client.active_unit,
                  (GLenum[]){GL_TEXTURE_COORD_ARRAY, GL_TEXTURE_COORD_ARRAY_SIZE,
                             GL_TEXTURE_COORD_ARRAY_TYPE, GL_TEXTURE_COORD_ARRAY_BUFFER_BINDING});
    if (!tgl_is_es1(shadow))
        compare_desktop();
}

const struct subject array_subject = {"arrays", recipes, COUNT_OF(recipes), NULL, compare};
