/* Finds the places that two runs share. Lines count only within one build. Between builds a place
 * is known by the functions on its stack, or failing that by the innermost. */
#include "report/diff/uses.h"

#include "report/support/memory.h"
#include "report/support/paths.h"

#include <stdlib.h>
#include <string.h>

struct survey {
    struct tgl_table callers, builds, own_builds; /* the last by callers and build */
    bool lacks_places;
};

static const char *of_place(const cJSON *use, const char *name)
{
    return tgl_json_text(tgl_json_get(use, "place"), name);
}

static char *own_build(const cJSON *use)
{
    return tgl_format("%s %s", of_place(use, "callers"), of_place(use, "build"));
}

static void take_survey(const struct tgl_side *side, struct survey *survey)
{
    TGL_EACH (use, side->uses) {
        survey->lacks_places |= !*of_place(use, "callers");
        *tgl_table_slot(&survey->callers, of_place(use, "callers")) = survey;
        if (!*of_place(use, "build"))
            continue;
        char *key = own_build(use);
        *tgl_table_slot(&survey->builds, of_place(use, "build")) = survey;
        *tgl_table_slot(&survey->own_builds, key) = survey;
        free(key);
    }
}

static const char *first_file(const struct tgl_side *side)
{
    const cJSON *site = tgl_leading_site(tgl_json_first(side->uses));
    const char *path = tgl_json_text(site, *tgl_json_text(site, "file") ? "file" : "module");
    return tgl_base_name(path);
}

/* Two programs that have nothing to do with each other may both draw in `display`. */
static bool are_related(const struct tgl_side sides[2], const struct survey *after)
{
    TGL_EACH (use, sides[TGL_BEFORE].uses) {
        if (tgl_table_get(&after->callers, of_place(use, "callers")))
            return true;
    }
    const char *modules[2];
    for (unsigned side = 0; side < 2; side++)
        modules[side] = tgl_base_name(
            tgl_json_text(tgl_leading_site(tgl_json_first(sides[side].uses)), "module"));
    return strcmp(modules[0], modules[1]) == 0 ||
           strcmp(first_file(&sides[0]), first_file(&sides[1])) == 0;
}

static char *label_of(const cJSON *use, const struct survey *other, bool related)
{
    const char *callers = of_place(use, "callers"), *function = of_place(use, "function");
    char *build = own_build(use);
    bool is_same_build = tgl_table_get(&other->own_builds, build);
    free(build);
    if (is_same_build)
        return tgl_format("line %s %s", callers, of_place(use, "lines"));
    if (related && *function && !tgl_table_get(&other->callers, callers) &&
        !tgl_table_get(&other->builds, of_place(use, "build")))
        return tgl_format("function %s", function);
    return tgl_format("stack %s", callers);
}

void tgl_arrange_meetings(const struct tgl_side sides[2], struct tgl_table *meetings)
{
    struct survey surveys[2] = {0};
    take_survey(&sides[0], &surveys[0]);
    take_survey(&sides[1], &surveys[1]);
    bool related = are_related(sides, &surveys[TGL_AFTER]);
    for (unsigned side = 0; side < 2; side++) {
        TGL_EACH (use, sides[side].uses) {
            char *label = surveys[0].lacks_places || surveys[1].lacks_places
                              ? tgl_format("call %s", tgl_json_text(use, "call"))
                              : label_of(use, &surveys[!side], related);
            struct tgl_meeting *meeting = tgl_table_obtain(meetings, label, sizeof *meeting);
            if (!meeting->uses[side])
                meeting->uses[side] = cJSON_CreateArray();
            cJSON_AddItemReferenceToArray(meeting->uses[side], use);
            free(label);
        }
    }
    for (unsigned side = 0; side < 2; side++) {
        tgl_table_free(&surveys[side].callers, NULL);
        tgl_table_free(&surveys[side].builds, NULL);
        tgl_table_free(&surveys[side].own_builds, NULL);
    }
}

void tgl_meeting_release(void *meeting)
{
    cJSON_Delete(((struct tgl_meeting *)meeting)->uses[0]);
    cJSON_Delete(((struct tgl_meeting *)meeting)->uses[1]);
    free(meeting);
}
