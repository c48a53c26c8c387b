/* What the driver under test offers. */
#ifndef TGL_CONFORM_DRIVER_H
#define TGL_CONFORM_DRIVER_H

#include "cli/conform/board.h"
#include "shadow/context.h"

enum tgl_feature {
    TGL_NEEDS_1_2 = 1 << 0,
    TGL_NEEDS_1_3 = 1 << 1,
    TGL_NEEDS_1_4 = 1 << 2,
    TGL_NEEDS_1_5 = 1 << 3,
    TGL_NEEDS_2_0 = 1 << 4,
    TGL_NEEDS_3_0 = 1 << 5,
    TGL_NEEDS_3_2 = 1 << 6,
    TGL_NEEDS_CUBE_MODES = 1 << 7,
    TGL_NEEDS_DIRECT = 1 << 8,
    TGL_NEEDS_ASSEMBLY = 1 << 9,
    TGL_NEEDS_FLOAT_TARGET = 1 << 10,
    TGL_NEEDS_SPARE_UNIT = 1 << 11 /* one that can be active, but has no coordinates */
};

extern struct tgl_tested_driver {
    struct tgl_limits limits;
    unsigned features, units; /* the units that both the driver and the shadow have */
} tgl_tested;

/* Makes a new context current and describes it on the board, or leaves the refusal there. */
bool tgl_tested_open(const char *api, struct tgl_board *board);
/* Why a case with these needs cannot run; NULL if it can. */
const char *tgl_tested_lacks(unsigned needs, unsigned unit);
GLint tgl_tested_integer(GLenum name);
/* Undoes what a case can change, which is far quicker than a new context. */
void tgl_tested_reset(void);

#endif
