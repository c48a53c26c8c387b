/* GL's numbers by name. */
#ifndef TGL_SHADOW_NAMES_H
#define TGL_SHADOW_NAMES_H

#include "shadow/calls/call.h"

/* Returned by value, so that `tgl_enum_name(x).text` can be an argument of printf. */
struct tgl_name {
    char text[160];
};

/* A value with no name is given in hexadecimal. */
struct tgl_name tgl_enum_name(GLenum value);
struct tgl_name tgl_primitive_name(GLenum primitive);
struct tgl_name tgl_attrib_mask_name(GLbitfield mask);

/* The name of an argument that is an enum or a mask; false for any other. */
bool tgl_argument_name(const struct tgl_call *call, unsigned place, struct tgl_name *name);

/* The enum that a TexGen call carries in a number; 0 if the number is out of range. */
GLenum tgl_enum_from_value(double value);

#endif
