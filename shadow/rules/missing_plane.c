/* missing-plane: one plane of a set that was not given with the others. */
#include "shadow/rules/rules.h"

#include <string.h>

struct unit_memory {
    uint64_t claim; /* for a default plane, until its sibling is seen to be meant to go with it */
    bool relies_on_default;
    /* The last draw whose planes were all given together. */
    uint64_t serial[4];
    double direction[4][3];
    GLuint texture;
};

/* Whether the plane would make a fair pair with the default of `coord`: a unit step along another
 * axis. A program that spells out the sibling's own default is not one that relies on defaults. */
static bool suits_default(const double plane[4], unsigned sibling, unsigned coord)
{
    double length = fabs(plane[0]) + fabs(plane[1]) + fabs(plane[2]);
    bool is_axis = length == 1 && (fabs(plane[2]) == 1 || fabs(plane[1 - coord % 2]) == 1);
    return coord < 2 && sibling < 2 && is_axis && (plane[sibling] != 1 || plane[3] != 0);
}

static void report(struct tgl_inquiry *inquiry, unsigned coord, unsigned sibling, uint64_t *claim)
{
    const struct tgl_unit *unit = tgl_judged_unit(inquiry);
    enum tgl_plane_kind kind = tgl_plane_of_mode(unit->texgen.mode[coord]);
    const struct tgl_origin *own = &unit->plane_at[kind][coord];
    const double *plane = unit->texgen.plane[kind][coord];
    struct tgl_finding *finding = tgl_draw_claim(inquiry, TGL_RULE_MISSING_PLANE, claim);
    if (!finding)
        return;
    char name = "STRQ"[coord];
    tgl_say(finding, "the %s of %c was given, but that of %c is still ", tgl_plane_text(kind),
            "STRQ"[sibling], name);
    if (own->serial)
        tgl_say(finding, "the one from an earlier set");
    else
        tgl_say(finding, "the default (%g, %g, %g, %g)", plane[0], plane[1], plane[2], plane[3]);
    tgl_say(finding, ", so the texture is stretched or skewed");
    tgl_relate(finding, &unit->plane_at[kind][sibling], "the plane of %c was given here",
               "STRQ"[sibling]);
    tgl_relate(finding, own, "the plane of %c was last given here", name);
    tgl_relate_generation(inquiry->context, finding, inquiry->unit, 1U << coord);
    tgl_hint(finding, "call glTexGenfv(GL_%c, %s, ...) beside the call for %c", name,
             tgl_plane_text(kind), "STRQ"[sibling]);
    tgl_finding_send(inquiry->context);
}

static void judge_default(struct tgl_inquiry *inquiry, struct unit_memory *memory, unsigned coord,
                          unsigned sibling)
{
    const struct tgl_texgen *texgen = &tgl_judged_unit(inquiry)->texgen;
    tgl_watch_planes(inquiry, 1U << sibling);
    if (suits_default(texgen->plane[tgl_plane_of_mode(texgen->mode[coord])][sibling], sibling,
                      coord)) {
        memory->relies_on_default = true;
        tgl_withdraw(inquiry->context, &memory->claim);
    } else if (coord >= 2 || !memory->relies_on_default) {
        report(inquiry, coord, sibling, coord < 2 ? &memory->claim : NULL);
    }
}

static bool has_turned(const struct unit_memory *memory, const double plane[4], unsigned coord)
{
    const double *before = memory->direction[coord];
    return plane[0] != before[0] || plane[1] != before[1] || plane[2] != before[2];
}

/* A program may animate one plane, or shift it for a second layer. It does not turn one half of a
 * set for another texture, nor send all but one of a projector's planes under a new camera. */
static void judge_old(struct tgl_inquiry *inquiry, const struct unit_memory *memory, unsigned old,
                      unsigned renewed)
{
    const struct tgl_unit *unit = tgl_judged_unit(inquiry);
    unsigned coord = tgl_first_coord(old), turned = 0;
    enum tgl_plane_kind kind = tgl_plane_of_mode(unit->texgen.mode[coord]);
    const double *plane = unit->texgen.plane[kind][coord];
    bool is_constant = plane[0] == 0 && plane[1] == 0 && plane[2] == 0;
    bool is_projector = kind == TGL_EYE_PLANE && renewed & (renewed - 1);
    if (old != 1U << coord || is_constant ||
        unit->plane_at[kind][coord].serial != memory->serial[coord] ||
        (!is_projector && memory->texture == inquiry->texture_name))
        return;
    tgl_watch_planes(inquiry, renewed);
    TGL_EACH_BIT (sibling, renewed)
        turned |= (unsigned)has_turned(memory, unit->texgen.plane[kind][sibling], sibling)
                  << sibling;
    if (turned)
        report(inquiry, coord, tgl_first_coord(turned), NULL);
}

/* A plane that is still the default, beside a sibling in use that was given or two that are not. */
static bool judge_defaults(struct tgl_inquiry *inquiry, struct unit_memory *memory, unsigned set,
                           const struct tgl_origin given_at[4])
{
    unsigned given = 0;
    for (unsigned coord = 0; coord < 4; coord++)
        given |= (unsigned)(given_at[coord].serial != 0) << coord;
    unsigned siblings = given & set || !(given & (given - 1)) ? given & set : given;
    /* The defaults of S and T make a pair, which a plane for R or Q does not spoil. */
    if (set & ~given && siblings && given & TGL_ST)
        judge_default(inquiry, memory, tgl_first_coord(set & ~given), tgl_first_coord(siblings));
    return set & ~given;
}

static void judge(struct tgl_inquiry *inquiry)
{
    struct unit_memory *memory = (struct unit_memory *)inquiry->memory + inquiry->unit;
    const struct tgl_unit *unit = tgl_judged_unit(inquiry);
    unsigned linear = inquiry->evidence->plan.linear & inquiry->needed;
    if (!linear)
        return;
    GLenum mode = unit->texgen.mode[tgl_first_coord(linear)];
    enum tgl_plane_kind kind = tgl_plane_of_mode(mode);
    const struct tgl_origin *given_at = unit->plane_at[kind];
    unsigned set = tgl_coords_in_mode(&unit->texgen, linear, mode), latest = 0;
    if (judge_defaults(inquiry, memory, set, given_at))
        return;
    uint64_t last = 0;
    TGL_EACH_BIT (coord, set)
        last = given_at[coord].draws > last ? given_at[coord].draws : last;
    TGL_EACH_BIT (coord, set)
        latest |= (unsigned)(given_at[coord].draws == last) << coord;
    if (latest != set) {
        judge_old(inquiry, memory, set & ~latest, latest);
        return;
    }
    if (tgl_new_planes(inquiry->context, inquiry->unit))
        tgl_keep_notes(inquiry);
    TGL_EACH_BIT (coord, set) {
        memory->serial[coord] = given_at[coord].serial;
        memcpy(memory->direction[coord], unit->texgen.plane[kind][coord], sizeof(double[3]));
    }
    memory->texture = inquiry->texture_name;
}

const struct tgl_check tgl_missing_plane_check = {
    .memory_size = sizeof(struct unit_memory[TGL_MAX_UNITS]),
    .judges = TGL_GENERATING,
    .needs = TGL_FROM_PLANES,
    .yields_to = TGL_BIT(TGL_RULE_PLANE_MODE_MISMATCH) | TGL_BIT(TGL_RULE_ZERO_Q) |
                 TGL_BIT(TGL_RULE_MODE_MISMATCH),
    .judge = judge,
    .rests = true};
