#include "interpose/usage/usage.h"

#include "interpose/entry.h"
#include "interpose/usage/records.h"

#include <stdlib.h>

#define RECENT_USES 2048
/* A range that keeps growing is logged each time that the draws have grown so many times. */
#define RANGE_PAUSE 8

struct tgl_usage {
    struct tgl_listener listener;
    struct tgl_session *session;
    uint64_t place; /* of the latest draw, for its further pieces */
    uint64_t key;   /* of one of its uses */
    /* Of the latest draw too. Where its arguments lay tells the depth of the stack. */
    const struct tgl_caller *caller;
    const union tgl_arg *args;
    /* The uses of the latest draw, which are those of the next from its place in its era. */
    uint64_t era;
    unsigned use_count;
    struct part {
        struct tgl_use *use; /* NULL if the table is full */
        bool is_plain;
    } parts[TGL_MAX_UNITS];
    struct tgl_use *recent[RECENT_USES];
    struct tgl_callers callers;
};

static void add(struct tgl_use *use, enum tgl_use_count which, uint64_t amount)
{
    tgl_add_to(&use->counts[which], amount);
}

static struct tgl_use *use_for(struct tgl_usage *self, const struct tgl_choices *choices,
                               bool is_plain)
{
    struct tgl_use **recent = &self->recent[tgl_use_hash(self->place, choices) % RECENT_USES];
    if (*recent && tgl_use_is(*recent, self->place, choices))
        return *recent;
    tgl_lock();
    struct tgl_use *use = tgl_uses_obtain(self->session, self->place, choices, is_plain);
    tgl_unlock();
    return use ? *recent = use : NULL;
}

static TGL_APART bool start_conduct(struct tgl_use *use, struct tgl_context *shadow)
{
    if (!use->conduct)
        use->conduct = malloc(sizeof *use->conduct);
    if (use->conduct)
        tgl_conduct_start(use->conduct, shadow, &use->choices, use->is_stated);
    else
        tgl_count_skip(shadow, TGL_SKIP_OUT_OF_MEMORY);
    return use->conduct;
}

static void follow(struct tgl_use *use, struct tgl_context *shadow, bool is_plain,
                   bool begins_frame)
{
    bool is_new = use->is_stated ? !use->conduct : !is_plain || use->conduct;
    if (is_new && !start_conduct(use, shadow))
        return;
    unsigned news =
        tgl_conduct_follow(use->conduct, shadow, tgl_use_count(use, TGL_USE_FRAMES), begins_frame);
    add(use, TGL_USE_VERTICES, tgl_vertices_on_unit(shadow, use->choices.unit));
    use->has_new_range |= (news & TGL_NEW_RANGE) != 0;
    uint64_t draws = tgl_use_count(use, TGL_USE_DRAWS);
    if (!is_new && !(news & TGL_NEW_VALUES) && !(use->has_new_range && draws >= use->range_due))
        return;
    use->range_due = RANGE_PAUSE * draws;
    if (use->is_stated)
        tgl_restate_use(use, is_new ? shadow : NULL);
}

/* `place` is NULL for a further piece of a draw. False if the table is full. */
static bool count(struct tgl_usage *self, const struct tgl_caller *place, struct tgl_use *use,
                  bool is_plain)
{
    struct tgl_context *shadow = self->session->shadow;
    if (!use || (!place && !use->is_stated))
        return false;
    self->key = use->key;
    bool begins_frame = use->latest_frame != shadow->frame || !use->is_stated;
    use->latest_frame = shadow->frame;
    if (begins_frame)
        add(use, TGL_USE_FRAMES, 1);
    if (use->is_stated)
        add(use, TGL_USE_DRAWS, shadow->draw->draws);
    if (!is_plain || use->conduct)
        follow(use, shadow, is_plain, begins_frame);
    if (!use->is_stated) {
        /* No summary may count a use before the log has it. */
        tgl_state_use(use, place, shadow);
        add(use, TGL_USE_DRAWS, shadow->draw->draws);
        use->range_due = RANGE_PAUSE;
    }
    return true;
}

static TGL_APART void find_uses(struct tgl_usage *self)
{
    static const struct tgl_choices untextured = {.unit = TGL_UNTEXTURED};
    const struct tgl_context *shadow = self->session->shadow;
    unsigned units = tgl_units_in_play(shadow);
    unsigned set_up = shadow->state.generating_units | shadow->matrices.transforming_units;
    self->era = shadow->era;
    self->use_count = 0;
    if (!units)
        self->parts[self->use_count++] = (struct part){use_for(self, &untextured, true), true};
    TGL_EACH_BIT (unit, units) {
        struct tgl_choices choices = tgl_choices_of(shadow, unit, units);
        bool is_plain = !(set_up >> unit & 1);
        self->parts[self->use_count++] = (struct part){use_for(self, &choices, is_plain), is_plain};
    }
}

static void drawn(struct tgl_listener *listener, const struct tgl_draw *draw)
{
    struct tgl_usage *self = (struct tgl_usage *)listener;
    struct tgl_context *shadow = self->session->shadow;
    self->key = 0;
    if (shadow->state.render_mode == GL_SELECT || (draw->draws && tgl_draw_is_empty(shadow, draw)))
        return;
    const struct tgl_caller *place =
        draw->draws ? tgl_caller_of_draw(&self->callers, shadow) : NULL;
    if (self->era != shadow->era || (place && place->identity != self->place)) {
        self->place = place ? place->identity : self->place;
        find_uses(self);
    }
    self->caller = place;
    self->args = shadow->outer.call->args;
    bool fits = true;
    for (unsigned i = 0; i < self->use_count; i++)
        fits &= count(self, place, self->parts[i].use, self->parts[i].is_plain);
    if (!fits)
        tgl_count(shadow, TGL_STAT_SKIPPED + TGL_SKIP_USAGE_CAP, draw->draws);
}

/* Only a draw from the same place, of which the table would take no more than the counts. */
static bool may_repeat(void *user, const struct tgl_call *call, uint64_t vertices)
{
    const struct tgl_session *session = user;
    const struct tgl_usage *self = session->usage;
    const struct tgl_use *use = self->parts[0].use;
    if (!TGL_LIKELY(self->use_count == 1 && use && use->is_stated && call->args == self->args &&
                    tgl_stack_still_holds(&self->caller->way)))
        return false;
    return !use->conduct ||
           (!(use->has_new_range && tgl_use_count(use, TGL_USE_DRAWS) + 1 >= use->range_due) &&
            tgl_conduct_would_pass(use->conduct, &session->shadow->repeats, vertices));
}

static void repeated(void *user, uint64_t vertices)
{
    const struct tgl_session *session = user;
    struct tgl_use *use = session->usage->parts[0].use;
    if (use->conduct)
        tgl_conduct_pass(use->conduct, &session->shadow->repeats, vertices);
    add(use, TGL_USE_DRAWS, 1);
    add(use, TGL_USE_VERTICES, vertices);
}

static void state_range(struct tgl_use *use)
{
    if (use->has_new_range)
        tgl_restate_use(use, NULL);
}

/* Stamps and frames mean nothing in the context that takes the use over. */
static void give_up(struct tgl_use *use)
{
    state_range(use);
    use->latest_frame = UINT64_MAX;
    if (use->conduct)
        use->conduct->stamp = use->conduct->era = 0;
}

void tgl_usage_finish(void)
{
    tgl_lock();
    for (const struct tgl_session *session = tgl_sessions; session; session = session->next) {
        /* Another thread may still draw, and this one may be exiting from a signal handler. */
        bool is_own = session == tgl_thread.session && tgl_thread.gate != TGL_GATE_BUSY;
        if (session->current_on == (unsigned)is_own)
            tgl_uses_visit(session, state_range, false);
    }
    tgl_unlock();
}

static void context_ended(struct tgl_listener *listener)
{
    tgl_lock();
    tgl_uses_visit(((struct tgl_usage *)listener)->session, give_up, true);
    tgl_unlock();
    free(listener);
}

void tgl_usage_attach(struct tgl_session *session)
{
    struct tgl_usage *self = tgl_needed(session->shadow, calloc(1, sizeof *self));
    if (!self)
        return;
    self->listener = (struct tgl_listener){.drawn = drawn, .context_ended = context_ended};
    self->session = session;
    session->usage = self;
    session->shadow->observer.may_repeat = may_repeat;
    session->shadow->observer.repeated = repeated;
    tgl_listen(session->shadow, &self->listener);
    if (tgl_settings.dump_coords)
        tgl_steps_attach(session, &self->key);
}
