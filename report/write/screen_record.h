/* A finding's place on the screen, as docs/snapshots.md describes it. */
#ifndef TGL_REPORT_SCREEN_RECORD_H
#define TGL_REPORT_SCREEN_RECORD_H

#include "report/write/record.h"
#include "shadow/screen/projection.h"

struct tgl_screen {
    enum tgl_placement {
        TGL_NOT_DRAWN, /* the finding is about no draw */
        TGL_UNPLACED,  /* its vertices are not known */
        TGL_IN_WINDOW,
        TGL_OFFSCREEN
    } placement;
    GLuint framebuffer;
    bool estimated;   /* a shader had the last word on the positions */
    unsigned size[2]; /* of the window */
    struct tgl_extent first_draw, all_draws;
    uint64_t scene; /* the id of the picture that is to show it, or 0 */
};

/* Adds `screen` to the record's root. */
void tgl_add_screen(struct tgl_record *record, const struct tgl_screen *screen);

#endif
