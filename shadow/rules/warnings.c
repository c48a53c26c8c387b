#include "shadow/rules/warnings.h"

#include "shadow/rules/rules.h"

#include <stdlib.h>

struct warnings {
    struct tgl_listener listener;
    struct tgl_context *context;
    struct tgl_history history;
};

static void changed(struct tgl_listener *self, const struct tgl_change *change)
{
    struct tgl_context *context = ((struct warnings *)self)->context;
    struct tgl_history *history = &((struct warnings *)self)->history;
    const struct tgl_state *state = &context->state;
    unsigned unit = (unsigned)change->unit, coord = change->coord;
    switch (change->kind) {
    case TGL_MODE_SET:
        tgl_history_configured(history, unit, coord, &state->units[unit].mode_at[coord]);
        break;
    case TGL_PLANE_SET:
        if (change->operation == TGL_EYE_PLANE)
            tgl_check_eye_plane(context, unit, coord,
                                tgl_modelview_inverse(&context->matrices)->condition);
        tgl_history_configured(history, unit, coord,
                               &state->units[unit].plane_at[change->operation][coord]);
        break;
    case TGL_GENERATION_SWITCHED:
        tgl_history_switched(history, unit, coord, change->previous,
                             state->enables[unit].generated >> coord & 1,
                             &state->enables[unit].generated_at[coord]);
        break;
    case TGL_TEXTURE_BOUND:
        if (state->units[unit].bound[change->operation] != change->previous)
            tgl_history_new_object(history);
        break;
    case TGL_TEXTURE_DELETED:
        tgl_history_forget_texture(history, change->previous);
        break;
    case TGL_ATTRIBS_POPPED:
        tgl_history_popped(history, state, change->frame, ++context->serial);
        break;
    default:
        break;
    }
}

static void drawn(struct tgl_listener *self, const struct tgl_draw *draw)
{
    struct tgl_context *context = ((struct warnings *)self)->context;
    if (context->state.generating_units && !tgl_draw_is_empty(context, draw)) {
        const struct tgl_program_use *vertex = tgl_program_for(context, TGL_VERTEX_STAGE);
        if (vertex)
            tgl_check_shader_bypass(context, vertex);
        TGL_EACH_BIT (unit, vertex ? 0 : context->state.generating_units)
            tgl_check_draw(context, tgl_evidence_for(context, unit));
    }
    tgl_history_drawn(&((struct warnings *)self)->history, &context->state, draw);
}

static void context_ended(struct tgl_listener *self)
{
    free(self);
}

struct tgl_history *tgl_history_of(const struct tgl_context *context)
{
    return &((struct warnings *)context->listeners)->history;
}

void tgl_warnings_attach(struct tgl_context *context)
{
    if (context->listeners && context->listeners->drawn == drawn)
        return;
    struct warnings *warnings = tgl_needed(context, calloc(1, sizeof *warnings));
    if (!warnings)
        return;
    warnings->listener =
        (struct tgl_listener){.changed = changed, .drawn = drawn, .context_ended = context_ended};
    warnings->context = context;
    tgl_listen(context, &warnings->listener);
}
