/* texgenlint explain: lists the rules, or explains one. */
#include "cli/command.h"
#include "shadow/catalog/catalog.h"

#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <string.h>

enum {
    PAGE_WIDTH = 80,
    SUMMARY_COLUMN = 26,
    LONGEST_GUESS = 64,
    MOST_TYPOS = 3
};

/* Continues a line that has reached `column`, and indents further lines that far. */
static void print_wrapped(const char *text, int column)
{
    int used = column;
    while (*text) {
        int length = (int)strcspn(text, " ");
        if (used > column && used + 1 + length > PAGE_WIDTH)
            used = printf("\n%*s", column, "") - 1;
        used += printf("%s%.*s", used > column ? " " : "", length, text);
        text += length;
        text += strspn(text, " ");
    }
    putchar('\n');
}

static void print_snippet(const char *title, const char *code)
{
    printf("\n%s:\n", title);
    while (*code) {
        int length = (int)strcspn(code, "\n");
        printf("    %.*s\n", length, code);
        code += length + (code[length] == '\n');
    }
}

static void print_rule(const struct tgl_rule_info *rule)
{
    printf("%s (%s)\n", rule->id, tgl_severity_name(rule->severity));
    print_wrapped(rule->summary, 0);
    putchar('\n');
    print_wrapped(rule->cause, 0);
    if (rule->fires) {
        putchar('\n');
        print_wrapped(rule->fires, printf("Fires:  "));
        print_wrapped(rule->silent, printf("Silent: "));
    }
    print_snippet("Wrong", rule->wrong);
    print_snippet("Right", rule->right);
    putchar('\n');
    print_wrapped(rule->hint, printf("Hint: "));
    print_wrapped(rule->section, printf("See:  "));
}

static void print_list(void)
{
    for (int severity = TGL_ERROR; severity >= TGL_NOTE; severity--) {
        printf("%ss:\n", tgl_severity_name((enum tgl_severity)severity));
        for (enum tgl_rule each = 0; each < TGL_RULE_COUNT; each++) {
            const struct tgl_rule_info *rule = tgl_rule_info(each);
            if ((int)rule->severity == severity)
                print_wrapped(rule->summary, printf("  %-*s", SUMMARY_COLUMN - 2, rule->id));
        }
        putchar('\n');
    }
    puts("`texgenlint explain RULE` gives a rule's cause, with a wrong and a right snippet.");
}

static size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* Levenshtein's distance. `guess` has at most LONGEST_GUESS characters. */
static size_t typos_between(const char *guess, const char *id)
{
    size_t length = strlen(guess);
    size_t row[LONGEST_GUESS + 1];
    for (size_t i = 0; i <= length; i++)
        row[i] = i;
    for (; *id; id++) {
        size_t diagonal = row[0]++;
        for (size_t i = 1; i <= length; i++) {
            size_t replaced = diagonal + (tolower((unsigned char)guess[i - 1]) != *id);
            diagonal = row[i];
            row[i] = smaller(replaced, smaller(row[i], row[i - 1]) + 1);
        }
    }
    return row[length];
}

static bool is_near(const char *guess, const char *id)
{
    size_t length = strlen(guess);
    if (length < 3 || length > LONGEST_GUESS)
        return false;
    return strcasestr(id, guess) || strcasestr(guess, id) || typos_between(guess, id) <= MOST_TYPOS;
}

static int refuse(const char *guess)
{
    fprintf(stderr, "texgenlint: unknown rule '%s'", guess);
    bool suggested = false;
    for (enum tgl_rule each = 0; each < TGL_RULE_COUNT; each++) {
        const char *id = tgl_rule_info(each)->id;
        if (is_near(guess, id)) {
            fprintf(stderr, "%s%s", suggested ? " or " : "; did you mean ", id);
            suggested = true;
        }
    }
    fprintf(stderr, "%s\n`texgenlint explain` lists the rules.\n", suggested ? "?" : "");
    return TGL_STATUS_TROUBLE;
}

int tgl_command_explain(const struct tgl_arguments *arguments)
{
    enum tgl_rule rule;
    if (arguments->operand_count == 0)
        print_list();
    else if (tgl_rule_find(arguments->operands[0], &rule))
        print_rule(tgl_rule_info(rule));
    else
        return refuse(arguments->operands[0]);
    if (fflush(stdout) == 0 && !ferror(stdout))
        return TGL_STATUS_CLEAN;
    fprintf(stderr, "texgenlint: cannot write to stdout: %s\n", strerror(errno));
    return TGL_STATUS_TROUBLE;
}
