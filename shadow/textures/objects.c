/* The life of texture objects, and which one a call is about (2.1 section 3.8.12). */
#include "shadow/textures/parts.h"

#include <stdlib.h>

enum tgl_target tgl_supported_target(const struct tgl_context *context, GLenum target)
{
    bool supported = true;
    if (target == GL_TEXTURE_1D)
        supported = context->limits.profile != TGL_ES;
    else if (target == GL_TEXTURE_3D)
        supported = tgl_supports(context, TGL_WITH_TEXTURE_3D);
    else if (target == GL_TEXTURE_CUBE_MAP)
        supported = tgl_supports(context, TGL_WITH_CUBE_MAP);
    else if (target == GL_TEXTURE_RECTANGLE)
        supported = tgl_supports(context, TGL_WITH_RECTANGLE);
    return supported ? tgl_target_of(target) : TGL_TARGET_COUNT;
}

static bool is_target(const struct tgl_context *context, GLenum target)
{
    switch (target) {
    case GL_TEXTURE_1D_ARRAY:
    case GL_TEXTURE_2D_ARRAY:
    case GL_TEXTURE_CUBE_MAP_ARRAY:
    case GL_TEXTURE_BUFFER:
    case GL_TEXTURE_2D_MULTISAMPLE:
    case GL_TEXTURE_2D_MULTISAMPLE_ARRAY:
        return context->limits.version >= 30;
    default:
        return tgl_supported_target(context, target) != TGL_TARGET_COUNT;
    }
}

static struct tgl_texture *texture_create(GLuint name)
{
    struct tgl_texture *texture = calloc(1, sizeof *texture);
    if (texture) {
        atomic_init(&texture->references, 1);
        texture->name = name;
        texture->serial = tgl_new_version();
        texture->target = TGL_TARGET_COUNT;
    }
    return texture;
}

/* False when memory is short. */
static bool give_target(struct tgl_texture *texture, GLenum bound_as)
{
    texture->bound_as = bound_as;
    texture->target = tgl_target_of(bound_as);
    if (texture->target == TGL_TARGET_COUNT)
        return true;
    texture->images =
        calloc((size_t)tgl_face_count(texture) * TGL_TEXTURE_LEVELS, sizeof *texture->images);
    if (!texture->images) {
        texture->target = TGL_TARGET_COUNT;
        return false;
    }
    texture->parameters = (struct tgl_texture_parameters){
        .sampling = tgl_initial_sampling(texture->target), .max_level = 1000};
    tgl_texture_assess(texture);
    return true;
}

void tgl_texture_release(void *object)
{
    struct tgl_texture *texture = object;
    if (texture && atomic_fetch_sub(&texture->references, 1) == 1) {
        free(texture->images);
        free(texture);
    }
}

bool tgl_textures_init(struct tgl_textures *textures)
{
    for (unsigned target = 0; target < TGL_TARGET_COUNT; target++) {
        textures->defaults[target] = texture_create(0);
        if (!textures->defaults[target] ||
            !give_target(textures->defaults[target], tgl_target_enums[target]))
            return false;
    }
    return true;
}

void tgl_textures_free(struct tgl_textures *textures)
{
    for (unsigned i = 0; i < textures->saved_count; i++)
        tgl_texture_release(textures->saved[i].texture);
    free(textures->saved);
    for (unsigned unit = 0; unit < TGL_MAX_UNITS; unit++)
        tgl_sampler_release(textures->samplers[unit]);
    for (unsigned target = 0; target < TGL_TARGET_COUNT; target++) {
        for (unsigned unit = 0; unit < textures->units_used; unit++)
            tgl_texture_release(textures->bound[unit][target]);
        tgl_texture_release(textures->defaults[target]);
    }
}

static struct tgl_texture *reserve(struct tgl_context *context, GLuint name)
{
    struct tgl_texture *texture = tgl_map_find(&context->share->textures, name);
    if (texture)
        return texture;
    texture = texture_create(name);
    if (texture && tgl_map_insert(&context->share->textures, name, texture))
        return texture;
    free(texture);
    return tgl_needed(context, NULL);
}

struct tgl_texture *tgl_texture_obtain(struct tgl_context *context, GLuint name, GLenum bound_as)
{
    struct tgl_texture *texture = tgl_map_find(&context->share->textures, name);
    if (texture && texture->bound_as)
        return texture->bound_as == bound_as ? texture : NULL;
    if (!is_target(context, bound_as) || (!texture && context->limits.profile == TGL_CORE))
        return NULL;
    texture = reserve(context, name);
    return texture && give_target(texture, bound_as) ? texture : tgl_needed(context, NULL);
}

struct tgl_texture *tgl_texture_addressed(struct tgl_context *context, const struct tgl_call *call)
{
    GLuint name = tgl_uint(call, TGL_ROLE_NAME);
    GLenum given = tgl_uint(call, TGL_ROLE_TARGET);
    GLenum bound_as = tgl_is_cube_face(given) ? GL_TEXTURE_CUBE_MAP : given;
    if (name) {
        struct tgl_texture *texture = tgl_has(call, TGL_ROLE_TARGET)
                                          ? tgl_texture_obtain(context, name, bound_as)
                                          : tgl_map_find(&context->share->textures, name);
        return texture && texture->images ? texture : NULL;
    }
    enum tgl_target target = tgl_supported_target(context, bound_as);
    unsigned unit = tgl_addressed_unit(context, call);
    if (target == TGL_TARGET_COUNT || unit >= context->limits.selectable_units ||
        unit >= TGL_IMAGE_UNITS)
        return NULL;
    struct tgl_texture *texture = context->textures.bound[unit][target];
    if (texture && !tgl_has(call, TGL_ROLE_NAME))
        return texture;
    atomic_store_explicit(&context->share->default_texture_used, true, memory_order_relaxed);
    return context->textures.defaults[target];
}

void tgl_on_create_textures(struct tgl_context *context, const struct tgl_call *call)
{
    const GLuint *names = tgl_pointer(call, TGL_ROLE_NAMES);
    GLenum target = tgl_uint(call, TGL_ROLE_TARGET);
    if (tgl_has(call, TGL_ROLE_TARGET) && !is_target(context, target))
        return;
    for (int64_t i = 0; names && i < tgl_int(call, TGL_ROLE_COUNT); i++) {
        if (names[i] && reserve(context, names[i]) && target)
            tgl_texture_obtain(context, names[i], target);
    }
}

/* Other contexts keep it for as long as they have it bound. */
static void delete_texture(struct tgl_context *context, GLuint name)
{
    struct tgl_texture *texture = tgl_map_remove(&context->share->textures, name);
    if (!texture)
        return;
    atomic_store(&texture->deleted, true);
    for (unsigned unit = 0; texture->images && unit < context->textures.units_used; unit++) {
        if (context->textures.bound[unit][texture->target] == texture)
            tgl_texture_bind(context, unit, texture->target, NULL);
    }
    tgl_texture_release(texture);
    tgl_announce(context, &(struct tgl_change){
                              .kind = TGL_TEXTURE_DELETED, .unit = TGL_NO_UNIT, .previous = name});
}

void tgl_on_delete_textures(struct tgl_context *context, const struct tgl_call *call)
{
    const GLuint *names = tgl_pointer(call, TGL_ROLE_NAMES);
    for (int64_t i = 0; names && i < tgl_int(call, TGL_ROLE_COUNT); i++)
        delete_texture(context, names[i]);
}
