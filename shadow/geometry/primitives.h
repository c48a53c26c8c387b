/* Joins a draw's vertices into points, lines and triangles (2.1 section 2.6.1). */
#ifndef TGL_SHADOW_PRIMITIVES_H
#define TGL_SHADOW_PRIMITIVES_H

#include "shadow/geometry/geometry.h"

#define TGL_VERTEX_SLOTS 5

/* The first member of a caller's own struct, which has room for TGL_VERTEX_SLOTS vertices. */
struct tgl_assembler {
    void (*load)(struct tgl_assembler *self, unsigned slot, const struct tgl_batch *batch,
                 unsigned index);
    /* A triangle's corners wind as its face does. A line or a point repeats its last. */
    void (*take)(struct tgl_assembler *self, const unsigned slots[3]);
};

/* 3, 2 or 1. A primitive that only a shader can use counts as points. */
unsigned tgl_corners_of(GLenum primitive);
/* Gives the number of vertices. Check the geometry first. */
size_t tgl_assemble(struct tgl_assembler *assembler, const struct tgl_geometry *geometry,
                    unsigned wanted, struct tgl_batch *batch);

#endif
