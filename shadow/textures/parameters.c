/* glTexParameter, and sampler objects (4.6 sections 8.2 and 8.10). */
#include "shadow/textures/parts.h"

struct tgl_sampling tgl_initial_sampling(enum tgl_target target)
{
    bool is_rectangle = target == TGL_TARGET_RECTANGLE;
    GLenum wrap = is_rectangle ? GL_CLAMP_TO_EDGE : GL_REPEAT;
    return (struct tgl_sampling){.wrap = {wrap, wrap, wrap},
                                 .min_filter = is_rectangle ? GL_LINEAR : GL_NEAREST_MIPMAP_LINEAR,
                                 .mag_filter = GL_LINEAR};
}

static bool is_wrap_mode(enum tgl_profile profile, enum tgl_target target, GLenum mode)
{
    switch (mode) {
    case GL_CLAMP_TO_EDGE:
        return true;
    case GL_CLAMP:
        return profile != TGL_CORE && profile != TGL_ES;
    case GL_CLAMP_TO_BORDER:
        return profile != TGL_ES;
    case GL_REPEAT:
    case GL_MIRRORED_REPEAT:
        return target != TGL_TARGET_RECTANGLE;
    case GL_MIRROR_CLAMP_EXT:
    case GL_MIRROR_CLAMP_TO_EDGE:
    case GL_MIRROR_CLAMP_TO_BORDER_EXT:
        return target != TGL_TARGET_RECTANGLE && profile != TGL_ES;
    default:
        return false;
    }
}

static void set_sampling(struct tgl_context *context, struct tgl_sampling *sampling,
                         enum tgl_target target, GLenum pname, GLenum value)
{
    bool is_plain_filter = !tgl_filter_uses_mipmaps(value);
    bool is_mipmap_filter = value >= GL_NEAREST_MIPMAP_NEAREST &&
                            value <= GL_LINEAR_MIPMAP_LINEAR && target != TGL_TARGET_RECTANGLE;
    unsigned axis = pname == GL_TEXTURE_WRAP_R ? 2 : pname - GL_TEXTURE_WRAP_S;
    if (pname == GL_TEXTURE_MIN_FILTER && (is_plain_filter || is_mipmap_filter)) {
        sampling->min_filter = value;
        sampling->min_filter_at = tgl_here(context);
    } else if (pname == GL_TEXTURE_MAG_FILTER && is_plain_filter) {
        sampling->mag_filter = value;
    } else if ((axis < 2 || pname == GL_TEXTURE_WRAP_R) &&
               is_wrap_mode(context->limits.profile, target, value)) {
        sampling->wrap[axis] = value;
        sampling->wrap_at = tgl_here(context);
    } else if (pname == GL_TEXTURE_COMPARE_MODE &&
               (value == GL_NONE || value == GL_COMPARE_REF_TO_TEXTURE)) {
        sampling->compares = value != GL_NONE;
    }
}

void tgl_texture_set_parameters(struct tgl_texture *texture,
                                const struct tgl_texture_parameters *parameters)
{
    const struct tgl_texture_parameters *old = &texture->parameters;
    bool decides_status = parameters->base_level != old->base_level ||
                          parameters->max_level != old->max_level ||
                          parameters->generates_mipmaps != old->generates_mipmaps;
    texture->parameters = *parameters;
    if (!decides_status)
        return;
    tgl_texture_assess(texture);
    if (parameters->generates_mipmaps && texture->status[0] != TGL_TEXTURE_NO_IMAGE) {
        texture->may_have_mipmaps = true;
        tgl_texture_assess(texture);
    }
}

static void set_levels(struct tgl_texture *texture, GLenum pname, double value)
{
    struct tgl_texture_parameters parameters = texture->parameters;
    bool is_level = value > -0.5 && value <= INT32_MAX;
    unsigned level = is_level ? (unsigned)(value + 0.5) : 0;
    if (pname == GL_GENERATE_MIPMAP)
        parameters.generates_mipmaps = value != 0;
    else if (!is_level || (level && texture->target == TGL_TARGET_RECTANGLE))
        return;
    else if (pname == GL_TEXTURE_BASE_LEVEL)
        parameters.base_level = level;
    else
        parameters.max_level = level;
    tgl_texture_set_parameters(texture, &parameters);
}

void tgl_on_tex_parameter(struct tgl_context *context, const struct tgl_call *call)
{
    GLenum pname = tgl_uint(call, TGL_ROLE_PNAME);
    double values[TGL_MAX_VALUES];
    if (tgl_is_cube_face(tgl_uint(call, TGL_ROLE_TARGET)) ||
        (tgl_is_es1(context) &&
         (pname == GL_TEXTURE_BASE_LEVEL || pname == GL_TEXTURE_COMPARE_MODE)))
        return;
    struct tgl_texture *texture = tgl_texture_addressed(context, call);
    if (!texture || !tgl_read_values(call, values))
        return;
    if (pname == GL_TEXTURE_BASE_LEVEL || pname == GL_TEXTURE_MAX_LEVEL ||
        (pname == GL_GENERATE_MIPMAP && context->limits.profile != TGL_CORE))
        set_levels(texture, pname, values[0]);
    else
        set_sampling(context, &texture->parameters.sampling, texture->target, pname,
                     tgl_enum_from_value(values[0]));
}

void tgl_on_sampler_parameter(struct tgl_context *context, const struct tgl_call *call)
{
    struct tgl_sampler *sampler =
        tgl_map_find(&context->share->samplers, tgl_uint(call, TGL_ROLE_NAME));
    double values[TGL_MAX_VALUES];
    if (sampler && tgl_read_values(call, values))
        set_sampling(context, &sampler->sampling, TGL_TARGET_COUNT, tgl_uint(call, TGL_ROLE_PNAME),
                     tgl_enum_from_value(values[0]));
}
