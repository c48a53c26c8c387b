#include "report/support/notices.h"

#include "report/support/memory.h"

#include <inttypes.h>
#include <stdlib.h>

#define MOST_NOTICES 100

void tgl_notices_add(struct tgl_notices *notices, char *message)
{
    if (notices->messages.size < MOST_NOTICES)
        *tgl_table_slot(&notices->messages, message) = notices;
    else if (!tgl_table_get(&notices->messages, message))
        notices->dropped++;
    free(message);
}

void tgl_notices_list(const struct tgl_notices *notices, const char *prefix, cJSON *array)
{
    struct tgl_table_entry *entries = tgl_table_sorted(&notices->messages);
    for (size_t index = 0; index < notices->messages.size; index++)
        tgl_json_append(array, tgl_json_adopt(tgl_format("%s%s", prefix, entries[index].key)));
    free(entries);
    if (notices->dropped) {
        char *rest = tgl_format("%s%" PRIu64 " more are not shown", prefix, notices->dropped);
        tgl_json_append(array, tgl_json_adopt(rest));
    }
}

void tgl_notices_free(struct tgl_notices *notices)
{
    tgl_table_free(&notices->messages, NULL);
}
