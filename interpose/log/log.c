#include "interpose/log/log.h"

#include "interpose/loader/dlsym.h"
#include "interpose/log/append.h"
#include "interpose/log/ledger.h"
#include "interpose/log/mark.h"
#include "shadow/support/hash.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#define CJSON_LIBRARY "libcjson.so.1"
#define TOLD_CAP 32

static _Atomic(tgl_json_printer *) print_json;
static char path[2 * PATH_MAX];

static struct {
    bool started, has_start, has_lost;
    uint64_t troubles[TOLD_CAP], notices[TOLD_CAP]; /* hashes of what has been told */
    struct tgl_key_text id;
    uint32_t written[TGL_COUNTED_TYPES];
    struct head {
        char text[TGL_LONGEST_OVERWRITE];
    } head;            /* the start record's `process` and `written`, as they are in the file */
    off_t head_offset; /* 0 where the log is no file */
} own;                 /* this process's, and not its parent's */

/* Linking would put cJSON ahead of a plug-in's own copy, and slow every process that uses no GL. */
void tgl_log_prepare(void)
{
    if (!print_json)
        print_json =
            (tgl_json_printer *)tgl_load_privately(CJSON_LIBRARY, "cJSON_PrintPreallocated");
}

/* A pid comes again after exec, in another container and on another machine. */
void tgl_log_start(void)
{
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    uint64_t id = tgl_hash_text((uint64_t)getpid(), tgl_settings.run);
    memset(&own, 0, sizeof own);
    own.id = tgl_key_text(tgl_hash(tgl_hash(tgl_hash(id, (uintptr_t)&now), (uint64_t)now.tv_sec),
                                   (uint64_t)now.tv_nsec));
}

bool tgl_log_has_started(void)
{
    tgl_lock();
    bool started = own.started;
    tgl_unlock();
    return started;
}

uint64_t tgl_log_new_id(void)
{
    static _Atomic uint64_t given;
    return tgl_hash_text(atomic_fetch_add(&given, 1), own.id.text) | 1;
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

static struct head current_head(void)
{
    struct head head;
    snprintf(head.text, sizeof head.text, "\"process\":\"%s\",\"written\":%s", own.id.text,
             tgl_written_text(own.written, TGL_WRITTEN_WIDTH).text);
    return head;
}

/* A log that loses its tail loses its last summary too, so the start record keeps count. */
static void update_head(void)
{
    struct head head = current_head();
    if (own.head_offset && tgl_overwrite(path, own.head_offset, own.head.text, head.text))
        own.head = head;
}

static void keep_start(const char *line, off_t offset)
{
    own.head = current_head();
    own.head_offset = offset + (strstr(line, own.head.text) - line);
    if (!own.has_lost)
        tgl_mark_keep(path, offset + (strstr(line, TGL_INTACT) - line));
}

static bool append(struct tgl_record *record, bool is_start)
{
    const char *line = print_json ? tgl_record_line(record, print_json) : NULL;
    off_t offset = -1;
    int error = line ? tgl_append_line(path, line, &offset) : ENOMEM;
    if (error)
        lose_record(print_json ? strerror(error) : CJSON_LIBRARY " cannot be loaded");
    else if (is_start && offset >= 0)
        keep_start(line, offset);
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
    tgl_add_text(&record, root, "process", own.id.text);
    tgl_add_raw(&record, root, "written", tgl_written_text(own.written, TGL_WRITTEN_WIDTH).text);
    tgl_add_integer(&record, root, "format", TGL_WRITTEN_FORMAT);
    tgl_add_raw(&record, root, "intact", own.has_lost ? "false" : "true ");
    tgl_add_text(&record, root, "version", TGL_VERSION);
    tgl_add_text(&record, root, "program", program_invocation_name);
    tgl_add_text(&record, root, "run", tgl_settings.run[0] ? tgl_settings.run : NULL);
    tgl_add_text(&record, root, "name", tgl_settings.name[0] ? tgl_settings.name : NULL);
    tgl_add_integer(&record, root, "time", time(NULL));
    tgl_add_integer(&record, root, "bits", sizeof(void *) * CHAR_BIT);
    tgl_add_bool(&record, root, "exhaustive", tgl_settings.exhaustive);
    tgl_add_bool(&record, root, "verify", tgl_settings.verify);
    tgl_add_bool(&record, root, "replay", tgl_settings.replay);
    tgl_add_bool(&record, root, "usage", true);
    if (tgl_settings.dump_coords)
        tgl_add_integer(&record, root, "dumps_from",
                        (int64_t)(tgl_settings.frames.first & INT64_MAX));
    choose_path();
    if (!append(&record, true))
        return false;
    tgl_ledger_share(own.id.text);
    return true;
}

cJSON *tgl_entry_open_bare(struct tgl_entry *entry, const char *type)
{
    tgl_process_init();
    entry->host_locale = tgl_use_c_locale();
    return start_record(&entry->record, type);
}

cJSON *tgl_entry_open(struct tgl_entry *entry, const char *type)
{
    cJSON *root = tgl_entry_open_bare(entry, type);
    tgl_add_text(&entry->record, root, "process", own.id.text);
    return root;
}

void tgl_entry_write(struct tgl_entry *entry)
{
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

uint32_t tgl_entry_write_counted(struct tgl_entry *entry, enum tgl_counted type)
{
    tgl_log_prepare();
    tgl_lock();
    uint32_t number = ++own.written[type];
    tgl_add_integer(&entry->record, entry->record.root, "number", number);
    tgl_entry_write(entry);
    update_head();
    tgl_unlock();
    return number;
}

void tgl_add_written(struct tgl_record *record)
{
    tgl_add_raw(record, record->root, "written", tgl_written_text(own.written, 0).text);
}

static bool is_new(uint64_t told[TOLD_CAP], const char *text)
{
    uint64_t hash = tgl_hash_text(0, text);
    for (size_t i = 0; i < TOLD_CAP && told[i] != hash; i++) {
        if (!told[i]) {
            told[i] = hash;
            return true;
        }
    }
    return false;
}

void tgl_trouble(const char *format, ...)
{
    tgl_lock();
    if (is_new(own.troubles, format)) {
        char message[200], line[240];
        va_list values;
        va_start(values, format);
        vsnprintf(message, sizeof message, format, values);
        va_end(values);
        struct tgl_entry entry;
        cJSON *root = tgl_entry_open(&entry, "trouble");
        tgl_add_text(&entry.record, root, "message", message);
        tgl_entry_write_counted(&entry, TGL_COUNTED_TROUBLE);
        /* The command tells of it when it reads the log. */
        snprintf(line, sizeof line, "texgenlint: %s\n", message);
        if (!tgl_settings.intact_marker[0] && !own.has_lost)
            tgl_write_stderr(line);
    }
    tgl_unlock();
}

void tgl_notice(const char *format, ...)
{
    char message[400];
    va_list values;
    va_start(values, format);
    vsnprintf(message, sizeof message, format, values);
    va_end(values);
    tgl_lock();
    if (is_new(own.notices, message)) {
        struct tgl_entry entry;
        cJSON *root = tgl_entry_open(&entry, "notice");
        tgl_add_text(&entry.record, root, "message", message);
        tgl_entry_write(&entry);
    }
    tgl_unlock();
}
