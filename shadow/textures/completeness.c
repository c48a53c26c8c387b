/* Whether a texture can be sampled (2.1 section 3.8.10). */
#include "shadow/textures/parts.h"

#include <string.h>

bool tgl_image_halve(struct tgl_image *image)
{
    bool shrinks = false;
    for (unsigned axis = 0; axis < 3; axis++) {
        shrinks |= image->size[axis] > 1;
        image->size[axis] = image->size[axis] > 1 ? image->size[axis] / 2 : 1;
    }
    return shrinks;
}

/* In rising order of what it shows. */
enum fit {
    FITS,
    MAY_FIT,
    MISFITS
};

static enum fit level_fit(struct tgl_texture *texture, unsigned level,
                          const struct tgl_image *wanted)
{
    enum fit fit = FITS;
    for (unsigned face = 0; face < tgl_face_count(texture); face++) {
        const struct tgl_image *image = tgl_image_of(texture, face, level);
        texture->doubtful |= image->state == TGL_IMAGE_DOUBTFUL;
        if (image->state != TGL_IMAGE_UNKNOWN &&
            (image->state == TGL_IMAGE_ABSENT ||
             memcmp(image->size, wanted->size, sizeof image->size) != 0))
            return MISFITS;
        /* Some drivers compare the formats that they chose, and some drop borders. */
        if (image->state == TGL_IMAGE_UNKNOWN || image->format != wanted->format ||
            image->border != wanted->border)
            fit = MAY_FIT;
    }
    return fit;
}

static enum fit mipmaps_fit(struct tgl_texture *texture, unsigned base, unsigned last,
                            struct tgl_image wanted)
{
    enum fit fit = last < base ? MISFITS : FITS;
    for (unsigned level = base + 1; fit != MISFITS && level <= last && tgl_image_halve(&wanted);
         level++) {
        enum fit next = level < TGL_TEXTURE_LEVELS ? level_fit(texture, level, &wanted) : MISFITS;
        fit = next > fit ? next : fit;
    }
    return fit == MISFITS && texture->may_have_mipmaps ? MAY_FIT : fit;
}

/* The face that says most about a level, or NULL if it has none. */
static const struct tgl_image *first_image(const struct tgl_texture *texture, unsigned level)
{
    const struct tgl_image *found = NULL;
    for (unsigned face = 0; level < TGL_TEXTURE_LEVELS && face < tgl_face_count(texture); face++) {
        const struct tgl_image *image = tgl_image_of(texture, face, level);
        if (image->state == TGL_IMAGE_UNKNOWN)
            return image;
        if (image->state != TGL_IMAGE_ABSENT && !found)
            found = image;
    }
    return found;
}

static unsigned clamped(unsigned level, unsigned lowest, unsigned highest)
{
    if (level < lowest)
        return lowest;
    return level > highest ? highest : level;
}

static enum tgl_texture_status status_for(enum fit fit, enum tgl_texture_status fault)
{
    if (fit == MISFITS)
        return fault;
    return fit == FITS ? TGL_TEXTURE_COMPLETE : TGL_TEXTURE_UNKNOWN;
}

void tgl_texture_assess(struct tgl_texture *texture)
{
    unsigned base = texture->parameters.base_level, last = texture->parameters.max_level;
    if (texture->immutable) {
        base = clamped(base, 0, texture->stored_levels ? texture->stored_levels - 1 : 0);
        last = clamped(last, base, texture->stored_levels - 1);
    }
    const struct tgl_image *image = first_image(texture, base);
    bool known = image && image->state != TGL_IMAGE_UNKNOWN;
    texture->doubtful = false;
    texture->is_depth = known && tgl_is_depth_format(image->format);
    for (unsigned axis = 0; axis < 3; axis++)
        texture->size[axis] = known ? image->size[axis] : 0;
    if (!known) {
        bool may_exist = image || (base > 0 && texture->may_have_mipmaps);
        texture->status[0] = texture->status[1] =
            may_exist ? TGL_TEXTURE_UNKNOWN : TGL_TEXTURE_NO_IMAGE;
        return;
    }
    enum fit faces = level_fit(texture, base, image);
    if (faces == MISFITS && base > 0 && texture->may_have_mipmaps)
        faces = MAY_FIT;
    /* Mesa does not look at the faces then, and does not clamp a base level that is too high. */
    if ((faces == MISFITS && last < base) || base != texture->parameters.base_level)
        faces = MAY_FIT;
    enum fit mipmaps = mipmaps_fit(texture, base, last, *image);
    /* Only a sampler can ask a rectangle for mipmaps, and drivers differ on that. */
    if (texture->target == TGL_TARGET_RECTANGLE)
        mipmaps = MAY_FIT;
    texture->status[0] = status_for(faces, TGL_TEXTURE_BAD_FACES);
    texture->status[1] =
        faces >= mipmaps ? texture->status[0] : status_for(mipmaps, TGL_TEXTURE_BAD_MIPMAPS);
}
