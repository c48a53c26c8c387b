#include "shadow/calls/call.h"

#include "shadow/math/number.h"

#include <stdlib.h>
#include <string.h>

static int compare_name(const void *name, const void *info)
{
    return strcmp(name, ((const struct tgl_call_info *)info)->name);
}

bool tgl_call_find(const char *name, enum tgl_call_id *id)
{
    const struct tgl_call_info *info =
        bsearch(name, tgl_calls, TGL_CALL_TOTAL, sizeof *tgl_calls, compare_name);
    if (info)
        *id = (enum tgl_call_id)(info - tgl_calls);
    return info != NULL;
}

static unsigned texgen_value_count(const struct tgl_call *call)
{
    GLenum coord = tgl_uint(call, TGL_ROLE_COORD);
    GLenum pname = tgl_uint(call, TGL_ROLE_PNAME);
    if (coord < GL_S || coord > GL_Q)
        return coord == GL_TEXTURE_GEN_STR_OES && pname == GL_TEXTURE_GEN_MODE;
    if (pname == GL_OBJECT_PLANE || pname == GL_EYE_PLANE)
        return 4;
    return pname == GL_TEXTURE_GEN_MODE;
}

unsigned tgl_value_count(const struct tgl_call *call)
{
    const struct tgl_call_info *info = tgl_info(call);
    if (tgl_values_by_pointer(call)) {
        if (!tgl_pointer(call, TGL_ROLE_VALUES))
            return 0;
        if (info->family == TGL_FAMILY_TEXGEN)
            return texgen_value_count(call);
    }
    bool packed = info->family == TGL_FAMILY_ATTRIBUTE && tgl_has(call, TGL_ROLE_TYPE);
    return packed ? 1 : info->size;
}

static double scalar_value(GLenum type, union tgl_arg arg)
{
    switch (type) {
    case GL_FLOAT:
        return arg.f;
    case GL_DOUBLE:
        return arg.d;
    case GL_FIXED:
        return (double)arg.i / 65536;
    case GL_HALF_FLOAT:
        return tgl_half_value((uint16_t)arg.i);
    default:
        return (double)arg.i;
    }
}

/* An enum is not scaled on its way through a fixed-point call. */
static GLenum values_type(const struct tgl_call *call)
{
    const struct tgl_call_info *info = tgl_info(call);
    bool is_enum =
        info->type == GL_FIXED && (info->family == TGL_FAMILY_TEX_PARAMETER ||
                                   tgl_uint(call, TGL_ROLE_PNAME) == GL_TEXTURE_GEN_MODE);
    return is_enum ? GL_INT : info->type;
}

unsigned tgl_read_values(const struct tgl_call *call, double values[TGL_MAX_VALUES])
{
    const struct tgl_call_info *info = tgl_info(call);
    unsigned count = tgl_value_count(call);
    if (count == 0)
        return 0;
    const union tgl_arg *first = &call->args[info->place[TGL_ROLE_VALUES] - 1];
    if (tgl_values_by_pointer(call)) {
        tgl_read_numbers(values_type(call), first->p, count, values);
    } else {
        for (unsigned i = 0; i < count; i++)
            values[i] = scalar_value(values_type(call), first[i]);
    }
    return count;
}

void tgl_keep_call(struct tgl_kept_call *kept, const struct tgl_call *call)
{
    kept->id = call->id;
    kept->site = call->site;
    for (unsigned i = 0; tgl_info(call)->kinds[i]; i++)
        kept->args[i] = call->args[i];
}
