/* The program's stack, for telling findings apart. */
#ifndef TGL_INTERPOSE_STACK_H
#define TGL_INTERPOSE_STACK_H

#include "report/write/records.h"

#define TGL_CACHED_STACKS 64

/* Unwinding costs microseconds. A repeat only checks that the same return addresses still lie in
 * the same places. */
struct tgl_stack_cache {
    struct tgl_cached_stack {
        const void *base;
        struct tgl_stack stack;
        const void *const *slots[TGL_STACK_DEPTH];
    } entries[TGL_CACHED_STACKS];
};

/* Unwinds from the site of the call in progress: the nearest frames, and then those by which the
 * program's own code entered its libraries. False if there is no unwinding to that site. */
bool tgl_walk_stack(const void *site, struct tgl_cached_stack *taken);

static inline __attribute__((no_sanitize_address)) bool
tgl_stack_still_holds(const struct tgl_cached_stack *cached)
{
    for (unsigned i = 0; i < cached->stack.depth; i++) {
        if (*cached->slots[i] != cached->stack.frames[i])
            return false;
    }
    return true;
}

/* tgl_walk_stack, unless the cache has the answer. */
struct tgl_stack tgl_take_stack(struct tgl_stack_cache *cache, const void *site);
/* Makes `site` the first frame, and adds Python's frames. An empty stack gets that frame alone. */
void tgl_complete_stack(struct tgl_stack *stack, const void *site);

/* Tells stacks apart in this process. */
uint64_t tgl_stack_identity(uint64_t hash, const struct tgl_stack *stack);
/* Hashes modules and offsets, so the result is the same in every process of one build. */
uint64_t tgl_stack_hash(uint64_t hash, const struct tgl_stack *stack);
void tgl_add_site(struct tgl_record *record, cJSON *site, const void *address);

#endif
