/* What the driver under test offers. */
#ifndef TGL_CONFORM_DRIVER_H
#define TGL_CONFORM_DRIVER_H

#include "conform/board.h"
#include "shadow/context.h"

enum tgl_feature {
    TGL_NEEDS_1_2 = 1 << 0,
    TGL_NEEDS_MULTITEXTURE = 1 << 1,
    TGL_NEEDS_1_3 = 1 << 2,
    TGL_NEEDS_1_4 = 1 << 3,
    TGL_NEEDS_1_5 = 1 << 4,
    TGL_NEEDS_2_0 = 1 << 5,
    TGL_NEEDS_3_0 = 1 << 6,
    TGL_NEEDS_3_2 = 1 << 7,
    TGL_NEEDS_CUBE_MODES = 1 << 8,
    TGL_NEEDS_CUBE_MAP = 1 << 9,
    TGL_NEEDS_DIRECT = 1 << 10,
    TGL_NEEDS_ASSEMBLY = 1 << 11,
    TGL_NEEDS_FLOAT_TARGET = 1 << 12,
    TGL_NEEDS_SPARE_UNIT = 1 << 13, /* one that can be active, but has no coordinates */
    TGL_NEEDS_STACK_LIMITS = 1 << 14,
    TGL_NEEDS_ES_TEXGEN = 1 << 15
};

extern struct tgl_tested_driver {
    struct tgl_limits limits;
    const char *extensions;
    bool is_es;
    unsigned features;
    unsigned units, textured_units; /* that the shadow has too; the latter without a shader */
} tgl_tested;

/* Makes a new context current and describes it on the board, or leaves the refusal there. Without
 * an API, it takes that of the rig's library. */
bool tgl_tested_open(const char *api, struct tgl_board *board);
/* Why the case cannot run; NULL if it can. */
const char *tgl_tested_lacks(const struct tgl_case *chosen);
/* NULL if the library lacks it. The name must be a constant. */
tgl_function tgl_function_named(const char *name);
/* Undoes what a case has changed, which is far quicker than a new context. `units` has a bit for
 * each that it has made active. */
void tgl_tested_reset(const struct tgl_context *shadow, unsigned units);

#endif
