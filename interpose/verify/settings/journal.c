/* Changes the program's state only where the change can surely be undone. */
#include "interpose/verify/settings/settings.h"

static bool fail(struct tgl_journal *journal, enum tgl_skip why)
{
    journal->why = why;
    return false;
}

bool tgl_ask(const struct tgl_journal *journal, enum tgl_setting setting, unsigned index,
             struct tgl_value *value)
{
    return journal->trust[setting] == TGL_TRUSTED &&
           tgl_setting_read(journal, setting, index, value);
}

/* Where the two disagree, either the query lies or the state has gone astray. To put back the one
 * would harm the program, and the other would mend its picture. */
static bool find_value(struct tgl_journal *journal, enum tgl_setting setting, unsigned index,
                       const struct tgl_value *known, struct tgl_value *value)
{
    if (tgl_ask(journal, setting, index, value))
        return !known || tgl_setting_is(setting, value, known) ||
               fail(journal, TGL_SKIP_VERIFY_DIVERGED);
    if (!known)
        return fail(journal, TGL_SKIP_VERIFY_NO_ANSWER);
    *value = *known;
    return true;
}

bool tgl_note(struct tgl_journal *journal, enum tgl_setting setting, unsigned index,
              const struct tgl_value *value)
{
    /* The way back is tried first. */
    if (journal->count == TGL_JOURNAL_CAPACITY || journal->trust[setting] == TGL_UNUSABLE ||
        !tgl_setting_write(journal, setting, index, value))
        return fail(journal, TGL_SKIP_VERIFY_NO_ANSWER);
    journal->steps[journal->count++] = (struct tgl_undoing){NULL, setting, index, *value};
    return true;
}

bool tgl_keep(struct tgl_journal *journal, enum tgl_setting setting, unsigned index,
              const struct tgl_value *known)
{
    struct tgl_value value = {{0}};
    return find_value(journal, setting, index, known, &value) &&
           tgl_note(journal, setting, index, &value);
}

static bool same(const struct tgl_value *a, const struct tgl_value *b)
{
    for (unsigned i = 0; i < 16; i++) {
        if ((float)a->n[i] != (float)b->n[i] || (i == 0 && fabs(a->n[i] - b->n[i]) >= 1))
            return false;
    }
    return true;
}

bool tgl_change(struct tgl_journal *journal, enum tgl_setting setting, unsigned index,
                const struct tgl_value *known, const struct tgl_value *wanted)
{
    struct tgl_value value = {{0}};
    if (!find_value(journal, setting, index, known, &value))
        return false;
    if (same(&value, wanted))
        return true;
    if (!tgl_note(journal, setting, index, &value))
        return false;
    bool took =
        tgl_setting_write(journal, setting, index, wanted) &&
        (!tgl_ask(journal, setting, index, &value) || tgl_setting_is(setting, &value, wanted));
    return took || fail(journal, TGL_SKIP_VERIFY_NO_ANSWER);
}

bool tgl_make_plain(struct tgl_journal *journal, enum tgl_setting setting, unsigned index)
{
    struct tgl_value initial = tgl_setting_initial(setting);
    return journal->trust[setting] != TGL_TRUSTED ||
           tgl_change(journal, setting, index, NULL, &initial);
}

static bool is_deep(const struct tgl_journal *journal, GLenum name, unsigned depth)
{
    GLint answer = tgl_driver_integer(journal->driver, name);
    return !tgl_driver_failed(journal->driver) && answer == (GLint)depth;
}

bool tgl_push(struct tgl_journal *journal, GLenum name, unsigned depth)
{
    const struct tgl_functions *gl = journal->gl;
    bool is_matrix = name == GL_MODELVIEW_STACK_DEPTH;
    void (*pop)(void) = is_matrix ? gl->PopMatrix : gl->PopAttrib;
    if (journal->count == TGL_JOURNAL_CAPACITY || !pop ||
        !(is_matrix || journal->tells_attrib_depth) || !is_deep(journal, name, depth))
        return fail(journal, TGL_SKIP_VERIFY_NO_ANSWER);
    if (is_matrix)
        gl->PushMatrix();
    else
        (void)TGL_TRY(gl->PushAttrib, 0);
    /* An unchanged depth may be a stale answer. At the bottom, a needless pop does no harm. */
    bool is_at_bottom = is_matrix && depth == 1;
    if (tgl_driver_failed(journal->driver))
        return fail(journal, TGL_SKIP_VERIFY_NO_ANSWER);
    bool rose = !is_deep(journal, name, depth);
    if (rose || is_at_bottom)
        journal->steps[journal->count++].action = pop;
    return rose || fail(journal, TGL_SKIP_VERIFY_NO_ANSWER);
}

void tgl_undo(struct tgl_journal *journal, unsigned mark)
{
    while (journal->count > mark) {
        const struct tgl_undoing *step = &journal->steps[--journal->count];
        if (step->action)
            step->action();
        else
            tgl_setting_write(journal, step->setting, step->index, &step->value);
    }
    tgl_driver_failed(journal->driver);
}
