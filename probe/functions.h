/* The driver's functions that the readers call. */
#ifndef TGL_PROBE_FUNCTIONS_H
#define TGL_PROBE_FUNCTIONS_H

#include <GL/gl.h>
#include <GL/glext.h>

/* clang-format off */
#define TGL_PROBE_FUNCTIONS(OLD, NEWER) \
    OLD(Begin) OLD(Clear) OLD(ClearColor) OLD(Disable) OLD(DisableClientState) OLD(DrawArrays) \
    OLD(Enable) OLD(EnableClientState) OLD(End) OLD(FeedbackBuffer) OLD(GetError) \
    OLD(LoadMatrixf) OLD(MatrixMode) OLD(ReadPixels) OLD(RenderMode) OLD(TexCoord4fv) \
    OLD(TexCoordPointer) OLD(TexEnvi) OLD(TexImage2D) OLD(TexParameteri) OLD(Vertex4fv) \
    OLD(VertexPointer) OLD(Viewport) \
    NEWER(ACTIVETEXTURE, ActiveTexture) \
    NEWER(CHECKFRAMEBUFFERSTATUS, CheckFramebufferStatus) \
    NEWER(FRAMEBUFFERRENDERBUFFER, FramebufferRenderbuffer) \
    NEWER(RENDERBUFFERSTORAGE, RenderbufferStorage)
/* clang-format on */

#define TGL_OLD_MEMBER(name) __typeof__(gl##name) *(name);
#define TGL_NEWER_MEMBER(capitals, name) PFNGL##capitals##PROC name;

/* One that the driver lacks is NULL. */
struct tgl_gl {
    TGL_PROBE_FUNCTIONS(TGL_OLD_MEMBER, TGL_NEWER_MEMBER)
};

static inline void tgl_gl_load(struct tgl_gl *gl, void *(*lookup)(void *user, const char *name),
                               void *user)
{
#define TGL_LOAD_OLD(name) gl->name = (__typeof__(gl->name))lookup(user, "gl" #name);
#define TGL_LOAD_NEWER(capitals, name) TGL_LOAD_OLD(name)
    TGL_PROBE_FUNCTIONS(TGL_LOAD_OLD, TGL_LOAD_NEWER)
}

/* Takes every pending error, of which a driver may keep several, and gives the first. */
static inline GLenum tgl_gl_drain(const struct tgl_gl *gl)
{
    GLenum first = gl->GetError();
    for (int kept = 0; first != GL_NO_ERROR && kept < 8 && gl->GetError() != GL_NO_ERROR; kept++)
        continue;
    return first;
}

#endif
