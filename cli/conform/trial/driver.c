#include "cli/conform/trial/driver.h"

#include "cli/conform/rig/rig.h"

#include <stdlib.h>

struct tgl_rig tgl_rig;
struct tgl_tested_driver tgl_tested;

/* By the bits of tgl_feature. */
static const char *const absences[] = {
    "needs OpenGL 1.2",
    "needs OpenGL 1.3",
    "needs OpenGL 1.4",
    "needs OpenGL 1.5",
    "needs OpenGL 2.0",
    "needs OpenGL 3.0",
    "needs OpenGL 3.2",
    "needs the reflection and normal maps of OpenGL 1.3",
    "needs GL_EXT_direct_state_access",
    "needs GL_ARB_vertex_program",
    "needs GLSL and a float render target",
    "needs more texture image units than coordinate units",
};

static struct {
    void *(*lookup)(const char *name);
    struct known_function {
        const char *name;
        void *address;
    } known[1021];
} cache;

/* Every name is a constant string, so its address stands for it. */
static void *cached_lookup(const char *name)
{
    struct known_function *known = &cache.known[(uintptr_t)name % TGL_COUNT_OF(cache.known)];
    if (known->name != name)
        *known = (struct known_function){name, cache.lookup(name)};
    return known->address;
}

GLint tgl_tested_integer(GLenum name)
{
    GLint value = 0;
    TGL_GL(glGetIntegerv)(name, &value);
    return value;
}

static const char *text_of(GLenum name)
{
    const GLubyte *text = TGL_GL(glGetString)(name);
    return text ? (const char *)text : "";
}

static bool offers(const char *extension)
{
    const char *found = strstr(text_of(GL_EXTENSIONS), extension);
    while (found && !strchr(" ", found[strlen(extension)]))
        found = strstr(found + 1, extension);
    return found != NULL;
}

static struct tgl_limits read_limits(unsigned version)
{
    struct tgl_limits limits = {
        .version = version,
        .coord_units = 1,
        .modelview_depth = (unsigned)tgl_tested_integer(GL_MAX_MODELVIEW_STACK_DEPTH),
        .projection_depth = (unsigned)tgl_tested_integer(GL_MAX_PROJECTION_STACK_DEPTH),
        .texture_depth = (unsigned)tgl_tested_integer(GL_MAX_TEXTURE_STACK_DEPTH),
        .attrib_depth = (unsigned)tgl_tested_integer(GL_MAX_ATTRIB_STACK_DEPTH),
        .client_attrib_depth = (unsigned)tgl_tested_integer(GL_MAX_CLIENT_ATTRIB_STACK_DEPTH),
        .list_nesting = (unsigned)tgl_tested_integer(GL_MAX_LIST_NESTING),
        .has_cube_modes =
            version >= 13 || offers("GL_ARB_texture_cube_map") || offers("GL_NV_texgen_reflection"),
    };
    if (version >= 13)
        limits.coord_units = (unsigned)tgl_tested_integer(version >= 20 ? GL_MAX_TEXTURE_COORDS
                                                                        : GL_MAX_TEXTURE_UNITS);
    unsigned images =
        version >= 20 ? (unsigned)tgl_tested_integer(GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS) : 1;
    limits.selectable_units = images > limits.coord_units ? images : limits.coord_units;
    return limits;
}

static unsigned read_features(const struct tgl_limits *limits)
{
    unsigned version = limits->version, features = 0;
    const bool present[TGL_COUNT_OF(absences)] = {
        version >= 12,
        version >= 13,
        version >= 14,
        version >= 15,
        version >= 20,
        version >= 30,
        version >= 32,
        limits->has_cube_modes,
        version >= 13 && offers("GL_EXT_direct_state_access"),
        offers("GL_ARB_vertex_program"),
        version >= 30 || (version >= 20 && offers("GL_ARB_framebuffer_object") &&
                          offers("GL_ARB_texture_float") && offers("GL_ARB_color_buffer_float")),
        limits->selectable_units > limits->coord_units,
    };
    for (unsigned bit = 0; bit < TGL_COUNT_OF(present); bit++)
        features |= (unsigned)present[bit] << bit;
    return features;
}

static const char *describe(struct tgl_board *board)
{
    snprintf(board->vendor, sizeof board->vendor, "%s", text_of(GL_VENDOR));
    snprintf(board->renderer, sizeof board->renderer, "%s", text_of(GL_RENDERER));
    snprintf(board->version, sizeof board->version, "%s", text_of(GL_VERSION));
    char *rest;
    unsigned long major = strtoul(board->version, &rest, 10);
    unsigned version = (unsigned)(10 * major + (*rest == '.' ? strtoul(rest + 1, NULL, 10) : 0));
    if (version < 11 || tgl_tested_integer(GL_MAX_MODELVIEW_STACK_DEPTH) <= 0)
        return "the context lacks the fixed-function pipeline of OpenGL 1.1";
    tgl_tested = (struct tgl_tested_driver){.limits = read_limits(version)};
    tgl_tested.features = read_features(&tgl_tested.limits);
    unsigned units = tgl_tested.limits.coord_units;
    tgl_tested.units = units < TGL_MAX_UNITS ? units : TGL_MAX_UNITS;
    return NULL;
}

bool tgl_tested_open(const char *api, struct tgl_board *board)
{
    const char *refusal = strcmp(api, "glx") == 0      ? tgl_open_glx()
                          : strcmp(api, "osmesa") == 0 ? tgl_open_osmesa()
                                                       : tgl_open_egl();
    if (!refusal) {
        cache.lookup = tgl_rig.lookup;
        tgl_rig.lookup = cached_lookup;
        refusal = describe(board);
    }
    snprintf(board->refusal, sizeof board->refusal, "%s", refusal ? refusal : "");
    return !refusal;
}

const char *tgl_tested_lacks(unsigned needs, unsigned unit)
{
    unsigned missing = needs & ~tgl_tested.features;
    if (missing)
        return absences[31 - __builtin_clz(missing)];
    return unit < tgl_tested.units ? NULL : "needs more texture coordinate units";
}
