/* stale-eye-plane: a plane that stays with the viewer as the camera moves. */
#include "shadow/rules/rules.h"

/* The first eye-linear draw of the last frame that had one. */
struct first_draw {
    uint64_t frame, plane_serial;
    struct tgl_matrix modelview;
};

static void judge(struct tgl_inquiry *inquiry)
{
    struct tgl_context *context = inquiry->context;
    const struct tgl_evidence *evidence = inquiry->evidence;
    struct first_draw *past = (struct first_draw *)inquiry->memory + inquiry->unit;
    if (past->frame == context->frame + 1)
        return;
    unsigned coords =
        tgl_coords_in_mode(&evidence->setup.texgen, evidence->plan.linear, GL_EYE_LINEAR);
    if (!coords)
        return;
    const struct tgl_origin *given =
        &tgl_judged_unit(inquiry)->plane_at[TGL_EYE_PLANE][tgl_first_coord(coords)];
    bool stale = given->serial && given->serial == past->plane_serial &&
                 !tgl_matrix_equal(&past->modelview, &evidence->setup.modelview);
    *past = (struct first_draw){context->frame + 1, given->serial, evidence->setup.modelview};

    struct tgl_finding *finding =
        stale ? tgl_draw_finding(inquiry, TGL_RULE_STALE_EYE_PLANE) : NULL;
    if (finding) {
        tgl_say(finding,
                "the modelview has changed since the last frame and the eye plane of %s "
                "was not sent again, so the texture stays fixed to the viewer, not to the world",
                tgl_coords_text(coords).text);
        tgl_relate(finding, given, "the eye plane was given here");
        tgl_finding_send(context);
    }
}

const struct tgl_check tgl_stale_eye_plane_check = {.memory_size =
                                                        sizeof(struct first_draw[TGL_MAX_UNITS]),
                                                    .judges = TGL_GENERATING,
                                                    .needs = TGL_FROM_PLANES,
                                                    .judge = judge,
                                                    .rests = true};
