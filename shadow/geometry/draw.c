#include "shadow/context.h"
#include "shadow/rules/rules.h"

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

static void check_fixed_function(struct tgl_context *context, const struct tgl_draw *draw)
{
    uint64_t submitted = 0, recomputed = 0;
    bool skipped = draw->opaque;
    enum tgl_skip why = skipped ? draw->why_opaque : TGL_SKIP_COUNT;
    const struct tgl_program_use *fragment = tgl_program_for(context, TGL_FRAGMENT_STAGE);

    TGL_EACH_BIT (unit, context->state.generating_units) {
        struct tgl_evidence evidence;
        evidence.draw = draw;
        evidence.unit = unit;
        evidence.sampled = fragment ? fragment->stage.reads >> unit & 1
                                    : context->state.enables[unit].targets != 0;
        evidence.facts = NULL;
        tgl_context_setup(context, unit, &evidence.setup);
        tgl_plan(&evidence.setup, &evidence.plan);
        evidence.wanted = tgl_wanted_attributes(&evidence.setup, unit);

        enum tgl_skip unit_why;
        if (draw->opaque) {
            /* The state alone can still be judged. */
        } else if (tgl_recompute(context, &evidence, &unit_why)) {
            submitted = (uint64_t)evidence.facts->vertex_count * draw->instances;
            recomputed = evidence.recomputed > recomputed ? evidence.recomputed : recomputed;
        } else {
            skipped = true;
            why = unit_why;
        }
        tgl_check_draw(context, &evidence);
    }
    if (skipped)
        count_skipped(context, draw, why);
    tgl_count(context, TGL_STAT_VERTICES_SUBMITTED, submitted);
    tgl_count(context, TGL_STAT_VERTICES_RECOMPUTED, recomputed);
}

static void check(struct tgl_context *context, const struct tgl_draw *draw)
{
    bool generates = context->state.generating_units;
    tgl_count(context, TGL_STAT_TEXGEN_DRAWS, generates ? draw->draws : 0);
    if (!draw->opaque && (draw->geometry.count == 0 || draw->instances == 0))
        return;
    context->draw = draw;
    const struct tgl_program_use *vertex = tgl_program_for(context, TGL_VERTEX_STAGE);
    if (generates && vertex) {
        count_skipped(context, draw, TGL_SKIP_VERTEX_SHADER);
        tgl_check_shader_bypass(context, vertex);
    } else if (generates) {
        check_fixed_function(context, draw);
    }
    if (context->observer.drawn)
        context->observer.drawn(context->observer.user, draw);
    context->draw = NULL;
}

void tgl_draw_run(struct tgl_context *context, struct tgl_draw *draw)
{
    struct tgl_immediate *immediate = &context->immediate;
    immediate->indeterminate &= ~immediate->given;
    draw->supplied |= immediate->given;
    draw->indeterminate = immediate->indeterminate & ~draw->supplied;
    immediate->given = 0;

    tgl_count(context, TGL_STAT_DRAWS, draw->draws);
    if (tgl_watched_units(context))
        check(context, draw);
    tgl_history_drawn(&context->history, &context->state, draw);
}

void tgl_on_opaque_draw(struct tgl_context *context, const struct tgl_call *call)
{
    struct tgl_draw draw;
    enum tgl_skip why = (enum tgl_skip)tgl_info(call)->operand;
    unsigned arrays = why == TGL_SKIP_EVALUATOR ? 0 : tgl_enabled_arrays(&context->arrays);
    tgl_draw_init(&draw, arrays, arrays);
    tgl_draw_make_opaque(&draw, why);
    tgl_draw_run(context, &draw);
}
