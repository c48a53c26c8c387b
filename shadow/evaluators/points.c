/* glEvalCoord and glEvalPoint. */
#include "shadow/evaluators/maps.h"

#include <string.h>

/* The evaluated normal and coordinate go with this vertex alone. */
static void send(struct tgl_context *context, unsigned attributes, const float (*vectors)[4])
{
    float(*current)[4] = context->immediate.current, before[TGL_TEXCOORD + 1][4];
    const float *position = *vectors++;
    tgl_immediate_store(&context->immediate, attributes);
    memcpy(before, current, sizeof before);
    TGL_EACH_BIT (attribute, attributes & ~TGL_POSITION_BIT)
        memcpy(current[attribute], *vectors++, sizeof *current);
    tgl_apply_attribute(context, TGL_POSITION, position);
    memcpy(current, before, sizeof before);
}

void tgl_on_eval_vertex(struct tgl_context *context, const struct tgl_call *call)
{
    struct tgl_immediate *immediate = &context->immediate;
    bool is_surface = tgl_info(call)->size == 2;
    const struct tgl_patch patch = tgl_patch_of(context, is_surface);
    if (!immediate->inside || !patch.attributes)
        return;
    immediate->evaluated |= patch.attributes;
    if (!patch.is_known)
        tgl_apply_unknown_vertex(context, TGL_SKIP_EVALUATOR);
    double given[TGL_MAX_VALUES] = {0};
    if (!immediate->next || !tgl_read_values(call, given))
        return;

    float place[2] = {(float)given[0], (float)given[1]}, vectors[TGL_TEXCOORD + 1][4];
    for (unsigned axis = 0; tgl_info(call)->type == GL_INT && axis <= is_surface; axis++)
        place[axis] =
            tgl_grid_value(&context->state.eval.grids[is_surface][axis], (int64_t)given[axis]);
    struct tgl_slice slice;
    tgl_slice_patch(&patch, place[1], &slice);
    tgl_evaluate(&slice, place[0], (float *)vectors);
    send(context, patch.attributes, (const float(*)[4])vectors);
}
