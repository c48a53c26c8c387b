#include "interpose/log/stack.h"

#include "interpose/loader/modules.h"
#include "shadow/support/hash.h"

#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <unwind.h>

#define MOST_SHIM_FRAMES 512 /* lists nest */

struct walk {
    const void *site;
    unsigned skipped;
    struct tgl_cached_stack taken;
};

/* Windows code enters Wine's Unix side here, and unwinding any further faults. */
static bool is_in_wine_dispatcher(const void *address)
{
    struct tgl_module module;
    return tgl_module_at(address, &module) && strcmp(basename(module.name), "ntdll.so") == 0;
}

static _Unwind_Reason_Code visit(struct _Unwind_Context *frame, void *data)
{
    struct walk *walk = data;
    struct tgl_stack *stack = &walk->taken.stack;
    const void *address = (const void *)_Unwind_GetIP(frame);
    if (stack->depth == 0 && address != walk->site)
        return ++walk->skipped < MOST_SHIM_FRAMES ? _URC_NO_REASON : _URC_END_OF_STACK;
    stack->hides_program = address && is_in_wine_dispatcher(address);
    if (!address || stack->hides_program)
        return _URC_END_OF_STACK;
    /* Where x86 keeps it. On other processors the check fails, and every repeat unwinds. */
    walk->taken.slots[stack->depth] = (const void *const *)_Unwind_GetCFA(frame) - 1;
    stack->frames[stack->depth++] = address;
    return stack->depth < TGL_STACK_DEPTH ? _URC_NO_REASON : _URC_END_OF_STACK;
}

static __attribute__((no_sanitize_address)) bool still_holds(const struct tgl_cached_stack *cached)
{
    for (unsigned i = 0; i < cached->stack.depth; i++) {
        if (*cached->slots[i] != cached->stack.frames[i])
            return false;
    }
    return true;
}

struct tgl_stack tgl_take_stack(struct tgl_stack_cache *cache, const void *site)
{
    const void *base = __builtin_frame_address(0);
    uint64_t hash = tgl_hash((uintptr_t)site, (uintptr_t)base);
    /* Callers of one helper share a site and often a depth, so a few entries may fit. */
    enum {
        WAYS = 4
    };
    struct tgl_cached_stack *set = &cache->entries[hash % (TGL_CACHED_STACKS / WAYS) * WAYS];
    for (unsigned way = 0; way < WAYS; way++) {
        if (set[way].base == base && set[way].stack.frames[0] == site && still_holds(&set[way]))
            return set[way].stack;
    }
    struct walk walk = {.site = site, .taken.base = base};
    _Unwind_Backtrace(visit, &walk);
    if (walk.taken.stack.depth == 0)
        return (struct tgl_stack){1, {site}, false};
    for (unsigned way = WAYS - 1; way > 0; way--)
        set[way] = set[way - 1];
    set[0] = walk.taken;
    return walk.taken.stack;
}

uint64_t tgl_stack_hash(uint64_t hash, const struct tgl_stack *stack)
{
    for (unsigned i = 0; i < stack->depth; i++) {
        struct tgl_module module = {.name = ""};
        tgl_module_at(stack->frames[i], &module);
        char path[PATH_MAX] = "";
        if (!module.build_id[0])
            tgl_module_path(&module, path, sizeof path);
        hash = tgl_hash_text(tgl_hash_text(hash, path), module.build_id);
        hash = tgl_hash(hash, (uintptr_t)stack->frames[i] - module.bias);
    }
    return hash;
}

void tgl_add_site(struct tgl_record *record, cJSON *site, const void *address)
{
    struct tgl_module module = {0};
    char text[PATH_MAX];
    if (tgl_module_at(address, &module)) {
        tgl_module_path(&module, text, sizeof text);
        tgl_add_text(record, site, "module", text);
        tgl_add_bytes_if_needed(record, site, "module_bytes", text);
        tgl_add_text(record, site, "build_id", module.build_id[0] ? module.build_id : NULL);
    }
    snprintf(text, sizeof text, "0x%" PRIxPTR, (uintptr_t)address - module.bias);
    tgl_add_text(record, site, "offset", text);
}
