/* Gives sites their function, file and line: from `symbol` records, or else from the binaries. */
#ifndef TGL_REPORT_SYMBOLS_SYMBOLS_H
#define TGL_REPORT_SYMBOLS_SYMBOLS_H

#include "report/support/notices.h"

struct tgl_symbols {
    struct tgl_table recorded, resolved; /* from a site's key to its frames */
    struct tgl_table binaries;
    struct tgl_notices notices;
};

/* What tells a site from all others. The caller frees it. */
char *tgl_site_key(const cJSON *site);
/* Calls `visit` for a finding's site, its stack and its related sites. */
void tgl_visit_sites(const cJSON *finding, void (*visit)(cJSON *site, void *data), void *data);
/* The first frame with a source file outside the system's libraries, or else the site. NULL in a
 * replay. */
const cJSON *tgl_leading_site(const cJSON *finding);

void tgl_symbols_learn(struct tgl_symbols *symbols, const cJSON *record);
/* A `symbol` record for the site. */
cJSON *tgl_symbols_record(struct tgl_symbols *symbols, const cJSON *site);
/* Fills in a finding's sites, gives inlined functions their own frames, and ends the stack at main
 * or the C library.
 */
void tgl_symbols_resolve(struct tgl_symbols *symbols, cJSON *finding);
void tgl_symbols_free(struct tgl_symbols *symbols);

#endif
