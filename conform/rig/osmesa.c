#include "conform/rig/rig.h"

#define OSMESA(name) TGL_FROM(tgl_rig.handle, name)

/* Declared here, so that OSMesa's header need not be installed. */
void *OSMesaCreateContext(GLenum format, void *shared);
GLboolean OSMesaMakeCurrent(void *context, void *pixels, GLenum type, GLsizei width,
                            GLsizei height);
void OSMesaDestroyContext(void *context);

const char *tgl_open_osmesa(void)
{
    static GLubyte pixels[TGL_SLOT_SIDE][TGL_ROW_WIDTH][4];
    static void *old;
    if (!tgl_load_library("libOSMesa.so.8") && !tgl_load_library("libOSMesa.so.6") &&
        !tgl_load_library("libOSMesa.so"))
        return tgl_rig.library ? dlerror() : "no libOSMesa.so could be loaded";
    void *context = OSMESA(OSMesaCreateContext)(GL_RGBA, NULL);
    if (!context ||
        !OSMESA(OSMesaMakeCurrent)(context, pixels, GL_UNSIGNED_BYTE, TGL_ROW_WIDTH, TGL_SLOT_SIDE))
        return "OSMesa could not make a context current";
    if (old)
        OSMESA(OSMesaDestroyContext)(old);
    old = context;
    tgl_adopt_context(dlsym(tgl_rig.handle, "OSMesaGetProcAddress"));
    return NULL;
}
