/* The polynomials of evaluators, and the vertices that they give. */
#ifndef TGL_SHADOW_MAPS_H
#define TGL_SHADOW_MAPS_H

#include "shadow/context.h"

/* Drivers allow 8 to 40. The vertices of a map of a higher order are not evaluated. */
#define TGL_MOST_ORDER 64

/* A curve is kept as a surface of order 1 along v. */
struct tgl_map {
    uint64_t hash; /* of all that follows */
    float from[2], to[2];
    unsigned order[2];
    float points[][4]; /* along v first, and completed as a vertex attribute is */
};

/* What the enabled maps of curves, or of surfaces, give. */
struct tgl_patch {
    unsigned attributes; /* 0 if they give no vertex */
    bool auto_normal, is_known;
    const struct tgl_map *maps[TGL_TEXCOORD + 1]; /* by attribute; NULL for an initial one */
};

/* A patch along one value of v. */
struct tgl_slice {
    const struct tgl_patch *patch;
    double v;
    double points[TGL_TEXCOORD + 1][TGL_MOST_ORDER][4];
    double slopes[TGL_MOST_ORDER][4]; /* of the position, along v */
};

struct tgl_patch tgl_patch_of(const struct tgl_context *context, bool is_surface);
void tgl_slice_patch(const struct tgl_patch *patch, float v, struct tgl_slice *slice);
/* Writes a vector for each of the patch's attributes, and gives the end of what it wrote. */
float *tgl_evaluate(const struct tgl_slice *slice, float u, float *vectors);

/* The parameter at a point of a grid. */
float tgl_grid_value(const struct tgl_grid *grid, int64_t index);
/* The call raises an error. Where several apply, a driver may choose. */
void tgl_refuse_evaluator_call(struct tgl_context *context, GLenum error);

#endif
