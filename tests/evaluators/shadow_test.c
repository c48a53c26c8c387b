/* What of evaluators a comparison with feedback cannot show. */
#include "tests/shadow/fixture.h"

static struct {
    struct tgl_listener listener;
    unsigned supplied, per_vertex;
} heard;

static void hear(struct tgl_listener *self, const struct tgl_draw *draw)
{
    (void)self;
    heard.supplied = draw->supplied & ~TGL_POSITION_BIT;
    heard.per_vertex = draw->per_vertex & ~TGL_POSITION_BIT;
}

/* A flat fan in the plane x = 0, whose edge at u = 0 is one point. */
static void map_fan(double height)
{
    const GLdouble points[] = {0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 1, height};
    assert_int_equal(GL(Map2d, GL_MAP2_VERTEX_3, 0.0, 1.0, 6, 2, 0.0, 1.0, 3, 2, points), 0);
    GL(Enable, GL_MAP2_VERTEX_3);
}

static void draw_one_point(void)
{
    GL(Begin, GL_POINTS);
    GL(EvalPoint2, 0, 0);
    GL(End);
}

static void an_unwatched_draw_says_what_it_supplies(UNUSED_STATE)
{
    heard.listener = (struct tgl_listener){.drawn = hear};
    tgl_listen(shadow, &heard.listener);
    map_fan(1);
    GL(Enable, GL_MAP1_TEXTURE_COORD_2);
    GL(Enable, GL_AUTO_NORMAL);
    GL(EvalMesh2, GL_FILL, 0, 1, 0, 1);
    assert_true(heard.supplied == TGL_NORMAL_BIT && heard.per_vertex == TGL_NORMAL_BIT);
    GL(Disable, GL_AUTO_NORMAL);
    GL(Enable, GL_MAP2_TEXTURE_COORD_1);
    draw_one_point();
    assert_true(heard.supplied == TGL_TEXCOORD_BIT(0) && heard.per_vertex == heard.supplied);
    draw_point(0, 0, 0);
    assert_int_equal(heard.supplied, 0);
    assert_int_equal(shadow->evaluators.mesh_bytes, 0);
}

static void a_degenerate_point_takes_the_normal_beside_it(UNUSED_STATE)
{
    for (GLenum coord = GL_S; coord <= GL_R; coord++)
        generate(coord, GL_NORMAL_MAP);
    map_fan(1);
    GL(Enable, GL_AUTO_NORMAL);
    draw_one_point();
    draw_point(0, 0, 0);
    assert_vector(seen.generated[0], 1, 0, 0, 1);
    assert_vector(seen.generated[1], 0, 0, 1, 1);
}

static void a_mesh_that_is_given_again_is_only_sampled(UNUSED_STATE)
{
    const uint64_t whole = UINT64_C(10) * 22;
    shadow->exhaustive = shadow->wants_coords = false;
    generate(GL_S, GL_OBJECT_LINEAR);
    GL(MapGrid2f, 10, 0.0, 1.0, 10, 0.0, 1.0);
    for (int i = 0; i < 3; i++) {
        map_fan(i == 1 ? 2 : 1);
        GL(EvalMesh2, GL_FILL, 0, 10, 0, 10);
    }
    assert_int_equal(tgl_stat(shadow, TGL_STAT_VERTICES_SUBMITTED), 3 * whole);
    assert_int_equal(tgl_stat(shadow, TGL_STAT_VERTICES_RECOMPUTED),
                     2 * whole + TGL_SAMPLED_VERTICES);
}

static void a_wrong_call_in_a_list_fails_when_it_runs(UNUSED_STATE)
{
    const GLfloat point[] = {1, 2, 3};
    GL(NewList, 1, GL_COMPILE);
    assert_int_equal(GL(Map1f, GL_MAP1_VERTEX_3, 0.0, 1.0, 2, 1, point), GL_NO_ERROR);
    GL(EndList);
    assert_int_equal(GL(CallList, 1), GL_INVALID_VALUE);
    assert_int_equal(GL(EvalMesh1, GL_FILL, 0, 1), GL_INVALID_ENUM);
    generate(GL_S, GL_OBJECT_LINEAR);
    GL(Enable, GL_MAP1_VERTEX_3);
    GL(EvalMesh1, GL_POINT, 0, 1);
    assert_int_equal(seen.count, 2);
    assert_vector(seen.object[1], 0, 0, 0, 1);
}

static void what_is_too_large_is_counted(UNUSED_STATE)
{
    static const GLfloat points[100][3];
    generate(GL_S, GL_OBJECT_LINEAR);
    map_fan(1);
    GL(EvalMesh2, GL_FILL, INT32_MIN, INT32_MAX, INT32_MIN, INT32_MAX);
    shadow->limits.eval_order = 100;
    GL(Map2f, GL_MAP2_VERTEX_3, 0.0, 1.0, 3, 100, 0.0, 1.0, 3, 1, points);
    GL(EvalMesh2, GL_FILL, 0, 1, 0, 1);
    draw_one_point();
    assert_int_equal(skipped(TGL_SKIP_EVALUATOR), 3);
    assert_int_equal(seen.count, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHADOW_TEST(an_unwatched_draw_says_what_it_supplies),
        SHADOW_TEST(a_degenerate_point_takes_the_normal_beside_it),
        SHADOW_TEST(a_mesh_that_is_given_again_is_only_sampled),
        SHADOW_TEST(a_wrong_call_in_a_list_fails_when_it_runs),
        SHADOW_TEST(what_is_too_large_is_counted),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
