/*
 * When two findings are one, and how a finding is known again in a later build.
 *
 * A family is a hash of the rule, the variant and the names on the raw stack. It holds no line,
 * address or folder. An identity is the family followed by the lines, so identities sort by family
 * and then by line. A fingerprint is the family and the finding's place in that order.
 *
 * Tail calls, Python and the program's frames beyond a library can tell more findings apart than
 * the raw stack does. Their lines end the identity. Of such parts the first has the fingerprint,
 * and the others have one of their own and are `part_of` it.
 */
#ifndef TGL_REPORT_MERGE_IDENTITY_H
#define TGL_REPORT_MERGE_IDENTITY_H

#include "report/merge/tally.h"

#define TGL_FAMILY_LENGTH 16

struct tgl_family {
    char text[TGL_FAMILY_LENGTH + 1];
};

uint64_t tgl_hash(const char *bytes, size_t size);
/* The finding's symbols must be resolved. The caller frees the identity. */
char *tgl_finding_identity(const cJSON *finding);
/* How much of it stands for the raw stack. */
int tgl_raw_identity_length(const char *identity);
/* A resolved copy of a sighted finding's rule, variant and sites. The caller deletes it. */
cJSON *tgl_places_of(struct tgl_tally *tally, const cJSON *sighted);
/* That of the finding which a sighted one `follows`, or NULL. The caller frees it. */
char *tgl_identity_of_cause(struct tgl_tally *tally, const cJSON *sighted);
/* From an identity or a fingerprint. */
struct tgl_family tgl_family_of(const char *text);
/* `place` counts from 1. */
void tgl_set_fingerprint(cJSON *finding, const char *identity, uint64_t place);
/* The distinct findings with their totals and fingerprints, in the order of their identities.
 * They are taken out of the tally. */
cJSON *tgl_distinct_findings(struct tgl_tally *tally);

#endif
