/* What the warnings remember of the program's habits. No attribute stack saves any of it. */
#ifndef TGL_SHADOW_HISTORY_H
#define TGL_SHADOW_HISTORY_H

#include "shadow/geometry/draw.h"
#include "shadow/state/state.h"

#define TGL_REMEMBERED_TEXTURES 1024

/* The object that a unit's generation was set up for. */
struct tgl_owner {
    bool known;
    bool had_coords, perspective;
    unsigned targets;
    GLuint bound[TGL_TARGET_COUNT];
};

struct tgl_unit_history {
    struct tgl_owner owner;
    bool served; /* generation has reached a texture since it was switched on */
    unsigned configured, ever_enabled;
    struct tgl_origin configured_at[4];
    unsigned planes_used[2];
    double used_plane[2][4][4];

    /* The last glPopAttrib that left generation on for want of a bit in its mask. */
    struct tgl_origin lacking_push;
    GLbitfield lacking_mask;
    uint64_t lacking_pop_serial;

    /* The first eye-linear draw of the last frame that had one. */
    uint64_t eye_frame, eye_plane_serial;
    struct tgl_matrix eye_modelview;
};

enum tgl_texture_use {
    TGL_USED_WITH_GENERATED = 1,
    TGL_USED_WITH_SUPPLIED = 2
};

struct tgl_history {
    unsigned deliberate; /* attributes whose current value was given as a constant on purpose */
    struct tgl_unit_history units[TGL_MAX_UNITS];
    /* The last glDisable of a coordinate that was already off. */
    struct tgl_origin idle_disable;
    unsigned idle_disable_unit;
    /* By name modulo the size; a newcomer pushes out the name before it. */
    struct tgl_texture_memory {
        GLuint name;
        unsigned uses; /* tgl_texture_use */
    } textures[TGL_REMEMBERED_TEXTURES];

    /* Where the projection matrix puts the camera, as of its `changes`. */
    uint64_t camera_at;
    double camera_degrees, camera_distance;
};

void tgl_history_configured(struct tgl_history *history, unsigned unit, unsigned coord,
                            const struct tgl_origin *here);
void tgl_history_switched(struct tgl_history *history, unsigned unit, unsigned coord, bool was_on,
                          bool on, const struct tgl_origin *here);
void tgl_history_popped(struct tgl_history *history, const struct tgl_state *state,
                        const struct tgl_attrib_frame *frame, uint64_t serial);
void tgl_history_drawn(struct tgl_history *history, const struct tgl_state *state,
                       const struct tgl_draw *draw);

void tgl_history_note_texture(struct tgl_history *history, GLuint name, enum tgl_texture_use use);
unsigned tgl_history_texture_uses(const struct tgl_history *history, GLuint name);
void tgl_history_forget_texture(struct tgl_history *history, GLuint name);

/* A constant normal that was given for an earlier object says nothing about the next. */
static inline void tgl_history_new_object(struct tgl_history *history)
{
    history->deliberate &= ~TGL_NORMAL_BIT;
}

#endif
