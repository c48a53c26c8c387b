/* Buffers that others write, and the draws that extensions and later versions change. */
#include "tests/shadow/fixture.h"

static const GLfloat positions[] = {1, 2, 3, 4, 5, 6};

static void fill(GLuint name)
{
    GL(BindBuffer, GL_ARRAY_BUFFER, name);
    GL(BufferData, GL_ARRAY_BUFFER, (int)sizeof positions, positions, GL_STATIC_DRAW);
}

/* How many vertices were recomputed. */
static size_t draw_from(GLuint name)
{
    forget();
    generate(GL_S, GL_OBJECT_LINEAR);
    GL(BindBuffer, GL_ARRAY_BUFFER, name);
    GL(VertexPointer, 2, GL_FLOAT, 0, name ? NULL : positions);
    GL(EnableClientState, GL_VERTEX_ARRAY);
    GL(DrawArrays, GL_POINTS, 0, 3);
    return seen.count;
}

static void a_core_context_fills_shared_objects(UNUSED_STATE)
{
    struct tgl_context *first = shadow;
    shadow = open_sharing(first);
    shadow->limits.profile = TGL_CORE;
    GL(GenBuffers, 1, (GLuint[]){1});
    fill(1);
    /* A core context binds only the names that it has generated. */
    GL(BindBuffer, GL_ARRAY_BUFFER, 2);
    GL(BufferSubData, GL_ARRAY_BUFFER, 0, 4, (GLfloat[]){9});
    GL(CreateTextures, GL_TEXTURE_2D, 1, (GLuint[]){7});
    GL(TextureStorage2D, 7, 1, GL_RGBA8, 4, 4);
    tgl_context_destroy(shadow);
    shadow = first;
    assert_int_equal(draw_from(1), 3);
    assert_vector(seen.object[0], 9, 2, 0, 1);
    GL(BindTexture, GL_TEXTURE_2D, 7);
    GL(Enable, GL_TEXTURE_2D);
    assert_int_equal(tgl_unit_texture(shadow, 0).status, TGL_TEXTURE_COMPLETE);
}

static void a_core_context_on_its_own_keeps_no_copy(UNUSED_STATE)
{
    struct tgl_context *core = shadow;
    core->limits.profile = TGL_CORE;
    GL(GenBuffers, 1, (GLuint[]){1});
    fill(1);
    shadow = open_sharing(core);
    tgl_context_destroy(core);
    assert_int_equal(draw_from(1), 0);
    assert_int_equal(skipped(TGL_SKIP_UNKNOWN_BUFFER), 1);
}

static void each_feedback_object_has_its_own_buffers(UNUSED_STATE)
{
    GL(GenTransformFeedbacks, 2, (GLuint[]){1, 2});
    for (GLuint name = 1; name <= 2; name++) {
        GL(BindTransformFeedback, GL_TRANSFORM_FEEDBACK, name);
        GL(BindBufferBase, GL_TRANSFORM_FEEDBACK_BUFFER, 0, name);
    }
    fill(1);
    assert_int_equal(draw_from(1), 0);
    assert_int_equal(skipped(TGL_SKIP_GPU_WRITTEN_BUFFER), 1);
    GL(DeleteTransformFeedbacks, 1, (GLuint[]){1});
    fill(1);
    assert_int_equal(draw_from(1), 3);
}

static void shaders_can_store_into_a_buffer_texture(UNUSED_STATE)
{
    fill(1);
    shadow->limits.version = 41;
    GL(TexBuffer, GL_TEXTURE_BUFFER, GL_R32F, 1);
    assert_int_equal(draw_from(1), 3);
    shadow->limits.version = 42;
    GL(TexBuffer, GL_TEXTURE_BUFFER, GL_R32F, 1);
    fill(1);
    assert_int_equal(draw_from(1), 0);
}

static void only_old_versions_leave_current_values_undefined(UNUSED_STATE)
{
    GL(NormalPointer, GL_FLOAT, 0, (GLfloat[9]){0});
    GL(EnableClientState, GL_NORMAL_ARRAY);
    draw_from(0);
    assert_false(shadow->immediate.indeterminate & TGL_NORMAL_BIT);
    shadow->limits.version = 21;
    draw_from(0);
    assert_true(shadow->immediate.indeterminate & TGL_NORMAL_BIT);
}

static void extensions_decide_what_is_legal(UNUSED_STATE)
{
    shadow->limits.version = 33;
    tgl_context_introduce(shadow, "GL_ARB_tessellation_shader2 GL_NV_vertex_program1_1");
    assert_int_equal(GL(Begin, GL_PATCHES), GL_INVALID_ENUM);
    assert_int_equal(GL(MatrixMode, GL_MATRIX0_NV), GL_INVALID_ENUM);
    tgl_context_introduce(shadow, "GL_ARB_tessellation_shader GL_NV_vertex_program");
    assert_int_equal(GL(MatrixMode, GL_MATRIX0_NV), GL_NO_ERROR);
    assert_int_equal(GL(Begin, GL_PATCHES), GL_NO_ERROR);
}

static unsigned panel_warnings(bool restarts)
{
    forget();
    GL(Begin, GL_TRIANGLE_STRIP);
    for (int corner = 0; corner < 8; corner++) {
        if (corner == 4 && restarts)
            GL(PrimitiveRestartNV);
        GL(Vertex3i, corner & 1, corner >> 1 & 1, -3 * (corner >> 2));
    }
    GL(End);
    assert_int_equal(seen.count, 8);
    return seen.findings[TGL_RULE_MISSING_NORMALS];
}

static void use_sphere_map(void)
{
    GL(TexImage2D, GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, NULL);
    GL(Enable, GL_TEXTURE_2D);
    generate(GL_S, GL_SPHERE_MAP);
    generate(GL_T, GL_SPHERE_MAP);
}

static void no_face_spans_a_restart(UNUSED_STATE)
{
    use_sphere_map();
    assert_int_equal(panel_warnings(true), 0);
    assert_int_equal(tgl_stat(shadow, TGL_STAT_DRAWS), 1);
    assert_int_equal(panel_warnings(false), 1);
}

static void each_range_of_a_multimode_draw_has_its_primitive(UNUSED_STATE)
{
    static const GLenum modes[][2] = {{GL_POINTS, GL_FLOAT}, {GL_LINES, GL_FLOAT}};
    draw_from(0);
    GL(MultiModeDrawArraysIBM, modes, (GLint[]){0, 1}, (GLsizei[]){1, 2}, 2, (int)sizeof *modes);
    assert_int_equal(seen.count, 6);
    assert_int_equal(shadow->arrays.ranges[1].primitive, GL_LINES);
}

static void what_is_not_followed_is_counted(UNUSED_STATE)
{
    draw_from(0);
    GL(VertexPointerListIBM, 2, GL_FLOAT, 0, NULL, 0);
    GL(DrawArrays, GL_POINTS, 0, 3);
    GL(VertexPointer, 2, GL_FLOAT, -8, positions);
    GL(DrawArrays, GL_POINTS, 0, 3);
    GL(Enable, GL_VERTEX_BLEND_ARB);
    assert_int_equal(draw_from(0), 3);
    tgl_context_introduce(shadow, "GL_ARB_vertex_blend");
    GL(Enable, GL_VERTEX_BLEND_ARB);
    assert_int_equal(draw_from(0), 0);
    assert_int_equal(skipped(TGL_SKIP_UNFOLLOWED_CALL), 3);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHADOW_TEST(a_core_context_fills_shared_objects),
        SHADOW_TEST(a_core_context_on_its_own_keeps_no_copy),
        SHADOW_TEST(each_feedback_object_has_its_own_buffers),
        SHADOW_TEST(shaders_can_store_into_a_buffer_texture),
        SHADOW_TEST(only_old_versions_leave_current_values_undefined),
        SHADOW_TEST(extensions_decide_what_is_legal),
        SHADOW_TEST(no_face_spans_a_restart),
        SHADOW_TEST(each_range_of_a_multimode_draw_has_its_primitive),
        SHADOW_TEST(what_is_not_followed_is_counted),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
