/* glXCopyContext returns nothing, and fails on many drivers with an X error that comes later. So a
 * copy waits until its target is next current, and counts if the driver then shows it. */
#include "interpose/contexts/session.h"

struct ballot {
    const struct tgl_driver *driver;
    const struct tgl_state *copied, *kept;
    int lead; /* of the copy */
};

static void vote(struct ballot *ballot, double shown, double copied, double kept)
{
    ballot->lead +=
        (fabs(shown - copied) < fabs(shown - kept)) - (fabs(shown - kept) < fabs(shown - copied));
}

static void vote_on_cap(struct ballot *ballot, GLenum cap, unsigned copied, unsigned kept)
{
    if ((copied ^ kept) & 1)
        vote(ballot, ballot->driver->IsEnabled(cap), copied & 1, kept & 1);
}

static void vote_on_integer(struct ballot *ballot, GLenum name, GLuint copied, GLuint kept)
{
    if (copied != kept)
        vote(ballot, tgl_driver_integer(ballot->driver, name), copied, kept);
}

static void vote_on_unit(struct ballot *ballot, unsigned unit)
{
    const struct tgl_unit_enables *on[] = {&ballot->copied->enables[unit],
                                           &ballot->kept->enables[unit]};
    const struct tgl_unit *copied = &ballot->copied->units[unit],
                          *kept = &ballot->kept->units[unit];
    __typeof__(&glGetTexGenfv) get =
        (__typeof__(get))tgl_driver_function(ballot->driver, "glGetTexGenfv");
    for (unsigned target = 0; target < TGL_TARGET_COUNT; target++)
        vote_on_cap(ballot, tgl_target_enums[target], on[0]->targets >> target,
                    on[1]->targets >> target);
    vote_on_integer(ballot, GL_TEXTURE_BINDING_2D, copied->bound[TGL_TARGET_2D],
                    kept->bound[TGL_TARGET_2D]);
    for (unsigned coord = 0; get && coord < 4; coord++) {
        GLfloat shown[4] = {NAN};
        vote_on_cap(ballot, GL_TEXTURE_GEN_S + coord, on[0]->generated >> coord,
                    on[1]->generated >> coord);
        get(GL_S + coord, GL_TEXTURE_GEN_MODE, shown);
        vote(ballot, shown[0], copied->texgen.mode[coord], kept->texgen.mode[coord]);
        for (unsigned kind = 0; kind < 2; kind++) {
            get(GL_S + coord, kind == TGL_EYE_PLANE ? GL_EYE_PLANE : GL_OBJECT_PLANE, shown);
            for (unsigned i = 0; i < 4; i++)
                vote(ballot, shown[i], copied->texgen.plane[kind][coord][i],
                     kept->texgen.plane[kind][coord][i]);
        }
    }
}

static bool is_shown(const struct tgl_session *session)
{
    const struct tgl_state *copied = &session->copy->state, *kept = &session->shadow->state;
    struct ballot ballot = {&session->driver, copied, kept, 0};
    vote_on_integer(&ballot, GL_ACTIVE_TEXTURE, GL_TEXTURE0 + copied->active_unit,
                    GL_TEXTURE0 + kept->active_unit);
    vote_on_integer(&ballot, GL_MATRIX_MODE, copied->matrix_mode, kept->matrix_mode);
    vote_on_cap(&ballot, GL_NORMALIZE, copied->normalize, kept->normalize);
    vote_on_cap(&ballot, GL_RESCALE_NORMAL, copied->rescale, kept->rescale);
    /* Another unit can be chosen only if it is known which to go back to. */
    if (copied->active_unit != kept->active_unit)
        return ballot.lead > 0;
    vote_on_unit(&ballot, kept->active_unit);

    unsigned units = session->shadow->limits.coord_units;
    PFNGLACTIVETEXTUREPROC choose =
        (PFNGLACTIVETEXTUREPROC)tgl_driver_function(&session->driver, "glActiveTextureARB");
    if (ballot.lead || !choose || units < 2)
        return ballot.lead > 0;
    for (unsigned unit = 0; unit < units && unit < TGL_MAX_UNITS; unit++) {
        choose(GL_TEXTURE0 + unit);
        vote_on_unit(&ballot, unit);
    }
    choose(GL_TEXTURE0 + kept->active_unit);
    return ballot.lead > 0;
}

void tgl_session_note_copy(struct tgl_session *to, const struct tgl_session *from, GLbitfield mask)
{
    if (!to->copy) {
        to->copy = tgl_needed(to->shadow, tgl_context_create(&(struct tgl_observer){0}, NULL));
        if (!to->copy)
            return;
        tgl_context_copy(to->copy, to->shadow, GL_ALL_ATTRIB_BITS);
    }
    tgl_context_copy(to->copy, from->shadow, mask);
}

void tgl_session_settle_copy(struct tgl_session *session)
{
    if (!session->shadow->lost && !session->shadow->immediate.inside) {
        bool was_heard = tgl_driver_hush(&session->driver);
        if (is_shown(session))
            tgl_context_copy(session->shadow, session->copy, GL_ALL_ATTRIB_BITS);
        tgl_driver_unhush(&session->driver, was_heard);
    }
    tgl_context_destroy(session->copy);
    session->copy = NULL;
}
