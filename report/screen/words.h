/* When and where a finding occurred, in words. The caller frees each, which may be empty. */
#ifndef TGL_REPORT_SCREEN_WORDS_H
#define TGL_REPORT_SCREEN_WORDS_H

#include "report/support/json.h"

/* Such as ", in frame 0 only (50 times)". */
char *tgl_when_text(const cJSON *finding);
char *tgl_where_text(const cJSON *finding);
/* The way from a report to its pictures, or to having some. */
char *tgl_pictures_text(const cJSON *document);

#endif
