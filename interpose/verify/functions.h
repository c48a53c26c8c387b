/* The driver's functions that --verify calls, beside those of the readers. */
#ifndef TGL_INTERPOSE_VERIFY_FUNCTIONS_H
#define TGL_INTERPOSE_VERIFY_FUNCTIONS_H

#include "interpose/contexts/driver.h"
#include "probe/functions.h"

/* clang-format off */
#define TGL_VERIFY_FUNCTIONS(OLD, NEWER) \
    OLD(ColorMask) OLD(DrawElements) OLD(GetFloatv) \
    OLD(GetPointerv) OLD(GetTexEnviv) OLD(GetTexGenfv) OLD(GetTexGeniv) OLD(LightModeli) \
    OLD(LogicOp) OLD(Normal3f) OLD(PixelStorei) OLD(PixelTransferf) OLD(PointSize) \
    OLD(PolygonMode) OLD(PopAttrib) OLD(PopMatrix) OLD(PushAttrib) OLD(PushMatrix) \
    OLD(TexGenfv) OLD(TexGeni) \
    NEWER(BINDBUFFER, BindBuffer) \
    NEWER(BINDPROGRAMARB, BindProgramARB) \
    NEWER(BINDSAMPLER, BindSampler) \
    NEWER(CLAMPCOLOR, ClampColor) \
    NEWER(COLORMASKI, ColorMaski) \
    NEWER(DISABLEI, Disablei) \
    NEWER(DRAWELEMENTSBASEVERTEX, DrawElementsBaseVertex) \
    NEWER(ENABLEI, Enablei) \
    NEWER(GETPROGRAMIV, GetProgramiv) \
    NEWER(GETPROGRAMIVARB, GetProgramivARB) \
    NEWER(GETPROGRAMSTRINGARB, GetProgramStringARB) \
    NEWER(MULTITEXCOORD4FARB, MultiTexCoord4f) \
    NEWER(POINTPARAMETERFV, PointParameterfv) \
    NEWER(PROGRAMSTRINGARB, ProgramStringARB) \
    NEWER(USEPROGRAM, UseProgram) \
    NEWER(VIEWPORTINDEXEDFV, ViewportIndexedfv)
/* clang-format on */

enum tgl_object_kind {
    TGL_FRAMEBUFFER_OBJECT,
    TGL_RENDERBUFFER_OBJECT,
    TGL_TEXTURE_OBJECT,
    TGL_OBJECT_KINDS
};

struct tgl_namespace {
    PFNGLGENFRAMEBUFFERSPROC generate;
    PFNGLDELETEFRAMEBUFFERSPROC delete;
    PFNGLBINDFRAMEBUFFERPROC bind;
    PFNGLISFRAMEBUFFERPROC exists;
};

/* One that the driver lacks is NULL, though those common to GL 1.1 and ES 1.1 are surely there. */
struct tgl_functions {
    struct tgl_gl probe;
    TGL_VERIFY_FUNCTIONS(TGL_OLD_MEMBER, TGL_NEWER_MEMBER)
    struct tgl_namespace objects[TGL_OBJECT_KINDS];
};

/* False if one of the common ones is missing. */
bool tgl_load_functions(struct tgl_functions *gl, const struct tgl_driver *driver,
                        const struct tgl_limits *limits);

/* Calls a function that may be missing, and says whether it was there. */
#define TGL_TRY(function, ...) ((function) && ((function)(__VA_ARGS__), true))

#endif
