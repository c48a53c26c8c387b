#include "report/report.h"
#include "cli/command.h"

#include <stdlib.h>
#include <string.h>

static int by_name(const void *left, const void *right)
{
    return strcmp(*(char *const *)left, *(char *const *)right);
}

int tgl_command_report(const struct tgl_arguments *arguments)
{
    struct tgl_report *report = tgl_report_new(&(struct tgl_report_options){
        .fail_on = arguments->value[TGL_OPTION_FAIL_ON],
        .min_draws = tgl_argument_count(arguments, TGL_OPTION_MIN_DRAWS),
        .suppress = arguments->value[TGL_OPTION_SUPPRESS],
        .baseline = arguments->value[TGL_OPTION_BASELINE],
        .source_root = arguments->value[TGL_OPTION_SOURCE_ROOT],
        .format = arguments->value[TGL_OPTION_FORMAT],
        .output = arguments->value[TGL_OPTION_OUTPUT],
    });
    if (!report)
        return TGL_STATUS_TROUBLE;
    /* Which draws fit into a page must not depend on the order of the operands. */
    qsort(arguments->operands, (size_t)arguments->operand_count, sizeof(char *), by_name);
    bool all_read = true;
    for (int index = 0; index < arguments->operand_count; index++)
        all_read &= tgl_report_read(report, arguments->operands[index]);
    int status = all_read ? tgl_report_write(report) : TGL_STATUS_TROUBLE;
    tgl_report_free(report);
    return status;
}
