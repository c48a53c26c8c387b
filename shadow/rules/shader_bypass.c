/* shader-bypass: generation that a vertex shader or program replaces. */
#include "shadow/rules/rules.h"

/* Whether the generation that a shader replaces was meant for this draw. */
static bool is_missed(const struct tgl_inquiry *inquiry)
{
    const struct tgl_program_use *fragment = tgl_program_for(inquiry->context, TGL_FRAGMENT_STAGE);
    const struct tgl_owner *owner = &inquiry->past->owner;
    bool enabled = inquiry->context->state.enables[inquiry->unit].targets;
    bool read = fragment && (fragment->stage.samples || fragment->stage.reads >> inquiry->unit & 1);
    if (!inquiry->past->served)
        return enabled || read;
    /* Left on from an object that it did serve, it does no harm to another. */
    bool brings_coords = tgl_has_own_coords(inquiry) && !owner->had_coords;
    return (fragment ? read : enabled) && !brings_coords &&
           owner->bound[tgl_sampled_target(owner->targets | 1)] == inquiry->texture_name;
}

static void judge(struct tgl_inquiry *inquiry)
{
    struct tgl_context *context = inquiry->context;
    const struct tgl_program_use *vertex = tgl_program_for(context, TGL_VERTEX_STAGE);
    unsigned generated = context->state.enables[inquiry->unit].generated;
    /* Generation that one shader stood in for was not meant for the next. */
    uint64_t *stood_in_for = (uint64_t *)inquiry->memory + inquiry->unit;
    uint64_t enabled =
        context->state.enables[inquiry->unit].generated_at[tgl_first_coord(generated)].serial;
    if (!vertex->stage.ignores_texgen)
        *stood_in_for = enabled;
    if (*stood_in_for == enabled || !is_missed(inquiry))
        return;
    struct tgl_finding *finding = tgl_draw_finding(inquiry, TGL_RULE_SHADER_BYPASS);
    if (!finding)
        return;
    bool is_assembly = vertex == &context->programs.assembly[TGL_VERTEX_STAGE];
    tgl_say(finding,
            "%s texgen is on for %s, but %s %u replaces it and reads no texgen state, "
            "so the texture lies wherever the shader puts it",
            tgl_mode_text(&tgl_judged_unit(inquiry)->texgen, generated),
            tgl_coords_text(generated).text,
            is_assembly ? "vertex program" : "the vertex shader of program", vertex->name);
    tgl_relate(finding, &vertex->chosen_at, "the program was put in use here");
    tgl_relate_generation(context, finding, inquiry->unit, generated);
    tgl_finding_send(context);
}

const struct tgl_check tgl_shader_bypass_check = {.memory_size = sizeof(uint64_t[TGL_MAX_UNITS]),
                                                  .judges = TGL_BYPASSED,
                                                  .judge = judge,
                                                  .rests = true};
