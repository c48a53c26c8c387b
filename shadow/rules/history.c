#include "shadow/rules/rules.h"

/* A constant normal that was given for an earlier object says nothing about the next. */
static void begin_object(struct tgl_history *history)
{
    history->deliberate &= ~TGL_NORMAL_BIT;
    history->object++;
}

static void follow_switch(struct tgl_history *history, const struct tgl_unit_enables *enables,
                          const struct tgl_change *change)
{
    struct tgl_unit_history *past = &history->units[change->unit];
    bool on = enables->generated >> change->coord & 1;
    if (on)
        past->owner.known = false;
    if (on && !change->previous) {
        past->served = false;
        begin_object(history);
    }
    if (!on && !change->previous)
        past->undone_at[TGL_IDLE_DISABLE] = enables->generated_at[change->coord];
}

static void follow_matrix(struct tgl_unit_history *past, const struct tgl_context *context,
                          const struct tgl_change *change)
{
    if (change->operation == TGL_MATRIX_IDENTITY && !past->transformed)
        past->undone_at[TGL_IDLE_RESET] = change->stack->top.shaped_at;
    past->transformed = context->matrices.transforming_units >> change->unit & 1;
}

void tgl_history_changed(struct tgl_history *history, const struct tgl_context *context,
                         const struct tgl_change *change)
{
    if (change->kind == TGL_TEXTURE_DELETED &&
        history->textures[change->previous % TGL_REMEMBERED_TEXTURES].name == change->previous)
        history->textures[change->previous % TGL_REMEMBERED_TEXTURES] =
            (struct tgl_texture_memory){0};
    if (change->unit == TGL_NO_UNIT)
        return;
    struct tgl_unit_history *past = &history->units[change->unit];
    switch (change->kind) {
    case TGL_MODE_SET:
    case TGL_PLANE_SET:
        past->owner.known = false;
        break;
    case TGL_GENERATION_SWITCHED:
        follow_switch(history, &context->state.enables[change->unit], change);
        break;
    case TGL_TEXTURE_BOUND:
        past->bound_at = context->workspace.piece;
        if (context->state.units[change->unit].bound[change->operation] != change->previous)
            begin_object(history);
        break;
    case TGL_MATRIX_CHANGED:
        follow_matrix(past, context, change);
        break;
    default:
        break;
    }
}

/* A matrix that is animated passes through the identity, and is no less there for that. */
static bool is_untransformed(const struct tgl_inquiry *inquiry)
{
    const struct tgl_origin *shaped = &tgl_judged_matrix(inquiry)->shaped_at;
    return !inquiry->past->transformed &&
           (!shaped->serial || tgl_calls[shaped->call].operand <= TGL_MATRIX_LOAD);
}

void tgl_history_sampled(const struct tgl_inquiry *inquiry)
{
    const struct tgl_context *context = inquiry->context;
    unsigned generated = context->state.enables[inquiry->unit].generated;
    bool supplied = tgl_has_own_coords(inquiry);
    if (!generated && !supplied)
        return;
    inquiry->past->served |= generated != 0;
    TGL_EACH_BIT (coord, generated)
        inquiry->past->served_at[coord] = context->workspace.piece;
    if (inquiry->past->noted_series == inquiry->series->number)
        return;
    inquiry->past->noted_series = inquiry->series->number;

    struct tgl_texture_memory *texture =
        tgl_remembered_texture(inquiry->history, inquiry->texture_name);
    texture->generated |= (uint8_t)generated;
    if (!generated)
        texture->uses |= TGL_USED_WITH_SUPPLIED;
    else if (!supplied)
        texture->uses |= TGL_USED_WITH_GENERATED;
    if (is_untransformed(inquiry)) {
        texture->uses |= TGL_USED_UNTRANSFORMED;
        texture->plain_frame = (uint32_t)context->frame + 1;
    }
}

struct tgl_texture_memory *tgl_remembered_texture(struct tgl_history *history, GLuint name)
{
    struct tgl_texture_memory *memory = &history->textures[name % TGL_REMEMBERED_TEXTURES];
    if (memory->name != name)
        *memory = (struct tgl_texture_memory){.name = name};
    return memory;
}

unsigned tgl_undone_units(const struct tgl_history *history, enum tgl_idle_call kind,
                          uint64_t since)
{
    unsigned units = 0;
    for (unsigned unit = 0; unit < TGL_MAX_UNITS; unit++) {
        const struct tgl_origin *origin = &history->units[unit].undone_at[kind];
        units |= (unsigned)(origin->serial && origin->draws >= since) << unit;
    }
    return units;
}

const struct tgl_origin *tgl_stray_undoing(const struct tgl_inquiry *inquiry,
                                           enum tgl_idle_call kind, uint64_t since, unsigned habit,
                                           unsigned *landed_on)
{
    unsigned units = tgl_undone_units(inquiry->history, kind, since) & ~(1U << inquiry->unit);
    /* An engine that clears several units, or this one for every object, means to. */
    if (__builtin_popcount(units) != 1)
        return NULL;
    *landed_on = (unsigned)__builtin_ctz(units);
    const struct tgl_origin *call = &inquiry->history->units[*landed_on].undone_at[kind];
    if (call->client_unit == inquiry->unit + 1)
        return call;
    /* So does one that sets that unit up for this draw. */
    bool is_right = tgl_perhaps_sampled_units(inquiry->context) >> *landed_on & 1 &&
                    inquiry->history->units[*landed_on].bound_at >= since;
    return units & habit || is_right ? NULL : call;
}

bool tgl_is_start_up_default(const struct tgl_context *context, unsigned unit, unsigned coord)
{
    const struct tgl_unit *units = context->state.units, *own = &units[unit];
    GLenum mode = own->texgen.mode[coord];
    if (own->plane_at[TGL_OBJECT_PLANE][coord].serial || own->plane_at[TGL_EYE_PLANE][coord].serial)
        return false;
    /* Q has no use without a plane, so a mode for it is one for every coordinate in turn. */
    if (own->mode_at[3].serial && own->texgen.mode[3] == mode &&
        !own->plane_at[tgl_plane_of_mode(mode)][3].serial)
        return true;
    unsigned alike = 0;
    for (unsigned each = 0; each < TGL_MAX_UNITS; each++) {
        const struct tgl_origin *set = &units[each].mode_at[coord];
        alike |= (unsigned)(set->serial && set->draws == own->mode_at[coord].draws &&
                            units[each].texgen.mode[coord] == mode)
                 << each;
    }
    return alike & (alike - 1) && alike & ~context->state.textured_units;
}
