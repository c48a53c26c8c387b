/* cube-map-incomplete: a direction with no r. */
#include "shadow/rules/rules.h"

static bool has_own_r(const struct tgl_inquiry *inquiry)
{
    /* The texture matrix may supply r as a constant. */
    if (inquiry->evidence->setup.texture.m[14] != 0)
        return true;
    tgl_stay_awake(inquiry);
    if (!tgl_has_own_coords(inquiry))
        return tgl_has_chosen_coords(inquiry) &&
               inquiry->context->immediate.current[TGL_TEXCOORD + inquiry->unit][2] != 0;
    const struct tgl_shape *shape = tgl_shape_of(inquiry);
    return !shape || shape->has_r;
}

static void judge(struct tgl_inquiry *inquiry)
{
    struct tgl_context *context = inquiry->context;
    if ((inquiry->evidence->setup.generated & TGL_STR) != TGL_ST ||
        !tgl_samples_target(inquiry, TGL_TARGET_CUBE_MAP) || has_own_r(inquiry))
        return;
    struct tgl_finding *finding = tgl_draw_finding(inquiry, TGL_RULE_CUBE_MAP_INCOMPLETE);
    if (!finding)
        return;
    tgl_say(finding,
            "cube map %u is sampled with S and T generated and no r of its own, so "
            "only one ring of its texels shows, in streaks",
            inquiry->texture_name);
    tgl_relate_generation(context, finding, inquiry->unit, TGL_S);
    tgl_relate(finding, &context->state.enables[inquiry->unit].target_enabled_at,
               "texturing was enabled here");
    tgl_finding_send(context);
}

const struct tgl_check tgl_cube_map_check = {
    .judges = TGL_GENERATING, .needs = TGL_OF_CUBE_MAP, .judge = judge, .rests = true};
