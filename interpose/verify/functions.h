/* The driver's functions that --verify calls. */
#ifndef TGL_INTERPOSE_VERIFY_FUNCTIONS_H
#define TGL_INTERPOSE_VERIFY_FUNCTIONS_H

#include "shadow/gl.h"

/* clang-format off */
#define TGL_OLD_FUNCTIONS(X) \
    X(Begin) X(Disable) X(DrawArrays) X(DrawElements) X(Enable) X(End) X(FeedbackBuffer) \
    X(GetError) X(GetFloatv) X(GetPointerv) X(GetTexGenfv) X(GetTexGeniv) \
    X(IsEnabled) X(LoadIdentity) X(LoadMatrixd) \
    X(MatrixMode) X(Normal3fv) X(PixelStorei) X(PixelTransferf) X(PointSize) X(PopAttrib) \
    X(PopMatrix) X(PushAttrib) X(PushMatrix) X(ReadPixels) X(RenderMode) X(TexCoord4fv) \
    X(TexGendv) X(TexGeni) X(Vertex4fv) X(Viewport)

#define TGL_NEWER_FUNCTIONS(X) \
    X(ACTIVETEXTUREARB, ActiveTextureARB) \
    X(BINDBUFFER, BindBuffer) \
    X(BINDFRAMEBUFFER, BindFramebuffer) \
    X(BINDPROGRAMARB, BindProgramARB) \
    X(CLAMPCOLOR, ClampColor) \
    X(CLEARBUFFERFV, ClearBufferfv) \
    X(COLORMASKI, ColorMaski) \
    X(DISABLEI, Disablei) \
    X(DRAWELEMENTSBASEVERTEX, DrawElementsBaseVertex) \
    X(ENABLEI, Enablei) \
    X(FRAMEBUFFERRENDERBUFFER, FramebufferRenderbuffer) \
    X(GETBOOLEANI_V, GetBooleani_v) \
    X(GETPROGRAMIV, GetProgramiv) \
    X(GETPROGRAMIVARB, GetProgramivARB) \
    X(GETPROGRAMSTRINGARB, GetProgramStringARB) \
    X(ISENABLEDI, IsEnabledi) \
    X(MULTITEXCOORD4FVARB, MultiTexCoord4fvARB) \
    X(POINTPARAMETERFV, PointParameterfv) \
    X(PROGRAMSTRINGARB, ProgramStringARB) \
    X(RENDERBUFFERSTORAGE, RenderbufferStorage) \
    X(USEPROGRAM, UseProgram)
/* clang-format on */

/* Framebuffers and renderbuffers are named alike. */
struct tgl_namespace {
    GLenum target, binding;
    PFNGLGENFRAMEBUFFERSPROC generate;
    PFNGLDELETEFRAMEBUFFERSPROC delete;
    PFNGLBINDFRAMEBUFFERPROC bind;
    PFNGLISFRAMEBUFFERPROC exists;
};

struct tgl_functions {
#define DECLARE_OLD(name) __typeof__(gl##name) *(name);
#define DECLARE_NEWER(capitals, name) PFNGL##capitals##PROC name;
    TGL_OLD_FUNCTIONS(DECLARE_OLD)
    TGL_NEWER_FUNCTIONS(DECLARE_NEWER)
#undef DECLARE_OLD
#undef DECLARE_NEWER
    struct tgl_namespace framebuffers, renderbuffers;
};

#endif
