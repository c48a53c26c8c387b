/* Every way to give a texture an image (4.6 sections 8.5 to 8.7, 8.14.4, 8.18 and 8.19).
 *
 * A call that every driver refuses changes nothing. Where that depends on the driver, the image is
 * doubtful, and a texture that would be complete either way or neither is still judged. */
#include "shadow/textures/parts.h"

#include <string.h>

#define LARGEST_SIZE (1 << (TGL_TEXTURE_LEVELS - 1))

static unsigned dimensions_of(enum tgl_target target)
{
    if (target == TGL_TARGET_1D)
        return 1;
    return target == TGL_TARGET_3D ? 3 : 2;
}

static bool is_safe_size(const struct tgl_context *context, enum tgl_target target, unsigned level,
                         unsigned size)
{
    /* The other targets have limits of their own, which no driver sets lower than this. */
    static const unsigned fractions[TGL_TARGET_COUNT] = {1, 1, 4, 32, 8};
    if (size > context->limits.texture_size / fractions[target] >> level && size > 1)
        return false;
    return (size & (size - 1)) == 0 || target == TGL_TARGET_RECTANGLE ||
           tgl_supports(context, TGL_WITH_ANY_TEXTURE_SIZE);
}

/* False if the call is surely refused. */
static bool read_image(const struct tgl_context *context, const struct tgl_call *call,
                       enum tgl_target target, struct tgl_image *image)
{
    static const enum tgl_role roles[3] = {TGL_ROLE_WIDTH, TGL_ROLE_HEIGHT, TGL_ROLE_DEPTH};
    int64_t border = tgl_int(call, TGL_ROLE_BORDER);
    bool takes_border = context->limits.profile == TGL_COMPATIBILITY &&
                        target != TGL_TARGET_RECTANGLE && border == 1;
    if (border != 0 && !takes_border)
        return false;
    bool sure =
        tgl_formats_are_plain(context, call) && !context->arrays.buffers.bound[TGL_UNPACK_BINDING];
    bool empty = false;
    *image =
        (struct tgl_image){.format = tgl_uint(call, TGL_ROLE_FORMAT), .border = (uint16_t)border};
    for (unsigned axis = 0; axis < 3; axis++) {
        bool given = tgl_has(call, roles[axis]);
        int64_t size = given ? tgl_int(call, roles[axis]) - 2 * border : 1;
        if (given != (axis < dimensions_of(target)) || size < 0 || size > LARGEST_SIZE)
            return false;
        image->size[axis] = (uint16_t)size;
        empty |= size == 0;
        sure &= is_safe_size(context, target, tgl_uint(call, TGL_ROLE_LEVEL), (unsigned)size);
    }
    if (empty)
        image->state = sure ? TGL_IMAGE_ABSENT : TGL_IMAGE_UNKNOWN;
    else
        image->state = sure ? TGL_IMAGE_PRESENT : TGL_IMAGE_DOUBTFUL;
    return target != TGL_TARGET_CUBE_MAP || image->size[0] == image->size[1];
}

static void replace(struct tgl_image *old, const struct tgl_image *image)
{
    bool is_alike = old->format == image->format && old->border == image->border &&
                    memcmp(old->size, image->size, sizeof old->size) == 0;
    if (image->state != TGL_IMAGE_DOUBTFUL || old->state == TGL_IMAGE_ABSENT)
        *old = *image;
    else if (!is_alike)
        old->state = TGL_IMAGE_UNKNOWN;
}

static void derive_mipmaps(struct tgl_texture *texture, unsigned face, unsigned base, unsigned last)
{
    struct tgl_image image = *tgl_image_of(texture, face, base);
    for (unsigned level = base + 1; level <= last && level < TGL_TEXTURE_LEVELS; level++) {
        if (image.state != TGL_IMAGE_UNKNOWN && !tgl_image_halve(&image))
            return;
        replace(tgl_image_of(texture, face, level), &image);
    }
}

static void finish(struct tgl_context *context, struct tgl_texture *texture)
{
    texture->image_at = tgl_here(context);
    tgl_texture_assess(texture);
}

static void set_all(struct tgl_texture *texture, enum tgl_image_state state)
{
    for (unsigned i = 0; i < tgl_face_count(texture) * TGL_TEXTURE_LEVELS; i++)
        texture->images[i].state = state;
}

static void forget_images(struct tgl_context *context, struct tgl_texture *texture, bool immutable)
{
    if (!texture || !texture->images || texture->immutable || (immutable && texture->name == 0))
        return;
    set_all(texture, TGL_IMAGE_UNKNOWN);
    texture->immutable = immutable;
    finish(context, texture);
}

void tgl_on_tex_image(struct tgl_context *context, const struct tgl_call *call)
{
    struct tgl_texture *texture = tgl_texture_addressed(context, call);
    GLenum target = tgl_uint(call, TGL_ROLE_TARGET);
    GLuint level = tgl_uint(call, TGL_ROLE_LEVEL);
    struct tgl_image image;
    /* OES_compressed_paletted_texture gives all the levels in one call. */
    if (tgl_int(call, TGL_ROLE_LEVEL) < 0 && tgl_is_es1(context) && !tgl_has(call, TGL_ROLE_LAYOUT))
        forget_images(context, texture, false);
    if (!texture || target == GL_TEXTURE_CUBE_MAP ||
        level >= (texture->target == TGL_TARGET_RECTANGLE ? 1 : TGL_TEXTURE_LEVELS) ||
        !read_image(context, call, texture->target, &image) || texture->immutable)
        return;
    const struct tgl_texture_parameters *parameters = &texture->parameters;
    unsigned face = tgl_is_cube_face(target) ? target - GL_TEXTURE_CUBE_MAP_POSITIVE_X : 0;
    replace(tgl_image_of(texture, face, level), &image);
    if (parameters->generates_mipmaps && level == parameters->base_level &&
        image.state != TGL_IMAGE_ABSENT) {
        derive_mipmaps(texture, face, level, parameters->max_level);
        texture->may_have_mipmaps = true;
    }
    finish(context, texture);
}

static bool has_images(const struct tgl_texture *texture)
{
    for (unsigned i = 0; i < tgl_face_count(texture) * TGL_TEXTURE_LEVELS; i++) {
        if (texture->images[i].state != TGL_IMAGE_ABSENT)
            return true;
    }
    return false;
}

static unsigned level_count(struct tgl_image image)
{
    unsigned count = 1;
    while (tgl_image_halve(&image))
        count++;
    return count;
}

void tgl_on_tex_storage(struct tgl_context *context, const struct tgl_call *call)
{
    struct tgl_texture *texture = tgl_texture_addressed(context, call);
    GLuint levels = tgl_uint(call, TGL_ROLE_LEVELS);
    struct tgl_image image;
    if (tgl_is_es1(context) && !tgl_supports(context, TGL_WITH_TEXTURE_STORAGE))
        return;
    if (!texture || texture->name == 0 || texture->immutable ||
        tgl_is_cube_face(tgl_uint(call, TGL_ROLE_TARGET)) ||
        !read_image(context, call, texture->target, &image) || !image.size[0] || !image.size[1] ||
        !image.size[2] || levels == 0 ||
        levels > (texture->target == TGL_TARGET_RECTANGLE ? 1 : level_count(image)))
        return;
    if (image.state == TGL_IMAGE_DOUBTFUL && has_images(texture))
        image.state = TGL_IMAGE_UNKNOWN;
    set_all(texture, TGL_IMAGE_ABSENT);
    for (unsigned face = 0; face < tgl_face_count(texture); face++) {
        *tgl_image_of(texture, face, 0) = image;
        derive_mipmaps(texture, face, 0, levels - 1);
    }
    texture->immutable = true;
    texture->stored_levels = levels;
    finish(context, texture);
}

void tgl_on_generate_mipmap(struct tgl_context *context, const struct tgl_call *call)
{
    struct tgl_texture *texture = tgl_texture_addressed(context, call);
    if (!texture || texture->immutable || texture->target == TGL_TARGET_RECTANGLE ||
        tgl_is_cube_face(tgl_uint(call, TGL_ROLE_TARGET)) ||
        texture->status[0] > TGL_TEXTURE_COMPLETE ||
        texture->parameters.base_level >= TGL_TEXTURE_LEVELS)
        return;
    for (unsigned face = 0; face < tgl_face_count(texture); face++)
        derive_mipmaps(texture, face, texture->parameters.base_level,
                       texture->parameters.max_level);
    tgl_texture_assess(texture);
}

/* Images whose size the call does not tell: a view's, a window's, a video's. The operand says that
 * the texture becomes immutable. */
void tgl_on_foreign_image(struct tgl_context *context, const struct tgl_call *call)
{
    const GLuint *names = tgl_pointer(call, TGL_ROLE_NAMES);
    GLenum target = tgl_uint(call, TGL_ROLE_TARGET);
    unsigned unit = context->state.active_unit;
    if (tgl_has(call, TGL_ROLE_NAMES)) {
        for (int64_t i = 0; names && i < tgl_int(call, TGL_ROLE_COUNT); i++)
            forget_images(context, names[i] ? tgl_texture_obtain(context, names[i], target) : NULL,
                          false);
    } else if (tgl_has(call, TGL_ROLE_NAME) || tgl_has(call, TGL_ROLE_TARGET)) {
        forget_images(context, tgl_texture_addressed(context, call), tgl_info(call)->operand);
    } else if (unit < TGL_IMAGE_UNITS) {
        /* The drawable decides the target. */
        for (unsigned each = TGL_TARGET_1D; each <= TGL_TARGET_RECTANGLE; each++)
            forget_images(
                context, tgl_bound_texture(&context->textures, unit, (enum tgl_target)each), false);
    }
}
