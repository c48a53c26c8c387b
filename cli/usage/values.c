/* What each option accepts. */
#include "cli/usage/usage.h"
#include "shadow/catalog/catalog.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

bool tgl_parse_seconds(const char *text, double *seconds)
{
    char *end = NULL;
    *seconds = strtod(text, &end);
    return *end == '\0' && isfinite(*seconds) && *seconds > 0;
}

uint64_t tgl_argument_count(const struct tgl_arguments *arguments, enum tgl_option_id option)
{
    uint64_t count = 0;
    return arguments->value[option] && tgl_parse_count(arguments->value[option], &count) ? count
                                                                                         : 0;
}

static bool is_choice(const char *choices, const char *value)
{
    while (*choices) {
        size_t length = strcspn(choices, "|");
        if (strlen(value) == length && strncmp(choices, value, length) == 0)
            return true;
        choices += length + (choices[length] == '|');
    }
    return false;
}

const char *tgl_value_wanted(enum tgl_option_id option, const char *value)
{
    const char *argument = tgl_options[option].argument;
    double seconds = 0;
    uint64_t count = 0;
    struct tgl_frame_range frames;
    enum tgl_rule rule;

    switch (option) {
    case TGL_OPTION_TIMEOUT:
        return tgl_parse_seconds(value, &seconds) ? NULL : "a positive number of seconds";
    case TGL_OPTION_FRAMES:
        return tgl_parse_frames(value, &frames) ? NULL : "frames such as 10-20, 10- or 10";
    case TGL_OPTION_MIN_DRAWS:
        return tgl_parse_count(value, &count) ? NULL : "a whole number of draws";
    case TGL_OPTION_NAME:
        return *value && strlen(value) <= TGL_LONGEST_NAME ? NULL : "a label of 1 to 255 bytes";
    case TGL_OPTION_BREAK_ON:
        return tgl_rule_find(value, &rule) ? NULL : "a rule that `texgenlint explain` lists";
    default:
        if (strchr(argument, '|'))
            return is_choice(argument, value) ? NULL : argument;
        return *value ? NULL : "a path";
    }
}
