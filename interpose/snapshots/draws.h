/* The draws of one picture, as the page needs them for outlines and clicks. The layout is in
 * docs/snapshots.md. */
#ifndef TGL_INTERPOSE_SNAPSHOT_DRAWS_H
#define TGL_INTERPOSE_SNAPSHOT_DRAWS_H

#include "interpose/contexts/session.h"
#include "interpose/snapshots/textures.h"

/* What decides which of two draws shows. With none of them, the nearer does. */
enum tgl_depth_trait {
    TGL_IGNORES_DEPTH = 1,
    TGL_LEAVES_DEPTH = 2,
    TGL_CULLS_CLOCKWISE = 4,
    TGL_CULLS_ANTICLOCKWISE = 8,
    TGL_AFTER_DEPTH_CLEAR = 16,
    TGL_CONTINUES = 32 /* a further piece of the draw before */
};

/* A zeroed one is empty. */
struct tgl_draw_list {
    uint32_t *words;
    size_t count, capacity;
    uint64_t left_out; /* draws */
};

/* Adds the draw being announced, with the findings in the session's `places`. */
void tgl_list_draw(struct tgl_draw_list *list, struct tgl_session *session,
                   struct tgl_texture_queue *textures, unsigned traits);
/* Empties `from`. */
void tgl_draw_list_move(struct tgl_draw_list *to, struct tgl_draw_list *from);
void tgl_draw_list_free(struct tgl_draw_list *list);
/* Asks a driver that is not hushed. */
unsigned tgl_ask_depth_traits(struct tgl_driver *driver);

#endif
