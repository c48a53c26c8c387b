#include "shadow/calls/names.h"

#include <stdio.h>
#include <stdlib.h>

/* The text is held in place, so that the tables cost the loader no relocations. */
struct named {
    GLenum value;
    char name[60];
};

#include "tgl_names.inc"

static int compare_value(const void *key, const void *entry)
{
    GLenum wanted = *(const GLenum *)key;
    GLenum value = ((const struct named *)entry)->value;
    return (wanted > value) - (wanted < value);
}

static struct tgl_name name_from(const struct named *table, size_t count, GLenum value)
{
    struct tgl_name name;
    const struct named *found = bsearch(&value, table, count, sizeof *table, compare_value);
    if (found)
        snprintf(name.text, sizeof name.text, "%s", found->name);
    else
        snprintf(name.text, sizeof name.text, "0x%04X", value);
    return name;
}

/* A mask of many bits, or of unknown ones, reads better as a number. */
static struct tgl_name mask_from(const struct named *table, size_t count, GLbitfield mask)
{
    if (mask == 0 || __builtin_popcount(mask) > 5)
        return name_from(table, count, mask);
    struct tgl_name name;
    int length = 0;
    TGL_EACH_BIT (bit, mask) {
        length += snprintf(name.text + length, sizeof name.text - (size_t)length, "%s%.28s",
                           length ? " | " : "", name_from(table, count, 1U << bit).text);
    }
    return name;
}

struct tgl_name tgl_enum_name(GLenum value)
{
    return name_from(enum_names, TGL_COUNT_OF(enum_names), value);
}

struct tgl_name tgl_primitive_name(GLenum primitive)
{
    if (primitive > GL_PATCHES)
        return tgl_enum_name(primitive);
    return name_from(primitive_names, TGL_COUNT_OF(primitive_names), primitive);
}

struct tgl_name tgl_attrib_mask_name(GLbitfield mask)
{
    return mask_from(attrib_names, TGL_COUNT_OF(attrib_names), mask);
}

GLenum tgl_enum_from_value(double value)
{
    return value >= 0 && value <= UINT32_MAX ? (GLenum)value : 0;
}

static bool mode_name(const struct tgl_call *call, unsigned place, struct tgl_name *name)
{
    double values[TGL_MAX_VALUES];
    if (tgl_info(call)->family != TGL_FAMILY_TEXGEN ||
        place + 1 != tgl_info(call)->place[TGL_ROLE_VALUES] ||
        tgl_uint(call, TGL_ROLE_PNAME) != GL_TEXTURE_GEN_MODE || !tgl_read_values(call, values))
        return false;
    *name = tgl_enum_name(tgl_enum_from_value(values[0]));
    return name->text[0] == 'G';
}

bool tgl_argument_name(const struct tgl_call *call, unsigned place, struct tgl_name *name)
{
    GLenum value = (GLenum)call->args[place].i;
    switch (tgl_info(call)->kinds[place]) {
    case 'e':
        *name = tgl_enum_name(value);
        return true;
    case 'P':
        *name = tgl_primitive_name(value);
        return true;
    case 'A':
        *name = tgl_attrib_mask_name(value);
        return true;
    case 'C':
        *name = mask_from(client_attrib_names, TGL_COUNT_OF(client_attrib_names), value);
        return true;
    default:
        return mode_name(call, place, name);
    }
}
