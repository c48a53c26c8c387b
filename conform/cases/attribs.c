/* What each attribute group restores, and what it leaves. */
#include "conform/cases/cases.h"

static const struct group {
    const char *name;
    GLbitfield mask;
} groups[] = {{"texture", GL_TEXTURE_BIT},
              {"enable", GL_ENABLE_BIT},
              {"transform", GL_TRANSFORM_BIT},
              {"current", GL_CURRENT_BIT},
              {"all", GL_ALL_ATTRIB_BITS}};

enum change {
    MODE = 1,
    PLANES = 2,
    ENABLES = 4,
    NORMALIZE = 8,
    MATRIX_MODE = 16,
    ACTIVE_UNIT = 32,
    TEXGEN = MODE | PLANES | ENABLES
};

static const char *const change_names[] = {"mode",      "planes",      "enables",
                                           "normalize", "matrix-mode", "active-unit"};

static const uint64_t change_topics[] = {ON(MODES),       ON(OBJECT_PLANES) | ON(EYE_PLANES),
                                         ON(ENABLES),     ON(NORMALIZE),
                                         ON(MATRIX_MODE), ON(ACTIVE_UNIT)};

static void change(unsigned what)
{
    if (what & MODE) {
        tgl_set_mode(0, GL_OBJECT_LINEAR);
        tgl_set_mode(2, GL_EYE_LINEAR);
    }
    if (what & PLANES) {
        tgl_load_view(TGL_VIEW_IDENTITY);
        tgl_give_planes(9);
        tgl_load_view(TGL_VIEW_SCALED);
    }
    if (what & ENABLES) {
        DO(glDisable, GL_TEXTURE_GEN_S);
        DO(glEnable, GL_TEXTURE_GEN_T);
    }
    if (what & NORMALIZE)
        DO(glEnable, GL_NORMALIZE);
    if (what & MATRIX_MODE)
        DO(glMatrixMode, GL_TEXTURE);
    if (what & ACTIVE_UNIT)
        tgl_select_unit(tgl_tested.units - 1);
}

/* `pname` is the mask. A draw under the push makes the driver take the change in. */
static void push_and_pop(const struct tgl_case *self)
{
    tgl_set_checked_scene(self);
    DO(glPushAttrib, self->pname);
    change(self->variant);
    if (self->reader != TGL_NO_READER) {
        tgl_trial.cause = TGL_CAUSE_CHANGE;
        tgl_look();
    }
    if (self->unit)
        tgl_select_unit(0);
    DO0(glPopAttrib);
    if (self->reader == TGL_NO_READER) {
        tgl_check_all_units();
        return;
    }
    tgl_trial.cause = TGL_CAUSE_ATTRIB_DRAW;
    tgl_look();
}

/* `variant` is the inner mask. */
static void nest(const struct tgl_case *self)
{
    tgl_trial.cause = TGL_CAUSE_ATTRIB;
    tgl_set_checked_scene(self);
    /* A fault of a single push is not one of nesting. */
    DO(glPushAttrib, self->pname);
    change(TEXGEN | NORMALIZE);
    DO0(glPopAttrib);
    tgl_check_state();
    DO(glDisable, GL_NORMALIZE);
    DO(glDisable, GL_TEXTURE_GEN_T);
    tgl_set_checked_scene(self);

    DO(glPushAttrib, self->pname);
    DO(glPushAttrib, self->variant);
    change(TEXGEN | NORMALIZE);
    DO0(glPopAttrib);
    tgl_check_state();
    tgl_trial.cause = self->cause;
    DO0(glPopAttrib);
    tgl_check_state();
}

static void current_values(const struct tgl_case *self)
{
    tgl_set_scene(self);
    tgl_give_attributes(tgl_mesh_corners());
    DO(glPushAttrib, GL_CURRENT_BIT);
    tgl_give_attributes(2 * tgl_mesh_corners());
    DO0(glPopAttrib);
    tgl_watch();
    DO(glBegin, tgl_mesh_primitive());
    struct tgl_specimen shape = tgl_mesh_specimen(6);
    for (const struct tgl_vertex *each = shape.vertex; each < shape.vertex + shape.corners; each++)
        DO(glVertex3f, each->position[0], each->position[1], each->position[2]);
    DO0(glEnd);
    tgl_check_draws();
}

#define POP_CASE(...) CASE(.run = push_and_pop, .cause = TGL_CAUSE_ATTRIB, __VA_ARGS__)

void tgl_add_attrib_cases(void)
{
    for (const struct group *group = groups; group < groups + TGL_COUNT_OF(groups); group++) {
        for (unsigned i = 0; i < TGL_COUNT_OF(change_names); i++)
            tgl_add(POP_CASE(.pname = group->mask, .variant = 1U << i,
                             .proves = change_topics[i] << TGL_ON_POPPED,
                             .needs = 1U << i == ACTIVE_UNIT ? TGL_NEEDS_MULTITEXTURE : 0),
                    "attrib.%s.%s", group->name, change_names[i]);
        tgl_add(POP_CASE(.pname = group->mask, .variant = TEXGEN | NORMALIZE, .unit = 1),
                "attrib.%s.inactive-unit", group->name);
    }
    for (const struct group *group = groups; group < groups + TGL_COUNT_OF(groups); group++) {
        tgl_add_drawn(
            POP_CASE(.pname = group->mask, .variant = TEXGEN | NORMALIZE, .proves = ON_ANY_POPPED),
            "attrib.%s.draw", group->name);
        for (unsigned inner = 0; group->mask != GL_CURRENT_BIT && inner < TGL_COUNT_OF(groups);
             inner++)
            tgl_add(CASE(.run = nest, .cause = TGL_CAUSE_NESTED_ATTRIB, .pname = group->mask,
                         .variant = groups[inner].mask),
                    "attrib.nested.%s-around-%s", group->name, groups[inner].name);
    }
    tgl_add_in_modes(CASE(.run = current_values, .cause = TGL_CAUSE_ATTRIB), TGL_SPHERE,
                     "attrib.current.values");
}
