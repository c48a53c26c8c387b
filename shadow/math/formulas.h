/* The kernel's formulas, on a vector of vertices. */
#ifndef TGL_SHADOW_FORMULAS_H
#define TGL_SHADOW_FORMULAS_H

#include "shadow/math/kernel.h"
#include "shadow/math/lanes.h"

#include <string.h>

/* The outcome so far, lane by lane. */
struct tally {
    ints input, output, q, longest;
    ints shortest; /* negated, so that `larger` serves for all, and zero comes last */
};

/* Which formulas a plan takes. Where these are constants, the others are compiled out. */
struct choices {
    unsigned linear, sphere, reflection, normal_map;
    bool has_texture_matrix;
};

/* Only what the choices need is set. */
struct vertices {
    floats position[4], normal[4], supplied[4];
};

TGL_INLINE unsigned from_normals(struct choices uses)
{
    return uses.sphere | uses.reflection | uses.normal_map;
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
TGL_INLINE floats over_length(float dividend, floats squared)
{
    return (floats)((ints)(dividend / square_root(squared)) & (squared != 0.0F));
}

TGL_INLINE void eye_normal(const struct tgl_plan *plan, const floats object[3], struct tally *tally,
                           floats n[3])
{
    ints squared = magnitude(length_squared(object[0], object[1], object[2]));
    tally->longest = larger(tally->longest, squared);
    tally->shortest = larger(tally->shortest, -squared & INT32_MAX);

    UNROLLED
    for (int i = 0; i < 3; i++)
        n[i] = dot3(plan->normal[i], object);
    if (plan->normalize) {
        floats factor = over_length(1, length_squared(n[0], n[1], n[2]));
        UNROLLED
        for (int i = 0; i < 3; i++)
            n[i] *= factor;
    }
}

/* Gives the squared distance from the eye, and the reflection vector times that distance. */
TGL_INLINE floats reflect(const struct tgl_plan *plan, const floats position[4], const floats n[3],
                          floats r[3])
{
    floats eye[3] = {dot4(plan->eye[0], position), dot4(plan->eye[1], position),
                     dot4(plan->eye[2], position)};
    floats twice_dot = 2.0F * (n[0] * eye[0] + n[1] * eye[1] + n[2] * eye[2]);
    UNROLLED
    for (int i = 0; i < 3; i++)
        r[i] = eye[i] - twice_dot * n[i];
    return length_squared(eye[0], eye[1], eye[2]);
}

TGL_INLINE void generate(const struct tgl_plan *plan, struct choices uses,
                         const struct vertices *given, struct tally *tally, floats generated[4])
{
    floats n[4] = {{0}}, r[4] = {{0}}, squared = {0}, to_unit = {0}, to_sphere = {0};
    UNROLLED
    for (unsigned i = 0; i < 4; i++)
        tally->input = larger(tally->input, magnitude(given->position[i]));
    if (from_normals(uses))
        eye_normal(plan, given->normal, tally, n);
    if (uses.sphere | uses.reflection)
        squared = reflect(plan, given->position, n, r);
    if (uses.reflection)
        to_unit = over_length(1, squared);
    /* The distance cancels, which saves a division. */
    if (uses.sphere)
        to_sphere = over_length(0.5F, length_squared(r[0], r[1], r[2] + square_root(squared)));

    UNROLLED
    for (unsigned coord = 0; coord < 4; coord++) {
        if (uses.sphere >> coord & 1) {
            generated[coord] = r[coord] * to_sphere + 0.5F;
        } else if (uses.linear >> coord & 1) {
            generated[coord] = dot4(plan->plane[coord], given->position);
        } else if (uses.reflection >> coord & 1) {
            generated[coord] = r[coord] * to_unit;
        } else if (uses.normal_map >> coord & 1) {
            generated[coord] = n[coord];
        } else {
            generated[coord] = given->supplied[coord];
            tally->input = larger(tally->input, magnitude(generated[coord]));
        }
    }
}

/* `coords` may be NULL. */
TGL_INLINE void compute(const struct tgl_plan *plan, struct choices uses,
                        const struct vertices *given, struct tally *tally,
                        struct tgl_coords *coords, unsigned start)
{
    floats generated[4];
    generate(plan, uses, given, tally, generated);
    UNROLLED
    for (unsigned coord = 0; coord < 4; coord++) {
        floats final =
            uses.has_texture_matrix ? dot4(plan->texture[coord], generated) : generated[coord];
        tally->output = larger(tally->output, magnitude(final));
        if (coord == 3)
            tally->q = larger(tally->q, magnitude(final));
        if (coords) {
            *(floats *)&coords->generated.row[coord][start] = generated[coord];
            *(floats *)&coords->final.row[coord][start] = final;
        }
    }
}

static inline void raise_to(uint32_t *largest, ints lanes)
{
    uint32_t value = largest_lane(lanes);
    *largest = value > *largest ? value : *largest;
}

static inline float float_from(uint32_t bits)
{
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

TGL_INLINE void settle(const struct tally *tally, struct choices uses, struct tgl_outcome *outcome)
{
    raise_to(&outcome->output_magnitude, tally->output);
    raise_to(&outcome->q_magnitude, tally->q);
    if (!from_normals(uses))
        return;
    float longest = float_from(largest_lane(tally->longest));
    float shortest = float_from(-largest_lane(tally->shortest) & INT32_MAX);
    if (longest > outcome->longest_normal)
        outcome->longest_normal = longest;
    if (shortest > 0 && shortest < outcome->shortest_normal)
        outcome->shortest_normal = shortest;
}

static inline struct choices choices_of(const struct tgl_plan *plan)
{
    return (struct choices){plan->linear, plan->sphere, plan->reflection, plan->normal_map,
                            plan->has_texture_matrix};
}

/* The commonest plans have loops of their own. */
static const struct choices sphere_map = {.sphere = TGL_S | TGL_T},
                            two_planes = {.linear = TGL_S | TGL_T};

#endif
