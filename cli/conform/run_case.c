/* Runs one case, in the worker's process. */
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
    if (chosen->reader == TGL_FEEDBACK)
        tgl_prepare_texture();
    else if (chosen->reader == TGL_RENDER)
        tgl_prepare_render(chosen->unit, NULL);
    chosen->run(chosen);
    tgl_context_destroy(shadow);
}

void tgl_run_case(const struct tgl_case *chosen, const struct tgl_worker *worker)
{
    struct tgl_board *board = worker->board;
    const char *lack = tgl_tested_lacks(chosen->needs, chosen->unit);
    if (lack) {
        board->result = TGL_SKIP;
        snprintf(board->message, sizeof board->message, "%s", lack);
        return;
    }
    if (context_is_used && worker->renews_context && !tgl_tested_open(worker->api, board)) {
        tgl_board_fail(board, TGL_CAUSE_NO_CONTEXT, board->refusal);
        return;
    }
    attempt(chosen, board);
    context_is_used = !chosen->only_reads;
    if (context_is_used && !worker->renews_context)
        tgl_tested_reset();
}
