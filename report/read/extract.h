/* Finds the records in a line, which may be a line of a console log. */
#ifndef TGL_REPORT_READ_EXTRACT_H
#define TGL_REPORT_READ_EXTRACT_H

#include "report/read/skim.h"

struct tgl_extracted {
    unsigned damaged;
    bool may_hide_finding; /* or a record of trouble */
    bool too_deep;
};

/*
 * Calls `take` for each whole object. The line must be followed by a NUL, and loses its colours.
 * `is_torn` lasts from line to line, and says that the latest record has not come to its end.
 */
struct tgl_extracted tgl_extract_objects(char *line, size_t size, bool *is_torn,
                                         void (*take)(void *data, const struct tgl_skim *object),
                                         void *data);

#endif
