/* Which real function each entry point leads to.
 *
 * One process can hold several functions of one name (libGL's, OSMesa's, a tracer's), and each call
 * must reach the one that the program chose. So every wrapped function has several stubs, and a
 * lookup hands out the stub whose bank holds the very pointer that it found. */
#ifndef TGL_INTERPOSE_BANKS_H
#define TGL_INTERPOSE_BANKS_H

#include "shadow/calls/call.h"

#include <stdatomic.h>

#define TGL_LOOKUP_BANKS 4

enum tgl_bank {
    TGL_EXPORT_BANK, /* for the exported symbols; the lookup banks follow */
    TGL_OSMESA_EXPORT_BANK = TGL_LOOKUP_BANKS + 1, /* the same, under an OSMesa context */
    TGL_BANK_COUNT
};

struct tgl_real {
    _Atomic(tgl_function) function;
    /* The same, if its wrapper has a short way and it leads straight to a driver; else NULL. */
    _Atomic(tgl_function) direct;
};

extern
    __attribute__((visibility("hidden"))) struct tgl_real tgl_banks[TGL_BANK_COUNT][TGL_CALL_TOTAL];

static inline tgl_function tgl_bank_peek(unsigned bank, enum tgl_call_id id)
{
    return atomic_load_explicit(&tgl_banks[bank][id].function, memory_order_relaxed);
}

static inline tgl_function tgl_bank_peek_direct(unsigned bank, enum tgl_call_id id)
{
    return atomic_load_explicit(&tgl_banks[bank][id].direct, memory_order_relaxed);
}

/* Generated. */
tgl_function tgl_bank_stub(unsigned bank, enum tgl_call_id id);

/* The function that the program would have been linked to, had the shim not been there. */
tgl_function tgl_resolve_export(enum tgl_call_id id);
/* What to give a program that looked up `name` and would have got `found`. */
void *tgl_wrap_lookup(const char *name, void *found);
/* Before a thread first takes another bank for the exported symbols. The vertex path does not ask
 * which one it has, so from then on TGL_EXPORT_BANK has no `direct` functions. Hold the lock. */
void tgl_banks_split_exports(void);
void tgl_banks_forget_unloaded(void);

#endif
