/* What a new context says of itself. */
#include "interpose/contexts/driver.h"

#include <stdlib.h>
#include <string.h>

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
    if (driver->flags & GL_CONTEXT_FLAG_FORWARD_COMPATIBLE_BIT)
        return TGL_FORWARD_COMPATIBLE;
    return version == 31 && !has_compatibility(driver) ? TGL_CORE : TGL_COMPATIBILITY;
}

/* A driver that does not answer leaves the limit as it is, at a typical driver's. */
static bool read_limit(const struct tgl_driver *driver, GLenum name, unsigned *limit)
{
    GLint value = tgl_driver_integer(driver, name);
    if (value > 0)
        *limit = (unsigned)value;
    return value > 0;
}

static void read_unit_limits(const struct tgl_driver *driver, struct tgl_limits *limits)
{
    unsigned images = 1;
    if (limits->version >= 20 || tgl_driver_has(driver, "GL_ARB_fragment_program")) {
        images = limits->selectable_units;
        if (!read_limit(driver, GL_MAX_TEXTURE_COORDS, &limits->coord_units))
            read_limit(driver, GL_MAX_TEXTURE_UNITS, &limits->coord_units);
        read_limit(driver,
                   limits->version >= 20 || tgl_driver_has(driver, "GL_ARB_vertex_shader")
                       ? GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS
                       : GL_MAX_TEXTURE_IMAGE_UNITS,
                   &images);
    } else if (limits->version >= 13 || limits->profile == TGL_ES ||
               tgl_driver_has(driver, "GL_ARB_multitexture")) {
        read_limit(driver, GL_MAX_TEXTURE_UNITS, &limits->coord_units);
    } else {
        limits->coord_units = 1;
    }
    limits->selectable_units = images > limits->coord_units ? images : limits->coord_units;
}

static void read_fixed_function(struct tgl_driver *driver, struct tgl_limits *limits)
{
    const char *extensions = (const char *)driver->GetString(GL_EXTENSIONS);
    driver->extensions = extensions ? extensions : "";
    read_unit_limits(driver, limits);
    read_limit(driver, GL_MAX_MODELVIEW_STACK_DEPTH, &limits->modelview_depth);
    read_limit(driver, GL_MAX_PROJECTION_STACK_DEPTH, &limits->projection_depth);
    read_limit(driver, GL_MAX_TEXTURE_STACK_DEPTH, &limits->texture_depth);
    if (limits->profile == TGL_COMPATIBILITY) {
        read_limit(driver, GL_MAX_EVAL_ORDER, &limits->eval_order);
        read_limit(driver, GL_MAX_ATTRIB_STACK_DEPTH, &limits->attrib_depth);
        read_limit(driver, GL_MAX_LIST_NESTING, &limits->list_nesting);
        if (limits->version >= 11)
            read_limit(driver, GL_MAX_CLIENT_ATTRIB_STACK_DEPTH, &limits->client_attrib_depth);
    }
    limits->has_cube_modes = limits->version >= 13 ||
                             tgl_driver_has(driver, "GL_ARB_texture_cube_map") ||
                             tgl_driver_has(driver, "GL_OES_texture_cube_map") ||
                             tgl_driver_has(driver, "GL_NV_texgen_reflection");
    limits->has_color_matrix =
        tgl_driver_has(driver, "GL_ARB_imaging") || tgl_driver_has(driver, "GL_SGI_color_matrix");
    limits->has_program_matrices = tgl_driver_has(driver, "GL_ARB_vertex_program") ||
                                   tgl_driver_has(driver, "GL_ARB_fragment_program");
    if (limits->has_program_matrices)
        read_limit(driver, GL_MAX_PROGRAM_MATRICES_ARB, &limits->program_matrices);
}

bool tgl_driver_read_limits(struct tgl_driver *driver, struct tgl_limits *limits)
{
    const char *text = (const char *)driver->GetString(GL_VERSION);
    if (!text)
        return false;
    char *minor;
    limits->version = 10 * (unsigned)strtoul(text + strcspn(text, "0123456789"), &minor, 10);
    if (minor[0] == '.' && minor[1] >= '0' && minor[1] <= '9')
        limits->version += (unsigned)(minor[1] - '0');
    bool is_es = strncmp(text, "OpenGL ES", strlen("OpenGL ES")) == 0;
    if (limits->version >= (is_es ? 32U : 30U))
        driver->flags = tgl_driver_integer(driver, GL_CONTEXT_FLAGS);
    limits->profile = is_es ? TGL_ES : desktop_profile(driver, limits->version);
    if (limits->profile == TGL_COMPATIBILITY || (is_es && limits->version < 20))
        read_fixed_function(driver, limits);
    else
        read_limit(driver, GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS, &limits->selectable_units);
    read_limit(driver, GL_MAX_TEXTURE_SIZE, &limits->texture_size);
    driver->has_debug_output =
        limits->version >= (is_es ? 32U : 43U) || tgl_driver_has(driver, "GL_KHR_debug");
    return true;
}
