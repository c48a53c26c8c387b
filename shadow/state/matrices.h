/* The matrix stacks. */
#ifndef TGL_SHADOW_MATRICES_H
#define TGL_SHADOW_MATRICES_H

#include "shadow/finding.h"
#include "shadow/math/rounding.h"

struct tgl_stacked_matrix {
    struct tgl_matrix matrix;
    /* The last change. For the modelview, the last that was more than a rigid motion. */
    struct tgl_origin shaped_at;
    struct tgl_rounding rounding; /* kept only under a watch */
    bool is_rigid;                /* only turned and shifted since it was the identity */
};

struct tgl_matrix_stack {
    struct tgl_stacked_matrix top, *below;
    unsigned pushed, capacity;
    uint64_t changes;
    uint64_t used_in; /* the frame of the last change or push, from 1 */
    struct tgl_origin pushed_at;
};

struct tgl_matrices {
    struct tgl_matrix_stack modelview, projection, texture[TGL_MAX_UNITS];
    unsigned transforming_units; /* a bit for each whose texture matrix is not the identity */
    uint64_t calls;              /* changes and pushes, of all the stacks */
    /* Unless a listener sets this, it hears only of the last in a row of moves that were put off,
     * and gets no values. */
    bool wants_each_move;
    struct tgl_inverse inverse;
    uint64_t inverted_at; /* the modelview's `changes` */
};

void tgl_matrices_init(struct tgl_matrices *matrices);
void tgl_matrices_free(struct tgl_matrices *matrices);

/* Computed once for each modelview, however many planes are given under it. */
static inline const struct tgl_inverse *tgl_modelview_inverse(struct tgl_matrices *matrices)
{
    if (matrices->inverted_at != matrices->modelview.changes) {
        matrices->inverted_at = matrices->modelview.changes;
        const struct tgl_stacked_matrix *top = &matrices->modelview.top;
        matrices->inverse.condition = (top->is_rigid ? tgl_matrix_invert_rigid : tgl_matrix_invert)(
            &top->matrix, &matrices->inverse.matrix);
    }
    return &matrices->inverse;
}

#endif
