#include "interpose/log/stack.h"

#include "interpose/loader/modules.h"
#include "interpose/log/log.h"
#include "interpose/python/places.h"
#include "shadow/support/hash.h"

#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <unwind.h>

#define MOST_SHIM_FRAMES 512 /* lists nest */
#define MOST_FRAMES 200
#define NEAR_FRAMES 6 /* fingerprints are made of these */

_Static_assert(TGL_STACK_DEPTH == NEAR_FRAMES + 3 + 4, "see mark_if_first");

/* Whose code a frame is, by rising interest. */
enum owner {
    OWNER_SYSTEM,
    OWNER_LIBRARY, /* the program's own, perhaps */
    OWNER_PROGRAM,
    OWNER_PYTHON
};

struct walk {
    const void *site;
    unsigned skipped, depth;
    struct tgl_module module; /* of the latest frame */
    enum owner owner, best_owner;
    unsigned wanted_until; /* the frames before this one are kept */
    struct frame {
        const void *address;
        const void *const *slot;
    } latest;
    unsigned passed_over;
    struct tgl_cached_stack *taken;
};

static enum owner owner_of(const struct tgl_module *module)
{
    if (tgl_python_owns(module))
        return OWNER_PYTHON;
    if (module->order == 0)
        return OWNER_PROGRAM;
    return strncmp(module->name, "/lib", strlen("/lib")) == 0 ||
                   strncmp(module->name, "/usr/lib", strlen("/usr/lib")) == 0
               ? OWNER_SYSTEM
               : OWNER_LIBRARY;
}

/* False where Windows code enters Wine's Unix side, since unwinding any further faults. */
static bool enter_module(struct walk *walk, const void *address)
{
    if (tgl_module_holds(&walk->module, address))
        return true;
    walk->module = (struct tgl_module){.name = ""};
    walk->owner = tgl_module_at(address, &walk->module) ? owner_of(&walk->module) : OWNER_SYSTEM;
    return strcmp(basename(walk->module.name), "ntdll.so") != 0;
}

static void keep_latest(struct walk *walk)
{
    struct tgl_stack *stack = &walk->taken->stack;
    if (stack->depth == TGL_STACK_DEPTH)
        return;
    walk->taken->slots[stack->depth] = walk->latest.slot;
    stack->omitted[stack->depth] = (uint8_t)walk->passed_over;
    stack->frames[stack->depth++] = walk->latest.address;
    walk->passed_over = 0;
}

/* Past the near frames, the first frame of a better owner is kept with the one that it called, and
 * with one caller in a library or two in the program. */
static void mark_if_first(struct walk *walk)
{
    if (walk->owner <= walk->best_owner)
        return;
    walk->best_owner = walk->owner;
    if (walk->passed_over) {
        walk->passed_over--;
        keep_latest(walk);
    }
    if (walk->depth >= NEAR_FRAMES)
        walk->wanted_until = walk->depth + (walk->owner == OWNER_PYTHON ? 0 : 1 + walk->owner);
    if (walk->owner == OWNER_PYTHON) {
        walk->taken->stack.is_interpreted = true;
        walk->taken->stack.script_at = walk->taken->stack.depth;
    }
}

static _Unwind_Reason_Code visit(struct _Unwind_Context *frame, void *data)
{
    struct walk *walk = data;
    const void *address = (const void *)_Unwind_GetIP(frame);
    if (walk->depth == 0 && address != walk->site)
        return ++walk->skipped < MOST_SHIM_FRAMES ? _URC_NO_REASON : _URC_END_OF_STACK;
    if (!address)
        return _URC_END_OF_STACK;
    if (!enter_module(walk, address)) {
        walk->taken->stack.hides_program = walk->depth < NEAR_FRAMES;
        return _URC_END_OF_STACK;
    }
    mark_if_first(walk);
    /* Where x86 keeps it. On other processors the check fails, and every repeat unwinds. */
    walk->latest = (struct frame){address, (const void *const *)_Unwind_GetCFA(frame) - 1};
    if (walk->depth++ < walk->wanted_until)
        keep_latest(walk);
    else
        walk->passed_over++;
    bool arrived = walk->best_owner >= OWNER_PROGRAM && walk->depth >= walk->wanted_until;
    return arrived || walk->depth == MOST_FRAMES ? _URC_END_OF_STACK : _URC_NO_REASON;
}

bool tgl_walk_stack(const void *site, struct tgl_cached_stack *taken)
{
    struct walk walk = {
        .site = tgl_return_address_of(site), .wanted_until = NEAR_FRAMES, .taken = taken};
    taken->stack = (struct tgl_stack){0};
    _Unwind_Backtrace(visit, &walk);
    return taken->stack.depth > 0;
}

struct tgl_stack tgl_take_stack(struct tgl_stack_cache *cache, const void *site)
{
    site = tgl_return_address_of(site);
    const void *base = __builtin_frame_address(0);
    uint64_t hash = tgl_hash((uintptr_t)site, (uintptr_t)base);
    /* Callers of one helper share a site and often a depth, so a few entries may fit. */
    enum {
        WAYS = 4
    };
    struct tgl_cached_stack *set = &cache->entries[hash % (TGL_CACHED_STACKS / WAYS) * WAYS];
    for (unsigned way = 0; way < WAYS; way++) {
        if (set[way].base == base && set[way].stack.frames[0] == site &&
            tgl_stack_still_holds(&set[way]))
            return set[way].stack;
    }
    struct tgl_cached_stack taken = {.base = base};
    if (!tgl_walk_stack(site, &taken))
        return taken.stack;
    for (unsigned way = WAYS - 1; way > 0; way--)
        set[way] = set[way - 1];
    set[0] = taken;
    return taken.stack;
}

void tgl_complete_stack(struct tgl_stack *stack, const void *site)
{
    const void *address = tgl_return_address_of(site);
    if (stack->depth && stack->frames[0] != address)
        stack->taken_at = stack->frames[0];
    stack->frames[0] = address;
    stack->depth += !stack->depth;
    if (stack->is_interpreted)
        stack->script_depth = tgl_python_stack(stack->script, TGL_SCRIPT_DEPTH);
    if (site != address && !stack->script_at) {
        stack->script[0] = site;
        stack->script_depth += !stack->script_depth;
    }
    if (stack->is_interpreted && tgl_python == TGL_PYTHON_UNKNOWN)
        tgl_notice("findings have no Python lines: only the usual builds of CPython 3.6 to 3.13 "
                   "can be read");
}

static uint64_t hash_sites(uint64_t hash, const struct tgl_stack *stack,
                           uint64_t (*hash_site)(uint64_t hash, const void *site))
{
    for (unsigned i = 0; i < stack->depth; i++)
        hash = hash_site(hash, stack->frames[i]);
    for (unsigned i = 0; i < stack->script_depth; i++)
        hash = hash_site(hash, stack->script[i]);
    return stack->taken_at ? hash_site(hash, stack->taken_at) : hash;
}

static uint64_t hash_address(uint64_t hash, const void *site)
{
    return tgl_hash(hash, (uintptr_t)site);
}

uint64_t tgl_stack_identity(uint64_t hash, const struct tgl_stack *stack)
{
    return hash_sites(hash, stack, hash_address);
}

static uint64_t hash_place(uint64_t hash, const void *site)
{
    const struct tgl_python_place *place = tgl_python_place_of(site);
    if (place)
        return tgl_hash(tgl_hash_text(hash, place->texts[TGL_PYTHON_FILE]), (uint64_t)place->line);
    struct tgl_module module = {.name = ""};
    tgl_module_at(site, &module);
    char path[PATH_MAX] = "";
    if (!module.build_id[0])
        tgl_module_path(&module, path, sizeof path);
    hash = tgl_hash_text(tgl_hash_text(hash, path), module.build_id);
    return tgl_hash(hash, (uintptr_t)site - module.bias);
}

uint64_t tgl_stack_hash(uint64_t hash, const struct tgl_stack *stack)
{
    return hash_sites(hash, stack, hash_place);
}

static void add_python_place(struct tgl_record *record, cJSON *site,
                             const struct tgl_python_place *place)
{
    tgl_add_text(record, site, "language", "python");
    tgl_add_text(record, site, "function", place->texts[TGL_PYTHON_FUNCTION]);
    tgl_add_text(record, site, "name", place->texts[TGL_PYTHON_QUALIFIED_NAME]);
    tgl_add_text(record, site, "file", place->texts[TGL_PYTHON_FILE]);
    if (place->line > 0)
        tgl_add_integer(record, site, "line", place->line);
}

void tgl_add_site(struct tgl_record *record, cJSON *site, const void *address)
{
    if (tgl_python_place_of(address)) {
        add_python_place(record, site, address);
        return;
    }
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
