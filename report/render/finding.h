/* A finding in words. */
#ifndef TGL_REPORT_RENDER_FINDING_H
#define TGL_REPORT_RENDER_FINDING_H

#include "report/render/terminal.h"
#include "report/support/json.h"

/* "hud.c:88", "libglut.so.3+0x1f2a" or "call 2067", for a finding or a related note. Free it. */
char *tgl_place_of(const cJSON *finding);
char *tgl_place_of_site(const cJSON *site);
/* The next frame worth showing: above source, one in the program's source. NULL at the end. */
const cJSON *tgl_next_caller(const cJSON *frame);
void tgl_say_finding(struct tgl_terminal *terminal, const cJSON *finding);
/* One indented line, after a label that may be empty. */
void tgl_say_finding_briefly(struct tgl_terminal *terminal, const char *label,
                             const cJSON *finding);

#endif
