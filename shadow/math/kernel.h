/* Turns vertices into one unit's coordinates, with vector code. */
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
    /* Plain ones generate just S and T, and have no texture matrix. */
    enum {
        TGL_OTHER_PLAN,
        TGL_PLAIN_SPHERE_MAP,
        TGL_TWO_PLAIN_PLANES
    } kind;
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

/* A coordinate is not finite, or every q is zero. */
static inline bool tgl_outcome_is_odd(const struct tgl_outcome *outcome)
{
    return outcome->output_magnitude >= TGL_NON_FINITE_MAGNITUDE || !outcome->q_magnitude;
}

void tgl_plan(const struct tgl_setup *setup, struct tgl_plan *plan);
/* Only the part that follows from the modelview and the planes. */
void tgl_plan_placing(const struct tgl_setup *setup, struct tgl_plan *plan);

/* Whether some vertex with inputs like those seen might come out infinite or NaN. */
bool tgl_plan_may_overflow(const struct tgl_plan *plan, const struct tgl_outcome *seen);

/* One attribute, from element 0. Each element may be loaded as four floats. */
struct tgl_strand {
    const unsigned char *data;
    uint32_t stride; /* at most TGL_LONGEST_STRIDE; 0 for a constant */
    uint32_t size;   /* how many of the floats count */
};

#define TGL_LONGEST_STRIDE 65536

/* At least one vertex, to be read where it lies. */
struct tgl_run {
    struct tgl_strand position, normal, supplied;
    uint32_t first, count;
    uint32_t limit;           /* the first element that some strand lacks */
    bool has_constant_coords; /* `supplied` is four floats, with a stride of 0 */
};

/* `coords` may be NULL when only the outcome is wanted. */
typedef void tgl_batch_kernel(const struct tgl_plan *plan, const struct tgl_batch *batch,
                              unsigned unit, struct tgl_coords *coords,
                              struct tgl_outcome *outcome);
/* It leaves `input_magnitude` alone, which only kept facts need. */
typedef void tgl_run_kernel(const struct tgl_plan *plan, const struct tgl_run *run,
                            struct tgl_outcome *outcome);

/* By the width of their vectors. The wider ones exist only for x86. */
tgl_batch_kernel tgl_batch_kernel_4, tgl_batch_kernel_8;
tgl_run_kernel tgl_run_kernel_4, tgl_run_kernel_8, tgl_run_kernel_16;

struct tgl_kernel {
    tgl_batch_kernel *on_batch;
    tgl_run_kernel *on_run, *on_long_run;
};

#define TGL_WIDEST 16

/* The fastest that this processor runs, of those no wider than `width`. */
struct tgl_kernel tgl_best_kernel(unsigned width);

static inline void tgl_compute_run(const struct tgl_kernel *kernel, const struct tgl_plan *plan,
                                   const struct tgl_run *run, struct tgl_outcome *outcome)
{
    (run->count > 2 * TGL_WIDEST ? kernel->on_long_run : kernel->on_run)(plan, run, outcome);
}

#endif
