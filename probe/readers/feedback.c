#include "probe/probe.h"

#include <string.h>

bool tgl_feedback_start(struct tgl_probe *probe)
{
    const struct tgl_gl *gl = probe->gl;
    tgl_probe_forget(probe);
    if (!gl->FeedbackBuffer || !gl->RenderMode)
        return false;
    if (!probe->in_order)
        gl->Viewport(0, 0, (GLsizei)probe->slots, 1);
    memset(probe->fed_back, 0, sizeof probe->fed_back);
    gl->FeedbackBuffer(TGL_MAX_SLOTS * TGL_POINT_FLOATS, GL_4D_COLOR_TEXTURE, probe->fed_back);
    if (!tgl_probe_went_well(probe))
        return false;
    gl->RenderMode(GL_FEEDBACK);
    if (tgl_probe_went_well(probe))
        return true;
    gl->RenderMode(GL_RENDER);
    tgl_probe_went_well(probe);
    return false;
}

bool tgl_feedback_next(struct tgl_probe *probe)
{
    GLint written = probe->gl->RenderMode(GL_RENDER);
    tgl_probe_went_well(probe);
    for (GLint nth = 0; nth < written / TGL_POINT_FLOATS && nth < TGL_MAX_SLOTS; nth++) {
        const GLfloat *point = probe->fed_back + (size_t)nth * TGL_POINT_FLOATS;
        GLfloat x = probe->in_order ? (GLfloat)nth : point[1];
        if (point[0] != GL_POINT_TOKEN)
            break;
        if (x >= 0 && x < (GLfloat)probe->slots)
            probe->readings[(int)x] =
                (struct tgl_reading){TGL_WHOLE, 4, {point[9], point[10], point[11], point[12]}, 0};
    }
    return false;
}
