/* The kernel for vertices where they lie. It is compiled once for each width of vector. */
#include "shadow/math/formulas.h"

TGL_INLINE void load_strand(const struct tgl_strand *strand, size_t start, ints elements,
                            floats components[4])
{
    floats vectors[4];
    load_vectors(strand->data + start * strand->stride, elements * (int32_t)strand->stride,
                 vectors);
    transpose(vectors, components);
    if (strand->size < 4) {
        components[3] = (floats){0} + 1;
        components[2] = strand->size > 2 ? components[2] : (floats){0};
        components[1] = strand->size > 1 ? components[1] : (floats){0};
    }
}

TGL_INLINE void load_packed(const struct tgl_strand *strand, size_t start, floats components[4])
{
    floats vectors[4];
    UNROLLED
    for (size_t i = 0; i < 4; i++)
        memcpy(&vectors[i], strand->data + start * sizeof(float[4]) + i * sizeof(floats),
               sizeof(floats));
    transpose(vectors, components);
}

enum layout {
    ANY_LAYOUT,
    CONSTANT_COORDS,
    PACKED /* that too, and at least WIDTH positions and normals of four floats with no gaps */
};

TGL_INLINE void over_run(const struct tgl_plan *plan, struct choices uses,
                         const struct tgl_run *run, enum layout layout, struct tgl_outcome *outcome)
{
    struct tally tally = {.input = {0}};
    struct vertices given = {.position = {{0}}};
    /* Vertices that are taken twice change no tally. */
    ints elements = lanes_below(run->count);
    size_t last = (size_t)run->first + (run->count > WIDTH ? run->count - WIDTH : 0);
    UNROLLED
    for (unsigned i = 0; i < 4; i++)
        given.supplied[i] = (layout ? ((const float *)run->supplied.data)[i] : 0) - (floats){0};
    for (size_t start = run->first;; start = start + WIDTH < last ? start + WIDTH : last) {
        if (layout == PACKED) {
            load_packed(&run->position, start, given.position);
            load_packed(&run->normal, start, given.normal);
        } else {
            load_strand(&run->position, start, elements, given.position);
            if (from_normals(uses))
                load_strand(&run->normal, start, elements, given.normal);
            if (layout == ANY_LAYOUT)
                load_strand(&run->supplied, start, elements, given.supplied);
        }
        compute(plan, uses, &given, &tally, NULL, 0);
        if (start == last)
            break;
    }
    settle(&tally, uses, outcome);
}

static bool is_packed(const struct tgl_strand *strand, unsigned size)
{
    return strand->size >= size && strand->stride == sizeof(float[4]);
}

static TGL_APART void over_other_run(const struct tgl_plan *plan, const struct tgl_run *run,
                                     struct tgl_outcome *outcome)
{
    if (run->has_constant_coords && plan->kind == TGL_PLAIN_SPHERE_MAP && run->count >= WIDTH &&
        is_packed(&run->position, 4) && is_packed(&run->normal, 3))
        over_run(plan, sphere_map, run, PACKED, outcome);
    else
        over_run(plan, choices_of(plan), run, ANY_LAYOUT, outcome);
}

void FOR_THIS_WIDTH(tgl_run_kernel)(const struct tgl_plan *plan, const struct tgl_run *run,
                                    struct tgl_outcome *outcome)
{
    if (run->has_constant_coords && plan->kind == TGL_TWO_PLAIN_PLANES)
        over_run(plan, two_planes, run, CONSTANT_COORDS, outcome);
    else
        over_other_run(plan, run, outcome);
}
