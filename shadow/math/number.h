/* GL's number formats (4.6 compatibility, sections 2.3.4, 2.3.5 and 10.3.9). */
#ifndef TGL_SHADOW_NUMBER_H
#define TGL_SHADOW_NUMBER_H

#include "shadow/gl.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum tgl_scaling {
    TGL_UNSCALED,
    TGL_NORMALIZED_BEFORE_4_2, /* signed c becomes (2c + 1) / (2^b - 1) */
    TGL_NORMALIZED             /* signed c becomes max(c / (2^(b-1) - 1), -1) */
};

/* How one vertex attribute lies in memory. */
struct tgl_format {
    GLenum type;
    unsigned size; /* 1 to 4, or GL_BGRA */
    enum tgl_scaling scaling;
};

/* In bytes; 0 for a type that holds no vertex data. */
size_t tgl_type_size(GLenum type);
size_t tgl_format_size(struct tgl_format format);
bool tgl_type_is_packed(GLenum type);

double tgl_half_value(uint16_t bits);
/* `data` need not be aligned. */
void tgl_read_numbers(GLenum type, const void *data, unsigned count, double *numbers);

/* Scales or unpacks numbers as read, and fills the missing components with (0, 0, 0, 1). */
void tgl_finish_attribute(struct tgl_format format, const double *numbers, float value[4]);
void tgl_read_attribute(struct tgl_format format, const void *data, float value[4]);

/* How far the two conversions of a normalized type can differ. */
float tgl_conversion_slack(GLenum type);

#endif
