/* Splits a text into words. */
#include "shadow/programs/scan/scanner.h"
#include "shadow/support/hash.h"

#include <stdlib.h>
#include <string.h>

#define BUCKETS 2048

/* In the order of their codes. */
static const char keywords[][12] = {
    "attribute", "break",  "case",       "continue", "default", "discard", "do",
    "else",      "for",    "if",         "in",       "inout",   "layout",  "out",
    "return",    "struct", "subroutine", "switch",   "uniform", "varying", "while"};

/* Unlike those of ctype.h, these do not depend on the host's locale. */
static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static bool is_letter(char c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || c == '$';
}

static bool is_line_end(char c)
{
    return c == '\n' || c == '\r';
}

static bool starts_number(const char *text)
{
    return is_digit(text[0]) || (text[0] == '.' && is_digit(text[1]));
}

static int compare_keyword(const void *text, const void *keyword)
{
    return strcmp(text, keyword);
}

static void classify(struct tgl_word *word, size_t length)
{
    const char *text = word->text;
    if (is_letter(text[0])) {
        const char *key =
            bsearch(text, keywords, TGL_COUNT_OF(keywords), sizeof *keywords, compare_keyword);
        word->code = key ? TGL_KEY_ATTRIBUTE +
                               (uint32_t)((size_t)(key - (const char *)keywords) / sizeof *keywords)
                         : TGL_NAME;
    } else if (starts_number(text)) {
        char *end;
        unsigned long long number = strtoull(text, &end, 0);
        end += *end == 'u' || *end == 'U';
        word->code = TGL_NUMBER;
        word->is_integer = *end == '\0' && number <= INT32_MAX;
        word->number = word->is_integer ? (int32_t)number : 0;
    } else {
        for (size_t i = 0; i < length && i < 3; i++)
            word->code |= (uint32_t)(unsigned char)text[i] << 8 * i;
    }
}

struct tgl_word *tgl_word_of(struct tgl_scanner *scanner, const char *text, size_t length)
{
    if (!scanner->words)
        scanner->words = tgl_scan_allocate(scanner, BUCKETS * sizeof(void *));
    uint64_t hash = 0;
    for (size_t i = 0; i < length; i++)
        hash = hash * 131 + (unsigned char)text[i];
    struct tgl_word **link = &scanner->words[tgl_hash(0, hash) % BUCKETS];
    for (;; link = &(*link)->next) {
        tgl_spend(scanner, 1 + length / 16);
        if (!*link)
            break;
        if (strncmp((*link)->text, text, length) == 0 && (*link)->text[length] == '\0')
            return *link;
    }
    *link = tgl_scan_allocate(scanner, sizeof **link + length + 1);
    memcpy((*link)->text, text, length);
    classify(*link, length);
    return *link;
}

bool tgl_word_is(const struct tgl_word *word, const char *text)
{
    return strcmp(word->text, text) == 0;
}

bool tgl_word_starts(const struct tgl_word *word, const char *prefix)
{
    return strncmp(word->text, prefix, strlen(prefix)) == 0;
}

bool tgl_word_among(const struct tgl_word *word, const char *texts)
{
    size_t length = strlen(word->text);
    for (const char *found = texts; length && (found = strstr(found + 1, word->text));) {
        if (found[-1] == ' ' && found[length] == ' ')
            return true;
    }
    return false;
}

void tgl_add_token(struct tgl_scanner *scanner, struct tgl_tokens *tokens, struct tgl_token token)
{
    tgl_spend(scanner, 1);
    TGL_SCAN_ROOM(scanner, tokens->items, tokens->capacity, tokens->count + 1);
    tokens->items[tokens->count++] = token;
}

/* A copy that ends with a NUL, in which each line that ends with a backslash goes on. */
static const char *join_lines(struct tgl_scanner *scanner, const char *text, size_t length,
                              bool assembly)
{
    tgl_scan_require(scanner, length <= TGL_LONGEST_TEXT);
    tgl_spend(scanner, length / 16);
    char *joined = tgl_scan_allocate(scanner, length + 1), *next = joined;
    for (size_t i = 0; i < length; i++) {
        if (!assembly && text[i] == '\\' && i + 1 < length && is_line_end(text[i + 1]))
            i += i + 2 < length && text[i + 1] == '\r' && text[i + 2] == '\n' ? 2 : 1;
        else
            *next++ = text[i];
    }
    return joined;
}

static size_t comment_length(const char *text, bool assembly)
{
    if (assembly ? text[0] == '#' : text[0] == '/' && text[1] == '/')
        return strcspn(text, "\r\n");
    if (assembly || text[0] != '/' || text[1] != '*')
        return 0;
    size_t length = 2;
    while (text[length] && (text[length] != '*' || text[length + 1] != '/'))
        length++;
    return text[length] ? length + 2 : length;
}

static size_t sign_length(const char *text)
{
    if (text[1] == text[0] && strchr("<>+-&|^#=", text[0]))
        return (text[0] == '<' || text[0] == '>') && text[2] == '=' ? 3 : 2;
    return text[1] == '=' && strchr("<>+-*/%&|^!", text[0]) ? 2 : 1;
}

static size_t word_length(const char *text)
{
    bool is_number = starts_number(text), is_decimal = is_number && (text[1] | ' ') != 'x';
    if (!is_number && !is_letter(text[0]))
        return sign_length(text);
    for (size_t length = 1;; length++) {
        char c = text[length];
        bool signs_exponent =
            is_decimal && (c == '+' || c == '-') && (text[length - 1] | ' ') == 'e';
        if (!is_letter(c) && !is_digit(c) && !(is_number && c == '.') && !signs_exponent)
            return length;
    }
}

struct tgl_tokens tgl_split_text(struct tgl_scanner *scanner, const char *text, size_t length,
                                 bool assembly)
{
    struct tgl_tokens tokens = {0};
    struct tgl_token token = {.starts_line = true};
    for (text = join_lines(scanner, text, length, assembly); *text; text += length) {
        length = (unsigned char)*text <= ' ' ? 1 : comment_length(text, assembly);
        if (length) {
            token.starts_line |= is_line_end(*text);
            token.follows_space = true;
            continue;
        }
        length = word_length(text);
        token.word = tgl_word_of(scanner, text, length);
        tgl_add_token(scanner, &tokens, token);
        token = (struct tgl_token){0};
    }
    tgl_add_token(scanner, &tokens,
                  (struct tgl_token){.word = tgl_word_of(scanner, "", 0), .starts_line = true});
    return tokens;
}
