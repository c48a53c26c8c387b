/* wrong-unit: generation that lands beside the texture that it was meant for. */
#include "shadow/rules/rules.h"

static GLuint texture_on(const struct tgl_context *context, unsigned unit)
{
    unsigned targets = context->state.enables[unit].targets;
    return targets ? context->state.units[unit].bound[tgl_sampled_target(targets)] : 0;
}

/* The textured units that get no coordinates at all. */
static unsigned starved_units(const struct tgl_inquiry *inquiry)
{
    const struct tgl_context *context = inquiry->context;
    unsigned starved = context->state.textured_units & ~context->state.generating_units &
                       ~((inquiry->draw->supplied | inquiry->history->deliberate) >> TGL_TEXCOORD);
    /* The default texture counts as none only beside a texture object. */
    TGL_EACH_BIT (unit, inquiry->evidence->sampled ? starved : 0) {
        if (!texture_on(context, unit))
            starved &= ~(1U << unit);
    }
    return starved;
}

static void judge(struct tgl_inquiry *inquiry)
{
    struct tgl_context *context = inquiry->context;
    const struct tgl_evidence *evidence = inquiry->evidence;
    unsigned unit = inquiry->unit;
    /* Point sprites bring coordinates of their own, and so may whatever cannot be read. */
    if (inquiry->draw->opaque || tgl_drawn_primitive(context) == GL_POINTS ||
        tgl_program_for(context, TGL_FRAGMENT_STAGE))
        return;
    const struct tgl_origin *enabled =
        &context->state.enables[unit].generated_at[tgl_first_coord(evidence->setup.generated)];
    bool has_texture = evidence->sampled && texture_on(context, unit);
    unsigned starved = starved_units(inquiry);
    /* With a texture of its own, the unit is the wrong one only if the program had chosen the other
     * for arrays, and gives this one coordinates that are thrown away. */
    if (has_texture)
        starved &=
            tgl_has_own_coords(inquiry) ? (unsigned)(TGL_BIT(enabled->client_unit % 64) >> 1) : 0;
    struct tgl_finding *finding = starved ? tgl_draw_finding(inquiry, TGL_RULE_WRONG_UNIT) : NULL;
    if (!finding)
        return;
    unsigned textured = (unsigned)__builtin_ctz(starved);
    tgl_say(finding, "coordinates are generated on unit %u, which has ", unit);
    if (has_texture)
        tgl_say(finding, "coordinates of its own");
    else
        tgl_say(finding, "no texture %s", evidence->sampled ? "bound" : "enabled");
    tgl_say(finding,
            ", while textured unit %u gets none, so the object takes the colour of one texel",
            textured);
    tgl_relate(finding, enabled, "generation was enabled here, on unit %u", unit);
    tgl_relate(finding, &context->state.enables[textured].target_enabled_at,
               "texturing was enabled here, on unit %u", textured);
    tgl_hint(finding, "%scall glActiveTexture(GL_TEXTURE%u) before the glTexGen and glEnable calls",
             enabled->client_unit == textured + 1
                 ? "glClientActiveTexture chooses the unit for arrays only: "
                 : "",
             textured);
    tgl_finding_send(context);
}

const struct tgl_check tgl_wrong_unit_check = {
    .judges = TGL_GENERATING | TGL_IDLE, .needs = TGL_NOT_YET_SERVED, .judge = judge};
