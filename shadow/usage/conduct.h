/* What becomes of one use's numbers and coordinates as its draws go by. */
#ifndef TGL_SHADOW_CONDUCT_H
#define TGL_SHADOW_CONDUCT_H

#include "shadow/usage/description.h"

struct tgl_conduct {
    struct tgl_choices choices;
    unsigned figures;                 /* a bit for each tgl_figure that the use has */
    uint64_t era, piece, stamp, view; /* of the latest draw, its state and its modelview */
    unsigned restless;                /* the figures that have changed very often */
    unsigned to_pass;                 /* changes of those, before the next that is looked at */
    uint64_t measured;                /* vertices, for the range */
    int64_t vertices_to_measure;
    struct tgl_bounds range; /* of the finite coordinates, after the texture matrix */

    struct tgl_variation variations[TGL_FIGURE_COUNT];
    struct tgl_figure_memory {
        float latest[16], frame_began_with[16];
        unsigned always_new;
        uint64_t changes;
    } memory[TGL_FIGURE_COUNT];
};

enum tgl_news {
    TGL_NEW_VALUES = 1, /* a bounded number of times */
    TGL_NEW_RANGE = 2
};

/* For the draw being announced. `after_plain_draws`: the use has had no matrix until now. */
void tgl_conduct_start(struct tgl_conduct *conduct, const struct tgl_context *context,
                       const struct tgl_choices *choices, bool after_plain_draws);
/* Takes in the draw being announced, in the use's frame number `frame` from 1. Gives tgl_news. */
unsigned tgl_conduct_follow(struct tgl_conduct *conduct, struct tgl_context *context,
                            uint64_t frame, bool begins_frame);

static inline unsigned tgl_figures_of_repeats(const struct tgl_conduct *conduct,
                                              const struct tgl_repeats *repeats)
{
    unsigned moved = (unsigned)repeats->moves << TGL_OBJECT_SPACE_PLANES;
    return conduct->figures & (repeats->planes ? ~(1U << TGL_TEXTURE_MATRIX) : moved);
}

/* Whether tgl_conduct_follow would only count this repeat, as tgl_conduct_pass does. */
static inline bool tgl_conduct_would_pass(const struct tgl_conduct *conduct,
                                          const struct tgl_repeats *repeats, uint64_t vertices)
{
    unsigned stale = tgl_figures_of_repeats(conduct, repeats);
    return !(stale & ~(conduct->to_pass ? conduct->restless : 0)) &&
           (!vertices || conduct->vertices_to_measure <= -(int64_t)vertices);
}

static inline void tgl_conduct_pass(struct tgl_conduct *conduct, const struct tgl_repeats *repeats,
                                    uint64_t vertices)
{
    conduct->to_pass -= tgl_figures_of_repeats(conduct, repeats) != 0;
    conduct->vertices_to_measure += (int64_t)vertices;
}

/* 0 if they cannot be counted. */
static inline size_t tgl_vertices_on_unit(const struct tgl_context *context, unsigned unit)
{
    bool is_known = !context->draw->opaque && tgl_watched_units(context) >> unit & 1;
    return is_known ? context->draw->geometry.count : 0;
}

#endif
