/* Array formats and buffers (4.6 compatibility chapters 6 and 10). */
#include "tests/shadow/fixture.h"

static const GLfloat positions[] = {1, 2, 3, 4, 5, 6};

static void use_buffer(GLuint name)
{
    generate(GL_S, GL_OBJECT_LINEAR);
    GL(BindBuffer, GL_ARRAY_BUFFER, name);
    GL(BufferData, GL_ARRAY_BUFFER, (int)sizeof positions, positions, GL_STATIC_DRAW);
    GL(VertexPointer, 2, GL_FLOAT, 0, NULL);
    GL(EnableClientState, GL_VERTEX_ARRAY);
}

static const float *generic_position(GLint size, GLenum type, bool normalized, const void *data)
{
    forget();
    GL(VertexAttribPointer, 0, size, type, normalized, 0, data);
    GL(DrawArrays, GL_POINTS, 0, 1);
    assert_int_equal(seen.count, 1);
    return seen.object[0];
}

static void generic_attribute_0_in_every_format(UNUSED_STATE)
{
    generate(GL_S, GL_OBJECT_LINEAR);
    GL(VertexPointer, 2, GL_FLOAT, 0, positions);
    GL(EnableClientState, GL_VERTEX_ARRAY);
    GL(EnableVertexAttribArray, 0);
    const float *p = generic_position(1, GL_FIXED, false, (GLint[]){-0x18000});
    assert_vector(p, -1.5, 0, 0, 1);
    p = generic_position(3, GL_HALF_FLOAT, false, (GLushort[]){0x3C00, 0xC100, 0x0200});
    assert_vector(p, 1, -2.5, 1.0 / 32768, 1);
    p = generic_position(GL_BGRA, GL_UNSIGNED_BYTE, true, "\xFF\x33\x00\x66");
    assert_vector(p, 0, 0.2, 1, 0.4);
    p = generic_position(2, GL_UNSIGNED_SHORT, true, (GLushort[]){65535, 13107});
    assert_vector(p, 1, 0.2, 0, 1);
    p = generic_position(4, GL_INT_2_10_10_10_REV, false,
                         (GLuint[]){3U << 30 | 512 << 20 | 1023 << 10 | 5});
    assert_vector(p, 5, -1, -512, -1);
    p = generic_position(4, GL_UNSIGNED_INT_2_10_10_10_REV, true, (GLuint[]){1U << 30 | 1023});
    assert_vector(p, 1, 0, 0, 1.0 / 3);
    p = generic_position(3, GL_UNSIGNED_INT_10F_11F_11F_REV, false,
                         (GLuint[]){0x1C0U << 22 | 0x420 << 11 | 0x3C0});
    assert_vector(p, 1, 3, 0.5, 1);
}

static void separate_format_and_binding(UNUSED_STATE)
{
    use_buffer(1);
    GL(CreateVertexArrays, 1, (GLuint[]){4});
    GL(VertexArrayAttribFormat, 4, 0, 1, GL_FLOAT, GL_FALSE, 4);
    GL(VertexArrayAttribBinding, 4, 0, 3);
    GL(VertexArrayVertexBuffer, 4, 3, 1, 4, 12);
    GL(EnableVertexArrayAttrib, 4, 0);
    GL(BindVertexArray, 4);
    GL(DrawArrays, GL_POINTS, 0, 2);
    assert_vector(seen.object[0], 3, 0, 0, 1);
    assert_vector(seen.object[1], 6, 0, 0, 1);
    GL(VertexBindingDivisor, 3, 1);
    GL(DrawArrays, GL_POINTS, 0, 2);
    assert_int_equal(skipped(TGL_SKIP_INSTANCED_ATTRIBUTE), 1);
}

static void restart_is_compared_before_the_base_is_added(UNUSED_STATE)
{
    use_buffer(1);
    GL(Enable, GL_PRIMITIVE_RESTART);
    GL(PrimitiveRestartIndex, 1);
    GL(DrawElementsBaseVertex, GL_POINTS, 3, GL_UNSIGNED_BYTE, "\0\1\0", 1);
    GL(Enable, GL_PRIMITIVE_RESTART_FIXED_INDEX);
    GL(DrawElementsInstanced, GL_POINTS, 2, GL_UNSIGNED_SHORT, (GLushort[]){65535, 2}, 2);
    assert_int_equal(seen.count, 4);
    assert_vector(seen.object[1], 3, 4, 0, 1);
    assert_vector(seen.object[3], 5, 6, 0, 1);
}

static void nothing_is_read_past_a_buffer(UNUSED_STATE)
{
    use_buffer(1);
    GL(DrawArrays, GL_POINTS, 1, 3);
    GL(DrawElements, GL_POINTS, 1, GL_UNSIGNED_INT, (GLuint[]){UINT32_MAX});
    GL(DrawElementsBaseVertex, GL_POINTS, 1, GL_UNSIGNED_BYTE, "\0", -1);
    GL(Begin, GL_POINTS);
    GL(ArrayElement, 3);
    GL(End);
    GL(BindBuffer, GL_ELEMENT_ARRAY_BUFFER, 1);
    GL(DrawElements, GL_POINTS, 25, GL_UNSIGNED_BYTE, NULL);
    GL(DrawArrays, GL_POINTS, 0, INT32_MAX);
    assert_int_equal(seen.count, 0);
    assert_int_equal(skipped(TGL_SKIP_OUT_OF_RANGE), 5);
    assert_int_equal(skipped(TGL_SKIP_VERTEX_CAP), 1);
}

static void what_the_gpu_wrote_is_unknown_until_replaced(UNUSED_STATE)
{
    use_buffer(1);
    GL(BindBufferBase, GL_TRANSFORM_FEEDBACK_BUFFER, 0, 1);
    GL(BufferData, GL_ARRAY_BUFFER, (int)sizeof positions, positions, GL_STATIC_DRAW);
    GL(DrawArrays, GL_POINTS, 0, 1);
    GL(BindBufferBase, GL_TRANSFORM_FEEDBACK_BUFFER, 0, 0);
    GL(BufferSubData, GL_ARRAY_BUFFER, 0, 8, positions);
    GL(DrawArrays, GL_POINTS, 0, 1);
    assert_int_equal(skipped(TGL_SKIP_GPU_WRITTEN_BUFFER), 2);
    GL(BufferSubData, GL_ARRAY_BUFFER, 0, (int)sizeof positions, positions);
    GL(DrawArrays, GL_POINTS, 0, 1);
    assert_int_equal(seen.count, 1);
}

static void a_persistent_mapping_is_read_live(UNUSED_STATE)
{
    GLfloat mapping[6] = {7, 8};
    use_buffer(1);
    GL_GIVING(mapping, MapBuffer, GL_ARRAY_BUFFER, GL_READ_ONLY);
    GL(DrawArrays, GL_POINTS, 0, 1);
    GL(UnmapBuffer, GL_ARRAY_BUFFER);
    assert_int_equal(skipped(TGL_SKIP_MAPPED_BUFFER), 1);
    GL(DrawArrays, GL_POINTS, 0, 1);
    GL_GIVING(mapping, MapBufferRange, GL_ARRAY_BUFFER, 0, (int)sizeof mapping,
              GL_MAP_WRITE_BIT | GL_MAP_PERSISTENT_BIT);
    GL(DrawArrays, GL_POINTS, 0, 1);
    assert_vector(seen.object[0], 1, 2, 0, 1);
    assert_vector(seen.object[1], 7, 8, 0, 1);
}

static void a_deleted_buffer_stays_only_in_unbound_objects(UNUSED_STATE)
{
    GL(GenVertexArrays, 1, (GLuint[]){1});
    use_buffer(5);
    GL(BindVertexArray, 1);
    use_buffer(5);
    GL(DeleteBuffers, 1, (GLuint[]){5});
    GL(DrawArrays, GL_POINTS, 0, 1);
    assert_int_equal(skipped(TGL_SKIP_UNREADABLE_ARRAY), 1);
    GL(BindVertexArray, 0);
    GL(DrawArrays, GL_POINTS, 2, 1);
    assert_vector(seen.object[0], 5, 6, 0, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHADOW_TEST(generic_attribute_0_in_every_format),
        SHADOW_TEST(separate_format_and_binding),
        SHADOW_TEST(restart_is_compared_before_the_base_is_added),
        SHADOW_TEST(nothing_is_read_past_a_buffer),
        SHADOW_TEST(what_the_gpu_wrote_is_unknown_until_replaced),
        SHADOW_TEST(a_persistent_mapping_is_read_live),
        SHADOW_TEST(a_deleted_buffer_stays_only_in_unbound_objects),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
