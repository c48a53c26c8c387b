/* texgen-leak and possible-leak: generation that outlives the object it was set up for. */
#include "shadow/rules/rules.h"

#include <string.h>

static void describe_textures(const struct tgl_state *state, unsigned unit,
                              struct tgl_owner *object)
{
    /* A fragment shader needs no enable, and most likely samples the 2D texture. */
    unsigned targets = state->enables[unit].targets;
    object->targets = targets ? targets : 1U << TGL_TARGET_2D;
    TGL_EACH_BIT (target, object->targets) {
        object->bound[target] = state->units[unit].bound[target];
    }
}

static enum tgl_normals normals_of(const struct tgl_history *history, const struct tgl_draw *draw)
{
    if (draw->per_vertex & TGL_NORMAL_BIT)
        return TGL_MANY_NORMALS;
    return (draw->supplied | history->deliberate) & TGL_NORMAL_BIT ? TGL_ONE_NORMAL : TGL_NO_NORMAL;
}

static struct tgl_owner describe_object(const struct tgl_context *context,
                                        const struct tgl_evidence *evidence)
{
    const double *projection = context->matrices.projection.top.matrix.m;
    struct tgl_owner object = {
        .known = true,
        .had_coords = evidence->draw->per_vertex & TGL_TEXCOORD_BIT(evidence->unit),
        .normals = normals_of(tgl_history_of(context), evidence->draw),
        .perspective = projection[3] != 0 || projection[7] != 0 || projection[11] != 0,
        .texture_matrix = context->matrices.texture[evidence->unit].changes,
    };
    describe_textures(&context->state, evidence->unit, &object);
    return object;
}

static bool have_same_textures(const struct tgl_owner *a, const struct tgl_owner *b)
{
    return memcmp(a->bound, b->bound, sizeof a->bound) == 0;
}

bool tgl_has_other_texture(const struct tgl_context *context, unsigned unit)
{
    struct tgl_owner object = {0};
    describe_textures(&context->state, unit, &object);
    return !have_same_textures(&tgl_history_of(context)->units[unit].owner, &object);
}

/* The texture that is sampled, or with `hidden` the enabled one that it takes precedence over. */
static GLuint texture_of(const struct tgl_owner *object, bool hidden)
{
    return object->bound[hidden ? tgl_first_coord(object->targets)
                                : (unsigned)tgl_sampled_target(object->targets)];
}

static void name_the_slip(struct tgl_context *context, struct tgl_finding *finding, unsigned unit)
{
    const struct tgl_history *history = tgl_history_of(context);
    const struct tgl_unit_history *past = &history->units[unit];
    const struct tgl_unit_enables *enables = &context->state.enables[unit];
    uint64_t enabled = enables->generated_at[tgl_first_coord(enables->generated)].serial;
    const struct tgl_origin *idle = &history->idle_disable;
    const struct tgl_origin *t = &enables->generated_at[1], *q = &enables->generated_at[3];

    if (idle->serial > enabled && history->idle_disable_unit != unit) {
        tgl_relate(finding, idle,
                   "this glDisable went to unit %u, where generation was already off",
                   history->idle_disable_unit);
        tgl_hint(finding, "%scall glActiveTexture(GL_TEXTURE%u) before the glDisable",
                 idle->client_unit == unit + 1
                     ? "glClientActiveTexture chooses the unit for arrays only: "
                     : "glDisable acts on the active unit: ",
                 unit);
    } else if ((enables->generated & (TGL_S | TGL_T)) == TGL_S && t->serial > enabled) {
        tgl_relate(finding, t, "only T was disabled here");
        tgl_hint(finding, "disable S too, in a call of its own: capabilities cannot be OR-ed, and "
                          "GL_TEXTURE_GEN_S | GL_TEXTURE_GEN_T equals GL_TEXTURE_GEN_T");
    } else if (!(enables->generated & TGL_Q) && q->serial > enabled && q->serial == idle->serial) {
        tgl_relate(finding, q, "only Q, which was already off, was disabled here");
        tgl_hint(finding, "disable each coordinate in a call of its own: capabilities cannot be "
                          "OR-ed, and GL_TEXTURE_GEN_S | _T | _R equals GL_TEXTURE_GEN_Q");
    } else if (past->lacking_push.serial && past->lacking_push.serial < enabled &&
               past->lacking_pop_serial > enabled) {
        tgl_relate(finding, &past->lacking_push,
                   "glPushAttrib(%s) here does not save the texgen enables",
                   tgl_attrib_mask_name(past->lacking_mask).text);
        tgl_hint(finding, "add GL_ENABLE_BIT or GL_TEXTURE_BIT to the glPushAttrib mask");
    }
}

static void report(struct tgl_context *context, const struct tgl_evidence *evidence,
                   enum tgl_rule rule, const struct tgl_owner *owner, GLuint texture)
{
    unsigned unit = evidence->unit, coords = evidence->setup.generated;
    struct tgl_finding *finding = tgl_draw_finding(context, evidence, rule);
    if (!finding)
        return;
    tgl_say(finding,
            "the coordinates given for this draw are replaced by %s texgen, so texture %u "
            "%s not lie where they put it",
            tgl_mode_text(&evidence->setup.texgen, coords), texture,
            rule == TGL_RULE_TEXGEN_LEAK ? "does" : "may");
    tgl_relate(finding, &context->state.enables[unit].generated_at[tgl_first_coord(coords)],
               "generation of %s was enabled here, for texture %u", tgl_coords_text(coords).text,
               texture_of(owner, false));
    name_the_slip(context, finding, unit);
    tgl_finding_send(context);
}

static bool is_surely_leak(const struct tgl_evidence *evidence, const struct tgl_owner *owner,
                           const struct tgl_owner *object, unsigned uses)
{
    /* Loading the texture matrix is how a second projector or layer is set up. */
    if (uses & TGL_USED_WITH_GENERATED ||
        (evidence->plan.has_texture_matrix && owner->texture_matrix != object->texture_matrix))
        return false;
    /* An owner that carried coordinates too shows that this program sends them whether or not they
     * are used, so it takes more to conclude that this draw wants its own. */
    return !owner->had_coords || owner->perspective != object->perspective ||
           uses & TGL_USED_WITH_SUPPLIED ||
           (tgl_plan_normal_coords(&evidence->plan) && object->normals < owner->normals);
}

bool tgl_rule_leak(struct tgl_context *context, const struct tgl_evidence *evidence)
{
    struct tgl_history *history = tgl_history_of(context);
    struct tgl_owner *owner = &history->units[evidence->unit].owner;
    struct tgl_owner object = describe_object(context, evidence);
    if (!object.had_coords)
        tgl_history_note_texture(history, texture_of(&object, false), TGL_USED_WITH_GENERATED);
    if (!owner->known || !object.had_coords) {
        *owner = object;
        return false;
    }
    if (have_same_textures(owner, &object)) {
        owner->perspective = object.perspective;
        owner->texture_matrix = object.texture_matrix;
        return false;
    }
    if (!(evidence->setup.generated & (TGL_S | TGL_T)))
        return false;

    /* Two coordinates cannot be meant for a cube map. */
    GLuint texture = texture_of(&object, texture_of(&object, false) == texture_of(owner, false));
    unsigned uses = tgl_history_texture_uses(history, texture);
    bool is_cube =
        object.targets >> TGL_TARGET_CUBE_MAP && texture == object.bound[TGL_TARGET_CUBE_MAP];
    if (uses == TGL_USED_WITH_GENERATED)
        return false;
    const struct tgl_shape *shape = tgl_shape_of(context, evidence);
    if (!shape || !shape->coords_vary || (is_cube && !shape->has_r))
        return false;

    bool sure = is_surely_leak(evidence, owner, &object, uses);
    report(context, evidence, sure ? TGL_RULE_TEXGEN_LEAK : TGL_RULE_POSSIBLE_LEAK, owner, texture);
    return sure;
}
