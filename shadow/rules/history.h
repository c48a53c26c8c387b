/* What several checks remember of the program's habits. No attribute stack saves any of it.
 * Times are counts of draws, as in tgl_origin. */
#ifndef TGL_SHADOW_HISTORY_H
#define TGL_SHADOW_HISTORY_H

#include "shadow/events.h"
#include "shadow/state/state.h"

#define TGL_REMEMBERED_TEXTURES 1024

struct tgl_inquiry;

/* Calls that undo nothing where they land, and so may have been meant for another unit. */
enum tgl_idle_call {
    TGL_IDLE_DISABLE, /* of a coordinate that was off */
    TGL_IDLE_RESET,   /* of a texture matrix that was the identity */
    TGL_IDLE_CALLS
};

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
    unsigned generated, targets;
    GLuint bound[TGL_TARGET_COUNT];
    uint64_t drawn_at, series;
    unsigned habit; /* the units that got an idle glDisable as it was set up */
};

struct tgl_unit_history {
    struct tgl_owner owner;
    uint64_t found_in_draw[TGL_RULE_COUNT];
    bool served;           /* generation has reached a texture since it was switched on */
    uint64_t served_at[4]; /* when each coordinate last did so */
    uint64_t bound_at;     /* when a texture was last bound */
    bool transformed;      /* whether its texture matrix was other than the identity */
    struct tgl_origin undone_at[TGL_IDLE_CALLS];
    uint64_t noted_series; /* the last whose texture has been remembered */
};

enum tgl_texture_use {
    TGL_USED_WITH_GENERATED = 1, /* and no coordinates of the draw's own */
    TGL_USED_WITH_SUPPLIED = 2,
    TGL_USED_UNTRANSFORMED = 4, /* with either kind, and no texture matrix */
    TGL_USED_BARE = 8           /* with neither, on purpose */
};

struct tgl_texture_memory {
    GLuint name;
    uint8_t uses;      /* tgl_texture_use */
    uint8_t generated; /* every coordinate that has been, for it */
    /* The last frames, from 1, that drew it with no texture matrix and with another texture's. */
    uint32_t plain_frame, borrowing_frame;
};

struct tgl_history {
    unsigned deliberate; /* attributes whose current value was given as a constant on purpose */
    uint64_t object;     /* grows with each sign that another object begins */
    struct tgl_unit_history units[TGL_MAX_UNITS];
    /* By name modulo the size; a newcomer pushes out the name before it. */
    struct tgl_texture_memory textures[TGL_REMEMBERED_TEXTURES];
};

void tgl_history_changed(struct tgl_history *history, const struct tgl_context *context,
                         const struct tgl_change *change);
/* These two come after the checks: for each sampled unit, and then for the draw. */
void tgl_history_sampled(const struct tgl_inquiry *inquiry);

static inline void tgl_history_drawn(struct tgl_history *history, const struct tgl_draw *draw)
{
    history->deliberate = (history->deliberate | draw->supplied) & ~draw->per_vertex;
    history->object += (draw->supplied & TGL_NORMAL_BIT) != 0;
}

struct tgl_texture_memory *tgl_remembered_texture(struct tgl_history *history, GLuint name);

/* Whether a mode was chosen as engines do at start-up: for every coordinate or on several units
 * alike, and with no plane. */
bool tgl_is_start_up_default(const struct tgl_context *context, unsigned unit, unsigned coord);

/* The units on which such a call has landed since that time. */
unsigned tgl_undone_units(const struct tgl_history *history, enum tgl_idle_call kind,
                          uint64_t since);
/* The one such call since then that was surely meant for the unit being judged, or NULL. */
const struct tgl_origin *tgl_stray_undoing(const struct tgl_inquiry *inquiry,
                                           enum tgl_idle_call kind, uint64_t since, unsigned habit,
                                           unsigned *landed_on);

#endif
