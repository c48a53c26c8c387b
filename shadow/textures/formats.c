/* The image formats that need no extension (2.1 tables 3.5, 3.6, 3.15 and 3.16). */
#include "shadow/textures/parts.h"

bool tgl_is_depth_format(GLenum format)
{
    return format == GL_DEPTH_COMPONENT || format == GL_DEPTH_STENCIL ||
           (format >= GL_DEPTH_COMPONENT16 && format <= GL_DEPTH_COMPONENT32) ||
           format == GL_DEPTH24_STENCIL8 || format == GL_DEPTH_COMPONENT32F ||
           format == GL_DEPTH32F_STENCIL8 || format == GL_DEPTH_COMPONENT32F_NV ||
           format == GL_DEPTH32F_STENCIL8_NV;
}

static bool is_base_format(GLenum format)
{
    return format >= GL_ALPHA && format <= GL_LUMINANCE_ALPHA;
}

static bool is_colour_format(GLenum format)
{
    return is_base_format(format) || (format >= 1 && format <= 4) || format == GL_R3_G3_B2 ||
           (format >= GL_ALPHA4 && format <= GL_RGBA16 && format != GL_RGB2_EXT);
}

bool tgl_formats_are_plain(const struct tgl_context *context, const struct tgl_call *call)
{
    GLenum format = tgl_uint(call, TGL_ROLE_FORMAT), layout = tgl_uint(call, TGL_ROLE_LAYOUT);
    GLenum type = tgl_uint(call, TGL_ROLE_TYPE);
    /* Other calls can also fail for their framebuffer or their data. */
    if (!tgl_has(call, TGL_ROLE_LAYOUT))
        return tgl_has(call, TGL_ROLE_LEVELS) && (format == GL_RGB8 || format == GL_RGBA8);
    if (context->limits.profile != TGL_COMPATIBILITY)
        return (format == GL_RGB || format == GL_RGBA) && layout == format &&
               type == GL_UNSIGNED_BYTE;
    if (layout == GL_DEPTH_COMPONENT)
        return context->limits.version >= 14 && tgl_uint(call, TGL_ROLE_TARGET) == GL_TEXTURE_2D &&
               type >= GL_BYTE && type <= GL_FLOAT &&
               (format == layout ||
                (format >= GL_DEPTH_COMPONENT16 && format <= GL_DEPTH_COMPONENT32));
    bool is_reversed = (layout == GL_BGR || layout == GL_BGRA) && context->limits.version >= 12;
    return is_colour_format(format) && (is_base_format(layout) || is_reversed) && type >= GL_BYTE &&
           type <= GL_FLOAT;
}
