/* What the scans share: a budget, memory that is freed all at once, words and tokens. */
#ifndef TGL_SHADOW_SCANNER_H
#define TGL_SHADOW_SCANNER_H

#include "shadow/programs/scan/scan.h"

#include <setjmp.h>
#include <stdint.h>

#define TGL_SIGN(first, second) ((first) | (second) << 8)

/* The code of a sign is its characters, the first one lowest. */
enum tgl_code {
    TGL_TEXT_END,
    TGL_NUMBER = 1 << 24,
    TGL_NAME, /* and the keywords, which the preprocessor takes for names */
    TGL_KEY_ATTRIBUTE,
    TGL_KEY_BREAK,
    TGL_KEY_CASE,
    TGL_KEY_CONTINUE,
    TGL_KEY_DEFAULT,
    TGL_KEY_DISCARD,
    TGL_KEY_DO,
    TGL_KEY_ELSE,
    TGL_KEY_FOR,
    TGL_KEY_IF,
    TGL_KEY_IN,
    TGL_KEY_INOUT,
    TGL_KEY_LAYOUT,
    TGL_KEY_OUT,
    TGL_KEY_RETURN,
    TGL_KEY_STRUCT,
    TGL_KEY_SUBROUTINE,
    TGL_KEY_SWITCH,
    TGL_KEY_UNIFORM,
    TGL_KEY_VARYING,
    TGL_KEY_WHILE
};

/* There is one for each spelling, so it also holds what that spelling means now. */
struct tgl_word {
    struct tgl_word *next;
    uint32_t code;
    bool is_integer, is_field, is_varying;
    int32_t number;
    struct tgl_macro *macro;
    struct tgl_routine *routines[TGL_STAGE_COUNT];
    unsigned local, global; /* places of variables, from 1 */
    uint32_t varying_sources;
    struct tgl_register *assembly_register;
    char text[];
};

struct tgl_token {
    struct tgl_word *word;
    bool starts_line, follows_space;
    bool is_final; /* met inside its own macro, and so never expanded */
};

struct tgl_tokens {
    struct tgl_token *items;
    unsigned count, capacity;
};

#define TGL_MOST_GUESSES 16

/* Whether the driver defines each macro that a text has asked about. */
struct tgl_guesses {
    unsigned count;
    struct tgl_guess {
        uint64_t name_hash;
        bool defined;
    } made[TGL_MOST_GUESSES];
};

enum tgl_scan_end {
    TGL_SCAN_DONE,
    TGL_SCAN_GAVE_UP,
    TGL_SCAN_IMPOSSIBLE /* under these guesses the driver would have refused the text */
};

struct tgl_scanner {
    jmp_buf escape;
    enum tgl_scan_end end;
    size_t steps_left, bytes_left;
    uintptr_t stack_top;
    struct tgl_block *blocks;
    struct tgl_word **words;
    struct tgl_guesses guesses;
};

/* NULL when memory is short; free it with free. All its runs share one budget of steps. */
struct tgl_scanner *tgl_scanner_create(void);
/* Runs `scan`, and then frees all that it allocated. */
enum tgl_scan_end tgl_scanner_run(struct tgl_scanner *scanner,
                                  void (*scan)(struct tgl_scanner *scanner, void *job), void *job);
/* Leaves the run. Any function that takes a scanner may do so. */
_Noreturn void tgl_scan_stop(struct tgl_scanner *scanner, enum tgl_scan_end end);

static inline void tgl_scan_require(struct tgl_scanner *scanner, bool condition)
{
    if (!condition)
        tgl_scan_stop(scanner, TGL_SCAN_GAVE_UP);
}

static inline void tgl_spend(struct tgl_scanner *scanner, size_t steps)
{
    tgl_scan_require(scanner, steps <= scanner->steps_left);
    scanner->steps_left -= steps;
}

/* In each cycle of a recursion, since the stack is the host's. */
void tgl_mind_stack(struct tgl_scanner *scanner);

/* Zeroed. */
void *tgl_scan_allocate(struct tgl_scanner *scanner, size_t size);
/* Gives the array, moved if it had no room for `needed` items. */
void *tgl_scan_grow(struct tgl_scanner *scanner, void *array, unsigned *capacity, unsigned needed,
                    size_t item_size);
#define TGL_SCAN_ROOM(scanner, array, capacity, needed)                                            \
    ((array) = tgl_scan_grow(scanner, array, &(capacity), needed, sizeof *(array)))

struct tgl_word *tgl_word_of(struct tgl_scanner *scanner, const char *text, size_t length);
bool tgl_word_is(const struct tgl_word *word, const char *text);
bool tgl_word_starts(const struct tgl_word *word, const char *prefix);
/* Whether it is one of `texts`, which have a space before and after each. */
bool tgl_word_among(const struct tgl_word *word, const char *texts);

void tgl_add_token(struct tgl_scanner *scanner, struct tgl_tokens *tokens, struct tgl_token token);
/* Drops comments. The last token has the code TGL_TEXT_END. */
struct tgl_tokens tgl_split_text(struct tgl_scanner *scanner, const char *text, size_t length,
                                 bool assembly);

/* Of a binary operator of C or GLSL, from 1 for ||; 0 for any other code. */
unsigned tgl_precedence(uint32_t code);
/* These give false where the result is undefined, or depends on the width of an integer. */
bool tgl_fold_binary(uint32_t code, int32_t left, int32_t right, int32_t *result);
bool tgl_fold_unary(uint32_t code, int32_t operand, int32_t *result);

#endif
