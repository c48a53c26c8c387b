/* A bounded choice of a draw's primitives, for a picture of a finding. */
#ifndef TGL_SHADOW_SAMPLE_H
#define TGL_SHADOW_SAMPLE_H

#include "shadow/geometry/draw.h"

#define TGL_SAMPLE_CAPACITY 768

struct tgl_sample {
    size_t total;
    unsigned corners; /* 3 for triangles, 2 for lines, 1 for points */
    unsigned count;
    bool has_final, has_supplied;
    float object[TGL_SAMPLE_CAPACITY][4];
    float final[TGL_SAMPLE_CAPACITY][4];
    float supplied[TGL_SAMPLE_CAPACITY][4]; /* after the texture matrix */
};

/* False if the vertices cannot be read. Overwrites the workspace's batch. */
bool tgl_sample_draw(struct tgl_context *context, const struct tgl_draw *draw, unsigned unit,
                     struct tgl_sample *sample);

#endif
