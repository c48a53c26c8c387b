/*
 * When two findings are one, and how a finding is known again in a later build.
 *
 * A family is a hash of the rule, the variant and the names on the stack. It holds no line, address
 * or folder. An identity is the family followed by the lines, so identities sort by family and then
 * by line. A fingerprint is the family and the finding's place in that order.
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
/* From an identity or a fingerprint. */
struct tgl_family tgl_family_of(const char *text);
/* `place` counts from 1. */
void tgl_set_fingerprint(cJSON *finding, const char *identity, uint64_t place);
/* The distinct findings with their totals and fingerprints, in the order of their identities. */
cJSON *tgl_distinct_findings(struct tgl_tally *tally);

#endif
