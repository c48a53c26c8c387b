#include "report/diff/pair.h"

#include "report/diff/vertices.h"
#include "report/diff/wording.h"

#include <stdlib.h>
#include <string.h>

struct pair {
    const struct tgl_lockstep *lockstep;
    const size_t *places;
    const struct tgl_logged_step *steps[2];
    cJSON *draws[2];
    struct tgl_spooled *setup_records[2];
    struct tgl_logged_batch *batches[2];
    float modelviews[2][16];
    bool is_resolved;
    struct tgl_blame blame;

    /* Of one unit. */
    cJSON *setup_trees[2];
    struct tgl_logged_setup setups[2];
    struct tgl_drawn_unit units[2];
    struct tgl_contrast contrast;
    struct tgl_deviation deviation;
};

static struct tgl_spool *spool_of(const struct pair *pair, unsigned side)
{
    return &pair->lockstep->sides[side].steps.spool;
}

static void open_pair(struct pair *pair, const struct tgl_lockstep *lockstep,
                      const size_t places[2])
{
    *pair = (struct pair){.lockstep = lockstep, .places = places};
    for (unsigned side = 0; side < 2; side++) {
        struct tgl_spool *spool = spool_of(pair, side);
        const struct tgl_logged_step *step = &lockstep->windows[side].steps[places[side]];
        pair->steps[side] = step;
        pair->draws[side] = tgl_spool_parse(spool, step->record) ?: cJSON_CreateObject();
        pair->setup_records[side] = tgl_spool_get(spool, step->draw.setups);
        pair->batches[side] = tgl_spool_get(spool, step->draw.batches);
        tgl_read_floats(tgl_json_get(pair->draws[side], "modelview"), pair->modelviews[side], 16);
    }
}

static void close_pair(struct pair *pair)
{
    for (unsigned side = 0; side < 2; side++) {
        cJSON_Delete(pair->draws[side]);
        cJSON_Delete(pair->setup_trees[side]);
        free(pair->setup_records[side]);
        free(pair->batches[side]);
    }
}

static void turn_to_unit(struct pair *pair, unsigned unit)
{
    for (unsigned side = 0; side < 2; side++) {
        const struct tgl_logged_draw *draw = &pair->steps[side]->draw;
        cJSON_Delete(pair->setup_trees[side]);
        pair->setup_trees[side] =
            draw->setups.size && pair->setup_records[side][unit].size
                ? tgl_spool_parse(spool_of(pair, side), pair->setup_records[side][unit])
                : NULL;
        tgl_setup_read(pair->setup_trees[side], &pair->setups[side]);
        pair->units[side] = (struct tgl_drawn_unit){.spool = spool_of(pair, side),
                                                    .batches = pair->batches[side],
                                                    .batch_count = (size_t)draw->batches.size /
                                                                   sizeof(struct tgl_logged_batch),
                                                    .unit = unit,
                                                    .setup = &pair->setups[side],
                                                    .modelview = pair->modelviews[side]};
    }
    pair->contrast = tgl_contrast_of(&pair->setups[0], &pair->setups[1]);
    pair->deviation = (struct tgl_deviation){.batches = {SIZE_MAX, SIZE_MAX}};
}

static bool uses_modelview(const struct tgl_logged_setup *setup)
{
    bool uses = false;
    TGL_EACH_BIT (coord, setup->generated & 15)
        uses |= strcmp(setup->modes[coord], "GL_OBJECT_LINEAR") != 0;
    return uses;
}

/* Where no part of the set-up differs, the modelview does, or else the vertices. */
static void blame_the_rest(struct pair *pair)
{
    bool moved = uses_modelview(&pair->setups[0]) &&
                 tgl_numbers_apart(TGL_TEXTURE_MATRIX, pair->modelviews[0], pair->modelviews[1]);
    enum tgl_aspect aspect = moved ? TGL_ASPECT_MODELVIEW : TGL_ASPECT_VERTICES;
    pair->contrast.aspects = 1U << aspect;
    pair->contrast.details[aspect] =
        (struct tgl_detail){1, {pair->modelviews[0], pair->modelviews[1]}};
}

static bool unit_differs(struct pair *pair, unsigned unit)
{
    turn_to_unit(pair, unit);
    if (!pair->setups[0].is_visible || !pair->setups[1].is_visible)
        return pair->contrast.aspects;
    pair->deviation = tgl_compare_vertices(pair->units);
    if (pair->deviation.verdict == TGL_DEVIATES && !pair->contrast.aspects)
        blame_the_rest(pair);
    return pair->deviation.verdict == TGL_DEVIATES ||
           (pair->deviation.verdict == TGL_NO_COORDINATES && pair->contrast.aspects);
}

static unsigned logged_units(const struct pair *pair)
{
    unsigned units = 0;
    for (unsigned side = 0; side < 2; side++) {
        for (unsigned unit = 0; pair->steps[side]->draw.setups.size && unit < TGL_MAX_UNITS; unit++)
            units |= (unsigned)(pair->setup_records[side][unit].size != 0) << unit;
    }
    return units;
}

bool tgl_pair_differs(const struct tgl_lockstep *lockstep, const size_t places[2])
{
    struct pair pair;
    bool differs = false;
    open_pair(&pair, lockstep, places);
    TGL_EACH_BIT (unit, logged_units(&pair))
        differs = differs || unit_differs(&pair, unit);
    close_pair(&pair);
    return differs;
}

/* Gives each draw its stack, and each set-up the origin of the modelview, with their symbols. */
static void resolve(struct pair *pair)
{
    for (unsigned side = 0; side < 2; side++) {
        struct tgl_side *own = &pair->lockstep->sides[side];
        if (!pair->is_resolved) {
            cJSON *use = tgl_spool_parse(spool_of(pair, side), pair->steps[side]->draw.use);
            tgl_json_copy(
                pair->draws[side], use,
                (const char *const[]){"site", "stack", "taken_at", "script", "script_at", NULL});
            cJSON_Delete(use);
            tgl_side_resolve(own, pair->draws[side]);
        }
        cJSON *related = tgl_json_list(tgl_side_resolve(own, pair->setup_trees[side]), "related");
        TGL_EACH (origin, related ? tgl_json_list(pair->draws[side], "related") : NULL)
            tgl_json_append(related, cJSON_Duplicate(origin, true));
    }
    pair->is_resolved = true;
}

static void add_pictures(const struct pair *pair, cJSON *finding)
{
    for (unsigned side = 0; side < 2; side++) {
        cJSON *own = tgl_json_get(finding, side ? "after" : "before");
        cJSON *sample = tgl_sample_around(
            &pair->units[side],
            pair->deviation.verdict == TGL_DEVIATES ? pair->deviation.batches[side] : SIZE_MAX);
        if (sample)
            tgl_json_set(own, "sample", sample);
        tgl_json_copy(own, pair->draws[side], (const char *const[]){"modelview", NULL});
    }
}

static char *deviation_words(const struct tgl_deviation *deviation)
{
    char *vertex = tgl_vector_words(deviation->object, 1);
    char *before = tgl_vector_words(deviation->final[0], 1);
    char *after = tgl_vector_words(deviation->final[1], 1);
    char *words =
        tgl_format("the vertex %s had the coordinates %s, and now has %s", vertex, before, after);
    free(vertex);
    free(before);
    free(after);
    return words;
}

static void blame(struct tgl_blame *blame, cJSON *finding)
{
    for (unsigned i = 0; i < blame->count; i++) {
        if (blame->findings[i] == finding)
            return;
    }
    if (blame->count < TGL_COUNT_OF(blame->findings))
        blame->findings[blame->count++] = finding;
}

/* `suspects` may be NULL. */
static void report_aspect(struct pair *pair, struct tgl_symptom symptom, enum tgl_aspect aspect,
                          const struct tgl_suspects *suspects)
{
    cJSON *calls[2] = {NULL, NULL};
    for (unsigned side = 0; suspects && side < 2; side++)
        symptom.calls[side] = calls[side] =
            tgl_side_resolve(&pair->lockstep->sides[side],
                             tgl_spool_parse(spool_of(pair, side), suspects->records[side]));
    symptom.contrast = &pair->contrast;
    symptom.places[0] = pair->draws[0];
    symptom.places[1] = pair->draws[1];
    bool is_new;
    cJSON *finding = tgl_causes_add(pair->lockstep->causes, &symptom, aspect, &is_new);
    if (is_new && pair->lockstep->wants_pictures)
        add_pictures(pair, finding);
    cJSON_Delete(calls[0]);
    cJSON_Delete(calls[1]);
    blame(&pair->blame, finding);
}

static bool find_suspects(const struct pair *pair, enum tgl_aspect aspect, unsigned unit,
                          struct tgl_suspects *suspects)
{
    const struct tgl_lockstep *lockstep = pair->lockstep;
    if (aspect == TGL_ASPECT_MATRIX)
        return tgl_suspect_matrix(&lockstep->watch, lockstep->windows, pair->places, unit,
                                  suspects);
    return (aspect == TGL_ASPECT_EYE_SPACE || aspect == TGL_ASPECT_MODELVIEW) &&
           tgl_suspect_mode(&lockstep->watch, pair->places, suspects);
}

static void report_unit(struct pair *pair, unsigned unit)
{
    resolve(pair);
    char *consequence =
        pair->deviation.verdict == TGL_DEVIATES ? deviation_words(&pair->deviation) : NULL;
    bool is_shaded = pair->setups[0].is_shaded || pair->setups[1].is_shaded;
    struct tgl_symptom symptom = {.rule =
                                      is_shaded ? TGL_RULE_SETUP_CHANGED : TGL_RULE_COORDS_CHANGED,
                                  .unit = unit,
                                  .consequence = consequence};
    TGL_EACH_BIT (aspect, pair->contrast.aspects) {
        struct tgl_suspects suspects;
        bool has_suspects = find_suspects(pair, aspect, unit, &suspects);
        report_aspect(pair, symptom, aspect, has_suspects ? &suspects : NULL);
    }
    free(consequence);
}

struct tgl_blame tgl_pair_report(const struct tgl_lockstep *lockstep, const size_t places[2])
{
    struct pair pair;
    open_pair(&pair, lockstep, places);
    TGL_EACH_BIT (unit, logged_units(&pair)) {
        if (unit_differs(&pair, unit))
            report_unit(&pair, unit);
    }
    close_pair(&pair);
    return pair.blame;
}

struct tgl_blame tgl_pair_report_view(const struct tgl_lockstep *lockstep, const size_t places[2])
{
    struct tgl_suspects suspects;
    if (!lockstep->watch.mode_is_recent || !tgl_suspect_mode(&lockstep->watch, places, &suspects))
        return (struct tgl_blame){0};
    struct pair pair;
    open_pair(&pair, lockstep, places);
    turn_to_unit(&pair, 0);
    resolve(&pair);
    pair.contrast.aspects = 0;
    struct tgl_symptom symptom = {
        .rule = TGL_RULE_SETUP_CHANGED,
        .consequence = "the matrix calls after it go to another stack, and this draw has another "
                       "modelview or projection"};
    report_aspect(&pair, symptom, TGL_ASPECT_MODELVIEW, &suspects);
    close_pair(&pair);
    return pair.blame;
}
