/* shader-bypass: generation that a vertex shader or program replaces. */
#include "shadow/rules/rules.h"

/* Whether the generation that a shader replaces was meant for this draw. */
static bool is_missed(const struct tgl_context *context, unsigned unit)
{
    const struct tgl_program_use *fragment = tgl_program_for(context, TGL_FRAGMENT_STAGE);
    bool enabled = context->state.enables[unit].targets;
    bool read = fragment && (fragment->stage.samples || fragment->stage.reads >> unit & 1);
    if (!tgl_history_of(context)->units[unit].served)
        return enabled || read;
    /* Left on from an object that it did serve, it does no harm to another. */
    bool brings_coords = context->draw->per_vertex & TGL_TEXCOORD_BIT(unit) &&
                         !tgl_history_of(context)->units[unit].owner.had_coords;
    return (fragment ? read : enabled) && !brings_coords && !tgl_has_other_texture(context, unit);
}

void tgl_check_shader_bypass(struct tgl_context *context, const struct tgl_program_use *vertex)
{
    if (!vertex->stage.ignores_texgen || context->state.render_mode == GL_SELECT ||
        context->draw->draws == 0)
        return;
    bool is_assembly = vertex == &context->programs.assembly[TGL_VERTEX_STAGE];
    TGL_EACH_BIT (unit, context->state.generating_units) {
        const struct tgl_unit_enables *enables = &context->state.enables[unit];
        struct tgl_finding *finding =
            is_missed(context, unit) ? tgl_finding_open(context, TGL_RULE_SHADER_BYPASS, (int)unit)
                                     : NULL;
        if (!finding)
            continue;
        tgl_say(finding,
                "%s texgen is on for %s, but %s %u replaces it and reads no texgen state, "
                "so the texture lies wherever the shader puts it",
                tgl_mode_text(&context->state.units[unit].texgen, enables->generated),
                tgl_coords_text(enables->generated).text,
                is_assembly ? "vertex program" : "the vertex shader of program", vertex->name);
        tgl_relate(finding, &vertex->chosen_at, "the program was put in use here");
        tgl_relate_generation(context, finding, unit, enables->generated);
        tgl_finding_send(context);
    }
}
