#include "report/read/skim.h"

#include "report/support/text.h"

#include <stdlib.h>
#include <string.h>

/* Each step returns the place after what it read, or NULL. */
static const char *skip_value(struct tgl_skim *skim, const char *at, int depth);

static const char *fail(struct tgl_skim *skim, const char *at)
{
    skim->whole.end = at;
    return NULL;
}

static const char *skip_space(const char *at)
{
    while (*at == ' ' || *at == '\t' || *at == '\n' || *at == '\r')
        at++;
    return at;
}

static bool is_digit(char character)
{
    return character >= '0' && character <= '9';
}

static const char *skip_digits(struct tgl_skim *skim, const char *at)
{
    if (!is_digit(*at))
        return fail(skim, at);
    while (is_digit(*at))
        at++;
    return at;
}

static const char *skip_number(struct tgl_skim *skim, const char *at)
{
    at = skip_digits(skim, at + (*at == '-'));
    if (at && *at == '.')
        at = skip_digits(skim, at + 1);
    if (at && (*at == 'e' || *at == 'E'))
        at = skip_digits(skim, at + 1 + (at[1] == '-' || at[1] == '+'));
    return at;
}

static const char *skip_string(struct tgl_skim *skim, const char *at)
{
    if (*at != '"')
        return fail(skim, at);
    for (at++; *at != '"'; at++) {
        if (*at == '\\' && !strchr("\"\\/bfnrtu", *++at))
            return fail(skim, at);
        if ((unsigned char)*at < ' ')
            return fail(skim, at);
    }
    return at + 1;
}

static const char *skip_word(struct tgl_skim *skim, const char *at, const char *word)
{
    size_t length = strlen(word);
    return strncmp(at, word, length) == 0 ? at + length : fail(skim, at);
}

static const char *skip_member(struct tgl_skim *skim, const char *at, int depth)
{
    struct tgl_span name = {at, skip_string(skim, at)};
    at = name.end ? skip_word(skim, skip_space(name.end), ":") : NULL;
    if (!at)
        return NULL;
    struct tgl_span value = {skip_space(at), NULL};
    value.end = skip_value(skim, value.start, depth);
    if (value.end && depth == 1 && skim->member_count < TGL_SKIMMED_MEMBERS) {
        skim->members[skim->member_count].name = name.start;
        skim->members[skim->member_count++].value = value.start;
    }
    return value.end;
}

static const char *skip_container(struct tgl_skim *skim, const char *at, int depth, char closer)
{
    if (depth > TGL_DEEPEST_NESTING) {
        skim->too_deep = true;
        return fail(skim, at);
    }
    at = skip_space(at + 1);
    if (*at == closer)
        return at + 1;
    for (;;) {
        at = closer == '}' ? skip_member(skim, at, depth) : skip_value(skim, at, depth);
        if (!at)
            return NULL;
        at = skip_space(at);
        if (*at != ',')
            return *at == closer ? at + 1 : fail(skim, at);
        at = skip_space(at + 1);
    }
}

static const char *skip_value(struct tgl_skim *skim, const char *at, int depth)
{
    if (is_digit(*at) || *at == '-')
        return skip_number(skim, at);
    switch (*at) {
    case '[':
        return skip_container(skim, at, depth + 1, ']');
    case '{':
        return skip_container(skim, at, depth + 1, '}');
    case 't':
        return skip_word(skim, at, "true");
    case 'f':
        return skip_word(skim, at, "false");
    case 'n':
        return skip_word(skim, at, "null");
    default:
        return skip_string(skim, at);
    }
}

bool tgl_skim_object(struct tgl_skim *skim, const char *start)
{
    skim->whole.start = start;
    skim->too_deep = false;
    skim->member_count = 0;
    const char *end = skip_container(skim, start, 1, '}');
    if (end)
        skim->whole.end = end;
    return end != NULL;
}

static bool is_quoted(const char *quoted, const char *text)
{
    size_t length = strlen(text);
    return *quoted == '"' && strncmp(quoted + 1, text, length) == 0 && quoted[length + 1] == '"';
}

const char *tgl_skim_member(const struct tgl_skim *skim, const char *name)
{
    for (size_t index = 0; index < skim->member_count; index++) {
        if (is_quoted(skim->members[index].name, name))
            return skim->members[index].value;
    }
    return NULL;
}

bool tgl_skim_is(const struct tgl_skim *skim, const char *name, const char *text)
{
    const char *value = tgl_skim_member(skim, name);
    return value && is_quoted(value, text);
}

double tgl_skim_number(const struct tgl_skim *skim, const char *name)
{
    const char *value = tgl_skim_member(skim, name);
    return value ? strtod(value, NULL) : 0;
}

cJSON *tgl_skim_parse(const struct tgl_skim *skim)
{
    char *text = tgl_valid_utf8(skim->whole.start, (size_t)(skim->whole.end - skim->whole.start));
    cJSON *tree = cJSON_Parse(text);
    free(text);
    return tree;
}
