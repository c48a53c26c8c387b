#include "report/diff/causes.h"

#include "report/diff/wording.h"
#include "report/support/memory.h"
#include "report/usage/uses.h"

#include <inttypes.h>
#include <stdlib.h>

#define MOST_KEYS 3

/* A replay knows no line, so there all calls that set one piece of state count as one. */
static char *key_of(const struct tgl_symptom *symptom, const char *what, unsigned coords,
                    unsigned side, const cJSON *origin)
{
    const cJSON *site = tgl_json_get(origin, "site");
    if (!site)
        return tgl_format("%s %u %u", what, symptom->unit, coords);
    bool has_line = tgl_json_count(site, "line");
    return tgl_format("%s %u %s:%" PRIu64 "%s", what, side,
                      tgl_json_text(site, has_line ? "file" : "module"),
                      tgl_json_count(site, "line"), has_line ? "" : tgl_json_text(site, "offset"));
}

static bool has_lone_call(const struct tgl_symptom *symptom)
{
    return !symptom->calls[0] != !symptom->calls[1];
}

/* Two symptoms have one cause if the same call lies behind them on either side. */
static unsigned list_keys(const struct tgl_symptom *symptom, enum tgl_aspect aspect,
                          char *keys[MOST_KEYS])
{
    unsigned count = 0, coords = symptom->contrast->details[aspect].coords;
    unsigned telling = aspect <= TGL_ASPECT_PLANE ? coords : 0;
    if (has_lone_call(symptom)) {
        const cJSON *call = symptom->calls[!symptom->calls[0]];
        keys[count++] = tgl_format("%s %d", tgl_json_text(call, "call"), !symptom->calls[0]);
    }
    unsigned first = count;
    for (unsigned side = 0; side < 2; side++) {
        const cJSON *origin = tgl_origin_of(symptom->contrast->setups[side], aspect, coords);
        /* One camera lies behind all modelviews. */
        if (origin && aspect != TGL_ASPECT_MODELVIEW)
            keys[count++] = key_of(symptom, tgl_aspect_name(aspect), telling, side, origin);
    }
    if (count == first && aspect == TGL_ASPECT_MODELVIEW)
        keys[count++] = tgl_format("modelview");
    else if (count == first)
        keys[count++] = key_of(symptom, tgl_aspect_name(aspect), 0, 0, symptom->places[TGL_AFTER]);
    return count;
}

static char *word(const struct tgl_symptom *symptom, enum tgl_aspect aspect, cJSON *related)
{
    const cJSON *const none[2] = {NULL, NULL}, *const *calls = symptom->calls;
    bool is_lone = has_lone_call(symptom);
    char *cause = is_lone ? tgl_word_lone_call(calls[!calls[0]], !calls[0], related) : NULL;
    bool has_state = symptom->contrast->aspects >> aspect & 1;
    char *state = has_state
                      ? tgl_word_aspect(symptom->contrast, aspect, is_lone ? none : calls, related)
                      : NULL;
    char *message = tgl_format("%s%s%s%s%s", cause ? cause : "", cause && state ? ": " : "",
                               state ? state : "", symptom->consequence ? "; " : "",
                               symptom->consequence ? symptom->consequence : "");
    free(cause);
    free(state);
    return message;
}

static void add_place(cJSON *finding, const struct tgl_symptom *symptom)
{
    const cJSON *place = symptom->places[TGL_AFTER];
    tgl_json_copy(finding, place,
                  (const char *const[]){"call", "frame", "draw", "trace_call", "site", "stack",
                                        "own_frame", NULL});
    if (tgl_json_get(place, "site") && !tgl_json_get(place, "stack"))
        tgl_json_append(cJSON_AddArrayToObject(finding, "stack"),
                        cJSON_Duplicate(tgl_json_get(place, "site"), true));
    tgl_json_set_count(finding, "unit", symptom->unit);
}

static void add_side(cJSON *finding, const char *name, const struct tgl_symptom *symptom,
                     unsigned side)
{
    static const char *const fields[] = {
        "unit",           "texture",   "target",  "size",  "visible", "vertex_shader", "generated",
        "texture_matrix", "normalize", "rescale", "range", "sample",  "modelview",     NULL};
    cJSON *own = cJSON_AddObjectToObject(finding, name);
    tgl_json_copy(own, symptom->contrast->setups[side]->json, fields);
    tgl_json_copy(own, symptom->places[side], (const char *const[]){"frame", "trace_call", NULL});
}

static cJSON *new_finding(const struct tgl_symptom *symptom, enum tgl_aspect aspect)
{
    const struct tgl_rule_info *rule = tgl_rule_info(symptom->rule);
    cJSON *finding = cJSON_CreateObject(), *related = cJSON_CreateArray();
    tgl_json_set_text(finding, "rule", rule->id);
    tgl_json_set_text(finding, "severity", tgl_severity_name(rule->severity));
    tgl_json_set(finding, "message", tgl_json_adopt(word(symptom, aspect, related)));
    tgl_json_set_text(finding, "hint", rule->hint);
    tgl_json_set(finding, "variant",
                 tgl_json_adopt(tgl_format("%s unit %u", tgl_aspect_name(aspect), symptom->unit)));
    tgl_json_set_text(finding, "differs", tgl_aspect_name(aspect));
    add_place(finding, symptom);
    tgl_json_set(finding, "related", related);
    add_side(finding, "before", symptom, TGL_BEFORE);
    add_side(finding, "after", symptom, TGL_AFTER);
    return finding;
}

void tgl_finding_add_draws(cJSON *finding, uint64_t draws)
{
    tgl_json_set_count(finding, "count", tgl_json_count(finding, "count") + draws);
}

cJSON *tgl_causes_add(struct tgl_causes *causes, const struct tgl_symptom *symptom,
                      enum tgl_aspect aspect, bool *is_new)
{
    char *keys[MOST_KEYS];
    unsigned count = list_keys(symptom, aspect, keys);
    cJSON *finding = NULL;
    for (unsigned i = 0; i < count && !finding; i++)
        finding = tgl_table_get(&causes->known, keys[i]);
    *is_new = !finding;
    if (!finding)
        finding = tgl_json_append(causes->findings, new_finding(symptom, aspect));
    for (unsigned i = 0; i < count; i++) {
        void **known = tgl_table_slot(&causes->known, keys[i]);
        *known = *known ? *known : finding;
        free(keys[i]);
    }
    /* The draws of a use have been counted one by one, if they were compared so. */
    bool is_of_use = symptom->contrast->setups[TGL_AFTER]->draws;
    if (!is_of_use || !tgl_json_get(finding, "of_draws"))
        tgl_finding_add_draws(finding, symptom->draws);
    if (*is_new && !is_of_use)
        cJSON_AddTrueToObject(finding, "of_draws");
    if (*is_new)
        tgl_json_set_count(finding, "found", (uint64_t)causes->known.size);
    return finding;
}

/* A use tells only when it was first drawn, which may be before it went wrong. */
static int by_earliest(const cJSON *left, const cJSON *right)
{
    int order = !tgl_json_get(left, "of_draws") - !tgl_json_get(right, "of_draws");
    order = order ? order : tgl_by_first_draw(left, right);
    return order ? order : tgl_json_count(left, "found") < tgl_json_count(right, "found") ? -1 : 1;
}

void tgl_causes_finish(struct tgl_causes *causes)
{
    tgl_json_sort(causes->findings, by_earliest);
    TGL_EACH (finding, causes->findings) {
        tgl_json_remove(finding, "of_draws");
        tgl_json_remove(finding, "found");
    }
    tgl_table_free(&causes->known, NULL);
}
