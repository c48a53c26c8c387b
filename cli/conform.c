/* texgenlint conform: reads the options, shows the progress and reports the result. */
#include "conform/conform.h"
#include "cli/command.h"
#include "report/report.h"
#include "report/support/memory.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define PATIENCE_VARIABLE "TEXGENLINT_CASE_TIMEOUT"
#define DEFAULT_PATIENCE 20

static bool line_is_open;

static int write_list(const char *ids, const char *output)
{
    FILE *out = output ? fopen(output, "we") : stdout;
    bool written = out && fputs(ids, out) >= 0 && fflush(out) == 0;
    if (!written)
        fprintf(stderr, "texgenlint: cannot write %s: %s\n", output ? output : "the list",
                strerror(errno));
    if (out && output)
        fclose(out);
    return written ? TGL_STATUS_CLEAN : TGL_STATUS_TROUBLE;
}

static bool read_patience(double *seconds)
{
    const char *text = getenv(PATIENCE_VARIABLE);
    char *end = NULL;
    *seconds = text && *text ? strtod(text, &end) : DEFAULT_PATIENCE;
    if ((!end || !*end) && *seconds > 0 && *seconds <= 1e6)
        return true;
    fprintf(stderr, "texgenlint: " PATIENCE_VARIABLE " must be a number of seconds, not '%s'\n",
            text);
    return false;
}

static int explain_refusal(const struct tgl_conform_outcome *outcome, const char *library)
{
    if (outcome->is_bad_library) {
        fprintf(stderr, "texgenlint: cannot check the library %s: %s\n", library, outcome->refusal);
        return TGL_STATUS_TROUBLE;
    }
    fprintf(
        stderr,
        "texgenlint: nothing was checked, since %s\n"
        "Likely causes:\n"
        "  - no OpenGL driver is installed for this API; try another of --api egl, glx and osmesa\n"
        "  - GLX and windows need an X server: set DISPLAY, or use xvfb-run\n"
        "  - the driver offers only the core profile or OpenGL ES; for ES 1.1, use --api gles1\n"
        "  - a variable such as GALLIUM_DRIVER names a driver that cannot start here\n",
        outcome->refusal);
    return TGL_STATUS_NOTHING_CHECKED;
}

/* A terminal gets one line that is rewritten, and a log a line for each tenth. */
static void show_progress(size_t done, size_t total, size_t failed)
{
    if (isatty(STDERR_FILENO)) {
        line_is_open = done < total;
        fprintf(stderr, "\rtexgenlint: %zu of %zu cases, %zu failed%s", done, total, failed,
                line_is_open ? "" : "\n");
    } else if (done * 10 / total != (done - 1) * 10 / total) {
        fprintf(stderr, "texgenlint: %zu of %zu cases, %zu failed\n", done, total, failed);
    }
}

static void show_remark(const char *text)
{
    fprintf(stderr, "%stexgenlint: %s\n", line_is_open ? "\n" : "", text);
    line_is_open = false;
}

static void show_delay(const char *task, double patience)
{
    char *text = tgl_format("%s is taking long; it has %.3g seconds in all", task, patience);
    show_remark(text);
    free(text);
}

static int check_driver(struct tgl_conform_options *options, const char *const *option)
{
    if (!read_patience(&options->patience) ||
        (options->repro && !tgl_repro_prepare(options->repro)))
        return TGL_STATUS_TROUBLE;
    struct tgl_report *report = tgl_report_new(&(struct tgl_report_options){
        .baseline = option[TGL_OPTION_BASELINE],
        .format = option[TGL_OPTION_FORMAT],
        .output = option[TGL_OPTION_OUTPUT],
    });
    if (!report)
        return TGL_STATUS_TROUBLE;
    struct tgl_conform_outcome outcome = tgl_conform(options);
    int status = !outcome.result ? explain_refusal(&outcome, options->library)
                 : tgl_report_add_result(report, outcome.result) ? tgl_report_write(report)
                                                                 : TGL_STATUS_TROUBLE;
    cJSON_Delete(outcome.result);
    free(outcome.refusal);
    tgl_report_free(report);
    return outcome.lacks_repro ? TGL_STATUS_TROUBLE : status;
}

int tgl_command_conform(const struct tgl_arguments *arguments)
{
    const char *const *option = arguments->value, *library = option[TGL_OPTION_LIBRARY], *unmatched;
    /* A bare name means a file here if there is one, and otherwise one that the loader finds. */
    char *path = library ? realpath(library, NULL) : NULL;
    struct tgl_conform_options options = {.api = option[TGL_OPTION_API],
                                          .library = path ? path : library,
                                          .repro = option[TGL_OPTION_REPRO],
                                          .globs = arguments->operands,
                                          .on_progress = show_progress,
                                          .on_delay = show_delay,
                                          .on_remark = show_remark};
    char *ids = tgl_conform_list(&options, &unmatched);
    int status = TGL_STATUS_TROUBLE;
    if (!ids)
        fprintf(stderr,
                "texgenlint: no case matches '%s'; `texgenlint conform --list` lists them\n",
                unmatched);
    else if (option[TGL_OPTION_LIST])
        status = write_list(ids, option[TGL_OPTION_OUTPUT]);
    else
        status = check_driver(&options, option);
    free(ids);
    free(path);
    return status;
}
