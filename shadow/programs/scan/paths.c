/* Paths that part and meet, and what stays known where they meet. */
#include "shadow/programs/scan/walk.h"

#include <string.h>

struct tgl_value tgl_combine(struct tgl_value a, struct tgl_value b)
{
    return (struct tgl_value){.sources = a.sources | b.sources,
                              .units = a.units | b.units,
                              .is_packed = a.is_packed || b.is_packed};
}

struct tgl_value tgl_either(struct tgl_value a, struct tgl_value b)
{
    return (struct tgl_value){a.sources | b.sources, a.units & b.units, a.is_packed || b.is_packed,
                              a.is_constant && b.is_constant && a.number == b.number, a.number};
}

struct tgl_junction tgl_junction_open(struct tgl_walk *walk)
{
    struct tgl_junction junction = {false, walk->saved_count, walk->count};
    walk->saved_count += walk->count;
    TGL_SCAN_ROOM(walk->scanner, walk->saved, walk->saved_capacity, walk->saved_count);
    return junction;
}

void tgl_junction_close(struct tgl_walk *walk, const struct tgl_junction *junction)
{
    walk->saved_count = junction->start;
}

/* True if `into` has changed. */
static bool join(struct tgl_walk *walk, struct tgl_value *into, bool *is_reached,
                 const struct tgl_value *from, unsigned count)
{
    tgl_spend(walk->scanner, 1 + count / (*is_reached ? 8 : 64));
    if (!*is_reached) {
        memcpy(into, from, count * sizeof *into);
        return *is_reached = true;
    }
    bool changed = false;
    for (unsigned i = 0; i < count; i++) {
        struct tgl_value joined = tgl_either(into[i], from[i]);
        changed |= joined.sources != into[i].sources || joined.units != into[i].units ||
                   joined.is_packed != into[i].is_packed ||
                   joined.is_constant != into[i].is_constant;
        into[i] = joined;
    }
    return changed;
}

bool tgl_arrive(struct tgl_walk *walk, struct tgl_junction *junction)
{
    return walk->is_reached && join(walk, walk->saved + junction->start, &junction->is_reached,
                                    walk->values, junction->count);
}

void tgl_merge(struct tgl_walk *walk, const struct tgl_junction *junction)
{
    if (junction->is_reached)
        join(walk, walk->values, &walk->is_reached, walk->saved + junction->start, junction->count);
}

void tgl_decide(struct tgl_walk *walk, struct tgl_value condition)
{
    if (!walk->is_reached || condition.is_constant)
        return;
    if (!walk->control.is_doubtful)
        walk->seen.deciding_units |= condition.units;
    walk->control = (struct tgl_control){walk->control.sources | condition.sources, true};
}

void tgl_fork_open(struct tgl_walk *walk, struct tgl_fork *fork, struct tgl_value condition)
{
    fork->control = walk->control;
    fork->jumps = walk->frame.returns + walk->frame.breaks;
    fork->first = tgl_junction_open(walk);
    fork->second = tgl_junction_open(walk);
    tgl_decide(walk, condition);
    if (!condition.is_constant || !condition.number)
        tgl_arrive(walk, &fork->second);
    walk->is_reached &= !condition.is_constant || condition.number;
}

void tgl_fork_turn(struct tgl_walk *walk, struct tgl_fork *fork)
{
    tgl_arrive(walk, &fork->first);
    walk->is_reached = false;
    tgl_merge(walk, &fork->second);
}

void tgl_fork_close(struct tgl_walk *walk, const struct tgl_fork *fork)
{
    tgl_merge(walk, &fork->first);
    tgl_junction_close(walk, &fork->first);
    /* After a jump out of one way, the condition decides about what follows too. */
    if (fork->jumps == walk->frame.returns + walk->frame.breaks)
        walk->control = fork->control;
}
