/* What the warnings remember of the program's habits. No attribute stack saves any of it. */
#ifndef TGL_SHADOW_HISTORY_H
#define TGL_SHADOW_HISTORY_H

#include "shadow/geometry/draw.h"
#include "shadow/state/state.h"

#define TGL_REMEMBERED_TEXTURES 1024
#define TGL_REMEMBERED_MESHES 64

/* The object that a unit's generation was set up for. */
struct tgl_owner {
    bool known;
    bool had_coords, perspective;
    enum tgl_normals {
        TGL_NO_NORMAL,
        TGL_ONE_NORMAL,
        TGL_MANY_NORMALS
    } normals;
    uint64_t texture_matrix; /* its stack's `changes` */
    unsigned targets;
    GLuint bound[TGL_TARGET_COUNT];
};

/* Consecutive draws without normals. */
struct tgl_bare_surface {
    uint64_t object, modelview, frame;
    size_t draws, vertices;
    struct tgl_shape shape;
};

/* The squared eye-space lengths of a mesh's normals, under the scale that it last had. */
struct tgl_measured {
    uint64_t key; /* of its facts */
    struct tgl_metric {
        double m[3][3];
    } metric;
    struct tgl_lengths {
        double shortest, longest;
    } lengths;
};

struct tgl_unit_history {
    struct tgl_owner owner;
    struct tgl_bare_surface bare;
    uint64_t found_in_draw[TGL_RULE_COUNT];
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
    uint64_t normal_given_under; /* the modelview's `changes` */
    uint64_t object;             /* grows with each sign that another object begins */
    struct tgl_unit_history units[TGL_MAX_UNITS];
    struct tgl_measured measured[TGL_REMEMBERED_MESHES];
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
    history->object++;
}

#endif
