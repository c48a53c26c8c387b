/* Display lists (2.1 section 5.4), including what Mesa cannot be asked about. */
#include "tests/shadow/fixture.h"

#define LONG_PAIR 40000
#define LATE_START 20000

static void compile_point(GLuint list, double x)
{
    GL(NewList, list, GL_COMPILE);
    draw_point(x, 0, 0);
    GL(EndList);
}

static void a_list_takes_state_and_errors_when_it_runs(UNUSED_STATE)
{
    GLfloat plane[4] = {1, 0, 0, 0};
    GL(NewList, 1, GL_COMPILE);
    GL(TexGenfv, GL_S, GL_EYE_PLANE, plane);
    GL(MultiTexGeniEXT, GL_TEXTURE2, GL_T, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
    assert_int_equal(GL(TexGeni, GL_Q, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP), GL_NO_ERROR);
    GL(EndList);
    assert_int_equal(shadow->state.units[2].texgen.mode[1], GL_EYE_LINEAR);
    plane[0] = 99;
    GL(ActiveTexture, GL_TEXTURE3);
    GL(Scalef, 4.0, 4.0, 4.0);
    assert_int_equal(GL(CallList, 1), GL_INVALID_ENUM);
    assert_vector(shadow->state.units[3].texgen.plane[TGL_EYE_PLANE][0], 0.25, 0, 0, 0);
    assert_int_equal(shadow->state.units[2].texgen.mode[1], GL_SPHERE_MAP);
    assert_int_equal(seen.findings[TGL_RULE_MODE_NOT_ALLOWED], 1);
}

static void current_values_flow_into_and_out_of_a_list(UNUSED_STATE)
{
    generate(GL_R, GL_OBJECT_LINEAR);
    GL(NewList, 1, GL_COMPILE);
    draw_point(0, 0, 0);
    GL(Begin, GL_POINTS);
    GL(Vertex2i, 0, 0);
    GL(TexCoord2i, 5, 6);
    GL(Vertex2i, 0, 0);
    GL(TexCoord1i, 7);
    GL(End);
    GL(EndList);
    GL(TexCoord2i, 1, 2);
    GL(CallList, 1);
    draw_point(0, 0, 0);
    assert_vector(seen.generated[0], 1, 2, 0, 1);
    assert_vector(seen.generated[1], 1, 2, 0, 1);
    assert_vector(seen.generated[2], 5, 6, 0, 1);
    assert_vector(seen.generated[3], 7, 0, 0, 1);
    assert_memory_equal(seen.draw, ((uint64_t[]){0, 1, 1, 2}), 4 * sizeof(uint64_t));
}

/* Long enough to be packed before its end is known. A coordinate joins in half-way. */
static void begin_long_pair(void)
{
    GL(NewList, 1, GL_COMPILE);
    draw_point(0, 0, 0);
    GL(Begin, GL_POINTS);
    for (int i = 0; i < LONG_PAIR; i++) {
        if (i >= LATE_START)
            GL(TexCoord2i, i, 6);
        GL(Normal3i, 0, 0, i);
        GL(Vertex3i, 0, 0, i);
    }
}

static int next_place;

static void expect_long_pair(void *user, const struct tgl_coords_report *report)
{
    (void)user;
    for (unsigned i = 0; i < report->batch->count; i++, next_place++) {
        float value[4];
        int place = next_place ? next_place - 1 : 0;
        tgl_rows_get(&report->coords->generated, i, 4, value);
        assert_vector(value, place < LATE_START ? 1 : place, place < LATE_START ? 2 : 6, place, 1);
    }
}

static void a_long_pair_keeps_its_vertices_however_it_ends(UNUSED_STATE)
{
    generate(GL_R, GL_OBJECT_LINEAR);
    GL(TexGenfv, GL_R, GL_OBJECT_PLANE, (GLfloat[]){0, 0, 1, 0});
    shadow->observer.coords = expect_long_pair;
    for (int ends_in_list = 0; ends_in_list < 2; ends_in_list++) {
        begin_long_pair();
        if (ends_in_list)
            GL(End);
        GL(EndList);
        GL(TexCoord2i, 1, 2);
        next_place = 0;
        assert_int_equal(GL(CallList, 1), GL_NO_ERROR);
        assert_int_equal(GL(End), ends_in_list ? GL_INVALID_OPERATION : GL_NO_ERROR);
        assert_int_equal(next_place, 1 + LONG_PAIR);
    }
}

static void a_pair_may_span_lists(UNUSED_STATE)
{
    generate(GL_S, GL_OBJECT_LINEAR);
    GL(NewList, 1, GL_COMPILE);
    GL(Begin, GL_LINES);
    GL(Vertex2i, 1, 0);
    GL(EndList);
    GL(NewList, 2, GL_COMPILE);
    GL(Vertex2i, 2, 0);
    GL(End);
    GL(EndList);
    assert_int_equal(GL(CallLists, 2, GL_2_BYTES, "\0\1\0\2"), GL_NO_ERROR);
    assert_int_equal(seen.count, 2);
    assert_vector(seen.object[1], 2, 0, 0, 1);
    assert_int_equal(tgl_stat(shadow, TGL_STAT_DRAWS), 1);
}

static void arrays_are_copied_when_compiled(UNUSED_STATE)
{
    GLfloat positions[] = {1, 2, 3, 4};
    generate(GL_S, GL_OBJECT_LINEAR);
    GL(NewList, 1, GL_COMPILE);
    GL(VertexPointer, 2, GL_FLOAT, 0, positions);
    GL(EnableClientState, GL_VERTEX_ARRAY);
    GL(DrawElements, GL_POINTS, 2, GL_UNSIGNED_BYTE, "\1\0");
    GL(EndList);
    positions[2] = 99;
    GL(DisableClientState, GL_VERTEX_ARRAY);
    GL(CallList, 1);
    assert_int_equal(seen.count, 2);
    assert_vector(seen.object[0], 3, 4, 0, 1);
}

static void a_list_is_replaced_at_its_end(UNUSED_STATE)
{
    generate(GL_S, GL_OBJECT_LINEAR);
    compile_point(1, 1);
    GL(NewList, 1, GL_COMPILE_AND_EXECUTE);
    GL(CallList, 1);
    GL(EndList);
    assert_int_equal(seen.count, 1);
    GL(CallList, 1); /* now only itself */
    assert_int_equal(seen.count, 1);
    compile_point(7, 7);
    GL(DeleteLists, 2, INT32_MAX);
    GL(CallList, 7);
    assert_int_equal(seen.count, 1);
}

static void nesting_stops_at_the_limit(UNUSED_STATE)
{
    shadow->limits.list_nesting = 5;
    generate(GL_S, GL_OBJECT_LINEAR);
    GL(NewList, 1, GL_COMPILE);
    draw_point(0, 0, 0);
    GL(CallList, 1);
    GL(EndList);
    GL(CallList, 1);
    assert_int_equal(seen.count, 5);
}

static void a_list_that_calls_itself_twice_is_cut_short(UNUSED_STATE)
{
    GL(NewList, 1, GL_COMPILE);
    GL(CallList, 1);
    GL(CallList, 1);
    GL(EndList);
    GL(CallList, 1);
    assert_true(shadow->lost);
    assert_int_equal(skipped(TGL_SKIP_LIST_WORK_CAP), 1);
}

static void lists_outlive_the_context_that_made_them(UNUSED_STATE)
{
    struct tgl_context *first = shadow;
    compile_point(3, 8);
    shadow = open_sharing(first);
    tgl_context_destroy(first);
    generate(GL_S, GL_OBJECT_LINEAR);
    GL(ListBase, 5);
    GL(CallLists, 1, GL_SHORT, (GLshort[]){-2});
    assert_vector(seen.generated[0], 8, 0, 0, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHADOW_TEST(a_list_takes_state_and_errors_when_it_runs),
        SHADOW_TEST(current_values_flow_into_and_out_of_a_list),
        SHADOW_TEST(a_long_pair_keeps_its_vertices_however_it_ends),
        SHADOW_TEST(a_pair_may_span_lists),
        SHADOW_TEST(arrays_are_copied_when_compiled),
        SHADOW_TEST(a_list_is_replaced_at_its_end),
        SHADOW_TEST(nesting_stops_at_the_limit),
        SHADOW_TEST(a_list_that_calls_itself_twice_is_cut_short),
        SHADOW_TEST(lists_outlive_the_context_that_made_them),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
