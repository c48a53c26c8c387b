/* The five modes, with values worked out from 2.1 sections 2.11.3 and 2.11.4. */
#include "tests/shadow/fixture.h"

static void generate_three(GLenum mode)
{
    for (GLenum coord = GL_S; coord <= GL_R; coord++)
        generate(coord, mode);
}

static void initial_planes_give_eye_x_and_y(UNUSED_STATE)
{
    for (GLenum cap = GL_TEXTURE_GEN_S; cap <= GL_TEXTURE_GEN_Q; cap++)
        GL(Enable, cap);
    GL(Translatef, 10.0, 20.0, 30.0);
    draw_point(1, 2, 3);
    assert_vector(seen.generated[0], 11, 22, 0, 0);
}

static void object_linear_ignores_the_modelview(UNUSED_STATE)
{
    generate(GL_S, GL_OBJECT_LINEAR);
    GL(TexGeniv, GL_S, GL_OBJECT_PLANE, (GLint[]){1, 2, 3, 4});
    GL(Rotatef, 33.0, 1.0, 2.0, 3.0);
    GL(Begin, GL_POINTS);
    GL(TexCoord3f, 9.0, 8.0, 7.0);
    GL(Vertex4f, 1.0, 1.0, 1.0, 2.0);
    GL(End);
    assert_vector(seen.generated[0], 1 + 2 + 3 + 8, 8, 7, 1);
}

static void eye_plane_is_fixed_when_given(UNUSED_STATE)
{
    generate(GL_S, GL_EYE_LINEAR);
    GL(Translatef, 5.0, 0.0, 0.0);
    GL(Scalef, 2.0, 1.0, 1.0);
    GL(TexGenfv, GL_S, GL_EYE_PLANE, (GLfloat[]){1, 0, 0, 0});
    /* x = (x' - 5) / 2 */
    assert_vector(shadow->state.units[0].texgen.plane[TGL_EYE_PLANE][0], 0.5, 0, 0, -2.5);
    GL(LoadIdentity);
    GL(Rotatef, 90.0, 0.0, 0.0, 1.0);
    draw_point(0, -9, 0); /* eye x = 9 */
    assert_vector(seen.generated[0], 2, 0, 0, 1);
}

static void sphere_map(UNUSED_STATE)
{
    generate(GL_S, GL_SPHERE_MAP);
    generate(GL_T, GL_SPHERE_MAP);
    /* u = (0, 0, -1), r = (0.96, 0, 0.28), m = 2 sqrt(0.9216 + 1.6384) = 3.2 */
    GL(Normal3f, 0.6, 0.0, 0.8);
    draw_point(0, 0, -7);
    assert_vector(seen.generated[0], 0.8, 0.5, 0, 1);
}

static void reflection_map(UNUSED_STATE)
{
    generate_three(GL_REFLECTION_MAP);
    draw_point(0, 3, -4); /* u = (0, 0.6, -0.8), mirrored in the initial normal (0, 0, 1) */
    assert_vector(seen.generated[0], 0, 0.6, 0.8, 1);
}

static void normals_go_by_the_inverse(UNUSED_STATE)
{
    generate_three(GL_NORMAL_MAP);
    GL(Scalef, 2.0, 4.0, 8.0);
    GL(Normal3f, 6.0, 16.0, 0.0);
    draw_point(0, 0, -1);
    GL(Enable, GL_RESCALE_NORMAL); /* by 1 / |third row of the inverse| = 8 */
    draw_point(0, 0, -1);
    GL(Enable, GL_NORMALIZE);
    draw_point(0, 0, -1);
    assert_vector(seen.generated[0], 3, 4, 0, 1);
    assert_vector(seen.generated[1], 24, 32, 0, 1);
    assert_vector(seen.generated[2], 0.6, 0.8, 0, 1);
}

static void integer_normals_follow_the_version(UNUSED_STATE)
{
    generate_three(GL_NORMAL_MAP);
    GL(Normal3b, -128, 0, 127);
    draw_point(0, 0, -1);
    shadow->limits.version = 21;
    GL(Normal3s, -32768, 16384, 32767);
    draw_point(0, 0, -1);
    GL(Normal3b, -127, 0, 127);
    draw_point(0, 0, -1);
    assert_vector(seen.generated[0], -1, 0, 1, 1);
    assert_vector(seen.generated[1], -1, 32769.0 / 65535, 1, 1);
    assert_vector(seen.generated[2], -253.0 / 255, 1.0 / 255, 1, 1);
}

static void texture_matrix_comes_last_on_its_own_unit(UNUSED_STATE)
{
    generate(GL_S, GL_OBJECT_LINEAR);
    GL(ActiveTexture, GL_TEXTURE7);
    generate(GL_T, GL_OBJECT_LINEAR);
    GL(MatrixTranslatefEXT, GL_TEXTURE7, 1.0, 2.0, 3.0);
    GL(MultiTexCoord4f, GL_TEXTURE7, 5.0, 0.0, 0.0, 2.0);
    draw_point(4, 6, 0);
    assert_int_equal(seen.count, 2);
    assert_int_equal(seen.unit[1], 7);
    assert_vector(seen.final[0], 4, 0, 0, 1);
    assert_vector(seen.generated[1], 5, 6, 0, 2);
    assert_vector(seen.final[1], 7, 10, 6, 2);
}

static void undefined_points_are_no_fault(UNUSED_STATE)
{
    GL(Enable, GL_TEXTURE_2D);
    generate(GL_S, GL_SPHERE_MAP);
    generate(GL_T, GL_SPHERE_MAP);
    GL(Normal3f, 1.0, 0.0, 0.0);
    draw_point(0, 0, 0);
    draw_point(0, 0, -1);
    assert_int_equal(seen.count, 2);
    assert_int_equal(seen.findings[TGL_RULE_NON_FINITE], 0);
}

static void rectangle_goes_round_its_corners(UNUSED_STATE)
{
    generate(GL_S, GL_OBJECT_LINEAR);
    GL(Rectsv, (GLshort[]){1, 2}, (GLshort[]){3, 4});
    GL(Rectf, 5.0, 6.0, 7.0, 8.0);
    assert_int_equal(seen.count, 8);
    assert_vector(seen.object[0], 1, 2, 0, 1);
    assert_vector(seen.object[1], 3, 2, 0, 1);
    assert_vector(seen.object[2], 3, 4, 0, 1);
    assert_vector(seen.object[3], 1, 4, 0, 1);
    assert_vector(seen.object[5], 7, 6, 0, 1);
}

static void coordinates_given_late_leave_the_earlier_vertices_alone(UNUSED_STATE)
{
    generate(GL_S, GL_OBJECT_LINEAR);
    GL(TexCoord2f, 0.0, 5.0);
    GL(Begin, GL_POINTS);
    GL(Vertex2f, 1.0, 0.0);
    GL(Vertex2f, 2.0, 0.0);
    GL(TexCoord4f, 0.0, 6.0, 7.0, 8.0);
    GL(Vertex2f, 3.0, 0.0);
    GL(End);
    assert_vector(seen.final[0], 1, 5, 0, 1);
    assert_vector(seen.final[1], 2, 5, 0, 1);
    assert_vector(seen.final[2], 3, 6, 7, 8);
}

static void indirect_draws_are_counted(UNUSED_STATE)
{
    generate(GL_S, GL_OBJECT_LINEAR);
    GL(DrawArraysIndirect, GL_POINTS, NULL);
    assert_int_equal(seen.count, 0);
    assert_int_equal(skipped(TGL_SKIP_INDIRECT_DRAW), 1);
    assert_int_equal(tgl_stat(shadow, TGL_STAT_TEXGEN_DRAWS), 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHADOW_TEST(initial_planes_give_eye_x_and_y),
        SHADOW_TEST(object_linear_ignores_the_modelview),
        SHADOW_TEST(eye_plane_is_fixed_when_given),
        SHADOW_TEST(sphere_map),
        SHADOW_TEST(reflection_map),
        SHADOW_TEST(normals_go_by_the_inverse),
        SHADOW_TEST(integer_normals_follow_the_version),
        SHADOW_TEST(texture_matrix_comes_last_on_its_own_unit),
        SHADOW_TEST(undefined_points_are_no_fault),
        SHADOW_TEST(rectangle_goes_round_its_corners),
        SHADOW_TEST(coordinates_given_late_leave_the_earlier_vertices_alone),
        SHADOW_TEST(indirect_draws_are_counted),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
