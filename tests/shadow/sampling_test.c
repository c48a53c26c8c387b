/* New geometry is recomputed whole and unchanged geometry in part, and no finding is lost by it. */
#include "tests/shadow/fixture.h"

#define VERTICES 3000

static void use_large_buffer(void)
{
    static GLfloat positions[VERTICES][3];
    shadow->exhaustive = shadow->wants_coords = false;
    GL(Enable, GL_TEXTURE_2D);
    generate(GL_S, GL_OBJECT_LINEAR);
    GL(BindBuffer, GL_ARRAY_BUFFER, 1);
    GL(BufferData, GL_ARRAY_BUFFER, (int)sizeof positions, positions, GL_STATIC_DRAW);
    GL(VertexPointer, 3, GL_FLOAT, 0, NULL);
    GL(EnableClientState, GL_VERTEX_ARRAY);
}

static uint64_t recomputed_by_draw(GLint first)
{
    uint64_t before = tgl_stat(shadow, TGL_STAT_VERTICES_RECOMPUTED);
    GL(DrawArrays, GL_POINTS, first, VERTICES - first);
    return tgl_stat(shadow, TGL_STAT_VERTICES_RECOMPUTED) - before;
}

static void only_unchanged_geometry_is_sampled(UNUSED_STATE)
{
    use_large_buffer();
    assert_int_equal(recomputed_by_draw(0), VERTICES);
    GL(Translatef, 1.0, 0.0, 0.0);
    assert_in_range(recomputed_by_draw(0), 1, 64);
    assert_int_equal(recomputed_by_draw(1), VERTICES - 1);
    GL(BufferSubData, GL_ARRAY_BUFFER, 0, 4, (GLfloat[]){1});
    assert_int_equal(recomputed_by_draw(0), VERTICES);
    shadow->exhaustive = true;
    assert_int_equal(recomputed_by_draw(0), VERTICES);
    assert_int_equal(tgl_stat(shadow, TGL_STAT_VERTICES_SUBMITTED), 5 * VERTICES - 1);
}

static void one_bad_vertex_is_found_at_every_draw(UNUSED_STATE)
{
    use_large_buffer();
    GL(BufferSubData, GL_ARRAY_BUFFER, 12 * 2000, 4, (GLfloat[]){NAN});
    for (int draw = 0; draw < 5; draw++)
        recomputed_by_draw(0);
    assert_int_equal(seen.findings[TGL_RULE_NON_FINITE], 5);
}

static void an_overflow_outside_the_sample_is_found(UNUSED_STATE)
{
    use_large_buffer();
    GL(BufferSubData, GL_ARRAY_BUFFER, 12 * 2000, 4, (GLfloat[]){1e10F});
    recomputed_by_draw(0);
    assert_int_equal(seen.findings[TGL_RULE_NON_FINITE], 0);
    GL(TexGenfv, GL_S, GL_OBJECT_PLANE, (GLfloat[]){1e30F, 0, 0, 0});
    recomputed_by_draw(0);
    assert_int_equal(seen.findings[TGL_RULE_NON_FINITE], 1);
}

static void a_long_pair_is_one_draw_and_one_occurrence(UNUSED_STATE)
{
    GL(Enable, GL_TEXTURE_2D);
    generate(GL_Q, GL_OBJECT_LINEAR);
    for (int draw = 0; draw < 2; draw++) {
        GL(Begin, GL_POINTS);
        for (int i = 0; i < 50000; i++)
            GL(Vertex2i, i, 0);
        GL(End);
    }
    assert_int_equal(seen.count, 100000);
    assert_int_equal(tgl_stat(shadow, TGL_STAT_DRAWS), 2);
    assert_int_equal(seen.findings[TGL_RULE_ZERO_Q], 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHADOW_TEST(only_unchanged_geometry_is_sampled),
        SHADOW_TEST(one_bad_vertex_is_found_at_every_draw),
        SHADOW_TEST(an_overflow_outside_the_sample_is_found),
        SHADOW_TEST(a_long_pair_is_one_draw_and_one_occurrence),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
