/* no-coordinates: a textured surface with none, beside generation that is set up and off.
 * Many programs leave texturing on for plain objects, so the finding stands only until the set-up
 * is seen to be in use after all. */
#include "shadow/rules/rules.h"

struct unit_memory {
    uint64_t claim;
    /* What the first draw of the claim had. */
    uint64_t set_up;
    GLuint texture;
    /* The first frame, from 1, since generation last served, in which its texture went without. */
    uint64_t starved_since;
};

/* The latest call that bears on how S would be generated. */
static const struct tgl_origin *set_up_of(const struct tgl_inquiry *inquiry, unsigned coord)
{
    const struct tgl_unit *unit = tgl_judged_unit(inquiry);
    GLenum mode = unit->texgen.mode[coord];
    const struct tgl_origin *plane = &unit->plane_at[tgl_plane_of_mode(mode)][coord];
    return !tgl_mode_uses_normal(mode) && plane->serial > unit->mode_at[coord].serial
               ? plane
               : &unit->mode_at[coord];
}

static void notice_use(struct tgl_inquiry *inquiry, struct unit_memory *memory)
{
    memory->starved_since = 0;
    if (memory->claim)
        tgl_watch_planes(inquiry, TGL_S);
    if (!memory->claim || (memory->set_up != set_up_of(inquiry, 0)->serial &&
                           memory->texture != inquiry->texture_name))
        return;
    tgl_withdraw(inquiry->context, &memory->claim);
    tgl_remembered_texture(inquiry->history, memory->texture)->uses |= TGL_USED_BARE;
}

static bool shows_one_texel(const struct tgl_inquiry *inquiry)
{
    struct tgl_unit_texture sampled = tgl_judged_texture(inquiry);
    GLenum primitive = tgl_drawn_primitive(inquiry->context);
    return sampled.texture && sampled.status <= TGL_TEXTURE_COMPLETE &&
           sampled.texture->size[0] * sampled.texture->size[1] != 1 && primitive >= GL_TRIANGLES &&
           !tgl_has_chosen_coords(inquiry);
}

/* Whether the texture that generation used to serve has now gone a whole frame without it. */
static bool has_lost_generation(const struct tgl_inquiry *inquiry, struct unit_memory *memory,
                                const struct tgl_texture_memory *texture)
{
    const struct tgl_origin *disabled = inquiry->context->state.enables[inquiry->unit].generated_at;
    uint64_t frame = inquiry->context->frame + 1;
    /* One that is merely still bound was not chosen for this draw. */
    if ((texture->uses & (TGL_USED_WITH_GENERATED | TGL_USED_WITH_SUPPLIED)) !=
            TGL_USED_WITH_GENERATED ||
        inquiry->past->bound_at < inquiry->past->served_at[0] || !disabled->serial)
        return false;
    if (!memory->starved_since)
        memory->starved_since = frame;
    return frame > memory->starved_since + 1;
}

static void report(struct tgl_inquiry *inquiry, struct unit_memory *memory,
                   const struct tgl_origin *set_up)
{
    const struct tgl_unit_enables *enables = &inquiry->context->state.enables[inquiry->unit];
    const struct tgl_origin *disabled = &enables->generated_at[0];
    if (!memory->claim) {
        memory->set_up = set_up->serial;
        memory->texture = inquiry->texture_name;
    }
    struct tgl_finding *finding = tgl_draw_claim(inquiry, TGL_RULE_NO_COORDINATES, &memory->claim);
    if (!finding)
        return;
    tgl_say(finding, "%s texgen is set up but off, ",
            tgl_mode_text(&tgl_judged_unit(inquiry)->texgen, TGL_S));
    if (tgl_has_own_coords(inquiry))
        tgl_say(finding, "so 1D texture %u follows the evaluator's patches", inquiry->texture_name);
    else
        tgl_say(
            finding,
            "and the draw gives no coordinates, so it takes the colour of one texel of texture %u",
            inquiry->texture_name);
    if (disabled->serial && disabled->serial != inquiry->past->undone_at[TGL_IDLE_DISABLE].serial &&
        disabled->serial > set_up->serial) {
        tgl_relate(finding, disabled, "%s was disabled here",
                   tgl_switch_text(inquiry->context, 0).text);
        tgl_hint(finding, "enable generation again after that glDisable and before this draw");
    }
    tgl_relate(finding, set_up, "generation was set up here");
    tgl_relate(finding, &enables->target_enabled_at, "texturing was enabled here");
    tgl_finding_send(inquiry->context);
}

/* GLUT's teapot always brings s and t, which says nothing of how a 1D ramp should lie on it. */
static bool wants_own_coords(const struct tgl_inquiry *inquiry)
{
    return tgl_has_own_coords(inquiry) &&
           !(inquiry->context->immediate.evaluated && tgl_samples_target(inquiry, TGL_TARGET_1D));
}

static void judge(struct tgl_inquiry *inquiry)
{
    struct unit_memory *memory = (struct unit_memory *)inquiry->memory + inquiry->unit;
    const struct tgl_origin *set_up = set_up_of(inquiry, 0);
    if (inquiry->context->state.enables[inquiry->unit].generated & TGL_ST) {
        notice_use(inquiry, memory);
        return;
    }
    if (!set_up->serial)
        return;
    tgl_stay_awake(inquiry);
    if (wants_own_coords(inquiry) || inquiry->draw->opaque || !shows_one_texel(inquiry) ||
        tgl_is_start_up_default(inquiry->context, inquiry->unit, 0))
        return;
    const struct tgl_texture_memory *texture =
        tgl_remembered_texture(inquiry->history, inquiry->texture_name);
    /* A texture that is otherwise drawn with coordinates has only been left on. */
    if (texture->uses &
        (tgl_has_own_coords(inquiry) ? TGL_USED_BARE : TGL_USED_BARE | TGL_USED_WITH_SUPPLIED))
        return;
    if (set_up->draws >= inquiry->past->served_at[0] ||
        has_lost_generation(inquiry, memory, texture))
        report(inquiry, memory, set_up);
}

const struct tgl_check tgl_no_coordinates_check = {.memory_size =
                                                       sizeof(struct unit_memory[TGL_MAX_UNITS]),
                                                   .judges = TGL_GENERATING | TGL_SUPPLYING,
                                                   .yields_to = TGL_BIT(TGL_RULE_ZERO_Q),
                                                   .judge = judge,
                                                   .rests = true};
