/* Saves the program's state, sets the stage for a probe, and puts everything back. */
#include "interpose/verify/probe/probe.h"

#define SAVED_GROUPS                                                                               \
    (GL_CURRENT_BIT | GL_TRANSFORM_BIT | GL_POINT_BIT | GL_VIEWPORT_BIT | GL_SCISSOR_BIT)

/* A list's draw is probed before the driver runs the list, so what the list would have changed by
 * then is set by hand. */
struct staging {
    bool modelview, unit;
    struct tgl_setup before;
};

static int8_t choose_anchor(const struct tgl_matrix *modelview, const float position[4])
{
    double eye[4];
    tgl_transform_point(modelview, (double[]){position[0], position[1], position[2], position[3]},
                        eye);
    int axis = 3;
    for (int i = 0; i < 3 && fabs(eye[3]) < 1e-4; i++)
        axis = fabs(eye[i]) > fabs(eye[axis]) ? i : axis;
    if (!tgl_all_finite(eye, 4) || fabs(eye[axis]) < 1e-20)
        return TGL_NO_ANCHOR;
    return (int8_t)(eye[axis] > 0 ? axis + 1 : -axis - 1);
}

static void draw_from_arrays(const struct tgl_functions *gl, const struct tgl_probe *probe,
                             unsigned first, GLsizei count)
{
    uint32_t place = probe->place + first;
    const void *indices = (const void *)(probe->indices + place * tgl_type_size(probe->index_type));
    if (!probe->index_type)
        gl->DrawArrays(GL_POINTS, probe->base + (GLint)place, count);
    else if (probe->base == 0)
        gl->DrawElements(GL_POINTS, count, probe->index_type, indices);
    else
        gl->DrawElementsBaseVertex(GL_POINTS, count, probe->index_type, indices, probe->base);
}

void tgl_probe_draw(const struct tgl_verifier *verifier, const struct tgl_probe *probe,
                    unsigned first, unsigned count, double x)
{
    const struct tgl_functions *gl = &verifier->gl;
    int anchor = (int)probe->anchors[first], column = 4 * ((anchor > 0 ? anchor : -anchor) - 1);
    struct tgl_matrix projection = {{0}};
    projection.m[column + 3] = anchor > 0 ? 1 : -1;
    projection.m[column] = x * projection.m[column + 3];
    gl->LoadMatrixd(projection.m);
    if (probe->from_arrays) {
        draw_from_arrays(gl, probe, first, (GLsizei)count);
        return;
    }
    gl->Begin(GL_POINTS);
    for (const struct tgl_vertex *vertex = &probe->vertices[first]; count--; vertex++) {
        gl->Normal3fv(vertex->normal);
        if (probe->unit == 0)
            gl->TexCoord4fv(vertex->supplied);
        else
            gl->MultiTexCoord4fvARB(GL_TEXTURE0 + probe->unit, vertex->supplied);
        gl->Vertex4fv(vertex->position);
    }
    gl->End();
}

static bool is_safe(const struct tgl_verifier *verifier, const struct staging *staging,
                    enum tgl_skip *why)
{
    const struct tgl_situation *now = &verifier->now;
    const struct tgl_limits *limits = &verifier->shadow->limits;
    unsigned modelviews = now->modelviews_pushed + staging->modelview + staging->unit;
    if (now->render_mode != GL_RENDER)
        *why = TGL_SKIP_VERIFY_RENDER_MODE;
    else if (now->open_queries)
        *why = TGL_SKIP_VERIFY_QUERY;
    else if (now->attrib_depth >= limits->attrib_depth || modelviews >= limits->modelview_depth ||
             now->projections_pushed + 1 >= limits->projection_depth)
        *why = TGL_SKIP_VERIFY_STACK_FULL;
    else if (now->has_vertex_program || (staging->unit && verifier->fragile))
        *why = TGL_SKIP_VERIFY_WOULD_DISTURB;
    else
        return true;
    return false;
}

static void select_unit(const struct tgl_verifier *verifier, unsigned unit)
{
    if (verifier->shadow->limits.selectable_units > 1)
        verifier->gl.ActiveTextureARB(GL_TEXTURE0 + unit);
}

static void change_unit(const struct tgl_verifier *verifier, unsigned unit,
                        const struct tgl_setup *from, const struct tgl_setup *to)
{
    select_unit(verifier, unit);
    tgl_write_unit(verifier, from, to);
    /* Touches texture state, so that no driver goes on with what it had derived from the matrices.
     */
    select_unit(verifier, !verifier->now.active_unit);
    select_unit(verifier, verifier->now.active_unit);
}

static void set_stage(const struct tgl_verifier *verifier, const struct tgl_probe *probe,
                      struct staging *staging)
{
    const struct tgl_functions *gl = &verifier->gl;
    /* Mesa notes a new current value only when something asks for it. Under this push the note
     * would be lost, and the program's own pop would then restore nothing. */
    gl->GetFloatv(GL_CURRENT_NORMAL, (GLfloat[3]){0});
    gl->PushAttrib(SAVED_GROUPS);
    if (staging->unit) {
        select_unit(verifier, probe->unit);
        tgl_read_unit(verifier, &staging->before);
        change_unit(verifier, probe->unit, &staging->before, &probe->setup);
    }
    if (staging->modelview) {
        gl->MatrixMode(GL_MODELVIEW);
        gl->PushMatrix();
        gl->LoadMatrixd(probe->setup.modelview.m);
    }
    if (probe->setup.normalize != verifier->now.normalize)
        tgl_switch_cap(verifier, GL_NORMALIZE, probe->setup.normalize);
    if (probe->setup.rescale != verifier->now.rescale && verifier->has_rescale)
        tgl_switch_cap(verifier, GL_RESCALE_NORMAL, probe->setup.rescale);
    for (GLint plane = tgl_ask(verifier, GL_MAX_CLIP_PLANES); plane > 0; plane--)
        gl->Disable(GL_CLIP_PLANE0 + (GLenum)plane - 1);
    gl->MatrixMode(GL_PROJECTION);
    gl->PushMatrix();
}

static void strike_stage(const struct tgl_verifier *verifier, const struct tgl_probe *probe,
                         const struct staging *staging)
{
    const struct tgl_functions *gl = &verifier->gl;
    gl->PopMatrix();
    if (staging->modelview) {
        gl->MatrixMode(GL_MODELVIEW);
        gl->PopMatrix();
    }
    if (staging->unit)
        change_unit(verifier, probe->unit, &probe->setup, &staging->before);
    gl->PopAttrib();
}

static bool read_coords(struct tgl_verifier *verifier, struct tgl_probe *probe, enum tgl_skip *why)
{
    if (verifier->uses_feedback && probe->unit == 0 && verifier->now.first_texture &&
        tgl_read_by_feedback(verifier, probe))
        return true;
    *why = verifier->can_render ? TGL_SKIP_VERIFY_WOULD_DISTURB : TGL_SKIP_VERIFY_UNSUPPORTED;
    return verifier->can_render && !verifier->fragile &&
           tgl_read_by_rendering(verifier, probe, why);
}

/* Keeps the probe's errors and messages from the program. Gives what `unhush` needs. */
static bool hush(struct tgl_verifier *verifier)
{
    tgl_hold_error(verifier);
    bool was_heard = verifier->has_debug_output && verifier->gl.IsEnabled(GL_DEBUG_OUTPUT);
    if (was_heard)
        verifier->gl.Disable(GL_DEBUG_OUTPUT);
    return was_heard;
}

/* False if there was an error. */
static bool unhush(struct tgl_verifier *verifier, bool was_heard)
{
    if (was_heard)
        verifier->gl.Enable(GL_DEBUG_OUTPUT);
    return verifier->gl.GetError() == GL_NO_ERROR;
}

bool tgl_probe_run(struct tgl_verifier *verifier, struct tgl_probe *probe, enum tgl_skip *why)
{
    const struct tgl_context *shadow = verifier->shadow;
    struct staging staging;
    staging.modelview = shadow->matrices.modelview.changes != verifier->now.modelview_changes;
    staging.unit = shadow->watch.addressed_units >> probe->unit & 1 || shadow->watch.attribs_popped;
    if (!is_safe(verifier, &staging, why))
        return false;
    for (unsigned i = 0; i < probe->count; i++)
        probe->anchors[i] = choose_anchor(&probe->setup.modelview, probe->vertices[i].position);

    bool was_heard = hush(verifier);
    set_stage(verifier, probe, &staging);
    bool answered = read_coords(verifier, probe, why);
    strike_stage(verifier, probe, &staging);
    /* The program's own draw is about to fail too, as on an incomplete framebuffer. */
    if (!unhush(verifier, was_heard) && answered) {
        answered = false;
        *why = TGL_SKIP_VERIFY_NO_ANSWER;
    }
    return answered;
}

void tgl_settle_driver(struct tgl_verifier *verifier)
{
    if (!verifier->touched_texturing)
        return;
    bool was_heard = hush(verifier);
    verifier->gl.Begin(GL_POINTS);
    verifier->gl.End();
    unhush(verifier, was_heard);
}
