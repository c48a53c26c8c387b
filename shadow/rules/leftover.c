/* leftover-coordinate: an r or q from an earlier draw, beside generated coordinates. */
#include "shadow/rules/rules.h"

/* Whether the current coordinate was given for a draw without generation, or for one vertex. */
static bool is_left_over(const struct tgl_inquiry *inquiry, const bool *given_for_generation)
{
    unsigned bit = TGL_TEXCOORD_BIT(inquiry->unit);
    if ((inquiry->draw->supplied | inquiry->draw->indeterminate) & bit)
        return false;
    return !(inquiry->history->deliberate & bit) || !given_for_generation[inquiry->unit];
}

static void judge(struct tgl_inquiry *inquiry)
{
    struct tgl_context *context = inquiry->context;
    bool *given_for_generation = inquiry->memory;
    const float *current = context->immediate.current[TGL_TEXCOORD + inquiry->unit];
    unsigned generated = context->state.enables[inquiry->unit].generated;
    unsigned odd = ((current[2] != 0 ? TGL_R : 0U) | (current[3] != 1 ? TGL_Q : 0U)) & ~generated;
    odd &= inquiry->needed;
    if (!odd || !is_left_over(inquiry, given_for_generation))
        return;
    struct tgl_finding *finding = tgl_draw_finding(inquiry, TGL_RULE_LEFTOVER_COORDINATE);
    if (!finding)
        return;
    bool is_q = odd & TGL_Q;
    tgl_say(finding, "texgen is on for %s, but %c is the %g that an earlier draw left, so %s",
            tgl_coords_text(generated).text, is_q ? 'q' : 'r', current[is_q ? 3 : 2],
            is_q ? "the texture is scaled by it" : "the texture is read at the wrong place");
    tgl_relate_current_coords(inquiry, finding);
    tgl_relate_generation(context, finding, inquiry->unit, generated);
    if (inquiry->unit)
        tgl_hint(finding, "call glMultiTexCoord4f(GL_TEXTURE%u, 0, 0, 0, 1) before this draw",
                 inquiry->unit);
    tgl_finding_send(context);
}

/* A constant that no textured draw has used without generation may be meant for this one. */
static void drawn(struct tgl_inquiry *inquiry)
{
    const struct tgl_state *state = &inquiry->context->state;
    bool *given_for_generation = inquiry->memory;
    TGL_EACH_BIT (unit, (inquiry->draw->supplied & ~inquiry->draw->per_vertex) >> TGL_TEXCOORD)
        given_for_generation[unit] = (state->generating_units | ~state->textured_units) >> unit & 1;
}

const struct tgl_check tgl_leftover_check = {.memory_size = sizeof(bool[TGL_MAX_UNITS]),
                                             .drawn = drawn,
                                             .judges = TGL_GENERATING,
                                             .yields_to = TGL_BIT(TGL_RULE_ZERO_Q) |
                                                          TGL_BIT(TGL_RULE_CUBE_MAP_INCOMPLETE) |
                                                          TGL_BIT(TGL_RULE_HALF_ENABLED),
                                             .judge = judge,
                                             .rests = true};
