/* Prints the parts of the man page that come from the tables of commands, options and rules. */
#include "options/commands.h"
#include "shadow/catalog/catalog.h"

#include <stdio.h>

static void put_escaped(const char *text)
{
    fputs("\\&", stdout);
    for (; *text; text++) {
        if (*text == '-')
            fputs("\\-", stdout);
        else if (*text == '\\')
            fputs("\\e", stdout);
        else if (*text == '`')
            fputs("\\(aq", stdout);
        else if (*text == '\n')
            fputs(text[1] ? "\n\\&" : "", stdout);
        else
            putchar(*text);
    }
}

/* Escapes `text`, and leaves the markup around it as it is. */
static void put(const char *before, const char *text, const char *after)
{
    fputs(before, stdout);
    put_escaped(text);
    fputs(after, stdout);
}

static void put_commands(void)
{
    puts(".SH SYNOPSIS\n.nf");
    for (const struct tgl_command *command = tgl_commands; command->name; command++) {
        put("\\fBtexgenlint ", command->name, "\\fR [OPTIONS] ");
        put("", command->operands, "\n");
    }
    puts("\\fBtexgenlint\\fR [COMMAND] \\fB\\-\\-help\\fR | \\fB\\-\\-version\\fR\n.fi");
    puts(".SH DESCRIPTION\ntexgenlint mirrors the texgen state of an unmodified OpenGL program,\n"
         "checks it against the specification, and names the wrong call and the mend.");
    for (const struct tgl_command *command = tgl_commands; command->name; command++) {
        put(".TP\n.B ", command->name, "\n");
        put("", command->summary, "\n.br\n");
        put("", command->details, "\n");
    }
}

static void put_option(const struct tgl_option *option)
{
    put(".TP\n\\fB\\-\\-", option->name, "\\fR");
    if (option->argument)
        put(" \\fI", option->argument, "\\fR");
    put("\n", option->help, "\n.br\n");
    const char *separator = "For ";
    for (const struct tgl_command *command = tgl_commands; command->name; command++) {
        if (option->commands & command->bit) {
            put(separator, command->name, "");
            separator = ", ";
        }
    }
    puts(".");
    if (option->variable)
        put("As a variable: \\fB", option->variable, option->argument ? "\\fR.\n" : "=1\\fR.\n");
}

int main(void)
{
    puts(".TH TEXGENLINT 1 \"\" \"texgenlint " TGL_VERSION "\" \"User Commands\"\n.nh\n.ad l\n"
         ".SH NAME\ntexgenlint \\- check OpenGL texture coordinate generation");
    put_commands();
    puts(".SH OPTIONS");
    for (int id = 0; id < TGL_OPTION_COUNT; id++)
        put_option(&tgl_options[id]);
    puts(".SH EXIT STATUS");
    for (const struct tgl_exit_status *each = tgl_exit_statuses; each->status; each++) {
        put(".TP\n.B ", each->status, "\n");
        put("", each->meaning, "\n");
    }
    puts(".SH RULES");
    for (enum tgl_rule id = 0; id < TGL_RULE_COUNT; id++) {
        const struct tgl_rule_info *rule = tgl_rule_info(id);
        put(".TP\n\\fB", rule->id, "\\fR");
        put(" (", tgl_severity_name(rule->severity), ")\n");
        put("", rule->summary, "\n");
    }
    return fflush(stdout) != 0;
}
