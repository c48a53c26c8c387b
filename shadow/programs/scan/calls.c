/* Calls of the shader's own functions, of built-in ones and of constructors. */
#include "shadow/programs/scan/walk.h"

#include <string.h>

static bool is_lookup(const struct tgl_word *name)
{
    return (tgl_word_starts(name, "tex") || tgl_word_starts(name, "shadow") ||
            tgl_word_starts(name, "sparseTex") || tgl_word_is(name, "imageLoad")) &&
           !tgl_word_starts(name, "textureSize");
}

static struct tgl_value call_built_in(struct tgl_walk *walk, const struct tgl_word *name,
                                      unsigned first)
{
    const struct tgl_operand *arguments = walk->arguments;
    if (walk->argument_count == first + 1 && tgl_word_among(name, " int uint "))
        return arguments[first].value;
    struct tgl_value result = {.sources = tgl_word_is(name, "ftransform") ? TGL_FROM_GEOMETRY : 0};
    bool packs = tgl_word_among(name, " vec2 vec3 vec4 ");
    for (unsigned i = first; i < walk->argument_count; i++) {
        uint8_t units = arguments[i].value.units;
        result.is_packed |= packs && units && result.units && units != result.units;
        result = tgl_combine(result, arguments[i].value);
    }
    if (is_lookup(name)) {
        walk->seen.lookup = true;
        walk->seen.lookup_sources |= result.sources | walk->control.sources;
        result.is_packed = false;
    }
    if (tgl_word_among(name,
                       " modf frexp sincos uaddCarry usubBorrow umulExtended imulExtended ")) {
        for (unsigned i = first + 1; i < walk->argument_count; i++)
            tgl_assign(walk, (struct tgl_operand){result, arguments[i].place, true}, result);
    }
    return result;
}

static struct tgl_value call_routine(struct tgl_walk *walk, struct tgl_routine *routine,
                                     unsigned first)
{
    const struct tgl_token *next = walk->next;
    const struct tgl_frame caller = walk->frame;
    const struct tgl_control control = walk->control;
    unsigned base = walk->count;
    for (unsigned i = 0; i < routine->parameter_count; i++) {
        struct tgl_operand parameter = {.place = tgl_declare(walk, &routine->parameters[i], false)};
        if (routine->parameters[i].storage != TGL_OUTPUT)
            tgl_assign(walk, parameter, walk->arguments[first + i].value);
    }
    struct tgl_junction returned = tgl_junction_open(walk);
    walk->frame = (struct tgl_frame){.first_local = base, .returned = &returned};
    walk->next = routine->body;
    routine->is_running = true;
    tgl_walk_statement(walk);
    routine->is_running = false;
    tgl_merge(walk, &returned);
    tgl_junction_close(walk, &returned);

    struct tgl_value result = walk->frame.result;
    result.is_constant &= routine->counts;
    walk->next = next;
    walk->frame = caller;
    walk->control = control;
    for (unsigned i = 0; i < routine->parameter_count; i++) {
        if (routine->parameters[i].storage & TGL_OUTPUT)
            tgl_assign(walk, walk->arguments[first + i], walk->values[base + i]);
    }
    tgl_leave_scope(walk, base);
    return result;
}

/* GLSL has no recursion, so a function that is running cannot be the one that is meant. */
static struct tgl_routine *next_fitting(struct tgl_walk *walk, struct tgl_routine *routine,
                                        unsigned first)
{
    for (; routine; routine = routine->next) {
        tgl_spend(walk->scanner, 1);
        if (!routine->is_running && routine->parameter_count == walk->argument_count - first)
            break;
    }
    return routine;
}

/* Types are not followed, so any overload that takes as many arguments may be the one. */
static struct tgl_value call_any(struct tgl_walk *walk, struct tgl_routine *routine, unsigned first)
{
    struct tgl_routine *other = next_fitting(walk, routine->next, first);
    if (!other)
        return call_routine(walk, routine, first);
    struct tgl_fork fork;
    tgl_mind_stack(walk->scanner);
    tgl_fork_open(walk, &fork, (struct tgl_value){0});
    struct tgl_value result = call_routine(walk, routine, first);
    tgl_fork_turn(walk, &fork);
    result = tgl_either(result, call_any(walk, other, first));
    tgl_fork_close(walk, &fork);
    return result;
}

struct tgl_value tgl_walk_call(struct tgl_walk *walk, const struct tgl_word *name, unsigned first)
{
    if (!walk->is_reached)
        return (struct tgl_value){0};
    tgl_spend(walk->scanner, strlen(name->text) / 16);
    struct tgl_routine *routine = next_fitting(walk, name->routines[walk->kind], first);
    return routine ? call_any(walk, routine, first) : call_built_in(walk, name, first);
}
