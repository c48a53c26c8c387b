/* texgen-leak, possible-leak and same-texture-leak: generation that outlives its object. */
#include "shadow/rules/rules.h"

#include <string.h>

/* The last glPopAttrib that left generation on for want of a bit in its mask. */
struct lacking_pop {
    struct tgl_origin pushed_at;
    GLbitfield mask;
    uint64_t serial;
};

/* The call by which the program meant to end the generation. */
struct slip {
    enum {
        NO_SLIP,
        OTHER_UNIT,
        ONE_OF_TWO,
        ONLY_Q,
        LACKING_MASK
    } kind;
    const struct tgl_origin *call;
    unsigned which; /* the other unit, or the coordinate that was disabled */
};

static void changed(struct tgl_inquiry *inquiry, const struct tgl_change *change)
{
    const struct tgl_state *state = &inquiry->context->state;
    struct lacking_pop *pops = inquiry->memory;
    TGL_EACH_BIT (unit, state->generating_units) {
        if (state->enables[unit].generated & ~change->frame->generated[unit])
            pops[unit] = (struct lacking_pop){change->frame->pushed_at, change->frame->mask,
                                              inquiry->context->serial};
    }
}

static enum tgl_normals normals_of(const struct tgl_history *history, const struct tgl_draw *draw)
{
    if (draw->per_vertex & TGL_NORMAL_BIT)
        return TGL_MANY_NORMALS;
    return (draw->supplied | history->deliberate) & TGL_NORMAL_BIT ? TGL_ONE_NORMAL : TGL_NO_NORMAL;
}

static struct tgl_owner describe_object(const struct tgl_inquiry *inquiry)
{
    const struct tgl_context *context = inquiry->context;
    const struct tgl_unit_enables *enables = &context->state.enables[inquiry->unit];
    struct tgl_owner object = {
        .known = true,
        .had_coords = tgl_has_own_coords(inquiry),
        .normals = normals_of(inquiry->history, inquiry->draw),
        .perspective = tgl_is_perspective(context),
        .texture_matrix = context->matrices.texture[inquiry->unit].changes,
        .generated = enables->generated,
        .targets = enables->targets ? enables->targets : 1U << TGL_TARGET_2D,
        .drawn_at = context->workspace.piece,
        .series = inquiry->series->number,
    };
    for (unsigned target = 0; target < TGL_TARGET_COUNT; target++)
        object.bound[target] =
            object.targets >> target & 1 ? tgl_judged_unit(inquiry)->bound[target] : 0;
    return object;
}

/* The texture that is sampled, or with `hidden` the enabled one that it takes precedence over. */
static GLuint texture_of(const struct tgl_owner *object, bool hidden)
{
    return object->bound[hidden ? tgl_first_coord(object->targets)
                                : (unsigned)tgl_sampled_target(object->targets)];
}

static struct slip find_slip(const struct tgl_inquiry *inquiry)
{
    const struct tgl_owner *owner = &inquiry->past->owner;
    const struct tgl_unit_enables *enables = &inquiry->context->state.enables[inquiry->unit];
    const struct lacking_pop *pop = (struct lacking_pop *)inquiry->memory + inquiry->unit;
    uint64_t enabled = enables->generated_at[tgl_first_coord(enables->generated)].serial;
    const struct tgl_origin *q = &enables->generated_at[3];
    unsigned ended = owner->generated & ~enables->generated & TGL_ST, other;

    const struct tgl_origin *stray =
        tgl_stray_undoing(inquiry, TGL_IDLE_DISABLE, owner->drawn_at, owner->habit, &other);
    if (ended)
        return (struct slip){ONE_OF_TWO, &enables->generated_at[tgl_first_coord(ended)],
                             tgl_first_coord(ended)};
    if (stray)
        return (struct slip){OTHER_UNIT, stray, other};
    if (q->serial > enabled && q->draws >= owner->drawn_at &&
        !(owner->habit >> inquiry->unit & 1) &&
        q->serial == inquiry->past->undone_at[TGL_IDLE_DISABLE].serial)
        return (struct slip){ONLY_Q, q, 3};
    if (pop->pushed_at.serial && pop->pushed_at.serial < enabled && pop->serial >= enabled)
        return (struct slip){LACKING_MASK, &pop->pushed_at, pop->mask};
    return (struct slip){NO_SLIP, NULL, 0};
}

static void name_the_slip(struct tgl_finding *finding, unsigned unit, struct slip slip)
{
    if (slip.kind == OTHER_UNIT) {
        tgl_relate(finding, slip.call,
                   "this glDisable went to unit %u, where generation was already off", slip.which);
        tgl_hint_unit(finding, slip.call, unit);
    } else if (slip.kind == ONE_OF_TWO) {
        tgl_relate(finding, slip.call, "only %c was disabled here", "ST"[slip.which]);
        tgl_hint(finding, "disable %c too%s", "TS"[slip.which],
                 slip.which ? ", in a call of its own: capabilities cannot be OR-ed, and "
                              "GL_TEXTURE_GEN_S | GL_TEXTURE_GEN_T equals GL_TEXTURE_GEN_T"
                            : "");
    } else if (slip.kind == ONLY_Q) {
        tgl_relate(finding, slip.call, "only Q, which was already off, was disabled here");
        tgl_hint(finding, "disable each coordinate in a call of its own: capabilities cannot be "
                          "OR-ed, and GL_TEXTURE_GEN_S | _T | _R equals GL_TEXTURE_GEN_Q");
    } else if (slip.kind == LACKING_MASK) {
        tgl_relate(finding, slip.call, "glPushAttrib(%s) here does not save the texgen enables",
                   tgl_attrib_mask_name(slip.which).text);
        tgl_hint(finding, "add GL_ENABLE_BIT or GL_TEXTURE_BIT to the glPushAttrib mask");
    } else if (unit) {
        tgl_hint(finding,
                 "disable generation after the object that needs it, while unit %u is active, or "
                 "wrap that object in glPushAttrib(GL_ENABLE_BIT)",
                 unit);
    }
}

static void report(struct tgl_inquiry *inquiry, enum tgl_rule rule, GLuint texture,
                   struct slip slip)
{
    const struct tgl_setup *setup = &inquiry->evidence->setup;
    const struct tgl_unit_enables *enables = &inquiry->context->state.enables[inquiry->unit];
    struct tgl_finding *finding = tgl_draw_finding(inquiry, rule);
    if (!finding)
        return;
    tgl_say(finding,
            "the coordinates given for this draw are replaced by %s texgen, so texture %u "
            "%s not lie where they put it",
            tgl_mode_text(&setup->texgen, setup->generated), texture,
            rule == TGL_RULE_TEXGEN_LEAK ? "does" : "may");
    tgl_relate(finding, &enables->generated_at[tgl_first_coord(setup->generated)],
               "generation of %s was enabled here, for texture %u",
               tgl_coords_text(setup->generated).text, texture_of(&inquiry->past->owner, false));
    name_the_slip(finding, inquiry->unit, slip);
    tgl_finding_send(inquiry->context);
}

/* Whether the draw is of another kind than the owner, such as a HUD after a model. */
static bool is_unlike_owner(const struct tgl_inquiry *inquiry, const struct tgl_owner *object,
                            unsigned uses)
{
    const struct tgl_owner *owner = &inquiry->past->owner;
    return owner->perspective != object->perspective || uses & TGL_USED_WITH_SUPPLIED ||
           (tgl_plan_normal_coords(&inquiry->evidence->plan) && object->normals < owner->normals);
}

static bool is_surely_leak(const struct tgl_inquiry *inquiry, const struct tgl_owner *object,
                           unsigned uses)
{
    const struct tgl_owner *owner = &inquiry->past->owner;
    /* Loading the texture matrix is how a second projector or layer is set up. */
    if (uses & TGL_USED_WITH_GENERATED ||
        (inquiry->past->transformed && owner->texture_matrix != object->texture_matrix))
        return false;
    /* An owner that carried coordinates too shows that this program sends them whether or not they
     * are used, so it takes more to conclude that this draw wants its own. */
    return !owner->had_coords || is_unlike_owner(inquiry, object, uses);
}

static unsigned uses_of(const struct tgl_inquiry *inquiry, GLuint texture)
{
    return tgl_remembered_texture(inquiry->history, texture)->uses &
           (TGL_USED_WITH_GENERATED | TGL_USED_WITH_SUPPLIED);
}

static bool wants_own_coords(const struct tgl_inquiry *inquiry, bool is_cube)
{
    const struct tgl_shape *shape = tgl_shape_of(inquiry);
    /* Two coordinates cannot be meant for a cube map. */
    return shape && tgl_coords_vary(shape) && (!is_cube || shape->has_r);
}

static void judge_other_texture(struct tgl_inquiry *inquiry, const struct tgl_owner *object)
{
    const struct tgl_owner *owner = &inquiry->past->owner;
    GLuint texture = texture_of(object, texture_of(object, false) == texture_of(owner, false));
    unsigned uses = uses_of(inquiry, texture);
    bool is_cube =
        object->targets >> TGL_TARGET_CUBE_MAP && texture == object->bound[TGL_TARGET_CUBE_MAP];
    if (uses == TGL_USED_WITH_GENERATED || !wants_own_coords(inquiry, is_cube))
        return;
    struct slip slip = find_slip(inquiry);
    bool sure = slip.kind != NO_SLIP || is_surely_leak(inquiry, object, uses);
    report(inquiry, sure ? TGL_RULE_TEXGEN_LEAK : TGL_RULE_POSSIBLE_LEAK, texture, slip);
}

/* Models that share a reflection or a projection often differ only in carrying coordinates. */
static bool judge_same_texture(struct tgl_inquiry *inquiry, const struct tgl_owner *object)
{
    const struct tgl_setup *setup = &inquiry->evidence->setup;
    bool is_on_object = tgl_coords_in_mode(&setup->texgen, setup->generated, GL_OBJECT_LINEAR) &&
                        !inquiry->past->transformed;
    if (inquiry->past->owner.had_coords ||
        !(is_on_object ||
          is_unlike_owner(inquiry, object, uses_of(inquiry, inquiry->texture_name))) ||
        !wants_own_coords(inquiry, object->targets >> TGL_TARGET_CUBE_MAP))
        return false;
    struct slip slip = find_slip(inquiry);
    report(inquiry, slip.kind ? TGL_RULE_TEXGEN_LEAK : TGL_RULE_SAME_TEXTURE_LEAK,
           inquiry->texture_name, slip);
    return true;
}

static TGL_APART void judge_object(struct tgl_inquiry *inquiry)
{
    struct tgl_owner *owner = &inquiry->past->owner;
    struct tgl_owner object = describe_object(inquiry);
    bool replaces = object.generated & TGL_ST;
    if (!owner->known || !object.had_coords) {
        object.habit = owner->known ? owner->habit
                                    : tgl_undone_units(inquiry->history, TGL_IDLE_DISABLE,
                                                       object.drawn_at - 1);
        *owner = object;
    } else if (memcmp(owner->bound, object.bound, sizeof object.bound) != 0) {
        if (replaces)
            judge_other_texture(inquiry, &object);
    } else if (!replaces || !judge_same_texture(inquiry, &object)) {
        owner->perspective = object.perspective;
        owner->texture_matrix = object.texture_matrix;
        owner->drawn_at = object.drawn_at;
    }
}

static void judge(struct tgl_inquiry *inquiry)
{
    struct tgl_owner *owner = &inquiry->past->owner;
    /* A new plane makes a new owner, which in one series is just like the last. */
    if (!owner->known && owner->series == inquiry->series->number) {
        tgl_keep_notes(inquiry);
        owner->known = true;
        owner->habit = 0;
        owner->drawn_at = inquiry->context->workspace.piece;
    } else {
        tgl_watch_planes(inquiry, TGL_STRQ);
        judge_object(inquiry);
    }
}

const struct tgl_check tgl_leak_check = {.memory_size = sizeof(struct lacking_pop[TGL_MAX_UNITS]),
                                         .hears = TGL_BIT(TGL_ATTRIBS_POPPED),
                                         .changed = changed,
                                         .judges = TGL_GENERATING,
                                         .judge = judge,
                                         .rests = true};
