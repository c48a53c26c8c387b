/* Prints the ns per sphere-mapped vertex of the scalar reference, the portable kernel and the best
 * kernel of this processor. Each writes out its coordinates. */
#include "shadow/math/kernel.h"
#include "tests/bench/clock.h"

#include <stdio.h>

#define ROUNDS 51
#define BATCHES 200

static struct tgl_setup setup;
static struct tgl_batch batch;
static struct tgl_coords coords;

static void reference(const struct tgl_plan *plan, const struct tgl_batch *vertices, unsigned unit,
                      struct tgl_coords *out, struct tgl_outcome *outcome)
{
    (void)outcome;
    for (unsigned i = 0; i < vertices->count; i++) {
        struct tgl_vertex vertex = tgl_batch_vertex(vertices, unit, i);
        double generated[4], final[4];
        tgl_reference_coords(&setup, &plan->normals, &vertex, generated, final);
        for (int c = 0; c < 4; c++) {
            out->generated.row[c][i] = (float)generated[c];
            out->final.row[c][i] = (float) final[c];
        }
    }
}

static double time_kernel(tgl_batch_kernel *kernel)
{
    struct tgl_plan plan;
    struct tgl_outcome outcome = TGL_EMPTY_OUTCOME;
    double times[ROUNDS];
    tgl_plan(&setup, &plan);
    for (int round = 0; round < ROUNDS; round++) {
        double start = now_ns();
        for (int i = 0; i < BATCHES; i++)
            kernel(&plan, &batch, 0, &coords, &outcome);
        times[round] = (now_ns() - start) / BATCHES / batch.count;
    }
    return median(times, ROUNDS);
}

int main(void)
{
    setup = (struct tgl_setup){.generated = TGL_S | TGL_T,
                               .texgen.mode = {GL_SPHERE_MAP, GL_SPHERE_MAP},
                               .modelview = tgl_identity,
                               .texture = tgl_identity};
    tgl_matrix_translate(&setup.modelview, (double[]){0, 0, -4});
    batch.count = TGL_BATCH_CAPACITY;
    for (unsigned i = 0; i < 3 * 4 * TGL_BATCH_CAPACITY; i++)
        batch.attribute[i % 3].row[i / 3 % 4][i / 12] = (float)drand48();
    printf("%.3f %.3f %.3f\n", time_kernel(reference), time_kernel(tgl_batch_kernel_4),
           time_kernel(tgl_best_kernel(TGL_WIDEST).on_batch));
    return 0;
}
