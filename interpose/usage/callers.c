#include "interpose/usage/callers.h"

#include "interpose/process/process.h"
#include "shadow/support/hash.h"

static TGL_APART struct tgl_caller *admit(struct tgl_callers *callers, const void *entry,
                                          const void *site, enum tgl_call_id call)
{
    if (callers->count == TGL_CACHED_CALLERS) {
        callers->count = 0;
        memset(callers->chains, 0, sizeof callers->chains);
    }
    struct tgl_caller *place = &callers->all[callers->count++];
    struct tgl_stack *stack = &place->way.stack;
    *place = (struct tgl_caller){.entry = entry, .site = site, .call = call};
    if (entry)
        tgl_walk_stack(entry, &place->way);
    /* Frames that cannot be checked without unwinding again are given up. */
    while (!tgl_stack_still_holds(&place->way))
        stack->depth--;
    place->identity = tgl_hash(call, (uintptr_t)site);
    for (unsigned i = 0; i < stack->depth; i++)
        place->identity = tgl_hash(place->identity, (uintptr_t)stack->frames[i]);
    return place;
}

const struct tgl_caller *tgl_caller_of_draw(struct tgl_callers *callers,
                                            const struct tgl_context *shadow)
{
    const struct tgl_call *call = shadow->step.call;
    const void *base = NULL, *entry = NULL, *site = NULL;
    if (!tgl_settings.replay) {
        base = __builtin_frame_address(0);
        entry = shadow->outer.call->site;
        site = shadow->step.list ? entry : call->site;
    }
    uint64_t hash = ((uintptr_t)entry + 31 * (uintptr_t)base) * UINT64_C(0x9E3779B97F4A7C15);
    struct tgl_caller **chain = &callers->chains[(hash >> 32) % TGL_COUNT_OF(callers->chains)];
    for (struct tgl_caller **link = chain, *place; (place = *link); link = &place->next) {
        if (place->entry != entry || place->way.base != base || place->site != site ||
            place->call != call->id || !tgl_stack_still_holds(&place->way))
            continue;
        /* A helper has many callers, of which the latest is likely to call again. */
        if (link != chain) {
            *link = place->next;
            place->next = *chain;
            *chain = place;
        }
        return place;
    }
    struct tgl_caller *place = admit(callers, entry, site, call->id);
    place->next = *chain;
    place->way.base = base;
    return *chain = place;
}
