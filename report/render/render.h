/* The renderers. Each takes the document of a log, or one of conformance `results`. */
#ifndef TGL_REPORT_RENDER_RENDER_H
#define TGL_REPORT_RENDER_RENDER_H

#include "report/merge/pictures.h"
#include "report/render/terminal.h"

#include <stdio.h>

/* `format` is a value of --format, or NULL. `source_root` is absolute, or NULL. */
bool tgl_render(cJSON *document, const struct tgl_pictures *pictures, const char *format,
                const char *source_root, FILE *out);

void tgl_render_text(const cJSON *document, FILE *out);
/* The end of a live check, whose findings have been shown already. */
void tgl_render_recap(const cJSON *document, FILE *out);
/* The summary of a diff. */
void tgl_say_comparison(struct tgl_terminal *terminal, const cJSON *document);
void tgl_render_conformance_text(const cJSON *document, FILE *out);
void tgl_render_junit(const cJSON *document, FILE *out);
cJSON *tgl_sarif(const cJSON *document, const char *source_root);

#endif
