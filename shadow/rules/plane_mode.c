/* plane-mode-mismatch: a plane given for the other linear mode. */
#include "shadow/rules/rules.h"

#include <string.h>

/* The planes that a unit's draws last used. */
struct used_planes {
    unsigned coords[2];
    double plane[2][4][4];
};

static bool was_used(const struct used_planes *past, const struct tgl_texgen *texgen,
                     enum tgl_plane_kind kind, unsigned coord)
{
    const double *plane = texgen->plane[kind][coord], *used = past->plane[kind][coord];
    return past->coords[kind] >> coord & 1 && plane[0] == used[0] && plane[1] == used[1] &&
           plane[2] == used[2] && plane[3] == used[3];
}

static TGL_APART void report_mismatch(struct tgl_inquiry *inquiry, unsigned coords)
{
    struct tgl_context *context = inquiry->context;
    const struct tgl_evidence *evidence = inquiry->evidence;
    struct tgl_finding *finding = tgl_draw_finding(inquiry, TGL_RULE_PLANE_MODE_MISMATCH);
    if (!finding)
        return;
    const struct tgl_unit *unit = &context->state.units[evidence->unit];
    unsigned coord = tgl_first_coord(coords);
    GLenum mode = unit->texgen.mode[coord];
    enum tgl_plane_kind used = tgl_plane_of_mode(mode);
    enum tgl_plane_kind given = mode == GL_EYE_LINEAR ? TGL_OBJECT_PLANE : TGL_EYE_PLANE;
    tgl_say(finding,
            "%s was given for %s, but the mode is %s%s, which uses the untouched default "
            "%s, so the texture %s",
            tgl_plane_text(given), tgl_coords_text(coords).text,
            unit->mode_at[coord].serial ? "" : "still the initial ", tgl_enum_name(mode).text,
            tgl_plane_text(used),
            used == TGL_EYE_PLANE ? "slides over the object as it moves"
                                  : "ignores the plane's scale and direction");
    tgl_relate(finding, &unit->plane_at[given][coord], "the %s of %c was given here",
               tgl_plane_text(given), "STRQ"[coord]);
    tgl_relate_generation(context, finding, evidence->unit, coords);
    tgl_hint(finding, "set GL_TEXTURE_GEN_MODE to %s, or give the plane as %s",
             given == TGL_EYE_PLANE ? "GL_EYE_LINEAR" : "GL_OBJECT_LINEAR", tgl_plane_text(used));
    tgl_finding_send(context);
}

static void judge(struct tgl_inquiry *inquiry)
{
    const struct tgl_unit *unit = tgl_judged_unit(inquiry);
    struct used_planes *past = (struct used_planes *)inquiry->memory + inquiry->unit;
    unsigned mismatched = 0;
    if (tgl_new_planes(inquiry->context, inquiry->unit))
        tgl_keep_notes(inquiry);
    TGL_EACH_BIT (coord, inquiry->evidence->plan.linear) {
        enum tgl_plane_kind used = tgl_plane_of_mode(unit->texgen.mode[coord]);
        enum tgl_plane_kind other = used == TGL_EYE_PLANE ? TGL_OBJECT_PLANE : TGL_EYE_PLANE;
        if (!unit->plane_at[used][coord].serial && unit->plane_at[other][coord].serial) {
            tgl_watch_planes(inquiry, 1U << coord);
            /* A plane that some draw has used in its own mode was not meant for this one. */
            mismatched |= (unsigned)!was_used(past, &unit->texgen, other, coord) << coord;
        }
        past->coords[used] |= 1U << coord;
        memcpy(past->plane[used][coord], unit->texgen.plane[used][coord], sizeof(double[4]));
    }
    if (mismatched)
        report_mismatch(inquiry, mismatched);
}

const struct tgl_check tgl_plane_mode_check = {.memory_size =
                                                   sizeof(struct used_planes[TGL_MAX_UNITS]),
                                               .judges = TGL_GENERATING,
                                               .needs = TGL_FROM_PLANES,
                                               .judge = judge,
                                               .rests = true};
