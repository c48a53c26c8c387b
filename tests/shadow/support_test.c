/* Seeded properties of the inverse, poses, the rounding bounds and the name map. */
#include "tests/shadow/fixture.h"

#include "shadow/support/hash.h"

#include <stdlib.h>

static void a_matrix_times_its_inverse_is_the_identity(UNUSED_STATE)
{
    srand48(1);
    for (int round = 0; round < 200; round++) {
        struct tgl_matrix matrix, inverse;
        for (int i = 0; i < 16; i++)
            matrix.m[i] = round % 2 && i % 4 == 3 ? tgl_identity.m[i] : drand48() - 0.5;
        tgl_matrix_invert(&matrix, &inverse);
        tgl_matrix_multiply(&matrix, &inverse);
        for (int i = 0; i < 16; i++)
            assert_true(fabs(matrix.m[i] - tgl_identity.m[i]) < 1e-9);
    }
}

static void a_pose_moves_and_carries_planes_as_a_matrix_does(UNUSED_STATE)
{
    srand48(4);
    struct tgl_matrix matrix = tgl_identity, inverse;
    for (int round = 0; round < 200; round++) {
        struct tgl_pose pose = tgl_pose_of(matrix.m);
        double v[4] = {drand48() - 0.5, drand48() - 0.5, drand48() - 0.5, drand48()}, plane[4];
        double turn[4] = {360 * drand48(), round % 9 * v[2], round % 9 * v[0], round % 9 * v[1]};
        tgl_matrix_translate(&matrix, v);
        tgl_pose_translate(&pose, tgl_narrow(v));
        tgl_matrix_rotate(&matrix, turn[0], turn + 1);
        tgl_pose_rotate(&pose, tgl_narrow(turn));

        tgl_transform_plane(v, &matrix, plane);
        tgl_vec4 in_object = tgl_pose_plane_to_object(&pose, tgl_narrow(v));
        assert_vector(in_object, plane[0], plane[1], plane[2], plane[3]);
        tgl_matrix_invert(&matrix, &inverse);
        tgl_transform_plane(v, &inverse, plane);
        tgl_vec4 in_eye = tgl_pose_plane_to_eye(&pose, tgl_narrow(v));
        assert_vector(in_eye, plane[0], plane[1], plane[2], plane[3]);
    }
}

static void units_and_translation_do_not_worsen_the_condition(UNUSED_STATE)
{
    struct tgl_matrix matrix = tgl_identity, inverse;
    tgl_matrix_translate(&matrix, (double[]){1e9, 0, 0});
    tgl_matrix_scale(&matrix, (double[]){1e-9, 1e-9, 1e-9});
    assert_true(fabs(tgl_matrix_invert(&matrix, &inverse) - 3) < 1e-6);
    tgl_matrix_scale(&matrix, (double[]){1, 0, 1});
    assert_true(isinf(tgl_matrix_invert(&matrix, &inverse)));
}

static void rounding_allows_single_precision_and_not_half_a_percent(UNUSED_STATE)
{
    shadow->watch.on = true;
    GL(Translatef, 1000.0, 0.0, 0.0);
    for (int turn = 0; turn < 20; turn++)
        GL(Rotatef, 18.0, 1.0, 2.0, 3.0);
    GL(Translatef, -1000.0, 0.0, 0.0);
    const struct tgl_stacked_matrix *top = &shadow->matrices.modelview.top;
    struct tgl_matrix actual = tgl_identity;
    actual.m[12] = 1e-3; /* a few units in the last place of 1000 */
    assert_true(tgl_within_rounding(top->matrix.m, actual.m, 16, top->rounding));
    actual.m[0] = 1.005;
    assert_false(tgl_within_rounding(top->matrix.m, actual.m, 16, top->rounding));
}

static int compare_hashes(const void *a, const void *b)
{
    return (*(const uint64_t *)a > *(const uint64_t *)b) -
           (*(const uint64_t *)a < *(const uint64_t *)b);
}

static void small_pairs_hash_apart(UNUSED_STATE)
{
    static uint64_t hashes[256 * 256];
    for (size_t i = 0; i < TGL_COUNT_OF(hashes); i++)
        hashes[i] = tgl_hash(i / 256, i % 256);
    qsort(hashes, TGL_COUNT_OF(hashes), sizeof *hashes, compare_hashes);
    for (size_t i = 1; i < TGL_COUNT_OF(hashes); i++)
        assert_int_not_equal(hashes[i - 1], hashes[i]);
}

static void unmark(void *flag)
{
    *(bool *)flag = false;
}

static void the_name_map_agrees_with_an_array(UNUSED_STATE)
{
    static bool present[500];
    struct tgl_name_map map = {0};
    srand48(1);
    for (int round = 0; round < 20000; round++) {
        uint32_t name = (uint32_t)lrand48() % TGL_COUNT_OF(present);
        assert_ptr_equal(tgl_map_find(&map, name), present[name] ? &present[name] : NULL);
        if (round % 500 == 0) {
            tgl_map_remove_range(&map, name, UINT32_MAX, unmark);
            for (; name < TGL_COUNT_OF(present); name++)
                assert_false(present[name]);
        } else if (present[name]) {
            tgl_map_remove_range(&map, name, 1, unmark);
        } else {
            present[name] = tgl_map_insert(&map, name, &present[name]);
        }
    }
    tgl_map_clear(&map, unmark);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_matrix_times_its_inverse_is_the_identity),
        cmocka_unit_test(a_pose_moves_and_carries_planes_as_a_matrix_does),
        cmocka_unit_test(units_and_translation_do_not_worsen_the_condition),
        SHADOW_TEST(rounding_allows_single_precision_and_not_half_a_percent),
        cmocka_unit_test(small_pairs_hash_apart),
        cmocka_unit_test(the_name_map_agrees_with_an_array),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
