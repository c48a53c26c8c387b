/* An EGL and GL 2.1 library that does nothing: it reads no array, takes no lock, allocates nothing
 * and leaves errno and the floating-point flags alone. Whatever happens is the shim's doing. */
#include <EGL/egl.h>
#include <stdatomic.h>
#include <stdint.h>
#include <string.h>

/* The caller removes the arguments, so these need not name any. */
#define IDLE(name)                                                                                 \
    int name(void);                                                                                \
    int name(void)                                                                                 \
    {                                                                                              \
        return 0;                                                                                  \
    }

// clang-format off
IDLE(glActiveTexture) IDLE(glArrayElement) IDLE(glBegin) IDLE(glBindBuffer) IDLE(glBufferData)
IDLE(glBufferSubData) IDLE(glCallList) IDLE(glClear) IDLE(glDeleteBuffers) IDLE(glDeleteLists)
IDLE(glDisable) IDLE(glDrawArrays) IDLE(glDrawArraysInstanced) IDLE(glDrawElements)
IDLE(glDrawElementsBaseVertex) IDLE(glEnable) IDLE(glEnableClientState) IDLE(glEnd) IDLE(glEndList)
IDLE(glFinish) IDLE(glGetError) IDLE(glLoadIdentity) IDLE(glNewList) IDLE(glNormal3f)
IDLE(glPopAttrib) IDLE(glPopMatrix) IDLE(glPushAttrib) IDLE(glPushMatrix) IDLE(glReadPixels)
IDLE(glRotatef) IDLE(glScalef) IDLE(glTexGenfv) IDLE(glTexGeni) IDLE(glTexImage2D)
IDLE(glTexParameteri) IDLE(glVertex2f) IDLE(glVertex3d) IDLE(glVertex3f) IDLE(glVertexPointer)
IDLE(glGetIntegerv)
    // clang-format on

    static int nothing(void)
{
    return 0;
}

const char *glGetString(unsigned name);

const char *glGetString(unsigned name)
{
    const unsigned version = 0x1F02;
    return name == version ? "2.1 idle" : "idle";
}

typedef void (*any_function)(void);

/* As in libglvnd, every name has a function. */
any_function eglGetProcAddress(const char *procname)
{
    return strcmp(procname, "glGetString") == 0 ? (any_function)glGetString : (any_function)nothing;
}

static void *new_handle(void)
{
    static atomic_uintptr_t handles;
    return (void *)(atomic_fetch_add_explicit(&handles, 1, memory_order_relaxed) + 1);
}

#pragma GCC diagnostic ignored "-Wunused-parameter"
// NOLINTBEGIN(misc-unused-parameters): EGL's signatures

EGLDisplay eglGetPlatformDisplay(EGLenum platform, void *native_display,
                                 const EGLAttrib *attrib_list)
{
    return eglGetCurrentDisplay();
}

EGLBoolean eglChooseConfig(EGLDisplay dpy, const EGLint *attrib_list, EGLConfig *configs,
                           EGLint config_size, EGLint *num_config)
{
    *num_config = 1;
    return EGL_TRUE;
}

EGLContext eglCreateContext(EGLDisplay dpy, EGLConfig config, EGLContext share_context,
                            const EGLint *attrib_list)
{
    return new_handle();
}

#define ANSWER(type, name, value, ...)                                                             \
    type name(__VA_ARGS__)                                                                         \
    {                                                                                              \
        return (type)(value);                                                                      \
    }

ANSWER(EGLDisplay, eglGetCurrentDisplay, 1, void)
ANSWER(EGLSurface, eglGetCurrentSurface, 1, EGLint readdraw)
ANSWER(EGLint, eglGetError, EGL_SUCCESS, void)
ANSWER(EGLBoolean, eglBindAPI, EGL_TRUE, EGLenum api)
ANSWER(EGLBoolean, eglReleaseThread, EGL_TRUE, void)
ANSWER(EGLBoolean, eglInitialize, EGL_TRUE, EGLDisplay dpy, EGLint *major, EGLint *minor)
ANSWER(EGLBoolean, eglSwapBuffers, EGL_TRUE, EGLDisplay dpy, EGLSurface surface)
ANSWER(EGLBoolean, eglDestroyContext, EGL_TRUE, EGLDisplay dpy, EGLContext ctx)
ANSWER(EGLBoolean, eglMakeCurrent, EGL_TRUE, EGLDisplay dpy, EGLSurface draw, EGLSurface read,
       EGLContext ctx)
ANSWER(EGLSurface, eglCreatePbufferSurface, 1, EGLDisplay dpy, EGLConfig config,
       const EGLint *attrib_list)
// NOLINTEND(misc-unused-parameters)
