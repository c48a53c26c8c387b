/* The part of a log's document that says how much was checked, and how each program ended. */
#ifndef TGL_REPORT_COVERAGE_H
#define TGL_REPORT_COVERAGE_H

#include "report/document.h"

/* Adds `programs`, `unchecked_logs`, `passed_over`, perhaps `unchecked`, and their notices. */
void tgl_add_coverage(const struct tgl_report *report, cJSON *document, cJSON *notices);

#endif
