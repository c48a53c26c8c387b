/* The findings that are shown under another, in words. */
#ifndef TGL_REPORT_RENDER_GROUP_H
#define TGL_REPORT_RENDER_GROUP_H

#include "report/render/terminal.h"
#include "report/support/json.h"

/* A line for each other caller of the head's line, and for each error that follows from it.
 * `members` may be NULL. */
void tgl_say_group(struct tgl_terminal *terminal, const cJSON *head, const cJSON *members);

#endif
