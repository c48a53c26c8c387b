#include "report/diff/vertices.h"

#include "probe/oracle/estimate.h"

#include <stdlib.h>
#include <string.h>

#define MOST_PICTURED_VERTICES 3000

enum row {
    OBJECT,
    NORMAL,
    GENERATED,
    FINAL,
    ROW_COUNT
};

static const char *const row_names[ROW_COUNT] = {"object", "normal", "generated", "final"};

/* A batch's arrays, read a vertex at a time. */
struct reading {
    char *text;
    const char *next[ROW_COUNT];
};

/* The syntax has been checked, so whatever lies between two numbers can be passed over. */
static bool read_vector(const char **next, float *vector, unsigned size)
{
    for (unsigned i = 0; i < size; i++) {
        const char *start = *next ? *next + strspn(*next, "[], \"") : "";
        char *end;
        vector[i] = strtof(start, &end);
        if (end == start)
            return false;
        *next = end;
    }
    return true;
}

static struct reading start_reading(const struct tgl_drawn_unit *unit, size_t batch)
{
    struct reading reading = {.text = tgl_spool_get(unit->spool, unit->batches[batch].record)};
    struct tgl_skim skim;
    bool is_whole = *reading.text && tgl_skim_object(&skim, reading.text);
    for (unsigned row = 0; is_whole && row < ROW_COUNT; row++)
        reading.next[row] = tgl_skim_member(&skim, row_names[row]);
    /* Each array ends where the next member's name begins. */
    for (size_t i = 0; is_whole && i < skim.member_count; i++)
        reading.text[skim.members[i].name - reading.text] = '\0';
    return reading;
}

static GLenum mode_named(const char *name)
{
    static const struct {
        const char *name;
        GLenum mode;
    } modes[] = {{"GL_OBJECT_LINEAR", GL_OBJECT_LINEAR},
                 {"GL_SPHERE_MAP", GL_SPHERE_MAP},
                 {"GL_NORMAL_MAP", GL_NORMAL_MAP},
                 {"GL_REFLECTION_MAP", GL_REFLECTION_MAP}};
    for (size_t i = 0; i < TGL_COUNT_OF(modes); i++) {
        if (strcmp(name, modes[i].name) == 0)
            return modes[i].mode;
    }
    return GL_EYE_LINEAR;
}

static struct tgl_setup setup_of(const struct tgl_drawn_unit *unit)
{
    const struct tgl_logged_setup *logged = unit->setup;
    struct tgl_setup setup = {.generated = logged->generated,
                              .normalize = logged->normalizes,
                              .rescale = logged->rescales};
    for (unsigned i = 0; i < 16; i++) {
        setup.texgen.mode[i / 4] = mode_named(logged->modes[i / 4]);
        setup.texgen.plane[TGL_OBJECT_PLANE][i / 4][i % 4] =
            logged->figures[TGL_PLANES].values[0][i];
        setup.texgen.plane[TGL_EYE_PLANE][i / 4][i % 4] =
            logged->figures[TGL_EYE_PLANES].values[0][i];
        setup.texture.m[i] = logged->figures[TGL_TEXTURE_MATRIX].values[0][i];
        setup.modelview.m[i] = unit->modelview[i];
    }
    return setup;
}

/* Two coordinates agree if a driver might give either for the other. */
static bool agree(const struct tgl_setup setups[2], const struct tgl_vertex vertices[2],
                  float final[2][4])
{
    bool is_close = true;
    for (unsigned coord = 0; coord < 4; coord++)
        is_close &=
            fabsf(final[0][coord] - final[1][coord]) <= TGL_PRECISION * fabsf(final[0][coord]);
    if (is_close)
        return true;
    struct tgl_estimate estimates[2];
    for (unsigned side = 0; side < 2; side++)
        estimates[side] = tgl_estimate_coords(
            &(struct tgl_question){.setup = &setups[side], .vertex = &vertices[side]});
    for (unsigned coord = 0; coord < 4; coord++) {
        float before = final[0][coord], after = final[1][coord];
        /* What is undefined on one side only has changed, if it came out otherwise. */
        double slack = fmin(estimates[0].slack[coord], estimates[1].slack[coord]);
        if (isfinite(before) != isfinite(after) || fabsf(before - after) > slack)
            return false;
    }
    return true;
}

static bool read_vertex(struct reading *reading, struct tgl_vertex *vertex, float final[4])
{
    *vertex = (struct tgl_vertex){0};
    read_vector(&reading->next[NORMAL], vertex->normal, 3);
    return read_vector(&reading->next[OBJECT], vertex->position, 4) &&
           read_vector(&reading->next[GENERATED], vertex->supplied, 4) &&
           read_vector(&reading->next[FINAL], final, 4);
}

static void compare_batches(const struct tgl_drawn_unit units[2], const struct tgl_setup setups[2],
                            struct tgl_deviation *deviation)
{
    struct reading readings[2] = {start_reading(&units[0], deviation->batches[0]),
                                  start_reading(&units[1], deviation->batches[1])};
    struct tgl_vertex vertices[2];
    while (deviation->verdict == TGL_WITHIN_ROUNDING &&
           read_vertex(&readings[0], &vertices[0], deviation->final[0]) &&
           read_vertex(&readings[1], &vertices[1], deviation->final[1])) {
        memcpy(deviation->object, vertices[1].position, sizeof deviation->object);
        if (memcmp((const char *)vertices[0].position, (const char *)deviation->object,
                   sizeof deviation->object) != 0)
            deviation->verdict = TGL_OTHER_GEOMETRY;
        else if (!agree(setups, vertices, deviation->final))
            deviation->verdict = TGL_DEVIATES;
    }
    free(readings[0].text);
    free(readings[1].text);
}

static size_t next_batch(const struct tgl_drawn_unit *unit, size_t batch)
{
    while (batch < unit->batch_count && unit->batches[batch].unit != unit->unit)
        batch++;
    return batch;
}

struct tgl_deviation tgl_compare_vertices(const struct tgl_drawn_unit units[2])
{
    struct tgl_deviation deviation = {.verdict = TGL_NO_COORDINATES};
    struct tgl_setup setups[2] = {setup_of(&units[0]), setup_of(&units[1])};
    for (size_t *at = deviation.batches;; at[0]++, at[1]++) {
        at[0] = next_batch(&units[0], at[0]);
        at[1] = next_batch(&units[1], at[1]);
        if (at[0] == units[0].batch_count || at[1] == units[1].batch_count)
            return deviation;
        deviation.verdict = TGL_WITHIN_ROUNDING;
        if (units[0].batches[at[0]].hash != units[1].batches[at[1]].hash)
            compare_batches(units, setups, &deviation);
        if (deviation.verdict != TGL_WITHIN_ROUNDING)
            return deviation;
    }
}

cJSON *tgl_sample_around(const struct tgl_drawn_unit *unit, size_t batch)
{
    size_t first = batch < unit->batch_count ? batch : next_batch(unit, 0);
    if (first >= unit->batch_count)
        return NULL;
    const struct tgl_logged_batch *chosen = &unit->batches[first];
    cJSON *sample = cJSON_CreateObject();
    cJSON *arrays[] = {[OBJECT] = cJSON_AddArrayToObject(sample, row_names[OBJECT]),
                       [GENERATED] = cJSON_AddArrayToObject(sample, row_names[GENERATED]),
                       [FINAL] = cJSON_AddArrayToObject(sample, row_names[FINAL])};
    uint64_t count = 0;
    for (size_t i = 0; i < unit->batch_count && count < MOST_PICTURED_VERTICES; i++) {
        if (unit->batches[i].unit != chosen->unit || unit->batches[i].draw != chosen->draw)
            continue;
        cJSON *record = tgl_spool_parse(unit->spool, unit->batches[i].record);
        tgl_json_set_text(sample, "shape", tgl_json_text(record, "primitive"));
        count += (uint64_t)cJSON_GetArraySize(tgl_json_list(record, "object"));
        for (unsigned row = 0; row < ROW_COUNT; row++) {
            TGL_EACH (vertex, arrays[row] ? tgl_json_list(record, row_names[row]) : NULL)
                tgl_json_append(arrays[row], tgl_json_packed(vertex));
        }
        cJSON_Delete(record);
    }
    tgl_json_set_count(sample, "total", count);
    return sample;
}
