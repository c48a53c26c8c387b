/* Which formats a vertex array may have (4.6 table 10.3, ES 1.1 table 2.4). */
#include "shadow/context.h"

static bool is_generic_format(const struct tgl_context *context, struct tgl_format format)
{
    if (format.type == GL_UNSIGNED_INT_10F_11F_11F_REV)
        return format.size == 3;
    bool packed = tgl_type_is_packed(format.type);
    if (tgl_type_size(format.type) == 0 ||
        (packed && !tgl_supports(context, TGL_WITH_PACKED_VERTICES)) ||
        (format.type == GL_HALF_FLOAT && !tgl_supports(context, TGL_WITH_HALF_VERTICES)))
        return false;
    if (format.size == GL_BGRA)
        return format.scaling != TGL_UNSCALED && (packed || format.type == GL_UNSIGNED_BYTE);
    return format.size <= 4 && format.size >= (packed ? 4 : 1);
}

static bool is_conventional_type(const struct tgl_context *context, unsigned array, GLenum type)
{
    switch (type) {
    case GL_SHORT:
    case GL_FLOAT:
        return true;
    case GL_INT:
    case GL_DOUBLE:
        return !tgl_is_es1(context);
    case GL_BYTE:
        return array == TGL_NORMAL || tgl_supports(context, TGL_WITH_BYTE_COORDINATES);
    case GL_FIXED:
        return tgl_supports(context, TGL_WITH_FIXED_POINT);
    case GL_HALF_FLOAT:
        return tgl_supports(context, TGL_WITH_HALF_VERTICES);
    case GL_INT_2_10_10_10_REV:
    case GL_UNSIGNED_INT_2_10_10_10_REV:
        return tgl_supports(context, TGL_WITH_PACKED_VERTICES);
    default:
        return false;
    }
}

bool tgl_is_array_format(const struct tgl_context *context, unsigned array,
                         struct tgl_format format)
{
    if (array == TGL_GENERIC)
        return is_generic_format(context, format);
    unsigned least = array == TGL_POSITION || tgl_is_es1(context) ? 2 : 1;
    return is_conventional_type(context, array, format.type) &&
           (array == TGL_NORMAL ||
            (format.size <= 4 && format.size >= (tgl_type_is_packed(format.type) ? 4 : least)));
}
