/* Lets the texels reader see any one vertex, clipped or not. */
#ifndef TGL_PROBE_SURROUND_H
#define TGL_PROBE_SURROUND_H

#include "probe/oracle/oracle.h"

/* Gives a small triangle around the vertex, and the projection that makes it fill this slot under
 * this modelview. False if the modelview is singular or the position is no point. */
bool tgl_surround(const struct tgl_probe *probe, unsigned slot, const struct tgl_matrix *modelview,
                  const struct tgl_vertex *vertex, struct tgl_specimen *triangle,
                  GLfloat projection[16]);

#endif
