#include "shadow/rules/history.h"

void tgl_history_configured(struct tgl_history *history, unsigned unit, unsigned coord,
                            const struct tgl_origin *here)
{
    struct tgl_unit_history *past = &history->units[unit];
    past->owner.known = false;
    past->configured |= 1U << coord;
    past->configured_at[coord] = *here;
}

void tgl_history_switched(struct tgl_history *history, unsigned unit, unsigned coord, bool was_on,
                          bool on, const struct tgl_origin *here)
{
    struct tgl_unit_history *past = &history->units[unit];
    if (on) {
        past->owner.known = false;
        past->ever_enabled |= 1U << coord;
    }
    if (on && !was_on) {
        past->served = false;
        tgl_history_new_object(history);
    }
    if (!on && !was_on) {
        history->idle_disable = *here;
        history->idle_disable_unit = unit;
    }
}

void tgl_history_popped(struct tgl_history *history, const struct tgl_state *state,
                        const struct tgl_attrib_frame *frame, uint64_t serial)
{
    TGL_EACH_BIT (unit, state->generating_units) {
        struct tgl_unit_history *past = &history->units[unit];
        if (state->enables[unit].generated & ~frame->generated[unit]) {
            past->lacking_push = frame->pushed_at;
            past->lacking_mask = frame->mask;
            past->lacking_pop_serial = serial;
        }
    }
}

void tgl_history_drawn(struct tgl_history *history, const struct tgl_state *state,
                       const struct tgl_draw *draw)
{
    history->deliberate = (history->deliberate | draw->supplied) & ~draw->per_vertex;
    history->object += (draw->supplied & TGL_NORMAL_BIT) != 0;
    TGL_EACH_BIT (unit, draw->per_vertex >> TGL_TEXCOORD & ~state->generating_units) {
        unsigned targets = state->enables[unit].targets;
        if (targets)
            tgl_history_note_texture(history, state->units[unit].bound[tgl_sampled_target(targets)],
                                     TGL_USED_WITH_SUPPLIED);
    }
}

void tgl_history_note_texture(struct tgl_history *history, GLuint name, enum tgl_texture_use use)
{
    history->textures[name % TGL_REMEMBERED_TEXTURES] =
        (struct tgl_texture_memory){name, tgl_history_texture_uses(history, name) | use};
}

unsigned tgl_history_texture_uses(const struct tgl_history *history, GLuint name)
{
    const struct tgl_texture_memory *memory = &history->textures[name % TGL_REMEMBERED_TEXTURES];
    return memory->name == name ? memory->uses : 0;
}

void tgl_history_forget_texture(struct tgl_history *history, GLuint name)
{
    if (tgl_history_texture_uses(history, name))
        history->textures[name % TGL_REMEMBERED_TEXTURES].uses = 0;
}
