#include "shadow/context.h"

#include <string.h>

void tgl_geometry_init(struct tgl_geometry *geometry, struct tgl_context *context,
                       const struct tgl_range *ranges, size_t range_count, size_t count)
{
    geometry->present = geometry->in_client = geometry->unusable = 0;
    geometry->current = (const float(*)[4])context->immediate.current;
    geometry->ranges = ranges;
    geometry->range_count = range_count;
    geometry->count = count;
    geometry->index_type = 0;
    geometry->restarts = false;
    geometry->promised_highest = UINT32_MAX;
    geometry->identity = 0;
}

unsigned tgl_wanted_attributes(const struct tgl_setup *setup, unsigned unit)
{
    unsigned wanted = TGL_POSITION_BIT;
    if (tgl_coords_using_normal(&setup->texgen, setup->generated))
        wanted |= TGL_NORMAL_BIT;
    if (setup->generated != (TGL_S | TGL_T | TGL_R | TGL_Q))
        wanted |= TGL_TEXCOORD_BIT(unit);
    return wanted;
}

static void count_skipped(struct tgl_context *context, const struct tgl_draw *draw,
                          enum tgl_skip why)
{
    /* Only the last piece of a long draw may turn out to be opaque. */
    tgl_count(context, TGL_STAT_SKIPPED + why, draw->draws ? draw->draws : draw->opaque);
}

static TGL_APART void plan_afresh(struct tgl_context *context, struct tgl_evidence *evidence)
{
    evidence->era = context->era;
    evidence->sampled = tgl_sampled_units(context) >> evidence->unit & 1;
    tgl_context_setup(context, evidence->unit, &evidence->setup);
    tgl_plan(&evidence->setup, &evidence->plan);
    evidence->wanted = tgl_wanted_attributes(&evidence->setup, evidence->unit);
}

/* Since the draw before, in one era, only the modelview and the planes can have changed. */
static void plan_again(struct tgl_context *context, struct tgl_evidence *evidence)
{
    const struct tgl_matrix_stack *modelview = &context->matrices.modelview;
    const struct tgl_texgen *texgen = &context->state.units[evidence->unit].texgen;
    unsigned planes = tgl_new_planes(context, evidence->unit);
    if (!planes && evidence->modelview_changes == modelview->changes)
        return;
    TGL_EACH_BIT (plane, planes)
        memcpy(evidence->setup.texgen.plane[plane / 4][plane % 4],
               texgen->plane[plane / 4][plane % 4], sizeof(double[4]));
    evidence->setup.modelview = modelview->top.matrix;
    tgl_plan_placing(&evidence->setup, &evidence->plan);
}

void tgl_plan_unit(struct tgl_context *context, unsigned unit)
{
    struct tgl_evidence *evidence = &context->workspace.evidence[unit];
    evidence->unit = unit;
    if (evidence->era == context->era && evidence->piece + 1 == context->workspace.piece)
        plan_again(context, evidence);
    else
        plan_afresh(context, evidence);
    evidence->piece = context->workspace.piece;
    evidence->modelview_changes = context->matrices.modelview.changes;
}

void tgl_examine(struct tgl_context *context, unsigned unit)
{
    struct tgl_evidence *evidence = &context->workspace.evidence[unit];
    const struct tgl_draw *draw = context->draw;
    tgl_plan_unit(context, unit);
    evidence->draw = draw;
    evidence->facts = NULL;
    evidence->has_bounds = false;
    evidence->why_unread = draw->opaque ? draw->why_opaque : TGL_SKIP_COUNT;
    /* Without its vertices, a draw's state can still be judged. */
    if (!draw->opaque && (evidence->setup.generated || tgl_watched_units(context) >> unit & 1))
        tgl_recompute(context, evidence, &evidence->why_unread);
}

static TGL_APART struct tgl_showing find_showing(const struct tgl_context *context)
{
    const struct tgl_program_use *fragment = tgl_program_for(context, TGL_FRAGMENT_STAGE);
    unsigned units = fragment ? fragment->stage.reads : tgl_complete_units(context);
    return (struct tgl_showing){context->era, context->state.render_mode == GL_SELECT ? 0 : units,
                                fragment && context->state.generating_units &
                                                fragment->stage.may_read & ~units};
}

static void recompute_generated(struct tgl_context *context, const struct tgl_draw *draw)
{
    struct tgl_showing *showing = &context->workspace.showing;
    if (showing->era != context->era)
        *showing = find_showing(context);
    uint64_t submitted = 0, recomputed = 0;
    bool visible = showing->units & context->state.generating_units, checked = false;
    enum tgl_skip why = showing->is_doubtful ? TGL_SKIP_FRAGMENT_SHADER : TGL_SKIP_COUNT;
    TGL_EACH_BIT (unit, context->state.generating_units) {
        const struct tgl_evidence *evidence = tgl_evidence_for(context, unit);
        if (!evidence->facts) {
            why = evidence->why_unread;
            continue;
        }
        checked |= showing->units >> unit & 1;
        submitted = (uint64_t)evidence->facts->vertex_count * draw->instances;
        recomputed = evidence->recomputed > recomputed ? evidence->recomputed : recomputed;
    }
    if (why != TGL_SKIP_COUNT)
        count_skipped(context, draw, why);
    tgl_count(context, TGL_STAT_FIXED_FUNCTION_DRAWS, draw->draws);
    tgl_count(context, TGL_STAT_VISIBLE_DRAWS, visible ? draw->draws : 0);
    tgl_count(context, TGL_STAT_CHECKED_DRAWS, checked ? draw->draws : 0);
    tgl_count(context, TGL_STAT_VERTICES_SUBMITTED, submitted);
    tgl_count(context, TGL_STAT_VERTICES_RECOMPUTED, recomputed);
}

static void spend_fetch_budget(struct tgl_context *context, const struct tgl_draw *draw)
{
    uint64_t cost = TGL_SAMPLED_VERTICES + draw->geometry.count;
    context->fetch_budget -= cost < context->fetch_budget ? cost : context->fetch_budget;
}

void tgl_draw_run(struct tgl_context *context, struct tgl_draw *draw)
{
    struct tgl_immediate *immediate = &context->immediate;
    immediate->indeterminate &= ~immediate->given;
    draw->supplied |= immediate->given;
    draw->indeterminate = immediate->indeterminate & ~draw->supplied;
    immediate->given = immediate->settled = 0;

    bool generates = context->state.generating_units, empty = tgl_draw_is_empty(context, draw);
    tgl_count(context, TGL_STAT_DRAWS, draw->draws);
    tgl_count(context, TGL_STAT_TEXGEN_DRAWS, generates ? draw->draws : 0);
    context->workspace.piece++;
    tgl_review_era(context);
    context->draw = draw;
    if (generates && !empty && tgl_program_for(context, TGL_VERTEX_STAGE))
        count_skipped(context, draw, TGL_SKIP_VERTEX_SHADER);
    else if (generates && !empty)
        recompute_generated(context, draw);
    for (struct tgl_listener *each = context->listeners; each; each = each->next) {
        if (each->drawn)
            each->drawn(each, draw);
    }
    if (!empty && context->observer.drawn && tgl_watched_units(context))
        context->observer.drawn(context->observer.user, draw);
    context->draw = NULL;
    context->workspace.new_planes = 0;
    if (context->fetch_budget)
        spend_fetch_budget(context, draw);
}

void tgl_on_opaque_draw(struct tgl_context *context, const struct tgl_call *call)
{
    struct tgl_draw draw;
    unsigned arrays = tgl_enabled_arrays(&context->arrays);
    tgl_draw_init(&draw, arrays, arrays);
    tgl_draw_make_opaque(&draw, (enum tgl_skip)tgl_info(call)->operand);
    tgl_draw_run(context, &draw);
}
