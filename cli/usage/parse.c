/* Turns a command's words into tgl_arguments. */
#include "cli/usage/usage.h"

#include <getopt.h>

/* getopt_long's code for an option of the table is FIRST_CODE plus its id. */
#define FIRST_CODE 256

/* Every command knows every option, so that a misplaced one gets a better word than "unknown". */
static void describe_options(struct option *described)
{
    for (int id = 0; id < TGL_OPTION_COUNT; id++) {
        int has_argument = tgl_options[id].argument ? required_argument : no_argument;
        described[id] = (struct option){tgl_options[id].name, has_argument, NULL, FIRST_CODE + id};
    }
    described[TGL_OPTION_COUNT] = (struct option){"help", no_argument, NULL, 'h'};
    described[TGL_OPTION_COUNT + 1] = (struct option){"version", no_argument, NULL, 'V'};
}

static bool take_option(const struct tgl_command *command, enum tgl_option_id id, const char *value,
                        struct tgl_arguments *arguments)
{
    const struct tgl_option *option = &tgl_options[id];
    if (!(option->commands & command->bit)) {
        tgl_usage_error(command, "--%s is not an option of %s", option->name, command->name);
        return false;
    }
    /* Users would expect two such files to add up, so the last must not win in silence. */
    if (arguments->value[id] && (id == TGL_OPTION_SUPPRESS || id == TGL_OPTION_BASELINE)) {
        tgl_usage_error(command, "--%s takes one file, and was given twice", option->name);
        return false;
    }
    const char *wanted = option->argument ? tgl_value_wanted(id, value) : NULL;
    if (wanted) {
        tgl_usage_error(command, "--%s takes %s, not '%s'", option->name, wanted, value);
        return false;
    }
    arguments->value[id] = option->argument ? value : "1";
    return true;
}

static void refuse_option(const struct tgl_command *command, const char *word)
{
    if (optopt >= FIRST_CODE) {
        const struct tgl_option *option = &tgl_options[optopt - FIRST_CODE];
        if (option->argument)
            tgl_usage_error(command, "--%s needs a value: %s", option->name, option->argument);
        else
            tgl_usage_error(command, "--%s takes no value", option->name);
    } else if (optopt && optopt != 'h' && optopt != 'V') {
        tgl_usage_error(command, "unknown option '-%c'", optopt);
    } else {
        tgl_usage_error(command, "unknown option '%s'", word);
    }
}

static bool operands_fit(const struct tgl_command *command, const struct tgl_arguments *arguments)
{
    if (command->missing && arguments->operand_count == 0) {
        tgl_usage_error(command, "%s needs %s", command->name, command->missing);
        return false;
    }
    if (command->one_operand && arguments->operand_count > 1) {
        tgl_usage_error(command, "unexpected argument '%s'", arguments->operands[1]);
        return false;
    }
    return true;
}

enum tgl_request tgl_parse_arguments(const struct tgl_command *command, int argc, char **argv,
                                     struct tgl_arguments *arguments)
{
    struct option described[TGL_OPTION_COUNT + 3] = {0};
    describe_options(described);
    /* After PROGRAM, the words are the program's. */
    const char *letters = command->bit == TGL_FOR_RUN ? "+:hV" : ":hV";

    for (int code; (code = getopt_long(argc, argv, letters, described, NULL)) != -1;) {
        if (code == 'h')
            return TGL_REQUEST_HELP;
        if (code == 'V')
            return TGL_REQUEST_VERSION;
        if (code < FIRST_CODE) {
            refuse_option(command, argv[optind - 1]);
            return TGL_REQUEST_WRONG;
        }
        if (!take_option(command, (enum tgl_option_id)(code - FIRST_CODE), optarg, arguments))
            return TGL_REQUEST_WRONG;
    }
    arguments->operands = argv + optind;
    arguments->operand_count = argc - optind;
    return operands_fit(command, arguments) ? TGL_REQUEST_COMMAND : TGL_REQUEST_WRONG;
}
