/* The steps that cases share. */
#include "cli/conform/cases/cases.h"

const char *const tgl_view_names[TGL_VIEW_COUNT] = {"identity", "translated", "rigid",
                                                    "turned",   "scaled",     "stretched",
                                                    "mirrored", "sheared",    "projective"};

const double tgl_full_matrix[16] = {1.5, 0.25,  -0.5, 0.125,  -0.75, 2,  0.375, 0.25,
                                    0.5, -1.25, 1.75, -0.375, 3,     -2, 1,     2.5};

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

void tgl_load_texture_matrix(void)
{
    DO(glMatrixMode, GL_TEXTURE);
    tgl_send(TGL_CALL_glLoadMatrixf, NULL, tgl_full_matrix, 16);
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
        tgl_set(TGL_CALL_glTexGenfv, 0, GL_S + plane % 4, tgl_pnames[1 + plane / 4].value, values);
    }
}

void tgl_set_mode(unsigned coord, GLenum mode)
{
    DO(glTexGeni, GL_S + coord, GL_TEXTURE_GEN_MODE, mode);
}

void tgl_generate(GLenum mode)
{
    unsigned coords = mode == GL_SPHERE_MAP ? 2 : tgl_mode_uses_normal(mode) ? 3 : 4;
    for (unsigned coord = 0; coord < coords; coord++) {
        tgl_set_mode(coord, mode);
        DO(glEnable, GL_TEXTURE_GEN_S + coord);
    }
}

void tgl_set_scene(const struct tgl_case *self)
{
    tgl_select_unit(self->unit);
    if (!self->mode || !tgl_mode_uses_normal(self->mode)) {
        tgl_load_view(TGL_VIEW_OTHER);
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

void tgl_prepare_texture(void)
{
    tgl_write("tgl_feedback_prepare();");
    tgl_feedback_prepare();
}

void tgl_prepare_render(unsigned unit, const char *vertex_shader)
{
    if (vertex_shader)
        tgl_write("tgl_render_prepare(%u, \"%s\");", unit, vertex_shader);
    else
        tgl_write("tgl_render_prepare(%u, NULL);", unit);
    if (!tgl_render_prepare(unit, vertex_shader))
        tgl_skip("the driver refuses the float render target or its shaders");
}

void tgl_widen(const float *from, unsigned count, double *to)
{
    for (unsigned i = 0; i < count; i++)
        to[i] = from[i];
}

void tgl_give_attributes(unsigned slot)
{
    struct tgl_vertex vertex = tgl_mesh_vertex(slot, tgl_trial.unit);
    const float *n = vertex.normal, *given = vertex.supplied;
    DO(glNormal3f, n[0], n[1], n[2]);
    if (tgl_trial.unit)
        DO(glMultiTexCoord4f, GL_TEXTURE0 + tgl_trial.unit, given[0], given[1], given[2], given[3]);
    else
        DO(glTexCoord4f, given[0], given[1], given[2], given[3]);
}

void tgl_draw_as(GLenum primitive, unsigned first, unsigned count)
{
    tgl_aim();
    /* With texgen off the shadow reports nothing. */
    if (!tgl_trial.shadow->state.enables[tgl_trial.unit].generated)
        tgl_expect_mesh(first, count);
    DO(glBegin, primitive);
    for (unsigned slot = first; slot < first + count; slot++) {
        struct tgl_vertex vertex = tgl_mesh_vertex(slot, 0);
        tgl_give_attributes(slot);
        DO(glVertex4f, vertex.position[0], vertex.position[1], vertex.position[2],
           vertex.position[3]);
    }
    DO0(glEnd);
}

void tgl_draw_points(unsigned first, unsigned count)
{
    tgl_draw_as(GL_POINTS, first, count);
}

void tgl_look(void)
{
    tgl_watch();
    tgl_draw_points(3, 4);
    tgl_check_draws();
}
