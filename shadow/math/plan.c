#include "shadow/math/kernel.h"

#include <string.h>

static void copy_rows(const struct tgl_matrix *matrix, int count, float rows[][4])
{
    for (int row = 0; row < count; row++) {
        for (int column = 0; column < 4; column++)
            rows[row][column] = (float)matrix->m[column * 4 + row];
    }
}

void tgl_plan_placing(const struct tgl_setup *setup, struct tgl_plan *plan)
{
    TGL_EACH_BIT (coord, plan->linear) {
        const double *plane = setup->texgen.plane[TGL_OBJECT_PLANE][coord];
        double folded[4];
        if (setup->texgen.mode[coord] == GL_EYE_LINEAR) {
            tgl_transform_plane(setup->texgen.plane[TGL_EYE_PLANE][coord], &setup->modelview,
                                folded);
            plane = folded;
        }
        for (int i = 0; i < 4; i++)
            plan->plane[coord][i] = (float)plane[i];
    }
    if (tgl_plan_normal_coords(plan)) {
        copy_rows(&setup->modelview, 3, plan->eye);
        tgl_normal_transform(setup, &plan->normals);
        for (int row = 0; row < 3; row++) {
            for (int i = 0; i < 3; i++)
                plan->normal[row][i] = (float)plan->normals.row[row][i];
        }
    }
}

void tgl_plan(const struct tgl_setup *setup, struct tgl_plan *plan)
{
    plan->sphere = tgl_coords_in_mode(&setup->texgen, setup->generated, GL_SPHERE_MAP);
    plan->reflection = tgl_coords_in_mode(&setup->texgen, setup->generated, GL_REFLECTION_MAP);
    plan->normal_map = tgl_coords_in_mode(&setup->texgen, setup->generated, GL_NORMAL_MAP);
    plan->linear = setup->generated & ~tgl_plan_normal_coords(plan);
    plan->normalize = setup->normalize;
    plan->has_texture_matrix = !tgl_matrix_is_identity(&setup->texture);
    if (plan->has_texture_matrix)
        copy_rows(&setup->texture, 4, plan->texture);
    bool is_plain = setup->generated == (TGL_S | TGL_T) && !plan->has_texture_matrix;
    plan->kind = TGL_OTHER_PLAN;
    if (is_plain && plan->sphere == setup->generated)
        plan->kind = TGL_PLAIN_SPHERE_MAP;
    else if (is_plain && plan->linear == setup->generated)
        plan->kind = TGL_TWO_PLAIN_PLANES;
    tgl_plan_placing(setup, plan);
}

static double largest_in_row(const float *row, int count, double largest)
{
    for (int i = 0; i < count; i++)
        largest = fabsf(row[i]) > largest ? fabsf(row[i]) : largest;
    return largest;
}

bool tgl_plan_may_overflow(const struct tgl_plan *plan, const struct tgl_outcome *seen)
{
    float input;
    memcpy(&input, &seen->input_magnitude, sizeof input);
    double plane = 1, eye = 1, normal = 1, texture = 1;
    for (int row = 0; row < 4; row++) {
        if (plan->linear >> row & 1)
            plane = largest_in_row(plan->plane[row], 4, plane);
        if (plan->has_texture_matrix)
            texture = largest_in_row(plan->texture[row], 4, texture);
        if (tgl_plan_normal_coords(plan) && row < 3) {
            eye = largest_in_row(plan->eye[row], 4, eye);
            normal = largest_in_row(plan->normal[row], 3, normal);
        }
    }
    /* The largest term of the reflection vector is n (n . eye). */
    double reflected = normal * normal * (1 + seen->longest_normal) * eye;
    return !((1 + input) * (plane + reflected) * texture < 1e34);
}

struct tgl_kernel tgl_best_kernel(unsigned width)
{
    struct tgl_kernel best = {tgl_batch_kernel_4, tgl_run_kernel_4, tgl_run_kernel_4};
#ifdef TGL_HAS_X86_KERNELS
    __builtin_cpu_init();
    if (width >= 8 && __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
        best = (struct tgl_kernel){tgl_batch_kernel_8, tgl_run_kernel_8, tgl_run_kernel_8};
    /* Processors from before VBMI2 lower their clock for AVX-512, and would slow the host. */
    if (width >= 16 && __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vbmi2"))
        best.on_long_run = tgl_run_kernel_16;
#endif
    (void)width;
    return best;
}
