/* Expressions. */
#include "shadow/programs/scan/walk.h"

#define INCREMENT TGL_SIGN('+', '+')
#define DECREMENT TGL_SIGN('-', '-')
#define AND TGL_SIGN('&', '&')
#define OR TGL_SIGN('|', '|')

static struct tgl_value constant(int32_t number)
{
    /* A negative one might be unsigned, and so compare otherwise. */
    return (struct tgl_value){.is_constant = number >= 0, .number = number};
}

static struct tgl_operand plain(struct tgl_value value)
{
    return (struct tgl_operand){.value = value};
}

static struct tgl_value operate(uint32_t code, struct tgl_value left, struct tgl_value right)
{
    struct tgl_value result = tgl_combine(left, right);
    result.is_constant = left.is_constant && right.is_constant &&
                         tgl_fold_binary(code, left.number, right.number, &result.number) &&
                         result.number >= 0;
    return result;
}

static struct tgl_value take_call(struct tgl_walk *walk, const struct tgl_word *name)
{
    unsigned first = walk->argument_count;
    tgl_expect(walk, '(');
    if (tgl_word_is(walk->next->word, "void"))
        tgl_take(walk);
    while (!tgl_accept(walk, ')')) {
        if (walk->argument_count > first)
            tgl_expect(walk, ',');
        struct tgl_operand argument = tgl_walk_assignment(walk);
        TGL_SCAN_ROOM(walk->scanner, walk->arguments, walk->argument_capacity,
                      walk->argument_count + 1);
        walk->arguments[walk->argument_count++] = argument;
    }
    struct tgl_value result = tgl_walk_call(walk, name, first);
    walk->argument_count = first;
    return result;
}

static struct tgl_value take_index(struct tgl_walk *walk)
{
    struct tgl_value index =
        tgl_peek(walk) == ']' ? (struct tgl_value){0} : tgl_walk_expression(walk).value;
    tgl_expect(walk, ']');
    return index;
}

/* A fragment shader's gl_TexCoord. */
static struct tgl_value take_coords(struct tgl_walk *walk)
{
    struct tgl_value index = tgl_accept(walk, '[') ? take_index(walk) : (struct tgl_value){0};
    struct tgl_value coords = {.sources = index.sources};
    if (index.is_constant && index.number < TGL_MAX_UNITS)
        coords.units = (uint8_t)(1U << index.number);
    if (walk->is_reached)
        walk->seen.units |= index.is_constant ? coords.units : walk->declared_units;
    return coords;
}

static struct tgl_operand take_name(struct tgl_walk *walk, const struct tgl_word *name)
{
    if (tgl_peek(walk) == '(')
        return plain(take_call(walk, name));
    if (name == walk->coords && walk->kind == TGL_FRAGMENT_STAGE)
        return plain(take_coords(walk));
    unsigned place = tgl_find_variable(walk, name);
    if (!place && tgl_word_among(name, " true false "))
        return plain(constant(tgl_word_is(name, "true")));
    walk->seen.texgen_state |= walk->is_reached && (tgl_word_starts(name, "gl_EyePlane") ||
                                                    tgl_word_starts(name, "gl_ObjectPlane"));
    return (struct tgl_operand){walk->values[place], place, false};
}

static struct tgl_operand take_primary(struct tgl_walk *walk)
{
    const struct tgl_word *word = tgl_take(walk);
    if (word->code == TGL_NUMBER)
        return plain(constant(word->is_integer ? word->number : -1));
    if (word->code >= TGL_NAME)
        return take_name(walk, word);
    tgl_scan_require(walk->scanner, word->code == '(');
    struct tgl_operand inner = tgl_walk_expression(walk);
    tgl_expect(walk, ')');
    return inner;
}

/* What is sure of a whole is sure of a part only where the parts are made alike. */
static void narrow(struct tgl_operand *operand, bool are_alike)
{
    operand->is_part = true;
    operand->value.is_constant = false;
    if (!are_alike || operand->value.is_packed)
        operand->value.units = 0;
}

static struct tgl_value step(struct tgl_walk *walk, struct tgl_operand operand, uint32_t code)
{
    struct tgl_value stepped = operate(code & 0xFF, operand.value, constant(1));
    tgl_assign(walk, operand, stepped);
    return stepped;
}

static struct tgl_operand take_postfix(struct tgl_walk *walk)
{
    const struct tgl_word *first = walk->next->word;
    for (struct tgl_operand operand = take_primary(walk);;) {
        uint32_t code = tgl_peek(walk);
        if (tgl_accept(walk, '[')) {
            operand.value.sources |= take_index(walk).sources;
            narrow(&operand, false);
        } else if (tgl_accept(walk, '.')) {
            narrow(&operand, !tgl_take(walk)->is_field);
        } else if (code == '(') {
            /* An array's constructor, or its length. */
            operand = plain(take_call(walk, first));
        } else if (code == INCREMENT || code == DECREMENT) {
            step(walk, operand, tgl_take(walk)->code);
            operand = plain(operand.value);
        } else {
            return operand;
        }
    }
}

static struct tgl_operand take_unary(struct tgl_walk *walk)
{
    uint32_t code = tgl_peek(walk);
    bool steps = code == INCREMENT || code == DECREMENT;
    if (!steps && code != '+' && code != '-' && code != '!' && code != '~')
        return take_postfix(walk);
    tgl_take(walk);
    tgl_mind_stack(walk->scanner);
    struct tgl_operand operand = take_unary(walk);
    if (steps)
        return plain(step(walk, operand, code));
    struct tgl_value *value = &operand.value;
    value->is_constant &= tgl_fold_unary(code, value->number, &value->number) && value->number >= 0;
    return plain(*value);
}

static struct tgl_value choose(struct tgl_value condition, struct tgl_value yes,
                               struct tgl_value no)
{
    if (condition.is_constant)
        return condition.number ? yes : no;
    return tgl_combine(condition, tgl_either(yes, no));
}

static struct tgl_operand take_binary(struct tgl_walk *walk, unsigned lowest);

/* The right side of && or ||, which the left one may make needless. */
static struct tgl_value take_lazily(struct tgl_walk *walk, struct tgl_value left, uint32_t code)
{
    struct tgl_value needed = left;
    needed.number = (code == AND) == (left.number != 0);
    struct tgl_fork fork;
    tgl_fork_open(walk, &fork, needed);
    struct tgl_value right = take_binary(walk, tgl_precedence(code) + 1).value;
    tgl_fork_turn(walk, &fork);
    tgl_fork_close(walk, &fork);
    bool decides = right.is_constant && (right.number != 0) == (code == OR);
    return decides ? right : choose(needed, right, constant(code == OR));
}

static struct tgl_operand take_binary(struct tgl_walk *walk, unsigned lowest)
{
    tgl_mind_stack(walk->scanner);
    struct tgl_operand left = take_unary(walk);
    for (unsigned level; (level = tgl_precedence(tgl_peek(walk))) >= lowest;) {
        uint32_t code = tgl_take(walk)->code;
        left = plain(code == AND || code == OR
                         ? take_lazily(walk, left.value, code)
                         : operate(code, left.value, take_binary(walk, level + 1).value));
    }
    return left;
}

static struct tgl_value take_choice(struct tgl_walk *walk, struct tgl_value condition)
{
    struct tgl_fork fork;
    tgl_fork_open(walk, &fork, condition);
    struct tgl_value yes = tgl_walk_expression(walk).value;
    tgl_expect(walk, ':');
    tgl_fork_turn(walk, &fork);
    struct tgl_value no = tgl_walk_assignment(walk).value;
    tgl_fork_close(walk, &fork);
    return choose(condition, yes, no);
}

/* The operator of += and its like, or else 0. */
static uint32_t compounded(uint32_t code)
{
    if (code >> 16 == '=')
        return code & 0xFFFF;
    return code >> 8 == '=' ? code & 0xFF : 0;
}

struct tgl_operand tgl_walk_assignment(struct tgl_walk *walk)
{
    struct tgl_operand left = take_binary(walk, 1);
    uint32_t code = tgl_peek(walk);
    if (code != '?' && code != '=' && !compounded(code))
        return left;
    tgl_take(walk);
    struct tgl_value value =
        code == '?' ? take_choice(walk, left.value) : tgl_walk_assignment(walk).value;
    if (compounded(code))
        value = operate(compounded(code), left.value, value);
    if (code != '?') {
        value.is_constant &= walk->variables[left.place].counts;
        tgl_assign(walk, left, value);
    }
    return plain(value);
}

struct tgl_operand tgl_walk_expression(struct tgl_walk *walk)
{
    struct tgl_operand last = tgl_walk_assignment(walk);
    while (tgl_accept(walk, ','))
        last = tgl_walk_assignment(walk);
    return last;
}
