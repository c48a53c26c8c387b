#include "report/support/json.h"

#include "report/support/text.h"

#include <stdlib.h>
#include <string.h>

#define LARGEST_EXACT 9007199254740992.0

cJSON *tgl_json_first(const cJSON *container)
{
    return container ? container->child : NULL;
}

cJSON *tgl_json_get(const cJSON *object, const char *name)
{
    return cJSON_IsObject(object) ? cJSON_GetObjectItemCaseSensitive(object, name) : NULL;
}

cJSON *tgl_json_list(const cJSON *object, const char *name)
{
    cJSON *member = tgl_json_get(object, name);
    return cJSON_IsArray(member) ? member : NULL;
}

const char *tgl_json_text(const cJSON *object, const char *name)
{
    const char *text = cJSON_GetStringValue(tgl_json_get(object, name));
    return text ? text : "";
}

bool tgl_json_is(const cJSON *object, const char *name, const char *text)
{
    return strcmp(tgl_json_text(object, name), text) == 0;
}

bool tgl_json_has_number(const cJSON *object, const char *name)
{
    return cJSON_IsNumber(tgl_json_get(object, name));
}

uint64_t tgl_json_whole(const cJSON *member)
{
    if (!cJSON_IsNumber(member) || !(member->valuedouble > 0))
        return 0;
    return (uint64_t)(member->valuedouble < LARGEST_EXACT ? member->valuedouble : LARGEST_EXACT);
}

uint64_t tgl_json_count(const cJSON *object, const char *name)
{
    return tgl_json_whole(tgl_json_get(object, name));
}

int tgl_json_tally(const cJSON *array, const char *name, const char *text)
{
    int count = 0;
    TGL_EACH (item, array)
        count += tgl_json_is(item, name, text);
    return count;
}

void tgl_json_add_counts(struct tgl_table *counts, const cJSON *object)
{
    TGL_EACH (member, cJSON_IsObject(object) ? object : NULL) {
        if (tgl_json_whole(member))
            tgl_table_add_count(counts, member->string, tgl_json_whole(member));
    }
}

void tgl_json_remove(cJSON *object, const char *name)
{
    for (cJSON *member; (member = tgl_json_get(object, name));)
        cJSON_Delete(cJSON_DetachItemViaPointer(object, member));
}

cJSON *tgl_json_set(cJSON *object, const char *name, cJSON *value)
{
    if (tgl_json_get(object, name))
        cJSON_ReplaceItemInObjectCaseSensitive(object, name, value);
    else
        cJSON_AddItemToObjectCS(object, name, value);
    return value;
}

void tgl_json_set_text(cJSON *object, const char *name, const char *text)
{
    tgl_json_set(object, name, tgl_json_string(text));
}

void tgl_json_set_count(cJSON *object, const char *name, uint64_t count)
{
    tgl_json_set(object, name, cJSON_CreateNumber((double)count));
}

void tgl_json_copy(cJSON *to, const cJSON *from, const char *const *names)
{
    for (; *names; names++) {
        const cJSON *member = tgl_json_get(from, *names);
        if (member)
            tgl_json_set(to, *names, cJSON_Duplicate(member, true));
    }
}

cJSON *tgl_json_append(cJSON *array, cJSON *item)
{
    cJSON_AddItemToArray(array, item);
    return item;
}

struct sorted_item {
    cJSON *item;
    int (*compare)(const cJSON *left, const cJSON *right);
};

static int compare_items(const void *left, const void *right)
{
    const struct sorted_item *first = left, *second = right;
    return first->compare(first->item, second->item);
}

void tgl_json_sort(cJSON *array, int (*compare)(const cJSON *left, const cJSON *right))
{
    size_t count = (size_t)cJSON_GetArraySize(array);
    struct sorted_item *items = tgl_zeroed(count * sizeof *items);
    for (size_t index = 0; index < count; index++)
        items[index] = (struct sorted_item){cJSON_DetachItemFromArray(array, 0), compare};
    qsort(items, count, sizeof *items, compare_items);
    for (size_t index = 0; index < count; index++)
        cJSON_AddItemToArray(array, items[index].item);
    free(items);
}

cJSON *tgl_json_string(const char *text)
{
    char *valid = tgl_valid_utf8(text, strlen(text));
    cJSON *string = cJSON_CreateString(valid);
    free(valid);
    return string;
}

cJSON *tgl_json_adopt(char *text)
{
    cJSON *string = tgl_json_string(text);
    free(text);
    return string;
}

cJSON *tgl_json_packed(const cJSON *value)
{
    char *text = cJSON_PrintUnformatted(value);
    cJSON *packed = cJSON_CreateRaw(text);
    free(text);
    return packed;
}

void tgl_json_release(void *json)
{
    cJSON_Delete(json);
}
