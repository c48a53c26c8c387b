/* Records the first thing that goes wrong in a case. */
#include "conform/cases/cases.h"

#include <stdarg.h>
#include <stdlib.h>

static void print_numbers(FILE *out, const double *numbers, unsigned count, int digits)
{
    for (unsigned i = 0; i < count; i++)
        fprintf(out, "%s%.*g", i ? ", " : "", digits, numbers[i]);
}

static void print_value(FILE *out, const struct tgl_comparison *comparison, const double *numbers)
{
    if (comparison->are_enums) {
        GLenum value = tgl_enum_from_value(numbers[0]);
        bool is_error = strstr(comparison->what, "error");
        fputs(value ? tgl_enum_name(value).text : is_error ? "GL_NO_ERROR" : "0", out);
        return;
    }
    fputs(comparison->count > 1 ? "(" : "", out);
    print_numbers(out, numbers, comparison->count, 6);
    fputs(comparison->count > 1 ? ")" : "", out);
}

static void write_message(const struct tgl_comparison *comparison)
{
    struct tgl_draft draft;
    FILE *out = tgl_draft_open(&draft);
    fprintf(out, "%s should be ", comparison->what);
    print_value(out, comparison, comparison->expected);
    fprintf(out, "%s%s", comparison->instead ? ", but " : " and is ",
            comparison->instead ? comparison->instead : "");
    if (!comparison->instead)
        print_value(out, comparison, comparison->actual);
    if (comparison->as_if)
        fprintf(out, ", as if %s", comparison->as_if);
    char *text = tgl_draft_close(&draft);
    TGL_SET_TEXT(tgl_trial.attempt->message, "%s", text);
    free(text);
}

/* The repro program has no oracle. For a query it gets a plain tolerance that this failure lies
 * outside. */
static double plain_tolerance(const struct tgl_comparison *comparison)
{
    double largest = 1, deviation = 0;
    for (unsigned i = 0; i < comparison->count; i++) {
        largest = fmax(largest, fabs(comparison->expected[i]));
        deviation = fmax(deviation, fabs(comparison->actual[i] - comparison->expected[i]));
    }
    return deviation > 0 ? fmin(1e-3 * largest, deviation / 2) : 1e-3 * largest;
}

static void write_check(const struct tgl_comparison *comparison)
{
    struct tgl_draft draft;
    FILE *out = tgl_draft_open(&draft);
    for (unsigned i = 0; i < comparison->count; i++) {
        fprintf(out, "\n        {%s[%u], %.9g, %.3g},", comparison->array, i,
                comparison->expected[i],
                comparison->are_enums   ? 0
                : comparison->tolerance ? comparison->tolerance[i]
                                        : plain_tolerance(comparison));
    }
    char *text = tgl_draft_close(&draft);
    if (comparison->period)
        tgl_write("period = %u;", comparison->period);
    tgl_write("return compare(%u, (struct number[]){%s});", comparison->count, text);
    free(text);
}

/* A known wrong formula says more than the case's topic, unless the topic predicts that formula. */
static void write_cause(enum tgl_cause_id id, const struct tgl_comparison *comparison)
{
    struct tgl_attempt *attempt = tgl_trial.attempt;
    const char *symptom = tgl_causes[id].symptom, *as_if = comparison->as_if;
    bool fits = symptom ? strstr(as_if ? as_if : "", symptom) != NULL : !as_if;
    if (as_if && strcmp(as_if, TGL_AS_IF_IMPRECISE) == 0)
        fits = false;
    if (!fits)
        id = as_if && strstr(as_if, "the normal")           ? TGL_CAUSE_NORMALS
             : as_if && strstr(as_if, "the texture matrix") ? TGL_CAUSE_MATRIX
             : as_if && strstr(as_if, "divided")            ? TGL_CAUSE_DIVISION
                                                            : TGL_CAUSE_COORDS;
    TGL_SET_TEXT(attempt->section, "%s%s", tgl_tested.is_es ? "OES_texture_cube_map; " : "",
                 tgl_causes[id].section);
    if (!fits && as_if)
        TGL_SET_TEXT(attempt->cause, "coordinates come out as if %s", as_if);
    else if (comparison->detail)
        TGL_SET_TEXT(attempt->cause, "%s: %s", tgl_causes[id].text, comparison->detail);
    else
        TGL_SET_TEXT(attempt->cause, "%s", tgl_causes[id].text);
}

void tgl_fail(enum tgl_cause_id cause, const struct tgl_comparison *comparison)
{
    struct tgl_attempt *attempt = tgl_trial.attempt;
    if (attempt->result != TGL_PASS)
        return;
    const struct tgl_case *blocker =
        tgl_blocker(&tgl_trial.board->known, tgl_trial.chosen, comparison->grounds);
    if (blocker) {
        tgl_trial.blocker = tgl_trial.blocker ? tgl_trial.blocker : blocker;
        return;
    }
    write_cause(cause, comparison);
    write_message(comparison);
    write_check(comparison);
    attempt->grounds = comparison->grounds;
    attempt->count = comparison->count;
    memcpy(attempt->expected, comparison->expected, comparison->count * sizeof(double));
    memcpy(attempt->actual, comparison->actual, comparison->count * sizeof(double));
    attempt->result = TGL_FAIL;
}

void tgl_skip(const char *format, ...)
{
    struct tgl_attempt *attempt = tgl_trial.attempt;
    if (attempt->result != TGL_PASS)
        return;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(attempt->message, sizeof attempt->message, format, arguments);
    va_end(arguments);
    attempt->result = TGL_SKIP;
}

void tgl_heed_blocker(void)
{
    if (tgl_trial.blocker)
        tgl_skip(TGL_BLOCKED_BY "%s", tgl_trial.blocker->id);
}
