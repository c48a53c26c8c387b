/* texgenlint conform: chooses the cases, has a worker run them and reports the results. */
#include "cli/command.h"
#include "cli/conform/repro.h"
#include "cli/conform/worker.h"
#include "report/report.h"
#include "report/support/json.h"

#include <errno.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#define PATIENCE_VARIABLE "TEXGENLINT_CASE_TIMEOUT"
#define DEFAULT_PATIENCE 20

static bool matches(const char *glob, const struct tgl_case *each)
{
    return fnmatch(glob, each->id, 0) == 0;
}

/* Keeps the cases that some glob matches, in the suite's order. */
static bool choose(struct tgl_cases *cases, char *const *globs)
{
    for (char *const *glob = globs; *glob; glob++) {
        size_t index = 0;
        while (index < cases->count && !matches(*glob, &cases->each[index]))
            index++;
        if (index == cases->count) {
            fprintf(stderr,
                    "texgenlint: no case matches '%s'; `texgenlint conform --list` lists them\n",
                    *glob);
            return false;
        }
    }
    size_t kept = 0;
    for (size_t index = 0; index < cases->count; index++) {
        char *const *glob = globs;
        while (*glob && !matches(*glob, &cases->each[index]))
            glob++;
        if (*glob || !*globs)
            cases->each[kept++] = cases->each[index];
    }
    cases->count = kept;
    return true;
}

static int list(const struct tgl_cases *cases, const char *output)
{
    FILE *out = output ? fopen(output, "we") : stdout;
    for (size_t index = 0; out && index < cases->count; index++)
        fprintf(out, "%s\n", cases->each[index].id);
    bool written = out && fflush(out) == 0 && !ferror(out);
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

static void explain_refusal(const struct tgl_worker *worker)
{
    fprintf(
        stderr,
        "texgenlint: nothing was checked, since %s gave no context: %s\n"
        "Likely causes:\n"
        "  - no OpenGL driver is installed for this API; try another of --api egl, glx and osmesa\n"
        "  - GLX needs an X server: set DISPLAY, or use xvfb-run\n"
        "  - the driver offers only OpenGL ES or the core profile, which have no texgen\n"
        "  - a variable such as GALLIUM_DRIVER names a driver that cannot start here\n",
        worker->api, worker->board->refusal);
}

/* A terminal gets one line that is rewritten, and a log a line for each tenth. */
static void show_progress(size_t done, size_t total, size_t failed)
{
    if (isatty(STDERR_FILENO))
        fprintf(stderr, "\rtexgenlint: %zu of %zu cases, %zu failed%s", done, total, failed,
                done == total ? "\n" : "");
    else if (done * 10 / total != (done - 1) * 10 / total)
        fprintf(stderr, "texgenlint: %zu of %zu cases, %zu failed\n", done, total, failed);
}

static void set_numbers(cJSON *object, const char *name, const double *numbers, unsigned count)
{
    cJSON *array = tgl_json_set(object, name, cJSON_CreateArray());
    for (unsigned i = 0; i < count; i++) {
        double number = numbers[i];
        tgl_json_append(array, isfinite(number) ? cJSON_CreateNumber(number)
                                                : cJSON_CreateString(isnan(number) ? "nan"
                                                                     : number > 0  ? "inf"
                                                                                   : "-inf"));
    }
}

static cJSON *describe_case(const char *id, const struct tgl_board *board)
{
    cJSON *described = cJSON_CreateObject();
    tgl_json_set_text(described, "id", id);
    tgl_json_set_text(described, "result",
                      board->result == TGL_PASS   ? "pass"
                      : board->result == TGL_SKIP ? "skip"
                                                  : "fail");
    if (board->result == TGL_SKIP)
        tgl_json_set_text(described, "reason", board->message);
    if (board->result != TGL_FAIL)
        return described;
    tgl_json_set_text(described, "cause", board->cause);
    tgl_json_set_text(described, "section", board->section);
    tgl_json_set_text(described, "message", board->message);
    if (board->count) {
        set_numbers(described, "expected", board->expected, board->count);
        set_numbers(described, "actual", board->actual, board->count);
    }
    return described;
}

static cJSON *start_result(const struct tgl_worker *worker)
{
    cJSON *result = cJSON_CreateObject();
    tgl_json_set_count(result, "format", TGL_REPORT_FORMAT);
    cJSON *driver = tgl_json_set(result, "driver", cJSON_CreateObject());
    tgl_json_set_text(driver, "api", worker->api);
    tgl_json_set_text(driver, "vendor", worker->board->vendor);
    tgl_json_set_text(driver, "renderer", worker->board->renderer);
    tgl_json_set_text(driver, "version", worker->board->version);
    return result;
}

static bool add_repro(cJSON *described, const char *folder, const struct tgl_worker *worker)
{
    const char *id = tgl_json_text(described, "id");
    char *path = tgl_format("%s/%s.c", folder, id);
    bool written = tgl_repro_write(path, id, worker->api, worker->board);
    if (written)
        tgl_json_set_text(described, "repro", path);
    free(path);
    return written;
}

/* Cases share a context, for speed. One that fails there is run again in a new context, and that
 * run counts: so no case fails through another, and each failure can be reproduced alone. */
static void settle(struct tgl_worker *quick, struct tgl_worker *careful, size_t index)
{
    const struct tgl_case *chosen = &quick->cases[index];
    const struct tgl_board *board = quick->board;
    if (!chosen->wants_new_context) {
        tgl_worker_run(quick, index);
        /* A hang is too slow to see twice. */
        if (board->result != TGL_FAIL || strcmp(board->cause, tgl_causes[TGL_CAUSE_HANG].text) == 0)
            return;
    }
    tgl_worker_run(careful, index);
    if (!chosen->wants_new_context && board->result == TGL_PASS)
        fprintf(stderr, "texgenlint: %s passes in a new context, but failed after other cases\n",
                chosen->id);
}

static int run_suite(struct tgl_worker *worker, size_t count, const char *repro,
                     struct tgl_report *report)
{
    struct tgl_worker careful = *worker;
    careful.renews_context = true;
    if (!tgl_worker_start(worker)) {
        explain_refusal(worker);
        return TGL_STATUS_NOTHING_CHECKED;
    }
    cJSON *result = start_result(worker),
          *cases = tgl_json_set(result, "cases", cJSON_CreateArray());
    bool complete = true;
    size_t failed = 0;
    for (size_t index = 0; index < count; index++) {
        settle(worker, &careful, index);
        cJSON *described =
            tgl_json_append(cases, describe_case(worker->cases[index].id, worker->board));
        failed += worker->board->result == TGL_FAIL;
        if (repro && worker->board->result == TGL_FAIL)
            complete &= add_repro(described, repro, worker);
        show_progress(index + 1, count, failed);
    }
    tgl_worker_stop(worker);
    tgl_worker_stop(&careful);
    int status =
        tgl_report_add_result(report, result) ? tgl_report_write(report) : TGL_STATUS_TROUBLE;
    cJSON_Delete(result);
    return complete ? status : TGL_STATUS_TROUBLE;
}

static int check_driver(const struct tgl_cases *cases, const char *const *option)
{
    struct tgl_worker worker = {.api = option[TGL_OPTION_API] ? option[TGL_OPTION_API] : "egl",
                                .cases = cases->each};
    const char *repro = option[TGL_OPTION_REPRO];
    if (!read_patience(&worker.patience) || (repro && !tgl_repro_prepare(repro)))
        return TGL_STATUS_TROUBLE;
    struct tgl_report *report = tgl_report_new(&(struct tgl_report_options){
        .baseline = option[TGL_OPTION_BASELINE],
        .format = option[TGL_OPTION_FORMAT],
        .output = option[TGL_OPTION_OUTPUT],
    });
    if (!report)
        return TGL_STATUS_TROUBLE;
    void *shared =
        mmap(NULL, sizeof *worker.board, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    worker.board = tgl_must(shared == MAP_FAILED ? NULL : shared);
    int status = run_suite(&worker, cases->count, repro, report);
    munmap(shared, sizeof *worker.board);
    tgl_report_free(report);
    return status;
}

int tgl_command_conform(const struct tgl_arguments *arguments)
{
    struct tgl_cases cases = tgl_all_cases();
    int status = TGL_STATUS_TROUBLE;
    if (choose(&cases, arguments->operands))
        status = arguments->value[TGL_OPTION_LIST]
                     ? list(&cases, arguments->value[TGL_OPTION_OUTPUT])
                     : check_driver(&cases, arguments->value);
    free(cases.each);
    return status;
}
