/* The `use` records of the log. */
#ifndef TGL_INTERPOSE_USAGE_RECORDS_H
#define TGL_INTERPOSE_USAGE_RECORDS_H

#include "interpose/usage/table.h"
#include "report/write/setup_record.h"

/* NULL in a replay. */
tgl_site_writer *tgl_site_writer_in_use(void);

/* The first, during the use's first draw. */
void tgl_state_use(struct tgl_use *use, const struct tgl_caller *place, struct tgl_context *shadow);
/* A later one. With `shadow`, it brings the set-up and the picture of the draw being announced. */
void tgl_restate_use(struct tgl_use *use, struct tgl_context *shadow);

#endif
