#include "report/symbols/names.h"

#include "report/support/memory.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#define LONGEST_SYMBOL 2048
#define ANONYMOUS "(anonymous namespace)::"

/* The Itanium C++ ABI's, from libstdc++. */
char *cxx_demangle(const char *symbol, char *buffer, size_t *size,
                   int *status) __asm__("__cxa_demangle");

static void erase(char *start, const char *end)
{
    memmove(start, end, strlen(end) + 1);
}

char *tgl_demangle(const char *symbol)
{
    bool is_mangled = strncmp(symbol, "_Z", 2) == 0 && strlen(symbol) <= LONGEST_SYMBOL;
    char *name = is_mangled ? cxx_demangle(symbol, NULL, NULL, NULL) : NULL;
    if (!name)
        return tgl_format("%s", symbol);
    /* Nobody writes these, and debug information lacks them. */
    for (char *at; (at = strstr(name, ANONYMOUS));)
        erase(at, at + strlen(ANONYMOUS));
    for (char *at; (at = strstr(name, "[abi:")) && strchr(at, ']');)
        erase(at, strchr(at, ']') + 1);
    return name;
}

/* Where the name of an operator starts, in which brackets do not pair; or else the end. */
static const char *operator_in(const char *name)
{
    for (const char *at = name; (at = strstr(at, "operator")); at++) {
        if ((at == name || at[-1] == ':' || at[-1] == ' ') && at[strlen("operator")] &&
            strchr(" ()[]<>=!+-*/%&|^~,\"", at[strlen("operator")]))
            return at;
    }
    return name + strlen(name);
}

static int nesting(char letter)
{
    return (strchr("<({[", letter) != NULL) - (strchr(">)}]", letter) != NULL);
}

static void cut_parameters(char *name)
{
    char *end = strrchr(name, ')');
    if (!end || strpbrk(end, ":>}"))
        return;
    for (int depth = 0; end > name; end--) {
        depth += (*end == ')') - (*end == '(');
        if (depth == 0)
            break;
    }
    /* The brackets of operator() are its name. */
    if (end > name && end != operator_in(name) + strlen("operator"))
        *end = '\0';
}

char *tgl_short_name(const char *name)
{
    char *result = tgl_format("%s", name);
    cut_parameters(result);
    const char *start = result;
    int depth = 0;
    for (const char *at = result, *end = operator_in(result); at < end; at++) {
        depth += nesting(*at);
        if (*at == ' ' && depth == 0 && at > result && at[-1] != ')')
            start = at + 1;
    }
    erase(result, start);
    return result;
}

char *tgl_plain_name(const char *name)
{
    char *result = tgl_short_name(name), *kept = result;
    const char *end = operator_in(result);
    int depth = 0;
    /* Python's <module> and <lambda> are no arguments. */
    for (const char *at = result; at < end; at++) {
        depth += *at == '<' && (depth || (at > result && at[-1] != '.'));
        if (depth == 0)
            *kept++ = *at;
        depth -= depth && *at == '>';
    }
    erase(kept, end);
    return result;
}

const char *tgl_unqualified(const char *name)
{
    const char *start = operator_in(name);
    while (start > name && start[-1] != ':' && start[-1] != '.')
        start--;
    return start;
}
