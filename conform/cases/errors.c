/* Every forbidden call must raise its error and change nothing. */
#include "conform/cases/cases.h"

enum place {
    OUTSIDE,
    INSIDE,    /* between glBegin and glEnd */
    SPARE_UNIT /* on the first unit that has no coordinates */
};

enum forms {
    SCALAR = 1,
    VECTOR = 2,
    GETTER = 4,
    SETTERS = 3,
    ALL = 7
};

static const struct mistake {
    const char *name;
    unsigned forms;
    GLenum coord, pname, value;
    enum place place;
    enum tgl_cause_id silence; /* 0 for that of the place */
} mistakes[] = {
    {"coord-below-s", ALL, GL_S - 1, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR, OUTSIDE,
     TGL_CAUSE_INVALID_NAME},
    {"coord-above-q", ALL, GL_Q + 1, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR, OUTSIDE,
     TGL_CAUSE_INVALID_NAME},
    {"capability-as-coord", ALL, GL_TEXTURE_GEN_S, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR, OUTSIDE,
     TGL_CAUSE_INVALID_NAME},
    {"mode-as-pname", ALL, GL_S, GL_OBJECT_LINEAR, GL_OBJECT_LINEAR, OUTSIDE,
     TGL_CAUSE_INVALID_NAME},
    {"pname-as-mode", SETTERS, GL_S, GL_TEXTURE_GEN_MODE, GL_OBJECT_PLANE, OUTSIDE,
     TGL_CAUSE_INVALID_MODE},
    {"zero-as-mode", SETTERS, GL_T, GL_TEXTURE_GEN_MODE, 0, OUTSIDE, TGL_CAUSE_INVALID_MODE},
    {"sphere-map-on-r", SETTERS, GL_R, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP, OUTSIDE, 0},
    {"sphere-map-on-q", SETTERS, GL_Q, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP, OUTSIDE, 0},
    {"reflection-map-on-q", SETTERS, GL_Q, GL_TEXTURE_GEN_MODE, GL_REFLECTION_MAP, OUTSIDE, 0},
    {"normal-map-on-q", SETTERS, GL_Q, GL_TEXTURE_GEN_MODE, GL_NORMAL_MAP, OUTSIDE, 0},
    {"scalar-object-plane", SCALAR, GL_S, GL_OBJECT_PLANE, 5, OUTSIDE, TGL_CAUSE_SCALAR_PLANE},
    {"scalar-eye-plane", SCALAR, GL_T, GL_EYE_PLANE, 5, OUTSIDE, TGL_CAUSE_SCALAR_PLANE},
    {"inside-begin-end", ALL, GL_S, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR, INSIDE, 0},
    {"unit-without-coords", ALL, GL_S, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR, SPARE_UNIT, 0},
};

static const struct misuse {
    const char *name;
    enum tgl_call_id call;
    enum place place;
    double numbers[6];
} misuses[] = {
    {"coord-as-capability", TGL_CALL_glEnable, OUTSIDE, {GL_T}},
    {"coord-as-capability", TGL_CALL_glDisable, OUTSIDE, {GL_S}},
    {"coord-as-capability", TGL_CALL_glIsEnabled, OUTSIDE, {GL_S}},
    {"mode-as-capability", TGL_CALL_glEnable, OUTSIDE, {GL_SPHERE_MAP}},
    {"pname-as-capability", TGL_CALL_glEnable, OUTSIDE, {GL_TEXTURE_GEN_MODE}},
    {"inside-begin-end", TGL_CALL_glEnable, INSIDE, {GL_TEXTURE_GEN_T}},
    {"inside-begin-end", TGL_CALL_glDisable, INSIDE, {GL_TEXTURE_GEN_S}},
    {"inside-begin-end", TGL_CALL_glIsEnabled, INSIDE, {GL_TEXTURE_GEN_S}},
    {"inside-begin-end", TGL_CALL_glMatrixMode, INSIDE, {GL_TEXTURE}},
    {"inside-begin-end", TGL_CALL_glLoadIdentity, INSIDE, {0}},
    {"inside-begin-end", TGL_CALL_glRotatef, INSIDE, {90, 0, 0, 1}},
    {"inside-begin-end", TGL_CALL_glPushMatrix, INSIDE, {0}},
    {"inside-begin-end", TGL_CALL_glPushAttrib, INSIDE, {GL_TEXTURE_BIT}},
    {"inside-begin-end", TGL_CALL_glBegin, INSIDE, {GL_POINTS}},
    {"unit-without-coords", TGL_CALL_glEnable, SPARE_UNIT, {GL_TEXTURE_GEN_T}},
    {"unit-without-coords", TGL_CALL_glDisable, SPARE_UNIT, {GL_TEXTURE_GEN_S}},
    {"unit-without-coords", TGL_CALL_glIsEnabled, SPARE_UNIT, {GL_TEXTURE_GEN_S}},
    {"without-begin", TGL_CALL_glEnd, OUTSIDE, {0}},
    {"bad-primitive", TGL_CALL_glBegin, OUTSIDE, {0x99}},
    {"bad-mode", TGL_CALL_glMatrixMode, OUTSIDE, {GL_TEXTURE_2D}},
    {"near-at-zero", TGL_CALL_glFrustum, OUTSIDE, {-1, 1, -1, 1, 0, 10}},
    {"no-width", TGL_CALL_glFrustum, OUTSIDE, {1, 1, -1, 1, 1, 10}},
    {"no-depth", TGL_CALL_glOrtho, OUTSIDE, {-1, 1, -1, 1, 2, 2}},
    {"underflow", TGL_CALL_glPopMatrix, OUTSIDE, {0}},
    {"underflow", TGL_CALL_glPopAttrib, OUTSIDE, {0}},
};

static void enter(const struct tgl_case *self, enum place place, bool names_unit)
{
    tgl_set_checked_scene(self);
    if (place == INSIDE) {
        tgl_trial.silence = TGL_CAUSE_INSIDE_PAIR;
        DO(glBegin, GL_POINTS);
    }
    if (place == SPARE_UNIT) {
        tgl_trial.silence = TGL_CAUSE_UNIT_LIMIT;
        tgl_select_unit(names_unit ? 0 : tgl_tested.limits.coord_units);
    }
}

static void leave(enum place place)
{
    if (place == INSIDE)
        DO0(glEnd);
    tgl_select_unit(0);
    tgl_check_state();
}

void tgl_query_wrongly(enum tgl_call_id getter, const double *numbers)
{
    static const double unwritten[4] = {TGL_UNWRITTEN, TGL_UNWRITTEN, TGL_UNWRITTEN, TGL_UNWRITTEN};
    GLenum type = tgl_answer_type(getter);
    double answer[4];
    tgl_read_numbers(type, tgl_do(getter, numbers, DATA(type, 4, NULL)), 4, answer);
    if (!tgl_within_rounding(unwritten, answer, 4, (struct tgl_rounding){0, 0}))
        tgl_fail(tgl_trial.cause,
                 &(struct tgl_comparison){"the untouched buffer", tgl_answer_name(type), unwritten,
                                          answer, .count = 4});
}

static void make_mistake(const struct tgl_case *self)
{
    const struct mistake *mistake = &mistakes[self->variant];
    bool names_unit = tgl_calls[self->call].place[TGL_ROLE_UNIT];
    unsigned unit = mistake->place == SPARE_UNIT ? tgl_tested.limits.coord_units : 0;
    enter(self, mistake->place, names_unit);
    if (mistake->silence)
        tgl_trial.silence = mistake->silence;
    if (tgl_calls[self->call].family == TGL_FAMILY_GET_TEXGEN) {
        tgl_query_wrongly(self->call,
                          TGL_NUMBERS(GL_TEXTURE0 + unit, mistake->coord, mistake->pname) +
                              !names_unit);
    } else {
        tgl_set(self->call, unit, mistake->coord, mistake->pname,
                TGL_NUMBERS(mistake->value, 0, 0, 0));
    }
    leave(mistake->place);
}

static void misuse_call(const struct tgl_case *self)
{
    const struct misuse *misuse = &misuses[self->variant];
    enter(self, misuse->place, false);
    tgl_do(misuse->call, misuse->numbers, NULL);
    leave(misuse->place);
}

/* `pname` is a matrix mode, or 0 for the attribute stack. */
static void overflow(const struct tgl_case *self)
{
    const struct tgl_limits *limits = &tgl_tested.limits;
    unsigned pushes = !self->pname                ? limits->attrib_depth + 1
                      : self->pname == GL_TEXTURE ? limits->texture_depth
                                                  : limits->modelview_depth;
    if (pushes > 1024) {
        tgl_skip("the stack is too deep to fill");
        return;
    }
    tgl_set_checked_scene(self);
    if (self->pname)
        DO(glMatrixMode, self->pname);
    for (unsigned i = 0; i < pushes; i++)
        tgl_do(self->pname ? TGL_CALL_glPushMatrix : TGL_CALL_glPushAttrib,
               TGL_NUMBERS(GL_TEXTURE_BIT), NULL);
    tgl_check_state();
}

static void add_mistakes(enum tgl_call_id call, enum forms form)
{
    for (unsigned i = 0; i < TGL_COUNT_OF(mistakes); i++) {
        if (mistakes[i].forms & form)
            tgl_add(CASE(.run = make_mistake, .cause = TGL_CAUSE_ERROR_HAS_EFFECT, .call = call,
                         .variant = i,
                         .needs = mistakes[i].place == SPARE_UNIT ? TGL_NEEDS_SPARE_UNIT : 0),
                    "error.%s.%s", mistakes[i].name, tgl_calls[call].name);
    }
}

void tgl_add_error_cases(void)
{
    for (unsigned i = 0; i < TGL_COUNT_OF(tgl_setters); i++)
        add_mistakes(tgl_setters[i], i % 2 ? VECTOR : SCALAR);
    for (unsigned i = 0; i < TGL_COUNT_OF(tgl_getters); i++)
        add_mistakes(tgl_getters[i], GETTER);
    for (unsigned i = 0; i < TGL_COUNT_OF(misuses); i++)
        tgl_add(CASE(.run = misuse_call, .cause = TGL_CAUSE_ERROR_HAS_EFFECT, .variant = i,
                     .needs = misuses[i].place == SPARE_UNIT ? TGL_NEEDS_SPARE_UNIT : 0),
                "error.%s.%s", misuses[i].name, tgl_calls[misuses[i].call].name);
    struct tgl_case added = {
        .run = overflow, .cause = TGL_CAUSE_ERROR_HAS_EFFECT, .needs = TGL_NEEDS_STACK_LIMITS};
    tgl_add(added, "error.overflow.glPushAttrib");
    added.pname = GL_MODELVIEW;
    tgl_add(added, "error.overflow.glPushMatrix.modelview");
    added.pname = GL_TEXTURE;
    tgl_add(added, "error.overflow.glPushMatrix.texture");
}
