/* The steps that cases share. */
#include "conform/cases/cases.h"

const char *const tgl_view_names[TGL_VIEW_COUNT] = {"identity", "translated", "rigid",
                                                    "turned",   "scaled",     "stretched",
                                                    "mirrored", "sheared",    "projective"};

void tgl_load_view(enum tgl_view view)
{
    static const double sheared[16] = {1, 0, 0.25, 0, 0.5, 1, 0, 0, -0.25, 0.75, 1, 0, 0, 0, 0, 1};
    static const double projective[16] = {1, 0, 0, 0.01,   0, 1, 0, 0.02,
                                          0, 0, 1, -0.015, 0, 0, 0, 1.5};
    DO0(glLoadIdentity);
    if (view == TGL_VIEW_OTHER) {
        DO(glTranslatef, -3, 1, -15);
        DO(glRotatef, -50, 2, -1, 1);
        return;
    }
    if (view >= TGL_VIEW_MOVED)
        DO(glTranslatef, 1, -2, -20);
    if (view >= TGL_VIEW_RIGID)
        DO(glRotatef, 30, 1, 2, 3);
    if (view == TGL_VIEW_SCALED)
        DO(glScalef, 2.5, 2.5, 2.5);
    else if (view == TGL_VIEW_STRETCHED)
        DO(glScalef, 2, 0.75, 1.25);
    else if (view == TGL_VIEW_MIRRORED)
        DO(glScalef, 1, -1, 1);
    else if (view >= TGL_VIEW_SHEARED)
        tgl_send(TGL_CALL_glMultMatrixf, NULL, view == TGL_VIEW_SHEARED ? sheared : projective, 16);
}

/* A texture can be sampled only where q is positive. So for texels, whatever yields q depends
 * little on s, t and r, or on x, y and z. `step` is the distance between its four factors. */
static void keep_q_positive(double *factors, size_t step)
{
    if (tgl_trial.reader != TGL_TEXELS)
        return;
    for (size_t i = 0; i < 3; i++)
        factors[i * step] /= 128;
    factors[3 * step] = 1.5 + fabs(factors[3 * step]) / 2;
}

struct tgl_matrix tgl_full_matrix(bool is_transposed)
{
    struct tgl_matrix full = {
        {1.5, 0.25, -0.5, 0.125, -0.75, 2, 0.375, 0.25, 0.5, -1.25, 1.75, -0.375, 3, -2, 1, 2.5}};
    keep_q_positive(full.m + (is_transposed ? 12 : 3), is_transposed ? 1 : 4);
    return full;
}

void tgl_load_texture_matrix(void)
{
    struct tgl_matrix full = tgl_full_matrix(false);
    DO(glMatrixMode, GL_TEXTURE);
    tgl_send(TGL_CALL_glLoadMatrixf, NULL, full.m, 16);
    DO(glMatrixMode, GL_MODELVIEW);
}

void tgl_select_unit(unsigned unit)
{
    if (unit != tgl_trial.shadow->state.active_unit)
        DO(glActiveTexture, GL_TEXTURE0 + unit);
}

void tgl_set(enum tgl_call_id setter, unsigned unit, GLenum coord, GLenum pname,
             const double *values)
{
    const double leading[] = {GL_TEXTURE0 + unit, coord, pname};
    /* Spare values keep a driver that reads too many alive; one case is about that. */
    const double padded[4] = {values[0]};
    tgl_send(setter, leading + !tgl_calls[setter].place[TGL_ROLE_UNIT],
             pname == GL_TEXTURE_GEN_MODE ? padded : values, 4);
}

void tgl_give_planes(unsigned seed)
{
    for (unsigned plane = 0; plane < 8; plane++) {
        double values[4];
        for (unsigned i = 0; i < 4; i++)
            values[i] = ((seed * 7 + plane * (5 + 3 * i) + i * 11) % 23 - 11.5) / 4;
        if (plane % 4 == 3)
            keep_q_positive(values, 1);
        tgl_set(TGL_CALL_glTexGenfv, 0, GL_S + plane % 4, tgl_pnames[1 + plane / 4].value, values);
    }
}

void tgl_set_mode(unsigned coord, GLenum mode)
{
    if (tgl_tested.is_es)
        DO(glTexGeniOES, GL_TEXTURE_GEN_STR_OES, GL_TEXTURE_GEN_MODE, mode);
    else
        DO(glTexGeni, GL_S + coord, GL_TEXTURE_GEN_MODE, mode);
}

void tgl_generate(GLenum mode)
{
    if (tgl_tested.is_es) {
        tgl_set_mode(0, mode);
        DO(glEnable, GL_TEXTURE_GEN_STR_OES);
        return;
    }
    for (unsigned coord = 0; coord < tgl_modes[tgl_mode_place(mode)].coords; coord++) {
        tgl_set_mode(coord, mode);
        /* A wrong q spoils all that the texels reader sees, so only cases about it generate it. */
        if (coord < 3 || tgl_trial.reader != TGL_TEXELS)
            DO(glEnable, GL_TEXTURE_GEN_S + coord);
    }
}

void tgl_set_scene(const struct tgl_case *self)
{
    tgl_select_unit(self->unit);
    if (!tgl_tested.is_es && (!self->mode || !tgl_mode_uses_normal(self->mode))) {
        tgl_load_view(TGL_VIEW_IDENTITY);
        tgl_give_planes(self->unit);
    }
    tgl_load_view(TGL_VIEW_RIGID);
    if (self->mode)
        tgl_generate(self->mode);
}

void tgl_set_checked_scene(const struct tgl_case *self)
{
    enum tgl_cause_id cause = tgl_trial.cause;
    tgl_trial.cause = TGL_CAUSE_STATE;
    tgl_set_scene(&CASE(.unit = self->unit));
    tgl_set_mode(0, GL_SPHERE_MAP);
    tgl_set_mode(2, GL_OBJECT_LINEAR);
    DO(glEnable, GL_TEXTURE_GEN_S);
    DO(glEnable, GL_TEXTURE_GEN_R);
    tgl_check_state();
    tgl_trial.cause = cause;
}

void tgl_widen(const float *from, unsigned count, double *to)
{
    for (unsigned i = 0; i < count; i++)
        to[i] = from[i];
}

void tgl_give_attributes(unsigned index)
{
    struct tgl_vertex vertex = tgl_mesh_vertex(index);
    const float *n = vertex.normal, *given = vertex.supplied;
    DO(glNormal3f, n[0], n[1], n[2]);
    if (tgl_trial.unit || tgl_tested.is_es)
        DO(glMultiTexCoord4f, GL_TEXTURE0 + tgl_trial.unit, given[0], given[1], given[2], given[3]);
    else
        DO(glTexCoord4f, given[0], given[1], given[2], given[3]);
}

void tgl_give_vertex(unsigned index)
{
    struct tgl_vertex vertex = tgl_mesh_vertex(index);
    const float *at = vertex.position;
    tgl_give_attributes(index);
    if (at[3] == 1)
        DO(glVertex3f, at[0], at[1], at[2]);
    else
        DO(glVertex4f, at[0], at[1], at[2], at[3]);
}

static void draw_from_arrays(GLenum primitive, unsigned first, unsigned count)
{
    double positions[3 * TGL_SLOTS][4], normals[3 * TGL_SLOTS][3], coords[3 * TGL_SLOTS][4];
    for (unsigned i = 0; i < count; i++) {
        struct tgl_vertex vertex = tgl_mesh_vertex(first + i);
        tgl_widen(vertex.position, 4, positions[i]);
        tgl_widen(vertex.normal, 3, normals[i]);
        tgl_widen(vertex.supplied, 4, coords[i]);
    }
    if (tgl_trial.unit)
        DO(glClientActiveTexture, GL_TEXTURE0 + tgl_trial.unit);
    DO_WITH(DATA(GL_FLOAT, 4 * count, *positions), glVertexPointer, 4, GL_FLOAT, 0);
    DO_WITH(DATA(GL_FLOAT, 3 * count, *normals), glNormalPointer, GL_FLOAT, 0);
    DO_WITH(DATA(GL_FLOAT, 4 * count, *coords), glTexCoordPointer, 4, GL_FLOAT, 0);
    DO(glEnableClientState, GL_VERTEX_ARRAY);
    DO(glEnableClientState, GL_NORMAL_ARRAY);
    DO(glEnableClientState, GL_TEXTURE_COORD_ARRAY);
    DO(glDrawArrays, primitive, 0, count);
}

void tgl_draw_as(GLenum primitive, unsigned first, unsigned count)
{
    unsigned corners = tgl_mesh_corners();
    tgl_aim();
    /* With texgen off the shadow reports nothing. */
    if (!tgl_trial.shadow->state.enables[tgl_trial.unit].generated && !tgl_trial.chosen->is_shader)
        tgl_expect_mesh(first, count);
    if (tgl_tested.is_es) {
        draw_from_arrays(primitive, first * corners, count * corners);
        return;
    }
    DO(glBegin, primitive);
    for (unsigned index = first * corners; index < (first + count) * corners; index++)
        tgl_give_vertex(index);
    DO0(glEnd);
}

void tgl_draw(unsigned first, unsigned count)
{
    tgl_draw_as(tgl_mesh_primitive(), first, count);
}

void tgl_look(void)
{
    tgl_watch();
    tgl_draw(3, 4);
    tgl_check_draws();
}
