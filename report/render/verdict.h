/* What fails a check. The status and every renderer go by these. */
#ifndef TGL_REPORT_RENDER_VERDICT_H
#define TGL_REPORT_RENDER_VERDICT_H

#include "report/support/json.h"
#include "shadow/catalog/catalog.h"

enum tgl_severity tgl_severity_of(const cJSON *finding);
bool tgl_finding_fails(const cJSON *document, const cJSON *finding);
bool tgl_case_fails(const cJSON *document, const cJSON *each);
bool tgl_result_ran_cases(const cJSON *result);
bool tgl_program_failed(const cJSON *program);
/* With its log, if the report has several. The caller frees it. */
char *tgl_program_name(const cJSON *program);
int tgl_status_of(const cJSON *document);
/* Why the document's findings are not the whole story, or NULL. */
const char *tgl_unfinished_reason(const cJSON *document);

#endif
