#include "shadow/usage/conduct.h"

#include <string.h>

/* The range is of all vertices at first, and then of a share, so that it costs next to nothing. */
#define FIRST_MEASURED 65536
#define SHARE_MEASURED 256
/* Likewise, a figure that has changed this often is looked at in a share of the draws. */
#define MANY_CHANGES 1024
#define SHARE_FOLLOWED 61

void tgl_conduct_start(struct tgl_conduct *conduct, const struct tgl_context *context,
                       const struct tgl_choices *choices, bool after_plain_draws)
{
    *conduct = (struct tgl_conduct){
        .choices = *choices, .figures = 1U << TGL_TEXTURE_MATRIX, .range = TGL_EMPTY_BOUNDS};
    if (tgl_has_mode(choices, GL_OBJECT_LINEAR))
        conduct->figures |= 1U << TGL_PLANES;
    if (tgl_has_mode(choices, GL_EYE_LINEAR))
        conduct->figures = (1U << TGL_FIGURE_COUNT) - 1;
    TGL_EACH_BIT (figure, conduct->figures) {
        struct tgl_figure_memory *memory = &conduct->memory[figure];
        if (after_plain_draws)
            memcpy(memory->latest, tgl_identity_numbers(), sizeof memory->latest);
        else
            tgl_figure_of(context, choices, figure, memory->latest);
        memcpy(memory->frame_began_with, memory->latest, sizeof memory->latest);
        memcpy(conduct->variations[figure].values[0], memory->latest, sizeof memory->latest);
        conduct->variations[figure].count = 1;
        memory->always_new = ~0U;
    }
}

/* Equal for two draws only if all their figures are. A pop brings back an origin with its value. */
static TGL_APART uint64_t stamp_of(const struct tgl_conduct *conduct,
                                   const struct tgl_context *context)
{
    const struct tgl_choices *choices = &conduct->choices;
    const struct tgl_unit *unit = &context->state.units[choices->unit];
    uint64_t stamp = context->matrices.texture[choices->unit].top.shaped_at.serial;
    for (unsigned coord = 0; coord < 4 && conduct->figures >> TGL_PLANES & 1; coord++)
        stamp = stamp * UINT64_C(0x9E3779B97F4A7C15) +
                unit->plane_at[choices->modes[coord] == GL_EYE_LINEAR][coord].serial;
    return stamp + 1;
}

static bool take_value(struct tgl_variation *variation, enum tgl_figure figure,
                       const float value[16], bool in_first_frame)
{
    unsigned moved = tgl_numbers_apart(figure, variation->values[0], value);
    bool is_news = moved & ~variation->moved;
    variation->moved |= moved;
    if (!moved || variation->varies || tgl_variation_has(variation, figure, value))
        return is_news;
    if (in_first_frame && variation->count < TGL_MOST_VALUES)
        memcpy(variation->values[variation->count++], value, sizeof *variation->values);
    else
        variation->varies = true;
    return true;
}

static TGL_APART bool follow_figure(struct tgl_conduct *conduct, const struct tgl_context *context,
                                    enum tgl_figure figure, uint64_t frame, bool tells_of_animation)
{
    struct tgl_variation *variation = &conduct->variations[figure];
    struct tgl_figure_memory *memory = &conduct->memory[figure];
    memory->changes += variation->varies;
    conduct->restless |= (unsigned)(memory->changes > MANY_CHANGES) << figure;
    float value[16];
    tgl_figure_of(context, &conduct->choices, figure, value);
    bool is_news = false;
    if (memcmp((const char *)value, (const char *)memory->latest, sizeof value) != 0) {
        memcpy(memory->latest, value, sizeof value);
        is_news = take_value(variation, figure, value, frame == 1);
    }
    if (!tells_of_animation)
        return is_news;
    memory->always_new &= tgl_numbers_apart(figure, memory->frame_began_with, value);
    memcpy(memory->frame_began_with, value, sizeof value);
    if (frame == TGL_TELLING_FRAMES && variation->varies)
        variation->animated = memory->always_new;
    return is_news || variation->animated;
}

static TGL_APART bool widen_range(struct tgl_bounds *range, const struct tgl_bounds *drawn)
{
    bool grew = false;
    for (unsigned coord = 0; coord < 4; coord++) {
        bool lower = drawn->lowest[coord] < range->lowest[coord];
        bool higher = drawn->highest[coord] > range->highest[coord];
        range->lowest[coord] = lower ? drawn->lowest[coord] : range->lowest[coord];
        range->highest[coord] = higher ? drawn->highest[coord] : range->highest[coord];
        grew |= lower | higher;
    }
    return grew;
}

static bool follow_range(struct tgl_conduct *conduct, struct tgl_context *context)
{
    const struct tgl_choices *choices = &conduct->choices;
    int64_t vertices = (int64_t)tgl_vertices_on_unit(context, choices->unit);
    if (!vertices || choices->traits & TGL_UNDER_VERTEX_SHADER)
        return false;
    conduct->vertices_to_measure += vertices;
    if (conduct->vertices_to_measure <= 0 && !context->exhaustive)
        return false;
    /* A draw is charged for the draws that may go unmeasured after it, and some for its cost. */
    bool is_early = conduct->measured < FIRST_MEASURED;
    conduct->measured += (uint64_t)vertices + TGL_LANES;
    conduct->vertices_to_measure = is_early ? 0 : -SHARE_MEASURED * (vertices + TGL_LANES);
    return widen_range(&conduct->range, tgl_bounds_of(context, choices->unit));
}

/* The figures that may differ from those of the use's last draw. */
static unsigned stale_figures(struct tgl_conduct *conduct, const struct tgl_context *context)
{
    uint64_t view = context->matrices.modelview.changes;
    unsigned stale = view != conduct->view ? 1U << TGL_OBJECT_SPACE_PLANES : 0;
    conduct->view = view;
    if (conduct->era != context->era || conduct->piece + 1 != context->workspace.piece) {
        uint64_t stamp = stamp_of(conduct, context);
        stale = stamp != conduct->stamp ? ~0U : stale;
        conduct->stamp = stamp;
    } else if (tgl_new_planes(context, conduct->choices.unit)) {
        stale = ~(1U << TGL_TEXTURE_MATRIX);
        conduct->stamp = 0;
    }
    conduct->era = context->era;
    conduct->piece = context->workspace.piece;
    return stale;
}

unsigned tgl_conduct_follow(struct tgl_conduct *conduct, struct tgl_context *context,
                            uint64_t frame, bool begins_frame)
{
    bool tells_of_animation = begins_frame && frame > 1 && frame <= TGL_TELLING_FRAMES;
    unsigned stale = stale_figures(conduct, context) | (tells_of_animation ? ~0U : 0);
    unsigned news = follow_range(conduct, context) ? TGL_NEW_RANGE : 0;
    if (stale & conduct->restless && !tells_of_animation) {
        stale &= conduct->to_pass ? ~conduct->restless : ~0U;
        conduct->to_pass = (conduct->to_pass ? conduct->to_pass : SHARE_FOLLOWED) - 1;
    }
    TGL_EACH_BIT (figure, stale & conduct->figures) {
        if (follow_figure(conduct, context, figure, frame, tells_of_animation))
            news |= TGL_NEW_VALUES;
    }
    return news;
}
