/* Random array draws: every type, size, kind of storage and draw call. */
#include "tests/differential/random_program.h"

#include <stdint.h>
#include <string.h>

#define ELEMENTS 40
#define INDICES 12
#define BYTES 4096
#define RESTART 77

static GLuint buffers[UNITS + 4];
static unsigned buffers_used;
static unsigned char memory[COUNT_OF(buffers)][BYTES];

static size_t put(unsigned char *to, GLenum type, float value, bool normalized)
{
    float scale = normalized ? 1.0F / 3 : 1;
    switch (type) {
    case GL_BYTE:
        return *(GLbyte *)to = (GLbyte)(value * scale * (normalized ? 127.0F : 1)), 1;
    case GL_SHORT:
        return *(GLshort *)to = (GLshort)(value * scale * (normalized ? 32767.0F : 1)), 2;
    case GL_INT:
        return *(GLint *)to = (GLint)(value * scale * (normalized ? 2e9F : 1)), 4;
    case GL_HALF_FLOAT: /* from 0.5 to 2, with the value's sign */
        return *(GLushort *)to = (GLushort)((value < 0 ? 0x8000 : 0) | (0x3800 + below(0x800))), 2;
    case GL_DOUBLE:
        return *(GLdouble *)to = value * scale, 8;
    default:
        return *(GLfloat *)to = value * scale, 4;
    }
}

static void fill_buffer(GLenum target, const unsigned char *data)
{
    unsigned way = below(6);
    glBufferData(target, BYTES, way == 0 ? data : NULL, GL_DYNAMIC_DRAW);
    if (way == 1) {
        glBufferSubData(target, 100, BYTES - 100, data + 100);
        glNamedBufferSubData(buffers[buffers_used], 0, 100, data);
    } else if (way == 2) {
        memcpy(glMapBuffer(target, GL_WRITE_ONLY), data, BYTES);
        glUnmapBuffer(target);
    } else if (way == 3) {
        glBufferSubData(target, 0, 64, data);
        memcpy(
            glMapBufferRange(target, 64, BYTES - 64, GL_MAP_WRITE_BIT | GL_MAP_FLUSH_EXPLICIT_BIT),
            data + 64, BYTES - 64);
        glFlushMappedBufferRange(target, 0, BYTES - 64);
        glUnmapBuffer(target);
    } else if (way >= 4) {
        GLuint source;
        glCreateBuffers(1, &source);
        glNamedBufferStorage(source, BYTES, data, 0);
        glBindBuffer(GL_COPY_READ_BUFFER, source);
        way == 4 ? glCopyBufferSubData(GL_COPY_READ_BUFFER, target, 0, 0, BYTES)
                 : glCopyNamedBufferSubData(source, buffers[buffers_used], 0, 0, BYTES);
        glDeleteBuffers(1, &source);
    }
}

/* Leaves the next block of memory where it is or moves it to a buffer, and gives the pointer. */
static const unsigned char *place(GLenum target, size_t offset, bool in_buffer)
{
    const unsigned char *data = memory[buffers_used];
    glBindBuffer(target, in_buffer ? buffers[buffers_used] : 0);
    if (in_buffer)
        fill_buffer(target, data);
    buffers_used++;
    return (const unsigned char *)((in_buffer ? 0 : (uintptr_t)data) + offset);
}

struct array {
    GLint size;
    GLenum type;
    GLsizei stride;
    const void *pointer;
};

static struct array make_array(GLint size, GLenum type, bool normalized, bool in_buffer)
{
    size_t offset = (size_t)8 * below(4), padding = one_in(2) ? 0 : 8, stride = 0;
    for (size_t element = 0; element < ELEMENTS; element++) {
        unsigned char *start = memory[buffers_used] + offset + element * stride, *to = start;
        for (GLint c = 0; c < size; c++)
            to += put(to, type, c < 3 ? between(-3, 3) : between(1, 2.5F), normalized);
        stride = (size_t)(to - start) + padding;
    }
    return (struct array){size, type, padding ? (GLsizei)stride : 0,
                          place(GL_ARRAY_BUFFER, offset, in_buffer || one_in(2))};
}

static void set_separate_arrays(bool in_buffers, bool copied)
{
    static const GLenum types[] = {GL_FLOAT, GL_DOUBLE, GL_SHORT, GL_INT, GL_HALF_FLOAT};
    /* Where Mesa copies the arrays it reads no halves. */
    unsigned wide = copied ? 4 : 5;
    struct array a = make_array(2 + (GLint)below(3), types[below(wide)], false, in_buffers);
    if (one_in(4) && !copied) {
        glVertexAttribPointer(0, a.size, a.type, GL_FALSE, a.stride, a.pointer);
        glEnableVertexAttribArray(0);
    } else {
        glVertexPointer(a.size, a.type, a.stride, a.pointer);
        glEnableClientState(GL_VERTEX_ARRAY);
    }
    if (!one_in(4)) {
        GLenum type = types[below(wide)];
        if (type == GL_SHORT)
            type = !allows_coarse_normals ? GL_FLOAT : one_in(2) ? GL_BYTE : GL_SHORT;
        a = make_array(3, type, true, in_buffers);
        glNormalPointer(a.type, a.stride, a.pointer);
        glEnableClientState(GL_NORMAL_ARRAY);
    }
    for (GLuint unit = 0; unit < UNITS; unit++) {
        if (one_in(3))
            continue;
        a = make_array(1 + (GLint)below(4), types[below(wide)], false, in_buffers);
        if (one_in(2)) {
            glMultiTexCoordPointerEXT(GL_TEXTURE0 + unit, a.size, a.type, a.stride, a.pointer);
            glEnableClientStateIndexedEXT(GL_TEXTURE_COORD_ARRAY, unit);
        } else {
            glClientActiveTexture(GL_TEXTURE0 + unit);
            glTexCoordPointer(a.size, a.type, a.stride, a.pointer);
            glEnableClientState(GL_TEXTURE_COORD_ARRAY);
        }
    }
}

static void set_interleaved_arrays(bool in_buffer)
{
    for (size_t i = 0; i < BYTES; i += sizeof(GLfloat))
        put(memory[buffers_used] + i, GL_FLOAT, between(0.2F, 1.2F), false);
    GLenum format = GL_V2F + below(GL_T4F_C4F_N3F_V4F - GL_V2F + 1);
    glInterleavedArrays(format, one_in(2) ? 0 : 64,
                        place(GL_ARRAY_BUFFER, 0, in_buffer || one_in(2)));
}

static void draw_indexed(bool in_buffer)
{
    static const GLenum types[] = {GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT, GL_UNSIGNED_INT};
    unsigned choice = below(3), size = 1U << choice, form = below(list_mode ? 6 : 8);
    bool restarts = one_in(3) && !list_mode;
    for (size_t i = 0; i < INDICES; i++) {
        GLuint index = restarts && one_in(4) ? RESTART : below(ELEMENTS / 2);
        memcpy(memory[buffers_used] + i * size, &index, size);
    }
    const unsigned char *indices = place(GL_ELEMENT_ARRAY_BUFFER, 0, in_buffer || one_in(2));
    const void *parts[] = {indices + (size_t)5 * size, indices};
    const GLsizei counts[] = {INDICES - 5, 4};
    GLint base = (GLint)below(ELEMENTS / 2);
    GLenum type = types[choice];
    if (restarts) {
        glPrimitiveRestartIndex(RESTART);
        glEnable(GL_PRIMITIVE_RESTART);
    }
    if (form == 0)
        glDrawElements(GL_POINTS, INDICES, type, indices);
    else if (form == 1)
        glDrawRangeElements(GL_POINTS, 0, ELEMENTS / 2, INDICES, type, indices);
    else if (form == 2)
        glDrawElementsBaseVertex(GL_POINTS, INDICES, type, indices, base);
    else if (form == 3)
        glDrawRangeElementsBaseVertex(GL_POINTS, 0, ELEMENTS / 2 - 1, INDICES, type, indices, base);
    else if (form == 4)
        glMultiDrawElements(GL_POINTS, counts, type, parts, 2);
    else if (form == 5)
        glMultiDrawElementsBaseVertex(GL_POINTS, counts, type, parts, 2, (GLint[]){base, 1});
    else if (form == 6)
        glDrawElementsInstanced(GL_POINTS, INDICES, type, indices, restarts ? 1 : 2);
    else
        glDrawElementsInstancedBaseVertex(GL_POINTS, INDICES, type, indices, restarts ? 1 : 3,
                                          base);
    if (restarts)
        glDisable(GL_PRIMITIVE_RESTART);
}

static void draw_by_element(void)
{
    glBegin(GL_POINTS);
    for (unsigned count = 1 + below(6); count > 0; count--)
        glArrayElement((GLint)below(ELEMENTS));
    glEnd();
}

static void draw_in_order(void)
{
    GLint first = (GLint)below(6);
    GLsizei count = 1 + (GLsizei)below(ELEMENTS - 6);
    unsigned form = below(list_mode ? 2 : 3);
    if (form == 0)
        glDrawArrays(GL_POINTS, first, count);
    else if (form == 1)
        glMultiDrawArrays(GL_POINTS, (GLint[]){first, 0, 2}, (GLsizei[]){count, 0, 3}, 3);
    else
        glDrawArraysInstanced(GL_POINTS, first, count, 2);
}

void random_array_draw(void)
{
    GLuint vao = 0;
    bool by_element = one_in(5), in_vao = one_in(3);
    if (!buffers[0])
        glGenBuffers(COUNT_OF(buffers), buffers);
    buffers_used = 0;
    glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);
    if (in_vao) {
        glGenVertexArrays(1, &vao);
        glBindVertexArray(vao);
    }
    one_in(5) ? set_interleaved_arrays(in_vao)
              : set_separate_arrays(in_vao, by_element || list_mode);
    if (in_vao) {
        glBindVertexArray(0);
        glBindBuffer(GL_ARRAY_BUFFER, 0);
        glBindVertexArray(vao);
    }
    mark_draw();
    if (by_element)
        draw_by_element();
    else
        one_in(3) ? draw_in_order() : draw_indexed(in_vao);
    glDeleteVertexArrays(1, &vao);
    glPopClientAttrib();
    /* An array draw leaves them undefined. */
    random_current_values();
}
