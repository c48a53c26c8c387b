#include "interpose/contexts/driver.h"

#include "interpose/loader/modules.h"

#include <stdlib.h>
#include <string.h>

/* By name, so that the shim's questions pass by any tracer that is preloaded after it. */
static const char *const libraries[] = {"libGLX.so", "libGL.so",     "libEGL.so",
                                        "libOSMesa", "libOpenGL.so", NULL};

tgl_function tgl_driver_function(const struct tgl_driver *driver, const char *name)
{
    /* Before EGL 1.5, eglGetProcAddress need not know the core functions. */
    void *found = driver->get_proc_address ? driver->get_proc_address(name) : NULL;
    return (tgl_function)(found ? found : tgl_symbol_preferring(name, libraries));
}

bool tgl_driver_open(struct tgl_driver *driver, enum tgl_api api)
{
    static const char *const lookups[] = {[TGL_API_GLX] = "glXGetProcAddressARB",
                                          [TGL_API_EGL] = "eglGetProcAddress",
                                          [TGL_API_OSMESA] = "OSMesaGetProcAddress"};
    driver->extensions = "";
    driver->get_proc_address =
        (void *(*)(const char *))tgl_symbol_preferring(lookups[api], libraries);
    driver->GetString = (const GLubyte *(*)(GLenum))tgl_driver_function(driver, "glGetString");
    driver->GetIntegerv = (void (*)(GLenum, GLint *))tgl_driver_function(driver, "glGetIntegerv");
    return driver->GetString && driver->GetIntegerv && driver->GetString(GL_VERSION);
}

GLint tgl_driver_integer(const struct tgl_driver *driver, GLenum name)
{
    GLint value = 0;
    driver->GetIntegerv(name, &value);
    return value;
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

/* GL 3.1 has no profiles, and keeps the old functions only through this extension. */
static bool has_compatibility(const struct tgl_driver *driver)
{
    PFNGLGETSTRINGIPROC get = (PFNGLGETSTRINGIPROC)tgl_driver_function(driver, "glGetStringi");
    for (GLint i = get ? tgl_driver_integer(driver, GL_NUM_EXTENSIONS) : 0; i > 0; i--) {
        const char *name = (const char *)get(GL_EXTENSIONS, (GLuint)i - 1);
        if (name && strcmp(name, "GL_ARB_compatibility") == 0)
            return true;
    }
    return false;
}

static enum tgl_profile desktop_profile(const struct tgl_driver *driver, unsigned version)
{
    if (version >= 32 &&
        tgl_driver_integer(driver, GL_CONTEXT_PROFILE_MASK) & GL_CONTEXT_CORE_PROFILE_BIT)
        return TGL_CORE;
    if (version >= 30 &&
        tgl_driver_integer(driver, GL_CONTEXT_FLAGS) & GL_CONTEXT_FLAG_FORWARD_COMPATIBLE_BIT)
        return TGL_FORWARD_COMPATIBLE;
    return version == 31 && !has_compatibility(driver) ? TGL_CORE : TGL_COMPATIBILITY;
}

/* A driver that does not answer leaves the limit as it is. */
static void read_limit(const struct tgl_driver *driver, GLenum name, unsigned *limit)
{
    GLint value = tgl_driver_integer(driver, name);
    if (value > 0)
        *limit = (unsigned)value;
}

static void read_unit_limits(const struct tgl_driver *driver, struct tgl_limits *limits)
{
    unsigned images = 1;
    limits->coord_units = 1;
    if (limits->version >= 20 || tgl_driver_has(driver, "GL_ARB_fragment_program")) {
        read_limit(driver, GL_MAX_TEXTURE_COORDS, &limits->coord_units);
        read_limit(driver,
                   limits->version >= 20 || tgl_driver_has(driver, "GL_ARB_vertex_shader")
                       ? GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS
                       : GL_MAX_TEXTURE_IMAGE_UNITS,
                   &images);
    } else if (limits->version >= 13 || tgl_driver_has(driver, "GL_ARB_multitexture")) {
        read_limit(driver, GL_MAX_TEXTURE_UNITS, &limits->coord_units);
    }
    limits->selectable_units = images > limits->coord_units ? images : limits->coord_units;
}

void tgl_driver_read_limits(struct tgl_driver *driver, struct tgl_limits *limits)
{
    const char *text = (const char *)driver->GetString(GL_VERSION);
    char *minor;
    limits->version = 10 * (unsigned)strtoul(text + strcspn(text, "0123456789"), &minor, 10);
    if (minor[0] == '.' && minor[1] >= '0' && minor[1] <= '9')
        limits->version += (unsigned)(minor[1] - '0');
    limits->profile = strncmp(text, "OpenGL ES", strlen("OpenGL ES")) == 0
                          ? TGL_ES
                          : desktop_profile(driver, limits->version);
    if (limits->profile != TGL_COMPATIBILITY)
        return;

    const char *extensions = (const char *)driver->GetString(GL_EXTENSIONS);
    driver->extensions = extensions ? extensions : "";
    read_unit_limits(driver, limits);
    read_limit(driver, GL_MAX_MODELVIEW_STACK_DEPTH, &limits->modelview_depth);
    read_limit(driver, GL_MAX_PROJECTION_STACK_DEPTH, &limits->projection_depth);
    read_limit(driver, GL_MAX_TEXTURE_STACK_DEPTH, &limits->texture_depth);
    read_limit(driver, GL_MAX_ATTRIB_STACK_DEPTH, &limits->attrib_depth);
    read_limit(driver, GL_MAX_LIST_NESTING, &limits->list_nesting);
    if (limits->version >= 11)
        read_limit(driver, GL_MAX_CLIENT_ATTRIB_STACK_DEPTH, &limits->client_attrib_depth);
    limits->has_cube_modes = limits->version >= 13 ||
                             tgl_driver_has(driver, "GL_ARB_texture_cube_map") ||
                             tgl_driver_has(driver, "GL_NV_texgen_reflection");
    limits->has_color_matrix =
        tgl_driver_has(driver, "GL_ARB_imaging") || tgl_driver_has(driver, "GL_SGI_color_matrix");
    limits->has_program_matrices = tgl_driver_has(driver, "GL_ARB_vertex_program") ||
                                   tgl_driver_has(driver, "GL_ARB_fragment_program");
    limits->has_vertex_blend = tgl_driver_has(driver, "GL_ARB_vertex_blend");
}
