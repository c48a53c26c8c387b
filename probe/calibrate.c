#include "probe/calibrate.h"

#include "probe/oracle/oracle.h"

#include <string.h>

const struct tgl_reader tgl_readers[TGL_READER_COUNT] = {
    [TGL_RENDER] = {"render", tgl_render_start, tgl_render_next},
    [TGL_FEEDBACK] = {"feedback", tgl_feedback_start, tgl_feedback_next},
    [TGL_TEXELS] = {"texels", tgl_texels_start, tgl_texels_next}};

/* Of both signs, and with more digits than a half float or a byte can keep. */
const GLfloat tgl_known_coords[TGL_CALIBRATION_SLOTS][4] = {{0.3137F, 0.7219F, 0.5471F, 1},
                                                            {-2.6583F, 1.1327F, -0.8149F, 1},
                                                            {7.4411F, -5.0873F, 3.2657F, 1},
                                                            {-41.8629F, 58.5741F, -26.3793F, 1}};

struct mesh {
    unsigned count;
    GLfloat positions[3 * TGL_CALIBRATION_SLOTS][4], coords[3 * TGL_CALIBRATION_SLOTS][4];
};

static void make_mesh(struct mesh *mesh, unsigned corners, unsigned slots)
{
    static const GLfloat across[] = {0, -1, 1}, up[] = {1, -1, -1};
    mesh->count = corners * TGL_CALIBRATION_SLOTS;
    for (unsigned i = 0; i < mesh->count; i++) {
        unsigned slot = i / corners, corner = i % corners;
        GLfloat x = ((GLfloat)(2 * slot + 1) + across[corner]) / (GLfloat)slots - 1;
        memcpy(mesh->positions[i], (GLfloat[]){x, corners > 1 ? up[corner] : 0, 0, 1},
               sizeof *mesh->positions);
        memcpy(mesh->coords[i], tgl_known_coords[slot], sizeof *tgl_known_coords);
    }
}

static void draw(const struct tgl_gl *gl, GLenum primitive, const struct mesh *mesh)
{
    if (gl->Begin) {
        gl->Begin(primitive);
        for (unsigned i = 0; i < mesh->count; i++) {
            gl->TexCoord4fv(mesh->coords[i]);
            gl->Vertex4fv(mesh->positions[i]);
        }
        gl->End();
        return;
    }
    gl->VertexPointer(4, GL_FLOAT, 0, mesh->positions);
    gl->TexCoordPointer(4, GL_FLOAT, 0, mesh->coords);
    gl->EnableClientState(GL_VERTEX_ARRAY);
    gl->EnableClientState(GL_TEXTURE_COORD_ARRAY);
    gl->DrawArrays(primitive, 0, (GLsizei)mesh->count);
    gl->DisableClientState(GL_VERTEX_ARRAY);
    gl->DisableClientState(GL_TEXTURE_COORD_ARRAY);
}

static const char *assess_slot(struct tgl_probe *probe, unsigned slot)
{
    struct tgl_reading *reading = &probe->readings[slot];
    if (reading->sight == TGL_NOT_DRAWN)
        return "nothing comes back from a draw";
    if (reading->sight == TGL_UNTEXTURED)
        return "a draw does not show its texture";
    struct tgl_setup setup = {.modelview = tgl_identity, .texture = tgl_identity};
    struct tgl_specimen point = {.corners = 1};
    memcpy(point.vertex->supplied, tgl_known_coords[slot], sizeof *tgl_known_coords);
    unsigned wrong = tgl_judge(&setup, &point, 0, reading).wrong;
    unsigned quotients = reading->sight == TGL_QUOTIENTS ? reading->count : 0;
    if (quotients && wrong == TGL_R) {
        quotients = 2;
        wrong = 0;
    }
    probe->quotients = quotients < probe->quotients ? quotients : probe->quotients;
    return wrong ? "known coordinates come back wrong or imprecise" : NULL;
}

const char *tgl_assess(struct tgl_probe *probe)
{
    const char *flaw = NULL;
    for (unsigned slot = 0; slot < TGL_CALIBRATION_SLOTS && !flaw; slot++)
        flaw = assess_slot(probe, slot);
    return flaw && probe->error ? "the driver refuses it" : flaw;
}

const char *tgl_calibrate(enum tgl_reader_id reader, struct tgl_probe *probe)
{
    const struct tgl_gl *gl = probe->gl;
    struct mesh mesh;
    make_mesh(&mesh, reader == TGL_TEXELS ? 3 : 1, probe->slots);
    for (unsigned i = 0; i < 16; i++)
        probe->texture_matrix[i] = (GLfloat)tgl_identity.m[i];
    if ((gl->Begin && !(gl->TexCoord4fv && gl->Vertex4fv)) || !tgl_readers[reader].start(probe))
        return "the driver refuses it";
    do
        draw(gl, reader == TGL_TEXELS ? GL_TRIANGLES : GL_POINTS, &mesh);
    while (tgl_readers[reader].next(probe));
    return tgl_assess(probe);
}
