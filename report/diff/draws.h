/* Compares the draws of two runs that were logged with --dump-coords. */
#ifndef TGL_REPORT_DIFF_DRAWS_H
#define TGL_REPORT_DIFF_DRAWS_H

#include "report/diff/causes.h"
#include "report/diff/side.h"

struct tgl_draw_counts {
    uint64_t logged[2];
    uint64_t paired[2]; /* with a draw of the same geometry and textures */
};

struct tgl_draw_counts tgl_compare_draws(struct tgl_side sides[2], struct tgl_causes *causes,
                                         bool wants_pictures);

#endif
