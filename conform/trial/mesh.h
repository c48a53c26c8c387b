/* The vertices that the cases draw: for each slot a point, or for the texels reader a triangle. */
#ifndef TGL_CONFORM_MESH_H
#define TGL_CONFORM_MESH_H

#include "probe/oracle/oracle.h"

/* What a case can vary. By default a triangle's corners differ only in their position. */
struct tgl_mesh_style {
    float w, normal_length, normal_slack;
    bool divides;    /* the supplied q is not 1 */
    bool varies;     /* each corner has its own normal and coordinates */
    bool recedes;    /* each corner has its own w */
    bool overflows;  /* the triangles reach far out of the viewport */
    bool faces_cube; /* normals and coordinates point at each face of a cube */
    bool is_flat;    /* z is 0 */
};

#define TGL_PLAIN_MESH ((struct tgl_mesh_style){.w = 1, .normal_length = 1})

/* For each slot. */
unsigned tgl_mesh_corners(void);
GLenum tgl_mesh_primitive(void);
/* `index` counts corners. */
struct tgl_vertex tgl_mesh_vertex(unsigned index);
struct tgl_specimen tgl_mesh_specimen(unsigned slot);
unsigned tgl_mesh_slot_of(const struct tgl_specimen *specimen);
/* Takes object space to the row of slots. */
struct tgl_matrix tgl_mesh_projection(void);

#endif
