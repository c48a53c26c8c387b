#include "interpose/log/log.h"

#include "interpose/loader/dlsym.h"
#include "interpose/log/append.h"
#include "interpose/log/mark.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#define CJSON_LIBRARY "libcjson.so.1"

static _Atomic(tgl_json_printer *) print_json;
static char path[2 * PATH_MAX];

static struct {
    bool started, has_start, has_lost;
    const char *troubles[8];
} own; /* this process's, and not its parent's */

/* Linking would put cJSON ahead of a plug-in's own copy, and slow every process that uses no GL. */
void tgl_log_prepare(void)
{
    if (!print_json)
        print_json =
            (tgl_json_printer *)tgl_load_privately(CJSON_LIBRARY, "cJSON_PrintPreallocated");
}

void tgl_log_start_in_child(void)
{
    memset(&own, 0, sizeof own);
}

bool tgl_log_has_started(void)
{
    tgl_lock();
    bool started = own.started;
    tgl_unlock();
    return started;
}

locale_t tgl_use_c_locale(void)
{
    /* glibc has this one ready-made, so there is nothing to free. */
    return uselocale(newlocale(LC_ALL_MASK, "C", (locale_t)0));
}

static void choose_path(void)
{
    char *end = path, *limit = path + sizeof path - 16;
    if (tgl_settings.folder[0])
        end = stpcpy(stpcpy(end, tgl_settings.folder), "/");
    for (const char *name = tgl_settings.log; *name && end < limit; name++) {
        if (name[0] == '%' && name[1] == 'p')
            end += snprintf(end, 16, "%d", (int)getpid());
        else
            *end++ = *name;
        name += name[0] == '%' && (name[1] == 'p' || name[1] == '%');
    }
    *end = '\0';
}

static void lose_record(const char *cause)
{
    if (own.has_lost)
        return;
    own.has_lost = true;
    tgl_mark_spoil(path);
    /* If the marker is gone, another process of this run has spoken. */
    if (tgl_settings.intact_marker[0] && unlink(tgl_settings.intact_marker) != 0 && errno == ENOENT)
        return;
    char line[512];
    snprintf(line, sizeof line,
             "texgenlint: cannot write the log %.300s: %s. The program goes on, "
             "but the check is incomplete.\n",
             path, cause);
    tgl_write_stderr(line);
}

static bool append(struct tgl_record *record, bool says_intact)
{
    const char *line = print_json ? tgl_record_line(record, print_json) : NULL;
    off_t offset = -1;
    int error = line ? tgl_append_line(path, line, &offset) : ENOMEM;
    if (error)
        lose_record(print_json ? strerror(error) : CJSON_LIBRARY " cannot be loaded");
    else if (says_intact && offset >= 0)
        tgl_mark_keep(path, offset + (strstr(line, TGL_INTACT) - line));
    tgl_record_free(record);
    return !error;
}

static cJSON *start_record(struct tgl_record *record, const char *type)
{
    cJSON *root = tgl_record_start(record, type);
    tgl_add_integer(record, root, "pid", getpid());
    return root;
}

static bool write_start(void)
{
    struct tgl_record record;
    cJSON *root = start_record(&record, "start");
    tgl_add_integer(&record, root, "format", TGL_WRITTEN_FORMAT);
    tgl_add_raw(&record, root, "intact", own.has_lost ? "false" : "true ");
    tgl_add_text(&record, root, "version", TGL_VERSION);
    tgl_add_text(&record, root, "program", program_invocation_name);
    tgl_add_text(&record, root, "run", tgl_settings.run[0] ? tgl_settings.run : NULL);
    tgl_add_integer(&record, root, "bits", sizeof(void *) * CHAR_BIT);
    tgl_add_bool(&record, root, "exhaustive", tgl_settings.exhaustive);
    tgl_add_bool(&record, root, "verify", tgl_settings.verify);
    tgl_add_bool(&record, root, "replay", tgl_settings.replay);
    choose_path();
    return append(&record, !own.has_lost);
}

cJSON *tgl_entry_open(struct tgl_entry *entry, const char *type)
{
    entry->host_locale = tgl_use_c_locale();
    return start_record(&entry->record, type);
}

void tgl_entry_write(struct tgl_entry *entry)
{
    tgl_process_init();
    tgl_log_prepare();
    tgl_lock();
    bool is_first = !own.started;
    own.started = true;
    /* No record goes in without a start before it, which says if some were lost. */
    if (!own.has_start)
        own.has_start = write_start();
    if (own.has_start)
        append(&entry->record, false);
    else
        tgl_record_free(&entry->record);
    tgl_unlock();
    uselocale(entry->host_locale);
    if (is_first && tgl_settings.bad_variable)
        tgl_trouble("the value of %s is not valid; see texgenlint run --help",
                    tgl_settings.bad_variable);
}

static bool is_new_trouble(const char *format)
{
    for (size_t i = 0; i < TGL_COUNT_OF(own.troubles); i++) {
        if (own.troubles[i] == format)
            return false;
        if (!own.troubles[i]) {
            own.troubles[i] = format;
            return true;
        }
    }
    return false;
}

void tgl_trouble(const char *format, ...)
{
    tgl_lock();
    if (is_new_trouble(format)) {
        char message[200], line[240];
        va_list values;
        va_start(values, format);
        vsnprintf(message, sizeof message, format, values);
        va_end(values);
        struct tgl_entry entry;
        cJSON *root = tgl_entry_open(&entry, "trouble");
        tgl_add_text(&entry.record, root, "message", message);
        tgl_entry_write(&entry);
        /* The command tells of it when it reads the log. */
        snprintf(line, sizeof line, "texgenlint: %s\n", message);
        if (!tgl_settings.intact_marker[0] && !own.has_lost)
            tgl_write_stderr(line);
    }
    tgl_unlock();
}
