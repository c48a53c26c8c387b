/* mode-mismatch: a coordinate that was left behind when its sibling's mode was chosen. */
#include "shadow/rules/rules.h"

/* The mode that each coordinate had before its present one, and where that was last set. */
struct earlier {
    GLenum mode[4];
    uint64_t set_at[4], latest_at[4];
};

static void changed(struct tgl_inquiry *inquiry, const struct tgl_change *change)
{
    struct earlier *earlier = (struct earlier *)inquiry->memory + change->unit;
    const struct tgl_unit *unit = &inquiry->context->state.units[change->unit];
    unsigned coord = change->coord;
    if (change->previous != unit->texgen.mode[coord]) {
        earlier->mode[coord] = change->previous;
        earlier->set_at[coord] = earlier->latest_at[coord];
    }
    earlier->latest_at[coord] = unit->mode_at[coord].serial;
}

static bool is_left_behind(const struct tgl_inquiry *inquiry, unsigned coord, unsigned sibling)
{
    const struct earlier *earlier = (struct earlier *)inquiry->memory + inquiry->unit;
    const struct tgl_unit *unit = tgl_judged_unit(inquiry);
    const struct tgl_origin *own = &unit->mode_at[coord], *chosen = &unit->mode_at[sibling];
    GLenum mode = unit->texgen.mode[coord], wanted = unit->texgen.mode[sibling];
    /* Q has no normal-based mode to agree with. */
    if (mode == wanted || chosen->serial <= own->serial ||
        (coord == 3 && tgl_mode_uses_normal(wanted)))
        return false;
    const struct tgl_origin *own_plane = &unit->plane_at[tgl_plane_of_mode(mode)][coord];
    if (!own->serial && !own_plane->serial)
        return true;
    /* Modes are set in the order S, T, R, Q, so one that was set again shows a mix on purpose. */
    uint64_t parted = earlier->set_at[sibling];
    if (earlier->mode[sibling] != mode || !parted || (coord < sibling && own->serial > parted))
        return false;
    if (!tgl_mode_uses_normal(mode) && own_plane->serial > chosen->serial)
        return false;
    /* Programs do mix the linear modes, but not with a plane for the other one. */
    return tgl_mode_uses_normal(mode) || tgl_mode_uses_normal(wanted) ||
           unit->plane_at[tgl_plane_of_mode(wanted)][coord].serial > own_plane->serial;
}

static void report(struct tgl_inquiry *inquiry, unsigned coord, unsigned sibling)
{
    const struct tgl_unit *unit = tgl_judged_unit(inquiry);
    struct tgl_finding *finding = tgl_draw_finding(inquiry, TGL_RULE_MODE_MISMATCH);
    if (!finding)
        return;
    char name = "STRQ"[coord];
    struct tgl_name wanted = tgl_enum_name(unit->texgen.mode[sibling]);
    tgl_say(finding, "the mode of %c is %s, but that of %c is still %s%s, so the two do not fit",
            "STRQ"[sibling], wanted.text, name, unit->mode_at[coord].serial ? "" : "the initial ",
            tgl_enum_name(unit->texgen.mode[coord]).text);
    tgl_relate(finding, &unit->mode_at[sibling], "the mode of %c was set to %s here",
               "STRQ"[sibling], wanted.text);
    tgl_relate_generation(inquiry->context, finding, inquiry->unit, 1U << coord);
    if (coord == 2 && unit->texgen.mode[sibling] == GL_SPHERE_MAP)
        tgl_hint(finding, "a sphere map has no R: leave GL_TEXTURE_GEN_R disabled, or choose "
                          "GL_REFLECTION_MAP for all three");
    else
        tgl_hint(finding, "call glTexGeni(GL_%c, GL_TEXTURE_GEN_MODE, %s) too", name, wanted.text);
    tgl_finding_send(inquiry->context);
}

static void judge(struct tgl_inquiry *inquiry)
{
    const struct tgl_setup *setup = &inquiry->evidence->setup;
    GLenum first = setup->texgen.mode[tgl_first_coord(setup->generated)];
    if (tgl_coords_in_mode(&setup->texgen, setup->generated, first) == setup->generated)
        return;
    unsigned used = setup->generated & inquiry->needed;
    tgl_watch_planes(inquiry, used);
    TGL_EACH_BIT (coord, used) {
        TGL_EACH_BIT (sibling, used) {
            if (is_left_behind(inquiry, coord, sibling))
                report(inquiry, coord, sibling);
        }
    }
}

const struct tgl_check tgl_mode_mismatch_check = {
    .memory_size = sizeof(struct earlier[TGL_MAX_UNITS]),
    .hears = TGL_BIT(TGL_MODE_SET),
    .changed = changed,
    .judges = TGL_GENERATING,
    .yields_to = TGL_BIT(TGL_RULE_PLANE_MODE_MISMATCH) | TGL_BIT(TGL_RULE_ZERO_Q),
    .judge = judge,
    .rests = true};
