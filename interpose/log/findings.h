/* Tells findings apart, and writes each distinct one once. */
#ifndef TGL_INTERPOSE_FINDINGS_H
#define TGL_INTERPOSE_FINDINGS_H

#include "report/write/records.h"

#define TGL_VARIANT_SIZE 256

/* The shadow's observers; `user` is the session. */
bool tgl_finding_occurred(void *user, const struct tgl_finding *finding);
void tgl_finding_described(void *user, const struct tgl_finding *finding);
void tgl_finding_withdrawn(void *user, uint64_t claim);

#endif
