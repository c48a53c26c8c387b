/* Reads back the state that may have changed, and compares it with the shadow's.
 *
 * Where the two agree to within rounding, the shadow takes the driver's numbers, so that rounding
 * never adds up. Where they differ, the item is marked, and is not reported again until it has
 * agreed once more. */
#include "interpose/verify/verifier.h"

#include <stdio.h>
#include <string.h>

#define BIT(item) (1U << (item))

struct comparison {
    struct tgl_verifier *verifier;
    int unit;
    unsigned known, differing; /* items */
    bool lacks_answer;

    /* The first new difference, and how many there are. */
    unsigned news;
    int first_unit;
    const char *aspect;
    struct tgl_origin origin;
    struct tgl_mismatch mismatch;
};

/* The mismatch to fill in, if this is the first new difference. */
static struct tgl_mismatch *differs(struct comparison *comparison, unsigned item,
                                    const char *aspect, const struct tgl_origin *origin)
{
    comparison->differing |= BIT(item);
    if (comparison->known & BIT(item) || comparison->news++)
        return NULL;
    struct tgl_mismatch *mismatch = &comparison->mismatch;
    *mismatch = (struct tgl_mismatch){.count = 0};
    comparison->first_unit = comparison->unit;
    /* One fault often spoils both kinds of plane. */
    bool is_plane = item >= TGL_ITEM_PLANE && item < TGL_ITEM_TEXTURE_MATRIX;
    comparison->aspect = is_plane ? "plane" : aspect;
    comparison->origin = origin ? *origin : (struct tgl_origin){0};
    if (item < TGL_ITEM_TEXTURE_MATRIX)
        snprintf(mismatch->what, sizeof mismatch->what, "%s of %c", aspect, "STRQ"[item % 4]);
    else
        snprintf(mismatch->what, sizeof mismatch->what, "%s", aspect);
    return mismatch;
}

static struct tgl_name value_name(GLenum value)
{
    if (value > GL_TRUE)
        return tgl_enum_name(value);
    return value ? (struct tgl_name){"GL_TRUE"} : (struct tgl_name){"GL_FALSE"};
}

/* Where the driver gives no answer, the shadow's word stands. */
static bool read_back(struct comparison *comparison, enum tgl_setting setting, unsigned index,
                      struct tgl_value *actual)
{
    const struct tgl_journal *journal = &comparison->verifier->journal;
    if (!journal->exists[setting])
        return false;
    bool answered = tgl_setting_read(journal, setting, index, actual);
    comparison->lacks_answer |= !answered;
    return answered;
}

static void compare_enum(struct comparison *comparison, enum tgl_setting setting, unsigned item,
                         const char *aspect, const struct tgl_origin *origin, GLenum expected)
{
    struct tgl_value actual;
    if (!read_back(comparison, setting, item < TGL_ITEM_PLANE ? item % 4 : 0, &actual) ||
        actual.n[0] == expected)
        return;
    struct tgl_mismatch *mismatch = differs(comparison, item, aspect, origin);
    if (mismatch) {
        mismatch->expected_name = value_name(expected);
        mismatch->actual_name = value_name((GLenum)(int64_t)actual.n[0]);
    }
}

static void compare_numbers(struct comparison *comparison, enum tgl_setting setting, unsigned item,
                            const char *aspect, const struct tgl_origin *origin, double *expected,
                            struct tgl_rounding *rounding)
{
    unsigned count = item < TGL_ITEM_TEXTURE_MATRIX ? 4 : 16;
    struct tgl_value answer;
    const double *actual = answer.n;
    if (!read_back(comparison, setting, count == 4 ? item % 4 : 0, &answer))
        return;
    /* Most were taken from the driver the last time, and have not changed. */
    if (rounding->linear == 0 && memcmp(expected, actual, count * sizeof *actual) == 0)
        return;
    if (tgl_within_rounding(expected, actual, count, *rounding)) {
        if (tgl_all_finite(expected, count) && isfinite(rounding->linear)) {
            memcpy(expected, actual, count * sizeof *actual);
            *rounding = (struct tgl_rounding){0};
        } else if (item / 4 == (TGL_ITEM_PLANE + 4) / 4) {
            /* An undefined eye plane is no fault, but nothing can be expected under it. */
            comparison->differing |= BIT(item);
        }
        return;
    }
    struct tgl_mismatch *mismatch = differs(comparison, item, aspect, origin);
    if (mismatch) {
        mismatch->count = count;
        memcpy(mismatch->expected, expected, count * sizeof *expected);
        memcpy(mismatch->actual, actual, count * sizeof *actual);
    }
}

static void compare_matrix(struct comparison *comparison, enum tgl_setting setting, unsigned item,
                           const char *aspect, struct tgl_stacked_matrix *top)
{
    top->is_rigid = false;
    compare_numbers(comparison, setting, item, aspect, &top->shaped_at, top->matrix.m,
                    &top->rounding);
}

static void compare_plane(struct comparison *comparison, struct tgl_unit *expected, unsigned kind,
                          unsigned coord)
{
    compare_numbers(comparison, TGL_SET_OBJECT_PLANE + kind, TGL_ITEM_PLANE + 4 * kind + coord,
                    kind == TGL_EYE_PLANE ? "eye plane" : "object plane",
                    &expected->plane_at[kind][coord], expected->texgen.plane[kind][coord],
                    kind == TGL_EYE_PLANE ? &expected->eye_rounding[coord]
                                          : &(struct tgl_rounding){0});
}

/* A selector whose query is known to be of no use still works, so nothing follows from it. */
static unsigned consequential(const struct tgl_verifier *verifier)
{
    const uint8_t *trust = verifier->journal.trust;
    return verifier->diverged_globals &
           ~(trust[TGL_SET_UNIT] == TGL_WRITE_ONLY ? BIT(TGL_ITEM_ACTIVE_UNIT) : 0) &
           ~(trust[TGL_SET_MATRIX_MODE] == TGL_WRITE_ONLY ? BIT(TGL_ITEM_MATRIX_MODE) : 0);
}

static void compare_unit(struct comparison *comparison, unsigned unit)
{
    struct tgl_verifier *verifier = comparison->verifier;
    struct tgl_unit *expected = &verifier->shadow->state.units[unit];
    const struct tgl_unit_enables *enables = &verifier->shadow->state.enables[unit];
    const struct tgl_limits *limits = &verifier->shadow->limits;
    /* OpenGL ES has one mode and one enable for all, if it has texgen. */
    unsigned coords = limits->profile == TGL_ES ? limits->has_cube_modes : 4;
    comparison->unit = (int)unit;
    comparison->differing = 0;
    /* Under a wrong modelview or matrix mode, more is bound to be wrong. */
    comparison->known =
        consequential(verifier) & (BIT(TGL_ITEM_MODELVIEW) | BIT(TGL_ITEM_MATRIX_MODE))
            ? ~0U
            : verifier->diverged[unit];
    for (unsigned coord = 0; coord < coords; coord++) {
        compare_enum(comparison, TGL_SET_MODE, TGL_ITEM_MODE + coord, "mode",
                     &expected->mode_at[coord], expected->texgen.mode[coord]);
        compare_enum(comparison, TGL_SET_GENERATION, TGL_ITEM_ENABLE + coord, "enable",
                     &enables->generated_at[coord], enables->generated >> coord & 1);
        for (unsigned kind = 0; kind < 2; kind++)
            compare_plane(comparison, expected, kind, coord);
    }
    compare_matrix(comparison, TGL_SET_TEXTURE_MATRIX, TGL_ITEM_TEXTURE_MATRIX, "texture matrix",
                   &verifier->shadow->matrices.texture[unit].top);
    verifier->diverged[unit] = comparison->differing;
    verifier->stale_units &= ~(1U << unit);
}

static void compare_globals(struct comparison *comparison)
{
    struct tgl_verifier *verifier = comparison->verifier;
    const struct tgl_state *state = &verifier->shadow->state;
    struct tgl_matrices *matrices = &verifier->shadow->matrices;
    comparison->unit = TGL_NO_UNIT;
    comparison->differing = 0;
    comparison->known = verifier->diverged_globals;
    compare_enum(comparison, TGL_SET_UNIT, TGL_ITEM_ACTIVE_UNIT, "active unit", &state->unit_chosen,
                 GL_TEXTURE0 + state->active_unit);
    compare_enum(comparison, TGL_SET_MATRIX_MODE, TGL_ITEM_MATRIX_MODE, "matrix mode", NULL,
                 state->matrix_mode);
    compare_enum(comparison, TGL_SET_NORMALIZE, TGL_ITEM_NORMALIZE, "GL_NORMALIZE", NULL,
                 state->normalize);
    compare_enum(comparison, TGL_SET_RESCALE, TGL_ITEM_RESCALE, "GL_RESCALE_NORMAL", NULL,
                 state->rescale);
    compare_matrix(comparison, TGL_SET_MODELVIEW, TGL_ITEM_MODELVIEW, "modelview",
                   &matrices->modelview.top);
    matrices->inverted_at = 0;
    if (verifier->projection_read_at != matrices->projection.changes ||
        verifier->diverged_globals) {
        verifier->projection_read_at = matrices->projection.changes;
        compare_matrix(comparison, TGL_SET_PROJECTION, TGL_ITEM_PROJECTION, "projection",
                       &matrices->projection.top);
    }
    verifier->diverged_globals = comparison->differing;
    verifier->globals_stale = false;
}

/* Units that cannot be read safely stay stale, and are read later. */
static void compare_units(struct comparison *comparison)
{
    struct tgl_verifier *verifier = comparison->verifier;
    unsigned active = verifier->shadow->state.active_unit;
    if (consequential(verifier) & BIT(TGL_ITEM_ACTIVE_UNIT))
        return;
    if (active < TGL_MAX_UNITS && verifier->stale_units >> active & 1)
        compare_unit(comparison, active);
    if (verifier->stale_units && verifier->fragile) {
        tgl_count_skip(verifier->shadow, TGL_SKIP_VERIFY_WOULD_DISTURB);
        return;
    }
    TGL_EACH_BIT (unit, verifier->stale_units) {
        if (tgl_change(&verifier->journal, TGL_SET_UNIT, 0, TGL_VALUE(GL_TEXTURE0 + active),
                       TGL_VALUE(GL_TEXTURE0 + unit)))
            compare_unit(comparison, unit);
        else
            comparison->lacks_answer = true;
        tgl_undo(&verifier->journal, 0);
    }
}

static void say_value(struct tgl_finding *finding, const struct tgl_name *name,
                      const double *numbers, const struct tgl_mismatch *mismatch, unsigned column)
{
    if (mismatch->count == 0)
        tgl_say(finding, "%s", name->text);
    else
        tgl_say(finding, "(%.6g, %.6g, %.6g, %.6g)", numbers[column], numbers[column + 1],
                numbers[column + 2], numbers[column + 3]);
}

static void report(struct comparison *comparison)
{
    struct tgl_verifier *verifier = comparison->verifier;
    const struct tgl_mismatch *mismatch = &comparison->mismatch;
    struct tgl_finding *finding =
        tgl_finding_draft(verifier->shadow, TGL_RULE_DRIVER_STATE_MISMATCH, comparison->first_unit);
    finding->mismatch = mismatch;
    finding->anywhere = true;
    finding->aspect = comparison->aspect;
    if (!tgl_finding_is_new(verifier->shadow))
        return;
    unsigned worst = 0;
    for (unsigned i = 0; i < mismatch->count; i++) {
        if (!(fabs(mismatch->actual[i] - mismatch->expected[i]) <=
              fabs(mismatch->actual[worst] - mismatch->expected[worst])))
            worst = i;
    }
    tgl_say(finding, "the driver's %s is ", mismatch->what);
    say_value(finding, &mismatch->actual_name, mismatch->actual, mismatch, worst / 4 * 4);
    if (mismatch->count > 4)
        tgl_say(finding, " in column %u", worst / 4);
    tgl_say(finding, ", where the specification gives ");
    say_value(finding, &mismatch->expected_name, mismatch->expected, mismatch, worst / 4 * 4);
    if (comparison->news > 1)
        tgl_say(finding, "; %u more of the values read with it differ", comparison->news - 1);
    tgl_relate(finding, &comparison->origin, "the expected value comes from here");
    if (verifier->suspect.serial > comparison->origin.serial)
        tgl_relate(finding, &verifier->suspect, "this %s came since, and may be what went wrong",
                   tgl_calls[verifier->suspect.call].name);
    tgl_finding_send(verifier->shadow);
}

static void read_all_back(struct comparison *comparison)
{
    struct tgl_verifier *verifier = comparison->verifier;
    verifier->stale_units |= verifier->owed_units;
    verifier->owed_units = 0;
    if (verifier->globals_stale || verifier->owes_globals)
        compare_globals(comparison);
    verifier->owes_globals = false;
    if (verifier->stale_units)
        compare_units(comparison);
    /* What is missing on one unit may have landed on another, and is the same divergence. */
    if (comparison->news) {
        verifier->stale_units = verifier->used_units;
        compare_units(comparison);
    }
    bool is_right =
        !(verifier->diverged_globals | verifier->stale_units) && !comparison->lacks_answer;
    TGL_EACH_BIT (unit, verifier->used_units)
        is_right &= !verifier->diverged[unit];
    if (verifier->proven_era != verifier->shadow->era)
        verifier->proven_planes = 0;
    verifier->proven_planes |= verifier->given_planes;
    verifier->proven_era = is_right ? verifier->shadow->era : 0;
}

/* Once such calls have been seen to harm nothing else in this era, only what they set is read, and
 * the rest when the era ends. False if that will not do, or shows anything amiss. */
static bool read_changes_back(struct tgl_verifier *verifier)
{
    struct tgl_context *shadow = verifier->shadow;
    unsigned unit = shadow->state.active_unit;
    if (verifier->proven_era != shadow->era || verifier->error_explains_state ||
        verifier->given_planes & ~verifier->proven_planes || unit >= TGL_MAX_UNITS ||
        verifier->stale_units & ~(1U << unit))
        return false;
    /* A difference is described by the whole reading that then follows. */
    struct comparison comparison = {.verifier = verifier, .known = ~0U};
    compare_matrix(&comparison, TGL_SET_MODELVIEW, TGL_ITEM_MODELVIEW, "modelview",
                   &shadow->matrices.modelview.top);
    shadow->matrices.inverted_at = 0;
    TGL_EACH_BIT (plane, tgl_planes_of_unit(verifier->given_planes, unit))
        compare_plane(&comparison, &shadow->state.units[unit], plane / 4, plane % 4);
    if (comparison.differing || comparison.lacks_answer)
        return false;
    verifier->owes_globals = true;
    verifier->owed_units |= verifier->stale_units;
    verifier->globals_stale = false;
    verifier->stale_units = 0;
    return true;
}

void tgl_compare_state(struct tgl_verifier *verifier, bool may_be_short)
{
    struct comparison comparison;
    comparison.verifier = verifier;
    comparison.news = 0;
    comparison.lacks_answer = false;
    if (verifier->globals_stale || verifier->stale_units ||
        (verifier->owes_globals && !may_be_short)) {
        bool was_heard = tgl_driver_hush(verifier->driver);
        if (!may_be_short || !read_changes_back(verifier))
            read_all_back(&comparison);
        tgl_driver_unhush(verifier->driver, was_heard);
        verifier->given_planes = 0;
    }
    if (comparison.lacks_answer)
        tgl_count_skip(verifier->shadow, TGL_SKIP_VERIFY_NO_ANSWER);
    if (comparison.news && !verifier->error_explains_state)
        report(&comparison);
    verifier->error_explains_state = false;
}

bool tgl_state_diverged(const struct tgl_verifier *verifier, unsigned unit,
                        const struct tgl_setup *setup)
{
    unsigned generated = setup->generated;
    unsigned used =
        15U << TGL_ITEM_ENABLE | generated << TGL_ITEM_MODE | BIT(TGL_ITEM_TEXTURE_MATRIX) |
        tgl_coords_in_mode(&setup->texgen, generated, GL_OBJECT_LINEAR) << TGL_ITEM_PLANE |
        tgl_coords_in_mode(&setup->texgen, generated, GL_EYE_LINEAR) << (TGL_ITEM_PLANE + 4);
    return verifier->diverged[unit] & used || consequential(verifier);
}
