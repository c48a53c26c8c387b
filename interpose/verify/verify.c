/* When each comparison is made. */
#include "interpose/verify/stage/stage.h"

#include <stdlib.h>

void tgl_verify_before(struct tgl_verifier *verifier, const struct tgl_call *call)
{
    struct tgl_context *shadow = verifier->shadow;
    verifier->now.mute = tgl_driver_is_mute(shadow);
    if (shadow->lost || verifier->now.mute || shadow->lists.mode)
        return;
    bool draws = tgl_may_draw(call);
    if (draws)
        tgl_update_fragility(verifier);
    if (draws || tgl_info(call)->family == TGL_FAMILY_SWAP) {
        tgl_context_blame(shadow, call);
        tgl_compare_state(verifier, draws);
    }
    /* Any other draw's situation is read once it is chosen for a probe. */
    if (draws && !(tgl_info(call)->flags & TGL_FLAG_DRAW))
        tgl_read_situation(verifier);
}

static void hear_draw(struct tgl_listener *listener, const struct tgl_draw *draw)
{
    struct tgl_verifier *verifier = (struct tgl_verifier *)listener;
    struct tgl_context *shadow = verifier->shadow;
    if (!tgl_watched_units(shadow) || tgl_draw_is_empty(shadow, draw))
        return;
    /* The shadow has counted these as skipped. */
    if (draw->opaque || tgl_program_for(shadow, TGL_VERTEX_STAGE))
        return;
    if (shadow->lists.mode) {
        tgl_count_skip(shadow, TGL_SKIP_VERIFY_COMPILING);
        return;
    }
    if (shadow->step.list && verifier->texture_matrix_popped)
        verifier->fragile = true;
    if (!tgl_wants_probe(verifier, draw))
        return;
    if (verifier->now.mute) {
        tgl_defer_draw(verifier, draw);
        return;
    }
    if (tgl_info(shadow->outer.call)->flags & TGL_FLAG_DRAW)
        tgl_read_situation(verifier);
    tgl_compare_coords(verifier, draw, shadow->exhaustive);
}

static void hear_end(struct tgl_listener *listener)
{
    struct tgl_verifier *verifier = (struct tgl_verifier *)listener;
    free(verifier->deferred.vectors);
    free(verifier);
}

struct tgl_verifier *tgl_verifier_create(struct tgl_context *shadow, struct tgl_driver *driver)
{
    struct tgl_verifier *verifier = tgl_needed(shadow, calloc(1, sizeof *verifier));
    if (!verifier || !tgl_load_functions(&verifier->gl, driver, &shadow->limits)) {
        free(verifier);
        return NULL;
    }
    verifier->listener = (struct tgl_listener){
        .changed = tgl_hear_change, .drawn = hear_draw, .context_ended = hear_end};
    verifier->shadow = shadow;
    verifier->driver = driver;
    tgl_journal_open(&verifier->journal, driver, &verifier->gl, &shadow->limits);
    verifier->globals_stale = true;
    verifier->stale_units = verifier->used_units = 1;
    shadow->watch.on = true;
    tgl_listen(shadow, &verifier->listener);
    tgl_read_situation(verifier);
    tgl_rehearse(verifier);
    return verifier;
}

void tgl_verify_expect(struct tgl_verifier *verifier, const struct tgl_call *call,
                       struct tgl_verdict verdict)
{
    tgl_note_call(verifier, call);
    tgl_errors_expect(verifier, call, verdict);
}

static void probe_deferred(struct tgl_verifier *verifier, const struct tgl_call *call)
{
    struct tgl_context *shadow = verifier->shadow;
    struct tgl_deferred *deferred = &verifier->deferred;
    /* A list that ends the pair may go on to change the state. */
    if (tgl_info(call)->family == TGL_FAMILY_END) {
        struct tgl_call begin = tgl_kept(&shadow->immediate.begin);
        tgl_compare_state(verifier, true);
        tgl_read_situation(verifier);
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

void tgl_verify_returned(struct tgl_verifier *verifier, const struct tgl_call *call,
                         union tgl_arg result)
{
    const struct tgl_context *shadow = verifier->shadow;
    if (call->id == TGL_CALL_glGetError && result.i != GL_NO_ERROR && !shadow->immediate.inside)
        verifier->awaited_error = GL_NO_ERROR;
    if (!tgl_driver_is_mute(shadow))
        tgl_hand_over_name(verifier, call);
}

void tgl_verify_after(struct tgl_verifier *verifier, const struct tgl_call *call,
                      struct tgl_verdict verdict)
{
    struct tgl_context *shadow = verifier->shadow;
    if (tgl_driver_is_mute(shadow) || shadow->lost)
        return;
    tgl_context_blame(shadow, call);
    tgl_errors_compare(verifier, call, verdict);
    if (verifier->deferred.count)
        probe_deferred(verifier, call);
}
