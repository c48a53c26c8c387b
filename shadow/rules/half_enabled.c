/* half-enabled: a coordinate that is set up like its siblings, and is off while they are on. */
#include "shadow/rules/rules.h"

struct unit_memory {
    /* For a set-up that the coordinate has yet to use, and for one that it shares with a sibling.
     */
    uint64_t unused_claim[4], shared_claim;
    unsigned alone; /* each of S and T that has been generated without the other */
};

/* Whether the coordinate's plane was given as the identity's row. */
static bool is_own_axis(const struct tgl_unit *unit, enum tgl_plane_kind kind, unsigned coord)
{
    const double *given =
        kind == TGL_EYE_PLANE ? unit->given_eye_plane[coord] : unit->texgen.plane[kind][coord];
    for (unsigned i = 0; i < 4; i++) {
        if (given[i] != (i == coord))
            return false;
    }
    return unit->plane_at[kind][coord].serial;
}

/* Where a coordinate was set up as fully as the sibling that is on; NULL if it was not. */
static const struct tgl_origin *set_up_like(const struct tgl_inquiry *inquiry, unsigned coord,
                                            unsigned sibling, bool *together)
{
    const struct tgl_unit *unit = tgl_judged_unit(inquiry);
    GLenum mode = unit->texgen.mode[sibling];
    enum tgl_plane_kind kind = tgl_plane_of_mode(mode);
    const struct tgl_origin *set = unit->mode_at;
    if (unit->texgen.mode[coord] != mode)
        return NULL;
    if (!tgl_mode_uses_normal(mode) &&
        (unit->plane_at[kind][sibling].serial || unit->plane_at[kind][coord].serial)) {
        const double *plane = unit->texgen.plane[kind][coord];
        tgl_watch_planes(inquiry, 1U << coord);
        if (plane[0] == 0 && plane[1] == 0 && plane[2] == 0 && plane[3] == 0)
            return NULL;
        tgl_watch_planes(inquiry, TGL_STRQ);
        set = unit->plane_at[kind];
        /* A scene graph sends all four planes, with the identity's rows for those not in use. */
        if (is_own_axis(unit, kind, coord) && set[3].serial &&
            (coord == 3 || !is_own_axis(unit, kind, sibling)))
            return NULL;
    } else if (coord == 3 || tgl_is_start_up_default(inquiry->context, inquiry->unit, coord)) {
        return NULL;
    }
    /* The two halves of a reflection belong together whenever they were chosen. */
    *together = tgl_mode_uses_normal(mode) || set[coord].draws == set[sibling].draws;
    return set[coord].serial ? &set[coord] : NULL;
}

static bool is_off_on_purpose(const struct tgl_inquiry *inquiry, unsigned coord, unsigned sibling)
{
    const struct tgl_origin *switched = inquiry->context->state.enables[inquiry->unit].generated_at;
    if (switched[coord].serial > switched[sibling].serial &&
        switched[coord].draws == switched[sibling].draws)
        return true;
    if (coord == 3)
        return false;
    if (coord < 2 || !tgl_has_own_coords(inquiry))
        return tgl_has_chosen_coords(inquiry);
    /* An r of the draw's own outweighs a mode, or a plane that only passes z on. */
    const struct tgl_unit *unit = tgl_judged_unit(inquiry);
    tgl_watch_planes(inquiry, TGL_R);
    enum tgl_plane_kind kind = tgl_plane_of_mode(unit->texgen.mode[2]);
    if (unit->plane_at[kind][2].serial && !is_own_axis(unit, kind, 2))
        return false;
    const struct tgl_shape *shape = tgl_shape_of(inquiry);
    return !shape || shape->has_r;
}

static void report(struct tgl_inquiry *inquiry, unsigned coord, const struct tgl_origin *set_up,
                   uint64_t *claim)
{
    struct tgl_context *context = inquiry->context;
    const struct tgl_setup *setup = &inquiry->evidence->setup;
    const struct tgl_origin *switched = &context->state.enables[inquiry->unit].generated_at[coord];
    struct tgl_finding *finding = tgl_draw_claim(inquiry, TGL_RULE_HALF_ENABLED, claim);
    if (!finding)
        return;
    char name = "STRQ"[coord];
    tgl_say(finding, "%s texgen is on for %s and off for %c, which is set up too, so %s",
            tgl_mode_text(&setup->texgen, 1U << coord), tgl_coords_text(setup->generated).text,
            name,
            coord == 3 ? "the projection is not divided by q" : "the texture comes out in streaks");
    tgl_relate(finding, set_up, "%c was set up here", name);
    if (switched->serial > set_up->serial)
        tgl_relate(finding, switched, "GL_TEXTURE_GEN_%c was last disabled here", name);
    tgl_relate_generation(context, finding, inquiry->unit, setup->generated);
    if (setup->generated == TGL_T && !switched->serial)
        tgl_hint(finding, "call glEnable(GL_TEXTURE_GEN_S) too; %s", tgl_or_slip_t);
    else
        tgl_hint(finding, "enable and disable GL_TEXTURE_GEN_%c wherever you do so for %s", name,
                 tgl_coords_text(setup->generated).text);
    tgl_finding_send(context);
}

static void judge_coord(struct tgl_inquiry *inquiry, struct unit_memory *memory, unsigned coord,
                        unsigned sibling)
{
    bool together;
    const struct tgl_origin *set_up = set_up_like(inquiry, coord, sibling, &together);
    if (!set_up || is_off_on_purpose(inquiry, coord, sibling))
        return;
    unsigned before = tgl_remembered_texture(inquiry->history, inquiry->texture_name)->generated;
    if (coord < 2 && memory->alone == TGL_ST)
        return;
    if (together || (before >> coord & 1 && before >> sibling & 1))
        report(inquiry, coord, set_up, coord < 2 ? &memory->shared_claim : NULL);
    else if (!inquiry->past->served_at[coord])
        report(inquiry, coord, set_up, &memory->unused_claim[coord]);
}

static void judge(struct tgl_inquiry *inquiry)
{
    struct unit_memory *memory = (struct unit_memory *)inquiry->memory + inquiry->unit;
    unsigned generated = inquiry->evidence->setup.generated, needed = inquiry->needed;
    TGL_EACH_BIT (coord, generated) {
        if (memory->unused_claim[coord])
            tgl_withdraw(inquiry->context, &memory->unused_claim[coord]);
    }
    if (!(generated & needed & TGL_STR))
        return;
    /* Contour lines are drawn with S in one pass and T in another. */
    if ((needed & TGL_ST) == TGL_ST && (generated & TGL_ST) != TGL_ST) {
        memory->alone |= generated & TGL_ST;
        if (memory->alone == TGL_ST)
            tgl_withdraw(inquiry->context, &memory->shared_claim);
    }
    TGL_EACH_BIT (coord, needed & ~generated)
        judge_coord(inquiry, memory, coord, tgl_first_coord(generated & needed));
}

const struct tgl_check tgl_half_enabled_check = {
    .memory_size = sizeof(struct unit_memory[TGL_MAX_UNITS]),
    .judges = TGL_GENERATING,
    .yields_to = TGL_BIT(TGL_RULE_CUBE_MAP_INCOMPLETE) | TGL_BIT(TGL_RULE_ZERO_Q),
    .judge = judge,
    .rests = true};
