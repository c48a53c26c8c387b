/* What a check is, and what the checks share. Each rests on state and on facts about the whole
 * geometry, never on which vertices were sampled. */
#ifndef TGL_SHADOW_RULES_H
#define TGL_SHADOW_RULES_H

#include "shadow/calls/names.h"
#include "shadow/context.h"
#include "shadow/rules/history.h"

#define TGL_BIT(place) (UINT64_C(1) << (place))
#define TGL_ST (TGL_S | TGL_T)
#define TGL_STR (TGL_S | TGL_T | TGL_R)
#define TGL_STRQ (TGL_STR | TGL_Q)

/* What a unit does in a draw. */
enum tgl_part {
    TGL_GENERATING = 1,   /* coordinates that are sampled */
    TGL_SUPPLYING = 2,    /* the program's own, with no generation */
    TGL_TRANSFORMING = 4, /* either of those, through a texture matrix */
    TGL_IDLE = 8,         /* generates, and is not sampled */
    TGL_BYPASSED = 16     /* generates, and a vertex shader replaces that */
};

/* What holds for a unit in only some draws. All but the first are about its generation. */
enum tgl_trait {
    TGL_ANY_TEXTURE_MATRIX = 1, /* on any unit */
    TGL_NOT_YET_SERVED = 2,     /* see tgl_unit_history */
    TGL_FROM_PLANES = 4,
    TGL_FROM_NORMALS = 8,
    TGL_BEYOND_S_AND_T = 16, /* R or Q is generated, or there is a texture matrix */
    TGL_OF_CUBE_MAP = 32,    /* which is enabled */
    TGL_ODD_OUTCOME = 64,    /* a coordinate is not finite, or every q is zero */
    TGL_TRAIT_SETS = 128
};

/* For `hears`: parts of TGL_MATRIX_CHANGED. */
enum {
    TGL_TEXTURE_MATRIX_CHANGED = TGL_CHANGE_KINDS,
    TGL_MATRIX_REPLACED, /* by a load or the identity, on a stack that is no unit's */
    TGL_HEARD_KINDS
};

/* Draws in a row are alike if they share an era, have the same attributes, and follow calls for
 * the same planes. After the first of such a series, the history has nothing left to learn. */
struct tgl_series {
    uint64_t number;
    bool is_over;                  /* the next draw begins another, whatever it is like */
    bool stays_awake, keeps_notes; /* the check that is being asked */
};

struct tgl_inquiry {
    struct tgl_context *context;
    struct tgl_history *history;
    void *memory; /* the check's own, zeroed at first */
    struct tgl_series *series;

    /* During a draw. */
    const struct tgl_draw *draw;
    uint64_t raised; /* a TGL_BIT for each rule that has fired on this unit, or on the whole draw */
    /* While a unit is judged. */
    unsigned unit;
    struct tgl_unit_history *past;
    GLuint texture_name;
    const struct tgl_evidence *evidence; /* if it is generating or idle */
    unsigned needed;                     /* tgl_needed_coords, if it is generating */
};

/* Any function may be NULL. */
struct tgl_check {
    size_t memory_size;
    uint64_t hears; /* a TGL_BIT for each tgl_change_kind */
    void (*changed)(struct tgl_inquiry *inquiry, const struct tgl_change *change);
    /* For each draw, before its units are judged. */
    void (*drawn)(struct tgl_inquiry *inquiry);
    unsigned judges;    /* the tgl_parts for which `judge` is called */
    unsigned needs;     /* the tgl_traits without any one of which `judge` would do nothing */
    uint64_t yields_to; /* the rules of which its findings would be only a consequence */
    void (*judge)(struct tgl_inquiry *inquiry);
    void (*frame_ended)(struct tgl_inquiry *inquiry);
    /* Once `drawn` or `judge` has had nothing to say of a later draw of a series, it would say and
     * do nothing for the rest, and is not asked. */
    bool rests;
};

/* For a check that rests, before it looks at what may differ within a series: the vertices, the
 * modelview or the primitive. A finding and tgl_shape_of do this themselves. */
static inline void tgl_stay_awake(const struct tgl_inquiry *inquiry)
{
    inquiry->series->stays_awake = true;
}

/* Likewise for the numbers or the times of the unit's planes for these coordinates. */
static inline void tgl_watch_planes(const struct tgl_inquiry *inquiry, unsigned coords)
{
    if (tgl_new_planes(inquiry->context, inquiry->unit) & (coords | coords << 4))
        tgl_stay_awake(inquiry);
}

/* For a check that will have nothing to say in the series, but must see its last draw. It may miss
 * the draws between, with the moves and planes that came before them. */
static inline void tgl_keep_notes(const struct tgl_inquiry *inquiry)
{
    inquiry->series->keeps_notes = true;
}

/* For `changed`: what it has heard bears on the next draw, even if the check is at rest. */
static inline void tgl_wake(const struct tgl_inquiry *inquiry)
{
    inquiry->series->is_over = true;
}

/* tgl_finding_open for the unit being judged. A draw counts once however many pieces it has. */
struct tgl_finding *tgl_draw_finding(struct tgl_inquiry *inquiry, enum tgl_rule rule);
/* The same for a provisional finding, which tgl_withdraw takes back. */
struct tgl_finding *tgl_draw_claim(struct tgl_inquiry *inquiry, enum tgl_rule rule,
                                   uint64_t *claim);

/* What the unit being judged samples (sampling.c). */

/* Makes it this one. */
void tgl_turn_to_unit(struct tgl_inquiry *inquiry, unsigned unit);
/* Its `texture` is NULL under a fragment shader, which may sample any. */
struct tgl_unit_texture tgl_judged_texture(const struct tgl_inquiry *inquiry);
bool tgl_samples_target(const struct tgl_inquiry *inquiry, enum tgl_target target);
/* The coordinates that surely bear on the picture, after the texture matrix and before it. */
unsigned tgl_looked_up_coords(const struct tgl_inquiry *inquiry);
unsigned tgl_needed_coords(const struct tgl_inquiry *inquiry);
/* Whether the draw's coordinates for the unit are one constant, given on purpose. */
bool tgl_has_chosen_coords(const struct tgl_inquiry *inquiry);
GLenum tgl_drawn_primitive(const struct tgl_context *context);

static inline bool tgl_has_own_coords(const struct tgl_inquiry *inquiry)
{
    return inquiry->draw->per_vertex & TGL_TEXCOORD_BIT(inquiry->unit);
}

static inline const struct tgl_unit *tgl_judged_unit(const struct tgl_inquiry *inquiry)
{
    return &inquiry->context->state.units[inquiry->unit];
}

static inline const struct tgl_stacked_matrix *tgl_judged_matrix(const struct tgl_inquiry *inquiry)
{
    return &inquiry->context->matrices.texture[inquiry->unit].top;
}

static inline bool tgl_is_perspective(const struct tgl_context *context)
{
    const double *m = context->matrices.projection.top.matrix.m;
    return m[3] != 0 || m[7] != 0 || m[11] != 0;
}

static inline unsigned tgl_first_coord(unsigned coords)
{
    return (unsigned)__builtin_ctz(coords);
}

/* The geometry (shape.c). */

/* Scans it unless that has been done. NULL if it cannot be read. */
const struct tgl_shape *tgl_shape_of(const struct tgl_inquiry *inquiry);
/* Means over the area of a squared sine: of the angle between two faces, and of that between a
 * face and `normal`. They rest on the shape's `spread`, the sum of area n n' over its faces. */
double tgl_shape_bend(const struct tgl_shape *shape);
double tgl_shape_tilt(const struct tgl_shape *shape, const float normal[3]);

static inline bool tgl_coords_vary(const struct tgl_shape *shape)
{
    return shape->lowest[0] < shape->highest[0] || shape->lowest[1] < shape->highest[1];
}

/* Messages (phrases.c). */

/* The hints for glEnable given an OR of capabilities that equals GL_TEXTURE_GEN_T or _Q. */
extern const char tgl_or_slip_t[], tgl_or_slip_q[];
/* "S and T", "sphere-map" and the like. */
struct tgl_name tgl_coords_text(unsigned coords);
const char *tgl_mode_text(const struct tgl_texgen *texgen, unsigned coords);
const char *tgl_plane_text(enum tgl_plane_kind kind);
/* The capability that switches a coordinate's generation. */
struct tgl_name tgl_switch_text(const struct tgl_context *context, unsigned coord);
/* Points to where these coordinates were enabled, and where their mode was set. */
void tgl_relate_generation(struct tgl_context *context, struct tgl_finding *finding, unsigned unit,
                           unsigned coords);
void tgl_relate_modelview(struct tgl_context *context, struct tgl_finding *finding);
void tgl_relate_texture_matrix(const struct tgl_inquiry *inquiry, struct tgl_finding *finding);
void tgl_relate_current_coords(const struct tgl_inquiry *inquiry, struct tgl_finding *finding);
/* The hint for a call that went to another unit than `unit`. */
void tgl_hint_unit(struct tgl_finding *finding, const struct tgl_origin *call, unsigned unit);

#endif
