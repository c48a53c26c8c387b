/* The shadow of one GL context: hand it each call before the driver gets it. */
#ifndef TGL_SHADOW_CONTEXT_H
#define TGL_SHADOW_CONTEXT_H

#include "shadow/abilities.h"
#include "shadow/arrays/arrays.h"
#include "shadow/events.h"
#include "shadow/finding.h"
#include "shadow/geometry/draw.h"
#include "shadow/geometry/immediate.h"
#include "shadow/geometry/repeats.h"
#include "shadow/lists/list.h"
#include "shadow/programs/programs.h"
#include "shadow/share.h"
#include "shadow/state/matrices.h"
#include "shadow/state/placings.h"
#include "shadow/state/state.h"
#include "shadow/state/watch.h"
#include "shadow/textures/textures.h"
#include "tgl_handlers.h"

enum tgl_profile {
    TGL_COMPATIBILITY,
    TGL_CORE,
    TGL_FORWARD_COMPATIBLE,
    TGL_ES
};

/* What the driver says of itself. */
struct tgl_limits {
    enum tgl_profile profile;
    unsigned version;          /* 21 for 2.1 */
    unsigned coord_units;      /* GL_MAX_TEXTURE_COORDS */
    unsigned selectable_units; /* that glActiveTexture accepts */
    unsigned modelview_depth, projection_depth, texture_depth;
    unsigned attrib_depth, client_attrib_depth, list_nesting, eval_order, program_matrices;
    unsigned texture_size; /* GL_MAX_TEXTURE_SIZE */
    bool has_cube_modes, has_color_matrix, has_program_matrices;
    unsigned extended; /* a bit for each tgl_ability that an extension brings */
};

/* Any member may be NULL, but `occurred` and `described` go together. */
struct tgl_observer {
    void *user;
    /* Counts an occurrence, of which the text is not filled in. True asks for `described`. */
    bool (*occurred)(void *user, const struct tgl_finding *finding);
    void (*described)(void *user, const struct tgl_finding *finding);
    /* Takes back every finding that was sent with this claim. */
    void (*withdrawn)(void *user, uint64_t claim);
    /* Called for each batch while `wants_coords` is set. */
    void (*coords)(void *user, const struct tgl_coords_report *report);
    /* Called after a draw with any watched unit, while its geometry can still be fetched. */
    void (*drawn)(void *user, const struct tgl_draw *draw);
    /* Whether a draw with so many vertices to recompute may be a repeat, and that it was one. */
    bool (*may_repeat)(void *user, const struct tgl_call *call, uint64_t vertices);
    void (*repeated)(void *user, uint64_t vertices);
    /* Whether client memory that the driver might leave alone can be read. */
    bool (*readable)(const void *start, size_t size);
    /* Whether the link that the driver just made succeeded. */
    bool (*linked)(void *user, GLuint program);
    /* Whether the driver accepted the assembly program that it was just given. */
    bool (*assembled)(void *user);
};

enum tgl_stat {
    TGL_STAT_FRAMES,
    TGL_STAT_DRAWS,
    TGL_STAT_TEXGEN_DRAWS,
    TGL_STAT_VERTICES_SUBMITTED,
    TGL_STAT_VERTICES_RECOMPUTED,
    TGL_STAT_VERTICES_VERIFIED,
    TGL_STAT_SKIPPED, /* plus the tgl_skip */
    /* Texgen draws in which no shader replaces it; of those, the ones whose coordinates reach the
     * picture; and of those, the ones that were recomputed. */
    TGL_STAT_FIXED_FUNCTION_DRAWS = TGL_STAT_SKIPPED + TGL_SKIP_COUNT,
    TGL_STAT_VISIBLE_DRAWS,
    TGL_STAT_CHECKED_DRAWS,
    TGL_STAT_COUNT
};

/* The GL error that the specification gives a call. */
struct tgl_verdict {
    GLenum error;
    enum tgl_certainty {
        TGL_UNJUDGED,
        TGL_SOME_ERROR, /* this one or another */
        TGL_EXACTLY     /* this one, or none if it is GL_NO_ERROR */
    } certainty;
};

/* A call on its way through the shadow. */
struct tgl_step {
    const struct tgl_call *call;
    uint32_t trace_call; /* as in tgl_origin */
    GLuint list;         /* that it comes from, or 0 */
};

struct tgl_context {
    struct tgl_immediate immediate;
    struct tgl_workspace workspace;
    struct tgl_limits limits;
    struct tgl_observer observer;
    bool exhaustive, wants_coords;
    /* Until the draws have used it up, counted in vertices, even one with no watched unit has its
     * geometry. */
    uint64_t fetch_budget;

    /* Set once a call could not be followed; from then on draws are only counted as skipped. */
    bool lost;
    enum tgl_skip lost_because;
    /* Written by the context's thread alone, and read by any. Before the first call, the owner may
     * point `stats` at zeroed counters of its own. */
    _Atomic uint64_t *stats;
    _Atomic uint64_t own_stats[TGL_STAT_COUNT];

    struct tgl_step outer; /* the program's call; the owner sets its trace_call */
    struct tgl_step step;  /* the same, or a call in a list that it runs */
    union tgl_arg result;  /* the driver's, for a call flagged `after` */
    struct tgl_verdict verdict;
    const struct tgl_draw *draw;
    uint64_t serial;
    uint64_t frame; /* how many have ended for this context, whoever swapped */
    /* An era lasts while the program only places and draws objects: it may change the modelview,
     * planes and vertex attributes. Whatever was worked out from other state holds until it ends.
     */
    uint64_t era;

    struct tgl_share *share;
    struct tgl_state state;
    struct tgl_attrib_stack attrib_stack;
    struct tgl_matrices matrices;
    struct tgl_repeats repeats;
    struct tgl_put_off put_off;
    struct tgl_programs programs;
    struct tgl_arrays arrays;
    struct tgl_lists lists;
    struct tgl_evaluators evaluators;
    struct tgl_watch watch;
    struct tgl_listener *listeners;

    struct tgl_finding finding;
    struct tgl_claims claims;
    struct tgl_textures textures;
};

/* Starts with the limits of a typical GL 2.1 driver; set the real ones before the first call.
 * `shared` may be NULL. Gives NULL when memory is short. */
struct tgl_context *tgl_context_create(const struct tgl_observer *observer,
                                       struct tgl_context *shared);
void tgl_context_destroy(struct tgl_context *context);

/* Takes one of the program's calls, and leaves the `verdict` on it. */
void tgl_context_take(struct tgl_context *context, const struct tgl_call *call);

static inline struct tgl_verdict tgl_context_call(struct tgl_context *context,
                                                  const struct tgl_call *call)
{
    tgl_context_take(context, call);
    return context->verdict;
}

/* For a call flagged `after`, once the driver has answered. */
void tgl_context_returned(struct tgl_context *context, const struct tgl_call *call,
                          union tgl_arg result);
/* Makes this the call that findings are about, as the functions above do. */
void tgl_context_blame(struct tgl_context *context, const struct tgl_call *call);
/* Executes a call now, whether it comes from the program or from a list. */
void tgl_execute(struct tgl_context *context, const struct tgl_call *call);

static inline struct tgl_origin tgl_origin_of(const struct tgl_step *step, uint64_t serial)
{
    return (struct tgl_origin){.site = step->call->site,
                               .serial = serial,
                               .trace_call = step->trace_call,
                               .call = (uint16_t)step->call->id};
}

/* A call of the present step, as the origin of a change. */
static inline struct tgl_origin tgl_here_by(struct tgl_context *context, const void *site,
                                            uint16_t call)
{
    struct tgl_origin origin = {.site = site,
                                .serial = ++context->serial,
                                .trace_call = context->step.trace_call,
                                .call = call,
                                .draws = context->workspace.piece};
    unsigned client_unit = context->arrays.client.active_unit;
    if (context->arrays.unit_chosen_at > context->state.unit_chosen.serial &&
        client_unit != context->state.active_unit)
        origin.client_unit = (uint16_t)(client_unit + 1);
    return origin;
}

static inline struct tgl_origin tgl_here(struct tgl_context *context)
{
    return tgl_here_by(context, context->step.call->site, (uint16_t)context->step.call->id);
}

/* For an owner that is about to read the state, and has not just handed over a call. */
static inline void tgl_catch_up(struct tgl_context *context)
{
    if (context->put_off.next != context->put_off.first || context->repeats.is_owed)
        tgl_execute_put_off(context);
    context->put_off.end = context->put_off.first;
    context->repeats.has_model = false;
}

static inline void tgl_end_era(struct tgl_context *context)
{
    context->era++;
}

/* Before a draw. Another context may have changed a shared object since the last one. */
static inline void tgl_review_era(struct tgl_context *context)
{
    context->era += context->exhaustive | tgl_share_was_shared(context->share);
}

static inline void tgl_announce(struct tgl_context *context, const struct tgl_change *change)
{
    for (struct tgl_listener *each = context->listeners; each; each = each->next) {
        if (each->changed)
            each->changed(each, change);
    }
}

static inline bool tgl_is_es1(const struct tgl_context *context)
{
    return context->limits.profile == TGL_ES && context->limits.version < 20;
}

/* Whether the context has texgen. Any other is followed only for the objects that it shares. */
static inline bool tgl_has_fixed_function(const struct tgl_context *context)
{
    return context->limits.profile == TGL_COMPATIBILITY || tgl_is_es1(context);
}

/* Whether a call of desktop GL is simply executed. */
static inline bool tgl_is_plain(const struct tgl_context *context)
{
    return !context->lost && !context->immediate.inside && !context->lists.mode &&
           context->limits.profile == TGL_COMPATIBILITY;
}

/* The unit that a call names, or else the active one. */
static inline unsigned tgl_addressed_unit(const struct tgl_context *context,
                                          const struct tgl_call *call)
{
    if (tgl_has(call, TGL_ROLE_UNIT))
        return tgl_uint(call, TGL_ROLE_UNIT) - GL_TEXTURE0;
    return tgl_has(call, TGL_ROLE_INDEX) ? tgl_uint(call, TGL_ROLE_INDEX)
                                         : context->state.active_unit;
}

/* Whether `unit` has texture coordinate state that is followed. If the driver has none for it,
 * the call is rejected; `too_high` is the error for a unit that could not even be made active. */
static inline bool tgl_check_unit(struct tgl_context *context, unsigned unit, GLenum too_high)
{
    if (unit < context->limits.coord_units && unit < TGL_MAX_UNITS)
        return true;
    tgl_refuse_unit(context, unit, too_high);
    return false;
}

/* tgl_draw_run, for a draw that was put together with no regard to vertex blending. */
static inline void tgl_draw_execute(struct tgl_context *context, struct tgl_draw *draw)
{
    if (context->state.blending)
        tgl_draw_make_opaque(draw, TGL_SKIP_UNFOLLOWED_CALL);
    tgl_draw_run(context, draw);
}

/* Whether vertex attributes may bypass tgl_context_call, through tgl_immediate_take. */
static inline bool tgl_context_takes_vertices(const struct tgl_context *context)
{
    return context->lists.mode == 0;
}

/* What runs in place of a fixed-function stage, or NULL. */
static inline const struct tgl_program_use *tgl_program_for(const struct tgl_context *context,
                                                            enum tgl_stage_kind kind)
{
    bool has_any =
        context->programs.has_glsl | context->programs.pipeline | context->state.program_enables;
    return has_any ? tgl_find_program(context, kind) : NULL;
}

/* The units whose coordinates reach the picture, if no vertex shader replaces them. */
static inline unsigned tgl_sampled_units(const struct tgl_context *context)
{
    const struct tgl_program_use *fragment = tgl_program_for(context, TGL_FRAGMENT_STAGE);
    return fragment ? fragment->stage.reads : context->state.textured_units;
}

/* Those, and the ones that a fragment shader may read. */
static inline unsigned tgl_perhaps_sampled_units(const struct tgl_context *context)
{
    const struct tgl_program_use *fragment = tgl_program_for(context, TGL_FRAGMENT_STAGE);
    return fragment ? fragment->stage.may_read : context->state.textured_units;
}

/* The units whose matrix is not the identity, and whose coordinates may reach the picture. */
static inline unsigned tgl_units_with_texture_matrix(const struct tgl_context *context)
{
    unsigned transforming = context->matrices.transforming_units;
    return transforming ? transforming & tgl_sampled_units(context) : 0;
}

/* The units for which a draw's vertices are needed. */
static inline unsigned tgl_watched_units(const struct tgl_context *context)
{
    return context->state.generating_units | tgl_units_with_texture_matrix(context);
}

/* Whether the draw is known to have no vertex. */
static inline bool tgl_draw_is_empty(const struct tgl_context *context, const struct tgl_draw *draw)
{
    return !draw->opaque && tgl_watched_units(context) &&
           (draw->geometry.count == 0 || draw->instances == 0);
}

/* The units whose coordinates a draw's geometry holds. If there is none, it has no vertices. */
static inline unsigned tgl_fetched_units(const struct tgl_context *context)
{
    return tgl_watched_units(context) |
           (context->fetch_budget ? tgl_sampled_units(context) | 1 : 0);
}

/* For listeners: a unit's part in the draw being announced, recomputed once however often it is
 * asked for. Only the vertices of tgl_watched_units can be read. */
static inline const struct tgl_evidence *tgl_evidence_for(struct tgl_context *context,
                                                          unsigned unit)
{
    if (context->workspace.evidence[unit].piece != context->workspace.piece)
        tgl_examine(context, unit);
    return &context->workspace.evidence[unit];
}

static inline unsigned tgl_new_planes(const struct tgl_context *context, unsigned unit)
{
    return tgl_planes_of_unit(context->workspace.new_planes, unit);
}

static inline uint64_t tgl_stat(const struct tgl_context *context, unsigned stat)
{
    return atomic_load_explicit(&context->stats[stat], memory_order_relaxed);
}

/* For a counter that one thread writes. */
TGL_INLINE void tgl_add_to(_Atomic uint64_t *counter, uint64_t amount)
{
    atomic_store_explicit(counter, atomic_load_explicit(counter, memory_order_relaxed) + amount,
                          memory_order_relaxed);
}

static inline void tgl_count(struct tgl_context *context, unsigned stat, uint64_t amount)
{
    tgl_add_to(&context->stats[stat], amount);
}

static inline void tgl_count_skip(struct tgl_context *context, enum tgl_skip reason)
{
    tgl_count(context, TGL_STAT_SKIPPED + reason, 1);
}

static inline void tgl_cannot_judge(struct tgl_context *context)
{
    if (context->verdict.error == GL_NO_ERROR)
        context->verdict.certainty = TGL_UNJUDGED;
}

static inline enum tgl_scaling tgl_normalized(const struct tgl_context *context)
{
    return context->limits.version >= 42 ? TGL_NORMALIZED : TGL_NORMALIZED_BEFORE_4_2;
}

/* Gives up on a context whose state is no longer known, rather than raise false findings. */
TGL_RARE void tgl_lose_track(struct tgl_context *context, enum tgl_skip reason);
/* Passes a fresh allocation through, and loses track if it failed. */
void *tgl_needed(struct tgl_context *context, void *allocation);

#endif
