/* When each comparison is made. */
#include "interpose/verify/probe/probe.h"

#include <stdlib.h>
#include <string.h>

static struct tgl_namespace load_namespace(const struct tgl_driver *driver, GLenum target,
                                           GLenum binding, const char *const names[4])
{
    return (struct tgl_namespace){
        target,
        binding,
        (PFNGLGENFRAMEBUFFERSPROC)tgl_driver_function(driver, names[0]),
        (PFNGLDELETEFRAMEBUFFERSPROC)tgl_driver_function(driver, names[1]),
        (PFNGLBINDFRAMEBUFFERPROC)tgl_driver_function(driver, names[2]),
        (PFNGLISFRAMEBUFFERPROC)tgl_driver_function(driver, names[3])};
}

/* False if any of GL 1.1 is missing. `newer` says whether all the others are there. */
static bool load_functions(struct tgl_functions *gl, const struct tgl_driver *driver, bool *newer)
{
    bool found = true;
#define LOAD_OLD(name)                                                                             \
    found &= (gl->name = (__typeof__(gl->name))tgl_driver_function(driver, "gl" #name)) != NULL;
#define LOAD_NEWER(capitals, name) LOAD_OLD(name)
    TGL_OLD_FUNCTIONS(LOAD_OLD)
    bool has_old = found;
    TGL_NEWER_FUNCTIONS(LOAD_NEWER)
    *newer = found;
    gl->framebuffers =
        load_namespace(driver, GL_FRAMEBUFFER, GL_DRAW_FRAMEBUFFER_BINDING,
                       (const char *const[]){"glGenFramebuffers", "glDeleteFramebuffers",
                                             "glBindFramebuffer", "glIsFramebuffer"});
    gl->renderbuffers =
        load_namespace(driver, GL_RENDERBUFFER, GL_RENDERBUFFER_BINDING,
                       (const char *const[]){"glGenRenderbuffers", "glDeleteRenderbuffers",
                                             "glBindRenderbuffer", "glIsRenderbuffer"});
    return has_old;
}

/* Other drivers serve feedback from a side path, which says little of their pictures and which
 * crashes in zink. */
static bool is_software(const struct tgl_driver *driver)
{
    const char *name = (const char *)driver->GetString(GL_RENDERER);
    return name && (strstr(name, "llvmpipe") == name || strstr(name, "softpipe") == name);
}

struct tgl_verifier *tgl_verifier_create(struct tgl_context *shadow,
                                         const struct tgl_driver *driver)
{
    struct tgl_verifier *verifier = tgl_needed(shadow, calloc(1, sizeof *verifier));
    if (!verifier)
        return NULL;
    unsigned version = shadow->limits.version;
    verifier->shadow = shadow;
    verifier->driver = driver;
    bool has_newer;
    if (!load_functions(&verifier->gl, driver, &has_newer) ||
        (shadow->limits.selectable_units > 1 && !verifier->gl.ActiveTextureARB)) {
        free(verifier);
        return NULL;
    }
    verifier->reports_errors =
        version < 30 || !(tgl_ask(verifier, GL_CONTEXT_FLAGS) & GL_CONTEXT_FLAG_NO_ERROR_BIT);
    verifier->has_debug_output = version >= 43 || tgl_driver_has(driver, "GL_KHR_debug");
    verifier->has_rescale = version >= 12 || tgl_driver_has(driver, "GL_EXT_rescale_normal");
    verifier->can_render =
        has_newer && version >= 30 && tgl_driver_has(driver, "GL_ARB_fragment_program");
    verifier->uses_feedback = !verifier->can_render || is_software(driver);
    verifier->globals_stale = true;
    verifier->stale_units = verifier->used_units = 1;
    shadow->watch.on = true;
    return verifier;
}

void tgl_verifier_destroy(struct tgl_verifier *verifier)
{
    if (verifier)
        free(verifier->deferred.vectors);
    free(verifier);
}

static void read_situation(struct tgl_verifier *verifier)
{
    const struct tgl_context *shadow = verifier->shadow;
    const struct tgl_state *state = &shadow->state;
    unsigned targets = state->enables[0].targets;
    verifier->now = (struct tgl_situation){
        .has_vertex_program = tgl_program_for(shadow, TGL_VERTEX_STAGE),

        .has_pipeline = shadow->programs.pipeline,
        .render_mode = state->render_mode,
        .open_queries = shadow->watch.open_queries,
        .first_texture =
            targets ? (uint64_t)targets << 32 | state->units[0].bound[tgl_sampled_target(targets)]
                    : 0,
        .active_unit = state->active_unit,
        .attrib_depth = shadow->attrib_stack.depth,
        .projections_pushed = shadow->matrices.projection.pushed,
        .modelviews_pushed = shadow->matrices.modelview.pushed,
        .modelview_changes = shadow->matrices.modelview.changes,
        .normalize = state->normalize,
        .rescale = state->rescale,
    };
}

/* Mesa can go on ignoring a texture matrix that was popped, or that another unit's change passed
 * over, until texture state is touched. A probe that touched it would mend the picture. */
static void update_fragility(struct tgl_verifier *verifier)
{
    struct tgl_watch *watch = &verifier->shadow->watch;
    if (watch->texturing_changed) {
        verifier->fragile = false;
    } else if (watch->texture_matrix_changed || watch->texture_matrix_popped) {
        int units = __builtin_popcount(tgl_units_with_texture_matrix(verifier->shadow));
        verifier->fragile = units > (watch->texture_matrix_popped ? 0 : 1);
    }
    watch->texturing_changed = watch->texture_matrix_changed = watch->texture_matrix_popped = false;
}

static bool may_draw(const struct tgl_call *call)
{
    const struct tgl_call_info *info = tgl_info(call);
    return info->flags & TGL_FLAG_DRAW || info->family == TGL_FAMILY_CALL_LIST ||
           info->family == TGL_FAMILY_CALL_LISTS;
}

void tgl_verify_before(struct tgl_verifier *verifier, const struct tgl_call *call)
{
    struct tgl_context *shadow = verifier->shadow;
    verifier->now.mute = tgl_driver_is_mute(shadow);
    if (shadow->lost || verifier->now.mute || shadow->lists.mode)
        return;
    bool draws = may_draw(call);
    if (draws) {
        read_situation(verifier);
        update_fragility(verifier);
    }
    if (draws || tgl_info(call)->family == TGL_FAMILY_SWAP) {
        tgl_context_blame(shadow, call);
        tgl_compare_state(verifier);
    }
}

void tgl_verify_draw(struct tgl_verifier *verifier, const struct tgl_draw *draw)
{
    struct tgl_context *shadow = verifier->shadow;
    /* The shadow has counted these as skipped. */
    if (draw->opaque || tgl_program_for(shadow, TGL_VERTEX_STAGE))
        return;
    if (shadow->lists.mode) {
        tgl_count_skip(shadow, TGL_SKIP_VERIFY_COMPILING);
        return;
    }
    if (shadow->step.list && shadow->watch.texture_matrix_popped)
        verifier->fragile = true;
    if (!tgl_wants_probe(verifier, draw))
        return;
    if (verifier->now.mute)
        tgl_defer_draw(verifier, draw);
    else
        tgl_compare_coords(verifier, draw, shadow->exhaustive);
}

/* The shadow says which units a call has changed, but a faulty driver may change more. */
static void note_changes(struct tgl_verifier *verifier, const struct tgl_call *call)
{
    struct tgl_context *shadow = verifier->shadow;
    const struct tgl_call_info *info = tgl_info(call);
    bool compiled = shadow->lists.mode && info->flags & TGL_FLAG_JUDGED;
    if (!(info->flags & (TGL_FLAG_DRAW | TGL_FLAG_CAPTURED)) && info->family != TGL_FAMILY_END)
        verifier->globals_stale = true;
    if (compiled) {
        unsigned unit = tgl_addressed_unit(shadow, call);
        if (unit < TGL_MAX_UNITS && unit < shadow->limits.coord_units)
            verifier->used_units |= 1U << unit;
    }
    verifier->used_units |= shadow->watch.addressed_units;
    verifier->stale_units |= shadow->watch.addressed_units;
    if (compiled || shadow->watch.attribs_popped)
        verifier->stale_units = verifier->used_units;
    if ((shadow->lists.mode == GL_COMPILE && info->flags & TGL_FLAG_TEXGEN) ||
        shadow->watch.attribs_popped) {
        tgl_context_blame(shadow, call);
        verifier->suspect = tgl_here(shadow);
    }
    shadow->watch.addressed_units = 0;
    shadow->watch.attribs_popped = false;
}

void tgl_verify_expect(struct tgl_verifier *verifier, const struct tgl_call *call,
                       struct tgl_verdict verdict)
{
    note_changes(verifier, call);
    tgl_errors_expect(verifier, call, verdict);
}

static void probe_deferred(struct tgl_verifier *verifier, const struct tgl_call *call)
{
    struct tgl_context *shadow = verifier->shadow;
    struct tgl_deferred *deferred = &verifier->deferred;
    /* A list that ends the pair may go on to change the state. */
    if (tgl_info(call)->family == TGL_FAMILY_END) {
        struct tgl_call begin = tgl_kept(&shadow->immediate.begin);
        read_situation(verifier);
        tgl_compare_state(verifier);
        shadow->step = (struct tgl_step){&begin, shadow->immediate.begun_at.trace_call, 0};
        shadow->draw = &deferred->draw;
        verifier->touched_texturing = false;
        tgl_compare_coords(verifier, &deferred->draw, true);
        shadow->draw = NULL;
        tgl_settle_driver(verifier);
        shadow->step.call = call;
    } else {
        tgl_count_skip(shadow, TGL_SKIP_VERIFY_WOULD_DISTURB);
    }
    deferred->count = 0;
}

void tgl_verify_after(struct tgl_verifier *verifier, const struct tgl_call *call,
                      struct tgl_verdict verdict, union tgl_arg *result)
{
    struct tgl_context *shadow = verifier->shadow;
    const struct tgl_call_info *info = tgl_info(call);
    if (call->id == TGL_CALL_glGetError && (!shadow->immediate.inside || shadow->lost))
        result->i = tgl_release_error(verifier, (GLenum)result->i);
    if (tgl_driver_is_mute(shadow) || shadow->lost)
        return;
    tgl_context_blame(shadow, call);
    tgl_errors_compare(verifier, call, verdict);
    if (verifier->deferred.count)
        probe_deferred(verifier, call);
    if (info->family == TGL_FAMILY_NOTHING && info->operand)
        tgl_hand_over_name(verifier, call);
}
