/* Everything that decides one unit's coordinates, and the specification's formulas for them
 * (2.1 section 2.11.4) in plain double precision. The kernel is tested against these. */
#ifndef TGL_SHADOW_SETUP_H
#define TGL_SHADOW_SETUP_H

#include "shadow/gl.h"
#include "shadow/math/matrix.h"

enum tgl_plane_kind {
    TGL_OBJECT_PLANE,
    TGL_EYE_PLANE
};

enum tgl_coord_bit {
    TGL_S = 1,
    TGL_T = 2,
    TGL_R = 4,
    TGL_Q = 8
};

struct tgl_texgen {
    GLenum mode[4];
    double plane[2][4][4]; /* by kind, then coordinate; eye planes are in eye space */
};

struct tgl_setup {
    unsigned generated; /* tgl_coord_bit */
    struct tgl_texgen texgen;
    struct tgl_matrix modelview, texture;
    bool normalize, rescale;
};

struct tgl_vertex {
    float position[4], normal[3], supplied[4];
};

struct tgl_normal_transform {
    double row[3][3]; /* eye normal = row . object normal, rescaling included */
    double condition; /* of the modelview; see tgl_matrix_invert */
};

static inline bool tgl_mode_uses_normal(GLenum mode)
{
    return mode != GL_OBJECT_LINEAR && mode != GL_EYE_LINEAR;
}

/* The plane that a linear mode uses. */
static inline enum tgl_plane_kind tgl_plane_of_mode(GLenum mode)
{
    return mode == GL_EYE_LINEAR ? TGL_EYE_PLANE : TGL_OBJECT_PLANE;
}

/* Of the coordinates in `among`, those in this mode. */
static inline unsigned tgl_coords_in_mode(const struct tgl_texgen *texgen, unsigned among,
                                          GLenum mode)
{
    const GLenum *modes = texgen->mode;
    return among & (unsigned)((modes[0] == mode) | (modes[1] == mode) << 1 |
                              (modes[2] == mode) << 2 | (modes[3] == mode) << 3);
}

static inline unsigned tgl_coords_using_normal(const struct tgl_texgen *texgen, unsigned among)
{
    return among & ~tgl_coords_in_mode(texgen, among, GL_OBJECT_LINEAR) &
           ~tgl_coords_in_mode(texgen, among, GL_EYE_LINEAR);
}

void tgl_normal_transform(const struct tgl_setup *setup, struct tgl_normal_transform *transform);

/* Where the result is undefined (a vertex at the eye, the sphere map's pole, a zero normal under
 * GL_NORMALIZE), the vector that has no direction counts as zero, so the result stays finite. */
void tgl_reference_coords(const struct tgl_setup *setup, const struct tgl_normal_transform *normals,
                          const struct tgl_vertex *vertex, double generated[4], double final[4]);

#endif
