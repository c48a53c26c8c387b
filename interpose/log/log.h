/* Appends records to the log. No descriptor is held between two, so the program may close, reuse or
 * inherit any that it likes. */
#ifndef TGL_INTERPOSE_LOG_H
#define TGL_INTERPOSE_LOG_H

#include "interpose/process/process.h"
#include "report/write/records.h"

#include <locale.h>

/* Between tgl_entry_open and tgl_entry_write the thread has the "C" locale. */
struct tgl_entry {
    struct tgl_record record;
    locale_t host_locale;
};

/* Loads cJSON. Best called early and without the lock, since it takes the loader's. */
void tgl_log_prepare(void);
void tgl_log_start_in_child(void);
bool tgl_log_has_started(void);

/* Gives the record's root. */
cJSON *tgl_entry_open(struct tgl_entry *entry, const char *type);
void tgl_entry_write(struct tgl_entry *entry);

/* Records that the check is incomplete. Of several messages in one format, the first is kept. */
void tgl_trouble(const char *format, ...) TGL_PRINTF(1);

/* Gives the locale to hand to uselocale afterwards. */
locale_t tgl_use_c_locale(void);

#endif
