/* A scene is what a framebuffer is given between two clears or swaps. It gets one picture. */
#ifndef TGL_INTERPOSE_SCENE_H
#define TGL_INTERPOSE_SCENE_H

#include "interpose/snapshots/draws.h"

/* The moments at which a picture may be the last that a scene gets. */
enum tgl_pause {
    TGL_AT_FLUSH,
    TGL_AT_RELEASE,
    TGL_PAUSE_KINDS
};

struct tgl_scene {
    uint64_t id; /* 0 unless a picture is wanted */
    uint64_t frame;
    GLuint framebuffer;
    bool lists_all; /* its textured draws, and not only those with findings */
    bool has_draws, has_picture, has_changed;
    bool depth_was_cleared; /* since the last draw in the list */
    unsigned reach[2];      /* of its viewports */
    unsigned pauses[TGL_PAUSE_KINDS];
    struct tgl_draw_list draws;
};

/* Writes the scene as it is now, in place of any earlier picture of it. */
bool tgl_scene_capture(struct tgl_scene *scene, struct tgl_session *session,
                       struct tgl_readback *readback, bool at_swap);
/* For an offscreen scene that cannot be read, as one with several samples: the window's stands in,
 * and gets its draws if it is as large. */
void tgl_scene_hand_over(struct tgl_scene *scene, struct tgl_session *session,
                         struct tgl_scene *window);
void tgl_scene_close(struct tgl_scene *scene);

#endif
