/* Records the first thing that goes wrong in a case. */
#include "cli/conform/trial/trial.h"
#include "shadow/oracle/oracle.h"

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
    fputs(" and is ", out);
    print_value(out, comparison, comparison->actual);
    if (comparison->as_if)
        fprintf(out, ", as if %s", comparison->as_if);
    char *text = tgl_draft_close(&draft);
    snprintf(tgl_trial.board->message, TGL_TEXT_SIZE, "%s", text);
    free(text);
}

/* The repro program has no oracle, so it gets a plain tolerance that this failure lies outside. */
static void write_check(const struct tgl_comparison *comparison)
{
    double largest = 1, deviation = 0;
    struct tgl_draft draft;
    FILE *out = tgl_draft_open(&draft);
    for (unsigned i = 0; i < comparison->count; i++) {
        largest = fmax(largest, fabs(comparison->expected[i]));
        deviation = fmax(deviation, fabs(comparison->actual[i] - comparison->expected[i]));
        fprintf(out, "%s%s[%u]", i ? ", " : "", comparison->array, i);
    }
    fputs("},\n                   (double[]){", out);
    print_numbers(out, comparison->expected, comparison->count, 9);
    char *text = tgl_draft_close(&draft);
    double tolerance = comparison->are_enums ? 0 : largest * (1e-3 + 8 * tgl_trial.normal_slack);
    tgl_write("return compare(%u, %.2g, (double[]){%s});", comparison->count,
              deviation > 0 ? fmin(tolerance, deviation / 2) : tolerance, text);
    free(text);
}

/* A known wrong formula says more than the case's topic, unless the topic predicts that formula. */
static void write_cause(enum tgl_cause_id id, const char *as_if)
{
    struct tgl_board *board = tgl_trial.board;
    const char *symptom = tgl_causes[id].symptom;
    bool fits = symptom ? as_if && strstr(as_if, symptom) : !as_if;
    if (!fits)
        id = as_if && strstr(as_if, "the normal")           ? TGL_CAUSE_NORMALS
             : as_if && strstr(as_if, "the texture matrix") ? TGL_CAUSE_MATRIX
                                                            : TGL_CAUSE_COORDS;
    snprintf(board->section, sizeof board->section, "%s", tgl_causes[id].section);
    if (fits || !as_if)
        snprintf(board->cause, sizeof board->cause, "%s", tgl_causes[id].text);
    else
        snprintf(board->cause, sizeof board->cause, "coordinates come out as if %s", as_if);
}

void tgl_fail(enum tgl_cause_id cause, const struct tgl_comparison *comparison)
{
    struct tgl_board *board = tgl_trial.board;
    if (board->result != TGL_PASS)
        return;
    write_cause(cause, comparison->as_if);
    write_message(comparison);
    write_check(comparison);
    board->count = comparison->count;
    memcpy(board->expected, comparison->expected, comparison->count * sizeof(double));
    memcpy(board->actual, comparison->actual, comparison->count * sizeof(double));
    board->result = TGL_FAIL;
}

void tgl_skip(const char *reason)
{
    if (tgl_trial.board->result != TGL_PASS)
        return;
    snprintf(tgl_trial.board->message, TGL_TEXT_SIZE, "%s", reason);
    tgl_trial.board->result = TGL_SKIP;
}

void tgl_compare(const struct tgl_comparison *comparison)
{
    if (comparison->are_enums
            ? comparison->expected[0] != comparison->actual[0]
            : !tgl_numbers_agree(comparison->expected, comparison->actual, comparison->count))
        tgl_fail(tgl_trial.cause, comparison);
}
