/* Each vector kernel against the scalar reference, on seeded random setups. */
#include "tests/shadow/fixture.h"

#include <stdlib.h>
#include <string.h>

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

static void compare_with_reference(tgl_batch_kernel *kernel)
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
        tgl_batch_kernel *kernel = tgl_best_kernel(round % 2 ? 4 : TGL_WIDEST).on_batch;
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

/* With no more room than the kernel may read. What it should not use is NaN. */
static struct tgl_strand random_strand(const struct tgl_run *run, uint32_t size, uint32_t step)
{
    size_t total = (size_t)(run->first + run->count - 1) * step + 4;
    float *data = malloc(total * sizeof *data);
    assert_non_null(data);
    for (size_t i = 0; i < total; i++) {
        bool is_used = !step || (i / step - run->first < run->count && i % step < size);
        data[i] = is_used ? (float)random_number() : NAN;
    }
    return (struct tgl_strand){(const unsigned char *)data, step * (uint32_t)sizeof *data, size};
}

static void read_element(const struct tgl_strand *strand, size_t element, size_t count,
                         float *value)
{
    const float *given = (const float *)(strand->data + element * strand->stride);
    for (size_t i = 0; i < count; i++)
        value[i] = i < strand->size ? given[i] : (float)(i == 3);
}

static void assert_near(float actual, double expected)
{
    assert_true(fabs(actual - expected) < 1e-3 * (1 + expected));
}

static void compare_run(const struct tgl_setup *setup, const struct tgl_plan *plan,
                        const struct tgl_run *run, const struct tgl_outcome *outcome)
{
    struct tgl_normal_transform normals;
    tgl_normal_transform(setup, &normals);
    double largest = 0, q = 0, shortest = INFINITY, longest = 0;
    for (size_t i = run->first; i < run->first + run->count; i++) {
        struct tgl_vertex v;
        double generated[4], final[4];
        read_element(&run->position, i, 4, v.position);
        read_element(&run->normal, i, 3, v.normal);
        read_element(&run->supplied, i, 4, v.supplied);
        tgl_reference_coords(setup, &normals, &v, generated, final);
        for (int c = 0; c < 4; c++)
            largest = fmax(largest, fabs(final[c]));
        q = fmax(q, fabs(final[3]));
        double normal[3] = {v.normal[0], v.normal[1], v.normal[2]};
        shortest = fmin(shortest, tgl_dot3(normal, normal));
        longest = fmax(longest, tgl_dot3(normal, normal));
    }
    float magnitudes[2];
    memcpy(&magnitudes[0], &outcome->output_magnitude, sizeof(float));
    memcpy(&magnitudes[1], &outcome->q_magnitude, sizeof(float));
    assert_near(magnitudes[0], largest);
    assert_near(magnitudes[1], q);
    if (tgl_plan_normal_coords(plan)) {
        assert_near(outcome->shortest_normal, shortest);
        assert_near(outcome->longest_normal, longest);
    }
}

static void a_run_is_read_whole_and_no_further_at_each_width(UNUSED_STATE)
{
    srand48(3);
    for (unsigned round = 0; round < 3000; round++) {
        struct tgl_setup setup = random_setup();
        bool is_plain = lrand48() % 2, is_packed = lrand48() % 2;
        setup.generated = is_plain ? TGL_S | TGL_T : setup.generated;
        setup.texture = is_plain ? tgl_identity : setup.texture;
        setup.texgen.mode[1] = setup.texgen.mode[is_plain ? 0 : 1];
        struct tgl_run run = {.first = (uint32_t)lrand48() % 3,
                              .count = 1 + (uint32_t)lrand48() % 70,
                              .has_constant_coords = lrand48() % 2};
        uint32_t size = is_packed ? 4 : 2 + (uint32_t)lrand48() % 3,
                 gap = is_packed ? 0 : (uint32_t)lrand48() % 3;
        run.position = random_strand(&run, size, size + gap);
        run.normal = random_strand(&run, 3, is_packed ? 4 : 3 * (uint32_t)(lrand48() % 2));
        run.supplied = run.has_constant_coords ? random_strand(&run, 4, 0)
                                               : random_strand(&run, 1 + round / 3 % 4, 4);
        struct tgl_plan plan;
        struct tgl_outcome outcome = TGL_EMPTY_OUTCOME;
        tgl_plan(&setup, &plan);
        tgl_best_kernel(4U << round % 3).on_long_run(&plan, &run, &outcome);
        compare_run(&setup, &plan, &run, &outcome);
        free((void *)run.position.data);
        free((void *)run.normal.data);
        free((void *)run.supplied.data);
    }
}

static void portable_kernel(UNUSED_STATE)
{
    compare_with_reference(tgl_batch_kernel_4);
}

static void best_kernel_of_this_processor(UNUSED_STATE)
{
    compare_with_reference(tgl_best_kernel(TGL_WIDEST).on_batch);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(portable_kernel), cmocka_unit_test(best_kernel_of_this_processor),
        cmocka_unit_test(a_run_is_read_whole_and_no_further_at_each_width),
        cmocka_unit_test(the_outcome_is_the_same_without_coordinates)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
