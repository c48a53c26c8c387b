#include "conform/runner/runner.h"
#include "report/support/json.h"

#include <stdarg.h>
#include <stdlib.h>
#include <unistd.h>

/* Far more than four draws take, even where each needs code compiled. */
#define CALIBRATION_PATIENCE 10

void tgl_add_note(struct tgl_runner *runner, const char *format, ...)
{
    char text[2 * TGL_TEXT_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    tgl_json_append(runner->notes, tgl_json_string(text));
}

/* A reader that fails may leave the context in any state, so that process is not used again. */
static bool calibrate(struct tgl_runner *runner, enum tgl_reader_id reader)
{
    struct tgl_worker *worker = &runner->shared;
    struct tgl_board *board = runner->crew.board;
    double patience = fmin(runner->crew.patience, CALIBRATION_PATIENCE);
    char task[64];
    TGL_SET_TEXT(task, "calibrating the %s reader", tgl_reader_name(reader));
    board->flaws[reader][0] = '\0';
    if (worker->pid && worker->is_used)
        tgl_worker_order(worker, (struct tgl_order){.verb = TGL_ORDER_RESET}, task, patience);
    if (!worker->pid && !tgl_worker_start(worker))
        tgl_set_aside(board, reader, board->refusal);
    else if (!tgl_worker_order(worker, (struct tgl_order){TGL_ORDER_CALIBRATE, .reader = reader},
                               task, patience))
        tgl_set_aside(board, reader, worker->fate);
    worker->is_used = true;
    if (*board->flaws[reader])
        tgl_worker_stop(worker);
    return !*board->flaws[reader];
}

static bool is_used(const struct tgl_cases *cases, unsigned reader)
{
    for (size_t index = 0; index < cases->count; index++) {
        if (cases->each[index].reader == reader)
            return true;
    }
    return false;
}

/* A pbuffer comes first, since it shows nothing on the screen. It has failed also if nothing can
 * be read from it, while a window works. */
static bool choose_surface(struct tgl_runner *runner, bool reads_pixels)
{
    struct tgl_crew *crew = &runner->crew;
    struct tgl_board *board = crew->board;
    bool has_pbuffer = tgl_worker_start(&runner->shared);
    if (has_pbuffer && (!reads_pixels || calibrate(runner, TGL_TEXELS)))
        return true;
    if (board->is_bad_library || strcmp(board->driver.api, "osmesa") == 0)
        return has_pbuffer;
    char trouble[TGL_TEXT_SIZE];
    TGL_SET_TEXT(trouble, "%s", has_pbuffer ? board->flaws[TGL_TEXELS] : board->refusal);

    crew->in_window = true;
    bool has_window = tgl_worker_start(&runner->shared);
    if (has_window && (!reads_pixels || calibrate(runner, TGL_TEXELS) || !has_pbuffer)) {
        tgl_add_note(runner, "a window is used, since a pbuffer fails (%s)", trouble);
        return true;
    }
    crew->in_window = false;
    if (!has_pbuffer && strcmp(trouble, board->refusal) != 0) {
        char both[TGL_TEXT_SIZE];
        TGL_SET_TEXT(both, "with a pbuffer, %.200s; with a window, %.200s", trouble,
                     board->refusal);
        memcpy(board->refusal, both, sizeof both);
    }
    return has_pbuffer;
}

/* Whoever puts a libGL on the search path most likely means it to be checked. */
static void note_unused_library(struct tgl_runner *runner)
{
    const char *folders = getenv("LD_LIBRARY_PATH");
    if (runner->crew.options->library || strcmp(runner->driver.api, "egl") != 0)
        return;
    for (const char *at = folders; at && *at; at += strspn(at, ":")) {
        char path[PATH_MAX];
        int length = (int)strcspn(at, ":");
        TGL_SET_TEXT(path, "%.*s/libGL.so.1", length, at);
        if (length && access(path, F_OK) == 0) {
            tgl_add_note(runner,
                         "%s, on LD_LIBRARY_PATH, is not what is checked: EGL does not use it. To "
                         "check it, name it with --library",
                         path);
            return;
        }
        at += length;
    }
}

bool tgl_bring_up(struct tgl_runner *runner, const struct tgl_cases *cases)
{
    const struct tgl_board *board = runner->crew.board;
    if (!choose_surface(runner, is_used(cases, TGL_TEXELS)))
        return false;
    runner->driver = board->driver;
    note_unused_library(runner);
    for (unsigned reader = TGL_RENDER; reader < TGL_ALL_READERS; reader++) {
        if (reader != TGL_TEXELS && is_used(cases, reader))
            calibrate(runner, reader);
    }
    if (is_used(cases, TGL_TEXELS) && !*board->flaws[TGL_TEXELS] && board->quotients < 3)
        tgl_add_note(runner, "the texels reader sees only %s, since %s",
                     board->quotients ? "s/q and t/q" : "the fractions of s/q and t/q",
                     board->quotients ? "r does not come through the texture matrix"
                                      : "the texture matrix does not work");
    return true;
}
