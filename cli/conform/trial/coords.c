/* Reads back the coordinates of the mesh's vertices, and has the oracle judge them. */
#include "cli/conform/trial/trial.h"
#include "shadow/oracle/oracle.h"

/* By slot. Vertices of one draw have the same number, and 0 is none. */
static struct {
    unsigned draw[TGL_SLOTS], draws;
    struct tgl_setup setup[TGL_SLOTS];
    struct tgl_vertex vertex[TGL_SLOTS];
} awaited;

/* Positions and coordinates are whole numbers, so that every type can carry them. */
struct tgl_vertex tgl_mesh_vertex(unsigned slot, unsigned unit)
{
    static const float ys[TGL_SLOTS] = {3, -2, 5, 1, -4, 2, -1, 4, -3, 6, -5, 2};
    static const float zs[TGL_SLOTS] = {-2, 4, 1, -5, 3, -1, 5, -3, 2, -4, 1, 6};
    static const float normals[][3] = {{0.36F, 0.48F, 0.8F},
                                       {-0.48F, 0.6F, 0.64F},
                                       {0.64F, -0.48F, 0.6F},
                                       {-0.6F, -0.64F, 0.48F},
                                       {0.48F, 0.36F, -0.8F}};
    const float *n = normals[slot % TGL_COUNT_OF(normals)];
    float i = (float)slot, w = tgl_trial.w, length = tgl_trial.normal_length;
    return (struct tgl_vertex){{(2 * i + 1 - TGL_SLOTS) * w, ys[slot] * w, zs[slot] * w, w},
                               {n[0] * length, n[1] * length, n[2] * length},
                               {i + 2 + (float)unit, 15 - i, -3 - 2 * i, (float)(2 + slot % 3)}};
}

void tgl_aim(void)
{
    const struct tgl_context *shadow = tgl_trial.shadow;
    const struct tgl_matrix *modelview = &shadow->matrices.modelview.top.matrix;
    if (shadow->lists.mode || tgl_matrix_equal(modelview, &tgl_trial.aimed_at))
        return;
    struct tgl_matrix projection = tgl_identity, inverse;
    tgl_matrix_invert(modelview, &inverse);
    tgl_matrix_scale(&projection, TGL_NUMBERS(1.0 / TGL_SLOTS, 1.0 / 64, 1.0 / 64));
    tgl_matrix_multiply(&projection, &inverse);
    GLenum mode = shadow->state.matrix_mode;
    tgl_write("/* The projection undoes the modelview, so that each vertex lands in its pixel. */");
    DO(glMatrixMode, GL_PROJECTION);
    tgl_send(TGL_CALL_glLoadMatrixf, NULL, projection.m, 16);
    DO(glMatrixMode, mode);
    tgl_trial.aimed_at = *modelview;
}

static void await(unsigned slot)
{
    awaited.draw[slot] = awaited.draws;
    awaited.vertex[slot] = tgl_mesh_vertex(slot, tgl_trial.unit);
    tgl_context_setup(tgl_trial.shadow, tgl_trial.unit, &awaited.setup[slot]);
}

void tgl_expect_mesh(unsigned first, unsigned count)
{
    awaited.draws++;
    for (unsigned slot = first; slot < first + count; slot++)
        await(slot);
}

void tgl_expect_batch(void *unused, const struct tgl_coords_report *report)
{
    (void)unused;
    if (report->unit != tgl_trial.unit)
        return;
    awaited.draws++;
    for (unsigned i = 0; i < report->batch->count; i++) {
        struct tgl_vertex fetched = tgl_batch_vertex(report->batch, report->unit, i);
        unsigned slot =
            (unsigned)((fetched.position[0] / fetched.position[3] + TGL_SLOTS) / 2) % TGL_SLOTS;
        await(slot);
        /* The batch holds only what the right formula reads. Wrong ones may read the rest. */
        struct tgl_vertex *vertex = &awaited.vertex[slot];
        unsigned wanted = tgl_wanted_attributes(&awaited.setup[slot], report->unit);
        memcpy(vertex->position, fetched.position, sizeof fetched.position);
        if (wanted & TGL_NORMAL_BIT)
            memcpy(vertex->normal, fetched.normal, sizeof fetched.normal);
        if (wanted & TGL_TEXCOORD_BIT(report->unit))
            memcpy(vertex->supplied, fetched.supplied, sizeof fetched.supplied);
    }
}

void tgl_watch(void)
{
    memset(awaited.draw, 0, sizeof awaited.draw);
    tgl_aim();
    tgl_write("tgl_%s_start();", tgl_trial.reader == TGL_RENDER ? "render" : "feedback");
    (tgl_trial.reader == TGL_RENDER ? tgl_render_start : tgl_feedback_start)();
}

void tgl_stop_watching(GLfloat coords[TGL_SLOTS][4])
{
    tgl_write("tgl_%s_finish(coords);", tgl_trial.reader == TGL_RENDER ? "render" : "feedback");
    (tgl_trial.reader == TGL_RENDER ? tgl_render_finish : tgl_feedback_finish)(coords);
}

static void blame(unsigned slot, GLfloat coords[TGL_SLOTS][4], const double expected[4])
{
    struct tgl_vertex vertices[TGL_SLOTS];
    float seen[TGL_SLOTS][4];
    size_t count = 0;
    for (unsigned other = 0; other < TGL_SLOTS; other++) {
        if (awaited.draw[other] != awaited.draw[slot])
            continue;
        vertices[count] = awaited.vertex[other];
        memcpy(seen[count++], coords[other], sizeof *seen);
    }
    const float *at = awaited.vertex[slot].position, *got = coords[slot];
    char what[128], array[32];
    snprintf(what, sizeof what, "unit %u's coordinate at (%g, %g, %g, %g)", tgl_trial.unit, at[0],
             at[1], at[2], at[3]);
    snprintf(array, sizeof array, "coords[%u]", slot);
    const char *as_if = tgl_explain_coords(&awaited.setup[slot], vertices, (const float(*)[4])seen,
                                           count, tgl_trial.normal_slack);
    tgl_fail(tgl_trial.cause, &(struct tgl_comparison){what, array, expected,
                                                       TGL_NUMBERS(got[0], got[1], got[2], got[3]),
                                                       4, false, as_if});
}

static void judge_awaited(GLfloat coords[TGL_SLOTS][4])
{
    bool judged = false;
    for (unsigned slot = 0; slot < TGL_SLOTS; slot++) {
        if (!awaited.draw[slot])
            continue;
        struct tgl_ruling ruling = tgl_judge_coords(&awaited.setup[slot], &awaited.vertex[slot],
                                                    tgl_trial.normal_slack, coords[slot]);
        judged |= ruling.judgement != TGL_UNDEFINED;
        if (ruling.judgement == TGL_DIFFERS) {
            blame(slot, coords, ruling.expected);
            return;
        }
    }
    if (!judged)
        tgl_skip("no vertex has a result that the specification defines");
}

void tgl_check_draws(void)
{
    GLfloat coords[TGL_SLOTS][4] = {{0}};
    tgl_stop_watching(coords);
    judge_awaited(coords);
}

void tgl_judge_raster_position(unsigned slot)
{
    GLfloat coords[TGL_SLOTS][4] = {{0}};
    memset(awaited.draw, 0, sizeof awaited.draw);
    tgl_expect_mesh(slot, 1);
    tgl_aim();
    const float *at = awaited.vertex[slot].position;
    tgl_write("glRasterPos4f(%g, %g, %g, %g);", at[0], at[1], at[2], at[3]);
    TGL_GL(glRasterPos4f)(at[0], at[1], at[2], at[3]);
    tgl_write("glGetFloatv(GL_CURRENT_RASTER_TEXTURE_COORDS, coords[%u]);", slot);
    TGL_GL(glGetFloatv)(GL_CURRENT_RASTER_TEXTURE_COORDS, coords[slot]);
    judge_awaited(coords);
}
