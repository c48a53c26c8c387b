/* Follows the preprocessor's directives, and evaluates their conditions. */
#include "shadow/programs/scan/preprocessor.h"

#include <stdio.h>
#include <string.h>

#define MOST_NESTING 64

/* What is known of each #if that is open. */
struct nesting {
    unsigned depth;
    enum branch {
        TAKEN,
        AWAITED,
        OVER
    } branches[MOST_NESTING];
};

static int32_t evaluate(struct tgl_scanner *scanner, const struct tgl_token **next, unsigned lowest)
{
    const struct tgl_word *word = (*next)++->word;
    int32_t value = word->number;
    tgl_scan_require(scanner, word->code != TGL_TEXT_END);
    tgl_mind_stack(scanner);
    if (word->code == '(') {
        value = evaluate(scanner, next, 1);
        tgl_scan_require(scanner, (*next)++->word->code == ')');
    } else if (!word->is_integer) {
        tgl_scan_require(scanner,
                         tgl_fold_unary(word->code, evaluate(scanner, next, UINT32_MAX), &value));
    }
    for (unsigned level; (level = tgl_precedence((*next)->word->code)) >= lowest;) {
        uint32_t code = (*next)++->word->code;
        int32_t right = evaluate(scanner, next, level + 1);
        tgl_scan_require(scanner, tgl_fold_binary(code, value, right, &value));
    }
    return value;
}

static bool holds(struct tgl_preprocessor *preprocessor, const struct tgl_token *directive,
                  const struct tgl_token *end)
{
    struct tgl_scanner *scanner = preprocessor->scanner;
    tgl_scan_require(scanner, directive + 1 < end);
    if (tgl_word_among(directive->word, " ifdef ifndef "))
        return tgl_is_defined(preprocessor, directive[1].word) ==
               tgl_word_is(directive->word, "ifdef");
    struct tgl_tokens condition = {0};
    preprocessor->in_condition = true;
    tgl_expand(preprocessor, directive + 1, end, &condition);
    tgl_add_token(scanner, &condition, (struct tgl_token){.word = tgl_word_of(scanner, "", 0)});
    const struct tgl_token *next = condition.items;
    int32_t value = evaluate(scanner, &next, 1);
    tgl_scan_require(scanner, next->word->code == TGL_TEXT_END);
    return value;
}

static bool is_active(const struct nesting *nesting)
{
    return nesting->depth == 0 || nesting->branches[nesting->depth - 1] == TAKEN;
}

/* False for a directive of another kind. */
static bool follow_conditional(struct tgl_preprocessor *preprocessor, struct nesting *nesting,
                               const struct tgl_token *directive, const struct tgl_token *end)
{
    const struct tgl_word *name = directive->word;
    if (tgl_word_among(name, " if ifdef ifndef ")) {
        tgl_scan_require(preprocessor->scanner, nesting->depth < MOST_NESTING);
        enum branch first = is_active(nesting) ? AWAITED : OVER;
        nesting->branches[nesting->depth++] = first;
    } else if (tgl_word_among(name, " elif else endif ")) {
        tgl_scan_require(preprocessor->scanner, nesting->depth > 0);
    } else {
        return false;
    }
    enum branch *branch = &nesting->branches[nesting->depth - 1];
    if (tgl_word_is(name, "endif"))
        nesting->depth--;
    else if (*branch != AWAITED)
        *branch = OVER;
    else if (name->code == TGL_KEY_ELSE || holds(preprocessor, directive, end))
        *branch = TAKEN;
    return true;
}

static void predefine(struct tgl_preprocessor *preprocessor, const char *name, int32_t value)
{
    char text[32];
    snprintf(text, sizeof text, "%s %d", name, value);
    struct tgl_tokens tokens = tgl_split_text(preprocessor->scanner, text, strlen(text), false);
    tgl_define(preprocessor, tokens.items, tokens.items + 2);
}

static void follow(struct tgl_preprocessor *preprocessor, const struct tgl_token *directive,
                   const struct tgl_token *end)
{
    const struct tgl_word *name = directive->word;
    const struct tgl_token *rest = directive + 1;
    if (tgl_word_is(name, "define")) {
        tgl_define(preprocessor, rest, end);
    } else if (tgl_word_is(name, "undef") && rest < end) {
        rest->word->macro = NULL;
    } else if (tgl_word_is(name, "version") && rest < end) {
        predefine(preprocessor, "__VERSION__", rest->word->number);
        if (rest->word->number == 100 || tgl_word_is(end[-1].word, "es"))
            predefine(preprocessor, "GL_ES", 1);
    } else if (tgl_word_is(name, "error")) {
        tgl_scan_stop(preprocessor->scanner, TGL_SCAN_IMPOSSIBLE);
    } else {
        /* Included text is not seen, and may do anything. */
        tgl_scan_require(preprocessor->scanner, tgl_word_among(name, " extension pragma line "));
    }
}

static bool starts_directive(const struct tgl_token *token)
{
    return token->starts_line && token->word->code == '#';
}

struct tgl_tokens tgl_preprocess(struct tgl_scanner *scanner, const char *text, unsigned shader)
{
    struct tgl_preprocessor preprocessor = {scanner, shader, false};
    struct tgl_tokens input = tgl_split_text(scanner, text, strlen(text), false), output = {0};
    struct nesting nesting = {0};
    predefine(&preprocessor, "__VERSION__", 110);
    const struct tgl_token *last = &input.items[input.count - 1];
    for (const struct tgl_token *next = input.items, *end; next < last; next = end) {
        bool is_directive = starts_directive(next);
        for (end = next + 1; end < last; end++) {
            if (is_directive ? end->starts_line : starts_directive(end))
                break;
        }
        if (!is_directive && is_active(&nesting))
            tgl_expand(&preprocessor, next, end, &output);
        else if (is_directive && next + 1 < end &&
                 !follow_conditional(&preprocessor, &nesting, next + 1, end) && is_active(&nesting))
            follow(&preprocessor, next + 1, end);
    }
    tgl_scan_require(scanner, nesting.depth == 0);
    tgl_add_token(scanner, &output, *last);
    return output;
}
