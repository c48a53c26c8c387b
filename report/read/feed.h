/* One input on its way into a tally: a log, or a whole JSON document. */
#ifndef TGL_REPORT_READ_FEED_H
#define TGL_REPORT_READ_FEED_H

#include "report/merge/tally.h"
#include "report/read/lines.h"

struct tgl_feed {
    struct tgl_tally *tally;
    struct tgl_log log;
    struct tgl_lines lines;
    uint64_t records, damaged, first_damaged_line;
    uint64_t first_lost_line; /* of damage that may hide a finding, or 0 */
    bool is_torn;
    bool optional;     /* found in a folder or an archive, and perhaps no log at all */
    bool takes_report; /* even so */
    bool refused;
    uint64_t first_text_line; /* 0 while all lines were blank */
    const char *likely_cause; /* of there being no record */
    bool may_be_document;
    struct tgl_bytes document;
};

struct tgl_feed *tgl_feed_new(struct tgl_tally *tally, const char *name);
/* Reads what is left and frees the feed. With `needs_records`, an input without any is refused. */
bool tgl_feed_finish(struct tgl_feed *feed, bool needs_records);

/* Reads a file, a folder, an archive or "-". */
bool tgl_read_input(struct tgl_tally *tally, const char *path);

#endif
