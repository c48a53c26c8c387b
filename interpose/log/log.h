/* Appends records to the log. No descriptor is held between two, so the program may close, reuse or
 * inherit any that it likes. */
#ifndef TGL_INTERPOSE_LOG_H
#define TGL_INTERPOSE_LOG_H

#include "interpose/process/process.h"
#include "report/write/format.h"
#include "report/write/records.h"

#include <locale.h>

/* Between tgl_entry_open and tgl_entry_write the thread has the "C" locale. */
struct tgl_entry {
    struct tgl_record record;
    locale_t host_locale;
};

/* Loads cJSON. Best called early and without the lock, since it takes the loader's. */
void tgl_log_prepare(void);
/* In each new process, a forked one too. */
void tgl_log_start(void);
bool tgl_log_has_started(void);
/* One that no other call gives, in any process. Not 0. */
uint64_t tgl_log_new_id(void);

/* Gives the record's root. */
cJSON *tgl_entry_open(struct tgl_entry *entry, const char *type);
/* For the bulk of a log, which goes without the process's id. */
cJSON *tgl_entry_open_bare(struct tgl_entry *entry, const char *type);
void tgl_entry_write(struct tgl_entry *entry);
/* Gives the record its number, and returns that. */
uint32_t tgl_entry_write_counted(struct tgl_entry *entry, enum tgl_counted type);
/* Adds how many counted records there have been. Hold the lock. */
void tgl_add_written(struct tgl_record *record);

/* Records that the check is incomplete. Of several messages in one format, the first is kept. */
void tgl_trouble(const char *format, ...) TGL_PRINTF(1);
/* Gives the report a notice, which leaves the status alone. One text is written once. */
void tgl_notice(const char *format, ...) TGL_PRINTF(1);

/* Gives the locale to hand to uselocale afterwards. */
locale_t tgl_use_c_locale(void);

#endif
