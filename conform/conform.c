/* Chooses the cases, has them settled, and describes the result. */
#include "conform/repro.h"
#include "conform/runner/runner.h"
#include "report/report.h"
#include "report/support/json.h"

#include <fnmatch.h>
#include <stdlib.h>
#include <sys/mman.h>

static bool matches(const char *glob, const struct tgl_case *each)
{
    return fnmatch(glob, each->id, 0) == 0;
}

static const char *find_unmatched(const struct tgl_cases *cases, char *const *globs)
{
    for (char *const *glob = globs; *glob; glob++) {
        size_t index = 0;
        while (index < cases->count && !matches(*glob, &cases->each[index]))
            index++;
        if (index == cases->count)
            return *glob;
    }
    return NULL;
}

/* The cases that some glob matches, in the suite's order. */
static struct tgl_cases choose(const struct tgl_conform_options *options)
{
    struct tgl_cases cases = tgl_all_cases(options->api && strcmp(options->api, "gles1") == 0);
    size_t kept = 0;
    for (size_t index = 0; index < cases.count; index++) {
        char *const *glob = options->globs;
        while (*glob && !matches(*glob, &cases.each[index]))
            glob++;
        if (*glob || !*options->globs)
            cases.each[kept++] = cases.each[index];
    }
    cases.count = kept;
    return cases;
}

char *tgl_conform_list(const struct tgl_conform_options *options, const char **unmatched)
{
    struct tgl_cases cases = choose(options);
    struct tgl_draft draft;
    *unmatched = find_unmatched(&cases, options->globs);
    FILE *out = *unmatched ? NULL : tgl_draft_open(&draft);
    for (size_t index = 0; out && index < cases.count; index++)
        fprintf(out, "%s\n", cases.each[index].id);
    free(cases.each);
    return out ? tgl_draft_close(&draft) : NULL;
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

static cJSON *describe_case(const char *id, const struct tgl_attempt *attempt)
{
    cJSON *described = cJSON_CreateObject();
    tgl_json_set_text(described, "id", id);
    tgl_json_set_text(described, "result",
                      attempt->result == TGL_PASS   ? "pass"
                      : attempt->result == TGL_SKIP ? "skip"
                                                    : "fail");
    if (attempt->result == TGL_SKIP)
        tgl_json_set_text(described, "reason", attempt->message);
    if (attempt->result != TGL_FAIL)
        return described;
    tgl_json_set_text(described, "cause", attempt->cause);
    tgl_json_set_text(described, "section", attempt->section);
    tgl_json_set_text(described, "message", attempt->message);
    if (attempt->count) {
        set_numbers(described, "expected", attempt->expected, attempt->count);
        set_numbers(described, "actual", attempt->actual, attempt->count);
    }
    return described;
}

static cJSON *describe_driver(const struct tgl_identity *identity)
{
    cJSON *driver = cJSON_CreateObject();
    tgl_json_set_text(driver, "library", identity->library);
    if (*identity->module)
        tgl_json_set_text(driver, "module", identity->module);
    tgl_json_set_text(driver, "api", identity->api);
    tgl_json_set_text(driver, "vendor", identity->vendor);
    tgl_json_set_text(driver, "renderer", identity->renderer);
    tgl_json_set_text(driver, "version", identity->version);
    return driver;
}

static bool add_repro(cJSON *described, const struct tgl_runner *runner)
{
    const struct tgl_crew *crew = &runner->crew;
    const char *id = tgl_json_text(described, "id");
    char *path = tgl_format("%s/%s.c", crew->options->repro, id);
    bool written = tgl_repro_write(path, &(struct tgl_repro){id, crew->options->library != NULL,
                                                             crew->in_window, &runner->driver,
                                                             &crew->board->attempt});
    if (written)
        tgl_json_set_text(described, "repro", path);
    free(path);
    return written;
}

static void run_cases(struct tgl_runner *runner, const struct tgl_cases *cases,
                      struct tgl_conform_outcome *outcome)
{
    const struct tgl_conform_options *options = runner->crew.options;
    const struct tgl_attempt *attempt = &runner->crew.board->attempt;
    cJSON *results = tgl_json_set(outcome->result, "cases", cJSON_CreateArray());
    size_t failed = 0;
    for (size_t index = 0; index < cases->count; index++) {
        const struct tgl_case *chosen = &cases->each[index];
        char message[TGL_TEXT_SIZE];
        bool is_steady = tgl_settle(runner, chosen, message);
        cJSON *described = tgl_json_append(results, describe_case(chosen->id, attempt));
        if (!is_steady) {
            char *remark = tgl_format("%s failed after other cases, but does not repeat on its own",
                                      chosen->id);
            tgl_json_set(described, "unsteady", cJSON_CreateTrue());
            tgl_json_set_text(described, "message", message);
            options->on_remark(remark);
            free(remark);
        }
        failed += attempt->result == TGL_FAIL;
        if (options->repro && attempt->result == TGL_FAIL)
            outcome->lacks_repro |= !add_repro(described, runner);
        options->on_progress(index + 1, cases->count, failed);
    }
}

struct tgl_conform_outcome tgl_conform(const struct tgl_conform_options *options)
{
    struct tgl_conform_outcome outcome = {0};
    struct tgl_cases cases = choose(options);
    void *shared = mmap(NULL, sizeof(struct tgl_board), PROT_READ | PROT_WRITE,
                        MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    struct tgl_board *board = tgl_must(shared == MAP_FAILED ? NULL : shared);
    struct tgl_runner runner = {.crew = {options, board, .patience = options->patience},
                                .shared = {&runner.crew, .lane = 0},
                                .renewed = {&runner.crew, .lane = 1},
                                .lone = {&runner.crew, .lane = 2},
                                .renews = true,
                                .notes = cJSON_CreateArray(),
                                .lone_causes = cJSON_CreateObject()};
    if (tgl_bring_up(&runner, &cases)) {
        outcome.result = cJSON_CreateObject();
        tgl_json_set_count(outcome.result, "format", TGL_REPORT_FORMAT);
        tgl_json_set(outcome.result, "driver", describe_driver(&runner.driver));
        tgl_json_set(outcome.result, "notes", runner.notes);
        run_cases(&runner, &cases, &outcome);
    } else {
        outcome.is_bad_library = board->is_bad_library;
        outcome.refusal = board->is_bad_library ? tgl_format("%s", board->refusal)
                                                : tgl_format("%s gave no context: %s",
                                                             board->driver.api, board->refusal);
        cJSON_Delete(runner.notes);
    }
    tgl_worker_stop(&runner.shared);
    tgl_worker_stop(&runner.renewed);
    tgl_worker_stop(&runner.lone);
    cJSON_Delete(runner.lone_causes);
    munmap(shared, sizeof *board);
    free(cases.each);
    return outcome;
}
