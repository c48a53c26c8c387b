/* plane-mode-mismatch and stale-eye-plane. */
#include "shadow/rules/rules.h"

#include <string.h>

static bool was_used(const struct tgl_unit_history *past, const struct tgl_texgen *texgen,
                     enum tgl_plane_kind kind, unsigned coord)
{
    const double *plane = texgen->plane[kind][coord], *used = past->used_plane[kind][coord];
    return past->planes_used[kind] >> coord & 1 && plane[0] == used[0] && plane[1] == used[1] &&
           plane[2] == used[2] && plane[3] == used[3];
}

static void report_mismatch(struct tgl_context *context, const struct tgl_evidence *evidence,
                            unsigned coords)
{
    struct tgl_finding *finding = tgl_draw_finding(context, evidence, TGL_RULE_PLANE_MODE_MISMATCH);
    if (!finding)
        return;
    const struct tgl_unit *unit = &context->state.units[evidence->unit];
    unsigned coord = tgl_first_coord(coords);
    GLenum mode = unit->texgen.mode[coord];
    enum tgl_plane_kind used = mode == GL_EYE_LINEAR ? TGL_EYE_PLANE : TGL_OBJECT_PLANE;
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

bool tgl_rule_plane_mode(struct tgl_context *context, const struct tgl_evidence *evidence)
{
    const struct tgl_unit *unit = &context->state.units[evidence->unit];
    struct tgl_unit_history *past = &tgl_history_of(context)->units[evidence->unit];
    unsigned mismatched = 0;
    TGL_EACH_BIT (coord, evidence->plan.linear) {
        bool eye = unit->texgen.mode[coord] == GL_EYE_LINEAR;
        enum tgl_plane_kind used = eye ? TGL_EYE_PLANE : TGL_OBJECT_PLANE;
        enum tgl_plane_kind other = eye ? TGL_OBJECT_PLANE : TGL_EYE_PLANE;
        /* A plane that some draw has used in its own mode was not meant for this one. */
        if (!unit->plane_at[used][coord].serial && unit->plane_at[other][coord].serial &&
            !was_used(past, &unit->texgen, other, coord))
            mismatched |= 1U << coord;
        past->planes_used[used] |= 1U << coord;
        memcpy(past->used_plane[used][coord], unit->texgen.plane[used][coord], sizeof(double[4]));
    }
    if (mismatched)
        report_mismatch(context, evidence, mismatched);
    return mismatched;
}

bool tgl_rule_stale_eye_plane(struct tgl_context *context, const struct tgl_evidence *evidence)
{
    struct tgl_unit_history *past = &tgl_history_of(context)->units[evidence->unit];
    uint64_t frame = context->frame + 1;
    if (past->eye_frame == frame)
        return false;
    unsigned coords =
        tgl_coords_in_mode(&evidence->setup.texgen, evidence->plan.linear, GL_EYE_LINEAR);
    if (!coords)
        return false;
    const struct tgl_origin *given =
        &context->state.units[evidence->unit].plane_at[TGL_EYE_PLANE][tgl_first_coord(coords)];
    bool stale = given->serial && given->serial == past->eye_plane_serial &&
                 !tgl_matrix_equal(&past->eye_modelview, &evidence->setup.modelview);
    past->eye_frame = frame;
    past->eye_plane_serial = given->serial;
    past->eye_modelview = evidence->setup.modelview;

    struct tgl_finding *finding =
        stale ? tgl_draw_finding(context, evidence, TGL_RULE_STALE_EYE_PLANE) : NULL;
    if (finding) {
        tgl_say(finding,
                "the modelview has changed since the last frame and the eye plane of %s "
                "was not sent again, so the texture stays fixed to the viewer, not to the world",
                tgl_coords_text(coords).text);
        tgl_relate(finding, given, "the eye plane was given here");
        tgl_finding_send(context);
    }
    return false;
}
