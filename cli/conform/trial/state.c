/* Compares the answers of queries with the shadow. A query that agrees leaves the transcript. */
#include "cli/conform/trial/trial.h"

GLenum tgl_answer_type(enum tgl_call_id getter)
{
    const char *suffix = strstr(tgl_calls[getter].name, "Gen") + strlen("Gen");
    return *suffix == 'i' ? GL_INT : *suffix == 'f' ? GL_FLOAT : GL_DOUBLE;
}

void tgl_check_query(enum tgl_call_id getter, unsigned unit, unsigned coord, GLenum pname)
{
    const struct tgl_call_info *info = &tgl_calls[getter];
    GLenum type = tgl_answer_type(getter);
    const double numbers[] = {GL_TEXTURE0 + unit, GL_S + coord, pname};
    size_t mark = tgl_trial.board->transcript_size;
    double actual[4], expected[4] = {0};
    tgl_read_numbers(type,
                     tgl_do(getter, numbers + !info->place[TGL_ROLE_UNIT], DATA(type, 4, NULL)), 4,
                     actual);

    const struct tgl_texgen *texgen = &tgl_trial.shadow->state.units[unit].texgen;
    const double *plane = texgen->plane[pname == GL_EYE_PLANE][coord];
    bool is_mode = pname == GL_TEXTURE_GEN_MODE;
    for (int i = 0; i < 4; i++)
        expected[i] = is_mode          ? i ? TGL_UNWRITTEN : texgen->mode[coord]
                               : type == GL_INT ? round(plane[i])
                                       : plane[i];
    char what[256];
    snprintf(what, sizeof what, "%s of %c on unit %u", tgl_enum_name(pname).text, "STRQ"[coord],
             unit);
    struct tgl_comparison comparison = {
        what, tgl_answer_name(type), expected, actual, is_mode ? 1 : 4, is_mode, NULL};
    tgl_compare(&comparison);
    /* A mode is one value, and what lies after it must be left alone. */
    comparison.count = 4;
    comparison.are_enums = false;
    tgl_compare(&comparison);
    tgl_unwrite(mark);
}

static void check_cap(GLenum cap, bool expected)
{
    size_t mark = tgl_trial.board->transcript_size;
    DO(glIsEnabled, cap);
    tgl_compare(&(struct tgl_comparison){tgl_enum_name(cap).text, "ints", TGL_NUMBERS(expected),
                                         TGL_NUMBERS((double)tgl_returned.i), 1, false, NULL});
    tgl_unwrite(mark);
}

static void check_numbers(GLenum name, const double *expected, unsigned count, bool are_enums)
{
    size_t mark = tgl_trial.board->transcript_size;
    double actual[16] = {0};
    struct tgl_name what = tgl_enum_name(name);
    tgl_write("glGetDoublev(%s, doubles);", what.text);
    TGL_GL(glGetDoublev)(name, actual);
    tgl_compare(
        &(struct tgl_comparison){what.text, "doubles", expected, actual, count, are_enums, NULL});
    tgl_unwrite(mark);
}

void tgl_check_coord(unsigned coord)
{
    const struct tgl_state *state = &tgl_trial.shadow->state;
    unsigned unit = state->active_unit;
    tgl_check_query(TGL_CALL_glGetTexGeniv, unit, coord, GL_TEXTURE_GEN_MODE);
    tgl_check_query(TGL_CALL_glGetTexGenfv, unit, coord, GL_OBJECT_PLANE);
    tgl_check_query(TGL_CALL_glGetTexGenfv, unit, coord, GL_EYE_PLANE);
    check_cap(GL_TEXTURE_GEN_S + coord, state->enables[unit].generated >> coord & 1);
}

void tgl_check_transform(void)
{
    const struct tgl_state *state = &tgl_trial.shadow->state;
    const struct tgl_matrices *matrices = &tgl_trial.shadow->matrices;
    if (tgl_tested.features & TGL_NEEDS_1_3)
        check_numbers(GL_ACTIVE_TEXTURE, TGL_NUMBERS(GL_TEXTURE0 + state->active_unit), 1, true);
    if (tgl_tested.features & TGL_NEEDS_1_2)
        check_cap(GL_RESCALE_NORMAL, state->rescale);
    check_cap(GL_NORMALIZE, state->normalize);
    check_numbers(GL_MATRIX_MODE, TGL_NUMBERS(state->matrix_mode), 1, true);
    check_numbers(GL_MODELVIEW_MATRIX, matrices->modelview.top.matrix.m, 16, false);
    check_numbers(GL_TEXTURE_MATRIX, matrices->texture[state->active_unit].top.matrix.m, 16, false);
}

void tgl_check_state(void)
{
    tgl_check_transform();
    for (unsigned coord = 0; coord < 4; coord++)
        tgl_check_coord(coord);
}

void tgl_check_all_units(void)
{
    unsigned active = tgl_trial.shadow->state.active_unit;
    tgl_check_state();
    if (tgl_tested.units == 1)
        return;
    for (unsigned unit = 0; unit < tgl_tested.units; unit++) {
        size_t mark = tgl_trial.board->transcript_size;
        DO(glActiveTexture, GL_TEXTURE0 + unit);
        tgl_check_state();
        tgl_unwrite(mark);
    }
    DO(glActiveTexture, GL_TEXTURE0 + active);
}
