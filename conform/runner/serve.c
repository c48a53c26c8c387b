/* Carries out the orders, in the worker's process. */
#include "conform/runner/worker.h"

/* Of the last case, which the reset undoes. */
static struct tgl_context *shadow;

bool tgl_serve_start(const struct tgl_worker *worker)
{
    const struct tgl_crew *crew = worker->crew;
    tgl_rig = (struct tgl_rig){
        .library = crew->options->library, .in_window = crew->in_window, .lane = worker->lane};
    return tgl_tested_open(crew->options->api, crew->board);
}

static void start_trial(const struct tgl_case *chosen, struct tgl_board *board, unsigned only_check)
{
    if (shadow)
        tgl_context_destroy(shadow);
    shadow = tgl_must(tgl_context_create(&(struct tgl_observer){.coords = tgl_expect_batch}, NULL));
    shadow->limits = tgl_tested.limits;
    tgl_context_introduce(shadow, tgl_tested.extensions);
    shadow->exhaustive = shadow->wants_coords = shadow->watch.on = true;
    tgl_trial = (struct tgl_trial){.chosen = chosen,
                                   .board = board,
                                   .attempt = &board->attempt,
                                   .shadow = shadow,
                                   .cause = chosen->cause,
                                   .silence = TGL_CAUSE_MISSING_ERROR,
                                   .reader = chosen->reader,
                                   .unit = chosen->unit,
                                   .mesh = TGL_PLAIN_MESH,
                                   .only_check = only_check};
    memset(&board->attempt, 0, offsetof(struct tgl_attempt, transcript) + 1);
    tgl_rig.missing = NULL;
    tgl_expect_nothing();
}

static void run(const struct tgl_case *chosen, struct tgl_board *board, unsigned only_check)
{
    const char *lack = tgl_tested_lacks(chosen), *flaw = board->flaws[chosen->reader];
    start_trial(chosen, board, only_check);
    if (lack || *flaw) {
        tgl_skip("%s", lack ? lack : flaw);
        return;
    }
    if (!chosen->is_shader)
        tgl_prepare_reader();
    chosen->run(chosen);
    tgl_heed_blocker();
}

static const char *calibrate(enum tgl_reader_id reader, struct tgl_board *board)
{
    struct tgl_case blank = {.reader = reader,
                             .needs = reader == TGL_RENDER ? TGL_NEEDS_FLOAT_TARGET : 0};
    if (reader == TGL_RASTER) {
        run(&tgl_raster_calibration, board, 0);
        return board->attempt.result == TGL_PASS   ? NULL
               : board->attempt.result == TGL_SKIP ? "the driver lacks or refuses it"
                                                   : "known coordinates come back wrong";
    }
    start_trial(&blank, board, 0);
    /* Its cases say what they lack. */
    if (tgl_tested_lacks(&blank))
        return NULL;
    tgl_prepare_reader();
    if (board->attempt.result != TGL_PASS)
        return "the driver refuses it";
    if (reader == TGL_TEXELS) {
        tgl_texels_wipe(&tgl_probe);
        tgl_probe.quotients = 3;
        tgl_probe.matrix_mode = GL_MODELVIEW;
    }
    const char *flaw = tgl_calibrate(reader, &tgl_probe);
    if (reader == TGL_TEXELS)
        board->quotients = tgl_probe.quotients;
    if (reader == TGL_FEEDBACK && !flaw)
        run(&tgl_feedback_ordeal, board, 0);
    return flaw;
}

/* Some layers keep one state for all their contexts. */
static bool renew(const struct tgl_crew *crew)
{
    GLint mode = 0;
    TGL_GL(glMatrixMode)(GL_TEXTURE);
    TGL_GL(glEnable)(GL_NORMALIZE);
    if (!tgl_tested_open(crew->options->api, crew->board))
        return false;
    TGL_GL(glGetIntegerv)(GL_MATRIX_MODE, &mode);
    bool is_new = mode == GL_MODELVIEW && !TGL_GL(glIsEnabled)(GL_NORMALIZE);
    tgl_gl_drain(&tgl_rig.gl);
    if (!is_new)
        TGL_SET_TEXT(crew->board->refusal, "it does not start in the initial state");
    return is_new;
}

bool tgl_serve(const struct tgl_crew *crew, const struct tgl_order *order)
{
    struct tgl_board *board = crew->board;
    if (order->verb == TGL_ORDER_RUN) {
        run(order->chosen, board, order->only_check);
    } else if (order->verb == TGL_ORDER_CALIBRATE) {
        const char *flaw = calibrate(order->reader, board);
        if (flaw)
            tgl_set_aside(board, order->reader, flaw);
    } else if (order->verb == TGL_ORDER_RESET) {
        tgl_tested_reset(shadow, tgl_trial.selected_units);
    }
    return order->verb != TGL_ORDER_RENEW || renew(crew);
}
