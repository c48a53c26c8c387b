/* Gives sites their function, file and line: from `symbol` records, or else from the binaries. */
#ifndef TGL_REPORT_SYMBOLS_SYMBOLS_H
#define TGL_REPORT_SYMBOLS_SYMBOLS_H

#include "report/support/notices.h"

struct tgl_symbols {
    struct tgl_table recorded, resolved; /* from a site's key to its {frames, tail_calls} */
    struct tgl_table recorded_functions, found_functions; /* from a file to a table of names */
    struct tgl_table binaries;
    struct tgl_notices notices;
};

/* A site's address, and the rest of a frame. */
extern const char *const tgl_address_fields[], *const tgl_frame_fields[];

/* What tells a site from all others. The caller frees it. */
char *tgl_site_key(const cJSON *site);
uint64_t tgl_site_address(const cJSON *site);
/* The function, as a person would write it. Empty if it is not known. */
const char *tgl_site_name(const cJSON *site);
/* Calls `visit` for a finding's site, its stacks and its related sites. */
void tgl_visit_sites(const cJSON *finding, void (*visit)(cJSON *site, void *data), void *data);

void tgl_symbols_learn(struct tgl_symbols *symbols, const cJSON *record);
/* A `symbol` record for the site, with the tail calls that have been asked for. */
cJSON *tgl_symbols_record(struct tgl_symbols *symbols, const cJSON *site);
/* See binary.h for these three. The caller deletes the frames; the binary lasts until the next. */
cJSON *tgl_site_frames(struct tgl_symbols *symbols, const cJSON *site);
const cJSON *tgl_site_tail_calls(struct tgl_symbols *symbols, const cJSON *site,
                                 const char *callee);
struct tgl_binary *tgl_binary_of(struct tgl_symbols *symbols, const cJSON *site);
void tgl_symbols_free(struct tgl_symbols *symbols);

/* stacks.c */
/* Fills in a finding's sites. Its stack gets frames for inlined functions, tail calls and Python,
 * and ends at main or the C library. */
void tgl_symbols_resolve(struct tgl_symbols *symbols, cJSON *finding);
/* The first frame in the program's own code, with source if any has. NULL in a replay. */
const cJSON *tgl_leading_site(const cJSON *finding);
/* The stack without tail calls and Python, of which fingerprints are made. */
const cJSON *tgl_raw_stack(const cJSON *finding);
/* Whether a file is an installed header or Python package. */
bool tgl_is_foreign_source(const char *file);

#endif
