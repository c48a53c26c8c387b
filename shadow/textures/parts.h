/* What the files of this folder share. */
#ifndef TGL_SHADOW_TEXTURE_PARTS_H
#define TGL_SHADOW_TEXTURE_PARTS_H

#include "shadow/context.h"

#define TGL_TEXTURE_LEVELS 16
#define TGL_CUBE_FACES 6

struct tgl_image {
    enum tgl_image_state {
        TGL_IMAGE_ABSENT,
        TGL_IMAGE_PRESENT,
        TGL_IMAGE_DOUBTFUL, /* as described, or else absent */
        TGL_IMAGE_UNKNOWN
    } state;
    GLenum format;
    uint16_t size[3], border;
};

struct tgl_sampler {
    atomic_uint references;
    struct tgl_sampling sampling;
};

struct tgl_saved_texture {
    struct tgl_texture *texture;
    unsigned unit; /* TGL_IMAGE_UNITS for a default texture */
    struct tgl_texture_parameters parameters;
};

static inline unsigned tgl_face_count(const struct tgl_texture *texture)
{
    return texture->target == TGL_TARGET_CUBE_MAP ? TGL_CUBE_FACES : 1;
}

static inline struct tgl_image *tgl_image_of(const struct tgl_texture *texture, unsigned face,
                                             unsigned level)
{
    return &texture->images[face * TGL_TEXTURE_LEVELS + level];
}

static inline bool tgl_is_cube_face(GLenum target)
{
    return target - GL_TEXTURE_CUBE_MAP_POSITIVE_X < TGL_CUBE_FACES;
}

struct tgl_sampling tgl_initial_sampling(enum tgl_target target);

/* These two need the share group's lock. The first makes the texture, as binding its name does;
 * it gives NULL if that is an error. */
struct tgl_texture *tgl_texture_obtain(struct tgl_context *context, GLuint name, GLenum bound_as);
/* The texture that a call names, or that is bound to the target that it names. NULL if there is
 * none that fixed-function texturing could use. */
struct tgl_texture *tgl_texture_addressed(struct tgl_context *context, const struct tgl_call *call);
/* Changes a binding and announces nothing. NULL binds the default texture. */
void tgl_texture_bind(struct tgl_context *context, unsigned unit, enum tgl_target target,
                      struct tgl_texture *texture);

/* Makes an image the next smaller one. False if it was the last. */
bool tgl_image_halve(struct tgl_image *image);
bool tgl_is_depth_format(GLenum format);
/* Whether every driver that has this call accepts its formats. */
bool tgl_formats_are_plain(const struct tgl_context *context, const struct tgl_call *call);
/* Works out the status again, after a change to an image or to the levels in use. */
void tgl_texture_assess(struct tgl_texture *texture);
void tgl_texture_set_parameters(struct tgl_texture *texture,
                                const struct tgl_texture_parameters *parameters);

#endif
