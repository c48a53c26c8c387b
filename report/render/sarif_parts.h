/* The pieces of SARIF 2.1.0 that a run is made of. */
#ifndef TGL_REPORT_RENDER_SARIF_PARTS_H
#define TGL_REPORT_RENDER_SARIF_PARTS_H

#include "report/support/json.h"

struct tgl_sarif_files {
    const char *root;     /* absolute, or NULL */
    const char *fallback; /* stands for a site that names no file */
};

/* Sets the member `name` to {"text": text}, and returns that. */
cJSON *tgl_sarif_text(cJSON *object, const char *name, const char *text);
/* `site` may be NULL. */
cJSON *tgl_sarif_location(const cJSON *site, const struct tgl_sarif_files *files);
/* Says where the run's relative paths start. */
void tgl_sarif_set_root(cJSON *run, const char *source_root);
/* Adds the catalog's rules, in the order of enum tgl_rule. */
void tgl_sarif_add_rules(cJSON *rules);

#endif
