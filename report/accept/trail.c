#include "report/accept/trail.h"

#include "report/support/memory.h"
#include "report/support/paths.h"
#include "report/symbols/functions.h"
#include "report/symbols/names.h"

#include <stdlib.h>
#include <string.h>

#define RECORDED_FRAMES 6
/* So many steps must agree before the last ones of a cut stack may differ. */
#define AGREEING_STEPS 4

enum cost {
    COST_SKIP = 2,
    COST_SKIP_FIRST = 3,
    COST_NAMELESS = 1,
    COST_RENAME = 3
};

static char *owner_of(const cJSON *frame)
{
    const char *name = tgl_base_name(tgl_json_text(frame, "module")),
               *version = strstr(name, ".so");
    return tgl_format("%.*s", (int)(version ? (size_t)(version - name) : strlen(name)), name);
}

static void add_step(struct tgl_trail *trail, const cJSON *frame, const char *name,
                     const char *file)
{
    if (trail->length < TGL_TRAIL_STEPS)
        trail->steps[trail->length++] = (struct tgl_step_of_trail){
            frame, tgl_plain_name(name), owner_of(frame), tgl_base_name(file)};
}

struct tgl_trail tgl_trail_of(cJSON *finding)
{
    const cJSON *stack = tgl_json_list(finding, "stack"), *first = tgl_json_first(stack);
    struct tgl_trail trail = {.finding = finding,
                              .steps = tgl_zeroed(TGL_TRAIL_STEPS * sizeof *trail.steps),
                              .is_blurred = tgl_json_get(first, "tail_call") &&
                                            !tgl_json_is(first, "tail_call", "inferred"),
                              .is_unqualified =
                                  !tgl_json_get(tgl_json_get(finding, "site"), "callee")};
    bool is_in_library = false;
    TGL_EACH (frame, stack) {
        const char *file = tgl_json_text(frame, "file");
        bool was_in_library = is_in_library;
        is_in_library = tgl_is_system_library(tgl_json_text(frame, "module"));
        if (is_in_library && !was_in_library)
            add_step(&trail, frame, "", "");
        if (is_in_library || tgl_is_foreign_source(file))
            continue;
        if (*tgl_json_text(frame, "via"))
            add_step(&trail, frame, tgl_json_text(frame, "via"), "");
        add_step(&trail, frame, tgl_site_name(frame), file);
    }
    const char *last = trail.length ? trail.steps[trail.length - 1].name : "";
    trail.is_cut = cJSON_GetArraySize(stack) >= RECORDED_FRAMES && strcmp(last, "main") != 0 &&
                   strcmp(last, "<module>") != 0;
    return trail;
}

void tgl_trail_free(struct tgl_trail *trail)
{
    for (unsigned index = 0; index < trail->length; index++) {
        free(trail->steps[index].name);
        free(trail->steps[index].owner);
    }
    free(trail->steps);
}

char *tgl_trail_text(const struct tgl_trail *trail)
{
    struct tgl_draft text;
    tgl_draft_open(&text);
    for (const struct tgl_step_of_trail *step = trail->steps; step < trail->steps + trail->length;
         step++)
        fprintf(text.file, "%s\n%s\n", step->name, *step->file ? step->file : step->owner);
    return tgl_draft_close(&text);
}

struct comparison {
    const struct tgl_trail *earlier, *now;
    struct tgl_symbols *symbols;
};

static enum tgl_presence_in_file fate_of(const struct comparison *comparison,
                                         const struct tgl_step_of_trail *earlier,
                                         const struct tgl_step_of_trail *now)
{
    return *now->file && *earlier->name && strcmp(earlier->file, now->file) == 0
               ? tgl_find_function(comparison->symbols, now->frame, earlier->name)
               : TGL_FUNCTION_UNKNOWN;
}

static unsigned cost_of_pair(const struct comparison *comparison,
                             const struct tgl_step_of_trail *earlier,
                             const struct tgl_step_of_trail *now)
{
    if (!*earlier->name || !*now->name)
        return strcmp(earlier->owner, now->owner) == 0 ? COST_NAMELESS : TGL_UNRELATED;
    bool lacks_scope = (comparison->earlier->is_unqualified || comparison->now->is_unqualified) &&
                       (tgl_unqualified(earlier->name) == earlier->name ||
                        tgl_unqualified(now->name) == now->name);
    const char *before = lacks_scope ? tgl_unqualified(earlier->name) : earlier->name;
    const char *after = lacks_scope ? tgl_unqualified(now->name) : now->name;
    if (strcmp(before, after) != 0)
        return fate_of(comparison, earlier, now) == TGL_FUNCTION_GONE ? COST_RENAME : TGL_UNRELATED;
    if (!*earlier->file || !*now->file || strcmp(earlier->file, now->file) == 0)
        return 0;
    /* Each file may have its own static draw(), but a qualified name is one function's. */
    return tgl_unqualified(after) != after ? COST_RENAME : TGL_UNRELATED;
}

/* The call may have moved from these functions to their caller only if they are no more. */
static bool may_lose_first_steps(const struct comparison *comparison, unsigned count)
{
    if (comparison->now->is_blurred || comparison->now->is_unqualified)
        return true;
    for (unsigned index = 0; index < count; index++) {
        if (fate_of(comparison, &comparison->earlier->steps[index], comparison->now->steps) ==
            TGL_FUNCTION_PRESENT)
            return false;
    }
    return true;
}

static unsigned least(unsigned left, unsigned right)
{
    return left < right ? left : right;
}

static unsigned cost_of_ending(const struct comparison *comparison, unsigned before, unsigned after)
{
    unsigned earlier_left = comparison->earlier->length - before - 1;
    unsigned now_left = comparison->now->length - after - 1;
    bool is_cut = comparison->earlier->is_cut || comparison->now->is_cut;
    if (earlier_left && now_left && !(is_cut && least(before, after) + 1 >= AGREEING_STEPS))
        return TGL_UNRELATED;
    return (earlier_left + now_left) * COST_SKIP;
}

/* Steps are paired in order. Between two pairs, only one of the trails may have steps left over. */
unsigned tgl_trail_distance(const struct tgl_trail *earlier, const struct tgl_trail *now,
                            struct tgl_symbols *symbols)
{
    const struct comparison comparison = {earlier, now, symbols};
    unsigned up_to[TGL_TRAIL_STEPS][TGL_TRAIL_STEPS]; /* the least cost with these two as a pair */
    unsigned distance = TGL_UNRELATED;
    for (unsigned before = 0; before < earlier->length; before++) {
        for (unsigned after = 0; after < now->length; after++) {
            unsigned cost = TGL_UNRELATED;
            if (before == 0 || (after == 0 && may_lose_first_steps(&comparison, before)))
                cost = (before + after) * COST_SKIP_FIRST;
            for (unsigned index = 0; after && index < before; index++)
                cost = least(cost, up_to[index][after - 1] + (before - 1 - index) * COST_SKIP);
            for (unsigned index = 0; before && index < after; index++)
                cost = least(cost, up_to[before - 1][index] + (after - 1 - index) * COST_SKIP);
            if (cost < TGL_UNRELATED)
                cost += cost_of_pair(&comparison, &earlier->steps[before], &now->steps[after]);
            up_to[before][after] = cost;
            distance = least(distance, cost + cost_of_ending(&comparison, before, after));
        }
    }
    return distance;
}
