/* What --verify keeps of the shadow's state, and which parts of the driver's may have changed. */
#include "interpose/verify/verifier.h"

#include <string.h>

void tgl_read_situation(struct tgl_verifier *verifier)
{
    const struct tgl_context *shadow = verifier->shadow;
    const struct tgl_state *state = &shadow->state;
    struct tgl_situation *now = &verifier->now;
    unsigned targets = state->enables[0].targets;
    now->mute = false;
    now->has_vertex_program = tgl_program_for(shadow, TGL_VERTEX_STAGE);
    now->has_pipeline = shadow->programs.pipeline;
    now->glsl = shadow->programs.glsl[TGL_FRAGMENT_STAGE].name;
    now->fragment_program = tgl_is_program_enabled(shadow, GL_FRAGMENT_PROGRAM_ARB);
    now->render_mode = state->render_mode;
    now->open_queries = shadow->watch.open_queries;
    now->first_texture =
        targets ? (uint64_t)targets << 32 | state->units[0].bound[tgl_sampled_target(targets)] : 0;
    now->active_unit = state->active_unit;
    now->matrix_mode = state->matrix_mode;
    now->attrib_depth = shadow->attrib_stack.depth;
    now->modelviews_pushed = shadow->matrices.modelview.pushed;
    now->normalize = state->normalize;
    now->rescale = state->rescale;
    now->modelview = shadow->matrices.modelview.top.matrix;
    now->projection = shadow->matrices.projection.top.matrix;
    memcpy(now->current, shadow->immediate.current, sizeof now->current);
    for (unsigned unit = 0; unit < TGL_MAX_UNITS; unit++)
        now->units[unit] = (struct tgl_unit_situation){
            state->enables[unit].generated, state->enables[unit].targets,
            state->units[unit].bound[TGL_TARGET_2D], state->units[unit].texgen,
            shadow->matrices.texture[unit].top.matrix};
}

/* Mesa can go on ignoring a texture matrix that was popped, or that another unit's change passed
 * over, until texture state is touched. A probe that touched it would mend the picture. */
void tgl_update_fragility(struct tgl_verifier *verifier)
{
    if (verifier->texturing_changed) {
        verifier->fragile = false;
    } else if (verifier->texture_matrix_changed || verifier->texture_matrix_popped) {
        int units = __builtin_popcount(tgl_units_with_texture_matrix(verifier->shadow));
        verifier->fragile = units > (verifier->texture_matrix_popped ? 0 : 1);
    }
    verifier->texturing_changed = false;
    verifier->texture_matrix_changed = verifier->texture_matrix_popped = false;
}

static void doubt_unit(struct tgl_verifier *verifier, unsigned unit)
{
    if (unit < TGL_MAX_UNITS && unit < verifier->shadow->limits.coord_units) {
        verifier->used_units |= 1U << unit;
        verifier->stale_units |= 1U << unit;
    }
}

/* For a call that changes state in a roundabout way. */
static void suspect(struct tgl_verifier *verifier)
{
    verifier->stale_units = verifier->used_units;
    verifier->suspect = tgl_here(verifier->shadow);
}

static bool changes_texturing(const struct tgl_state *state, const struct tgl_change *change)
{
    switch (change->kind) {
    case TGL_GENERATION_SWITCHED:
        return (state->enables[change->unit].generated >> change->coord & 1) != change->previous;
    case TGL_TARGET_SWITCHED:
        return (state->enables[change->unit].targets >> change->operation & 1) != change->previous;
    case TGL_TEXTURE_BOUND:
        return state->units[change->unit].bound[change->operation] != change->previous;
    default:
        return false;
    }
}

static void note_active_unit(struct tgl_verifier *verifier)
{
    unsigned unit = verifier->shadow->state.active_unit;
    verifier->texturing_changed |= unit != verifier->last_active_unit;
    verifier->last_active_unit = unit;
}

void tgl_hear_change(struct tgl_listener *listener, const struct tgl_change *change)
{
    struct tgl_verifier *verifier = (struct tgl_verifier *)listener;
    bool of_texture_matrix = change->kind == TGL_MATRIX_CHANGED && change->unit != TGL_NO_UNIT;
    note_active_unit(verifier);
    verifier->texturing_changed |= changes_texturing(&verifier->shadow->state, change);
    if (of_texture_matrix && change->operation == TGL_MATRIX_POP)
        verifier->texture_matrix_popped = true;
    else if (of_texture_matrix && change->operation != TGL_MATRIX_PUSH)
        verifier->texture_matrix_changed = true;
    if (of_texture_matrix || change->kind == TGL_MODE_SET || change->kind == TGL_PLANE_SET ||
        change->kind == TGL_GENERATION_SWITCHED)
        doubt_unit(verifier, (unsigned)change->unit);
    if (change->kind == TGL_PLANE_SET)
        verifier->given_planes |=
            tgl_plane_bit((unsigned)change->unit, change->operation, change->coord);
    if (change->kind == TGL_ATTRIBS_POPPED)
        suspect(verifier);
}

/* A faulty driver may carry out a call that it should only compile, or refuse. */
void tgl_note_call(struct tgl_verifier *verifier, const struct tgl_call *call)
{
    struct tgl_context *shadow = verifier->shadow;
    const struct tgl_call_info *info = tgl_info(call);
    bool compiled = shadow->lists.mode && info->flags & TGL_FLAG_JUDGED;
    note_active_unit(verifier);
    if (!(info->flags & (TGL_FLAG_DRAW | TGL_FLAG_CAPTURED)) && info->family != TGL_FAMILY_END)
        verifier->globals_stale = true;
    if (compiled || info->family == TGL_FAMILY_TEXGEN)
        doubt_unit(verifier, tgl_addressed_unit(shadow, call));
    if (compiled)
        verifier->stale_units = verifier->used_units;
    if (shadow->lists.mode == GL_COMPILE && info->flags & TGL_FLAG_TEXGEN) {
        tgl_context_blame(shadow, call);
        suspect(verifier);
    }
    if (info->family == TGL_FAMILY_DELETE_SHADER &&
        tgl_uint(call, TGL_ROLE_NAME) == shadow->programs.glsl[TGL_FRAGMENT_STAGE].name)
        verifier->deleted_glsl = tgl_uint(call, TGL_ROLE_NAME);
}
