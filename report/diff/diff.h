/* `texgenlint diff`: what changed between two runs. A function that fails has printed the cause. */
#ifndef TGL_REPORT_DIFF_DIFF_H
#define TGL_REPORT_DIFF_DIFF_H

#include "report/report.h"

struct tgl_diff;

/* Goes by `suppress`, `source_root`, `format` and `output`. */
struct tgl_diff *tgl_diff_new(const struct tgl_report_options *options);
/* Reads BEFORE (0) or AFTER (1) from `path`. The user called it `name`, which must outlive this. */
bool tgl_diff_read(struct tgl_diff *diff, unsigned side, const char *name, const char *path);
/* Compares them and writes the result. Returns the status. */
int tgl_diff_write(struct tgl_diff *diff);
void tgl_diff_free(struct tgl_diff *diff);

#endif
