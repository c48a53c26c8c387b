/* How sixteen numbers behave over the draws of one use. The shim fills it, and `diff` reads it. */
#ifndef TGL_SHADOW_VARIATION_H
#define TGL_SHADOW_VARIATION_H

#include "shadow/math/rounding.h"

#include <math.h>

#define TGL_MOST_VALUES 8
/* An animation shows itself in so many frames. */
#define TGL_TELLING_FRAMES 3

/* The parts of a set-up that are numbers. Planes are by coordinate, and the matrix by column. */
enum tgl_figure {
    TGL_PLANES,     /* as the program gave them */
    TGL_EYE_PLANES, /* of the eye-linear coordinates, in eye space */
    TGL_TEXTURE_MATRIX,
    /* The eye planes in the space of the object being drawn. A camera or an object that moves
     * changes either these or the eye planes. No description holds them. */
    TGL_OBJECT_SPACE_PLANES,
    TGL_FIGURE_COUNT
};

static inline const char *tgl_figure_name(enum tgl_figure figure)
{
    static const char *const names[] = {"planes", "eye_planes", "texture_matrix",
                                        "object_space_planes"};
    return names[figure];
}

static inline const float *tgl_identity_numbers(void)
{
    static const float identity[16] = {[0] = 1, [5] = 1, [10] = 1, [15] = 1};
    return identity;
}

struct tgl_variation {
    float values[TGL_MOST_VALUES][16]; /* the distinct ones of the first frame */
    unsigned count;
    bool varies; /* there were more, then or later */
    /* A bit for each number that was ever other than at first, and for each that was new in
     * every one of the first TGL_TELLING_FRAMES. */
    unsigned moved, animated;
};

/* The place of a number that goes into this coordinate. */
static inline unsigned tgl_figure_place(enum tgl_figure figure, unsigned coord, unsigned term)
{
    return figure == TGL_TEXTURE_MATRIX ? 4 * term + coord : 4 * coord + term;
}

/* A bit for each number that differs by more than rounding explains. */
static inline unsigned tgl_numbers_apart(enum tgl_figure figure, const float a[16],
                                         const float b[16])
{
    unsigned apart = 0;
    for (unsigned coord = 0; coord < 4; coord++) {
        float size = 0;
        for (unsigned term = 0; term < 3; term++)
            size += fabsf(a[tgl_figure_place(figure, coord, term)]);
        for (unsigned term = 0; term < 4; term++) {
            unsigned at = tgl_figure_place(figure, coord, term);
            float slack = (float)TGL_DOT_PRECISION * fabsf(a[at]) + (float)TGL_RESIDUE * size;
            bool agree = a[at] == b[at] || (isnan(a[at]) && isnan(b[at])) ||
                         (isfinite(slack) && fabsf(a[at] - b[at]) <= slack);
            apart |= (unsigned)!agree << at;
        }
    }
    return apart;
}

static inline bool tgl_variation_has(const struct tgl_variation *variation, enum tgl_figure figure,
                                     const float value[16])
{
    for (unsigned i = 0; i < variation->count; i++) {
        if (!tgl_numbers_apart(figure, variation->values[i], value))
            return true;
    }
    return false;
}

#endif
