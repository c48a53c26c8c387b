/* Turns a batch of vertices into one unit's coordinates, with vector code. */
#ifndef TGL_SHADOW_KERNEL_H
#define TGL_SHADOW_KERNEL_H

#include "shadow/math/batch.h"

#include <math.h>
#include <stdint.h>

/* A setup, reduced to what the kernel needs. */
struct tgl_plan {
    /* Which coordinates are in which mode. Both linear modes become a plane in object space. */
    unsigned linear, sphere, reflection, normal_map;
    bool normalize, has_texture_matrix;
    float plane[4][4];
    float eye[3][4], normal[3][3], texture[4][4]; /* by rows */
    struct tgl_normal_transform normals;          /* set only if a mode uses the normal */
};

static inline unsigned tgl_plan_normal_coords(const struct tgl_plan *plan)
{
    return plan->sphere | plan->reflection | plan->normal_map;
}

/* What the kernel notices on its way, gathered over any number of batches. Magnitudes are the
 * bits of the largest absolute value, among which infinity and NaN sort last. */
struct tgl_outcome {
    uint32_t input_magnitude, output_magnitude, q_magnitude;
    /* The squared lengths of the object-space normals. The shortest leaves out zero. */
    float shortest_normal, longest_normal;
};

#define TGL_EMPTY_OUTCOME ((struct tgl_outcome){.shortest_normal = INFINITY})
#define TGL_NON_FINITE_MAGNITUDE 0x7F800000U

void tgl_plan(const struct tgl_setup *setup, struct tgl_plan *plan);
/* Only the part that follows from the modelview and the planes. */
void tgl_plan_placing(const struct tgl_setup *setup, struct tgl_plan *plan);

/* Whether some vertex with inputs like those seen might come out infinite or NaN. */
bool tgl_plan_may_overflow(const struct tgl_plan *plan, const struct tgl_outcome *seen);

/* `coords` may be NULL when only the outcome is wanted. */
typedef void tgl_kernel(const struct tgl_plan *plan, const struct tgl_batch *batch, unsigned unit,
                        struct tgl_coords *coords, struct tgl_outcome *outcome);

tgl_kernel tgl_kernel_portable;
#ifdef TGL_HAS_AVX2_KERNEL
tgl_kernel tgl_kernel_avx2;
#endif

/* The fastest that this processor runs. */
tgl_kernel *tgl_best_kernel(void);

#endif
