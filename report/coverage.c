#include "report/coverage.h"

#include "report/render/verdict.h"
#include "report/support/text.h"

#include <stdlib.h>
#include <string.h>

static const char usual_causes[] =
    "the program ended, or was ended, before it made one (is there a display?); it uses only "
    "OpenGL ES 2 or Vulkan; it is linked statically or is setuid; a launcher or sandbox dropped "
    "LD_PRELOAD or handed the work to a process that was running already; it is 32-bit, and only "
    "the 64-bit shim is installed; a tool that hooks dlsym, such as MangoHud, is preloaded before "
    "the shim";

static char *describe_ending(const cJSON *ending)
{
    int signal = (int)(tgl_json_count(ending, "signal") % 256);
    if (tgl_json_count(ending, "interrupted"))
        return tgl_format("interrupted (signal %" PRIu64 "); checked up to that point",
                          tgl_json_count(ending, "interrupted"));
    if (signal)
        return tgl_format("the program was killed by signal %d (%s)", signal, strsignal(signal));
    if (tgl_json_has_number(ending, "timeout") && !tgl_json_count(ending, "status"))
        return tgl_format("ended by --timeout after %g s",
                          tgl_json_get(ending, "timeout")->valuedouble);
    return tgl_format("the program exited with status %" PRIu64, tgl_json_count(ending, "status"));
}

static void add_program(const struct tgl_tally *tally, const struct tgl_run *run, cJSON *programs)
{
    cJSON *program = tgl_json_append(programs, cJSON_CreateObject());
    tgl_json_set_text(program, "program", run->program ? run->program : "");
    if (run->name)
        tgl_json_set_text(program, "name", run->name);
    if (tally->logs > 1)
        tgl_json_set_text(program, "log", run->log);
    for (const char *const *name =
             (const char *const[]){"status", "signal", "timeout", "interrupted", NULL};
         *name; name++) {
        if (tgl_json_has_number(run->ending, *name))
            tgl_json_copy(program, run->ending, (const char *const[]){*name, NULL});
    }
    tgl_json_set(program, "ending", tgl_json_adopt(describe_ending(program)));
    cJSON_AddBoolToObject(program, "failed",
                          tgl_json_count(program, "status") || tgl_json_count(program, "signal") ||
                              tgl_json_count(program, "interrupted"));
}

static int by_program(const cJSON *left, const cJSON *right)
{
    int order = 0;
    for (const char *const *name = (const char *const[]){"program", "log", "ending", NULL};
         *name && !order; name++)
        order = strcmp(tgl_json_text(left, *name), tgl_json_text(right, *name));
    return order;
}

/* These are no fixed-function draws. */
static bool explains_no_probe(const char *skip)
{
    return strcmp(skip, "vertex-shader") != 0 && strcmp(skip, "no-context") != 0 &&
           strcmp(skip, "es-context") != 0 && strcmp(skip, "usage-cap") != 0 &&
           strcmp(skip, "verify-no-error-context") != 0;
}

/* NULL unless --verify had draws to compare, and compared none. */
static char *verify_shortfall(const struct tgl_coverage *coverage)
{
    if (!coverage->verifiable_draws || coverage->vertices_verified)
        return NULL;
    struct tgl_draft text;
    FILE *out = tgl_draft_open(&text);
    fprintf(out, "--verify compared no vertex of the %" PRIu64 " fixed-function texgen draw%s",
            coverage->verifiable_draws, tgl_plural(coverage->verifiable_draws));
    const char *joint = ": it skipped";
    struct tgl_table_entry *skips = tgl_table_sorted(&coverage->skipped);
    for (size_t index = 0; index < coverage->skipped.size; index++) {
        const char *id = skips[index].key, *meaning = tgl_skip_meaning(id);
        if (explains_no_probe(id)) {
            fprintf(out, "%s %s [%s]", joint, meaning ? meaning : "draws", id);
            joint = ", and";
        }
    }
    free(skips);
    return tgl_draft_close(&text);
}

static void note_run(const struct tgl_tally *tally, const struct tgl_run *run, bool others_verified,
                     struct tgl_notices *notices)
{
    const char *program = run->program ? run->program : "the program";
    char *name = tally->logs > 1 ? tgl_format("%s (%s)", program, run->name ? run->name : run->log)
                                 : tgl_format("%s", program);
    char *shortfall = verify_shortfall(&run->coverage);
    uint64_t contexts = run->coverage.contexts, drawing = run->coverage.drawing_contexts;
    if (contexts == 1 && !drawing)
        tgl_notices_add(notices, tgl_format("no draw was seen in the context of %s", name));
    else if (contexts > drawing)
        tgl_notices_add(notices, tgl_format("no draw was seen in %" PRIu64 " of the %" PRIu64
                                            " contexts of %s",
                                            contexts - drawing, contexts, name));
    if (shortfall && others_verified)
        tgl_notices_add(notices, tgl_format("for %s, %s", name, shortfall));
    if (run->promises_ending && !run->ending)
        tgl_notices_add(notices, tgl_format("how %s ended is not known: the check was killed, or "
                                            "the log's last lines are missing",
                                            name));
    free(shortfall);
    free(name);
}

static char *draws_shortfall(const struct tgl_report *report)
{
    const struct tgl_tally *tally = &report->tally;
    uint64_t checked = tgl_table_count(&tally->stats, "checked_draws");
    if (checked >= report->options.min_draws)
        return NULL;
    return tgl_format("--min-draws asks for %" PRIu64 " draw%s with generated coordinates that "
                      "were recomputed and reach the picture, and there %s %" PRIu64 "%s",
                      report->options.min_draws, tgl_plural(report->options.min_draws),
                      checked == 1 ? "was" : "were", checked,
                      tally->unsorted_draws ? " (a log of release 0.1.0 does not count them)" : "");
}

/* Frees the shortfall, which may be NULL. The first becomes the reason for status 3. */
static void add_shortfall(cJSON *document, cJSON *notices, char *shortfall)
{
    if (!shortfall)
        return;
    const cJSON *notice = tgl_json_append(
        notices, tgl_json_adopt(tgl_format("too little was checked: %s", shortfall)));
    if (!tgl_json_get(document, "unchecked"))
        tgl_json_set_text(document, "unchecked", notice->valuestring);
    free(shortfall);
}

static void add_nothing_checked(const struct tgl_report *report, cJSON *document, cJSON *notices)
{
    static const char reason[] =
        "nothing was checked: no desktop GL or ES 1 context was ever made current";
    const char *advice = report->options.unchecked_advice;
    tgl_json_set_text(document, "unchecked", reason);
    tgl_json_append(notices,
                    tgl_json_adopt(tgl_format("%s. %s%s", reason, advice ? "" : "Likely causes: ",
                                              advice ? advice : usual_causes)));
}

static void add_unchecked_logs(const struct tgl_report *report, cJSON *document, cJSON *notices)
{
    const struct tgl_table *logs = &report->tally.unchecked_logs;
    cJSON *names = cJSON_AddArrayToObject(document, "unchecked_logs");
    struct tgl_table_entry *entries = tgl_table_sorted(logs);
    for (size_t index = 0; index < logs->size; index++) {
        tgl_json_append(names, tgl_json_string(entries[index].key));
        tgl_json_append(notices, tgl_json_adopt(tgl_format(
                                     "%s checked nothing: it has no desktop GL or ES 1 context",
                                     entries[index].key)));
    }
    free(entries);
}

static void add_runs(const struct tgl_tally *tally, cJSON *document, cJSON *notices)
{
    cJSON *programs = cJSON_AddArrayToObject(document, "programs");
    struct tgl_notices remarks = {0};
    struct tgl_table_entry *runs = tgl_table_sorted(&tally->processes.runs);
    for (size_t index = 0; index < tally->processes.runs.size; index++) {
        const struct tgl_run *run = runs[index].value;
        note_run(tally, run, tally->coverage.vertices_verified > 0, &remarks);
        if (run->ending)
            add_program(tally, run, programs);
    }
    free(runs);
    tgl_json_sort(programs, by_program);
    TGL_EACH (program, programs) {
        char *name = tgl_program_name(program);
        if (tgl_program_failed(program))
            tgl_json_append(notices, tgl_json_adopt(tgl_format("%s: %s", name,
                                                               tgl_json_text(program, "ending"))));
        free(name);
    }
    tgl_notices_list(&remarks, "", notices);
    tgl_notices_free(&remarks);
}

void tgl_add_coverage(const struct tgl_report *report, cJSON *document, cJSON *notices)
{
    const struct tgl_tally *tally = &report->tally;
    if (!tally->checked)
        add_nothing_checked(report, document, notices);
    else
        add_shortfall(document, notices, draws_shortfall(report));
    add_shortfall(document, notices, verify_shortfall(&tally->coverage));
    add_unchecked_logs(report, document, notices);
    add_runs(tally, document, notices);
    tgl_notices_list(&tally->passed_over, "", cJSON_AddArrayToObject(document, "passed_over"));
}
