/* Counters that outlive the process. Under the command they lie in a file that it reads once the
 * process is gone, so a kill loses no count and needs no signal handler. See report/write/format.h.
 * Hold the lock for all of these. */
#ifndef TGL_INTERPOSE_LEDGER_H
#define TGL_INTERPOSE_LEDGER_H

#include "report/write/format.h"

/* Adds a counter's path in a summary, in two pieces, and gives its place. The names of a block's
 * counters are added one after another. */
uint32_t tgl_ledger_name(const char *start, const char *rest);
/* Zeroed counters that never move. NULL if there is no room: keep them elsewhere then, and the
 * command will not vouch for the counts of a process that is killed. */
_Atomic uint64_t *tgl_ledger_take(uint32_t first_name, unsigned count);
/* What "*" stands for in the names of these counters. */
void tgl_ledger_set_key(_Atomic uint64_t *counters, uint64_t key);

/* Moves the ledger into the check's folder, if there is one. */
void tgl_ledger_share(const char *process);
/* The log has all that the ledger has. */
void tgl_ledger_discard(void);

/* A child gets the counts as they were at the fork, and shares them with nobody. */
void tgl_ledger_before_fork(void);
void tgl_ledger_start_in_child(void);

#endif
