/* Goes through two processes a frame at a time. Within a frame the order does not matter: draws of
 * one geometry and the same textures cancel out if they are alike, and the rest pair up in order.
 */
#include "report/diff/draws.h"

#include "report/diff/pair.h"

#include <inttypes.h>
#include <stdlib.h>

/* Bounds the memory for a program that never ends a frame. */
#define LARGEST_WINDOW 131072
/* How many other draws of its geometry one is tried against, to see if only rounding differs. */
#define MOST_TRIES 8
/* Once draws of two uses have differed so often, only a share of them is read back. */
#define CONVINCING 16
#define SHARE_READ 64
#define UNPAIRED SIZE_MAX

struct comparison {
    struct tgl_lockstep lockstep;
    struct tgl_draw_counts counts;
    struct tgl_table habits;
    size_t *order[2];    /* the places of a window's draws, sorted */
    size_t *partners[2]; /* for each place in a window */
};

struct habit {
    uint64_t differences;
    struct tgl_blame blame;
};

/* The draws of one geometry and textures: a part of each side's `order`. */
struct group {
    size_t *members[2], counts[2];
};

static const struct tgl_logged_draw *draw_at(const struct comparison *self, unsigned side,
                                             size_t place)
{
    return &self->lockstep.windows[side].steps[place].draw;
}

static int compare_numbers(uint64_t left, uint64_t right)
{
    return (left > right) - (left < right);
}

static int compare_objects(const struct tgl_logged_draw *left, const struct tgl_logged_draw *right)
{
    return compare_numbers(left->geometry, right->geometry)
               ?: compare_numbers(left->textures, right->textures);
}

static int by_object(const void *left, const void *right, void *window)
{
    size_t first = *(const size_t *)left, second = *(const size_t *)right;
    const struct tgl_logged_step *steps = ((const struct tgl_window *)window)->steps;
    return compare_objects(&steps[first].draw, &steps[second].draw)
               ?: compare_numbers(first, second);
}

static int by_outcome(const void *left, const void *right, void *window)
{
    size_t first = *(const size_t *)left, second = *(const size_t *)right;
    const struct tgl_logged_step *steps = ((const struct tgl_window *)window)->steps;
    return compare_numbers(steps[first].draw.outcome, steps[second].draw.outcome)
               ?: compare_numbers(first, second);
}

static void join(struct comparison *self, size_t before, size_t after)
{
    self->partners[TGL_BEFORE][before] = after;
    self->partners[TGL_AFTER][after] = before;
}

/* Leaves the unpaired members, in this order. */
static void narrow(struct comparison *self, struct group *group,
                   int (*compare)(const void *left, const void *right, void *window))
{
    for (unsigned side = 0; side < 2; side++) {
        size_t kept = 0, *members = group->members[side];
        for (size_t i = 0; i < group->counts[side]; i++) {
            if (self->partners[side][members[i]] == UNPAIRED)
                members[kept++] = members[i];
        }
        group->counts[side] = kept;
        qsort_r(members, kept, sizeof *members, compare, &self->lockstep.windows[side]);
    }
}

static void join_equals(struct comparison *self, struct group *group)
{
    const size_t *before = group->members[0], *after = group->members[1];
    for (size_t i = 0; i < group->counts[0] && i < group->counts[1]; i++) {
        if (draw_at(self, 0, before[i])->outcome == draw_at(self, 1, after[i])->outcome)
            join(self, before[i], after[i]);
    }
    narrow(self, group, by_outcome);
    for (size_t i = 0, k = 0; i < group->counts[0] && k < group->counts[1];) {
        int order = compare_numbers(draw_at(self, 0, before[i])->outcome,
                                    draw_at(self, 1, after[k])->outcome);
        if (!order)
            join(self, before[i], after[k]);
        i += order <= 0;
        k += order >= 0;
    }
    narrow(self, group, by_object);
}

static struct habit *habit_of(struct comparison *self, const size_t places[2])
{
    const struct tgl_logged_draw *before = draw_at(self, 0, places[0]),
                                 *after = draw_at(self, 1, places[1]);
    char key[64];
    snprintf(key, sizeof key, "%" PRIx64 " %" PRIx64 " %" PRIx64, before->use.offset,
             after->use.offset, after->textures);
    return tgl_table_obtain(&self->habits, key, sizeof(struct habit));
}

/* With several left, an added or a moved draw may stand between two that differ only by rounding.
 */
static void join_near_equals(struct comparison *self, struct group *group)
{
    for (size_t i = 0, start = 0, misses = 0; i < group->counts[0] && misses < MOST_TRIES; i++) {
        while (start < group->counts[1] && self->partners[1][group->members[1][start]] != UNPAIRED)
            start++;
        misses++;
        for (size_t k = start; k < group->counts[1] && k < start + MOST_TRIES; k++) {
            size_t places[2] = {group->members[0][i], group->members[1][k]};
            if (self->partners[1][places[1]] == UNPAIRED &&
                habit_of(self, places)->differences < CONVINCING &&
                !tgl_pair_differs(&self->lockstep, places)) {
                join(self, places[0], places[1]);
                self->lockstep.windows[1].steps[places[1]].draw.outcome =
                    draw_at(self, 0, places[0])->outcome;
                misses = 0;
                break;
            }
        }
    }
    narrow(self, group, by_object);
}

static void pair_group(struct comparison *self, struct group *group)
{
    join_equals(self, group);
    if (group->counts[0] + group->counts[1] > 2)
        join_near_equals(self, group);
    for (size_t i = 0; i < group->counts[0] && i < group->counts[1]; i++)
        join(self, group->members[0][i], group->members[1][i]);
}

static size_t sort_draws(struct comparison *self, unsigned side)
{
    struct tgl_window *window = &self->lockstep.windows[side];
    size_t count = 0;
    for (size_t place = 0; place < window->count; place++) {
        self->partners[side][place] = UNPAIRED;
        if (window->steps[place].kind == TGL_STEP_DRAW && window->steps[place].draw.geometry)
            self->order[side][count++] = place;
    }
    qsort_r(self->order[side], count, sizeof(size_t), by_object, window);
    return count;
}

static void pair_draws(struct comparison *self)
{
    size_t counts[2] = {sort_draws(self, 0), sort_draws(self, 1)}, at[2] = {0, 0};
    while (at[0] < counts[0] && at[1] < counts[1]) {
        const struct tgl_logged_draw *first = draw_at(self, 0, self->order[0][at[0]]),
                                     *second = draw_at(self, 1, self->order[1][at[1]]);
        const struct tgl_logged_draw *least = compare_objects(first, second) < 0 ? first : second;
        struct group group = {.members = {&self->order[0][at[0]], &self->order[1][at[1]]}};
        for (unsigned side = 0; side < 2; side++) {
            for (; at[side] < counts[side] &&
                   !compare_objects(least, draw_at(self, side, self->order[side][at[side]]));
                 at[side]++)
                group.counts[side]++;
        }
        pair_group(self, &group);
    }
}

static void judge_pair(struct comparison *self, const size_t places[2])
{
    const struct tgl_logged_draw *before = draw_at(self, 0, places[0]),
                                 *after = draw_at(self, 1, places[1]);
    bool has_other_view = before->view != after->view && self->lockstep.watch.mode_is_recent;
    if (before->outcome == after->outcome && !has_other_view)
        return;
    struct habit *habit = habit_of(self, places);
    if (habit->differences < CONVINCING || habit->differences % SHARE_READ == 0) {
        habit->blame = before->outcome != after->outcome ? tgl_pair_report(&self->lockstep, places)
                                                         : (struct tgl_blame){0};
        if (!habit->blame.count && has_other_view)
            habit->blame = tgl_pair_report_view(&self->lockstep, places);
    }
    habit->differences = habit->blame.count ? habit->differences + 1 : 0;
    for (unsigned i = 0; i < habit->blame.count; i++)
        tgl_finding_add_draws(habit->blame.findings[i],
                              self->lockstep.windows[TGL_AFTER].steps[places[TGL_AFTER]].draws);
}

static void compare_windows(struct comparison *self)
{
    const struct tgl_window *windows = self->lockstep.windows;
    tgl_calls_watch(&self->lockstep.watch, windows);
    pair_draws(self);
    for (size_t after = 0; after < windows[TGL_AFTER].count; after++) {
        size_t places[2] = {self->partners[TGL_AFTER][after], after};
        if (places[0] == UNPAIRED)
            continue;
        for (unsigned side = 0; side < 2; side++)
            self->counts.paired[side] += windows[side].steps[places[side]].draws;
        judge_pair(self, places);
    }
}

/* By how many frames a longer loading screen, say, has delayed the same draws. */
static uint64_t delay_between(const struct tgl_step_list *before, const struct tgl_step_list *after)
{
    struct tgl_table_entry *debuts = tgl_table_sorted(&before->debuts);
    uint64_t delay = 0, votes = 0;
    bool agreed = !before->skips_frames && !after->skips_frames, has_equal = false;
    for (size_t i = 0; i < before->debuts.size; i++) {
        const struct tgl_debut *first = debuts[i].value,
                               *second = tgl_table_get(&after->debuts, debuts[i].key);
        if (!second)
            continue;
        agreed &= !votes++ || second->frame - first->frame == delay;
        delay = second->frame - first->frame;
        has_equal |= first->outcome == second->outcome;
    }
    free(debuts);
    return agreed && has_equal ? delay : 0;
}

/* `shifts` are added to the frames' numbers. False at the end of both lists. */
static bool fill_windows(struct comparison *self, struct tgl_step_reader readers[2],
                         const uint64_t shifts[2])
{
    uint64_t frame = UINT64_MAX;
    for (unsigned side = 0; side < 2; side++) {
        const struct tgl_logged_step *step = tgl_step_peek(&readers[side]);
        if (step && step->frame + shifts[side] < frame)
            frame = step->frame + shifts[side];
    }
    for (unsigned side = 0; side < 2; side++) {
        struct tgl_window *window = &self->lockstep.windows[side];
        const struct tgl_logged_step *step;
        for (window->count = 0;
             window->count < LARGEST_WINDOW && (step = tgl_step_peek(&readers[side])) &&
             step->frame + shifts[side] <= frame;
             readers[side].place++) {
            window->steps[window->count++] = *step;
            self->counts.logged[side] += step->draws;
        }
    }
    return self->lockstep.windows[0].count || self->lockstep.windows[1].count;
}

static void compare_lists(struct comparison *self, const struct tgl_step_list *before,
                          const struct tgl_step_list *after)
{
    static const struct tgl_step_list none;
    struct tgl_side *sides = self->lockstep.sides;
    struct tgl_step_reader readers[2] = {
        {.spool = &sides[0].steps.spool, .list = before ? before : &none},
        {.spool = &sides[1].steps.spool, .list = after ? after : &none}};
    int64_t delay = (int64_t)delay_between(readers[0].list, readers[1].list);
    uint64_t shifts[2] = {delay > 0 ? (uint64_t)delay : 0, delay < 0 ? -(uint64_t)delay : 0};
    self->lockstep.watch = (struct tgl_call_watch){0};
    while (fill_windows(self, readers, shifts))
        compare_windows(self);
    tgl_table_free(&self->habits, free);
}

/* Takes from `lists` the first that began with this one's geometry, or else the first. */
static const struct tgl_step_list *take_counterpart(const struct tgl_step_list **lists,
                                                    size_t count, const struct tgl_step_list *list)
{
    const struct tgl_step_list **chosen = NULL;
    for (size_t i = 0; i < count; i++) {
        if (lists[i] && (!chosen || lists[i]->first_geometry == list->first_geometry))
            chosen = &lists[i];
        if (chosen && (*chosen)->first_geometry == list->first_geometry)
            break;
    }
    const struct tgl_step_list *counterpart = chosen ? *chosen : NULL;
    if (chosen)
        *chosen = NULL;
    return counterpart;
}

struct tgl_draw_counts tgl_compare_draws(struct tgl_side sides[2], struct tgl_causes *causes,
                                         bool wants_pictures)
{
    struct comparison self = {
        .lockstep = {.sides = sides, .causes = causes, .wants_pictures = wants_pictures}};
    struct tgl_step_list **lists[2];
    size_t counts[2];
    for (unsigned side = 0; side < 2; side++) {
        lists[side] = tgl_steps_finish(&sides[side].steps, &counts[side]);
        self.lockstep.windows[side].steps =
            tgl_zeroed(LARGEST_WINDOW * sizeof(struct tgl_logged_step));
        self.order[side] = tgl_zeroed(LARGEST_WINDOW * sizeof(size_t));
        self.partners[side] = tgl_zeroed(LARGEST_WINDOW * sizeof(size_t));
    }
    const struct tgl_step_list **waiting = tgl_zeroed((counts[1] + 1) * sizeof(void *));
    for (size_t i = 0; i < counts[1]; i++)
        waiting[i] = lists[1][i];
    for (size_t i = 0; i < counts[0]; i++)
        compare_lists(&self, lists[0][i], take_counterpart(waiting, counts[1], lists[0][i]));
    for (size_t i = 0; i < counts[1]; i++)
        compare_lists(&self, NULL, waiting[i]);
    free((void *)waiting);
    for (unsigned side = 0; side < 2; side++) {
        free(self.lockstep.windows[side].steps);
        free(self.order[side]);
        free(self.partners[side]);
    }
    return self.counts;
}
