/* The one form in which vertices reach the kernel: a row of floats for each component. */
#ifndef TGL_SHADOW_BATCH_H
#define TGL_SHADOW_BATCH_H

#include "shadow/calls/operands.h"
#include "shadow/math/setup.h"

#include <stdalign.h>

/* Rows are padded to a multiple of this by repeating the last vertex. */
#define TGL_LANES 8
/* No power of two, so that the rows do not compete for the same cache sets. */
#define TGL_BATCH_CAPACITY 240

struct tgl_rows {
    alignas(32) float row[4][TGL_BATCH_CAPACITY];
};

struct tgl_batch {
    struct tgl_rows attribute[TGL_ATTRIBUTE_COUNT]; /* only the wanted ones are filled */
    unsigned count;
};

struct tgl_coords {
    struct tgl_rows generated, final;
};

/* The least and the greatest of each component. It is empty while they are the wrong way round. */
struct tgl_bounds {
    float lowest[4], highest[4];
};

#define TGL_EMPTY_BOUNDS                                                                           \
    ((struct tgl_bounds){{INFINITY, INFINITY, INFINITY, INFINITY},                                 \
                         {-INFINITY, -INFINITY, -INFINITY, -INFINITY}})

/* Takes in those of the vertices that are finite. */
void tgl_bounds_widen(struct tgl_bounds *bounds, const struct tgl_rows *rows, unsigned count);

static inline void tgl_rows_get(const struct tgl_rows *rows, unsigned index, unsigned size,
                                float *value)
{
    for (unsigned i = 0; i < size; i++)
        value[i] = rows->row[i][index];
}

static inline struct tgl_vertex tgl_batch_vertex(const struct tgl_batch *batch, unsigned unit,
                                                 unsigned index)
{
    struct tgl_vertex vertex;
    tgl_rows_get(&batch->attribute[TGL_POSITION], index, 4, vertex.position);
    tgl_rows_get(&batch->attribute[TGL_NORMAL], index, 3, vertex.normal);
    tgl_rows_get(&batch->attribute[TGL_TEXCOORD + unit], index, 4, vertex.supplied);
    return vertex;
}

#endif
