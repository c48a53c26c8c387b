/* The kernel for fetched vertices. It is compiled once for each width of vector. */
#include "shadow/math/formulas.h"

TGL_INLINE void load_rows(const struct tgl_rows *rows, unsigned start, floats components[4])
{
    UNROLLED
    for (unsigned i = 0; i < 4; i++)
        components[i] = *(const floats *)&rows->row[i][start];
}

TGL_INLINE void over_batch(const struct tgl_plan *plan, struct choices uses,
                           const struct tgl_batch *batch, unsigned unit, struct tgl_coords *coords,
                           struct tgl_outcome *outcome)
{
    struct tally tally = {.input = {0}};
    for (unsigned start = 0; start < batch->count; start += WIDTH) {
        struct vertices given;
        load_rows(&batch->attribute[TGL_POSITION], start, given.position);
        load_rows(&batch->attribute[TGL_NORMAL], start, given.normal);
        load_rows(&batch->attribute[TGL_TEXCOORD + unit], start, given.supplied);
        compute(plan, uses, &given, &tally, coords, start);
    }
    raise_to(&outcome->input_magnitude, larger(tally.input, tally.longest));
    settle(&tally, uses, outcome);
}

void FOR_THIS_WIDTH(tgl_batch_kernel)(const struct tgl_plan *plan, const struct tgl_batch *batch,
                                      unsigned unit, struct tgl_coords *coords,
                                      struct tgl_outcome *outcome)
{
    if (!coords && plan->kind == TGL_PLAIN_SPHERE_MAP)
        over_batch(plan, sphere_map, batch, unit, NULL, outcome);
    else if (!coords && plan->kind == TGL_TWO_PLAIN_PLANES)
        over_batch(plan, two_planes, batch, unit, NULL, outcome);
    else
        over_batch(plan, choices_of(plan), batch, unit, coords, outcome);
}
