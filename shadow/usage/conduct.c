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
    *conduct = (struct tgl_conduct){.choices = *choices, .figures = 1U << TGL_TEXTURE_MATRIX};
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
static uint64_t stamp_of(const struct tgl_conduct *conduct, const struct tgl_context *context)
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

static bool follow_figure(struct tgl_conduct *conduct, const struct tgl_context *context,
                          enum tgl_figure figure, uint64_t frame, bool tells_of_animation)
{
    struct tgl_variation *variation = &conduct->variations[figure];
    struct tgl_figure_memory *memory = &conduct->memory[figure];
    if (variation->varies && ++memory->changes > MANY_CHANGES && memory->changes % SHARE_FOLLOWED &&
        !tells_of_animation)
        return false;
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

static bool widen_range(struct tgl_conduct *conduct, const struct tgl_rows *final, unsigned count)
{
    bool grew = false;
    for (unsigned i = 0; i < count; i++) {
        float value[4];
        tgl_rows_get(final, i, 4, value);
        if (!isfinite(value[0] + value[1] + value[2] + value[3]))
            continue;
        for (unsigned coord = 0; coord < 4; coord++) {
            bool lower = !conduct->has_range || value[coord] < conduct->lowest[coord];
            bool higher = !conduct->has_range || value[coord] > conduct->highest[coord];
            conduct->lowest[coord] = lower ? value[coord] : conduct->lowest[coord];
            conduct->highest[coord] = higher ? value[coord] : conduct->highest[coord];
            grew |= lower | higher;
        }
        conduct->has_range = true;
    }
    return grew;
}

static bool measure_range(struct tgl_conduct *conduct, struct tgl_context *context, unsigned unit)
{
    struct tgl_workspace *workspace = &context->workspace;
    const struct tgl_evidence *evidence = tgl_evidence_for(context, unit);
    struct tgl_outcome outcome = TGL_EMPTY_OUTCOME;
    struct tgl_cursor cursor = {0};
    bool grew = false;
    while (evidence->facts && tgl_fetch(&context->draw->geometry, &cursor, evidence->wanted,
                                        TGL_BATCH_CAPACITY, &workspace->batch)) {
        workspace->kernel(&evidence->plan, &workspace->batch, unit, &workspace->coords, &outcome);
        grew |= widen_range(conduct, &workspace->coords.final, workspace->batch.count);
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
    return measure_range(conduct, context, choices->unit);
}

unsigned tgl_conduct_follow(struct tgl_conduct *conduct, struct tgl_context *context,
                            uint64_t frame, bool begins_frame)
{
    bool tells_of_animation = begins_frame && frame > 1 && frame <= TGL_TELLING_FRAMES;
    uint64_t stamp = stamp_of(conduct, context), view = context->matrices.modelview.changes;
    unsigned stale = stamp != conduct->stamp || tells_of_animation ? ~0U
                     : view != conduct->view                       ? 1U << TGL_OBJECT_SPACE_PLANES
                                                                   : 0;
    conduct->stamp = stamp;
    conduct->view = view;
    unsigned news = follow_range(conduct, context) ? TGL_NEW_RANGE : 0;
    TGL_EACH_BIT (figure, stale & conduct->figures) {
        if (follow_figure(conduct, context, figure, frame, tells_of_animation))
            news |= TGL_NEW_VALUES;
    }
    return news;
}
