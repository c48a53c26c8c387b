/* Cases share a context, for speed. One that fails there is run again in a new context, and that
 * run counts: so no case fails through another, and each failure can be reproduced alone. */
#include "cli/conform/worker.h"

static bool context_is_used;

void tgl_board_fail(struct tgl_board *board, enum tgl_cause_id cause, const char *message)
{
    board->result = TGL_FAIL;
    board->count = 0;
    snprintf(board->cause, sizeof board->cause, "%s", tgl_causes[cause].text);
    snprintf(board->section, sizeof board->section, "%s", tgl_causes[cause].section);
    snprintf(board->message, sizeof board->message, "%s", message);
}

static void prepare_reader(const struct tgl_case *chosen)
{
    if (chosen->reader == TGL_FEEDBACK) {
        tgl_write("tgl_feedback_prepare();");
        tgl_feedback_prepare();
    } else if (chosen->reader == TGL_RENDER) {
        tgl_prepare_render(chosen->unit, NULL);
    }
}

static void attempt(const struct tgl_case *chosen, struct tgl_board *board)
{
    struct tgl_context *shadow =
        tgl_must(tgl_context_create(&(struct tgl_observer){.coords = tgl_expect_batch}, NULL));
    shadow->limits = tgl_tested.limits;
    shadow->exhaustive = shadow->wants_coords = true;
    tgl_trial = (struct tgl_trial){.board = board,
                                   .shadow = shadow,
                                   .cause = chosen->cause,
                                   .silence = TGL_CAUSE_MISSING_ERROR,
                                   .reader = chosen->reader,
                                   .unit = chosen->unit,
                                   .w = 1,
                                   .normal_length = 1};
    board->result = TGL_PASS;
    tgl_unwrite(0);
    prepare_reader(chosen);
    chosen->run(chosen);
    tgl_context_destroy(shadow);
    if (!chosen->only_reads) {
        tgl_tested_reset();
        context_is_used = true;
    }
}

void tgl_run_case(const struct tgl_case *chosen, const char *api, struct tgl_board *board)
{
    const char *lack = tgl_tested_lacks(chosen->needs, chosen->unit);
    if (lack) {
        board->result = TGL_SKIP;
        snprintf(board->message, sizeof board->message, "%s", lack);
        return;
    }
    if (context_is_used && !chosen->wants_new_context) {
        attempt(chosen, board);
        if (board->result != TGL_FAIL)
            return;
    }
    if (context_is_used && !tgl_tested_open(api, board)) {
        tgl_board_fail(board, TGL_CAUSE_NO_CONTEXT, board->refusal);
        return;
    }
    context_is_used = false;
    attempt(chosen, board);
}
