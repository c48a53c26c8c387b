/* Tries each setting while the context is new, when its true value is known without asking.
 *
 * Most need only start right: a probe wants the initial value, so a query that is stuck there makes
 * it change nothing. Those that a probe gives another value must also follow a change. */
#include "interpose/verify/settings/settings.h"

static bool reads(const struct tgl_journal *journal, enum tgl_setting setting,
                  const struct tgl_value *expected)
{
    struct tgl_value value;
    return tgl_setting_read(journal, setting, 0, &value) &&
           tgl_setting_is(setting, &value, expected);
}

static void try_change(struct tgl_journal *journal, enum tgl_setting setting,
                       const struct tgl_value *initial, const struct tgl_value *trial)
{
    /* The way back is tried first. */
    if (journal->trust[setting] == TGL_UNUSABLE ||
        !tgl_setting_write(journal, setting, 0, initial) ||
        !tgl_setting_write(journal, setting, 0, trial)) {
        journal->trust[setting] = TGL_UNUSABLE;
        return;
    }
    if (!reads(journal, setting, trial))
        journal->trust[setting] = TGL_WRITE_ONLY;
    tgl_setting_write(journal, setting, 0, initial);
}

static void try_from_initial(struct tgl_journal *journal, enum tgl_setting setting,
                             const struct tgl_value *trial)
{
    struct tgl_value initial = tgl_setting_initial(setting);
    try_change(journal, setting, &initial, trial);
}

/* Where its query is of no use, a selector may still work. Then what is written under another
 * choice does not show under the initial one. */
static void try_selector(struct tgl_journal *journal, enum tgl_setting selector, GLenum other,
                         enum tgl_setting witness, const struct tgl_value *trial)
{
    struct tgl_value home = tgl_setting_initial(selector), untouched = tgl_setting_initial(witness);
    try_change(journal, selector, &home, TGL_VALUE(other));
    if (journal->trust[selector] != TGL_WRITE_ONLY)
        return;
    tgl_setting_write(journal, selector, 0, TGL_VALUE(other));
    tgl_setting_write(journal, witness, 0, trial);
    tgl_setting_write(journal, selector, 0, &home);
    if (!reads(journal, witness, &untouched))
        journal->trust[selector] = TGL_UNUSABLE;
    tgl_setting_write(journal, selector, 0, TGL_VALUE(other));
    tgl_setting_write(journal, witness, 0, &untouched);
    tgl_setting_write(journal, selector, 0, &home);
}

/* It starts as large as the drawable, and so does the scissor box. */
static void try_viewport(struct tgl_journal *journal)
{
    GLint box[4] = {0};
    journal->driver->GetIntegerv(GL_SCISSOR_BOX, box);
    struct tgl_value initial = {{box[0], box[1], box[2], box[3]}};
    bool starts_right =
        !tgl_driver_failed(journal->driver) && reads(journal, TGL_SET_VIEWPORT, &initial);
    journal->trust[TGL_SET_VIEWPORT] = starts_right ? TGL_TRUSTED : TGL_UNUSABLE;
    try_change(journal, TGL_SET_VIEWPORT, &initial, TGL_VALUE(1, 0, 2, 3));
}

static enum tgl_trust first_impression(const struct tgl_journal *journal, enum tgl_setting setting)
{
    struct tgl_value initial = tgl_setting_initial(setting);
    if (!journal->exists[setting])
        return TGL_UNUSABLE;
    /* These are held against the shadow at each use. */
    if (setting > TGL_SET_MATRIX_MODE && setting < TGL_SET_NORMAL && setting != TGL_SET_TEXTURE)
        return TGL_TRUSTED;
    return reads(journal, setting, &initial) ? TGL_TRUSTED : TGL_WRITE_ONLY;
}

static unsigned count_clip_planes(const struct tgl_journal *journal)
{
    GLint most = tgl_driver_integer(journal->driver, GL_MAX_CLIP_PLANES);
    struct tgl_value is_on;
    unsigned count = 0;
    while ((GLint)count < most && count < 8 &&
           tgl_setting_read(journal, TGL_SET_CLIP_PLANE, count, &is_on) && is_on.n[0] == 0)
        count++;
    tgl_driver_failed(journal->driver);
    return count;
}

/* On a stack that is empty, the pop does no harm even if the push was dropped. */
static bool query_follows_push(const struct tgl_journal *journal)
{
    const struct tgl_functions *gl = journal->gl;
    if (!gl->PushAttrib || !gl->PopAttrib)
        return false;
    bool is_empty = tgl_driver_integer(journal->driver, GL_ATTRIB_STACK_DEPTH) == 0;
    if (tgl_driver_failed(journal->driver) || !is_empty)
        return false;
    gl->PushAttrib(0);
    bool follows = tgl_driver_integer(journal->driver, GL_ATTRIB_STACK_DEPTH) == 1;
    gl->PopAttrib();
    return !tgl_driver_failed(journal->driver) && follows;
}

void tgl_rehearse_settings(struct tgl_journal *journal)
{
    static GLfloat unused[1];
    for (enum tgl_setting setting = 0; setting < TGL_SETTING_COUNT; setting++)
        journal->trust[setting] = (uint8_t)first_impression(journal, setting);

    journal->tells_attrib_depth = query_follows_push(journal);
    journal->clip_planes = count_clip_planes(journal);
    try_from_initial(journal, TGL_SET_NORMAL, TGL_VALUE(1, 0, 0));
    try_from_initial(journal, TGL_SET_COORDS, TGL_VALUE(1, 2, 3, 4));
    try_from_initial(journal, TGL_SET_CLEAR_COLOUR, TGL_VALUE(1, 0, 0, 1));
    try_from_initial(journal, TGL_SET_ENVIRONMENT, TGL_VALUE(GL_REPLACE));
    try_from_initial(journal, TGL_SET_COLOUR_MASK, TGL_VALUE(0, 0, 0, 0));
    try_from_initial(journal, TGL_SET_FEEDBACK_BUFFER,
                     TGL_VALUE(1, GL_3D, (double)(uintptr_t)unused));
    try_viewport(journal);
    try_selector(journal, TGL_SET_MATRIX_MODE, GL_PROJECTION, TGL_SET_MODELVIEW, TGL_VALUE(2));
    if (journal->limits->selectable_units > 1)
        try_selector(journal, TGL_SET_UNIT, GL_TEXTURE1, TGL_SET_ENVIRONMENT,
                     TGL_VALUE(GL_REPLACE));
}

void tgl_rehearse_for_picture(struct tgl_journal *journal)
{
    try_from_initial(journal, TGL_SET_OPERATION, TGL_VALUE(GL_XOR));
    try_from_initial(journal, TGL_SET_LOGIC_OP, TGL_VALUE(1));
    try_from_initial(journal, TGL_SET_DEPTH_TEST, TGL_VALUE(1));
    try_from_initial(journal, TGL_SET_STENCIL_TEST, TGL_VALUE(1));
}
