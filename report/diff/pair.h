/* Two draws of the same geometry, read back whole: whether they differ, and why. */
#ifndef TGL_REPORT_DIFF_PAIR_H
#define TGL_REPORT_DIFF_PAIR_H

#include "report/diff/calls.h"
#include "report/diff/causes.h"
#include "report/diff/side.h"

/* Where the comparison of two processes stands. */
struct tgl_lockstep {
    struct tgl_side *sides;
    struct tgl_causes *causes;
    bool wants_pictures;
    struct tgl_window windows[2];
    struct tgl_call_watch watch;
};

/* The findings that one pair of draws belongs to. */
struct tgl_blame {
    cJSON *findings[8];
    unsigned count;
};

/* `places` are in the windows. */
bool tgl_pair_differs(const struct tgl_lockstep *lockstep, const size_t places[2]);
/* Reports each cause of a difference. */
struct tgl_blame tgl_pair_report(const struct tgl_lockstep *lockstep, const size_t places[2]);
/* For two draws under other modelviews or projections. That is a finding only if a glMatrixMode
 * has sent calls to the texture matrix that were not for it, or the reverse. */
struct tgl_blame tgl_pair_report_view(const struct tgl_lockstep *lockstep, const size_t places[2]);

#endif
