#include "interpose/verify/functions.h"

#include <stdio.h>
#include <string.h>

struct source {
    const struct tgl_driver *driver;
    const struct tgl_limits *limits;
};

#define NEVER 99

/* The first row that is part of a function's name says which contexts have it: under that name
 * since a version or with an extension, or else with an older extension, under its suffix. */
static const struct origin {
    const char *part;
    unsigned since;
    const char *extension, *older, *es_suffix;
} origins[] = {
    {"ActiveTexture", 13, NULL, "GL_ARB_multitexture", ""},
    {"MultiTexCoord", 13, NULL, "GL_ARB_multitexture", ""},
    {"PointParameter", 14, NULL, "GL_ARB_point_parameters", ""},
    {"BindBuffer", 15, NULL, "GL_ARB_vertex_buffer_object", NULL},
    {"ARB", NEVER, "GL_ARB_fragment_program", NULL, NULL},
    {"Program", 20, NULL, NULL, NULL},
    {"ClampColor", 30, NULL, "GL_ARB_color_buffer_float", NULL},
    {"Framebuffer", 30, "GL_ARB_framebuffer_object", "GL_EXT_framebuffer_object", "OES"},
    {"Renderbuffer", 30, "GL_ARB_framebuffer_object", "GL_EXT_framebuffer_object", "OES"},
    {"ablei", 30, NULL, NULL, NULL},
    {"Maski", 30, NULL, NULL, NULL},
    {"BaseVertex", 32, "GL_ARB_draw_elements_base_vertex", NULL, NULL},
    {"Sampler", 33, "GL_ARB_sampler_objects", NULL, NULL},
    {"Indexed", 41, "GL_ARB_viewport_array", NULL, NULL},
    {"TexGen", 10, NULL, NULL, "OES"},
    {"Begin", 10, NULL, NULL, NULL},
    {"", 10, NULL, NULL, ""}};

static bool has(const struct source *source, const char *extension)
{
    return extension && tgl_driver_has(source->driver, extension);
}

/* Asks only for what the context has: a lookup may give a stub for any name, or print a line. */
static void *look_up(void *user, const char *name)
{
    const struct source *source = user;
    const struct origin *origin = origins;
    while (!strstr(name, origin->part))
        origin++;
    const char *suffix = origin->es_suffix;
    if (source->limits->profile != TGL_ES) {
        bool is_plain = source->limits->version >= origin->since || has(source, origin->extension);
        suffix = is_plain ? "" : has(source, origin->older) ? origin->older + strlen("GL_") : NULL;
    }
    if (!suffix)
        return NULL;
    char spelled[64];
    snprintf(spelled, sizeof spelled, "%s%.3s", name, suffix);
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
    if (!probe->End || !probe->Vertex4fv || !probe->TexCoord4fv)
        probe->Begin = NULL;
    return probe->Clear && probe->ClearColor && probe->DisableClientState && probe->DrawArrays &&
           probe->EnableClientState && probe->LoadMatrixf && probe->MatrixMode &&
           probe->ReadPixels && probe->TexCoordPointer && probe->TexEnvi && probe->TexImage2D &&
           probe->TexParameteri && probe->VertexPointer && probe->Viewport && gl->DrawElements &&
           gl->GetFloatv && gl->Normal3f && gl->PopMatrix && gl->PushMatrix;
}
