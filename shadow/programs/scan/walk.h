/* Walks through a GLSL stage as if running it, knowing of each value only what it was made from.
 * Calls are followed into their functions, and both ways of a branch are taken and joined. */
#ifndef TGL_SHADOW_WALK_H
#define TGL_SHADOW_WALK_H

#include "shadow/programs/scan/scanner.h"

/* The position or the normal. Each other bit of a set of sources is for generic attributes that
 * are too short for a normal, and are the position only if they reach gl_Position. */
#define TGL_FROM_GEOMETRY 1U

struct tgl_value {
    uint32_t sources; /* that it may depend on */
    uint8_t units;    /* whose coordinates it surely depends on */
    bool is_packed;   /* its components differ in those */
    bool is_constant; /* an integer or a truth value that is known, and not negative */
    int32_t number;
};

enum tgl_storage {
    TGL_PRIVATE = 0,
    TGL_INPUT = 1,
    TGL_OUTPUT = 2,
    TGL_UNIFORM = 4
};

struct tgl_variable {
    struct tgl_word *name;
    unsigned hides; /* the name's earlier `local` */
    unsigned storage;
    bool counts; /* it is one integer or truth value */
};

/* The qualifiers, type and name with which a declaration starts. */
struct tgl_head {
    const struct tgl_word *type;
    struct tgl_word *name;
    unsigned storage;
    bool is_struct, is_array;
};

struct tgl_routine {
    struct tgl_routine *next; /* of the same name */
    struct tgl_head *parameters;
    unsigned parameter_count, parameter_capacity;
    const struct tgl_token *body;
    bool counts, is_running;
};

/* A place that several paths lead to, and what they have in common. */
struct tgl_junction {
    bool is_reached;
    unsigned start, count; /* among the walk's `saved` */
};

/* What decides whether the current statement runs. */
struct tgl_control {
    uint32_t sources;
    bool is_doubtful;
};

struct tgl_frame {
    unsigned first_local;
    struct tgl_junction *returned, *broken, *continued, *switched;
    struct tgl_value result;
    unsigned returns, breaks; /* how many were met, with `continue` among the latter */
};

/* What a walk has met on any path. */
struct tgl_sightings {
    bool texgen_state, lookup;
    uint32_t lookup_sources;
    unsigned units;          /* whose coordinates are read */
    unsigned deciding_units; /* whose coordinates surely decide a branch */
};

struct tgl_walk {
    struct tgl_scanner *scanner;
    enum tgl_stage_kind kind;
    const struct tgl_token *next;

    /* Where no path leads, the text is still parsed, but has no effect. */
    bool is_reached;
    struct tgl_control control;
    struct tgl_frame frame;
    /* Two stacks that go together, the globals lowest. Place 0 stands for no variable. */
    struct tgl_variable *variables;
    struct tgl_value *values;
    unsigned count, variable_capacity, value_capacity;
    struct tgl_value *saved;
    unsigned saved_count, saved_capacity;
    struct tgl_operand *arguments;
    unsigned argument_count, argument_capacity;

    const struct tgl_word *coords; /* gl_TexCoord */
    unsigned declared_units, short_attributes;
    uint32_t varying_sources, color_sources; /* of the vertex stage's outputs */
    struct tgl_sightings seen;
};

struct tgl_operand {
    struct tgl_value value;
    unsigned place; /* of the variable that it is, or is a part of */
    bool is_part;
};

static inline uint32_t tgl_peek(const struct tgl_walk *walk)
{
    return walk->next->word->code;
}

static inline struct tgl_word *tgl_take(struct tgl_walk *walk)
{
    tgl_scan_require(walk->scanner, tgl_peek(walk) != TGL_TEXT_END);
    tgl_spend(walk->scanner, 1);
    return walk->next++->word;
}

static inline bool tgl_accept(struct tgl_walk *walk, uint32_t code)
{
    return tgl_peek(walk) == code && tgl_take(walk);
}

static inline void tgl_expect(struct tgl_walk *walk, uint32_t code)
{
    tgl_scan_require(walk->scanner, tgl_accept(walk, code));
}

/* paths.c */
/* A value that is made from both, and one that is either. */
struct tgl_value tgl_combine(struct tgl_value a, struct tgl_value b);
struct tgl_value tgl_either(struct tgl_value a, struct tgl_value b);
/* Junctions are closed in the reverse order of opening. */
struct tgl_junction tgl_junction_open(struct tgl_walk *walk);
void tgl_junction_close(struct tgl_walk *walk, const struct tgl_junction *junction);
/* Leads the current path there too. True if less is then known at the junction. */
bool tgl_arrive(struct tgl_walk *walk, struct tgl_junction *junction);
/* Goes on from the paths that arrived there, and the current one if it is reached. */
void tgl_merge(struct tgl_walk *walk, const struct tgl_junction *junction);
/* Makes what follows depend on a condition. */
void tgl_decide(struct tgl_walk *walk, struct tgl_value condition);

/* The two ways on from a condition: open it, walk the first, turn, walk the second, close it. */
struct tgl_fork {
    struct tgl_junction first, second;
    struct tgl_control control;
    unsigned jumps;
};
void tgl_fork_open(struct tgl_walk *walk, struct tgl_fork *fork, struct tgl_value condition);
void tgl_fork_turn(struct tgl_walk *walk, struct tgl_fork *fork);
void tgl_fork_close(struct tgl_walk *walk, const struct tgl_fork *fork);

/* variables.c */
/* Gives the place of a local, or of the global of that name, which is made if it is new. */
unsigned tgl_declare(struct tgl_walk *walk, const struct tgl_head *head, bool is_global);
/* Before the first declaration of a stage, for each of its texts. */
void tgl_declare_built_ins(struct tgl_walk *walk, const struct tgl_tokens *tokens);
void tgl_leave_scope(struct tgl_walk *walk, unsigned count);
unsigned tgl_find_variable(const struct tgl_walk *walk, const struct tgl_word *name);
void tgl_assign(struct tgl_walk *walk, struct tgl_operand target, struct tgl_value value);
bool tgl_type_counts(const struct tgl_head *head);

/* declarations.c */
/* False, with nothing taken, if no declaration starts here. Leaves the semicolon. */
bool tgl_walk_local_declaration(struct tgl_walk *walk, struct tgl_value *last);
void tgl_walk_globals(struct tgl_walk *walk, const struct tgl_tokens *tokens);
/* Takes a bracket of any kind, and all up to its partner. */
void tgl_skip_group(struct tgl_walk *walk);

/* expressions.c */
struct tgl_operand tgl_walk_assignment(struct tgl_walk *walk);
struct tgl_operand tgl_walk_expression(struct tgl_walk *walk);

/* calls.c */
/* The arguments are the walk's, from `first` on. */
struct tgl_value tgl_walk_call(struct tgl_walk *walk, const struct tgl_word *name, unsigned first);

/* statements.c */
void tgl_walk_statement(struct tgl_walk *walk);

#endif
