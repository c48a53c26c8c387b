/* Chooses a way to read a request, of those that have read known coordinates rightly. */
#include "interpose/verify/stage/stage.h"

#include "interpose/log/log.h"

#include <string.h>

static struct tgl_stage_run begin_run(struct tgl_verifier *verifier, struct tgl_request *request)
{
    verifier->readers_gl.ReadPixels = verifier->gl.probe.ReadPixels;
    verifier->probe.quotients = verifier->ways[request->way].quotients;
    /* Program 0 and the borrowed names belong to the whole share group. */
    pthread_mutex_lock(&verifier->shadow->share->lock);
    return (struct tgl_stage_run){.verifier = verifier,
                                  .journal = &verifier->journal,
                                  .request = request,
                                  .unit = verifier->now.active_unit,
                                  .matrix_mode = verifier->now.matrix_mode};
}

/* Mesa keeps a second copy of a current value that is given outside glBegin, until the next one.
 * The copy would come back after the program's glPopAttrib had restored another value. */
static void settle_current_values(struct tgl_stage_run *run)
{
    const struct tgl_verifier *verifier = run->verifier;
    if (!verifier->now.attrib_depth || !verifier->gl.probe.Begin)
        return;
    verifier->gl.probe.Begin(GL_POINTS);
    verifier->gl.probe.End();
    tgl_driver_failed(run->journal->driver);
}

static void end_run(struct tgl_stage_run *run)
{
    tgl_undo(run->journal, 0);
    settle_current_values(run);
    tgl_give_back(run);
    pthread_mutex_unlock(&run->verifier->shadow->share->lock);
}

static bool stage_fragments(struct tgl_stage_run *run)
{
    struct tgl_verifier *verifier = run->verifier;
    if (run->request->way == TGL_BY_FEEDBACK) {
        /* Until it is calibrated, feedback mode may draw for all that it says. */
        return run->request != &verifier->trial ||
               (verifier->has_target
                    ? tgl_stage_target(run, false)
                    : tgl_change(run->journal, TGL_SET_COLOUR_MASK, 0, NULL, TGL_VALUE(0)));
    }
    verifier->touched_texturing = true;
    return run->request->way == TGL_BY_RENDERING ? tgl_stage_rendering(run) : tgl_stage_texels(run);
}

static bool read_by(struct tgl_verifier *verifier, struct tgl_request *request, enum tgl_way way)
{
    request->way = way;
    struct tgl_stage_run run = begin_run(verifier, request);
    bool answered = tgl_stage_vertices(&run) && stage_fragments(&run) && tgl_read_all(&run);
    end_run(&run);
    return answered;
}

/* Texgen is never switched off for a calibration, since that can mend a driver's stale plane. */
static unsigned idle_unit(const struct tgl_verifier *verifier)
{
    for (unsigned unit = 0; unit < verifier->shadow->limits.coord_units && unit < TGL_MAX_UNITS;
         unit++) {
        const struct tgl_unit_situation *now = &verifier->now.units[unit];
        if (!now->generated && tgl_matrix_is_identity(&now->matrix) && !verifier->diverged[unit] &&
            verifier->gl.probe.Begin)
            return unit;
    }
    return TGL_MAX_UNITS;
}

/* Gives NULL, or what is wrong with the way. */
static const char *calibrate(struct tgl_verifier *verifier, enum tgl_way way, unsigned unit)
{
    const struct tgl_situation *now = &verifier->now;
    struct tgl_request *trial = &verifier->trial;
    trial->unit = unit;
    trial->count = TGL_CALIBRATION_SLOTS;
    trial->setup = (struct tgl_setup){0,
                                      now->units[unit].texgen,
                                      now->modelview,
                                      now->units[unit].matrix,
                                      now->normalize,
                                      now->rescale};
    for (unsigned i = 0; i < trial->count; i++) {
        trial->vertices[i] = (struct tgl_vertex){{0, 0, 0, 1}, {0, 0, 1}, {0}};
        memcpy(trial->vertices[i].supplied, tgl_known_coords[i], sizeof *tgl_known_coords);
    }
    if (!read_by(verifier, trial, way))
        return verifier->journal.why == TGL_SKIP_VERIFY_UNSUPPORTED
                   ? "it could not leave the picture as it was"
                   : "the driver refuses it, or gives nothing back";
    verifier->journal.why = TGL_SKIP_VERIFY_NO_ANSWER;
    return tgl_assess(&verifier->probe);
}

static bool is_the_drivers_fault(enum tgl_skip why)
{
    return why == TGL_SKIP_VERIFY_NO_ANSWER || why == TGL_SKIP_VERIFY_UNSUPPORTED;
}

static void qualify(struct tgl_verifier *verifier, enum tgl_way way, unsigned unit)
{
    struct tgl_standing *standing = &verifier->ways[way];
    const char *flaw = calibrate(verifier, way, unit);
    standing->is_trusted = !flaw;
    if (!flaw)
        standing->quotients = verifier->probe.quotients;
    else if (is_the_drivers_fault(verifier->journal.why))
        standing->flaw = flaw;
}

/* If every way failed in the new context, each gets one more chance: the window may not have been
 * ready. */
static bool can_use(struct tgl_verifier *verifier, enum tgl_way way)
{
    static const char *const names[] = {"feedback", "rendering to floats", "textured points",
                                        "textured triangles"};
    struct tgl_standing *standing = &verifier->ways[way];
    verifier->journal.why = TGL_SKIP_VERIFY_WOULD_DISTURB;
    if (standing->is_offered && !standing->is_trusted) {
        bool is_settled = way == TGL_BY_FEEDBACK ||
                          (standing->flaw && verifier->ways[TGL_BY_TRIANGLES].is_trusted);
        unsigned unit = is_settled ? TGL_MAX_UNITS : idle_unit(verifier);
        if (unit < TGL_MAX_UNITS) {
            standing->flaw = NULL;
            qualify(verifier, way, unit);
        }
        standing->is_offered = standing->is_trusted || !standing->flaw;
        if (!standing->is_offered)
            tgl_notice("--verify does not read coordinates by %s: %s", names[way], standing->flaw);
    }
    if (!standing->is_offered)
        verifier->journal.why = TGL_SKIP_VERIFY_UNSUPPORTED;
    return standing->is_trusted;
}

static bool repeats_supplied(const struct tgl_request *request)
{
    for (unsigned i = 0; i < request->count; i++) {
        for (unsigned c = 0; c < 4 && request->specimens[i].corners; c++) {
            float supplied = request->vertices[i].supplied[c];
            if (fabsf(request->readings[i].value[c] - supplied) > 1e-6F * (1 + fabsf(supplied)))
                return false;
        }
    }
    return true;
}

/* For an incomplete texture, Mesa's feedback repeats the supplied coordinates, which says nothing
 * of the picture. Asking about the texture would touch it. So such an answer stands only where no
 * other way can be tried, and this texture has been seen to work. */
static bool is_conclusive(struct tgl_verifier *verifier, const struct tgl_request *request)
{
    verifier->journal.why = TGL_SKIP_VERIFY_NO_ANSWER;
    if (repeats_supplied(request))
        return verifier->fragile && verifier->live_texture == verifier->now.first_texture;
    verifier->live_texture = verifier->now.first_texture;
    return true;
}

static bool try_way(struct tgl_verifier *verifier, struct tgl_request *request, enum tgl_way way)
{
    const struct tgl_standing *standing = &verifier->ways[way];
    verifier->journal.why = TGL_SKIP_VERIFY_UNSUPPORTED;
    /* Feedback touches no texture state, but sees only unit 0, and only if it is textured. */
    if (way == TGL_BY_FEEDBACK)
        return request->unit == 0 && verifier->now.first_texture && can_use(verifier, way) &&
               read_by(verifier, request, way) && is_conclusive(verifier, request);
    if (standing->is_offered && verifier->fragile) {
        verifier->journal.why = TGL_SKIP_VERIFY_WOULD_DISTURB;
        return false;
    }
    return (request->from_arrays || verifier->gl.probe.Begin) && can_use(verifier, way) &&
           read_by(verifier, request, way);
}

static bool is_safe(const struct tgl_situation *now, enum tgl_skip *why)
{
    if (now->render_mode != GL_RENDER)
        *why = TGL_SKIP_VERIFY_RENDER_MODE;
    else if (now->open_queries)
        *why = TGL_SKIP_VERIFY_QUERY;
    else if (now->has_vertex_program)
        *why = TGL_SKIP_VERIFY_WOULD_DISTURB;
    else
        return true;
    return false;
}

bool tgl_answer(struct tgl_verifier *verifier, struct tgl_request *request, enum tgl_skip *why)
{
    if (!is_safe(&verifier->now, why))
        return false;
    bool was_heard = tgl_driver_hush(verifier->driver), answered = false;
    *why = TGL_SKIP_VERIFY_UNSUPPORTED;
    for (unsigned turn = 0; turn < TGL_WAY_COUNT && !answered; turn++) {
        answered = try_way(verifier, request, (turn + !verifier->prefers_feedback) % TGL_WAY_COUNT);
        /* The program's state is a truer reason than what some way lacks. */
        if (is_the_drivers_fault(*why) && verifier->journal.why != TGL_SKIP_VERIFY_UNSUPPORTED)
            *why = verifier->journal.why;
    }
    tgl_driver_unhush(verifier->driver, was_heard);
    return answered;
}

bool tgl_confirm(struct tgl_verifier *verifier, const struct tgl_request *request)
{
    unsigned unit = idle_unit(verifier);
    if (request->way == TGL_BY_FEEDBACK || unit == TGL_MAX_UNITS)
        return true;
    bool was_heard = tgl_driver_hush(verifier->driver);
    const char *flaw = calibrate(verifier, request->way, unit);
    tgl_driver_unhush(verifier->driver, was_heard);
    return !flaw;
}

void tgl_settle_driver(struct tgl_verifier *verifier)
{
    if (!verifier->touched_texturing || !verifier->gl.probe.Begin)
        return;
    bool was_heard = tgl_driver_hush(verifier->driver);
    verifier->gl.probe.Begin(GL_POINTS);
    verifier->gl.probe.End();
    tgl_driver_unhush(verifier->driver, was_heard);
}

/* Other drivers serve feedback from a side path, which says little of their pictures and which
 * crashes in zink. */
static bool is_software(const struct tgl_driver *driver)
{
    const char *name = (const char *)driver->GetString(GL_RENDERER);
    return !tgl_driver_failed(driver) && name &&
           (strstr(name, "llvmpipe") == name || strstr(name, "softpipe") == name);
}

/* The reader's own would set every viewport, where the journal has noted the first. */
static void leave_viewport(GLint x, GLint y, GLsizei width, GLsizei height)
{
    (void)x, (void)y, (void)width, (void)height;
}

/* Only now are the bindings known without asking, so only now can their queries be tried. */
static bool can_bind_target(struct tgl_verifier *verifier)
{
    struct tgl_stage_run run = begin_run(verifier, &verifier->trial);
    bool bound = tgl_stage_target(&run, false);
    end_run(&run);
    return bound;
}

void tgl_rehearse(struct tgl_verifier *verifier)
{
    struct tgl_journal *journal = &verifier->journal;
    verifier->readers_gl = verifier->gl.probe;
    verifier->readers_gl.Viewport = leave_viewport;
    verifier->probe =
        (struct tgl_probe){&verifier->readers_gl, .in_order = true, .side = TGL_SLOT_SIDE};

    bool was_heard = tgl_driver_hush(verifier->driver);
    tgl_rehearse_settings(journal);
    verifier->has_target = journal->exists[TGL_SET_DRAW_FRAMEBUFFER] && can_bind_target(verifier);
    if (!verifier->has_target)
        tgl_rehearse_for_picture(journal);
    verifier->prefers_feedback = is_software(verifier->driver);

    bool can_render = verifier->has_target && verifier->shadow->limits.version >= 30 &&
                      journal->exists[TGL_SET_ASSEMBLY];
    bool has_begin = verifier->gl.probe.Begin;
    const bool offered[] = {[TGL_BY_FEEDBACK] =
                                has_begin && (verifier->prefers_feedback || !can_render),
                            [TGL_BY_RENDERING] = can_render,
                            [TGL_BY_POINTS] = true,
                            [TGL_BY_TRIANGLES] = has_begin};
    for (enum tgl_way way = 0; way < TGL_WAY_COUNT; way++)
        verifier->ways[way] = (struct tgl_standing){.is_offered = offered[way], .quotients = 3};

    /* A driver that can render has idle units enough to wait until a reader is needed. */
    bool has_reader = can_render;
    for (enum tgl_way way = TGL_BY_POINTS; way < TGL_WAY_COUNT && !has_reader; way++) {
        if (offered[way])
            qualify(verifier, way, 0);
        has_reader = verifier->ways[way].is_trusted;
    }
    /* Feedback can hang, so elsewhere it is only the last resort. */
    verifier->ways[TGL_BY_FEEDBACK].is_offered &= verifier->prefers_feedback || !has_reader;
    if (verifier->ways[TGL_BY_FEEDBACK].is_offered)
        qualify(verifier, TGL_BY_FEEDBACK, 0);
    tgl_driver_unhush(verifier->driver, was_heard);
}
