/* Small copies of the textures that a picture's draws use. */
#ifndef TGL_INTERPOSE_SNAPSHOT_TEXTURES_H
#define TGL_INTERPOSE_SNAPSHOT_TEXTURES_H

#include "interpose/snapshots/readback.h"

/* The shadow sees a draw before the driver does, so a texture waits for the call to return. */
struct tgl_texture_queue {
    unsigned count;
    struct tgl_waiting_texture {
        uint64_t id;
        GLuint name;
        enum tgl_target target;
        unsigned level, size[2];
    } waiting[64];
};

/* The id of the record that is to hold the unit's texture as it is in this frame, or 0. */
uint64_t tgl_queue_texture(struct tgl_texture_queue *queue, const struct tgl_context *shadow,
                           unsigned unit);
void tgl_copy_textures(struct tgl_texture_queue *queue, struct tgl_readback *readback);

#endif
