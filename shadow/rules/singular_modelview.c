/* singular-modelview: planes or normals that go through a matrix with no inverse. */
#include "shadow/rules/rules.h"

static bool is_singular(const struct tgl_context *context, double condition)
{
    return condition > TGL_BADLY_CONDITIONED &&
           tgl_all_finite(context->matrices.modelview.top.matrix.m, 16);
}

static void say_singular(struct tgl_context *context, struct tgl_finding *finding, double condition)
{
    if (isinf(condition))
        tgl_say(finding, " under a singular modelview, which has no inverse");
    else
        tgl_say(finding, " under a nearly singular modelview (condition number %.2g)", condition);
    tgl_say(finding, ", so the coordinates are undefined and differ between drivers");
    tgl_relate_modelview(context, finding);
}

static TGL_APART void judge_plane(struct tgl_context *context, const struct tgl_change *change)
{
    double condition = tgl_modelview_inverse(&context->matrices)->condition;
    if (!is_singular(context, condition))
        return;
    struct tgl_finding *finding =
        tgl_finding_open(context, TGL_RULE_SINGULAR_MODELVIEW, change->unit);
    if (!finding)
        return;
    tgl_say(finding, "the eye plane of %c is given", "STRQ"[change->coord]);
    say_singular(context, finding, condition);
    tgl_finding_send(context);
}

static void changed(struct tgl_inquiry *inquiry, const struct tgl_change *change)
{
    struct tgl_context *context = inquiry->context;
    if (change->operation != TGL_EYE_PLANE)
        return;
    if (!(tgl_modelview_inverse(&context->matrices)->condition <= TGL_BADLY_CONDITIONED))
        judge_plane(context, change);
}

static void judge(struct tgl_inquiry *inquiry)
{
    struct tgl_context *context = inquiry->context;
    const struct tgl_evidence *evidence = inquiry->evidence;
    unsigned coords = tgl_plan_normal_coords(&evidence->plan);
    if (!is_singular(context, evidence->plan.normals.condition))
        return;
    /* An object scaled to a point or a line is a way to hide it, whatever its normals. */
    const double *m = evidence->setup.modelview.m;
    int vanished = 0;
    for (int column = 0; column < 12; column += 4)
        vanished += m[column] == 0 && m[column + 1] == 0 && m[column + 2] == 0;
    inquiry->raised |= TGL_BIT(TGL_RULE_SINGULAR_MODELVIEW);
    struct tgl_finding *finding =
        vanished > 1 ? NULL : tgl_draw_finding(inquiry, TGL_RULE_SINGULAR_MODELVIEW);
    if (!finding)
        return;
    tgl_say(finding, "the normals for %s texgen are transformed",
            tgl_mode_text(&evidence->setup.texgen, coords));
    say_singular(context, finding, evidence->plan.normals.condition);
    tgl_relate_generation(context, finding, evidence->unit, coords);
    tgl_finding_send(context);
}

const struct tgl_check tgl_singular_modelview_check = {.hears = TGL_BIT(TGL_PLANE_SET),
                                                       .changed = changed,
                                                       .judges = TGL_GENERATING,
                                                       .needs = TGL_FROM_NORMALS,
                                                       .judge = judge};
