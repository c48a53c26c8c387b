/* Texture and sampler objects (2.1 section 3.8), without their texels. */
#ifndef TGL_SHADOW_TEXTURES_H
#define TGL_SHADOW_TEXTURES_H

#include "shadow/state/state.h"

#include <stdatomic.h>

/* The units on which images can be given: more than any driver has. */
#define TGL_IMAGE_UNITS 256

enum tgl_texture_status {
    TGL_TEXTURE_UNKNOWN, /* it may well be complete */
    TGL_TEXTURE_COMPLETE,
    TGL_TEXTURE_NO_IMAGE,    /* at its base level */
    TGL_TEXTURE_BAD_MIPMAPS, /* the filter needs them, and one is missing or of the wrong size */
    TGL_TEXTURE_BAD_FACES    /* a face of the cube is missing, or differs from the others */
};

/* The parameters that a sampler object overrides. */
struct tgl_sampling {
    GLenum wrap[3], min_filter, mag_filter;
    bool compares;
    struct tgl_origin wrap_at, min_filter_at;
};

/* What GL_TEXTURE_BIT saves of a texture. */
struct tgl_texture_parameters {
    struct tgl_sampling sampling;
    unsigned base_level, max_level;
    bool generates_mipmaps;
};

/* Contexts read it with no lock: GL makes the program order its own changes and uses. */
struct tgl_texture {
    atomic_uint references;
    atomic_bool deleted;
    GLuint name;
    uint64_t serial;        /* unique in the process */
    GLenum bound_as;        /* 0 for a name that was only generated */
    enum tgl_target target; /* TGL_TARGET_COUNT if fixed-function texturing cannot use it */
    struct tgl_texture_parameters parameters;
    struct tgl_origin image_at; /* the last call that gave it an image */

    /* These follow from the images and the levels in use. */
    enum tgl_texture_status status[2]; /* without and with a mipmap filter */
    unsigned size[3];                  /* of the base level, without its border; 0 if not known */
    bool is_depth;
    bool doubtful; /* the driver may have refused one of the images */

    bool immutable;
    unsigned stored_levels; /* of an immutable texture; 0 if not known */
    /* GL_GENERATE_MIPMAP was on after the base image came, so changing a texel made mipmaps. */
    bool may_have_mipmaps;
    struct tgl_image *images;
};

/* What fixed-function texturing would sample on a unit. */
struct tgl_unit_texture {
    const struct tgl_texture *texture;   /* NULL if no target is enabled */
    const struct tgl_sampling *sampling; /* the texture's own, or the bound sampler's */
    enum tgl_texture_status status;
};

struct tgl_textures {
    struct tgl_texture *defaults[TGL_TARGET_COUNT];
    struct tgl_sampler *samplers[TGL_MAX_UNITS];
    struct tgl_saved_texture *saved; /* by the frames of the attribute stack */
    unsigned saved_count, saved_capacity;
    unsigned units_used;                                          /* the later ones bind nothing */
    struct tgl_texture *bound[TGL_IMAGE_UNITS][TGL_TARGET_COUNT]; /* NULL for the default */
};

/* None of these three takes a lock or looks up a name. `unit` is below TGL_MAX_UNITS. */
struct tgl_unit_texture tgl_unit_texture(const struct tgl_context *context, unsigned unit);
/* A bit for each enabled unit whose texture is complete or unknown. */
unsigned tgl_complete_units(const struct tgl_context *context);
/* Whether every driver textures with it. */
bool tgl_texture_is_surely_complete(const struct tgl_context *context, unsigned unit);

static inline struct tgl_texture *tgl_bound_texture(const struct tgl_textures *textures,
                                                    unsigned unit, enum tgl_target target)
{
    struct tgl_texture *texture = textures->bound[unit][target];
    return texture ? texture : textures->defaults[target];
}

static inline bool tgl_filter_uses_mipmaps(GLenum min_filter)
{
    return min_filter != GL_NEAREST && min_filter != GL_LINEAR;
}

/* False when memory is short. */
bool tgl_textures_init(struct tgl_textures *textures);
void tgl_textures_free(struct tgl_textures *textures);
void tgl_texture_release(void *object);
void tgl_sampler_release(void *object);

/* GL_TEXTURE_BIT's share of glPushAttrib, glPopAttrib and glXCopyContext. Saving gives the mark
 * to restore from. */
unsigned tgl_textures_save(struct tgl_context *context);
void tgl_textures_restore(struct tgl_context *context, unsigned mark);
void tgl_textures_copy(struct tgl_context *to, const struct tgl_context *from);

/* tgl_target_of, but TGL_TARGET_COUNT also for a target that this driver lacks. */
enum tgl_target tgl_supported_target(const struct tgl_context *context, GLenum target);

#endif
