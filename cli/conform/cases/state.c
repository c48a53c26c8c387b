/* The initial state, and every form of setting and querying it. */
#include "cli/conform/cases/cases.h"

static void initial(const struct tgl_case *self)
{
    tgl_select_unit(self->unit);
    if (self->variant)
        tgl_check_transform();
    else
        tgl_check_coord(self->coord);
    tgl_select_unit(0);
}

static void initial_planes(const struct tgl_case *self)
{
    tgl_load_view(TGL_VIEW_RIGID);
    for (unsigned coord = 0; coord < 4; coord++) {
        if (self->mode != GL_EYE_LINEAR)
            tgl_set_mode(coord, self->mode);
        DO(glEnable, GL_TEXTURE_GEN_S + coord);
    }
    tgl_look();
}

/* Direct state access is aimed at a unit that is not the active one. */
static unsigned unit_for(enum tgl_call_id call)
{
    return tgl_calls[call].place[TGL_ROLE_UNIT] ? 1 : 0;
}

static void set(const struct tgl_case *self)
{
    tgl_load_view(TGL_VIEW_STRETCHED);
    if (self->mode == GL_EYE_LINEAR)
        tgl_set(self->call, self->unit, GL_S + self->coord, self->pname,
                TGL_NUMBERS(GL_OBJECT_LINEAR));
    tgl_set(self->call, self->unit, GL_S + self->coord, self->pname,
            self->mode ? TGL_NUMBERS(self->mode) : TGL_NUMBERS(2.5, -3.25, 70000.75, -1.5));
    tgl_check_state();
    if (self->unit) {
        tgl_select_unit(self->unit);
        tgl_check_state();
    }
}

/* Small numbers, next to which no error in one coefficient can hide. */
static void set_plane(const struct tgl_case *self)
{
    tgl_set(self->call, self->unit, GL_S + self->coord, self->pname,
            TGL_NUMBERS(2.5, -3.25, 4.75, -1.5));
    tgl_select_unit(self->unit);
    tgl_check_coord(self->coord);
    tgl_select_unit(0);
    set(self);
}

static void set_fenced_mode(const struct tgl_case *self)
{
    const double leading[] = {GL_TEXTURE0, GL_S, GL_TEXTURE_GEN_MODE};
    tgl_do(self->call, leading + !unit_for(self->call),
           &(struct tgl_data){tgl_calls[self->call].type, 1, TGL_NUMBERS(GL_SPHERE_MAP), true});
    tgl_check_state();
}

static void get(const struct tgl_case *self)
{
    const double *plane =
        self->variant ? TGL_NUMBERS(0.75, -1.75, 2.25, -3.25) : TGL_NUMBERS(2, -3, 7, -5);
    tgl_select_unit(self->unit);
    tgl_set(TGL_CALL_glTexGenfv, 0, GL_S + self->coord, self->pname,
            self->pname == GL_TEXTURE_GEN_MODE ? TGL_NUMBERS(GL_OBJECT_LINEAR) : plane);
    tgl_select_unit(0);
    tgl_load_view(TGL_VIEW_RIGID);
    tgl_check_query(self->call, self->unit, self->coord, self->pname);
}

static void toggle(const struct tgl_case *self)
{
    for (int on = 1; on >= 0; on--) {
        if (self->variant)
            tgl_do(on ? TGL_CALL_glEnableIndexedEXT : TGL_CALL_glDisableIndexedEXT,
                   TGL_NUMBERS(GL_TEXTURE_GEN_S + self->coord, self->unit), NULL);
        else
            tgl_do(on ? TGL_CALL_glEnable : TGL_CALL_glDisable,
                   TGL_NUMBERS(GL_TEXTURE_GEN_S + self->coord), NULL);
        tgl_check_all_units();
    }
}

static void one_unit(const struct tgl_case *self)
{
    if (self->variant)
        DO(glClientActiveTexture, GL_TEXTURE0 + (self->unit == 0));
    tgl_set_scene(self);
    tgl_load_texture_matrix();
    tgl_check_all_units();
}

static void add_initial(void)
{
    struct tgl_case added = {
        .run = initial, .cause = TGL_CAUSE_INITIAL, .wants_new_context = true, .only_reads = true};
    for (added.unit = 0; added.unit < TGL_MAX_UNITS; added.unit++) {
        added.variant = 0;
        for (added.coord = 0; added.coord < 4; added.coord++)
            tgl_add(added, "initial.%c.unit%u", "strq"[added.coord], added.unit);
        added.variant = 1;
        tgl_add(added, "initial.transform.unit%u", added.unit);
    }
    tgl_add_in_modes(
        CASE(.run = initial_planes, .cause = TGL_CAUSE_INITIAL, .wants_new_context = true),
        TGL_LINEAR_MODES, "initial.planes");
}

static void add_setter(enum tgl_call_id call, bool is_vector)
{
    const char *name = tgl_calls[call].name;
    struct tgl_case added = {.call = call, .unit = unit_for(call)};
    added.cause = added.unit ? TGL_CAUSE_DIRECT : TGL_CAUSE_STATE;
    for (added.coord = 0; added.coord < 4; added.coord++) {
        added.run = set;
        added.pname = GL_TEXTURE_GEN_MODE;
        for (unsigned mode = 0; mode < TGL_COUNT_OF(tgl_modes); mode++) {
            added.mode = tgl_modes[mode].value;
            if (added.coord < tgl_modes[mode].coords)
                tgl_add(added, "set.%s.%s.%c", name, tgl_modes[mode].name, "strq"[added.coord]);
        }
        added.run = set_plane;
        added.mode = 0;
        for (unsigned pname = 1; is_vector && pname < 3; pname++) {
            added.pname = tgl_pnames[pname].value;
            tgl_add(added, "set.%s.%s.%c", name, tgl_pnames[pname].name, "strq"[added.coord]);
        }
    }
    added.run = set_fenced_mode;
    if (is_vector)
        tgl_add(added, "set.%s.mode-at-end-of-memory", name);
}

static void add_getter(enum tgl_call_id call)
{
    const char *name = tgl_calls[call].name;
    for (unsigned pname = 0; pname < 3; pname++) {
        struct tgl_case added = {.run = get,
                                 .cause = TGL_CAUSE_QUERY,
                                 .call = call,
                                 .unit = unit_for(call),
                                 .pname = tgl_pnames[pname].value};
        for (added.coord = 0; added.coord < 4; added.coord++)
            tgl_add(added, "get.%s.%s.%c", name, tgl_pnames[pname].name, "strq"[added.coord]);
        added.coord = 0;
        added.variant = 1;
        added.cause = strstr(name, "Geniv") ? TGL_CAUSE_ROUNDING : TGL_CAUSE_QUERY;
        if (pname > 0)
            tgl_add(added, "get.%s.%s.fractions", name, tgl_pnames[pname].name);
    }
}

void tgl_add_state_cases(void)
{
    add_initial();
    for (unsigned i = 0; i < TGL_COUNT_OF(tgl_setters); i++)
        add_setter(tgl_setters[i], i % 2);
    for (unsigned i = 0; i < TGL_COUNT_OF(tgl_getters); i++)
        add_getter(tgl_getters[i]);
    for (unsigned coord = 0; coord < 4; coord++) {
        tgl_add(CASE(.run = toggle, .cause = TGL_CAUSE_STATE, .coord = coord), "set.glEnable.%c",
                "strq"[coord]);
        tgl_add(CASE(.run = toggle, .cause = TGL_CAUSE_DIRECT, .needs = TGL_NEEDS_DIRECT, .unit = 1,
                     .coord = coord, .variant = 1),
                "set.glEnableIndexedEXT.%c", "strq"[coord]);
    }
    struct tgl_case added = {.run = one_unit, .cause = TGL_CAUSE_UNIT, .mode = GL_OBJECT_LINEAR};
    for (added.unit = 0; added.unit < TGL_MAX_UNITS; added.unit++)
        tgl_add(added, "unit.apart.unit%u", added.unit);
    added.variant = 1;
    added.needs = TGL_NEEDS_1_3;
    for (added.unit = 0; added.unit < 2; added.unit++)
        tgl_add(added, "unit.other-client-unit.unit%u", added.unit);
}
