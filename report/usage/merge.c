/* Makes one use of those that several contexts, processes or logs have stated. The result does not
 * depend on their order. */
#include "report/usage/uses.h"

#include "report/support/memory.h"
#include "report/usage/setup.h"

#include <stdlib.h>
#include <string.h>

struct merged {
    cJSON *use;
    char *own_text; /* of the use that stands for all, before any was added to it */
};

static int by_bytes(const void *left, const void *right)
{
    return memcmp(left, right, sizeof(float[16]));
}

static void set_variation(cJSON *use, enum tgl_figure figure, const struct tgl_variation *one,
                          const struct tgl_variation *other)
{
    float all[2 * TGL_MOST_VALUES][16];
    memcpy(all, one->values, one->count * sizeof *all);
    memcpy(all + one->count, other->values, other->count * sizeof *all);
    qsort(all, one->count + other->count, sizeof *all, by_bytes);
    struct tgl_variation sum = {.varies = one->varies || other->varies,
                                .moved = one->moved | other->moved |
                                         tgl_numbers_apart(figure, *one->values, *other->values)};
    if (!sum.moved)
        return;
    cJSON *json = cJSON_CreateObject(), *values = cJSON_AddArrayToObject(json, "values");
    for (unsigned i = 0; i < one->count + other->count; i++) {
        if (tgl_variation_has(&sum, figure, all[i]))
            continue;
        sum.varies |= sum.count == TGL_MOST_VALUES;
        if (sum.count == TGL_MOST_VALUES)
            break;
        memcpy(sum.values[sum.count++], all[i], sizeof *all);
        tgl_json_append(values, tgl_floats_json(all[i], 16));
    }
    cJSON_AddBoolToObject(json, "varies", sum.varies);
    tgl_json_set_count(json, "moved", sum.moved);
    tgl_json_set_count(json, "animated", one->animated & other->animated);
    if (!cJSON_IsObject(tgl_json_get(use, "variation")))
        tgl_json_set(use, "variation", cJSON_CreateObject());
    tgl_json_set(tgl_json_get(use, "variation"), tgl_figure_name(figure), json);
}

static void add_range(cJSON *use, const cJSON *other)
{
    const cJSON *own = tgl_json_list(use, "range"), *more = tgl_json_list(other, "range");
    if (!more)
        return;
    cJSON *range = cJSON_CreateArray();
    for (int end = 0; end < 2; end++) {
        float bound[4], second[4];
        tgl_read_floats(cJSON_GetArrayItem(own ? own : more, end), bound, 4);
        tgl_read_floats(cJSON_GetArrayItem(more, end), second, 4);
        for (unsigned coord = 0; coord < 4; coord++)
            bound[coord] = (end ? fmaxf : fminf)(bound[coord], second[coord]);
        tgl_json_append(range, tgl_floats_json(bound, 4));
    }
    tgl_json_set(use, "range", range);
}

static void keep_common_units(cJSON *use, const cJSON *other)
{
    cJSON *common = cJSON_CreateArray();
    TGL_EACH (unit, tgl_json_list(use, "units")) {
        bool is_common = false;
        TGL_EACH (each, tgl_json_list(other, "units"))
            is_common |= cJSON_Compare(unit, each, true) != 0;
        if (is_common)
            tgl_json_append(common, cJSON_Duplicate(unit, true));
    }
    tgl_json_set(use, "units", common);
}

static void absorb(cJSON *use, const cJSON *other)
{
    for (const char *const *name = (const char *const[]){"draws", "frames", "vertices", NULL};
         *name; name++)
        tgl_json_set_count(use, *name, tgl_json_count(use, *name) + tgl_json_count(other, *name));
    struct tgl_logged_setup own, more;
    tgl_setup_read(use, &own);
    tgl_setup_read(other, &more);
    for (enum tgl_figure figure = 0; figure < TGL_FIGURE_COUNT; figure++)
        set_variation(use, figure, &own.figures[figure], &more.figures[figure]);
    add_range(use, other);
    keep_common_units(use, other);
    if (!tgl_json_get(use, "sample"))
        tgl_json_copy(use, other, (const char *const[]){"sample", "modelview", NULL});
}

void tgl_uses_merge(struct tgl_table *table, char *key, cJSON *use)
{
    struct merged *known = tgl_table_obtain(table, key, sizeof *known);
    struct merged fresh = {use, cJSON_PrintUnformatted(use)};
    free(key);
    int order = known->use ? tgl_by_first_draw(use, known->use) : -1;
    if (order ? order < 0 : strcmp(fresh.own_text, known->own_text) < 0) {
        struct merged later = *known;
        *known = fresh;
        fresh = later;
    }
    if (fresh.use)
        absorb(known->use, fresh.use);
    cJSON_Delete(fresh.use);
    free(fresh.own_text);
}

cJSON *tgl_uses_unload(struct tgl_table *table)
{
    cJSON *uses = cJSON_CreateArray();
    struct tgl_table_entry *entries = tgl_table_sorted(table);
    for (size_t index = 0; index < table->size; index++) {
        struct merged *each = entries[index].value;
        tgl_json_append(uses, each->use);
        free(each->own_text);
    }
    free(entries);
    tgl_table_free(table, free);
    return uses;
}
