#include "probe/probe.h"

#include <string.h>

/* Within [0, 1], since a driver may clamp the clear colour. */
static const GLfloat background[4] = {0.1234F, 0.9876F, 0.3141F, 0.2718F};

bool tgl_render_attach(struct tgl_probe *probe, GLuint renderbuffer)
{
    const struct tgl_gl *gl = probe->gl;
    if (!gl->RenderbufferStorage || !gl->FramebufferRenderbuffer || !gl->CheckFramebufferStatus)
        return false;
    gl->RenderbufferStorage(GL_RENDERBUFFER, GL_RGBA32F, TGL_MAX_SLOTS, 1);
    gl->FramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER,
                                renderbuffer);
    bool is_complete = gl->CheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE;
    return tgl_probe_went_well(probe) && is_complete;
}

bool tgl_render_start(struct tgl_probe *probe)
{
    const struct tgl_gl *gl = probe->gl;
    tgl_probe_forget(probe);
    gl->Viewport(0, 0, (GLsizei)probe->slots, 1);
    gl->ClearColor(background[0], background[1], background[2], background[3]);
    gl->Clear(GL_COLOR_BUFFER_BIT);
    return tgl_probe_went_well(probe);
}

static bool is_background(const GLfloat pixel[4])
{
    return pixel[0] == background[0] && pixel[1] == background[1] && pixel[2] == background[2];
}

bool tgl_render_next(struct tgl_probe *probe)
{
    GLfloat row[TGL_MAX_SLOTS][4];
    for (unsigned slot = 0; slot < probe->slots; slot++)
        memcpy(row[slot], background, sizeof background);
    probe->gl->ReadPixels(0, 0, (GLsizei)probe->slots, 1, GL_RGBA, GL_FLOAT, row);
    tgl_probe_went_well(probe);
    for (unsigned slot = 0; slot < probe->slots; slot++) {
        const GLfloat *pixel = row[slot];
        if (!is_background(pixel))
            probe->readings[slot] =
                (struct tgl_reading){TGL_WHOLE, 4, {pixel[0], pixel[1], pixel[2], pixel[3]}, 0};
    }
    return false;
}
