#include "shadow/context.h"

#include <stdlib.h>
#include <string.h>

static const struct tgl_limits typical_limits = {
    .version = 21,
    .coord_units = TGL_MAX_UNITS,
    .selectable_units = 32,
    .modelview_depth = 32,
    .projection_depth = 32,
    .texture_depth = 10,
    .attrib_depth = 16,
    .client_attrib_depth = 16,
    .list_nesting = 64,
    .eval_order = 30,
    .program_matrices = 32,
    .texture_size = 2048,
    .has_cube_modes = true,
    .extended = TGL_TYPICAL_ABILITIES,
};

struct tgl_context *tgl_context_create(const struct tgl_observer *observer,
                                       struct tgl_context *shared)
{
    struct tgl_context *context = aligned_alloc(alignof(struct tgl_context), sizeof *context);
    if (!context)
        return NULL;
    memset(context, 0, sizeof *context);
    if (tgl_textures_init(&context->textures))
        context->share = tgl_share_join(shared ? shared->share : NULL);
    if (!context->share) {
        tgl_textures_free(&context->textures);
        free(context);
        return NULL;
    }
    context->stats = context->own_stats;
    context->era = 1;
    context->limits = typical_limits;
    context->observer = *observer;
    context->workspace.kernel = tgl_best_kernel(TGL_WIDEST);
    tgl_immediate_init(&context->immediate, &context->outer.trace_call);
    tgl_state_init(&context->state);
    tgl_matrices_init(&context->matrices);
    context->put_off.first = context->put_off.next = context->put_off.end =
        context->put_off.pages[0];
    tgl_arrays_init(&context->arrays);
    return context;
}

void tgl_context_destroy(struct tgl_context *context)
{
    tgl_announce_end(context);
    free(context->immediate.storage);
    free(context->attrib_stack.frames);
    free(context->workspace.facts);
    tgl_matrices_free(&context->matrices);
    tgl_programs_free(context);
    tgl_evaluators_free(&context->evaluators);
    tgl_arrays_free(&context->arrays);
    tgl_textures_free(&context->textures);
    tgl_list_clear(&context->lists.open);
    free(context->lists.packer.ranges);
    tgl_share_leave(context->share);
    free(context);
}

void tgl_lose_track(struct tgl_context *context, enum tgl_skip reason)
{
    if (!context->lost)
        tgl_count_skip(context, reason);
    atomic_store(&context->share->has_unseen_work, true);
    tgl_withdraw_all(context);
    context->lost = true;
    context->lost_because = reason;
    tgl_immediate_stop(&context->immediate);
}

void *tgl_needed(struct tgl_context *context, void *allocation)
{
    if (!allocation)
        tgl_lose_track(context, TGL_SKIP_OUT_OF_MEMORY);
    return allocation;
}
