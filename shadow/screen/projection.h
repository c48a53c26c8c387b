/* Where a draw lands in its framebuffer (2.1 sections 2.11 and 2.12). */
#ifndef TGL_SHADOW_PROJECTION_H
#define TGL_SHADOW_PROJECTION_H

#include "shadow/geometry/draw.h"

/* Window x, y and depth, 1 / w, and then the final s, t, r and q of each unit that was asked for.
 */
struct tgl_window_vertex {
    double n[4 + 4 * TGL_MAX_UNITS];
};

/* A line or a point comes as a triangle without area. */
typedef void tgl_triangle_taker(void *user, const struct tgl_window_vertex *const corners[3]);

/* In window coordinates, which start at the bottom left. */
struct tgl_extent {
    double low[2], high[2];
};

#define TGL_NO_EXTENT ((struct tgl_extent){{INFINITY, INFINITY}, {-INFINITY, -INFINITY}})

/* False if it did so already. */
bool tgl_extent_include(struct tgl_extent *extent, const struct tgl_extent *other);

/* Gives what the view volume leaves of each primitive. `units` must be among tgl_fetched_units.
 * False if the vertices cannot be read. Overwrites the workspace's batch. */
bool tgl_project_draw(struct tgl_context *context, const struct tgl_draw *draw, unsigned units,
                      tgl_triangle_taker *take, void *user);
/* The same, for the rectangle around all of that. */
bool tgl_draw_extent(struct tgl_context *context, const struct tgl_draw *draw,
                     struct tgl_extent *extent);

#endif
