/* Works the trial's reader, and writes down how. */
#include "conform/trial/trial.h"

#define MOST_REPEATED 160

static struct {
    bool is_watching, repeats;
    unsigned count;
    struct {
        struct tgl_kept_call call;
        tgl_function function;
    } calls[MOST_REPEATED];
} watched;

void tgl_prepare_texture(GLenum target)
{
    tgl_write("tgl_texture_prepare(%s);", tgl_enum_name(target).text);
    tgl_texture_prepare(target);
}

void tgl_prepare_render(const char *vertex_shader)
{
    if (vertex_shader)
        tgl_write("tgl_render_prepare(%u, \"%s\");", tgl_trial.unit, vertex_shader);
    else
        tgl_write("tgl_render_prepare(%u, NULL);", tgl_trial.unit);
    if (!tgl_render_prepare(tgl_trial.unit, vertex_shader))
        tgl_skip("the driver refuses the float render target or its shaders");
}

void tgl_prepare_reader(void)
{
    watched.is_watching = false;
    if (tgl_trial.reader == TGL_RENDER) {
        tgl_prepare_render(NULL);
    } else if (tgl_trial.reader == TGL_FEEDBACK || tgl_trial.reader == TGL_TEXELS) {
        if (tgl_trial.unit)
            DO(glActiveTexture, GL_TEXTURE0 + tgl_trial.unit);
        tgl_prepare_texture(GL_TEXTURE_2D);
        if (tgl_trial.unit)
            DO(glActiveTexture, GL_TEXTURE0);
    }
}

void tgl_aim(void)
{
    const struct tgl_context *shadow = tgl_trial.shadow;
    const struct tgl_matrix *modelview = &shadow->matrices.modelview.top.matrix;
    if (shadow->lists.mode || tgl_matrix_equal(modelview, &tgl_trial.aimed_at))
        return;
    struct tgl_matrix projection = tgl_mesh_projection(), inverse;
    tgl_matrix_invert(modelview, &inverse);
    tgl_matrix_multiply(&projection, &inverse);
    GLenum mode = shadow->state.matrix_mode;
    tgl_write(
        "/* The projection undoes the modelview, so that what is drawn lands in its slot. */");
    DO(glMatrixMode, GL_PROJECTION);
    tgl_send(TGL_CALL_glLoadMatrixf, NULL, projection.m, 16);
    DO(glMatrixMode, mode);
    tgl_trial.aimed_at = *modelview;
}

static void set_in_loop(bool in_loop)
{
    if (tgl_trial.attempt->result == TGL_PASS)
        tgl_trial.attempt->in_loop = in_loop;
}

void tgl_watch(void)
{
    const struct tgl_reader *reader = &tgl_readers[tgl_trial.reader];
    tgl_expect_nothing();
    tgl_aim();
    if (tgl_trial.reader == TGL_TEXELS) {
        tgl_write("tgl_texels_wipe(&tgl_probe);");
        tgl_texels_wipe(&tgl_probe);
    }
    tgl_write("tgl_%s_start(&tgl_probe);", reader->name);
    if (!reader->start(&tgl_probe))
        tgl_skip("the driver refuses the %s reader in this state", reader->name);
    if (tgl_trial.reader == TGL_TEXELS) {
        tgl_write("do {");
        set_in_loop(true);
    }
    watched.is_watching = watched.repeats = true;
    watched.count = 0;
}

/* Setting up arrays counts, since a draw of the mesh sets up all that it uses. */
static bool only_draws(enum tgl_family family)
{
    return family == TGL_FAMILY_BEGIN || family == TGL_FAMILY_END ||
           family == TGL_FAMILY_ATTRIBUTE || family == TGL_FAMILY_ARRAY_ELEMENT ||
           family == TGL_FAMILY_EVAL_VERTEX || family == TGL_FAMILY_RECT ||
           family == TGL_FAMILY_DRAW || family == TGL_FAMILY_CALL_LIST ||
           family == TGL_FAMILY_POINTER || family == TGL_FAMILY_ENABLE_ARRAY ||
           family == TGL_FAMILY_CLIENT_ACTIVE_TEXTURE;
}

void tgl_note_for_repeats(const struct tgl_call *call, tgl_function function)
{
    if (!watched.is_watching)
        return;
    watched.repeats &= only_draws(tgl_info(call)->family) && watched.count < MOST_REPEATED;
    if (watched.repeats) {
        tgl_keep_call(&watched.calls[watched.count].call, call);
        watched.calls[watched.count++].function = function;
    }
}

void tgl_read_once(void)
{
    watched.repeats = false;
}

static void read_texels(void)
{
    const struct tgl_state *state = &tgl_trial.shadow->state;
    const struct tgl_matrix *top = &tgl_trial.shadow->matrices.texture[tgl_trial.unit].top.matrix;
    unsigned quotients = watched.repeats ? tgl_trial.board->quotients : 0;
    GLfloat matrix[16];
    char text[400] = "(GLfloat[]){";
    for (int i = 0; i < 16; i++) {
        matrix[i] = (GLfloat)top->m[i];
        snprintf(text + strlen(text), sizeof text - strlen(text), "%.8g%s", matrix[i],
                 i == 15      ? "}"
                 : i % 4 == 3 ? ",\n        "
                              : ", ");
    }
    set_in_loop(false);
    tgl_write("} while (tgl_texels_again(%u, %u, %u, %s, %s));", quotients, tgl_trial.unit,
              state->active_unit, tgl_enum_name(state->matrix_mode).text,
              quotients && !tgl_matrix_is_identity(top) ? text : "NULL");
    while (tgl_texels_again(quotients, tgl_trial.unit, state->active_unit, state->matrix_mode,
                            matrix)) {
        for (unsigned i = 0; i < watched.count; i++) {
            struct tgl_call call = tgl_kept(&watched.calls[i].call);
            tgl_invoke(tgl_info(&call), watched.calls[i].function, call.args);
        }
    }
}

void tgl_check_draws(void)
{
    const struct tgl_reader *reader = &tgl_readers[tgl_trial.reader];
    watched.is_watching = false;
    if (tgl_trial.attempt->result == TGL_PASS)
        tgl_trial.attempt->call = "the read-back of a draw";
    if (tgl_trial.reader == TGL_TEXELS) {
        read_texels();
    } else {
        tgl_write("tgl_%s_next(&tgl_probe);", reader->name);
        reader->next(&tgl_probe);
    }
    tgl_judge_readings(tgl_probe.readings);
}

void tgl_check_raster_position(unsigned slot)
{
    struct tgl_reading *reading = &tgl_probe.readings[slot];
    struct tgl_vertex vertex = tgl_mesh_vertex(slot);
    const float *at = vertex.position;
    tgl_expect_nothing();
    tgl_aim();
    tgl_expect_mesh(slot, 1);
    tgl_write("glRasterPos4f(%g, %g, %g, %g);", at[0], at[1], at[2], at[3]);
    TGL_GL(glRasterPos4f)(at[0], at[1], at[2], at[3]);
    tgl_insist_on("glRasterPos4f");
    *reading = (struct tgl_reading){.sight = TGL_WHOLE, .count = 4};
    tgl_write("tgl_probe.readings[%u].count = 4;", slot);
    tgl_write("glGetFloatv(GL_CURRENT_RASTER_TEXTURE_COORDS, tgl_probe.readings[%u].value);", slot);
    TGL_GL(glGetFloatv)(GL_CURRENT_RASTER_TEXTURE_COORDS, reading->value);
    tgl_insist_on("the query GL_CURRENT_RASTER_TEXTURE_COORDS");
    tgl_judge_readings(tgl_probe.readings);
}
