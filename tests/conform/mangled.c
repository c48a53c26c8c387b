/* OSMesa as its own name mangling builds it, with an m before each GL function. It lacks the
 * functions whose names start with the text of MANGLED_LACKS. */
#include <GL/osmesa.h>
#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

#define REAL(name) ((__typeof__(&(name)))dlsym(dlopen("libOSMesa.so.8", RTLD_LAZY), #name))
#define EXPORT __attribute__((visibility("default")))

EXPORT const GLubyte *mglGetString(GLenum name);

const GLubyte *mglGetString(GLenum name)
{
    return REAL(glGetString)(name);
}

EXPORT OSMesaContext OSMesaCreateContext(GLenum format, OSMesaContext sharelist)
{
    return REAL(OSMesaCreateContext)(format, sharelist);
}

EXPORT GLboolean OSMesaMakeCurrent(OSMesaContext ctx, void *buffer, GLenum type, GLsizei width,
                                   GLsizei height)
{
    return REAL(OSMesaMakeCurrent)(ctx, buffer, type, width, height);
}

EXPORT OSMESAproc OSMesaGetProcAddress(const char *funcName)
{
    const char *lacking = getenv("MANGLED_LACKS");
    if (funcName[0] != 'm' || (lacking && strncmp(funcName + 1, lacking, strlen(lacking)) == 0))
        return NULL;
    return REAL(OSMesaGetProcAddress)(funcName + 1);
}
