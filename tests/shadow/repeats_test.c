/* What ends a row of repeats, and the state that it leaves. eras_test.c has the random programs. */
#include "tests/shadow/fixture.h"

static unsigned repeats;

static void count_repeat(void *user, uint64_t vertices)
{
    (void)user, (void)vertices;
    repeats++;
}

static void texture_the_unit(void)
{
    GL(TexImage2D, GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, NULL);
    GL(Enable, GL_TEXTURE_2D);
}

static int open_without_texgen(void **state)
{
    static const float point[3] = {1, 2, 3};
    open_shadow(state);
    shadow->exhaustive = shadow->wants_coords = false;
    shadow->observer.repeated = count_repeat;
    repeats = 0;
    texture_the_unit();
    GL(BindBuffer, GL_ARRAY_BUFFER, 1);
    GL(BufferData, GL_ARRAY_BUFFER, sizeof point, point, GL_STATIC_DRAW);
    GL(VertexPointer, 3, GL_FLOAT, 0, NULL);
    GL(TexCoordPointer, 2, GL_FLOAT, 0, NULL);
    GL(EnableClientState, GL_VERTEX_ARRAY);
    GL(PushMatrix);
    return 0;
}

static int open_scene(void **state)
{
    open_without_texgen(state);
    generate(GL_S, GL_EYE_LINEAR);
    generate(GL_T, GL_EYE_LINEAR);
    return 0;
}

#define SCENE_TEST(name) cmocka_unit_test_setup_teardown(name, open_scene, close_shadow)

static void draw_at(double x)
{
    GL(PopMatrix);
    GL(PushMatrix);
    GL(Translatef, x, 0.0, 0.0);
    GL(DrawArrays, GL_POINTS, 0, 1);
}

/* Gives how many of them were repeats. */
static unsigned draw_row(void)
{
    repeats = 0;
    for (int x = 1; x <= 6; x++)
        draw_at(x);
    return repeats;
}

static void assert_next_s(double s)
{
    shadow->wants_coords = true;
    GL(DrawArrays, GL_POINTS, 0, 1);
    assert_vector(seen.final[0], s, 2, 0, 1);
}

static void the_last_one_leaves_its_modelview(UNUSED_STATE)
{
    assert_int_equal(draw_row(), 4);
    GL(DrawArrays, GL_POINTS, 0, 1);
    assert_int_equal(tgl_stat(shadow, TGL_STAT_VERTICES_RECOMPUTED), 7);
    assert_next_s(7);
}

static void a_pop_with_no_push_is_not_lost(UNUSED_STATE)
{
    GL(Translatef, 10.0, 0.0, 0.0);
    GL(PushMatrix);
    assert_int_equal(draw_row(), 4);
    for (int pops = 0; pops < 2; pops++) {
        GL(PopMatrix);
        GL(DrawArrays, GL_POINTS, 0, 1);
    }
    assert_next_s(1);
}

static void each_is_recomputed_under_its_own_modelview(UNUSED_STATE)
{
    draw_row();
    draw_at(3e38);
    draw_at(3e38);
    assert_int_equal(repeats, 6);
    assert_int_equal(seen.findings[TGL_RULE_NON_FINITE], 0);
    GL(PopMatrix);
    GL(PushMatrix);
    GL(Translatef, 3e38, 0.0, 0.0);
    GL(Translatef, 3e38, 0.0, 0.0);
    GL(DrawArrays, GL_POINTS, 0, 1);
    assert_int_equal(seen.findings[TGL_RULE_NON_FINITE], 1);
}

static void an_attribute_between_draws_ends_them(UNUSED_STATE)
{
    draw_row();
    tgl_immediate_take(&shadow->immediate, TGL_NORMAL, tgl_floats_of(0, 1, 0, 1));
    draw_at(0);
    assert_int_equal(repeats, 4);
}

static void so_does_the_lack_of_one(UNUSED_STATE)
{
    for (int x = 0; x < 4; x++) {
        tgl_immediate_take(&shadow->immediate, TGL_NORMAL, tgl_floats_of(0, 1, 0, 1));
        draw_at(x);
    }
    draw_at(0);
    assert_int_equal(repeats, 0);
}

/* The first draw is not finite, so the other checks yield. They need two draws of their own. */
static void checks_that_yielded_rest_a_draw_later(UNUSED_STATE)
{
    draw_at(INFINITY);
    assert_int_equal(seen.findings[TGL_RULE_NON_FINITE], 1);
    assert_int_equal(draw_row(), 4);
}

static void their_single_precision_is_not_kept(UNUSED_STATE)
{
    GL(Translated, 200.1, 0.0, 0.0);
    GL(TexGenfv, GL_S, GL_EYE_PLANE, (float[]){1, 0, 0, 0});
    GL(TexGenfv, GL_T, GL_EYE_PLANE, (float[]){0, 1, 0, 0});
    GL(Translated, 0.1, 0.0, 0.0);
    for (int draws = 0; !repeats && draws < 9; draws++)
        GL(DrawArrays, GL_POINTS, 0, 1);
    assert_int_equal(repeats, 1);
    shadow->wants_coords = true;
    GL(DrawArrays, GL_POINTS, 0, 1);
    assert_float_equal(seen.final[0][0], 1.1F, 1e-6F);
}

static void draw_row_with_plane(GLenum kind, float last_scale)
{
    for (int x = 1; x <= 6; x++) {
        GL(TexGenfv, GL_S, kind, (float[]){x == 6 ? last_scale : 2, 0, 0, 0});
        GL(DrawArrays, GL_POINTS, 0, 1);
    }
}

static void a_late_plane_for_the_other_mode_is_found(UNUSED_STATE)
{
    generate(GL_S, GL_OBJECT_LINEAR);
    draw_row_with_plane(GL_OBJECT_PLANE, 2);
    generate(GL_S, GL_EYE_LINEAR);
    draw_row_with_plane(GL_OBJECT_PLANE, 3);
    assert_int_equal(seen.findings[TGL_RULE_PLANE_MODE_MISMATCH], 1);
}

static unsigned findings_for_a_flat_scale(void)
{
    GL(Scalef, 2.0, 2.0, 1.0);
    GL(MatrixMode, GL_MODELVIEW);
    GL(DrawArrays, GL_POINTS, 0, 1);
    return seen.findings[TGL_RULE_WRONG_MATRIX_STACK];
}

/* Straight after a call about the texture, such a scale is taken to be meant for the texture. */
static void the_last_one_stands_between_its_plane_and_the_next_call(UNUSED_STATE)
{
    GL(MatrixMode, GL_PROJECTION);
    GL(Frustum, -1.0, 1.0, -1.0, 1.0, 1.0, 9.0);
    GL(MatrixMode, GL_MODELVIEW);
    draw_row_with_plane(GL_EYE_PLANE, 2);
    assert_int_equal(findings_for_a_flat_scale(), 0);
    GL(TexGenfv, GL_S, GL_EYE_PLANE, (float[]){2, 0, 0, 0});
    assert_int_equal(findings_for_a_flat_scale(), 1);
}

static void a_second_unit_is_not_passed_over(UNUSED_STATE)
{
    GL(ActiveTexture, GL_TEXTURE1);
    texture_the_unit();
    generate(GL_S, GL_OBJECT_LINEAR);
    generate(GL_T, GL_OBJECT_LINEAR);
    assert_int_equal(draw_row(), 0);
}

static void nor_is_a_texture_matrix(UNUSED_STATE)
{
    GL(EnableClientState, GL_TEXTURE_COORD_ARRAY);
    assert_int_equal(draw_row(), 4);
    GL(MatrixMode, GL_TEXTURE);
    GL(Scalef, 2.0, 2.0, 2.0);
    GL(MatrixMode, GL_MODELVIEW);
    assert_int_equal(draw_row(), 0);
}

static void draws_that_show_nothing_are_not_counted_as_checked(UNUSED_STATE)
{
    draw_row();
    GL(Disable, GL_TEXTURE_2D);
    draw_row();
    assert_int_equal(tgl_stat(shadow, TGL_STAT_CHECKED_DRAWS), 6);
}

/* A finding that came later would have the stack of another call. */
static void a_plane_under_a_singular_modelview_is_not_put_off(UNUSED_STATE)
{
    GL(Scalef, 0.0, 1.0, 1.0);
    GL(TexGenfv, GL_S, GL_EYE_PLANE, (float[]){1, 0, 0, 0});
    assert_int_equal(seen.findings[TGL_RULE_SINGULAR_MODELVIEW], 1);
    GL(PushMatrix);
    GL(LoadIdentity);
    GL(PopMatrix);
    GL(TexGenfv, GL_S, GL_EYE_PLANE, (float[]){1, 0, 0, 0});
    assert_int_equal(seen.findings[TGL_RULE_SINGULAR_MODELVIEW], 2);
}

static void nor_is_a_push_too_many(UNUSED_STATE)
{
    shadow->limits.modelview_depth = 3;
    assert_int_equal(GL(PushMatrix), GL_NO_ERROR);
    assert_int_equal(GL(PushMatrix), GL_STACK_OVERFLOW);
    assert_int_equal(GL(PopMatrix), GL_NO_ERROR);
    assert_int_equal(GL(PopMatrix), GL_NO_ERROR);
    assert_int_equal(GL(PopMatrix), GL_STACK_UNDERFLOW);
}

static void more_moves_than_a_page_holds_all_count(UNUSED_STATE)
{
    for (int moves = 0; moves < 3 * TGL_MOST_PUT_OFF; moves++)
        GL(Translated, 1.0, 0.0, 0.0);
    assert_next_s(1 + 3 * TGL_MOST_PUT_OFF);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SCENE_TEST(the_last_one_leaves_its_modelview),
        SCENE_TEST(a_pop_with_no_push_is_not_lost),
        SCENE_TEST(each_is_recomputed_under_its_own_modelview),
        SCENE_TEST(an_attribute_between_draws_ends_them),
        SCENE_TEST(so_does_the_lack_of_one),
        SCENE_TEST(checks_that_yielded_rest_a_draw_later),
        SCENE_TEST(their_single_precision_is_not_kept),
        SCENE_TEST(a_late_plane_for_the_other_mode_is_found),
        SCENE_TEST(the_last_one_stands_between_its_plane_and_the_next_call),
        SCENE_TEST(a_second_unit_is_not_passed_over),
        cmocka_unit_test_setup_teardown(nor_is_a_texture_matrix, open_without_texgen, close_shadow),
        SCENE_TEST(draws_that_show_nothing_are_not_counted_as_checked),
        SCENE_TEST(a_plane_under_a_singular_modelview_is_not_put_off),
        SCENE_TEST(nor_is_a_push_too_many),
        SCENE_TEST(more_moves_than_a_page_holds_all_count),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
