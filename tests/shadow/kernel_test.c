/* Each vector kernel against the scalar reference, on seeded random setups. */
#include "tests/shadow/fixture.h"

#include <stdlib.h>

static struct tgl_batch batch;
static struct tgl_coords coords;

static double random_number(void)
{
    return 4 * drand48() - 2;
}

static struct tgl_setup random_setup(void)
{
    static const GLenum modes[] = {GL_OBJECT_LINEAR, GL_EYE_LINEAR, GL_REFLECTION_MAP,
                                   GL_NORMAL_MAP, GL_SPHERE_MAP};
    static const long legal[] = {5, 5, 4, 2};
    struct tgl_setup setup = {.generated = (unsigned)lrand48() % 16,
                              .modelview = tgl_identity,
                              .texture = tgl_identity,
                              .normalize = lrand48() % 2,
                              .rescale = lrand48() % 2};
    bool has_texture_matrix = lrand48() % 2;
    for (int i = 0; i < 16; i++) {
        setup.texgen.mode[i % 4] = modes[lrand48() % legal[i % 4]];
        setup.texgen.plane[TGL_OBJECT_PLANE][i / 4][i % 4] = random_number();
        setup.texgen.plane[TGL_EYE_PLANE][i / 4][i % 4] = random_number();
        setup.modelview.m[i] += random_number() / 10;
        setup.texture.m[i] += has_texture_matrix * random_number();
    }
    return setup;
}

/* Fills the padding too, by repeating the last vertex as the fetch does. */
static void fill_batch(unsigned count)
{
    batch.count = count;
    for (unsigned row = 0; row < 3 * 4; row++) {
        float *values = batch.attribute[row / 4].row[row % 4];
        for (unsigned i = 0; i < TGL_BATCH_CAPACITY; i++)
            values[i] = i < count ? (float)random_number() : values[count - 1];
    }
}

static void compare_with_reference(tgl_kernel *kernel)
{
    srand48(1);
    for (int round = 0; round < 400; round++) {
        struct tgl_setup setup = random_setup();
        struct tgl_plan plan;
        struct tgl_normal_transform normals;
        struct tgl_outcome outcome = TGL_EMPTY_OUTCOME;
        fill_batch(1 + (unsigned)lrand48() % TGL_BATCH_CAPACITY);
        tgl_plan(&setup, &plan);
        tgl_normal_transform(&setup, &normals);
        kernel(&plan, &batch, 0, &coords, &outcome);

        float shortest = INFINITY, longest = 0;
        for (unsigned i = 0; i < batch.count; i++) {
            struct tgl_vertex v = tgl_batch_vertex(&batch, 0, i);
            double generated[4], final[4];
            tgl_reference_coords(&setup, &normals, &v, generated, final);
            for (int c = 0; c < 4; c++) {
                assert_true(fabs(coords.generated.row[c][i] - generated[c]) <
                            1e-4 * (1 + fabs(generated[c])));
                assert_true(fabs(coords.final.row[c][i] - final[c]) < 1e-4 * (1 + fabs(final[c])));
            }
            float squared =
                v.normal[0] * v.normal[0] + v.normal[1] * v.normal[1] + v.normal[2] * v.normal[2];
            shortest = fminf(shortest, squared);
            longest = fmaxf(longest, squared);
        }
        assert_true(outcome.output_magnitude < TGL_NON_FINITE_MAGNITUDE);
        if (tgl_plan_normal_coords(&plan))
            assert_true(fabsf(outcome.shortest_normal - shortest) +
                            fabsf(outcome.longest_normal - longest) <
                        1e-5F);
    }
}

/* The commonest set-ups have loops of their own, which give no coordinates. */
static void the_outcome_is_the_same_without_coordinates(UNUSED_STATE)
{
    srand48(2);
    for (int round = 0; round < 400; round++) {
        struct tgl_setup setup = random_setup();
        setup.generated = TGL_S | TGL_T;
        struct tgl_plan plan;
        struct tgl_outcome with = TGL_EMPTY_OUTCOME, without = TGL_EMPTY_OUTCOME;
        fill_batch(1 + (unsigned)lrand48() % TGL_BATCH_CAPACITY);
        tgl_plan(&setup, &plan);
        tgl_kernel *kernel = round % 2 ? tgl_kernel_portable : tgl_best_kernel();
        kernel(&plan, &batch, 0, &coords, &with);
        kernel(&plan, &batch, 0, NULL, &without);
        /* The compiler may fuse other products. These are the bits of floats. */
        assert_in_range(without.output_magnitude, with.output_magnitude - 64,
                        with.output_magnitude + 64);
        assert_in_range(without.input_magnitude, with.input_magnitude - 64,
                        with.input_magnitude + 64);
        assert_in_range(without.q_magnitude, with.q_magnitude - 64, with.q_magnitude + 64);
        assert_float_equal(without.longest_normal, with.longest_normal, 1e-5F);
    }
}

static void portable_kernel(UNUSED_STATE)
{
    compare_with_reference(tgl_kernel_portable);
}

static void best_kernel_of_this_processor(UNUSED_STATE)
{
    compare_with_reference(tgl_best_kernel());
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(portable_kernel), cmocka_unit_test(best_kernel_of_this_processor),
        cmocka_unit_test(the_outcome_is_the_same_without_coordinates)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
