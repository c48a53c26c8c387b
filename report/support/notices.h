/* What a report says beside its findings. Sorted, so that the order of inputs does not show. */
#ifndef TGL_REPORT_SUPPORT_NOTICES_H
#define TGL_REPORT_SUPPORT_NOTICES_H

#include "report/support/json.h"
#include "report/support/table.h"

struct tgl_notices {
    struct tgl_table messages;
    uint64_t dropped;
};

/* Frees the message. One that is there already is not repeated. */
void tgl_notices_add(struct tgl_notices *notices, char *message);
void tgl_notices_list(const struct tgl_notices *notices, const char *prefix, cJSON *array);
void tgl_notices_free(struct tgl_notices *notices);

#endif
