/* The process's usage table: an entry for each place, unit, texture and choice of modes. An entry
 * belongs to one context at a time, so its thread writes to it without the lock. */
#ifndef TGL_INTERPOSE_USAGE_TABLE_H
#define TGL_INTERPOSE_USAGE_TABLE_H

#include "interpose/usage/callers.h"
#include "shadow/support/hash.h"
#include "shadow/usage/conduct.h"

/* As many again are kept for draws with neither texgen nor a texture matrix. */
#define TGL_USE_CAP 2048
/* For the unit of a draw that has none in play. */
#define TGL_UNTEXTURED UINT8_MAX

enum tgl_use_count {
    TGL_USE_DRAWS,
    TGL_USE_FRAMES,
    TGL_USE_VERTICES,
    TGL_USE_COUNTS
};

struct tgl_use {
    uint64_t place; /* its identity */
    struct tgl_choices choices;
    _Atomic uint64_t *counts; /* in the ledger, or else `spare` */
    uint64_t latest_frame;
    struct tgl_conduct *conduct; /* NULL while it has neither texgen nor a matrix */
    bool is_stated;              /* in this process's log */
    bool has_new_range;
    uint64_t range_due; /* at this count of draws */

    /* Guarded by the lock. */
    uint64_t key;
    const void *owner;
    uint64_t reported[TGL_USE_COUNTS];
    _Atomic uint64_t spare[TGL_USE_COUNTS];
};

static inline uint64_t tgl_use_count(const struct tgl_use *use, enum tgl_use_count which)
{
    return atomic_load_explicit(&use->counts[which], memory_order_relaxed);
}

static inline uint64_t tgl_use_hash(uint64_t place, const struct tgl_choices *choices)
{
    return tgl_hash_words(place, choices, sizeof *choices);
}

static inline bool tgl_use_is(const struct tgl_use *use, uint64_t place,
                              const struct tgl_choices *choices)
{
    return use->place == place && memcmp(&use->choices, choices, sizeof *choices) == 0;
}

/* Hold the lock for all of these. */

/* Finds or makes the owner's entry. NULL past the cap. */
struct tgl_use *tgl_uses_obtain(const void *owner, uint64_t place,
                                const struct tgl_choices *choices, bool is_plain);
/* Calls `visit` for each of the owner's entries. With `releases`, others may then take them. */
void tgl_uses_visit(const void *owner, void (*visit)(struct tgl_use *use), bool releases);

/* A count goes into a summary once it has grown by a quarter, so a long run adds little. */
bool tgl_uses_have_counts(bool final);
/* As many as keep a summary short. */
void tgl_uses_take_counts(struct tgl_record *summary, bool final);

void tgl_uses_start(void);
/* A child states its uses afresh, since its log may be read alone. */
void tgl_uses_start_in_child(void);

#endif
