#include "cli/conform/rig/rig.h"

/* Declared here, so that OSMesa's header need not be installed. */
void *OSMesaCreateContext(GLenum format, void *shared);
GLboolean OSMesaMakeCurrent(void *context, void *pixels, GLenum type, GLsizei width,
                            GLsizei height);
void OSMesaDestroyContext(void *context);

const char *tgl_open_osmesa(void)
{
    static GLubyte pixels[TGL_SLOTS][4];
    static void *old;
    void *osmesa = dlopen("libOSMesa.so.8", RTLD_NOW);
    osmesa = osmesa ? osmesa : dlopen("libOSMesa.so.6", RTLD_NOW);
    if (!osmesa)
        return "neither libOSMesa.so.8 nor libOSMesa.so.6 could be loaded";
    void *context = TGL_FROM(osmesa, OSMesaCreateContext)(GL_RGBA, NULL);
    if (!context ||
        !TGL_FROM(osmesa, OSMesaMakeCurrent)(context, pixels, GL_UNSIGNED_BYTE, TGL_SLOTS, 1))
        return "OSMesa could not make a context current";
    if (old)
        TGL_FROM(osmesa, OSMesaDestroyContext)(old);
    old = context;
    tgl_rig =
        (struct tgl_rig){.lookup = (void *(*)(const char *))dlsym(osmesa, "OSMesaGetProcAddress")};
    return NULL;
}
