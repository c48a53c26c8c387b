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

static inline double sum_of_three(const double *v)
{
    return fabs(v[0]) + fabs(v[1]) + fabs(v[2]);
}

/* False if its offset is not modest. */
TGL_INLINE bool try_plane(struct tgl_setup *setup, const struct tgl_placing *placing)
{
    double *plane = setup->texgen.plane[placing->kind][placing->coord], given[4];
    if (placing->kind == TGL_OBJECT_PLANE) {
        tgl_read_placing(placing, plane);
        return fabs(plane[3]) < TGL_MODEST_OFFSET;
    }
    const double *shift = &setup->modelview.m[12];
    tgl_read_placing(placing, given);
    tgl_plane_under_rigid(given, &setup->modelview, plane);
    return sum_of_three(given) * sum_of_three(shift) + fabs(given[3]) < TGL_MODEST_OFFSET;
}

/* Plays the calls on the unit's evidence alone. */
TGL_INLINE bool try_placing(struct tgl_context *context, struct tgl_evidence *evidence, bool moves)
{
    const struct tgl_matrix_stack *stack = &context->matrices.modelview;
    const struct tgl_put_off *put_off = &context->put_off;
    struct tgl_setup *setup = &evidence->setup;
    evidence->era = 0;
    if (moves)
        setup->modelview = stack->below[stack->pushed - 1].matrix;
    for (const struct tgl_placing *each = put_off->first + moves; each < put_off->next; each++) {
        if (each->operation == TGL_GIVE_PLANE
                ? !try_plane(setup, each)
                : each->operation != TGL_MATRIX_PUSH && !tgl_move_rigidly(&setup->modelview, each))
            return false;
    }
    tgl_plan_placing(setup, &evidence->plan);
    return true;
}

/* False if the vertices are many, or come out so that some check would look at them. */
TGL_INLINE bool recompute(struct tgl_context *context, const union tgl_arg *args, bool moves)
{
    struct tgl_repeats *repeats = &context->repeats;
    struct tgl_run *run = &repeats->run;
    int64_t first = args[1].i, count = args[2].i;
    if (!TGL_LIKELY((GLenum)args[0].i <= GL_TRIANGLE_FAN && first >= 0 && count > 0 &&
                    count <= TGL_SAMPLED_VERTICES && first + count <= run->limit))
        return false;
    run->first = (uint32_t)first;
    run->count = (uint32_t)count;
    /* With no lock, a context that began to share just now could free the storage. */
    if (!TGL_LIKELY(context->arrays.elements.ready))
        tgl_elements_hold(context);
    if (!TGL_LIKELY(!tgl_share_was_shared(context->share)))
        return false;
    tgl_warm_cache(run->position.data, run->position.stride, run->first, run->count);
    if (!TGL_LIKELY(try_placing(context, repeats->evidence, moves)))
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
            (!repeats->evidence || recompute(context, call->args, moves))))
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
