/* Compares the usage tables of two runs. */
#ifndef TGL_REPORT_DIFF_USES_H
#define TGL_REPORT_DIFF_USES_H

#include "report/diff/causes.h"
#include "report/diff/side.h"

struct tgl_overlap {
    uint64_t places;        /* that both sides reached */
    uint64_t alike, unlike; /* pairs of uses with texgen or a matrix */
};

/* Also fills each side's `only`. */
struct tgl_overlap tgl_compare_uses(struct tgl_side sides[2], struct tgl_causes *causes);

/* The uses of each side at one place, or at places that cannot be told apart across the two. */
struct tgl_meeting {
    cJSON *uses[2]; /* references */
};

/* meetings.c: a table of tgl_meeting. A use that only one side reached meets none of the other. */
void tgl_arrange_meetings(const struct tgl_side sides[2], struct tgl_table *meetings);
void tgl_meeting_release(void *meeting);

#endif
