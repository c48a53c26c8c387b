/* Compares two runs' matrix calls, frame by frame, to find the call behind a matrix that differs.
 * The last call on each side need not be it: a lost glMatrixMode or glPopMatrix sets nothing. */
#ifndef TGL_REPORT_DIFF_CALLS_H
#define TGL_REPORT_DIFF_CALLS_H

#include "report/diff/steps.h"

/* A frame's steps on one side, or as many of them as fit. */
struct tgl_window {
    struct tgl_logged_step *steps;
    size_t count;
};

/* Two calls that differ, or one that the other side lacks; the other is then zeroed. */
struct tgl_suspects {
    struct tgl_spooled records[2];
};

/* Zeroed at first. */
struct tgl_call_watch {
    /* For each kind of call, the latest that only one side made: in this window, and before it. */
    struct tgl_lone_call {
        struct tgl_spooled record;
        unsigned side;
        size_t place; /* in its window */
    } current[TGL_STEP_DRAW], earlier[TGL_STEP_DRAW];
    bool mode_is_recent; /* the lone glMatrixMode, if any, is of the last two windows with some */
    bool mode_was_lone;
};

void tgl_calls_watch(struct tgl_call_watch *watch, const struct tgl_window windows[2]);
/* These take the places of two draws in the windows, and give false if no call stands out. */
bool tgl_suspect_mode(const struct tgl_call_watch *watch, const size_t places[2],
                      struct tgl_suspects *suspects);
bool tgl_suspect_matrix(const struct tgl_call_watch *watch, const struct tgl_window windows[2],
                        const size_t places[2], unsigned unit, struct tgl_suspects *suspects);

#endif
