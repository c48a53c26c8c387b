#include "interpose/contexts/driver.h"

#include "interpose/loader/modules.h"

#include <string.h>

/* By name, so that the shim's questions pass by any tracer that is preloaded after it. */
static const char *const libraries[] = {"libGLX.so",    "libGL.so",        "libEGL.so", "libOSMesa",
                                        "libOpenGL.so", "libGLESv1_CM.so", NULL};

void *tgl_driver_export(const struct tgl_driver *driver, const char *name)
{
    void *found = driver->library ? tgl_symbol_beside(driver->library, name) : NULL;
    return found ? found : tgl_symbol_preferring(name, libraries);
}

tgl_function tgl_driver_function(const struct tgl_driver *driver, const char *name)
{
    /* Before EGL 1.5, eglGetProcAddress need not know the core functions. */
    void *found = driver->get_proc_address ? driver->get_proc_address(name) : NULL;
    return (tgl_function)(found ? found : tgl_driver_export(driver, name));
}

bool tgl_driver_open(struct tgl_driver *driver, enum tgl_api api, const void *maker)
{
    static const char *const lookups[] = {[TGL_API_GLX] = "glXGetProcAddressARB",
                                          [TGL_API_EGL] = "eglGetProcAddress",
                                          [TGL_API_OSMESA] = "OSMesaGetProcAddress"};
    /* What came later is no preloaded tracer, and may be one of several libraries of a kind. */
    struct tgl_module module;
    if (!tgl_module_at(maker, &module) || !tgl_module_came_at_start(&module))
        driver->library = maker;
    driver->extensions = "";
    driver->get_proc_address = (void *(*)(const char *))tgl_driver_export(driver, lookups[api]);
#define LOAD(name)                                                                                 \
    (driver->name = (__typeof__(driver->name))tgl_driver_function(driver, "gl" #name))
    return LOAD(GetString) && LOAD(GetIntegerv) && LOAD(GetError) && LOAD(IsEnabled) &&
           LOAD(Enable) && LOAD(Disable);
}

GLint tgl_driver_integer(const struct tgl_driver *driver, GLenum name)
{
    /* With room for a driver that writes more than it should. */
    GLint values[4] = {0};
    driver->GetIntegerv(name, values);
    return values[0];
}

bool tgl_driver_has(const struct tgl_driver *driver, const char *extension)
{
    size_t length = strlen(extension);
    for (const char *found = driver->extensions; (found = strstr(found, extension)); found++) {
        if (found[length] == ' ' || found[length] == '\0')
            return true;
    }
    return false;
}
