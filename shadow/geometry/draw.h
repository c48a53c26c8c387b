/* The one path that every draw takes: count it, recompute it, announce it. */
#ifndef TGL_SHADOW_DRAW_H
#define TGL_SHADOW_DRAW_H

#include "shadow/finding.h"
#include "shadow/geometry/geometry.h"
#include "shadow/math/kernel.h"

struct tgl_draw {
    /* How many draws this stands for: a list keeps neighbouring glBegin/glEnd pairs together, one
     * range each. 0 for a further piece of a long immediate-mode draw. */
    unsigned draws;
    size_t vertices_before; /* in the earlier pieces */
    uint32_t instances;
    unsigned supplied;      /* the attributes given in the draw, or since the one before */
    unsigned per_vertex;    /* those of them given more than once, or by an array */
    unsigned indeterminate; /* those whose current value an array draw has left undefined */
    /* If set, or without tgl_fetched_units, `geometry` is not filled in. */
    bool opaque;
    enum tgl_skip why_opaque;
    struct tgl_geometry geometry;
};

/* What a scan of all the vertices shows, beyond what the kernel notices. */
struct tgl_shape {
    double spread[3][3];         /* the sum of area n n' over the faces */
    float lowest[2], highest[2]; /* of the supplied s and t */
    bool has_r;
};

/* What is kept about one unit's view of unchanged geometry. None of it depends on other state. */
struct tgl_facts {
    uint64_t key;
    uint64_t used_in; /* the workspace's `piece` */
    size_t vertex_count;
    struct tgl_outcome whole; /* of the last whole pass; only its input members stay true */
    struct tgl_cursor next_sample;
    bool shape_known;
    struct tgl_shape shape;
};

/* Of unchanged geometry. A draw of no more is simply recomputed. */
#define TGL_SAMPLED_VERTICES 32
#define TGL_TRUSTED_DRAWS 8192

/* One unit's part in one draw. */
struct tgl_evidence {
    const struct tgl_draw *draw;
    unsigned unit;
    bool sampled; /* whether its coordinates reach the picture */
    struct tgl_setup setup;
    struct tgl_plan plan;
    unsigned wanted; /* the attributes that its coordinates depend on */

    /* What the members above are as of. */
    uint64_t era, modelview_changes, piece;

    /* The rest is set by tgl_recompute. `facts` stays NULL if the vertices cannot be read. */
    struct tgl_facts *facts, passing_facts;
    struct tgl_outcome outcome;
    uint64_t recomputed;
    enum tgl_skip why_unread;
    bool has_bounds; /* see tgl_bounds_of */
    struct tgl_bounds bounds;
};

static inline uint64_t tgl_plane_bit(unsigned unit, enum tgl_plane_kind kind, unsigned coord)
{
    return UINT64_C(1) << (8 * unit + 4 * kind + coord);
}

/* One unit's share of such bits. */
static inline unsigned tgl_planes_of_unit(uint64_t planes, unsigned unit)
{
    return (uint8_t)(planes >> 8 * unit);
}

struct tgl_workspace {
    struct tgl_batch batch;
    struct tgl_coords coords;
    struct tgl_kernel kernel;
    struct tgl_facts *facts;             /* a cache, made when first needed */
    uint32_t trusted[TGL_TRUSTED_DRAWS]; /* hashes of draws whose client arrays were readable */

    uint64_t piece;      /* counts the draws and pieces that were handed to tgl_draw_run */
    uint64_t new_planes; /* a tgl_plane_bit for each that was given since the draw before */
    /* As of an era: the units whose generation reaches the picture, and whether a fragment shader
     * may show another's. */
    struct tgl_showing {
        uint64_t era;
        unsigned units;
        bool is_doubtful;
    } showing;
    struct tgl_evidence evidence[TGL_MAX_UNITS];
};

struct tgl_coords_report {
    uint64_t draw; /* counted from 0 in this context */
    unsigned unit;
    GLenum primitive;
    size_t first; /* the place of the batch in its draw */
    const struct tgl_batch *batch;
    const struct tgl_coords *coords;
};

/* Leaves most of the geometry unset: clearing it would cost more than a small draw. */
static inline void tgl_draw_init(struct tgl_draw *draw, unsigned supplied, unsigned per_vertex)
{
    draw->draws = draw->instances = 1;
    draw->vertices_before = 0;
    draw->supplied = supplied;
    draw->per_vertex = per_vertex;
    draw->opaque = false;
    draw->geometry.count = 0;
}

static inline bool tgl_draw_has_vertices(const struct tgl_draw *draw)
{
    return !draw->opaque && draw->geometry.count;
}

static inline void tgl_draw_make_opaque(struct tgl_draw *draw, enum tgl_skip why)
{
    draw->opaque = true;
    draw->why_opaque = why;
}

/* Unindexed, with no streams yet. */
void tgl_geometry_init(struct tgl_geometry *geometry, struct tgl_context *context,
                       const struct tgl_range *ranges, size_t range_count, size_t count);

void tgl_draw_run(struct tgl_context *context, struct tgl_draw *draw);
/* The work of tgl_evidence_for, and the part of it that needs no vertex. */
void tgl_examine(struct tgl_context *context, unsigned unit);
void tgl_plan_unit(struct tgl_context *context, unsigned unit);
/* Where a unit's finite coordinates lie in the draw being announced. Empty if it cannot be read. */
const struct tgl_bounds *tgl_bounds_of(struct tgl_context *context, unsigned unit);

/* The attributes that a unit's coordinates depend on. */
unsigned tgl_wanted_attributes(const struct tgl_setup *setup, unsigned unit);
/* False, with the reason, if the vertices cannot be read. */
bool tgl_recompute(struct tgl_context *context, struct tgl_evidence *evidence, enum tgl_skip *why);

#endif
