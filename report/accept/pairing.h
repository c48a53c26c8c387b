/* Which of the present findings are those of a baseline: docs/ci.md. */
#ifndef TGL_REPORT_ACCEPT_PAIRING_H
#define TGL_REPORT_ACCEPT_PAIRING_H

#include "report/symbols/symbols.h"

/* Marks a report's findings as new or unchanged. Returns copies of the earlier
 * findings that are gone. Those of one fingerprint's family must be in its order. */
cJSON *tgl_pair_findings(const cJSON *earlier, const cJSON *document, struct tgl_symbols *symbols);
/* Whether a finding may turn out to be one of the earlier ones, once all are known. */
bool tgl_may_pair(const cJSON *earlier, cJSON *finding, struct tgl_symbols *symbols);

#endif
