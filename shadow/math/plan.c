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

tgl_kernel *tgl_best_kernel(void)
{
#ifdef TGL_HAS_AVX2_KERNEL
    __builtin_cpu_init();
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
        return tgl_kernel_avx2;
#endif
    return tgl_kernel_portable;
}
