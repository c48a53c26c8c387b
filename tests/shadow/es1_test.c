/* OES_texture_cube_map and OES_fixed_point, where Mesa lacks them or departs from them. */
#include "tests/shadow/fixture.h"

#define ONE 0x10000

static void become_es1(const char *extensions)
{
    shadow->limits.profile = TGL_ES;
    shadow->limits.version = 11;
    tgl_context_introduce(shadow, extensions);
}

static void texgen_needs_the_extension(UNUSED_STATE)
{
    become_es1("");
    assert_int_equal(GL(Enable, GL_TEXTURE_GEN_STR_OES), GL_INVALID_ENUM);
    assert_int_equal(GL(TexGeniOES, GL_TEXTURE_GEN_STR_OES, GL_TEXTURE_GEN_MODE, GL_NORMAL_MAP),
                     GL_INVALID_ENUM);
    assert_int_equal(shadow->state.generating_units, 0);
}

static void a_mode_is_not_a_fixed_point_number(UNUSED_STATE)
{
    const GLenum *modes = shadow->state.units[0].texgen.mode;
    become_es1("GL_OES_texture_cube_map");
    assert_int_equal(GL(TexGenxOES, GL_TEXTURE_GEN_STR_OES, GL_TEXTURE_GEN_MODE, GL_NORMAL_MAP), 0);
    assert_int_equal(modes[2], GL_NORMAL_MAP);
    GL(TexGenxvOES, GL_TEXTURE_GEN_STR_OES, GL_TEXTURE_GEN_MODE, (GLfixed[]){GL_REFLECTION_MAP});
    assert_int_equal(modes[0], GL_REFLECTION_MAP);
}

static void current_values_in_fixed_point(UNUSED_STATE)
{
    become_es1("GL_OES_texture_cube_map");
    GL(TexGeniOES, GL_TEXTURE_GEN_STR_OES, GL_TEXTURE_GEN_MODE, GL_NORMAL_MAP);
    GL(Enable, GL_TEXTURE_GEN_STR_OES);
    GL(Normal3x, ONE / 2, -ONE / 4, ONE);
    GL(MultiTexCoord4x, GL_TEXTURE0, 0, 0, 0, 3 * ONE / 2);
    GL(VertexPointer, 2, GL_BYTE, 0, (GLbyte[]){-3, 4});
    GL(EnableClientState, GL_VERTEX_ARRAY);
    GL(DrawArrays, GL_POINTS, 0, 1);
    assert_vector(seen.object[0], -3, 4, 0, 1);
    assert_vector(seen.final[0], 0.5, -0.25, 1, 1.5);
    GL(DrawArrays, GL_QUADS, 0, 1);
    GL(DrawElements, GL_POINTS, 1, GL_UNSIGNED_INT, (GLuint[]){0});
    assert_int_equal(skipped(TGL_SKIP_INVALID_DRAW), 2);
    GL(Begin, GL_POINTS);
    assert_int_equal(skipped(TGL_SKIP_UNFOLLOWED_CALL), 1);
}

static void the_desktop_forms_need_their_extension(UNUSED_STATE)
{
    const GLfixed plane[] = {ONE / 2, 0, 0, -2 * ONE};
    GL(TexGenxvOES, GL_S, GL_OBJECT_PLANE, plane);
    assert_vector(shadow->state.units[0].texgen.plane[TGL_OBJECT_PLANE][0], 1, 0, 0, 0);
    tgl_context_introduce(shadow, "GL_OES_fixed_point");
    generate(GL_S, GL_OBJECT_LINEAR);
    GL(NewList, 1, GL_COMPILE);
    GL(TexGenxvOES, GL_S, GL_OBJECT_PLANE, plane);
    GL(Begin, GL_POINTS);
    GL(Vertex2xvOES, (GLfixed[]){6 * ONE, 0});
    GL(End);
    GL(EndList);
    GL(CallList, 1);
    assert_vector(seen.final[0], 1, 0, 0, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHADOW_TEST(texgen_needs_the_extension),
        SHADOW_TEST(a_mode_is_not_a_fixed_point_number),
        SHADOW_TEST(current_values_in_fixed_point),
        SHADOW_TEST(the_desktop_forms_need_their_extension),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
