/* never-enabled: a set-up that is not switched on. The note stands from the set-up until the
 * glEnable, so that a program that is killed gets it too. */
#include "shadow/rules/rules.h"

/* The note follows the latest set-up call this often, since each move costs the log a record. */
#define MOST_MOVES 24

struct unit_memory {
    unsigned configured, ever_enabled;
    struct tgl_origin configured_at[4];
    uint64_t claim;
    unsigned noted, moves;
    struct tgl_origin noted_at;
    const char *noted_slip;
};

static unsigned unused_coords(const struct tgl_inquiry *inquiry, unsigned unit)
{
    const struct unit_memory *memory = (struct unit_memory *)inquiry->memory + unit;
    unsigned coords = memory->configured & ~memory->ever_enabled;
    TGL_EACH_BIT (coord, coords) {
        if (tgl_is_start_up_default(inquiry->context, unit, coord))
            coords &= ~(1U << coord);
    }
    /* A scene graph sets up all four, and enables those that it needs. */
    if (memory->configured == (TGL_STR | TGL_Q) && memory->ever_enabled & TGL_STR)
        return 0;
    /* Setting up a spare R or Q beside a working S and T is only thoroughness. */
    return coords & TGL_ST || !memory->ever_enabled ? coords : 0;
}

static void note(struct tgl_context *context, const struct unit_memory *memory, unsigned unit)
{
    const struct tgl_origin *origin = &memory->noted_at;
    struct tgl_call call = {(enum tgl_call_id)origin->call, NULL, origin->site};
    struct tgl_step step = context->step;
    context->step = (struct tgl_step){&call, origin->trace_call, 0};
    struct tgl_finding *finding = tgl_finding_draft(context, TGL_RULE_NEVER_ENABLED, (int)unit);
    finding->on_stack = false;
    finding->claim = memory->claim;
    if (tgl_finding_is_new(context)) {
        tgl_say(finding, "generation of %s is set up on unit %u and never enabled there",
                tgl_coords_text(memory->noted).text, unit);
        if (memory->noted_slip)
            tgl_hint(finding, "%s", memory->noted_slip);
        tgl_finding_send(context);
    }
    context->step = step;
}

static void update(const struct tgl_inquiry *inquiry, unsigned unit)
{
    struct unit_memory *memory = (struct unit_memory *)inquiry->memory + unit;
    unsigned coords = unused_coords(inquiry, unit);
    if (!coords) {
        tgl_withdraw(inquiry->context, &memory->claim);
        return;
    }
    const struct tgl_origin *origin = &memory->configured_at[tgl_first_coord(coords)];
    const char *slip = memory->ever_enabled == TGL_Q ? tgl_or_slip_q : NULL;
    if (memory->ever_enabled == TGL_T)
        slip = tgl_or_slip_t;
    bool is_same = memory->claim && coords == memory->noted && slip == memory->noted_slip;
    bool has_moved = origin->site != memory->noted_at.site || origin->call != memory->noted_at.call;
    if (is_same && (!has_moved || memory->moves == MOST_MOVES))
        return;
    memory->moves += is_same;
    tgl_withdraw(inquiry->context, &memory->claim);
    memory->claim = tgl_new_claim(inquiry->context);
    memory->noted = coords;
    memory->noted_at = *origin;
    memory->noted_slip = slip;
    note(inquiry->context, memory, unit);
}

static TGL_APART void follow(struct tgl_inquiry *inquiry, const struct tgl_change *change)
{
    struct unit_memory *all = inquiry->memory, *memory = &all[change->unit];
    const struct tgl_state *state = &inquiry->context->state;
    const struct tgl_unit *unit = &state->units[change->unit];
    unsigned coord = change->coord;
    if (change->kind == TGL_GENERATION_SWITCHED) {
        memory->ever_enabled |= state->enables[change->unit].generated;
    } else {
        memory->configured |= 1U << coord;
        memory->configured_at[coord] = change->kind == TGL_MODE_SET
                                           ? unit->mode_at[coord]
                                           : unit->plane_at[change->operation][coord];
    }
    for (unsigned each = 0; each < TGL_MAX_UNITS; each++) {
        /* A mode on this unit can show that another's was only a default. */
        if (each == (unsigned)change->unit || (all[each].claim && change->kind == TGL_MODE_SET))
            update(inquiry, each);
    }
}

static void changed(struct tgl_inquiry *inquiry, const struct tgl_change *change)
{
    const struct unit_memory *memory = (struct unit_memory *)inquiry->memory + change->unit;
    if (!(memory->ever_enabled >> change->coord & 1))
        follow(inquiry, change);
}

const struct tgl_check tgl_never_enabled_check = {
    .memory_size = sizeof(struct unit_memory[TGL_MAX_UNITS]),
    .hears = TGL_BIT(TGL_MODE_SET) | TGL_BIT(TGL_PLANE_SET) | TGL_BIT(TGL_GENERATION_SWITCHED),
    .changed = changed};
