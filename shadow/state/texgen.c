/* Every form of glTexGen and glGetTexGen (2.1 sections 2.11.4 and 6.1.3, OES_texture_cube_map). */
#include "shadow/calls/names.h"
#include "shadow/state/steps.h"

struct address {
    unsigned unit;
    unsigned coords, coord; /* all that it names, and the first of them */
    GLenum pname;
};

unsigned tgl_named_coords(const struct tgl_context *context, GLenum name, GLenum first)
{
    if (!tgl_is_es1(context))
        return name - first < 4 ? 1U << (name - first) : 0;
    return name == GL_TEXTURE_GEN_STR_OES && context->limits.has_cube_modes ? TGL_S | TGL_T | TGL_R
                                                                            : 0;
}

static bool is_mode(GLenum value)
{
    return value == GL_OBJECT_LINEAR || value == GL_EYE_LINEAR || value == GL_SPHERE_MAP ||
           value == GL_REFLECTION_MAP || value == GL_NORMAL_MAP;
}

static const char *in_this_api(const struct tgl_context *context)
{
    return tgl_is_es1(context) ? " of OpenGL ES" : "";
}

static void reject_coord(struct tgl_context *context, int unit, GLenum coord)
{
    struct tgl_finding *finding =
        tgl_error_open(context, TGL_RULE_INVALID_COORD, unit, GL_INVALID_ENUM);
    if (!finding)
        return;
    tgl_say(finding, "%s is not a texture coordinate%s, so the call is ignored",
            tgl_enum_name(coord).text, in_this_api(context));
    if (tgl_is_es1(context))
        tgl_hint(finding, "pass GL_TEXTURE_GEN_STR_OES, where the driver has OES_texture_cube_map");
    else if (tgl_is_texgen_cap(coord))
        tgl_hint(finding, "pass GL_%c here; %s is for glEnable", "STRQ"[coord - GL_TEXTURE_GEN_S],
                 tgl_enum_name(coord).text);
    tgl_finding_send(context);
}

static void reject_pname(struct tgl_context *context, int unit, GLenum pname)
{
    struct tgl_finding *finding =
        tgl_error_open(context, TGL_RULE_INVALID_PNAME, unit, GL_INVALID_ENUM);
    if (!finding)
        return;
    tgl_say(finding, "%s is not a texgen parameter%s, so the call is ignored",
            tgl_enum_name(pname).text, in_this_api(context));
    if (tgl_is_es1(context))
        tgl_hint(finding, "OpenGL ES has only GL_TEXTURE_GEN_MODE_OES, and no planes");
    else if (pname == GL_OBJECT_LINEAR || pname == GL_EYE_LINEAR)
        tgl_hint(finding, "%s is a mode, set with GL_TEXTURE_GEN_MODE; its plane is %s",
                 tgl_enum_name(pname).text,
                 pname == GL_EYE_LINEAR ? "GL_EYE_PLANE" : "GL_OBJECT_PLANE");
    tgl_finding_send(context);
}

TGL_INLINE bool read_address(struct tgl_context *context, const struct tgl_call *call,
                             struct address *address)
{
    GLenum coord = tgl_uint(call, TGL_ROLE_COORD);
    GLenum pname = tgl_uint(call, TGL_ROLE_PNAME);
    *address = (struct address){tgl_addressed_unit(context, call),
                                tgl_named_coords(context, coord, GL_S), 0, pname};
    if (!tgl_check_unit(context, address->unit, GL_INVALID_ENUM))
        return false;
    if (!address->coords) {
        reject_coord(context, (int)address->unit, coord);
        return false;
    }
    address->coord = (unsigned)__builtin_ctz(address->coords);
    bool is_plane = (pname == GL_OBJECT_PLANE || pname == GL_EYE_PLANE) && !tgl_is_es1(context);
    if (pname != GL_TEXTURE_GEN_MODE && !is_plane) {
        reject_pname(context, (int)address->unit, pname);
        return false;
    }
    return true;
}

/* `role` is that of `params`, which is a plain number in some calls. */
TGL_INLINE bool lacks_params(struct tgl_context *context, const struct tgl_call *call,
                             enum tgl_role role)
{
    if ((role == TGL_ROLE_VALUES && !tgl_values_by_pointer(call)) || tgl_pointer(call, role))
        return false;
    unsigned unit = tgl_addressed_unit(context, call);
    tgl_reject(context, TGL_RULE_NULL_PARAMS, unit < TGL_MAX_UNITS ? (int)unit : TGL_NO_UNIT,
               GL_NO_ERROR, "params is a null pointer, which the driver will %s",
               role == TGL_ROLE_POINTER ? "write through" : "read through");
    return true;
}

bool tgl_reject_null_params(struct tgl_context *context, const struct tgl_call *call)
{
    return lacks_params(context, call,
                        tgl_has(call, TGL_ROLE_POINTER) ? TGL_ROLE_POINTER : TGL_ROLE_VALUES);
}

static bool check_mode(struct tgl_context *context, const struct address *address, double value)
{
    GLenum mode = tgl_enum_from_value(value);
    bool for_cube_maps = mode == GL_REFLECTION_MAP || mode == GL_NORMAL_MAP;
    if (for_cube_maps ? !context->limits.has_cube_modes : !is_mode(mode) || tgl_is_es1(context)) {
        tgl_reject(
            context, TGL_RULE_INVALID_MODE, (int)address->unit, GL_INVALID_ENUM,
            "%s is not a texgen mode%s, so the mode stays %s", tgl_enum_name(mode).text,
            for_cube_maps ? " of this driver" : in_this_api(context),
            tgl_enum_name(context->state.units[address->unit].texgen.mode[address->coord]).text);
        return false;
    }
    if ((mode == GL_SPHERE_MAP && address->coord >= 2) || (for_cube_maps && address->coord == 3)) {
        tgl_reject(context, TGL_RULE_MODE_NOT_ALLOWED, (int)address->unit, GL_INVALID_ENUM,
                   "%s cannot generate %c, only %s, so the call is ignored",
                   tgl_enum_name(mode).text, "STRQ"[address->coord],
                   for_cube_maps ? "S, T and R" : "S and T");
        return false;
    }
    return true;
}

static void set_mode(struct tgl_context *context, const struct address *address,
                     const double *values)
{
    struct tgl_unit *unit = &context->state.units[address->unit];
    struct tgl_origin here = tgl_here(context);
    tgl_end_era(context);
    TGL_EACH_BIT (coord, address->coords) {
        struct tgl_change change = {.kind = TGL_MODE_SET,
                                    .unit = (int)address->unit,
                                    .coord = coord,
                                    .previous = unit->texgen.mode[coord],
                                    .values = values};
        unit->texgen.mode[coord] = tgl_enum_from_value(values[0]);
        unit->mode_at[coord] = here;
        tgl_announce(context, &change);
    }
}

void tgl_on_texgen(struct tgl_context *context, const struct tgl_call *call)
{
    struct address address;
    double values[TGL_MAX_VALUES];
    if (lacks_params(context, call, TGL_ROLE_VALUES) || !read_address(context, call, &address))
        return;
    if (address.pname == GL_TEXTURE_GEN_MODE) {
        tgl_read_values(call, values);
        if (check_mode(context, &address, values[0]))
            set_mode(context, &address, values);
    } else if (tgl_read_values(call, values) == 4) {
        tgl_set_plane(context, address.unit,
                      address.pname == GL_EYE_PLANE ? TGL_EYE_PLANE : TGL_OBJECT_PLANE,
                      address.coord, values);
    } else {
        tgl_reject(context, TGL_RULE_SCALAR_PLANE, (int)address.unit, GL_INVALID_ENUM,
                   "%s needs four coefficients, and %s carries one",
                   tgl_enum_name(address.pname).text, tgl_info(call)->name);
    }
}

void tgl_on_get_texgen(struct tgl_context *context, const struct tgl_call *call)
{
    struct address address;
    if (!lacks_params(context, call, TGL_ROLE_POINTER))
        read_address(context, call, &address);
}
