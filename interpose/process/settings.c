#include "interpose/process/process.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

struct tgl_settings tgl_settings;

static const char *variable(const char *name)
{
    const char *value = secure_getenv(name);
    return value && *value ? value : NULL;
}

static const char *option(enum tgl_option_id id)
{
    return variable(tgl_options[id].variable);
}

static bool is_on(const char *value)
{
    return value && strcmp(value, "0") != 0 && strcmp(value, "false") != 0 &&
           strcmp(value, "no") != 0 && strcmp(value, "off") != 0;
}

static void copy(char *to, size_t size, const char *value, const char *otherwise)
{
    snprintf(to, size, "%s", value ? value : otherwise);
}

void tgl_settings_read(struct tgl_settings *settings)
{
    settings->dump_coords = is_on(option(TGL_OPTION_DUMP_COORDS));
    settings->exhaustive = settings->dump_coords || is_on(option(TGL_OPTION_EXHAUSTIVE));
    settings->trace_calls = is_on(option(TGL_OPTION_TRACE_CALLS));
    settings->verify = is_on(option(TGL_OPTION_VERIFY));
    settings->snapshot = is_on(option(TGL_OPTION_SNAPSHOT));
    settings->has_extras =
        settings->snapshot || settings->dump_coords || settings->trace_calls || settings->verify;
    settings->replay = is_on(variable(TGL_REPLAY_VARIABLE));

    const char *frames = option(TGL_OPTION_FRAMES), *rule = option(TGL_OPTION_BREAK_ON);
    settings->has_frames = frames != NULL;
    if (!tgl_parse_frames(frames ? frames : "0-", &settings->frames))
        settings->bad_variable = tgl_options[TGL_OPTION_FRAMES].variable;
    settings->break_on = TGL_RULE_COUNT;
    if (rule && !tgl_rule_find(rule, &settings->break_on))
        settings->bad_variable = tgl_options[TGL_OPTION_BREAK_ON].variable;

    copy(settings->run, sizeof settings->run, variable(TGL_RUN_VARIABLE), "");
    copy(settings->name, sizeof settings->name, option(TGL_OPTION_NAME), "");
    copy(settings->log, sizeof settings->log, option(TGL_OPTION_LOG), TGL_DEFAULT_LOG);
    copy(settings->intact_marker, sizeof settings->intact_marker, variable(TGL_INTACT_VARIABLE),
         "");
    if (settings->log[0] != '/' && !getcwd(settings->folder, sizeof settings->folder))
        settings->folder[0] = '\0';
}
