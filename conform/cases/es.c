/* OpenGL ES 1.1 with OES_texture_cube_map: one switch and one mode serve S, T and R together, and
 * numbers may be fixed-point. What is the same as on the desktop is checked by the same cases. */
#include "conform/cases/cases.h"

#define STR GL_TEXTURE_GEN_STR_OES
#define ES_MODES (TGL_REFLECTION | TGL_NORMAL_MAP)

static const char *const forms[] = {"i", "iv", "f", "fv", "x", "xv"};

static void initial(const struct tgl_case *self)
{
    tgl_select_unit(self->unit);
    tgl_check_state();
    tgl_select_unit(0);
}

static void initial_mode(const struct tgl_case *self)
{
    (void)self;
    tgl_trial.topics |= ON(INITIAL);
    tgl_load_view(TGL_VIEW_RIGID);
    DO(glEnable, STR);
    tgl_look();
}

static void get(const struct tgl_case *self)
{
    tgl_set_mode(0, GL_NORMAL_MAP);
    tgl_check_query(self->call, 0, STR, GL_TEXTURE_GEN_MODE);
}

/* A mode is passed as it is, also in fixed point (1.1 section 2.1.2). */
static void set(const struct tgl_case *self)
{
    tgl_set_mode(0, self->mode == GL_NORMAL_MAP ? GL_REFLECTION_MAP : GL_NORMAL_MAP);
    if (self->variant)
        tgl_do(self->call, TGL_NUMBERS(STR, GL_TEXTURE_GEN_MODE),
               &(struct tgl_data){tgl_calls[self->call].type, 1, TGL_NUMBERS(self->mode), true});
    else
        tgl_set(self->call, 0, STR, GL_TEXTURE_GEN_MODE, TGL_NUMBERS(self->mode));
    tgl_check_state();
}

static void one_unit(const struct tgl_case *self)
{
    tgl_set_scene(self);
    tgl_load_texture_matrix();
    tgl_check_all_units();
}

static const struct mistake {
    const char *name;
    GLenum coord, pname, value;
} mistakes[] = {
    {"s-as-coord", GL_S, GL_TEXTURE_GEN_MODE, GL_REFLECTION_MAP},
    {"capability-as-coord", GL_TEXTURE_GEN_S, GL_TEXTURE_GEN_MODE, GL_REFLECTION_MAP},
    {"object-plane", STR, GL_OBJECT_PLANE, GL_REFLECTION_MAP},
    {"eye-plane", STR, GL_EYE_PLANE, GL_REFLECTION_MAP},
    {"object-linear", STR, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR},
    {"eye-linear", STR, GL_TEXTURE_GEN_MODE, GL_EYE_LINEAR},
    {"sphere-map", STR, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP},
};

static bool is_about_value(const struct mistake *mistake)
{
    return mistake->value != GL_REFLECTION_MAP;
}

static void make_mistake(const struct tgl_case *self)
{
    const struct mistake *mistake = &mistakes[self->variant];
    tgl_set_mode(0, GL_NORMAL_MAP);
    tgl_trial.silence = is_about_value(mistake) ? TGL_CAUSE_INVALID_MODE : TGL_CAUSE_INVALID_NAME;
    if (tgl_calls[self->call].family == TGL_FAMILY_GET_TEXGEN)
        tgl_query_wrongly(self->call, TGL_NUMBERS(mistake->coord, mistake->pname));
    else
        tgl_set(self->call, 0, mistake->coord, mistake->pname,
                TGL_NUMBERS(mistake->value, 0, 0, 0));
    tgl_check_state();
}

static void switch_one_coord(const struct tgl_case *self)
{
    tgl_do(self->call, TGL_NUMBERS(GL_TEXTURE_GEN_S), NULL);
    tgl_check_state();
}

static void generate(const struct tgl_case *self)
{
    tgl_trial.mesh.w = self->variant ? 2.5F : 1;
    tgl_set_scene(self);
    tgl_look();
}

static const struct operation {
    const char *call;
    double values[4]; /* unless it takes a whole matrix */
} operations[] = {{"glLoadMatrixx", {0}},
                  {"glMultMatrixx", {0}},
                  {"glTranslatex", {0.5, -2.25, 3}},
                  {"glScalex", {2, -0.5, 1.25}},
                  {"glRotatex", {70, 1, -2, 0.5}}};

/* `pname` is the matrix mode. */
static void transform_in_fixed_point(const struct tgl_case *self)
{
    unsigned count = tgl_calls[self->call].size;
    struct tgl_matrix values = tgl_full_matrix(false);
    if (count < 16)
        memcpy(values.m, operations[self->variant].values, sizeof operations->values);
    if (self->pname == GL_MODELVIEW && count == 16)
        values.m[3] = values.m[7] = values.m[11] = 0;
    for (unsigned i = 0; i < count; i++)
        values.m[i] = round(values.m[i] * TGL_FIXED_ONE);
    tgl_set_scene(self);
    DO(glMatrixMode, self->pname);
    tgl_send(self->call, NULL, values.m, count);
    tgl_check_state();
    tgl_look();
}

static void add_state_cases(void)
{
    tgl_add_item_cases();
    for (unsigned form = 1; form < TGL_COUNT_OF(forms); form += 2)
        tgl_add(CASE(.run = get, .cause = TGL_CAUSE_QUERY, .proves = form == 1 ? ON(MODES) : 0,
                     .call = tgl_call_named("glGetTexGen%sOES", forms[form])),
                "get.glGetTexGen%sOES.mode", forms[form]);
    for (unsigned unit = 0; unit < TGL_MAX_UNITS; unit++)
        tgl_add(CASE(.run = initial, .cause = TGL_CAUSE_INITIAL, .proves = ON(INITIAL),
                     .unit = unit, .wants_new_context = true, .only_reads = true),
                "initial.str.unit%u", unit);
    for (unsigned form = 0; form < TGL_COUNT_OF(forms); form++) {
        struct tgl_case added = CASE(.run = set, .cause = TGL_CAUSE_STATE,
                                     .call = tgl_call_named("glTexGen%sOES", forms[form]));
        TGL_EACH_BIT (mode, ES_MODES) {
            added.mode = tgl_modes[mode].value;
            tgl_add(added, "set.glTexGen%sOES.%s", forms[form], tgl_modes[mode].name);
        }
        added.variant = 1;
        if (form % 2)
            tgl_add(added, "set.glTexGen%sOES.mode-at-end-of-memory", forms[form]);
    }
    for (unsigned unit = 0; unit < TGL_MAX_UNITS; unit++)
        tgl_add(CASE(.run = one_unit, .cause = TGL_CAUSE_UNIT, .proves = ON(UNITS),
                     .mode = GL_NORMAL_MAP, .unit = unit),
                "unit.apart.unit%u", unit);
}

static void add_error_cases(void)
{
    static const enum tgl_call_id switches[] = {TGL_CALL_glEnable, TGL_CALL_glDisable,
                                                TGL_CALL_glIsEnabled};
    for (unsigned i = 0; i < TGL_COUNT_OF(mistakes); i++) {
        struct tgl_case added =
            CASE(.run = make_mistake, .cause = TGL_CAUSE_ERROR_HAS_EFFECT, .variant = i);
        for (unsigned form = 0; form < TGL_COUNT_OF(forms); form++) {
            added.call = tgl_call_named("glTexGen%sOES", forms[form]);
            tgl_add(added, "error.%s.%s", mistakes[i].name, tgl_calls[added.call].name);
            if (form % 2 && !is_about_value(&mistakes[i])) {
                added.call = tgl_call_named("glGetTexGen%sOES", forms[form]);
                tgl_add(added, "error.%s.%s", mistakes[i].name, tgl_calls[added.call].name);
            }
        }
    }
    for (unsigned i = 0; i < TGL_COUNT_OF(switches); i++)
        tgl_add(
            CASE(.run = switch_one_coord, .cause = TGL_CAUSE_ERROR_HAS_EFFECT, .call = switches[i]),
            "error.s-as-capability.%s", tgl_calls[switches[i]].name);
}

static void add_fixed_point_cases(void)
{
    for (unsigned i = 0; i < 2 * TGL_COUNT_OF(operations); i++)
        tgl_add_drawn(CASE(.run = transform_in_fixed_point, .cause = TGL_CAUSE_FIXED_POINT,
                           .mode = GL_REFLECTION_MAP,
                           .call = tgl_call_named("%s", operations[i / 2].call), .variant = i / 2,
                           .pname = i % 2 ? GL_TEXTURE : GL_MODELVIEW),
                      "%s.%s", i % 2 ? "texture-matrix" : "modelview", operations[i / 2].call);
}

void tgl_add_es_cases(void)
{
    add_state_cases();
    add_error_cases();
    tgl_add_supplied_cases();
    for (unsigned unit = 0; unit < TGL_MAX_UNITS; unit++)
        tgl_add_in_modes(
            CASE(.run = generate, .unit = unit, .proves = unit ? ON(DRAWN_UNITS) : ON_ANY_FORMULA),
            ES_MODES, "mode.unit%u", unit);
    tgl_add_drawn(CASE(.run = initial_mode, .cause = TGL_CAUSE_INITIAL, .wants_new_context = true),
                  "initial.mode");
    tgl_add_in_modes(CASE(.run = generate, .proves = ON(W), .variant = 1), ES_MODES, "w.large");
    tgl_add_normal_cases(ES_MODES);
    tgl_add_matrix_cases(ES_MODES);
    tgl_add_sampling_cases(ES_MODES);
    add_fixed_point_cases();
    tgl_add_es_source_cases();
    tgl_add_change_cases(ES_MODES);
}
