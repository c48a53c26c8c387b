/* Access to JSON of any shape: a member that is absent or of another type reads as empty. */
#ifndef TGL_REPORT_SUPPORT_JSON_H
#define TGL_REPORT_SUPPORT_JSON_H

#include "report/support/table.h"

#include <cJSON.h>
#include <stdbool.h>
#include <stdint.h>

/* The newest format of logs, reports and results that this release reads, and the one it writes. */
#define TGL_REPORT_FORMAT 1

#define TGL_EACH(item, array)                                                                      \
    for (cJSON * (item) = tgl_json_first(array); (item); (item) = (item)->next)

cJSON *tgl_json_first(const cJSON *container);
cJSON *tgl_json_get(const cJSON *object, const char *name);
/* NULL unless the member is an array. */
cJSON *tgl_json_list(const cJSON *object, const char *name);
const char *tgl_json_text(const cJSON *object, const char *name) __attribute__((returns_nonnull));
bool tgl_json_is(const cJSON *object, const char *name, const char *text);
bool tgl_json_has_number(const cJSON *object, const char *name);
/* A number, cut to a whole one from 0 to 2^53. */
uint64_t tgl_json_whole(const cJSON *member);
uint64_t tgl_json_count(const cJSON *object, const char *name);
/* How many objects of an array have this member. */
int tgl_json_tally(const cJSON *array, const char *name, const char *text);
/* Adds those members of an object that are above 0 to a table of counts. */
void tgl_json_add_counts(struct tgl_table *counts, const cJSON *object);

void tgl_json_remove(cJSON *object, const char *name);
/* These replace a member that is there already. The name must outlive the object. */
cJSON *tgl_json_set(cJSON *object, const char *name, cJSON *value);
void tgl_json_set_text(cJSON *object, const char *name, const char *text);
void tgl_json_set_count(cJSON *object, const char *name, uint64_t count);
/* Copies those of the NULL-ended `names` that `from` has. */
void tgl_json_copy(cJSON *to, const cJSON *from, const char *const *names);
cJSON *tgl_json_append(cJSON *array, cJSON *item);
void tgl_json_sort(cJSON *array, int (*compare)(const cJSON *left, const cJSON *right));

/* A string of valid UTF-8, whatever bytes the text has. */
cJSON *tgl_json_string(const char *text);
/* The same, and frees the text. */
cJSON *tgl_json_adopt(char *text);
/* A copy that can only be printed, in a fraction of the memory. */
cJSON *tgl_json_packed(const cJSON *value);
/* cJSON_Delete, for tgl_table_free. */
void tgl_json_release(void *json);

#endif
