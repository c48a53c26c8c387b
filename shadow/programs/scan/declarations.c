/* Declarations. Types need not be known: only a declaration starts with two names in a row. */
#include "shadow/programs/scan/walk.h"

enum scope {
    LOCAL,
    GLOBAL,
    FIELD
};

void tgl_skip_group(struct tgl_walk *walk)
{
    unsigned depth = 0;
    do {
        uint32_t code = tgl_take(walk)->code;
        depth += code == '(' || code == '[' || code == '{';
        depth -= code == ')' || code == ']' || code == '}';
    } while (depth);
}

static unsigned storage_of(const struct tgl_walk *walk, uint32_t code)
{
    switch (code) {
    case TGL_KEY_ATTRIBUTE:
    case TGL_KEY_IN:
        return TGL_INPUT;
    case TGL_KEY_OUT:
        return TGL_OUTPUT;
    case TGL_KEY_INOUT:
        return TGL_INPUT | TGL_OUTPUT;
    case TGL_KEY_VARYING:
        return walk->kind == TGL_VERTEX_STAGE ? TGL_OUTPUT : TGL_INPUT;
    default:
        return code == TGL_KEY_UNIFORM ? TGL_UNIFORM : TGL_PRIVATE;
    }
}

/* Stops after the last name, before any size that it has. */
static struct tgl_head take_head(struct tgl_walk *walk)
{
    struct tgl_head head = {0};
    while (tgl_peek(walk) >= TGL_NAME) {
        struct tgl_word *word = tgl_take(walk);
        if (word->code == TGL_KEY_LAYOUT && tgl_peek(walk) == '(') {
            tgl_skip_group(walk);
            continue;
        }
        /* Which function such a call reaches is not known. */
        tgl_scan_require(walk->scanner, word->code != TGL_KEY_SUBROUTINE);
        /* "varying out" declares a fragment's output. */
        unsigned storage = storage_of(walk, word->code);
        head.storage = storage ? storage : head.storage;
        head.is_struct |= word->code == TGL_KEY_STRUCT;
        head.type = head.name;
        head.name = word;
        const struct tgl_token *sizes = walk->next;
        while (tgl_peek(walk) == '[')
            tgl_skip_group(walk);
        if (tgl_peek(walk) < TGL_NAME)
            walk->next = sizes;
        head.is_array |= walk->next != sizes;
    }
    return head;
}

static void take_sizes(struct tgl_walk *walk, struct tgl_head *head)
{
    while (tgl_accept(walk, '[')) {
        head->is_array = true;
        if (tgl_accept(walk, ']'))
            continue;
        struct tgl_value size = tgl_walk_expression(walk).value;
        tgl_expect(walk, ']');
        if (head->name == walk->coords && size.is_constant && size.number < TGL_MAX_UNITS)
            walk->declared_units = (1U << size.number) - 1;
    }
}

static struct tgl_value take_initializer(struct tgl_walk *walk)
{
    if (!tgl_accept(walk, '{'))
        return tgl_walk_assignment(walk).value;
    struct tgl_value whole = {0};
    tgl_mind_stack(walk->scanner);
    while (!tgl_accept(walk, '}')) {
        whole = tgl_combine(whole, take_initializer(walk));
        tgl_accept(walk, ',');
    }
    return whole;
}

/* Gives the value of the last. */
static struct tgl_value take_variables(struct tgl_walk *walk, struct tgl_head first,
                                       enum scope scope)
{
    for (struct tgl_head head = first;; head.name = tgl_take(walk)) {
        head.is_array = first.is_array;
        take_sizes(walk, &head);
        bool has_value = tgl_accept(walk, '=');
        struct tgl_value value = has_value ? take_initializer(walk) : (struct tgl_value){0};
        head.name->is_field |= scope == FIELD;
        unsigned place = scope == FIELD ? 0 : tgl_declare(walk, &head, scope == GLOBAL);
        /* The program may set a uniform to something else. */
        if (has_value && head.storage != TGL_UNIFORM)
            tgl_assign(walk, (struct tgl_operand){.place = place}, value);
        if (!tgl_accept(walk, ','))
            return value;
    }
}

static struct tgl_value take_declaration(struct tgl_walk *walk, struct tgl_head head,
                                         enum scope scope);

/* A structure, or a block. The members of a block that has no name of its own are globals. */
static void take_members(struct tgl_walk *walk, const struct tgl_head *outer, enum scope scope)
{
    const struct tgl_token *start = walk->next;
    tgl_skip_group(walk);
    bool are_fields = outer->is_struct || scope != GLOBAL || tgl_peek(walk) != ';';
    walk->next = start + 1;
    tgl_mind_stack(walk->scanner);
    while (!tgl_accept(walk, '}')) {
        struct tgl_head head = take_head(walk);
        head.storage = outer->storage;
        take_declaration(walk, head, are_fields ? FIELD : GLOBAL);
        tgl_expect(walk, ';');
    }
}

static struct tgl_value take_declaration(struct tgl_walk *walk, struct tgl_head head,
                                         enum scope scope)
{
    if (tgl_peek(walk) == '{') {
        take_members(walk, &head, scope);
        head.type = NULL;
        head.name = tgl_peek(walk) == ';' ? NULL : tgl_take(walk);
    } else if (!head.type || tgl_word_among(head.type, " invariant precise ")) {
        /* It only qualifies what is declared elsewhere. */
        while (tgl_accept(walk, ','))
            tgl_take(walk);
        head.name = NULL;
    } else if (tgl_peek(walk) == '(') {
        tgl_skip_group(walk);
        head.name = NULL;
    }
    return head.name ? take_variables(walk, head, scope) : (struct tgl_value){0};
}

bool tgl_walk_local_declaration(struct tgl_walk *walk, struct tgl_value *last)
{
    const struct tgl_token *start = walk->next;
    struct tgl_head head = take_head(walk);
    if (!head.type && !head.is_struct) {
        walk->next = start;
        return false;
    }
    *last = take_declaration(walk, head, LOCAL);
    return true;
}

static void take_parameters(struct tgl_walk *walk, struct tgl_routine *routine)
{
    tgl_expect(walk, '(');
    while (!tgl_accept(walk, ')')) {
        struct tgl_head head = take_head(walk);
        if (!head.name)
            tgl_scan_stop(walk->scanner, TGL_SCAN_GAVE_UP);
        take_sizes(walk, &head);
        tgl_accept(walk, ',');
        if (tgl_word_is(head.name, "void"))
            continue;
        TGL_SCAN_ROOM(walk->scanner, routine->parameters, routine->parameter_capacity,
                      routine->parameter_count + 1);
        routine->parameters[routine->parameter_count++] = head;
    }
}

static void take_routine(struct tgl_walk *walk, const struct tgl_head *head)
{
    struct tgl_routine *routine = tgl_scan_allocate(walk->scanner, sizeof *routine);
    take_parameters(walk, routine);
    if (tgl_accept(walk, ';'))
        return;
    tgl_scan_require(walk->scanner, tgl_peek(walk) == '{');
    routine->body = walk->next;
    routine->counts = tgl_type_counts(head);
    routine->next = head->name->routines[walk->kind];
    head->name->routines[walk->kind] = routine;
    tgl_skip_group(walk);
}

void tgl_walk_globals(struct tgl_walk *walk, const struct tgl_tokens *tokens)
{
    for (walk->next = tokens->items; tgl_peek(walk) != TGL_TEXT_END;) {
        struct tgl_head head = take_head(walk);
        if (head.type && tgl_peek(walk) == '(') {
            take_routine(walk, &head);
        } else {
            take_declaration(walk, head, GLOBAL);
            tgl_expect(walk, ';');
        }
    }
}
