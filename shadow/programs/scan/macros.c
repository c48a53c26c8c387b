/* Defines and expands macros. */
#include "shadow/programs/scan/preprocessor.h"
#include "shadow/support/hash.h"

#include <string.h>

#define PASTE TGL_SIGN('#', '#')

/* The tokens yet to be expanded: those of macros, the next one last, and then the text's own. */
struct input {
    struct tgl_tokens pending;
    const struct tgl_token *next, *end;
    /* The macros being expanded, and how few tokens are pending when each is over. */
    struct open_macro {
        struct tgl_macro *macro;
        unsigned floor;
    } * open;
    unsigned open_count, open_capacity;
};

static struct tgl_macro *macro_of(const struct tgl_preprocessor *preprocessor,
                                  const struct tgl_word *name)
{
    return name->macro && name->macro->shader == preprocessor->shader ? name->macro : NULL;
}

void tgl_define(struct tgl_preprocessor *preprocessor, const struct tgl_token *name,
                const struct tgl_token *end)
{
    struct tgl_scanner *scanner = preprocessor->scanner;
    tgl_scan_require(scanner, name < end && name->word->code >= TGL_NAME);
    struct tgl_macro *macro = tgl_scan_allocate(scanner, sizeof *macro);
    *macro = (struct tgl_macro){.shader = preprocessor->shader, .body = name + 1, .end = end};
    if (macro->body < end && macro->body->word->code == '(' && !macro->body->follows_space) {
        macro->takes_arguments = true;
        macro->parameters = ++macro->body;
        while (macro->body < end && macro->body->word->code != ')')
            macro->body++;
        tgl_scan_require(scanner, macro->body < end);
        macro->parameter_count = (unsigned)(++macro->body - macro->parameters) / 2;
    }
    name->word->macro = macro;
}

/* Such names are reserved for drivers. Only a shader's own #version decides GL_ES. */
static bool is_drivers(const struct tgl_word *name)
{
    return (tgl_word_starts(name, "GL_") && !tgl_word_is(name, "GL_ES")) ||
           strstr(name->text, "__");
}

bool tgl_is_defined(struct tgl_preprocessor *preprocessor, const struct tgl_word *name)
{
    if (macro_of(preprocessor, name))
        return true;
    tgl_spend(preprocessor->scanner, strlen(name->text) / 4);
    if (!is_drivers(name))
        return false;
    struct tgl_guesses *guesses = &preprocessor->scanner->guesses;
    uint64_t hash = tgl_hash_text(0, name->text);
    for (unsigned i = 0; i < guesses->count; i++) {
        if (guesses->made[i].name_hash == hash)
            return guesses->made[i].defined;
    }
    tgl_scan_require(preprocessor->scanner, guesses->count < TGL_MOST_GUESSES);
    guesses->made[guesses->count++] = (struct tgl_guess){hash, true};
    return true;
}

bool tgl_next_guesses(struct tgl_guesses *guesses)
{
    while (guesses->count && !guesses->made[guesses->count - 1].defined)
        guesses->count--;
    if (guesses->count)
        guesses->made[guesses->count - 1].defined = false;
    return guesses->count;
}

/* NULL at the end. */
static const struct tgl_token *peek(struct input *input)
{
    while (input->open_count && input->open[input->open_count - 1].floor >= input->pending.count)
        input->open[--input->open_count].macro->is_expanding = false;
    if (input->pending.count)
        return &input->pending.items[input->pending.count - 1];
    return input->next < input->end ? input->next : NULL;
}

static struct tgl_token take(struct tgl_preprocessor *preprocessor, struct input *input)
{
    const struct tgl_token *next = peek(input);
    if (!next)
        tgl_scan_stop(preprocessor->scanner, TGL_SCAN_GAVE_UP);
    tgl_spend(preprocessor->scanner, 1);
    if (input->pending.count)
        input->pending.count--;
    else
        input->next++;
    struct tgl_token token = *next;
    const struct tgl_macro *macro = macro_of(preprocessor, token.word);
    token.is_final |= macro && macro->is_expanding;
    return token;
}

static bool opens_arguments(struct input *input)
{
    const struct tgl_token *next = peek(input);
    return next && next->word->code == '(';
}

static struct tgl_tokens *take_arguments(struct tgl_preprocessor *preprocessor, struct input *input,
                                         unsigned count)
{
    struct tgl_scanner *scanner = preprocessor->scanner;
    struct tgl_tokens *arguments = tgl_scan_allocate(scanner, (count + 1) * sizeof *arguments);
    take(preprocessor, input);
    for (unsigned place = 0, depth = 0;;) {
        struct tgl_token token = take(preprocessor, input);
        uint32_t code = token.word->code;
        if (depth == 0 && code == ')')
            return arguments;
        if (depth == 0 && code == ',')
            tgl_scan_require(scanner, ++place < count);
        else
            tgl_add_token(scanner, &arguments[place], token);
        depth += (unsigned)(code == '(') - (unsigned)(code == ')');
    }
}

/* Makes one token of the one at `place` and the one before it. */
static void paste(struct tgl_scanner *scanner, struct tgl_tokens *tokens, unsigned place)
{
    struct tgl_token *left = &tokens->items[place - 1], *right = left + 1;
    size_t first = strlen(left->word->text), second = strlen(right->word->text);
    char *text = tgl_scan_allocate(scanner, first + second + 1);
    memcpy(mempcpy(text, left->word->text, first), right->word->text, second);
    *left = (struct tgl_token){.word = tgl_word_of(scanner, text, first + second)};
    memmove(right, right + 1, (--tokens->count - place) * sizeof *right);
}

static const struct tgl_tokens *argument_for(const struct tgl_macro *macro,
                                             const struct tgl_tokens *arguments,
                                             const struct tgl_word *word)
{
    for (size_t i = 0; arguments && i < macro->parameter_count; i++) {
        if (macro->parameters[2 * i].word == word)
            return &arguments[i];
    }
    return NULL;
}

/* Adds the macro's body, with the arguments in place. */
static void substitute(struct tgl_preprocessor *preprocessor, const struct tgl_macro *macro,
                       const struct tgl_tokens *arguments, struct tgl_tokens *output)
{
    struct tgl_scanner *scanner = preprocessor->scanner;
    unsigned chain = output->count; /* where the pieces that are pasted together began */
    for (const struct tgl_token *token = macro->body; token < macro->end; token++) {
        tgl_spend(scanner, 1 + macro->parameter_count / 8);
        if (token->word->code == PASTE)
            continue;
        bool joins_last = token > macro->body && token[-1].word->code == PASTE;
        bool joins_next = token + 1 < macro->end && token[1].word->code == PASTE;
        const struct tgl_tokens *argument = argument_for(macro, arguments, token->word);
        unsigned start = output->count;
        chain = joins_last ? chain : start;
        if (!argument)
            tgl_add_token(scanner, output, *token);
        else if (argument->count && !joins_last && !joins_next)
            tgl_expand(preprocessor, argument->items, argument->items + argument->count, output);
        for (unsigned i = 0; argument && (joins_last || joins_next) && i < argument->count; i++)
            tgl_add_token(scanner, output, argument->items[i]);
        if (chain < start && start < output->count)
            paste(scanner, output, start);
    }
}

static void open_macro(struct tgl_preprocessor *preprocessor, struct input *input,
                       struct tgl_macro *macro, struct tgl_tokens *scratch)
{
    struct tgl_scanner *scanner = preprocessor->scanner;
    unsigned kept = scratch->count;
    substitute(preprocessor, macro,
               macro->takes_arguments ? take_arguments(preprocessor, input, macro->parameter_count)
                                      : NULL,
               scratch);
    TGL_SCAN_ROOM(scanner, input->open, input->open_capacity, input->open_count + 1);
    input->open[input->open_count++] = (struct open_macro){macro, input->pending.count};
    macro->is_expanding = true;
    while (scratch->count > kept)
        tgl_add_token(scanner, &input->pending, scratch->items[--scratch->count]);
}

/* The number that a name which is left over stands for in a condition. */
static struct tgl_word *value_of(struct tgl_preprocessor *preprocessor, struct input *input,
                                 const struct tgl_word *name)
{
    struct tgl_scanner *scanner = preprocessor->scanner;
    bool value;
    if (tgl_word_is(name, "defined")) {
        bool enclosed = opens_arguments(input);
        if (enclosed)
            take(preprocessor, input);
        value = tgl_is_defined(preprocessor, take(preprocessor, input).word);
        tgl_scan_require(scanner, !enclosed || take(preprocessor, input).word->code == ')');
    } else {
        /* An extension's macro is 1. A vendor's may be anything. */
        value = !macro_of(preprocessor, name) && tgl_is_defined(preprocessor, name);
        tgl_scan_require(scanner, !value || tgl_word_starts(name, "GL_"));
    }
    return tgl_word_of(scanner, value ? "1" : "0", 1);
}

void tgl_expand(struct tgl_preprocessor *preprocessor, const struct tgl_token *first,
                const struct tgl_token *end, struct tgl_tokens *output)
{
    struct input input = {.next = first, .end = end};
    tgl_mind_stack(preprocessor->scanner);
    /* An argument's names may yet be the operand of `defined`, or a macro's own. */
    bool wants_numbers = preprocessor->in_condition;
    preprocessor->in_condition = false;
    while (peek(&input)) {
        struct tgl_token token = take(preprocessor, &input);
        struct tgl_macro *macro = token.is_final ? NULL : macro_of(preprocessor, token.word);
        if (macro && (!macro->takes_arguments || opens_arguments(&input))) {
            open_macro(preprocessor, &input, macro, output);
            continue;
        }
        if (wants_numbers && token.word->code >= TGL_NAME)
            token.word = value_of(preprocessor, &input, token.word);
        tgl_add_token(preprocessor->scanner, output, token);
    }
}
