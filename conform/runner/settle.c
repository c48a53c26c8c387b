/* Cases share a context, for speed. One that fails there must fail alike in a new context, or else
 * a run in a new process counts: so no case fails through another. */
#include "conform/runner/runner.h"
#include "report/support/json.h"

/* After so many of its cases have hung, a reader is set aside. */
#define MOST_HANGS 3
/* Once a case has hung, no other gets more than this many times the longest wait that paid off. */
#define PATIENCE_FACTOR 10
#define LEAST_PATIENCE 3

static void fail(struct tgl_attempt *attempt, enum tgl_cause_id cause, const char *message)
{
    attempt->result = TGL_FAIL;
    attempt->count = 0;
    TGL_SET_TEXT(attempt->cause, "%s", tgl_causes[cause].text);
    TGL_SET_TEXT(attempt->section, "%s", tgl_causes[cause].section);
    TGL_SET_TEXT(attempt->message, "%.400s%s%s", message, attempt->call ? ", in " : "",
                 attempt->call ? attempt->call : "");
}

static void note_hang(struct tgl_runner *runner, unsigned reader)
{
    struct tgl_crew *crew = &runner->crew;
    crew->patience = fmin(crew->patience, fmax(LEAST_PATIENCE, PATIENCE_FACTOR * crew->slowest));
    if (reader != TGL_NO_READER && ++runner->hangs[reader] == MOST_HANGS)
        tgl_set_aside(crew->board, reader, "case after case hangs");
}

/* A check that had failed before the process ended stands. */
static void note_end(struct tgl_runner *runner, const struct tgl_worker *worker,
                     const struct tgl_case *chosen)
{
    struct tgl_board *board = runner->crew.board;
    struct tgl_attempt *attempt = &board->attempt;
    if (worker->hung)
        note_hang(runner, chosen->reader);
    if (attempt->result != TGL_PASS)
        return;
    const struct tgl_case *blocker = tgl_blocker(&board->known, chosen, attempt->grounds);
    fail(attempt, worker->hung ? TGL_CAUSE_HANG : TGL_CAUSE_CRASH, worker->fate);
    if (blocker) {
        attempt->result = TGL_SKIP;
        TGL_SET_TEXT(attempt->message, TGL_BLOCKED_BY "%s", blocker->id);
    }
}

static void stop_renewing(struct tgl_runner *runner, const char *why)
{
    runner->renews = false;
    tgl_add_note(runner, "each new context has a new process, since a second one fails (%s)", why);
}

/* Gives the worker a context that no case has changed, unless it is the shared one. */
static void refresh(struct tgl_runner *runner, struct tgl_worker *worker)
{
    struct tgl_board *board = runner->crew.board;
    double patience = runner->crew.patience;
    if (!worker->pid || !worker->is_used)
        return;
    worker->is_used = false;
    board->refusal[0] = '\0';
    if (worker == &runner->shared) {
        tgl_worker_order(worker, (struct tgl_order){.verb = TGL_ORDER_RESET},
                         "resetting the context", patience);
    } else if (worker == &runner->lone || !runner->renews) {
        tgl_worker_stop(worker);
    } else if (!tgl_worker_order(worker, (struct tgl_order){.verb = TGL_ORDER_RENEW},
                                 "opening a second context", patience)) {
        stop_renewing(runner, *board->refusal ? board->refusal : worker->fate);
    }
}

/* Gives whether the case has failed, and is worth another run: a hang is too slow to see twice. */
static bool fails_in(struct tgl_runner *runner, struct tgl_worker *worker,
                     const struct tgl_case *chosen, unsigned only_check)
{
    struct tgl_board *board = runner->crew.board;
    refresh(runner, worker);
    memset(&board->attempt, 0, offsetof(struct tgl_attempt, transcript) + 1);
    if (!worker->pid && !tgl_worker_start(worker)) {
        fail(&board->attempt, TGL_CAUSE_NO_CONTEXT, board->refusal);
        return false;
    }
    struct tgl_order order = {TGL_ORDER_RUN, chosen, .only_check = only_check};
    bool answered = tgl_worker_order(worker, order, chosen->id, runner->crew.patience);
    if (!answered)
        note_end(runner, worker, chosen);
    worker->is_used |= !chosen->only_reads && board->attempt.transcript_size;
    return board->attempt.result == TGL_FAIL && (answered || !worker->hung);
}

static bool is_same(const struct tgl_attempt *attempt, const char *message)
{
    return attempt->result == TGL_FAIL && strcmp(attempt->message, message) == 0;
}

/* Leaves the result of a new process on the board, unless a cheaper run has the same failure. */
static void confirm(struct tgl_runner *runner, const struct tgl_case *chosen, const char *message)
{
    const struct tgl_attempt *attempt = &runner->crew.board->attempt;
    bool wants_repro = runner->crew.options->repro;
    bool renews = !wants_repro && runner->renews && !chosen->wants_new_context &&
                  tgl_json_get(runner->lone_causes, attempt->cause);
    /* A repro program is shorter without the checks that agree, if it still fails. */
    if (wants_repro)
        fails_in(runner, &runner->lone, chosen, attempt->check);
    else if (renews)
        fails_in(runner, &runner->renewed, chosen, 0);
    if ((wants_repro || renews) && is_same(attempt, message))
        return;
    if (fails_in(runner, &runner->lone, chosen, 0))
        tgl_json_set(runner->lone_causes, attempt->cause, cJSON_CreateTrue());
    if (renews && runner->renews && is_same(attempt, message))
        stop_renewing(runner, "it gives other results than the first");
}

bool tgl_settle(struct tgl_runner *runner, const struct tgl_case *chosen,
                char message[TGL_TEXT_SIZE])
{
    struct tgl_board *board = runner->crew.board;
    const struct tgl_attempt *attempt = &board->attempt;
    struct tgl_worker *first = chosen->wants_new_context ? &runner->renewed : &runner->shared;
    bool is_steady = true;
    if (fails_in(runner, first, chosen, 0)) {
        memcpy(message, attempt->message, TGL_TEXT_SIZE);
        confirm(runner, chosen, message);
        /* Then something is left over in the first process, which must not reach more cases. */
        if (!is_same(attempt, message))
            tgl_worker_stop(first);
        is_steady = attempt->result != TGL_PASS;
    }
    if (attempt->result == TGL_FAIL)
        tgl_learn_fault(&board->known, chosen, attempt->grounds);
    return is_steady;
}
