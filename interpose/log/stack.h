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

/* The frames from the return address `site` outwards. */
struct tgl_stack tgl_take_stack(struct tgl_stack_cache *cache, const void *site);

/* Hashes modules and offsets, so the result is the same in every process of one build. */
uint64_t tgl_stack_hash(uint64_t hash, const struct tgl_stack *stack);
void tgl_add_site(struct tgl_record *record, cJSON *site, const void *address);

#endif
