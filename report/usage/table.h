/* The usage table in a report's document, and as text. */
#ifndef TGL_REPORT_USAGE_TABLE_H
#define TGL_REPORT_USAGE_TABLE_H

#include "report/merge/tally.h"
#include "report/render/terminal.h"
#include "report/symbols/source.h"

/* Adds `usage` and `plain_usage`, unless no log records them. */
void tgl_add_usage(cJSON *document, struct tgl_tally *tally, const struct tgl_source_root *root);

void tgl_say_usage_table(struct tgl_terminal *terminal, const cJSON *usage);
/* The first `most` in order of size, a line each after a label, and how many others there are. */
void tgl_say_largest_uses(struct tgl_terminal *terminal, const char *label, const cJSON *usage,
                          int most);

#endif
