#include "shadow/math/number.h"

#include <math.h>
#include <string.h>

bool tgl_type_is_packed(GLenum type)
{
    return type == GL_INT_2_10_10_10_REV || type == GL_UNSIGNED_INT_2_10_10_10_REV ||
           type == GL_UNSIGNED_INT_10F_11F_11F_REV;
}

size_t tgl_type_size(GLenum type)
{
    switch (type) {
    case GL_BYTE:
    case GL_UNSIGNED_BYTE:
        return 1;
    case GL_SHORT:
    case GL_UNSIGNED_SHORT:
    case GL_HALF_FLOAT:
        return 2;
    case GL_INT:
    case GL_UNSIGNED_INT:
    case GL_FLOAT:
    case GL_FIXED:
        return 4;
    case GL_DOUBLE:
        return 8;
    default:
        return tgl_type_is_packed(type) ? 4 : 0;
    }
}

static unsigned component_count(struct tgl_format format)
{
    return format.size == GL_BGRA ? 4 : format.size;
}

static unsigned stored_count(struct tgl_format format)
{
    return tgl_type_is_packed(format.type) ? 1 : component_count(format);
}

size_t tgl_format_size(struct tgl_format format)
{
    return tgl_type_size(format.type) * stored_count(format);
}

/* An unsigned float with a five-bit exponent. */
static double small_float(unsigned bits, int mantissa_bits)
{
    unsigned mantissa = bits & ((1U << mantissa_bits) - 1);
    int exponent = (int)(bits >> mantissa_bits & 31);
    if (exponent == 31)
        return mantissa ? NAN : INFINITY;
    if (exponent == 0)
        return ldexp(mantissa, -14 - mantissa_bits);
    return ldexp(mantissa + (1U << mantissa_bits), exponent - 15 - mantissa_bits);
}

double tgl_half_value(uint16_t bits)
{
    return (bits & 0x8000 ? -1 : 1) * small_float(bits, 10);
}

#define READ_EACH(ctype, conversion)                                                               \
    for (unsigned i = 0; i < count; i++) {                                                         \
        ctype raw;                                                                                 \
        memcpy(&raw, (const char *)data + i * sizeof raw, sizeof raw);                             \
        numbers[i] = (conversion);                                                                 \
    }                                                                                              \
    return

void tgl_read_numbers(GLenum type, const void *data, unsigned count, double *numbers)
{
    switch (type) {
    case GL_BYTE:
        READ_EACH(int8_t, raw);
    case GL_UNSIGNED_BYTE:
        READ_EACH(uint8_t, raw);
    case GL_SHORT:
        READ_EACH(int16_t, raw);
    case GL_UNSIGNED_SHORT:
        READ_EACH(uint16_t, raw);
    case GL_HALF_FLOAT:
        READ_EACH(uint16_t, tgl_half_value(raw));
    case GL_INT:
        READ_EACH(int32_t, raw);
    case GL_FIXED:
        READ_EACH(int32_t, raw / 65536.0);
    case GL_FLOAT:
        READ_EACH(float, raw);
    case GL_DOUBLE:
        READ_EACH(double, raw);
    default:
        READ_EACH(uint32_t, raw);
    }
}

static double scale_integer(double number, unsigned bits, bool is_signed, enum tgl_scaling scaling)
{
    double range = (double)((UINT64_C(1) << bits) - 1);
    if (scaling == TGL_UNSCALED)
        return number;
    if (!is_signed)
        return number / range;
    if (scaling == TGL_NORMALIZED_BEFORE_4_2)
        return (2 * number + 1) / range;
    return fmax(2 * number / (range - 1), -1);
}

static double unpack(struct tgl_format format, uint32_t word, unsigned component)
{
    if (format.type == GL_UNSIGNED_INT_10F_11F_11F_REV)
        return component < 3 ? small_float(word >> 11 * component, component < 2 ? 6 : 5) : 1;
    unsigned bits = component < 3 ? 10 : 2;
    bool is_signed = format.type == GL_INT_2_10_10_10_REV;
    int field = (int)(word >> 10 * component & ((1U << bits) - 1));
    if (is_signed && field >> (bits - 1))
        field -= 1 << bits;
    return scale_integer(field, bits, is_signed, format.scaling);
}

static double component_value(struct tgl_format format, const double *numbers, unsigned component)
{
    if (tgl_type_is_packed(format.type))
        return unpack(format, (uint32_t)numbers[0], component);
    if (format.type > GL_UNSIGNED_INT)
        return numbers[component];
    bool is_signed = format.type == GL_BYTE || format.type == GL_SHORT || format.type == GL_INT;
    return scale_integer(numbers[component], 8 * (unsigned)tgl_type_size(format.type), is_signed,
                         format.scaling);
}

void tgl_finish_attribute(struct tgl_format format, const double *numbers, float value[4])
{
    for (unsigned i = 0; i < 4; i++) {
        unsigned stored = format.size == GL_BGRA && i < 3 ? 2 - i : i;
        value[i] = i < component_count(format) ? (float)component_value(format, numbers, stored)
                                               : (float)(i == 3);
    }
}

void tgl_read_attribute(struct tgl_format format, const void *data, float value[4])
{
    double numbers[4] = {0};
    tgl_read_numbers(format.type, data, stored_count(format), numbers);
    tgl_finish_attribute(format, numbers, value);
}

float tgl_conversion_slack(GLenum type)
{
    switch (type) {
    case GL_BYTE:
        return 1.0F / 127;
    case GL_INT_2_10_10_10_REV:
        return 1.0F / 511;
    case GL_SHORT:
        return 1.0F / 32767;
    default:
        return 0;
    }
}
