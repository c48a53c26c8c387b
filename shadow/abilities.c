#include "shadow/context.h"

#include <string.h>

#define NEVER 255

/* The first desktop and ES versions that have an ability, and the extensions that bring it. */
static const struct {
    uint8_t desktop, es;
    char extensions[3][34];
} sources[TGL_ABILITY_COUNT] = {
    [TGL_WITH_RESCALE_NORMAL] = {12, 10, {"GL_EXT_rescale_normal"}},
    [TGL_WITH_TEXTURE_3D] = {12, 20, {"GL_EXT_texture3D"}},
    [TGL_WITH_CUBE_MAP] =
        {13, 20, {"GL_ARB_texture_cube_map", "GL_EXT_texture_cube_map", "GL_OES_texture_cube_map"}},
    [TGL_WITH_RECTANGLE] = {31,
                            NEVER,
                            {"GL_ARB_texture_rectangle", "GL_EXT_texture_rectangle",
                             "GL_NV_texture_rectangle"}},
    [TGL_WITH_ANY_TEXTURE_SIZE] = {20,
                                   30,
                                   {"GL_ARB_texture_non_power_of_two", "GL_OES_texture_npot"}},
    [TGL_WITH_VERTEX_PROGRAM] = {NEVER, NEVER, {"GL_ARB_vertex_program", "GL_NV_vertex_program"}},
    [TGL_WITH_FRAGMENT_PROGRAM] = {NEVER, NEVER, {"GL_ARB_fragment_program"}},
    [TGL_WITH_ADJACENCY] =
        {32, 32, {"GL_ARB_geometry_shader4", "GL_EXT_geometry_shader4", "GL_NV_geometry_program4"}},
    [TGL_WITH_PATCHES] = {40, 32, {"GL_ARB_tessellation_shader", "GL_NV_gpu_shader5"}},
    [TGL_WITH_RESTART] = {31, NEVER, {""}},
    [TGL_WITH_RESTART_NV] = {NEVER, NEVER, {"GL_NV_primitive_restart"}},
    [TGL_WITH_RESTART_FIXED_INDEX] = {43, 30, {"GL_ARB_ES3_compatibility"}},
    [TGL_WITH_HALF_VERTICES] = {30, 30, {"GL_ARB_half_float_vertex", "GL_NV_half_float"}},
    [TGL_WITH_PACKED_VERTICES] = {33, 30, {"GL_ARB_vertex_type_2_10_10_10_rev"}},
    [TGL_WITH_BYTE_COORDINATES] = {NEVER, 10, {"GL_OES_byte_coordinates"}},
    [TGL_WITH_FIXED_POINT] = {NEVER, 10, {"GL_OES_fixed_point"}},
    [TGL_WITH_ES1_CALLS] =
        {NEVER, 10, {"GL_OES_fixed_point", "GL_OES_single_precision", "GL_NV_ES1_1_compatibility"}},
    [TGL_WITH_TEXTURE_STORAGE] = {42, 30, {"GL_ARB_texture_storage", "GL_EXT_texture_storage"}},
    [TGL_WITH_IMAGE_STORES] =
        {42, 31, {"GL_ARB_shader_image_load_store", "GL_EXT_shader_image_load_store"}},
    [TGL_WITH_VERTEX_BLEND] = {NEVER, NEVER, {"GL_ARB_vertex_blend", "GL_EXT_vertex_weighting"}},
    [TGL_WITH_INT_INDICES] = {10, 30, {"GL_OES_element_index_uint"}},
    [TGL_WITH_NV_VERTEX_PROGRAM] = {NEVER, NEVER, {"GL_NV_vertex_program"}},
    [TGL_WITH_MATRIX_PALETTE] = {NEVER, NEVER, {"GL_ARB_matrix_palette", "GL_OES_matrix_palette"}},
    [TGL_WITH_EXT_VERTEX_SHADER] = {NEVER, NEVER, {"GL_EXT_vertex_shader"}},
    [TGL_WITH_NV_FRAGMENT_PROGRAM] = {NEVER, NEVER, {"GL_NV_fragment_program"}},
    [TGL_WITH_ATI_FRAGMENT_SHADER] = {NEVER, NEVER, {"GL_ATI_fragment_shader"}},
    [TGL_WITH_TEXTURE_SHADER] = {NEVER, NEVER, {"GL_NV_texture_shader"}},
    [TGL_WITH_EXT_SEPARATE_SHADERS] = {NEVER, NEVER, {"GL_EXT_separate_shader_objects"}},
};

bool tgl_supports(const struct tgl_context *context, enum tgl_ability ability)
{
    const struct tgl_limits *limits = &context->limits;
    unsigned since = limits->profile == TGL_ES ? sources[ability].es : sources[ability].desktop;
    return limits->version >= since || limits->extended >> ability & 1;
}

static bool lists(const char *extensions, const char *name)
{
    size_t length = strlen(name);
    for (const char *found = extensions; length && (found = strstr(found, name)); found++) {
        if (found[length] == ' ' || found[length] == '\0')
            return true;
    }
    return false;
}

void tgl_context_introduce(struct tgl_context *context, const char *extensions)
{
    context->limits.extended = 0;
    for (unsigned ability = 0; extensions && ability < TGL_ABILITY_COUNT; ability++) {
        for (unsigned i = 0; i < TGL_COUNT_OF(sources->extensions); i++) {
            if (lists(extensions, sources[ability].extensions[i]))
                context->limits.extended |= 1U << ability;
        }
    }
    if (tgl_is_es1(context))
        tgl_state_adapt_to_es1(context);
}
