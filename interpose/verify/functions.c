#include "interpose/verify/functions.h"

#include <stdio.h>
#include <string.h>

struct source {
    const struct tgl_driver *driver;
    const struct tgl_limits *limits;
};

/* For the functions with this in their name: the version and the extension that have it plain. */
static const struct {
    const char *part;
    unsigned since;
    const char *extension, *older_suffix, *es_suffix;
} spellings[] = {{"ActiveTexture", 13, NULL, "ARB", ""},
                 {"MultiTexCoord", 13, NULL, "ARB", ""},
                 {"PointParameter", 14, NULL, "ARB", ""},
                 {"BindBuffer", 15, NULL, "ARB", ""},
                 {"ClampColor", 30, NULL, "ARB", ""},
                 {"Framebuffer", 30, "GL_ARB_framebuffer_object", "EXT", "OES"},
                 {"Renderbuffer", 30, "GL_ARB_framebuffer_object", "EXT", "OES"},
                 {"TexGen", 10, NULL, "", "OES"}};

static const char *suffix_for(const struct source *source, const char *name)
{
    for (size_t i = 0; i < TGL_COUNT_OF(spellings); i++) {
        if (!strstr(name, spellings[i].part))
            continue;
        if (source->limits->profile == TGL_ES)
            return spellings[i].es_suffix;
        const char *extension = spellings[i].extension;
        bool is_plain = source->limits->version >= spellings[i].since ||
                        (extension && tgl_driver_has(source->driver, extension));
        return is_plain ? "" : spellings[i].older_suffix;
    }
    return "";
}

static void *look_up(void *user, const char *name)
{
    const struct source *source = user;
    char spelled[64];
    snprintf(spelled, sizeof spelled, "%s%s", name, suffix_for(source, name));
    return (void *)tgl_driver_function(source->driver, spelled);
}

#define LOAD(member, name) (member) = (__typeof__(member))look_up(&source, name);
#define LOAD_OLD(name) LOAD(gl->name, "gl" #name)
#define LOAD_NEWER(capitals, name) LOAD_OLD(name)
#define LOAD_NAMESPACE(kind, noun)                                                                 \
    LOAD(gl->objects[kind].generate, "glGen" noun "s")                                             \
    LOAD(gl->objects[kind].delete, "glDelete" noun "s")                                            \
    LOAD(gl->objects[kind].bind, "glBind" noun)                                                    \
    LOAD(gl->objects[kind].exists, "glIs" noun)

bool tgl_load_functions(struct tgl_functions *gl, const struct tgl_driver *driver,
                        const struct tgl_limits *limits)
{
    struct source source = {driver, limits};
    struct tgl_gl *probe = &gl->probe;
    tgl_gl_load(probe, look_up, &source);
    TGL_VERIFY_FUNCTIONS(LOAD_OLD, LOAD_NEWER)
    LOAD_NAMESPACE(TGL_FRAMEBUFFER_OBJECT, "Framebuffer")
    LOAD_NAMESPACE(TGL_RENDERBUFFER_OBJECT, "Renderbuffer")
    LOAD_NAMESPACE(TGL_TEXTURE_OBJECT, "Texture")
    /* A lookup may give a stub for any name at all. */
    if (limits->profile == TGL_ES || !probe->End || !probe->Vertex4fv || !probe->TexCoord4fv)
        probe->Begin = NULL;
    if (limits->version < 30)
        gl->Enablei = gl->Disablei = NULL, gl->ColorMaski = NULL;
    if (limits->version < 41 && !tgl_driver_has(driver, "GL_ARB_viewport_array"))
        gl->ViewportIndexedfv = NULL;
    return probe->Clear && probe->ClearColor && probe->DisableClientState && probe->DrawArrays &&
           probe->EnableClientState && probe->LoadMatrixf && probe->MatrixMode &&
           probe->ReadPixels && probe->TexCoordPointer && probe->TexEnvi && probe->TexImage2D &&
           probe->TexParameteri && probe->VertexPointer && probe->Viewport && gl->DrawElements &&
           gl->GetFloatv && gl->Normal3f && gl->PopMatrix && gl->PushMatrix;
}
