#include "shadow/geometry/repeats.h"

#include "shadow/state/steps.h"

static bool find_run(struct tgl_context *context, const struct tgl_draw *draw, unsigned units)
{
    struct tgl_repeats *repeats = &context->repeats;
    const struct tgl_showing *showing = &context->workspace.showing;
    unsigned unit = (unsigned)__builtin_ctz(units);
    repeats->evidence = &context->workspace.evidence[unit];
    return units == 1U << unit && repeats->call == TGL_CALL_glDrawArrays &&
           !tgl_program_for(context, TGL_VERTEX_STAGE) && showing->units & units &&
           !showing->is_doubtful && repeats->evidence->plan.kind == TGL_TWO_PLAIN_PLANES &&
           tgl_find_strands(&draw->geometry, repeats->evidence->wanted, unit, &repeats->run);
}

void tgl_offer_model(struct tgl_context *context, const struct tgl_call *call, uint64_t planes)
{
    struct tgl_repeats *repeats = &context->repeats;
    const struct tgl_draw *draw = &context->arrays.latest.draw;
    unsigned units = context->state.generating_units;
    repeats->call = call->id;
    repeats->site = call->site;
    repeats->planes = planes;
    repeats->evidence = NULL;
    repeats->has_model = tgl_is_plain(context) && !draw->opaque && !context->fetch_budget &&
                         draw->supplied == draw->per_vertex &&
                         tgl_watched_units(context) == units &&
                         (!units || find_run(context, draw, units));
}

/* Whether the calls leave nothing that the next repeat would not overwrite. They may give the
 * model's planes, and if they begin with a pop, may push again and then move. */
TGL_INLINE bool is_one_turn(const struct tgl_context *context, bool moves)
{
    const struct tgl_put_off *put_off = &context->put_off;
    bool is_pushed = false;
    uint64_t planes = 0;
    for (const struct tgl_placing *each = put_off->first + moves; each < put_off->next; each++) {
        if (each->operation == TGL_GIVE_PLANE)
            planes |= tgl_plane_bit(context->state.active_unit, each->kind, each->coord);
        else if (each->operation == TGL_MATRIX_PUSH && moves && !is_pushed)
            is_pushed = true;
        else if (each->operation >= TGL_MATRIX_PUSH || !is_pushed)
            return false;
    }
    return is_pushed == moves && planes == context->repeats.planes;
}

static TGL_APART void begin_row(struct tgl_context *context)
{
    struct tgl_repeats *repeats = &context->repeats;
    const struct tgl_matrix_stack *stack = &context->matrices.modelview;
    const struct tgl_texgen *texgen = &repeats->evidence->setup.texgen;
    repeats->pose =
        tgl_pose_of((repeats->moves ? &stack->below[stack->pushed - 1] : &stack->top)->matrix.m);
    for (unsigned coord = 0; coord < 2; coord++) {
        repeats->kinds[coord] = tgl_plane_of_mode(texgen->mode[coord]);
        repeats->start_planes[coord] = tgl_narrow(texgen->plane[repeats->kinds[coord]][coord]);
    }
    /* The repeats write their own planes into the plan. */
    repeats->evidence->era = 0;
    /* With no lock, a context that began to share just now could free the storage. */
    if (!context->arrays.elements.ready)
        tgl_elements_hold(context);
}

/* By the squares of its length, of the pose's shift and of its offset, with room for rounding. */
TGL_INLINE bool is_modest(tgl_vec4 given, tgl_vec4 shift)
{
    tgl_vec4 g = given * given, s = shift * shift;
    return (g[0] + g[1] + g[2]) * (s[0] + s[1] + s[2]) + g[3] <
           TGL_MODEST_OFFSET * TGL_MODEST_OFFSET / 3.0F;
}

/* Plays the calls into the unit's plan alone. False for a plane that is not modest. */
TGL_INLINE bool try_placing(struct tgl_context *context)
{
    const struct tgl_repeats *repeats = &context->repeats;
    const struct tgl_placing *each = context->put_off.first, *end = context->put_off.next;
    struct tgl_pose pose = repeats->pose;
    tgl_vec4 planes[2] = {repeats->start_planes[0], repeats->start_planes[1]};
    for (; each < end; each++) {
        if (each->operation == TGL_MATRIX_PUSH || each->operation == TGL_MATRIX_POP)
            continue;
        tgl_vec4 given;
        memcpy(&given, each->values.floats, sizeof given);
        if (!TGL_LIKELY(!each->has_doubles))
            given = tgl_narrow(each->values.doubles);
        if (each->operation == TGL_MATRIX_TRANSLATE)
            tgl_pose_translate(&pose, given);
        else if (each->operation == TGL_MATRIX_ROTATE)
            tgl_pose_rotate(&pose, given);
        else if (!TGL_LIKELY(is_modest(given, each->kind ? pose.shift : (tgl_vec4){0})))
            return false;
        else if (each->kind == repeats->kinds[each->coord])
            planes[each->coord] = each->kind ? tgl_pose_plane_to_eye(&pose, given) : given;
    }
    for (unsigned coord = 0; coord < 2; coord++) {
        tgl_vec4 plane =
            repeats->kinds[coord] ? tgl_pose_plane_to_object(&pose, planes[coord]) : planes[coord];
        memcpy(repeats->evidence->plan.plane[coord], &plane, sizeof plane);
    }
    return true;
}

/* False if the vertices are many, or come out so that some check would look at them. */
TGL_INLINE bool recompute(struct tgl_context *context, const union tgl_arg *args)
{
    struct tgl_repeats *repeats = &context->repeats;
    struct tgl_run *run = &repeats->run;
    int64_t first = args[1].i, count = args[2].i;
    if (!TGL_LIKELY((GLenum)args[0].i <= GL_TRIANGLE_FAN && first >= 0 && count > 0 &&
                    count <= TGL_SAMPLED_VERTICES && first + count <= run->limit))
        return false;
    run->first = (uint32_t)first;
    run->count = (uint32_t)count;
    if (!TGL_LIKELY(repeats->is_owed))
        begin_row(context);
    if (!TGL_LIKELY(!tgl_share_was_shared(context->share)))
        return false;
    tgl_warm_cache(run->position.data, run->position.stride, run->first, run->count);
    if (!TGL_LIKELY(try_placing(context)))
        return false;
    struct tgl_outcome outcome = TGL_EMPTY_OUTCOME;
    context->workspace.kernel.on_run(&repeats->evidence->plan, run, &outcome);
    return !tgl_outcome_is_odd(&outcome);
}

TGL_INLINE void count_repeat(struct tgl_context *context, uint64_t vertices)
{
    _Atomic uint64_t *stats = context->stats;
    tgl_add_to(&stats[TGL_STAT_DRAWS], 1);
    if (!vertices)
        return;
    tgl_add_to(&stats[TGL_STAT_TEXGEN_DRAWS], 1);
    tgl_add_to(&stats[TGL_STAT_FIXED_FUNCTION_DRAWS], 1);
    tgl_add_to(&stats[TGL_STAT_VISIBLE_DRAWS], 1);
    tgl_add_to(&stats[TGL_STAT_CHECKED_DRAWS], 1);
    tgl_add_to(&stats[TGL_STAT_VERTICES_SUBMITTED], vertices);
    tgl_add_to(&stats[TGL_STAT_VERTICES_RECOMPUTED], vertices);
}

/* After so many ways out, the compiler would take the rest to be rare. */
__attribute__((hot)) bool tgl_try_repeat(struct tgl_context *context, const struct tgl_call *call)
{
    struct tgl_repeats *repeats = &context->repeats;
    struct tgl_put_off *put_off = &context->put_off;
    bool moves = put_off->first < put_off->next && put_off->first->operation == TGL_MATRIX_POP;
    const struct tgl_observer *observer = &context->observer;
    if (!TGL_LIKELY(call->id == repeats->call && call->site == repeats->site &&
                    !context->immediate.given && !tgl_share_was_shared(context->share) &&
                    (moves == repeats->moves || !repeats->is_owed) && is_one_turn(context, moves)))
        return false;
    repeats->moves = moves;
    uint64_t vertices = repeats->evidence ? (uint64_t)call->args[2].i : 0;
    if (!TGL_LIKELY(
            (!observer->may_repeat || observer->may_repeat(observer->user, call, vertices)) &&
            (!repeats->evidence || recompute(context, call->args))))
        return false;

    if (observer->repeated)
        observer->repeated(observer->user, vertices);
    count_repeat(context, vertices);
    context->workspace.piece += repeats->is_owed;
    repeats->is_owed = true;
    repeats->first = put_off->first;
    repeats->end = put_off->next;
    tgl_put_off_turn_over(put_off);
    return true;
}

void tgl_execute_last_repeat(struct tgl_context *context)
{
    struct tgl_repeats *repeats = &context->repeats;
    repeats->is_owed = false;
    tgl_execute_placings(context, repeats->first, repeats->end);

    const struct tgl_call call = {repeats->call, NULL, repeats->site};
    context->step.call = &call;
    context->draw = &context->arrays.latest.draw;
    context->workspace.piece++;
    pthread_mutex_lock(&context->share->lock);
    if (repeats->evidence)
        tgl_plan_unit(context, repeats->evidence->unit);
    for (struct tgl_listener *each = context->listeners; each; each = each->next) {
        if (each->repeats_ended)
            each->repeats_ended(each, context->draw);
    }
    pthread_mutex_unlock(&context->share->lock);
    context->draw = NULL;
    context->step.call = NULL;
    context->workspace.new_planes = 0;
}
