/* half-sphere-map: one of S and T alone, where nothing shows that the other was meant too. */
#include "shadow/rules/rules.h"

static void judge(struct tgl_inquiry *inquiry)
{
    const struct tgl_evidence *evidence = inquiry->evidence;
    unsigned sphere = evidence->plan.sphere;
    if ((sphere != TGL_S && sphere != TGL_T) || (tgl_looked_up_coords(inquiry) & TGL_ST) == sphere)
        return;
    struct tgl_finding *finding = tgl_draw_finding(inquiry, TGL_RULE_HALF_SPHERE_MAP);
    if (!finding)
        return;
    tgl_say(finding, "%s is sphere-mapped and %s is not, so the reflection comes out in stripes",
            tgl_coords_text(sphere).text, tgl_coords_text(sphere ^ TGL_ST).text);
    tgl_relate_generation(inquiry->context, finding, inquiry->unit, sphere);
    tgl_finding_send(inquiry->context);
}

const struct tgl_check tgl_half_sphere_map_check = {.judges = TGL_GENERATING,
                                                    .needs = TGL_FROM_NORMALS,
                                                    .yields_to = TGL_BIT(TGL_RULE_HALF_ENABLED) |
                                                                 TGL_BIT(TGL_RULE_MODE_MISMATCH),
                                                    .judge = judge,
                                                    .rests = true};
