/* Statements. */
#include "shadow/programs/scan/walk.h"

/* A declaration or an expression. An empty one is true, as the condition of a loop is. */
static struct tgl_value take_simple(struct tgl_walk *walk)
{
    struct tgl_value value = {.is_constant = true, .number = 1};
    if (tgl_peek(walk) == ';' || tgl_peek(walk) == ')' || tgl_walk_local_declaration(walk, &value))
        return value;
    return tgl_walk_expression(walk).value;
}

static struct tgl_value take_condition(struct tgl_walk *walk)
{
    tgl_expect(walk, '(');
    struct tgl_value condition = take_simple(walk);
    tgl_expect(walk, ')');
    return condition;
}

static void take_scoped(struct tgl_walk *walk)
{
    unsigned count = walk->count;
    tgl_walk_statement(walk);
    tgl_leave_scope(walk, count);
}

static void take_block(struct tgl_walk *walk)
{
    unsigned count = walk->count;
    /* Where no path leads, only a label could change that. */
    if (!walk->is_reached && !walk->frame.switched) {
        tgl_skip_group(walk);
        return;
    }
    tgl_take(walk);
    while (!tgl_accept(walk, '}'))
        tgl_walk_statement(walk);
    tgl_leave_scope(walk, count);
}

static void take_if(struct tgl_walk *walk)
{
    struct tgl_fork fork;
    tgl_fork_open(walk, &fork, take_condition(walk));
    take_scoped(walk);
    tgl_fork_turn(walk, &fork);
    if (tgl_accept(walk, TGL_KEY_ELSE))
        take_scoped(walk);
    tgl_fork_close(walk, &fork);
}

/* What a loop or a switch changes while it lasts. */
struct enclosure {
    struct tgl_frame outer;
    struct tgl_control control;
    struct tgl_junction start, end;
};

static void enclose(struct tgl_walk *walk, struct enclosure *enclosure)
{
    enclosure->outer = walk->frame;
    enclosure->control = walk->control;
    enclosure->start = tgl_junction_open(walk);
    enclosure->end = tgl_junction_open(walk);
    walk->frame.broken = &enclosure->end;
}

static void leave(struct tgl_walk *walk, const struct enclosure *enclosure)
{
    const struct tgl_frame *outer = &enclosure->outer;
    tgl_merge(walk, &enclosure->end);
    tgl_junction_close(walk, &enclosure->start);
    if (walk->frame.returns == outer->returns)
        walk->control = enclosure->control;
    walk->frame.broken = outer->broken;
    walk->frame.continued = outer->continued;
    walk->frame.switched = outer->switched;
    walk->frame.breaks = outer->breaks;
}

static void leave_unless(struct tgl_walk *walk, struct tgl_value condition)
{
    tgl_decide(walk, condition);
    if (!condition.is_constant || !condition.number)
        tgl_arrive(walk, walk->frame.broken);
    walk->is_reached &= !condition.is_constant || condition.number;
}

static void take_loop_body(struct tgl_walk *walk)
{
    struct tgl_junction continued = tgl_junction_open(walk);
    walk->frame.continued = &continued;
    take_scoped(walk);
    walk->frame.continued = NULL;
    tgl_merge(walk, &continued);
    tgl_junction_close(walk, &continued);
}

/* One round. Gives the condition that it met. */
static struct tgl_value take_round(struct tgl_walk *walk, uint32_t keyword)
{
    if (keyword == TGL_KEY_DO) {
        take_loop_body(walk);
        tgl_expect(walk, TGL_KEY_WHILE);
    }
    struct tgl_value condition = keyword == TGL_KEY_FOR ? take_simple(walk) : take_condition(walk);
    leave_unless(walk, condition);
    if (keyword == TGL_KEY_WHILE) {
        take_loop_body(walk);
        return condition;
    }
    tgl_expect(walk, ';');
    if (keyword == TGL_KEY_DO)
        return condition;
    const struct tgl_token *step = walk->next;
    bool is_reached = walk->is_reached;
    walk->is_reached = false;
    take_simple(walk);
    tgl_expect(walk, ')');
    walk->is_reached = is_reached;
    take_loop_body(walk);
    const struct tgl_token *end = walk->next;
    walk->next = step;
    take_simple(walk);
    walk->next = end;
    return condition;
}

/* Rounds are followed one by one while a counter may yet pick a unit. The rest are joined, until
 * another round would teach nothing. */
static void take_loop(struct tgl_walk *walk, uint32_t keyword)
{
    unsigned outer_count = walk->count;
    if (keyword == TGL_KEY_FOR) {
        tgl_expect(walk, '(');
        take_simple(walk);
        tgl_expect(walk, ';');
    }
    struct enclosure loop;
    enclose(walk, &loop);
    walk->frame.switched = NULL;
    const struct tgl_token *start = walk->next;
    unsigned count = walk->count;
    bool unrolls = walk->kind == TGL_FRAGMENT_STAGE && walk->coords->global;
    for (unsigned round = 0;; round++) {
        uint32_t deciding = walk->control.sources;
        walk->next = start;
        unrolls &= take_round(walk, keyword).is_constant && round < TGL_MAX_UNITS;
        tgl_leave_scope(walk, count);
        if (!walk->is_reached)
            break;
        if (unrolls)
            continue;
        if (!tgl_arrive(walk, &loop.start) && deciding == walk->control.sources)
            break;
        tgl_merge(walk, &loop.start);
    }
    walk->is_reached = false;
    leave(walk, &loop);
    tgl_leave_scope(walk, outer_count);
}

/* Any label may be the one, or none. */
static void take_switch(struct tgl_walk *walk)
{
    struct tgl_value selector = take_condition(walk);
    struct enclosure choice;
    enclose(walk, &choice);
    selector.is_constant = false;
    tgl_decide(walk, selector);
    tgl_arrive(walk, &choice.start);
    tgl_arrive(walk, &choice.end);
    walk->frame.switched = &choice.start;
    walk->is_reached = false;
    take_scoped(walk);
    /* A `continue` may have left it. */
    if (walk->frame.continued) {
        choice.control = walk->control;
        choice.outer.breaks = walk->frame.breaks;
    }
    leave(walk, &choice);
}

static void take_label(struct tgl_walk *walk, uint32_t keyword)
{
    if (keyword == TGL_KEY_CASE)
        tgl_walk_expression(walk);
    tgl_expect(walk, ':');
    if (!walk->frame.switched)
        tgl_scan_stop(walk->scanner, TGL_SCAN_GAVE_UP);
    tgl_merge(walk, walk->frame.switched);
}

static void take_jump(struct tgl_walk *walk, uint32_t keyword)
{
    struct tgl_frame *frame = &walk->frame;
    struct tgl_value result = take_simple(walk);
    tgl_expect(walk, ';');
    if (!walk->is_reached)
        return;
    if (keyword == TGL_KEY_RETURN) {
        result.sources |= walk->control.sources;
        frame->result = frame->returns++ ? tgl_either(frame->result, result) : result;
        tgl_arrive(walk, frame->returned);
    } else if (keyword != TGL_KEY_DISCARD) {
        struct tgl_junction *target = keyword == TGL_KEY_BREAK ? frame->broken : frame->continued;
        if (!target)
            tgl_scan_stop(walk->scanner, TGL_SCAN_GAVE_UP);
        frame->breaks++;
        tgl_arrive(walk, target);
    }
    walk->is_reached = false;
}

void tgl_walk_statement(struct tgl_walk *walk)
{
    tgl_mind_stack(walk->scanner);
    switch (tgl_peek(walk)) {
    case '{':
        take_block(walk);
        break;
    case TGL_KEY_IF:
        tgl_take(walk);
        take_if(walk);
        break;
    case TGL_KEY_SWITCH:
        tgl_take(walk);
        take_switch(walk);
        break;
    case TGL_KEY_FOR:
    case TGL_KEY_WHILE:
    case TGL_KEY_DO:
        take_loop(walk, tgl_take(walk)->code);
        break;
    case TGL_KEY_CASE:
    case TGL_KEY_DEFAULT:
        take_label(walk, tgl_take(walk)->code);
        break;
    case TGL_KEY_RETURN:
    case TGL_KEY_BREAK:
    case TGL_KEY_CONTINUE:
    case TGL_KEY_DISCARD:
        take_jump(walk, tgl_take(walk)->code);
        break;
    default:
        take_simple(walk);
        tgl_expect(walk, ';');
    }
}
