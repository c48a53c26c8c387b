/* Compares the answers of queries with the shadow. */
#include "conform/cases/cases.h"

GLenum tgl_answer_type(enum tgl_call_id getter)
{
    const char *suffix = strstr(tgl_calls[getter].name, "Gen") + strlen("Gen");
    return *suffix == 'f' ? GL_FLOAT : *suffix == 'd' ? GL_DOUBLE : GL_INT;
}

/* False if the query is to be left out. */
static bool start_query(enum tgl_topic item, bool is_initial)
{
    uint64_t topic = (uint64_t)1 << item, brought = tgl_trial.topics;
    if (!tgl_wants_check())
        return false;
    tgl_trial.misfired = false;
    tgl_trial.query = topic | (brought & (ON(UNITS) | ON(LISTS) | ON(DIRECT))) |
                      (is_initial ? ON(INITIAL) : 0) |
                      (brought & ON(POPPED) ? topic << TGL_ON_POPPED : 0) |
                      (item == TGL_ON_EYE_PLANES ? brought & ON(EYE_TRANSFORM) : 0);
    if (tgl_trial.attempt->result == TGL_PASS)
        tgl_trial.attempt->grounds.topics = tgl_trial.query;
    return true;
}

static void finish_query(struct tgl_comparison *comparison, struct tgl_rounding rounding)
{
    const double *expected = comparison->expected, *actual = comparison->actual;
    bool agrees = comparison->count == 1
                      ? *expected == *actual
                      : tgl_within_rounding(expected, actual, comparison->count, rounding);
    comparison->grounds.topics = tgl_trial.query;
    if (!agrees && !tgl_trial.misfired)
        tgl_fail(tgl_trial.cause, comparison);
    tgl_trial.query = 0;
}

#define EXACTLY ((struct tgl_rounding){0, 0})

void tgl_check_query(enum tgl_call_id getter, unsigned unit, GLenum coord, GLenum pname)
{
    const struct tgl_unit *state = &tgl_trial.shadow->state.units[unit];
    unsigned index = tgl_tested.is_es ? 0 : coord - GL_S;
    bool is_mode = pname == GL_TEXTURE_GEN_MODE, is_eye = pname == GL_EYE_PLANE;
    const double *plane = state->texgen.plane[is_eye][index];
    GLenum type = tgl_answer_type(getter), mode = state->texgen.mode[index];
    double actual[4], expected[4] = {mode, TGL_UNWRITTEN, TGL_UNWRITTEN, TGL_UNWRITTEN};
    for (int i = 0; i < 4 && !is_mode; i++)
        expected[i] = type == GL_INT ? round(plane[i]) : plane[i];
    bool is_initial = is_mode ? mode == (tgl_tested.is_es ? GL_REFLECTION_MAP : GL_EYE_LINEAR)
                              : plane[2] == 0 && plane[3] == 0;
    if (!start_query(is_mode ? TGL_ON_MODES : TGL_ON_OBJECT_PLANES + is_eye, is_initial))
        return;

    const double numbers[] = {GL_TEXTURE0 + unit, coord, pname};
    const void *answer =
        tgl_do(getter, numbers + !tgl_calls[getter].place[TGL_ROLE_UNIT], DATA(type, 4, NULL));
    tgl_read_numbers(type, answer, 4, actual);
    char what[256];
    TGL_SET_TEXT(what, "%s of %s on unit %u", tgl_enum_name(pname).text,
                 tgl_tested.is_es ? "STR" : (char[]){"STRQ"[index], 0}, unit);
    struct tgl_comparison comparison = {what, tgl_answer_name(type), expected, actual, .count = 4};
    /* A mode is one value, and what lies after it must be left alone. */
    if (is_mode && expected[0] != actual[0]) {
        comparison.count = 1;
        comparison.are_enums = true;
    }
    finish_query(&comparison, is_eye ? state->eye_rounding[index] : EXACTLY);
}

static void check_cap(enum tgl_topic item, GLenum cap, bool expected)
{
    if (!start_query(item, !expected))
        return;
    DO(glIsEnabled, cap);
    finish_query(&(struct tgl_comparison){tgl_enum_name(cap).text, "ints", TGL_NUMBERS(expected),
                                          TGL_NUMBERS((double)tgl_returned.i), .count = 1},
                 EXACTLY);
}

static void check_enum(enum tgl_topic item, GLenum name, GLenum expected, GLenum initial)
{
    if (!start_query(item, expected == initial))
        return;
    GLint actual = TGL_UNWRITTEN;
    struct tgl_name what = tgl_enum_name(name);
    tgl_write("glGetIntegerv(%s, ints);", what.text);
    TGL_GL(glGetIntegerv)(name, &actual);
    tgl_check_error("glGetIntegerv", name);
    finish_query(&(struct tgl_comparison){what.text, "ints", TGL_NUMBERS(expected),
                                          TGL_NUMBERS(actual), 1, .are_enums = true},
                 EXACTLY);
}

static void check_matrix(enum tgl_topic item, GLenum name, const struct tgl_stacked_matrix *top)
{
    if (!start_query(item, tgl_matrix_is_identity(&top->matrix)))
        return;
    GLfloat answer[16] = {TGL_UNWRITTEN, TGL_UNWRITTEN, TGL_UNWRITTEN, TGL_UNWRITTEN};
    double actual[16];
    struct tgl_name what = tgl_enum_name(name);
    tgl_write("glGetFloatv(%s, floats);", what.text);
    TGL_GL(glGetFloatv)(name, answer);
    tgl_check_error("glGetFloatv", name);
    tgl_widen(answer, 16, actual);
    finish_query(&(struct tgl_comparison){what.text, "floats", top->matrix.m, actual, .count = 16},
                 top->rounding);
}

void tgl_check_item(enum tgl_topic item)
{
    const struct tgl_state *state = &tgl_trial.shadow->state;
    const struct tgl_matrices *matrices = &tgl_trial.shadow->matrices;
    if (item == TGL_ON_ACTIVE_UNIT && tgl_tested.features & TGL_NEEDS_MULTITEXTURE)
        check_enum(item, GL_ACTIVE_TEXTURE, GL_TEXTURE0 + state->active_unit, GL_TEXTURE0);
    else if (item == TGL_ON_MATRIX_MODE)
        check_enum(item, GL_MATRIX_MODE, state->matrix_mode, GL_MODELVIEW);
    else if (item == TGL_ON_MODELVIEW)
        check_matrix(item, GL_MODELVIEW_MATRIX, &matrices->modelview.top);
    else if (item == TGL_ON_TEXTURE_MATRIX)
        check_matrix(item, GL_TEXTURE_MATRIX, &matrices->texture[state->active_unit].top);
    else if (item == TGL_ON_NORMALIZE)
        check_cap(item, GL_NORMALIZE, state->normalize);
    else if (item == TGL_ON_RESCALE && tgl_tested.features & TGL_NEEDS_1_2)
        check_cap(item, GL_RESCALE_NORMAL, state->rescale);
}

void tgl_check_enable(unsigned coord)
{
    const struct tgl_state *state = &tgl_trial.shadow->state;
    check_cap(TGL_ON_ENABLES, tgl_tested.is_es ? GL_TEXTURE_GEN_STR_OES : GL_TEXTURE_GEN_S + coord,
              state->enables[state->active_unit].generated >> coord & 1);
}

void tgl_check_coord(unsigned coord)
{
    unsigned unit = tgl_trial.shadow->state.active_unit;
    if (tgl_tested.is_es) {
        tgl_check_query(TGL_CALL_glGetTexGenivOES, unit, GL_TEXTURE_GEN_STR_OES,
                        GL_TEXTURE_GEN_MODE);
    } else {
        bool has_integers = tgl_function_named(tgl_calls[TGL_CALL_glGetTexGeniv].name);
        tgl_check_query(has_integers ? TGL_CALL_glGetTexGeniv : TGL_CALL_glGetTexGenfv, unit,
                        GL_S + coord, GL_TEXTURE_GEN_MODE);
        tgl_check_query(TGL_CALL_glGetTexGenfv, unit, GL_S + coord, GL_OBJECT_PLANE);
        tgl_check_query(TGL_CALL_glGetTexGenfv, unit, GL_S + coord, GL_EYE_PLANE);
    }
    tgl_check_enable(coord);
}

void tgl_check_transform(void)
{
    for (enum tgl_topic item = TGL_ON_ACTIVE_UNIT; item <= TGL_ON_RESCALE; item++)
        tgl_check_item(item);
}

void tgl_check_state(void)
{
    tgl_check_transform();
    for (unsigned coord = 0; coord < (tgl_tested.is_es ? 1U : 4U); coord++)
        tgl_check_coord(coord);
}

void tgl_check_all_units(void)
{
    unsigned active = tgl_trial.shadow->state.active_unit;
    tgl_check_state();
    if (tgl_tested.units == 1)
        return;
    for (unsigned unit = 0; unit < tgl_tested.units; unit++) {
        DO(glActiveTexture, GL_TEXTURE0 + unit);
        tgl_check_state();
    }
    DO(glActiveTexture, GL_TEXTURE0 + active);
}
