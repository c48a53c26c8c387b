/* From the return addresses in a log to the stack that a person expects. */
#include "report/symbols/symbols.h"

#include "report/support/paths.h"
#include "report/symbols/binary.h"

#include <stdlib.h>
#include <string.h>

struct resolver {
    struct tgl_symbols *symbols;
    cJSON *program; /* the finding's first site outside the system's libraries, or NULL */
};

bool tgl_is_foreign_source(const char *file)
{
    return tgl_path_below(file, "/usr/include") || tgl_path_below(file, "/usr/lib") ||
           strstr(file, "/site-packages/") || strstr(file, "/dist-packages/") ||
           strstr(file, "/lib/python3");
}

/* How well a frame tells the user where to look. */
static int merit_of(const cJSON *frame)
{
    const char *file = tgl_json_text(frame, "file");
    if (tgl_is_system_library(tgl_json_text(frame, "module")))
        return 0;
    return !*file ? 1 : tgl_is_foreign_source(file) ? 2 : 3;
}

const cJSON *tgl_leading_site(const cJSON *finding)
{
    const cJSON *best = NULL;
    int best_merit = -1;
    for (const cJSON *frame = tgl_json_first(tgl_json_list(finding, "stack"));
         frame && best_merit < 3; frame = frame->next) {
        int merit = merit_of(frame);
        if (merit > best_merit) {
            best = frame;
            best_merit = merit;
        }
    }
    return best ? best : tgl_json_get(finding, "site");
}

const cJSON *tgl_raw_stack(const cJSON *finding)
{
    const cJSON *raw = tgl_json_list(finding, "raw_stack");
    return raw ? raw : tgl_json_list(finding, "stack");
}

static cJSON *last_of(const cJSON *stack)
{
    return stack->child ? stack->child->prev : NULL;
}

static cJSON *push(cJSON *stack, const cJSON *site, const cJSON *frame)
{
    cJSON *pushed = tgl_json_append(stack, cJSON_CreateObject());
    tgl_json_copy(pushed, site, tgl_address_fields);
    tgl_json_copy(pushed, frame, tgl_frame_fields);
    return pushed;
}

/* With a `callee`, the frames that tail calls have removed on the way to it come first. */
static void push_site(const struct resolver *resolver, cJSON *stack, const cJSON *site,
                      const char *callee)
{
    const cJSON *tail = callee ? tgl_site_tail_calls(resolver->symbols, site, callee) : NULL;
    const cJSON *owner = site;
    /* A library may have called back into the program. */
    if (tgl_json_get(tail, "indirect") && resolver->program &&
        tgl_is_system_library(tgl_json_text(site, "module"))) {
        char *question = tgl_format(TGL_FROM_ELSEWHERE "%s", callee);
        owner = resolver->program;
        tail = tgl_site_tail_calls(resolver->symbols, owner, question);
        free(question);
    }
    TGL_EACH (frame, tgl_json_list(tail, "frames"))
        tgl_json_copy(push(stack, owner, frame), frame, (const char *const[]){"inlined", NULL});
    cJSON *frames = tgl_site_frames(resolver->symbols, site);
    TGL_EACH (frame, frames) {
        cJSON *pushed = push(stack, site, frame);
        if (frame->next)
            cJSON_AddTrueToObject(pushed, "inlined");
        if (frame != frames->child)
            continue;
        tgl_json_copy(pushed, site, (const char *const[]){"omitted", NULL});
        if (tgl_json_get(tail, "via"))
            tgl_json_set_text(pushed, "tail_call", "unknown");
        if (*tgl_json_text(tail, "via"))
            tgl_json_set_text(pushed, "via", tgl_json_text(tail, "via"));
    }
    cJSON_Delete(frames);
}

static const char *callee_of(const cJSON *site)
{
    return *tgl_json_text(site, "callee") ? tgl_json_text(site, "callee") : NULL;
}

static bool goes_on(const cJSON *stack, const cJSON *site)
{
    return !stack->child || (!tgl_json_is(last_of(stack), "function", "main") &&
                             !tgl_is_c_library(tgl_json_text(site, "module")));
}

static cJSON *unwound_stack(const struct resolver *resolver, const cJSON *finding)
{
    cJSON *stack = cJSON_CreateArray();
    TGL_EACH (site, tgl_json_list(finding, "stack")) {
        if (!goes_on(stack, site))
            break;
        if (cJSON_IsObject(site))
            push_site(resolver, stack, site, NULL);
    }
    if (!stack->child && cJSON_IsObject(tgl_json_get(finding, "site")))
        push_site(resolver, stack, tgl_json_get(finding, "site"), NULL);
    return stack;
}

static int count_real_frames(const cJSON *stack)
{
    int count = 0;
    TGL_EACH (frame, stack)
        count += !tgl_json_get(frame, "inlined");
    return count;
}

/* The stack starts with a glBegin, but its callers are those of the glEnd. If that was a tail call,
 * its own return address is the first of them. Takes frames from `ending`. */
static void push_ending(cJSON *stack, cJSON *ending)
{
    bool is_in_caller =
        tgl_json_is(ending->child, "tail_call", "unknown") ||
        !tgl_json_is(ending->child, "module", tgl_json_text(stack->child, "module"));
    int shared = count_real_frames(stack) - is_in_caller;
    while (ending->child) {
        cJSON *frame = cJSON_DetachItemFromArray(ending, 0);
        if (shared > 0) {
            shared -= !tgl_json_get(frame, "inlined");
            cJSON_Delete(frame);
            continue;
        }
        if (tgl_json_is(frame, "tail_call", "unknown")) {
            tgl_json_remove(frame, "tail_call");
            tgl_json_remove(frame, "via");
        }
        tgl_json_append(stack, frame);
    }
}

/* Gives the name of the function in which the stack was taken. The caller deletes it. */
static cJSON *push_first(const struct resolver *resolver, cJSON *stack, const cJSON *finding)
{
    const cJSON *site = tgl_json_get(finding, "site"),
                *taken_at = tgl_json_get(finding, "taken_at");
    push_site(resolver, stack, site, callee_of(site));
    if (!cJSON_IsObject(taken_at))
        return tgl_json_string(tgl_site_name(last_of(stack)));
    cJSON *ending = cJSON_CreateArray();
    push_site(resolver, ending, taken_at, callee_of(taken_at));
    cJSON *name = tgl_json_string(tgl_site_name(last_of(ending)));
    if (!tgl_is_c_library(tgl_json_text(taken_at, "module")))
        push_ending(stack, ending);
    cJSON_Delete(ending);
    return name;
}

static cJSON *restored_stack(const struct resolver *resolver, const cJSON *finding)
{
    const cJSON *script = tgl_json_list(finding, "script");
    uint64_t left = script ? tgl_json_count(finding, "script_at") : UINT64_MAX;
    cJSON *stack = cJSON_CreateArray(), *below = NULL;
    TGL_EACH (site, tgl_json_list(finding, "stack")) {
        if (!left-- || !goes_on(stack, site))
            break;
        if (!below) {
            below = push_first(resolver, stack, finding);
            continue;
        }
        push_site(resolver, stack, site, tgl_json_get(site, "omitted") ? NULL : below->valuestring);
        cJSON_Delete(below);
        below = tgl_json_string(tgl_site_name(last_of(stack)));
    }
    cJSON_Delete(below);
    TGL_EACH (frame, script)
        push(stack, NULL, frame);
    return stack;
}

static void set_site(cJSON *owner, const cJSON *frame)
{
    cJSON *site = cJSON_Duplicate(frame, true);
    tgl_json_remove(site, "inlined");
    tgl_json_copy(site, tgl_json_get(owner, "site"), (const char *const[]){"callee", NULL});
    tgl_json_set(owner, "site", site);
}

static void resolve_stack(const struct resolver *resolver, cJSON *finding)
{
    cJSON *raw = unwound_stack(resolver, finding);
    /* A log of release 0.1.0 does not say what was called. */
    cJSON *stack =
        callee_of(tgl_json_get(finding, "site")) ? restored_stack(resolver, finding) : NULL;
    if (!stack || !stack->child) {
        cJSON_Delete(stack);
        stack = raw;
    } else if (cJSON_GetArraySize(stack) != cJSON_GetArraySize(raw) ||
               tgl_json_get(finding, "script")) {
        tgl_json_set(finding, "raw_stack", raw);
    } else {
        cJSON_Delete(raw);
    }
    tgl_json_set(finding, "stack", stack);
    if (stack->child) {
        set_site(finding, stack->child);
    } else {
        tgl_json_remove(finding, "site");
        tgl_json_remove(finding, "stack");
    }
}

/* The caller deletes it. */
static cJSON *site_in_program(const cJSON *finding)
{
    TGL_EACH (site, tgl_json_list(finding, "stack")) {
        if (!tgl_is_system_library(tgl_json_text(site, "module")))
            return cJSON_Duplicate(site, true);
    }
    return NULL;
}

void tgl_symbols_resolve(struct tgl_symbols *symbols, cJSON *finding)
{
    const struct resolver *resolver = &(struct resolver){symbols, site_in_program(finding)};
    resolve_stack(resolver, finding);
    for (const char *const *name =
             (const char *const[]){"taken_at", "script", "script_at", "own_frame", NULL};
         *name; name++)
        tgl_json_remove(finding, *name);
    uint64_t place = 0;
    for (const cJSON *frame = tgl_json_first(tgl_json_list(finding, "stack")),
                     *leading = tgl_leading_site(finding);
         frame && frame != leading; frame = frame->next)
        place++;
    if (place)
        tgl_json_set_count(finding, "own_frame", place);
    TGL_EACH (related, tgl_json_list(finding, "related")) {
        const cJSON *site = tgl_json_get(related, "site");
        if (!cJSON_IsObject(site))
            continue;
        cJSON *frames = cJSON_CreateArray();
        push_site(resolver, frames, site, callee_of(site));
        set_site(related, frames->child);
        cJSON_Delete(frames);
    }
    cJSON_Delete(resolver->program);
}
