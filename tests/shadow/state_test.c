/* Errors, matrices and attribute stacks, against the specification's text and state tables. */
#include "tests/shadow/fixture.h"

static const double *modelview(void)
{
    return shadow->matrices.modelview.top.matrix.m;
}

static void a_call_that_fails_changes_nothing(UNUSED_STATE)
{
    const struct tgl_texgen before = shadow->state.units[0].texgen;
    assert_int_equal(GL(TexGeni, GL_R, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP), GL_INVALID_ENUM);
    assert_int_equal(GL(TexGeni, GL_Q, GL_TEXTURE_GEN_MODE, GL_NORMAL_MAP), GL_INVALID_ENUM);
    assert_int_equal(GL(TexGeni, GL_S, GL_TEXTURE_GEN_MODE, GL_LINEAR), GL_INVALID_ENUM);
    assert_int_equal(GL(TexGenf, GL_S, GL_OBJECT_PLANE, 5.0), GL_INVALID_ENUM);
    assert_int_equal(GL(TexGend, GL_S, GL_TEXTURE_GEN_MODE, (double)NAN), GL_INVALID_ENUM);
    assert_int_equal(GL(MultiTexGeniEXT, GL_TEXTURE8, GL_S, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP),
                     GL_INVALID_OPERATION);
    assert_int_equal(GL(Frustum, -1.0, 1.0, -1.0, 1.0, 0.0, 1.0), GL_INVALID_VALUE);
    assert_int_equal(GL(ActiveTexture, 1), GL_INVALID_ENUM);
    GL(Begin, GL_POINTS);
    assert_int_equal(GL(TexGeni, GL_S, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP), GL_INVALID_OPERATION);
    assert_int_equal(GL(Enable, GL_TEXTURE_GEN_S), GL_INVALID_OPERATION);
    assert_int_equal(GL(Scalef, 2.0, 2.0, 2.0), GL_INVALID_OPERATION);
    GL(End);
    assert_memory_equal(&before, &shadow->state.units[0].texgen, sizeof before);
    assert_memory_equal(modelview(), tgl_identity.m, sizeof tgl_identity);
    assert_int_equal(shadow->state.generating_units, 0);
    assert_int_equal(shadow->state.active_unit, 0);
}

static void a_mode_is_one_value(UNUSED_STATE)
{
    /* AddressSanitizer sees any read past it. */
    const GLint mode = GL_SPHERE_MAP;
    GL(NewList, 1, GL_COMPILE_AND_EXECUTE);
    GL(TexGeniv, GL_S, GL_TEXTURE_GEN_MODE, &mode);
    GL(TexGeniv, GL_S, GL_TEXTURE_2D, &mode);
    GL(EndList);
    assert_int_equal(shadow->state.units[0].texgen.mode[0], GL_SPHERE_MAP);
}

static void projections_and_transposes(UNUSED_STATE)
{
    GL(Frustum, 1.0, 3.0, -1.0, 3.0, 2.0, 6.0);
    assert_vector(modelview(), 2, 0, 0, 0);
    assert_vector(modelview() + 8, 2, 0.5, -2, -1);
    assert_vector(modelview() + 12, 0, 0, -6, 0);
    GL(LoadIdentity);
    GL(Ortho, 1.0, 3.0, -1.0, 3.0, 2.0, 6.0);
    assert_vector(modelview() + 8, 0, 0, -0.5, 0);
    assert_vector(modelview() + 12, -2, -0.5, -2, 1);
    GL(LoadTransposeMatrixf, (GLfloat[16]){1, 2, 3, 4, 5});
    assert_vector(modelview(), 1, 5, 0, 0);
    GL(LoadIdentity);
    GL(Rotated, 120.0, 3.0, 3.0, 3.0); /* x goes to y */
    assert_vector(modelview(), 0, 1, 0, 0);
}

static void stacks_end_at_the_drivers_limits(UNUSED_STATE)
{
    shadow->limits.texture_depth = 2;
    shadow->limits.attrib_depth = 1;
    assert_int_equal(GL(MatrixPushEXT, GL_TEXTURE1), GL_NO_ERROR);
    assert_int_equal(GL(MatrixPushEXT, GL_TEXTURE1), GL_STACK_OVERFLOW);
    assert_int_equal(GL(MatrixPopEXT, GL_TEXTURE0), GL_STACK_UNDERFLOW);
    assert_int_equal(GL(PushAttrib, 0), GL_NO_ERROR);
    assert_int_equal(GL(PushAttrib, 0), GL_STACK_OVERFLOW);
    assert_int_equal(GL(PopAttrib), GL_NO_ERROR);
    assert_int_equal(GL(PopAttrib), GL_STACK_UNDERFLOW);
    assert_int_equal(GL(PopClientAttrib), GL_STACK_UNDERFLOW);
}

/* Changes everything under a push, and gives a letter for each piece that the pop restored. */
static void assert_restores(GLbitfield mask, const char *expected)
{
    close_shadow(NULL);
    open_shadow(NULL);
    GL(PushAttrib, mask);
    GL(PushAttrib, GL_FOG_BIT);
    generate(GL_S, GL_SPHERE_MAP);
    GL(Enable, GL_NORMALIZE);
    GL(MatrixMode, GL_TEXTURE);
    GL(Normal3f, 1.0, 0.0, 0.0);
    GL(ListBase, 4);
    GL(ActiveTexture, GL_TEXTURE2);
    GL(PopAttrib);
    GL(PopAttrib);
    const struct tgl_state *now = &shadow->state;
    const bool restored[] = {now->generating_units == 0,
                             now->units[0].texgen.mode[0] == GL_EYE_LINEAR,
                             now->active_unit == 0,
                             !now->normalize,
                             now->matrix_mode == GL_MODELVIEW,
                             shadow->immediate.current[TGL_NORMAL][2] == 1,
                             now->list_base == 0};
    char letters[8] = "", *end = letters;
    for (size_t i = 0; i < TGL_COUNT_OF(restored); i++) {
        if (restored[i])
            *end++ = "emunxcl"[i];
    }
    assert_string_equal(letters, expected);
}

static void each_bit_saves_its_group(UNUSED_STATE)
{
    assert_restores(GL_TEXTURE_BIT, "emu");
    assert_restores(GL_ENABLE_BIT, "en");
    assert_restores(GL_TRANSFORM_BIT, "nx");
    assert_restores(GL_CURRENT_BIT, "c");
    assert_restores(GL_LIST_BIT, "l");
    assert_restores(GL_LIGHTING_BIT, "");
}

static void a_pop_does_not_transform_the_eye_plane(UNUSED_STATE)
{
    GL(TexGenfv, GL_T, GL_EYE_PLANE, (GLfloat[]){1, 2, 3, 4});
    GL(PushAttrib, GL_TEXTURE_BIT);
    GL(Scalef, 2.0, 2.0, 2.0);
    GL(TexGenfv, GL_T, GL_EYE_PLANE, (GLfloat[]){0, 0, 0, 1});
    GL(PopAttrib);
    assert_vector(shadow->state.units[0].texgen.plane[TGL_EYE_PLANE][1], 1, 2, 3, 4);
}

static void only_a_linked_vertex_shader_replaces_texgen(UNUSED_STATE)
{
    const char *source = "/* gl_EyePlaneS */ void main() { gl_Position = ftransform(); }";
    GL(Enable, GL_TEXTURE_2D);
    generate(GL_S, GL_OBJECT_LINEAR);
    GL_GIVING((void *)1, CreateShader, GL_VERTEX_SHADER);
    GL_GIVING((void *)2, CreateProgram);
    GL(ShaderSource, 1, 1, &source, NULL);
    GL(CompileShader, 1);
    GL(AttachShader, 2, 1);
    GL(DeleteShader, 1);
    GL(UseProgram, 2);
    draw_point(0, 0, 0);
    GL(LinkProgram, 2);
    GL(UseProgram, 2);
    draw_point(0, 0, 0);
    assert_int_equal(seen.count, 1);
    assert_int_equal(skipped(TGL_SKIP_VERTEX_SHADER), 1);
    assert_int_equal(seen.findings[TGL_RULE_SHADER_BYPASS], 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHADOW_TEST(a_call_that_fails_changes_nothing),
        SHADOW_TEST(a_mode_is_one_value),
        SHADOW_TEST(projections_and_transposes),
        SHADOW_TEST(stacks_end_at_the_drivers_limits),
        SHADOW_TEST(each_bit_saves_its_group),
        SHADOW_TEST(a_pop_does_not_transform_the_eye_plane),
        SHADOW_TEST(only_a_linked_vertex_shader_replaces_texgen),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
