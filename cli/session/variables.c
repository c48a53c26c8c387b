/* Options as variables, both ways. */
#include "cli/session/environment.h"
#include "cli/usage/usage.h"
#include "report/support/text.h"

#include <stdlib.h>
#include <string.h>

static bool inherit(enum tgl_option_id id, struct tgl_arguments *arguments)
{
    const struct tgl_option *option = &tgl_options[id];
    const char *value = getenv(option->variable);
    if (!value || !*value || (!option->argument && strcmp(value, "0") == 0))
        return true;
    const char *wanted = option->argument ? tgl_value_wanted(id, value) : NULL;
    if (wanted) {
        tgl_complain("%s takes %s, not '%s'", option->variable, wanted, value);
        return false;
    }
    arguments->value[id] = option->argument ? value : "1";
    return true;
}

bool tgl_environment_take(enum tgl_command_bit command, struct tgl_arguments *arguments)
{
    /* Inside another check, the variables are that one's and not the user's. */
    bool nested = getenv(TGL_RUN_VARIABLE) != NULL;
    for (enum tgl_option_id id = 0; id < TGL_OPTION_COUNT; id++) {
        const struct tgl_option *option = &tgl_options[id];
        if (!option->variable)
            continue;
        bool wanted = !nested && !arguments->value[id] && (option->commands & command);
        if (wanted && !inherit(id, arguments))
            return false;
        unsetenv(option->variable); /* the value itself stays where exec put it */
    }
    unsetenv(TGL_REPLAY_VARIABLE);
    unsetenv(TGL_CAPTURE_VARIABLE);
    unsetenv(TGL_INTACT_VARIABLE);
    unsetenv(TGL_ALL_64_BIT_VARIABLE);
    unsetenv(TGL_RUN_VARIABLE);
    return true;
}

void tgl_environment_give(const struct tgl_arguments *arguments)
{
    for (int id = 0; id < TGL_OPTION_COUNT; id++) {
        if (id != TGL_OPTION_LOG && tgl_options[id].variable && arguments->value[id])
            setenv(tgl_options[id].variable, arguments->value[id], 1);
    }
}
