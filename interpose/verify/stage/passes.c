/* Draws a request's vertices for a reader, each into a slot of its own. */
#include "interpose/verify/stage/stage.h"

#include <string.h>

/* A projection that puts this point at `x`, from -1 to 1 across the viewport, even if it is behind
 * the eye or at infinity: the largest eye coordinate then serves as clip w. */
static bool aim_point(const struct tgl_matrix *modelview, const float at[4], double x,
                      GLfloat projection[16])
{
    double eye[4];
    tgl_transform_point(modelview, (double[]){at[0], at[1], at[2], at[3]}, eye);
    size_t axis = 3;
    for (size_t i = 0; i < 3 && fabs(eye[3]) < 1e-4; i++)
        axis = fabs(eye[i]) > fabs(eye[axis]) ? i : axis;
    memset(projection, 0, sizeof(GLfloat[16]));
    projection[4 * axis + 3] = eye[axis] > 0 ? 1 : -1;
    projection[4 * axis] = (GLfloat)x * projection[4 * axis + 3];
    return tgl_all_finite(eye, 4) && fabs(eye[axis]) >= 1e-20;
}

void tgl_aim(struct tgl_stage_run *run, unsigned first, unsigned count)
{
    struct tgl_request *request = run->request;
    const struct tgl_matrix *modelview = &request->setup.modelview;
    run->verifier->probe.slots = count;
    for (unsigned slot = 0, i = first; slot < count; slot++, i++) {
        const struct tgl_vertex *vertex = &request->vertices[i];
        struct tgl_specimen *specimen = &request->specimens[i];
        double x = request->way == TGL_BY_FEEDBACK ? 0 : (2.0 * slot + 1) / count - 1;
        *specimen = (struct tgl_specimen){1, {*vertex}, 0};
        if (request->way == TGL_BY_TRIANGLES
                ? !tgl_surround(&run->verifier->probe, slot, modelview, vertex, specimen,
                                request->projections[i])
                : !aim_point(modelview, vertex->position, x, request->projections[i]))
            specimen->corners = 0;
    }
}

static void draw_from_arrays(const struct tgl_functions *gl, const struct tgl_request *request,
                             unsigned first, GLsizei count)
{
    uint32_t place = request->place + first;
    const void *indices =
        (const void *)(request->indices + place * tgl_type_size(request->index_type));
    if (!request->index_type)
        gl->probe.DrawArrays(GL_POINTS, request->base + (GLint)place, count);
    else if (request->base == 0)
        gl->DrawElements(GL_POINTS, count, request->index_type, indices);
    else
        (void)TGL_TRY(gl->DrawElementsBaseVertex, GL_POINTS, count, request->index_type, indices,
                      request->base);
}

static void draw_by_hand(const struct tgl_functions *gl, unsigned unit,
                         const struct tgl_specimen *specimens, unsigned count)
{
    gl->probe.Begin(specimens->corners == 1 ? GL_POINTS : GL_TRIANGLES);
    for (const struct tgl_specimen *specimen = specimens; count--; specimen++) {
        for (unsigned corner = 0; corner < specimen->corners; corner++) {
            const float *normal = specimen->vertex[corner].normal,
                        *coords = specimen->vertex[corner].supplied;
            gl->Normal3f(normal[0], normal[1], normal[2]);
            if (unit == 0)
                gl->probe.TexCoord4fv(coords);
            else
                (void)TGL_TRY(gl->MultiTexCoord4f, GL_TEXTURE0 + unit, coords[0], coords[1],
                              coords[2], coords[3]);
            gl->probe.Vertex4fv(specimen->vertex[corner].position);
        }
    }
    gl->probe.End();
}

/* Without glBegin only a new context is calibrated, so the array's state is the initial one. */
static void draw_in_new_context(const struct tgl_functions *gl, const struct tgl_vertex *vertex)
{
    const float *coords = vertex->supplied;
    (void)TGL_TRY(gl->MultiTexCoord4f, GL_TEXTURE0, coords[0], coords[1], coords[2], coords[3]);
    gl->probe.VertexPointer(4, GL_FLOAT, 0, vertex->position);
    gl->probe.EnableClientState(GL_VERTEX_ARRAY);
    gl->probe.DrawArrays(GL_POINTS, 0, 1);
    gl->probe.DisableClientState(GL_VERTEX_ARRAY);
    gl->probe.VertexPointer(4, GL_FLOAT, 0, NULL);
}

static bool go_together(const struct tgl_request *request, unsigned a, unsigned b)
{
    bool same = request->specimens[a].corners == request->specimens[b].corners;
    for (unsigned i = 0; same && i < 16; i++)
        same = request->projections[a][i] == request->projections[b][i];
    return same;
}

void tgl_draw_slots(struct tgl_stage_run *run, unsigned first, unsigned count)
{
    const struct tgl_functions *gl = &run->verifier->gl;
    const struct tgl_request *request = run->request;
    for (unsigned end = first + count, next; first < end; first = next) {
        for (next = first + 1; next < end && go_together(request, first, next);)
            next++;
        if (!request->specimens[first].corners)
            continue;
        gl->probe.LoadMatrixf(request->projections[first]);
        if (request->from_arrays && request->way != TGL_BY_TRIANGLES)
            draw_from_arrays(gl, request, first, (GLsizei)(next - first));
        else if (gl->probe.Begin)
            draw_by_hand(gl, request->unit, &request->specimens[first], next - first);
        else
            draw_in_new_context(gl, &request->vertices[first]);
    }
}

static bool start_feedback(struct tgl_stage_run *run)
{
    struct tgl_verifier *verifier = run->verifier;
    if (!tgl_keep(run->journal, TGL_SET_FEEDBACK_BUFFER, 0, NULL) ||
        !TGL_TRY(verifier->gl.probe.RenderMode, GL_RENDER) || tgl_driver_failed(verifier->driver) ||
        !tgl_feedback_start(&verifier->probe))
        return false;
    /* A driver that ignored the mode would draw in the picture. */
    if (tgl_driver_integer(verifier->driver, GL_RENDER_MODE) == GL_FEEDBACK)
        return true;
    tgl_feedback_next(&verifier->probe);
    return false;
}

static bool start(struct tgl_stage_run *run, enum tgl_reader_id reader)
{
    struct tgl_probe *probe = &run->verifier->probe;
    double side = reader == TGL_TEXELS ? TGL_SLOT_SIDE : 1;
    if (reader == TGL_FEEDBACK)
        return start_feedback(run);
    return tgl_change(run->journal, TGL_SET_VIEWPORT, 0, NULL,
                      TGL_VALUE(0, 0, probe->slots * side, side)) &&
           (reader == TGL_RENDER || run->is_in_picture || tgl_texels_wipe(probe)) &&
           tgl_readers[reader].start(probe);
}

static bool collect(struct tgl_stage_run *run, unsigned first, unsigned count)
{
    struct tgl_request *request = run->request;
    const struct tgl_probe *probe = &run->verifier->probe;
    bool complete = probe->error == GL_NO_ERROR;
    /* Feedback leaves no gap for a vertex that was not drawn. */
    for (unsigned i = first, drawn = 0; i < first + count; i++) {
        if (!request->specimens[i].corners)
            continue;
        request->readings[i] =
            probe->readings[request->way == TGL_BY_FEEDBACK ? drawn++ : i - first];
        complete &= request->readings[i].count != 0;
    }
    return complete;
}

bool tgl_read_all(struct tgl_stage_run *run)
{
    struct tgl_probe *probe = &run->verifier->probe;
    const struct tgl_request *request = run->request;
    enum tgl_reader_id reader = tgl_reader_of(request->way);
    unsigned most = run->is_in_picture ? TGL_PICTURE_SLOTS : TGL_MAX_SLOTS;
    for (unsigned first = 0; first < request->count; first += most) {
        unsigned count = request->count - first < most ? request->count - first : most;
        tgl_aim(run, first, count);
        if (!start(run, reader))
            return tgl_give_up(run, TGL_SKIP_VERIFY_NO_ANSWER);
        do
            (run->is_in_picture ? tgl_draw_in_picture : tgl_draw_slots)(run, first, count);
        while (tgl_readers[reader].next(probe));
        if (!collect(run, first, count))
            return tgl_give_up(run, TGL_SKIP_VERIFY_NO_ANSWER);
    }
    return true;
}
