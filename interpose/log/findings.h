/* Writes each distinct finding once, and counts its repeats. */
#ifndef TGL_INTERPOSE_FINDINGS_H
#define TGL_INTERPOSE_FINDINGS_H

#include "report/write/records.h"

#define TGL_FINDING_CAP 4096
#define TGL_VARIANT_SIZE 256

/* The shadow's observers; `user` is the session. */
bool tgl_finding_occurred(void *user, const struct tgl_finding *finding);
void tgl_finding_described(void *user, const struct tgl_finding *finding);
void tgl_finding_withdrawn(void *user, uint64_t claim);

/* Hold the lock for these. */
bool tgl_findings_have_repeats(void);
/* As many as keep a summary short. */
void tgl_findings_take_repeats(struct tgl_record *summary);
/* At exit, the provisional findings that still stand become final. */
void tgl_findings_confirm(void);

void tgl_findings_start(void);
/* A child states its findings afresh, since its log may be read alone. */
void tgl_findings_start_in_child(void);

#endif
