/* Keeps one fault of a driver from being reported by every case that meets it on its way.
 *
 * Each check rests on some topics, and some cases are there to prove one. Once such a case has
 * failed, a later check that rests on its topic and fails too is blocked by it. */
#ifndef TGL_CONFORM_BLAME_H
#define TGL_CONFORM_BLAME_H

#include "probe/calibrate.h"

#include <stddef.h>
#include <stdint.h>

/* Beside the probe's readers, the suite has the query of the raster position. */
#define TGL_RASTER TGL_READER_COUNT
#define TGL_ALL_READERS (TGL_RASTER + 1)

#define TGL_BLOCKED_BY "blocked by "

enum tgl_topic {
    /* State, and the queries that show it. */
    TGL_ON_ACTIVE_UNIT,
    TGL_ON_MATRIX_MODE,
    TGL_ON_MODELVIEW,
    TGL_ON_TEXTURE_MATRIX,
    TGL_ON_NORMALIZE,
    TGL_ON_RESCALE,
    TGL_ON_ENABLES,
    TGL_ON_MODES, /* this and the next two in the order of tgl_pnames */
    TGL_ON_OBJECT_PLANES,
    TGL_ON_EYE_PLANES,
    /* The same again, after glPopAttrib. */
    TGL_ON_POPPED,
    TGL_ON_INITIAL = 2 * TGL_ON_POPPED,
    TGL_ON_EYE_TRANSFORM,
    TGL_ON_UNITS,
    TGL_ON_LISTS,
    TGL_ON_DIRECT, /* state access */
    /* Draws. */
    TGL_ON_DRAWING,
    TGL_ON_DRAWN_UNITS,
    TGL_ON_DRAWN_LISTS,
    TGL_ON_DRAWN_MATRIX,
    TGL_ON_DIVISION,
    TGL_ON_INTERPOLATION,
    TGL_ON_CUBE,
    TGL_ON_MIXING,
    TGL_ON_NORMALS,
    TGL_ON_W,
    TGL_ON_GLSL,
    TGL_ON_ASSEMBLY,
    TGL_ON_FORMULA, /* plus 4 times the place in tgl_modes, plus the coordinate */
    TGL_TOPIC_COUNT = TGL_ON_FORMULA + 20
};

#define ON(topic) ((uint64_t)1 << TGL_ON_##topic)
#define ON_ANY_STATE (ON(POPPED) - 1)
#define ON_ANY_POPPED (ON_ANY_STATE << TGL_ON_POPPED)
#define ON_ANY_FORMULA (((uint64_t)1 << TGL_TOPIC_COUNT) - ON(FORMULA))

struct tgl_grounds {
    uint64_t topics;
    uint64_t misstep; /* stands for a call and the wrong error or crash that came of it; or 0 */
};

struct tgl_case;

struct tgl_known_faults {
    size_t count;
    struct tgl_known_fault {
        const struct tgl_case *shown_by;
        struct tgl_grounds grounds;
    } each[4096];
};

void tgl_learn_fault(struct tgl_known_faults *known, const struct tgl_case *failed,
                     struct tgl_grounds grounds);
/* The case whose fault explains a failure of this one on these grounds; NULL if there is none. */
const struct tgl_case *tgl_blocker(const struct tgl_known_faults *known,
                                   const struct tgl_case *failing, struct tgl_grounds grounds);

#endif
