/* Renders a report as one self-contained page. Link tgl_html. */
#ifndef TGL_REPORT_HTML_H
#define TGL_REPORT_HTML_H

#include <cJSON.h>
#include <stdbool.h>
#include <stdio.h>

/*
 * A document of logs is the JSON report, and may add `contexts`, `suppressed`, `fixed`,
 * `unused_suppressions`, `notices`, `status`, `draws` and `draws_omitted`. A document with
 * `results` holds conformance results. Any field may be absent or of the wrong type.
 *
 * False, with errno set, if memory ran out or the page could not be written. Prints no complaint.
 */
bool tgl_render_html(const cJSON *document, FILE *out);

#endif
