/* How the place of a draw is known again: exactly in the same build, and by names in another. */
#include "report/usage/uses.h"

#include "report/accept/trail.h"
#include "report/support/memory.h"
#include "report/support/paths.h"
#include "shadow/support/hash.h"

/* Few enough to be on the recorded stack with inlining and without. */
#define TELLING_STEPS 4

static void set_hash(cJSON *place, const char *name, uint64_t hash)
{
    tgl_json_set(place, name, tgl_json_adopt(tgl_format("%016" PRIx64, hash)));
}

/* Reports that are kept in a repository depend on this hash. */
static void set_names(cJSON *place, cJSON *use)
{
    struct tgl_trail trail = tgl_trail_of(use);
    uint64_t callers = 0;
    for (unsigned index = 0; index < trail.length && index < TELLING_STEPS; index++) {
        const struct tgl_step_of_trail *step = &trail.steps[index];
        callers = tgl_hash_text(tgl_hash_text(callers, step->name),
                                *step->name ? step->file : step->owner);
        if (*step->name && !tgl_json_get(place, "function"))
            tgl_json_set_text(place, "function", step->name);
    }
    set_hash(place, "callers", callers);
    tgl_trail_free(&trail);
}

void tgl_use_set_place(cJSON *use)
{
    uint64_t lines = 0, build = 0;
    bool has_build = true;
    const char *previous = "";
    if (!tgl_json_first(tgl_json_list(use, "stack")))
        return;
    TGL_EACH (frame, tgl_json_list(use, "stack")) {
        /* One machine has debug information for a system library, and another has not. */
        bool is_system = tgl_is_system_library(tgl_json_text(frame, "module"));
        if (is_system && tgl_json_get(frame, "inlined"))
            continue;
        const char *id = tgl_json_text(frame, "build_id");
        uint64_t line = is_system ? 0 : tgl_json_count(frame, "line");
        lines = line ? tgl_hash(lines, line) : tgl_hash_text(lines, tgl_json_text(frame, "offset"));
        build = strcmp(id, previous) ? tgl_hash_text(build, id) : build;
        has_build &= *id != '\0';
        previous = id;
    }
    cJSON *place = tgl_json_set(use, "place", cJSON_CreateObject());
    set_names(place, use);
    set_hash(place, "lines", lines);
    if (has_build)
        set_hash(place, "build", build);
}
