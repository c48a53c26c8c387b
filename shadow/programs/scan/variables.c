/* Variables: their scopes, what they start with, and assignment. */
#include "shadow/programs/scan/walk.h"

bool tgl_type_counts(const struct tgl_head *head)
{
    return head->type && !head->is_array && tgl_word_among(head->type, " int uint bool ");
}

static uint32_t input_sources(struct tgl_walk *walk, const struct tgl_head *head)
{
    /* Blocks and locations join varyings whose names differ. */
    if (walk->kind == TGL_FRAGMENT_STAGE)
        return head->name->is_varying ? head->name->varying_sources : walk->varying_sources;
    if (!head->type || !tgl_word_among(head->type, " float int uint vec2 ivec2 uvec2 dvec2 "))
        return TGL_FROM_GEOMETRY;
    return 2U << walk->short_attributes++ % 31;
}

static unsigned push(struct tgl_walk *walk, struct tgl_variable variable, uint32_t sources)
{
    unsigned place = walk->count++;
    TGL_SCAN_ROOM(walk->scanner, walk->variables, walk->variable_capacity, walk->count);
    TGL_SCAN_ROOM(walk->scanner, walk->values, walk->value_capacity, walk->count);
    walk->variables[place] = variable;
    walk->values[place] = (struct tgl_value){.sources = sources};
    return place;
}

unsigned tgl_declare(struct tgl_walk *walk, const struct tgl_head *head, bool is_global)
{
    struct tgl_word *name = head->name;
    struct tgl_variable variable = {name, name->local, head->storage, tgl_type_counts(head)};
    if (!is_global)
        return name->local = push(walk, variable, 0);
    if (!name->global)
        name->global =
            push(walk, variable, head->storage & TGL_INPUT ? input_sources(walk, head) : 0);
    return name->global;
}

static void declare_built_in(struct tgl_walk *walk, struct tgl_word *name)
{
    struct tgl_variable variable = {.name = name};
    uint32_t sources = 0;
    if (tgl_word_among(name, " gl_Vertex gl_Normal gl_VertexID gl_FragCoord "))
        sources = TGL_FROM_GEOMETRY;
    else if (tgl_word_among(name, " gl_Color gl_SecondaryColor gl_FogFragCoord "))
        sources = walk->color_sources;
    else if (tgl_word_among(name, " gl_FragColor gl_FragData gl_FragDepth "))
        variable.storage = TGL_OUTPUT;
    name->global = push(walk, variable, sources);
}

void tgl_declare_built_ins(struct tgl_walk *walk, const struct tgl_tokens *tokens)
{
    if (walk->count == 0)
        push(walk, (struct tgl_variable){0}, 0);
    for (unsigned i = 0; i < tokens->count; i++) {
        struct tgl_word *word = tokens->items[i].word;
        if (!word->global && tgl_word_starts(word, "gl_"))
            declare_built_in(walk, word);
    }
}

void tgl_leave_scope(struct tgl_walk *walk, unsigned count)
{
    while (walk->count > count) {
        const struct tgl_variable *variable = &walk->variables[--walk->count];
        variable->name->local = variable->hides;
        if (variable->name->global == walk->count)
            variable->name->global = 0;
    }
}

unsigned tgl_find_variable(const struct tgl_walk *walk, const struct tgl_word *name)
{
    return name->local && name->local >= walk->frame.first_local ? name->local : name->global;
}

void tgl_assign(struct tgl_walk *walk, struct tgl_operand target, struct tgl_value value)
{
    if (!walk->is_reached || !target.place)
        return;
    struct tgl_value *held = &walk->values[target.place];
    value.sources |= walk->control.sources;
    value.is_constant &= walk->variables[target.place].counts;
    if (target.is_part) {
        value.is_packed |= held->units && value.units && held->units != value.units;
        /* The sources of an index are in the target's value. */
        value.sources |= target.value.sources;
        value = tgl_combine(*held, value);
    }
    *held = value;
}
