/* Each mode on each coordinate and unit, alone and mixed. */
#include "conform/cases/cases.h"

/* A letter for each coordinate: the first of a mode's name, or x where it is supplied. */
static const char *const mixes[] = {"oeoe", "eoeo", "soee", "ssoo", "nrxo",
                                    "rnre", "osnx", "esrx", "xsxo", "nxnx"};

static void alone(const struct tgl_case *self)
{
    tgl_set_scene(&CASE(.unit = self->unit));
    tgl_set_mode(self->coord, self->mode);
    DO(glEnable, GL_TEXTURE_GEN_S + self->coord);
    tgl_look();
}

static void set_whole_scene(const struct tgl_case *self)
{
    tgl_set_scene(self);
    if (self->reader == TGL_TEXELS && !tgl_mode_uses_normal(self->mode))
        DO(glEnable, GL_TEXTURE_GEN_Q);
}

static void together(const struct tgl_case *self)
{
    set_whole_scene(self);
    tgl_look();
}

const struct tgl_case tgl_feedback_ordeal = {
    .run = together, .reader = TGL_FEEDBACK, .mode = GL_OBJECT_LINEAR};

static void mixed(const struct tgl_case *self)
{
    tgl_set_scene(self);
    for (unsigned coord = 0; coord < 4; coord++) {
        for (unsigned mode = 0; mode < TGL_COUNT_OF(tgl_modes); mode++) {
            if (tgl_modes[mode].name[0] != mixes[self->variant][coord])
                continue;
            tgl_set_mode(coord, tgl_modes[mode].value);
            DO(glEnable, GL_TEXTURE_GEN_S + coord);
        }
    }
    tgl_look();
}

static void partly(const struct tgl_case *self)
{
    set_whole_scene(self);
    TGL_EACH_BIT (coord, ~self->variant & 15) {
        DO(glDisable, GL_TEXTURE_GEN_S + coord);
    }
    tgl_look();
}

/* Every unit generates at once, each with its own mode and planes. */
static void among_units(const struct tgl_case *self)
{
    for (unsigned unit = 0; unit < tgl_tested.units; unit++)
        tgl_set_scene(&CASE(.unit = unit, .mode = tgl_modes[unit % 3].value));
    tgl_select_unit(self->unit == 0 && tgl_tested.units > 1);
    tgl_look();
}

static void homogeneous(const struct tgl_case *self)
{
    tgl_trial.mesh.w = self->variant ? 2.5F : 0.25F;
    tgl_set_scene(self);
    tgl_look();
}

static void initial_planes(const struct tgl_case *self)
{
    tgl_load_view(TGL_VIEW_RIGID);
    /* The initial q is 0, with which no texture can be sampled. */
    for (unsigned coord = 0; coord < (self->reader == TGL_TEXELS ? 3U : 4U); coord++) {
        if (self->mode != GL_EYE_LINEAR)
            tgl_set_mode(coord, self->mode);
        DO(glEnable, GL_TEXTURE_GEN_S + coord);
    }
    tgl_trial.mesh.divides = self->mode == GL_OBJECT_LINEAR; /* so that there are fractions */
    tgl_trial.topics |= ON(INITIAL);
    tgl_look();
}

static void untextured(const struct tgl_case *self)
{
    DO(glDisable, GL_TEXTURE_2D);
    if (self->variant)
        tgl_load_texture_matrix();
    together(self);
}

static void add_single_modes(const struct tgl_mode *mode)
{
    struct tgl_case added = {.run = alone, .mode = mode->value};
    for (added.coord = 0; added.coord < mode->coords; added.coord++) {
        for (added.unit = 0; added.unit < TGL_MAX_UNITS; added.unit++) {
            added.proves = added.unit ? ON(DRAWN_UNITS) : ON_ANY_FORMULA | ON(MIXING);
            tgl_add_drawn(added, "mode.%s.%c.unit%u", mode->name, "strq"[added.coord], added.unit);
        }
    }
}

void tgl_add_mode_cases(void)
{
    for (unsigned mode = 0; mode < TGL_COUNT_OF(tgl_modes); mode++)
        add_single_modes(&tgl_modes[mode]);
    tgl_add_in_modes(CASE(.run = together, .proves = ON_ANY_FORMULA), TGL_ALL_MODES, "together");
    for (unsigned i = 0; i < TGL_COUNT_OF(mixes); i++)
        tgl_add_drawn(CASE(.run = mixed, .only_rendered = i >= 5, .variant = i,
                           .needs = strpbrk(mixes[i], "nr") ? TGL_NEEDS_CUBE_MODES : 0),
                      "mixed.%s", mixes[i]);
    for (unsigned mask = 1; mask < 15; mask++) {
        if (__builtin_popcount(mask) != 1)
            tgl_add_drawn(CASE(.run = partly, .only_rendered = mask & (mask + 1),
                               .mode = GL_OBJECT_LINEAR, .variant = mask),
                          "partial.%s%s%s%s", mask & 1 ? "s" : "", mask & 2 ? "t" : "",
                          mask & 4 ? "r" : "", mask & 8 ? "q" : "");
    }
    for (unsigned unit = 0; unit < TGL_MAX_UNITS; unit++)
        tgl_add_drawn(CASE(.run = among_units, .cause = TGL_CAUSE_UNIT, .unit = unit),
                      "unit.all-at-once.unit%u", unit);
    for (unsigned large = 0; large < 2; large++)
        tgl_add_in_modes(CASE(.run = homogeneous, .proves = ON(W), .variant = large), TGL_ALL_MODES,
                         "w.%s", large ? "large" : "small");
    tgl_add_in_modes(
        CASE(.run = initial_planes, .cause = TGL_CAUSE_INITIAL, .wants_new_context = true),
        TGL_LINEAR_MODES, "initial.planes");
    for (unsigned matrix = 0; matrix < 2; matrix++)
        tgl_add(CASE(.run = untextured, .cause = TGL_CAUSE_UNTEXTURED_FEEDBACK,
                     .reader = TGL_FEEDBACK, .mode = GL_OBJECT_LINEAR, .variant = matrix),
                "untextured.%s", matrix ? "texture-matrix" : "texgen");
}
