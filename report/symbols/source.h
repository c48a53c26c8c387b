/* Finds the source files that sites name. */
#ifndef TGL_REPORT_SYMBOLS_SOURCE_H
#define TGL_REPORT_SYMBOLS_SOURCE_H

#include "report/support/json.h"

/* Both are NULL without --source-root. They differ when the path goes through a link. */
struct tgl_source_root {
    char *given, *real;
};

void tgl_source_root_init(struct tgl_source_root *root, const char *path);
void tgl_source_root_free(struct tgl_source_root *root);

/* Makes the files of a finding's sites relative to the root, where they lie below it. */
void tgl_source_relativize(const struct tgl_source_root *root, cJSON *finding);
/* Adds `source`, the line of the leading site, if the file is at hand. */
void tgl_source_attach(const struct tgl_source_root *root, cJSON *finding);

#endif
