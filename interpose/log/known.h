/* The distinct findings of a process: their repeats, and what becomes of the provisional ones.
 * Hold the lock for all of these. */
#ifndef TGL_INTERPOSE_KNOWN_H
#define TGL_INTERPOSE_KNOWN_H

#include "interpose/log/log.h"
#include "interpose/log/presence.h"

#define TGL_FINDING_CAP 4096

/* Counts an occurrence, if the finding has been stated and not withdrawn. Else NULL. */
struct tgl_presence *tgl_known_repeats(uint64_t identity, uint64_t claim);
/* 0 for one that has not been stated. */
uint64_t tgl_known_key(uint64_t identity);
/* For one that did not repeat. NULL at the cap. */
struct tgl_known *tgl_known_admit(uint64_t identity, uint64_t claim, uint64_t key);
struct tgl_presence *tgl_known_presence(struct tgl_known *finding);
/* Its `screen` has changed, and goes out with the next summary. */
void tgl_known_moved(struct tgl_presence *presence);
/* Writes its record, which `fill` gives all but its `count`. */
void tgl_known_state(struct tgl_known *finding, void (*fill)(struct tgl_record *record, void *data),
                     void *data);
void tgl_known_withdraw(uint64_t claim);
/* At exit, the provisional findings that still stand become final. */
void tgl_known_confirm(void);

bool tgl_known_have_repeats(void);
/* As many as keep a summary short. */
void tgl_known_take_repeats(struct tgl_record *summary);

void tgl_known_start(void);
/* A child states its findings afresh, since its log may be read alone. */
void tgl_known_start_in_child(void);

#endif
