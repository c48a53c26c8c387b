/* Generation that does not reach what it was meant for: cube-map-incomplete, wrong-unit,
 * half-sphere-map and never-enabled. */
#include "shadow/rules/rules.h"

bool tgl_rule_cube_map(struct tgl_context *context, const struct tgl_evidence *evidence)
{
    unsigned unit = evidence->unit;
    if ((evidence->setup.generated & (TGL_S | TGL_T | TGL_R)) != (TGL_S | TGL_T) ||
        !tgl_samples_target(context, unit, TGL_TARGET_CUBE_MAP))
        return false;
    /* The texture matrix may supply r as a constant. */
    if (evidence->setup.texture.m[14] != 0)
        return false;
    if (evidence->draw->per_vertex & TGL_TEXCOORD_BIT(unit)) {
        const struct tgl_shape *shape = tgl_shape_of(context, evidence);
        if (!shape || shape->has_r)
            return false;
    } else if ((evidence->draw->supplied | tgl_history_of(context)->deliberate) &
                   TGL_TEXCOORD_BIT(unit) &&
               context->immediate.current[TGL_TEXCOORD + unit][2] != 0) {
        return false;
    }
    struct tgl_finding *finding = tgl_draw_finding(context, evidence, TGL_RULE_CUBE_MAP_INCOMPLETE);
    if (finding) {
        tgl_say(finding,
                "cube map %u is sampled with S and T generated and no r of its own, so "
                "only one ring of its texels shows, in streaks",
                context->state.units[unit].bound[TGL_TARGET_CUBE_MAP]);
        tgl_relate_generation(context, finding, unit, TGL_S);
        tgl_relate(finding, &context->state.enables[unit].target_enabled_at,
                   "texturing was enabled here");
        tgl_finding_send(context);
    }
    return true;
}

static GLuint texture_on(const struct tgl_context *context, unsigned unit)
{
    unsigned targets = context->state.enables[unit].targets;
    return targets ? context->state.units[unit].bound[tgl_sampled_target(targets)] : 0;
}

/* The textured units that get no coordinates at all. */
static unsigned starved_units(const struct tgl_context *context,
                              const struct tgl_evidence *evidence)
{
    unsigned textured = 0;
    for (unsigned unit = 0; unit < TGL_MAX_UNITS; unit++) {
        /* The default texture counts as none only beside a texture object. */
        if (context->state.enables[unit].targets &&
            (!evidence->sampled || texture_on(context, unit)))
            textured |= 1U << unit;
    }
    return textured & ~context->state.generating_units &
           ~((evidence->draw->supplied | tgl_history_of(context)->deliberate) >> TGL_TEXCOORD);
}

bool tgl_rule_wrong_unit(struct tgl_context *context, const struct tgl_evidence *evidence)
{
    const struct tgl_draw *draw = evidence->draw;
    unsigned unit = evidence->unit, coords = evidence->setup.generated;
    if (tgl_history_of(context)->units[unit].served ||
        (evidence->sampled && texture_on(context, unit)))
        return false;
    /* Evaluators and point sprites bring coordinates of their own. */
    if (draw->opaque || draw->geometry.ranges[0].primitive == GL_POINTS ||
        tgl_program_for(context, TGL_FRAGMENT_STAGE))
        return false;
    unsigned starved = starved_units(context, evidence);
    if (!starved)
        return false;
    struct tgl_finding *finding = tgl_draw_finding(context, evidence, TGL_RULE_WRONG_UNIT);
    if (!finding)
        return true;
    unsigned textured = (unsigned)__builtin_ctz(starved);
    const struct tgl_origin *enabled =
        &context->state.enables[unit].generated_at[tgl_first_coord(coords)];
    tgl_say(finding,
            "coordinates are generated on unit %u, which has no texture %s, while "
            "textured unit %u gets none, so the object takes the colour of one texel",
            unit, evidence->sampled ? "bound" : "enabled", textured);
    tgl_relate(finding, enabled, "generation was enabled here, on unit %u", unit);
    tgl_relate(finding, &context->state.enables[textured].target_enabled_at,
               "texturing was enabled here, on unit %u", textured);
    tgl_hint(finding, "%scall glActiveTexture(GL_TEXTURE%u) before the glTexGen and glEnable calls",
             enabled->client_unit == textured + 1
                 ? "glClientActiveTexture chooses the unit for arrays only: "
                 : "",
             textured);
    tgl_finding_send(context);
    return true;
}

bool tgl_rule_half_sphere_map(struct tgl_context *context, const struct tgl_evidence *evidence)
{
    unsigned sphere = evidence->plan.sphere, unit = evidence->unit;
    if ((sphere != TGL_S && sphere != TGL_T) || tgl_samples_target(context, unit, TGL_TARGET_1D))
        return false;
    struct tgl_finding *finding = tgl_draw_finding(context, evidence, TGL_RULE_HALF_SPHERE_MAP);
    if (finding) {
        tgl_say(finding,
                "%s is sphere-mapped and %s is not, so the reflection comes out in stripes",
                tgl_coords_text(sphere).text, tgl_coords_text(sphere ^ (TGL_S | TGL_T)).text);
        if (evidence->setup.generated == TGL_T && evidence->setup.texgen.mode[0] == GL_SPHERE_MAP)
            tgl_hint(finding, "%s", tgl_or_slip_t);
        tgl_relate_generation(context, finding, unit, sphere);
        tgl_finding_send(context);
    }
    return false;
}

static void report_never_enabled(struct tgl_context *context, unsigned unit, unsigned coords)
{
    const struct tgl_unit_history *past = &tgl_history_of(context)->units[unit];
    const struct tgl_origin *origin = &past->configured_at[tgl_first_coord(coords)];
    struct tgl_call call = {(enum tgl_call_id)origin->call, NULL, origin->site};
    context->step = (struct tgl_step){&call, origin->trace_call, 0};
    struct tgl_finding *finding = tgl_finding_draft(context, TGL_RULE_NEVER_ENABLED, (int)unit);
    finding->on_stack = false;
    if (tgl_finding_is_new(context)) {
        tgl_say(finding, "generation of %s is set up on unit %u and never enabled there",
                tgl_coords_text(coords).text, unit);
        if (past->ever_enabled == TGL_T || past->ever_enabled == TGL_Q)
            tgl_hint(finding, "%s", past->ever_enabled == TGL_T ? tgl_or_slip_t : tgl_or_slip_q);
        tgl_finding_send(context);
    }
    context->step.call = NULL;
}

void tgl_check_never_enabled(struct tgl_context *context)
{
    for (unsigned unit = 0; unit < TGL_MAX_UNITS && !context->lost; unit++) {
        struct tgl_unit_history *past = &tgl_history_of(context)->units[unit];
        unsigned coords = past->configured & ~past->ever_enabled;
        /* Setting up a spare R or Q beside a working S and T is only thoroughness. */
        if (coords & (TGL_S | TGL_T) || (coords && !past->ever_enabled))
            report_never_enabled(context, unit, coords);
        past->configured = 0;
    }
}
