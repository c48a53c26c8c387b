/* Prints the bash function through which the completion knows the commands, options and rules. */
#include "options/commands.h"
#include "shadow/catalog/catalog.h"

#include <stdio.h>

static void put_options(const struct tgl_command *command)
{
    printf("    options-of-%s) echo --help", command->name);
    for (int id = 0; id < TGL_OPTION_COUNT; id++) {
        if (tgl_options[id].commands & command->bit)
            printf(" --%s", tgl_options[id].name);
    }
    puts(" ;;");
    for (enum tgl_option_id id = 0; id < TGL_OPTION_COUNT; id++) {
        if (tgl_options[id].commands & command->bit && tgl_options[id].argument)
            printf("    value-of-%s--%s) echo '%s' ;;\n", command->name, tgl_options[id].name,
                   tgl_option_argument(id, command->bit));
    }
}

int main(void)
{
    fputs("_texgenlint_table() {\n    case $1 in\n    commands) echo", stdout);
    for (const struct tgl_command *command = tgl_commands; command->name; command++)
        printf(" %s", command->name);
    fputs(" ;;\n    rules) echo", stdout);
    for (enum tgl_rule id = 0; id < TGL_RULE_COUNT; id++)
        printf(" %s", tgl_rule_info(id)->id);
    puts(" ;;");
    for (const struct tgl_command *command = tgl_commands; command->name; command++)
        put_options(command);
    puts("    esac\n}\n");
    return fflush(stdout) != 0;
}
