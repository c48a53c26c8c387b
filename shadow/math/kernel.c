/* Compiled once for the baseline processor and, on x86, once more for AVX2. */
#include "shadow/math/kernel.h"

#include "shadow/math/lanes.h"

#include <string.h>

#ifndef KERNEL_NAME
#define KERNEL_NAME tgl_kernel_portable
#endif

#define UNROLLED _Pragma("GCC unroll 4")

/* The outcome so far, lane by lane. */
struct tally {
    ints input, output, q, longest;
    ints shortest; /* counted down from INT32_MAX, so that `larger` serves for all */
};

/* Which formulas a plan takes. Where these are constants, the others are compiled out. */
struct choices {
    unsigned linear, sphere, reflection, normal_map;
    bool has_texture_matrix;
};

TGL_INLINE floats load(const struct tgl_rows *rows, unsigned component, unsigned start)
{
    return *(const floats *)&rows->row[component][start];
}

TGL_INLINE floats dot3(const float row[3], const floats v[3])
{
    return row[0] * v[0] + row[1] * v[1] + row[2] * v[2];
}

TGL_INLINE floats dot4(const float row[4], const floats v[4])
{
    return dot3(row, v) + row[3] * v[3];
}

TGL_INLINE floats length_squared(floats x, floats y, floats z)
{
    return x * x + y * y + z * z;
}

/* Zero for a vector that has no direction. */
TGL_INLINE floats inverse_length(floats x, floats y, floats z)
{
    floats squared = length_squared(x, y, z);
    return (floats)((ints)(1.0F / square_root(squared)) & (squared != 0.0F));
}

TGL_INLINE void eye_normal(const struct tgl_plan *plan, const struct tgl_rows *rows, unsigned start,
                           struct tally *tally, floats n[3])
{
    floats object[3] = {load(rows, 0, start), load(rows, 1, start), load(rows, 2, start)};
    ints squared = magnitude(length_squared(object[0], object[1], object[2]));
    tally->longest = larger(tally->longest, squared);
    tally->shortest = larger(tally->shortest, (INT32_MAX - squared) & (squared != 0));

    UNROLLED
    for (int i = 0; i < 3; i++)
        n[i] = dot3(plan->normal[i], object);
    if (plan->normalize) {
        floats factor = inverse_length(n[0], n[1], n[2]);
        UNROLLED
        for (int i = 0; i < 3; i++)
            n[i] *= factor;
    }
}

TGL_INLINE void reflect(const struct tgl_plan *plan, const floats position[4], const floats n[3],
                        floats r[3])
{
    floats eye[3] = {dot4(plan->eye[0], position), dot4(plan->eye[1], position),
                     dot4(plan->eye[2], position)};
    floats factor = inverse_length(eye[0], eye[1], eye[2]);
    floats twice_dot = 2.0F * (n[0] * eye[0] + n[1] * eye[1] + n[2] * eye[2]);
    UNROLLED
    for (int i = 0; i < 3; i++)
        r[i] = (eye[i] - twice_dot * n[i]) * factor;
}

TGL_INLINE void generate(const struct tgl_plan *plan, struct choices uses,
                         const struct tgl_batch *batch, unsigned unit, unsigned start,
                         struct tally *tally, floats generated[4])
{
    floats position[4], n[4] = {{0}}, r[4] = {{0}}, sphere_factor = {0};
    UNROLLED
    for (unsigned i = 0; i < 4; i++) {
        position[i] = load(&batch->attribute[TGL_POSITION], i, start);
        tally->input = larger(tally->input, magnitude(position[i]));
    }
    if (uses.sphere | uses.reflection | uses.normal_map)
        eye_normal(plan, &batch->attribute[TGL_NORMAL], start, tally, n);
    if (uses.sphere | uses.reflection)
        reflect(plan, position, n, r);
    if (uses.sphere)
        sphere_factor = 0.5F * inverse_length(r[0], r[1], r[2] + 1.0F);

    UNROLLED
    for (unsigned coord = 0; coord < 4; coord++) {
        if (uses.sphere >> coord & 1) {
            generated[coord] = r[coord] * sphere_factor + 0.5F;
        } else if (uses.linear >> coord & 1) {
            generated[coord] = dot4(plan->plane[coord], position);
        } else if ((uses.reflection | uses.normal_map) >> coord & 1) {
            generated[coord] = uses.reflection >> coord & 1 ? r[coord] : n[coord];
        } else {
            generated[coord] = load(&batch->attribute[TGL_TEXCOORD + unit], coord, start);
            tally->input = larger(tally->input, magnitude(generated[coord]));
        }
    }
}

static void raise_to(uint32_t *largest, ints lanes)
{
    uint32_t value = largest_lane(lanes);
    *largest = value > *largest ? value : *largest;
}

static float float_from(uint32_t bits)
{
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

TGL_INLINE void settle(const struct tally *tally, struct choices uses, struct tgl_outcome *outcome)
{
    raise_to(&outcome->input_magnitude, larger(tally->input, tally->longest));
    raise_to(&outcome->output_magnitude, tally->output);
    raise_to(&outcome->q_magnitude, tally->q);
    if (!(uses.sphere | uses.reflection | uses.normal_map))
        return;
    float longest = float_from(largest_lane(tally->longest));
    float shortest = float_from(INT32_MAX - largest_lane(tally->shortest));
    if (longest > outcome->longest_normal)
        outcome->longest_normal = longest;
    if (shortest < outcome->shortest_normal)
        outcome->shortest_normal = shortest;
}

TGL_INLINE void run(const struct tgl_plan *plan, struct choices uses, const struct tgl_batch *batch,
                    unsigned unit, struct tgl_coords *coords, struct tgl_outcome *outcome)
{
    struct tally tally = {.input = {0}};
    for (unsigned start = 0; start < batch->count; start += WIDTH) {
        floats generated[4];
        generate(plan, uses, batch, unit, start, &tally, generated);
        UNROLLED
        for (unsigned coord = 0; coord < 4; coord++) {
            floats final =
                uses.has_texture_matrix ? dot4(plan->texture[coord], generated) : generated[coord];
            tally.output = larger(tally.output, magnitude(final));
            if (coord == 3)
                tally.q = larger(tally.q, magnitude(final));
            if (coords) {
                *(floats *)&coords->generated.row[coord][start] = generated[coord];
                *(floats *)&coords->final.row[coord][start] = final;
            }
        }
    }
    settle(&tally, uses, outcome);
}

void KERNEL_NAME(const struct tgl_plan *plan, const struct tgl_batch *batch, unsigned unit,
                 struct tgl_coords *coords, struct tgl_outcome *outcome)
{
    const unsigned s_and_t = TGL_S | TGL_T;
    struct choices uses = {plan->linear, plan->sphere, plan->reflection, plan->normal_map,
                           plan->has_texture_matrix};
    bool is_common = !coords && !uses.has_texture_matrix && !(uses.reflection | uses.normal_map);
    if (is_common && uses.sphere == s_and_t && !uses.linear)
        run(plan, (struct choices){.sphere = s_and_t}, batch, unit, NULL, outcome);
    else if (is_common && uses.linear == s_and_t && !uses.sphere)
        run(plan, (struct choices){.linear = s_and_t}, batch, unit, NULL, outcome);
    else
        run(plan, uses, batch, unit, coords, outcome);
}
