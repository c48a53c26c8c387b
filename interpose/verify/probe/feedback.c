/* Reads unit 0's coordinates through feedback mode (2.1 section 5.3). */
#include "interpose/verify/probe/probe.h"

#include <string.h>

/* The token, the window position, an RGBA colour and the coordinates. */
#define POINT_FLOATS 13

static bool repeats_supplied(const struct tgl_probe *probe)
{
    for (unsigned i = 0; i < probe->count; i++) {
        for (unsigned c = 0; c < 4 && probe->anchors[i] != TGL_NO_ANCHOR; c++) {
            float supplied = probe->vertices[i].supplied[c];
            if (fabsf(probe->actual[i][c] - supplied) > 1e-6F * (1 + fabsf(supplied)))
                return false;
        }
    }
    return true;
}

/* For an incomplete texture, Mesa's feedback repeats the supplied coordinates, which says nothing
 * of the picture. Asking about the texture would touch it. So such an answer stands only where
 * rendering cannot be tried, and this texture has been seen to work. */
static bool is_conclusive(struct tgl_verifier *verifier, const struct tgl_probe *probe)
{
    if (repeats_supplied(probe))
        return verifier->fragile && verifier->live_texture == verifier->now.first_texture;
    verifier->live_texture = verifier->now.first_texture;
    return true;
}

static unsigned draw_all(const struct tgl_verifier *verifier, const struct tgl_probe *probe)
{
    unsigned drawn = 0;
    for (unsigned first = 0, end = 0; first < probe->count; first = end) {
        while (end < probe->count && probe->anchors[end] == probe->anchors[first])
            end++;
        if (probe->anchors[first] == TGL_NO_ANCHOR)
            continue;
        tgl_probe_draw(verifier, probe, first, end - first, 0);
        drawn += end - first;
    }
    return drawn;
}

bool tgl_read_by_feedback(struct tgl_verifier *verifier, struct tgl_probe *probe)
{
    const struct tgl_functions *gl = &verifier->gl;
    GLfloat buffer[TGL_PROBE_CAPACITY * POINT_FLOATS];
    /* The program may have named its own buffer long before it next uses it. */
    void *own_buffer = NULL;
    gl->GetPointerv(GL_FEEDBACK_BUFFER_POINTER, &own_buffer);
    GLint own_size = tgl_ask(verifier, GL_FEEDBACK_BUFFER_SIZE);
    GLenum own_type = (GLenum)tgl_ask(verifier, GL_FEEDBACK_BUFFER_TYPE);

    gl->FeedbackBuffer(TGL_COUNT_OF(buffer), GL_4D_COLOR_TEXTURE, buffer);
    gl->RenderMode(GL_FEEDBACK);
    unsigned drawn = draw_all(verifier, probe);
    GLint written = gl->RenderMode(GL_RENDER);
    gl->FeedbackBuffer(own_size, own_type, own_buffer);
    if (written != (GLint)(drawn * POINT_FLOATS))
        return false;

    const GLfloat *point = buffer;
    memset(probe->actual, 0, sizeof probe->actual);
    for (unsigned i = 0; i < probe->count; i++) {
        if (probe->anchors[i] == TGL_NO_ANCHOR)
            continue;
        point += POINT_FLOATS;
        memcpy(probe->actual[i], point - 4, sizeof probe->actual[i]);
    }
    return is_conclusive(verifier, probe);
}
