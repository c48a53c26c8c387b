/* The initial state, and every form of setting and querying it. */
#include "conform/cases/cases.h"

static void initial(const struct tgl_case *self)
{
    tgl_select_unit(self->unit);
    if (self->variant)
        tgl_check_transform();
    else
        tgl_check_coord(self->coord);
    tgl_select_unit(0);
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
    tgl_check_query(self->call, self->unit, GL_S + self->coord, self->pname);
}

/* `variant` is the topic. */
static void get_item(const struct tgl_case *self)
{
    if (self->variant == TGL_ON_ACTIVE_UNIT)
        tgl_select_unit(1);
    if (self->variant == TGL_ON_MATRIX_MODE || self->variant == TGL_ON_TEXTURE_MATRIX)
        DO(glMatrixMode, GL_TEXTURE);
    if (self->variant == TGL_ON_MODELVIEW || self->variant == TGL_ON_TEXTURE_MATRIX)
        tgl_load_view(TGL_VIEW_STRETCHED);
    if (self->variant == TGL_ON_NORMALIZE || self->variant == TGL_ON_RESCALE)
        DO(glEnable, self->variant == TGL_ON_NORMALIZE ? GL_NORMALIZE : GL_RESCALE_NORMAL);
    if (self->variant != TGL_ON_ENABLES)
        tgl_check_item(self->variant);
    for (unsigned coord = 0;
         self->variant == TGL_ON_ENABLES && coord < (tgl_tested.is_es ? 1U : 4U); coord++) {
        DO(glEnable, tgl_tested.is_es ? GL_TEXTURE_GEN_STR_OES : GL_TEXTURE_GEN_S + coord);
        tgl_check_enable(coord);
    }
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

void tgl_add_initial_cases(void)
{
    struct tgl_case added = {.run = initial,
                             .cause = TGL_CAUSE_INITIAL,
                             .proves = ON(INITIAL),
                             .wants_new_context = true,
                             .only_reads = true};
    for (added.unit = 0; added.unit < TGL_MAX_UNITS; added.unit++) {
        added.variant = 0;
        for (added.coord = 0; added.coord < 4; added.coord++)
            tgl_add(added, "initial.%c.unit%u", "strq"[added.coord], added.unit);
        added.variant = 1;
        tgl_add(added, "initial.transform.unit%u", added.unit);
    }
}

static void add_setter(enum tgl_call_id call, bool is_vector)
{
    const char *name = tgl_calls[call].name;
    struct tgl_case added = {.call = call, .unit = unit_for(call)};
    added.cause = added.unit ? TGL_CAUSE_DIRECT : TGL_CAUSE_STATE;
    for (added.coord = 0; added.coord < 4; added.coord++) {
        added.run = set;
        added.proves = ON(DIRECT);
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
    added.proves = 0;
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
        /* The other cases ask for a mode as an integer, and for a plane as floats. */
        if (call == (pname ? TGL_CALL_glGetTexGenfv : TGL_CALL_glGetTexGeniv))
            added.proves = ON(MODES) << pname;
        for (added.coord = 0; added.coord < 4; added.coord++)
            tgl_add(added, "get.%s.%s.%c", name, tgl_pnames[pname].name, "strq"[added.coord]);
        added.coord = 0;
        added.variant = 1;
        added.proves = 0;
        added.cause = strstr(name, "Geniv") ? TGL_CAUSE_ROUNDING : TGL_CAUSE_QUERY;
        if (pname > 0)
            tgl_add(added, "get.%s.%s.fractions", name, tgl_pnames[pname].name);
    }
}

void tgl_add_item_cases(void)
{
    static const char *const names[] = {"active-unit", "matrix-mode", "modelview", "texture-matrix",
                                        "normalize",   "rescale",     "enables"};
    for (unsigned item = 0; item < TGL_COUNT_OF(names); item++)
        tgl_add(CASE(.run = get_item, .variant = item, .proves = (uint64_t)1 << item,
                     .cause = item == TGL_ON_ACTIVE_UNIT ? TGL_CAUSE_ACTIVE_UNIT
                              : item == TGL_ON_ENABLES   ? TGL_CAUSE_STATE
                                                         : TGL_CAUSE_TRANSFORM_QUERY,
                     .needs = (item == TGL_ON_ACTIVE_UNIT ? TGL_NEEDS_MULTITEXTURE
                               : item == TGL_ON_RESCALE   ? TGL_NEEDS_1_2
                                                          : 0U)),
                "query.%s", names[item]);
}

void tgl_add_query_cases(void)
{
    tgl_add_item_cases();
    for (unsigned i = 0; i < TGL_COUNT_OF(tgl_getters); i++)
        add_getter(tgl_getters[i]);
}

void tgl_add_state_cases(void)
{
    for (unsigned i = 0; i < TGL_COUNT_OF(tgl_setters) / 2; i++)
        add_setter(tgl_setters[i], i % 2);
    struct tgl_case added = {
        .run = one_unit, .cause = TGL_CAUSE_UNIT, .proves = ON(UNITS), .mode = GL_OBJECT_LINEAR};
    for (added.unit = 0; added.unit < TGL_MAX_UNITS; added.unit++)
        tgl_add(added, "unit.apart.unit%u", added.unit);
    added.variant = 1;
    added.proves = 0;
    added.needs = TGL_NEEDS_MULTITEXTURE;
    for (added.unit = 0; added.unit < 2; added.unit++)
        tgl_add(added, "unit.other-client-unit.unit%u", added.unit);
    for (unsigned i = TGL_COUNT_OF(tgl_setters) / 2; i < TGL_COUNT_OF(tgl_setters); i++)
        add_setter(tgl_setters[i], i % 2);
    for (unsigned coord = 0; coord < 4; coord++) {
        tgl_add(CASE(.run = toggle, .cause = TGL_CAUSE_STATE, .coord = coord), "set.glEnable.%c",
                "strq"[coord]);
        tgl_add(CASE(.run = toggle, .cause = TGL_CAUSE_DIRECT, .needs = TGL_NEEDS_DIRECT, .unit = 1,
                     .coord = coord, .variant = 1),
                "set.glEnableIndexedEXT.%c", "strq"[coord]);
    }
}
