#include "conform/cases/cases.h"

#include <ctype.h>
#include <link.h>
#include <stdlib.h>

struct tgl_tested_driver tgl_tested;

/* By the bits of tgl_feature. */
static const char *const absences[] = {
    "needs OpenGL 1.2",
    "needs the multitexturing of OpenGL 1.3",
    "needs OpenGL 1.3",
    "needs OpenGL 1.4",
    "needs OpenGL 1.5",
    "needs OpenGL 2.0",
    "needs OpenGL 3.0",
    "needs OpenGL 3.2",
    "needs the reflection and normal maps of OpenGL 1.3",
    "needs the cube maps of OpenGL 1.3",
    "needs GL_EXT_direct_state_access",
    "needs GL_ARB_vertex_program",
    "needs GLSL and a float render target",
    "needs more texture image units than coordinate units",
    "needs the depths of the stacks, which the driver does not tell",
    "needs GL_OES_texture_cube_map",
};

tgl_function tgl_function_named(const char *name)
{
    tgl_rig.missing = NULL;
    void *found = tgl_function_or_stub(name);
    bool is_missing = tgl_rig.missing;
    tgl_rig.missing = NULL;
    return is_missing ? NULL : (tgl_function)found;
}

/* `otherwise` stands in where the driver does not answer. */
static unsigned limit(GLenum name, unsigned otherwise)
{
    GLint value = 0;
    TGL_GL(glGetIntegerv)(name, &value);
    return tgl_gl_drain(&tgl_rig.gl) == GL_NO_ERROR && value > 0 ? (unsigned)value : otherwise;
}

static const char *text_of(GLenum name)
{
    const GLubyte *text = TGL_GL(glGetString)(name);
    return text ? (const char *)text : "";
}

static bool offers(const char *extension)
{
    const char *found = strstr(tgl_tested.extensions, extension);
    while (found && !strchr(" ", found[strlen(extension)]))
        found = strstr(found + 1, extension);
    return found != NULL;
}

static unsigned at_most_followed(unsigned units)
{
    return units < TGL_MAX_UNITS ? units : TGL_MAX_UNITS;
}

/* ES 1.1 has the transformation and the arrays of this desktop version. */
#define ES_LIKENESS 15

static void read_limits(unsigned version)
{
    bool is_es = tgl_tested.is_es, has_shaders = !is_es && version >= 20;
    struct tgl_limits *limits = &tgl_tested.limits;
    /* The least that the specification allows stands in for what is not told. */
    *limits = (struct tgl_limits){
        .profile = is_es ? TGL_ES : TGL_COMPATIBILITY,
        .version = version,
        .modelview_depth = limit(GL_MAX_MODELVIEW_STACK_DEPTH, 32),
        .projection_depth = limit(GL_MAX_PROJECTION_STACK_DEPTH, 2),
        .texture_depth = limit(GL_MAX_TEXTURE_STACK_DEPTH, 2),
        .attrib_depth = limit(GL_MAX_ATTRIB_STACK_DEPTH, 16),
        .client_attrib_depth = 16,
        .list_nesting = 64,
        .eval_order = 8,
        .texture_size = 64,
        .has_cube_modes = is_es ? offers("GL_OES_texture_cube_map")
                                : version >= 13 || offers("GL_ARB_texture_cube_map") ||
                                      offers("GL_EXT_texture_cube_map") ||
                                      offers("GL_NV_texgen_reflection"),
    };
    unsigned textured = is_es || version >= 13 || offers("GL_ARB_multitexture")
                            ? limit(GL_MAX_TEXTURE_UNITS, 1)
                            : 1;
    unsigned images = has_shaders ? limit(GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS, 1) : 1;
    limits->coord_units = has_shaders ? limit(GL_MAX_TEXTURE_COORDS, textured) : textured;
    limits->selectable_units = images > limits->coord_units ? images : limits->coord_units;
    tgl_tested.units = at_most_followed(limits->coord_units);
    tgl_tested.textured_units = at_most_followed(textured);
}

static unsigned read_features(const struct tgl_limits *limits)
{
    bool is_es = tgl_tested.is_es;
    unsigned version = is_es ? ES_LIKENESS : limits->version, features = 0;
    const bool present[TGL_COUNT_OF(absences)] = {
        version >= 12,
        tgl_tested.units > 1,
        version >= 13,
        version >= 14,
        version >= 15,
        version >= 20,
        version >= 30,
        version >= 32,
        limits->has_cube_modes,
        is_es ? limits->has_cube_modes : version >= 13 || offers("GL_ARB_texture_cube_map"),
        version >= 13 && offers("GL_EXT_direct_state_access"),
        offers("GL_ARB_vertex_program"),
        version >= 30 || (version >= 20 && offers("GL_ARB_framebuffer_object") &&
                          offers("GL_ARB_texture_float") && offers("GL_ARB_color_buffer_float")),
        limits->selectable_units > limits->coord_units,
        limit(GL_MAX_MODELVIEW_STACK_DEPTH, 0) && limit(GL_MAX_TEXTURE_STACK_DEPTH, 0) &&
            (is_es || limit(GL_MAX_ATTRIB_STACK_DEPTH, 0)),
        is_es && limits->has_cube_modes,
    };
    for (unsigned bit = 0; bit < TGL_COUNT_OF(present); bit++)
        features |= (unsigned)present[bit] << bit;
    return features;
}

static void set_path(char path[PATH_MAX], const char *name)
{
    if (!realpath(name, path))
        snprintf(path, PATH_MAX, "%s", name);
}

/* Behind a dispatcher such as libglvnd, the vendor's name lies in the file that does the work. */
static void name_files(struct tgl_identity *driver)
{
    struct link_map *map = NULL;
    Dl_info holder = {0};
    if (dlinfo(tgl_rig.handle, RTLD_DI_LINKMAP, &map) == 0)
        set_path(driver->library, map->l_name);
    const GLubyte *vendor = TGL_GL(glGetString)(GL_VENDOR);
    if (vendor && dladdr(vendor, &holder) && holder.dli_fname)
        set_path(driver->module, holder.dli_fname);
    if (strcmp(driver->module, driver->library) == 0)
        driver->module[0] = '\0';
}

static const char *describe(struct tgl_identity *driver)
{
    TGL_SET_TEXT(driver->vendor, "%s", text_of(GL_VENDOR));
    TGL_SET_TEXT(driver->renderer, "%s", text_of(GL_RENDERER));
    TGL_SET_TEXT(driver->version, "%s", text_of(GL_VERSION));
    name_files(driver);
    char *rest;
    unsigned long major =
        strtoul(driver->version + strcspn(driver->version, "0123456789"), &rest, 10);
    unsigned version =
        (unsigned)(10 * major) +
        (*rest == '.' && isdigit((unsigned char)rest[1]) ? (unsigned)(rest[1] - '0') : 0);
    bool is_es = strncmp(driver->version, "OpenGL ES", strlen("OpenGL ES")) == 0;
    if (is_es != tgl_rig.is_es || version < 11 || (is_es && version >= 20) ||
        (version >= 31 && !limit(GL_MAX_MODELVIEW_STACK_DEPTH, 0)))
        return tgl_rig.is_es ? "the context is not one of OpenGL ES 1.1"
                             : "the context lacks the fixed-function pipeline of OpenGL 1.1";
    tgl_tested = (struct tgl_tested_driver){.extensions = text_of(GL_EXTENSIONS), .is_es = is_es};
    read_limits(version);
    tgl_tested.features = read_features(&tgl_tested.limits);
    return NULL;
}

/* By what the chosen library exports. Gives why it is of no use, or NULL. */
static const char *choose_api(const char *asked, struct tgl_identity *driver)
{
    TGL_SET_TEXT(driver->api, "%s", asked ? asked : "egl");
    if (!tgl_rig.library)
        return NULL;
    void *library = tgl_load_library(NULL);
    if (!library)
        return dlerror();
    const char *own = dlsym(library, "OSMesaCreateContext") ? "osmesa"
                      : dlsym(library, "glXCreateContext")  ? "glx"
                      : dlsym(library, "eglGetDisplay")     ? "egl"
                                                            : NULL;
    if (!asked && own)
        TGL_SET_TEXT(driver->api, "%s", own);
    if (strcmp(driver->api, "glx") == 0)
        return dlsym(library, "glXCreateContext") ? NULL : "it has no glXCreateContext";
    if (strcmp(driver->api, "osmesa") == 0)
        return dlsym(library, "OSMesaCreateContext") ? NULL : "it has no OSMesaCreateContext";
    return dlsym(library, "eglGetDisplay") || dlsym(library, "glGetString")
               ? NULL
               : "it has no function of OpenGL, GLX, EGL or OSMesa";
}

bool tgl_tested_open(const char *api, struct tgl_board *board)
{
    struct tgl_identity *driver = &board->driver;
    /* Loading a damaged file can end the process. */
    board->is_bad_library = tgl_rig.library;
    const char *refusal = choose_api(api, driver);
    board->is_bad_library = refusal;
    tgl_rig.is_es = strcmp(driver->api, "gles1") == 0;
    if (!refusal)
        refusal = strcmp(driver->api, "glx") == 0      ? tgl_open_glx()
                  : strcmp(driver->api, "osmesa") == 0 ? tgl_open_osmesa()
                                                       : tgl_open_egl();
    if (!refusal)
        refusal = describe(driver);
    tgl_rig.missing = NULL;
    TGL_SET_TEXT(board->refusal, "%s", refusal ? refusal : "");
    return !refusal;
}

const char *tgl_tested_lacks(const struct tgl_case *chosen)
{
    unsigned missing = chosen->needs & ~tgl_tested.features;
    if (missing)
        return absences[31 - __builtin_clz(missing)];
    if (chosen->unit >= tgl_tested.units)
        return "needs more texture coordinate units";
    if (chosen->reader == TGL_TEXELS && chosen->unit >= tgl_tested.textured_units)
        return "needs more texture units";
    return NULL;
}
