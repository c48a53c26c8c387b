#include "cli/session/log_file.h"
#include "cli/session/log_name.h"
#include "report/support/json.h"
#include "report/support/text.h"

#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#define RECORD_START "{\"type\""
#define BEFORE_WRITTEN "{\"type\":\"start\",\"written\":"

static bool is_same_file(const struct stat *one, const struct stat *other)
{
    return one->st_dev == other->st_dev && one->st_ino == other->st_ino;
}

static bool is_file_at(const struct stat *file, const char *path)
{
    struct stat other;
    return path && stat(path, &other) == 0 && is_same_file(file, &other);
}

static bool is_stream(const char *path)
{
    struct stat file;
    /* These names mean something else in each process. */
    if (fnmatch("@(/dev/std???|/dev/fd/*|/proc/self/fd/*)", path, FNM_EXTMATCH) == 0)
        return true;
    return stat(path, &file) == 0 && !S_ISREG(file.st_mode);
}

static bool looks_like_log(const char *path)
{
    char start[sizeof RECORD_START] = "";
    if (fnmatch("*.@(jsonl|ndjson|json|log)", path, FNM_EXTMATCH) == 0)
        return true;
    int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return false;
    ssize_t count = read(file, start, sizeof start - 1);
    close(file);
    return count == 0 || strcmp(start, RECORD_START) == 0;
}

/* A slip such as `--log game.trace` must not cost the user a file. */
static bool may_overwrite(const char *path, const struct tgl_arguments *arguments)
{
    struct stat file;
    if (stat(path, &file) != 0)
        return true;
    if (is_file_at(&file, arguments->operands[0]) ||
        is_file_at(&file, arguments->value[TGL_OPTION_SUPPRESS])) {
        tgl_complain("will not overwrite %s with the log: it is an input; give --log another",
                     path);
        return false;
    }
    if (!looks_like_log(path)) {
        tgl_complain("will not overwrite %s: it is not a log; delete it, or give --log another",
                     path);
        return false;
    }
    return true;
}

/* Two checks in one file would each count the other's findings. The byte is far past any record. */
static bool claim(int file)
{
    struct flock lock = {.l_type = F_WRLCK, .l_start = (off_t)1 << 62, .l_len = 1};
    return fcntl(file, F_OFD_SETLK, &lock) == 0 || (errno != EAGAIN && errno != EACCES);
}

static bool refuse(const char *path)
{
    tgl_complain("cannot write the log %s: %s", path, strerror(errno));
    return false;
}

static bool divert_stream(struct tgl_log_file *log, const char *scratch)
{
    log->stream = open(log->path, O_WRONLY | O_APPEND | O_CLOEXEC | O_NOCTTY);
    if (log->stream < 0)
        return refuse(log->path);
    if (!scratch) {
        tgl_complain("a log sent to %s needs a temporary folder, and none can be made", log->path);
        return false;
    }
    log->stream_path = log->path;
    log->path = tgl_format("%s/" TGL_DEFAULT_LOG, scratch);
    free(log->name);
    log->name = tgl_log_name_quote(log->path);
    return true;
}

bool tgl_log_file_open(struct tgl_log_file *log, const struct tgl_arguments *arguments,
                       const char *scratch)
{
    const char *name = arguments->value[TGL_OPTION_LOG];
    name = !name ? TGL_DEFAULT_LOG : strcmp(name, "-") == 0 ? "/dev/stdout" : name;
    *log = (struct tgl_log_file){.name = tgl_log_name_absolute(name), .file = -1, .stream = -1};
    if (!log->name)
        return refuse(name);
    log->path = tgl_log_name_own(log->name);
    if (is_stream(log->path) && !divert_stream(log, scratch))
        return false;
    if (!may_overwrite(log->path, arguments))
        return false;

    log->file = open(log->path, O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
    if (log->file < 0)
        return refuse(log->path);
    if (!claim(log->file)) {
        tgl_complain("another check is writing %s; give each its own --log, or put %%p in the name",
                     log->path);
        return false;
    }
    return ftruncate(log->file, 0) == 0 || refuse(log->path);
}

static bool write_all(int file, const char *bytes, size_t size)
{
    while (size > 0) {
        ssize_t count = write(file, bytes, size);
        if (count < 0)
            return false;
        bytes += count;
        size -= (size_t)count;
    }
    return true;
}

/* Takes the record. */
static bool append(const struct tgl_log_file *log, cJSON *record)
{
    struct stat file;
    char last = '\n';
    /* A full disk may have cut the last record short. */
    bool torn = fstat(log->file, &file) == 0 && file.st_size > 0 &&
                pread(log->file, &last, 1, file.st_size - 1) == 1 && last != '\n';
    char *text = cJSON_PrintUnformatted(record);
    cJSON_Delete(record);
    if (!text)
        return false;
    char *line = tgl_format("%s%s\n", torn ? "\n" : "", text);
    bool written = write_all(log->file, line, strlen(line));
    free(line);
    cJSON_free(text);
    return written;
}

bool tgl_log_file_start(const struct tgl_log_file *log, const char *program, const char *run)
{
    cJSON *record = cJSON_CreateObject();
    tgl_json_set_text(record, "type", "start");
    cJSON_AddRawToObject(
        record, "written",
        tgl_written_text((uint32_t[TGL_COUNTED_TYPES]){0}, TGL_WRITTEN_WIDTH).text);
    tgl_json_set_count(record, "format", TGL_REPORT_FORMAT);
    tgl_json_set_text(record, "version", TGL_VERSION);
    tgl_json_set_text(record, "program", program);
    tgl_json_set_text(record, "run", run);
    tgl_json_set_count(record, "time", (uint64_t)time(NULL));
    return append(log, record);
}

void tgl_log_file_set_written(const struct tgl_log_file *log,
                              const struct tgl_written_text *written)
{
    char found[sizeof BEFORE_WRITTEN] = "";
    off_t offset = pread(log->file, found, sizeof found - 1, 0);
    /* With O_APPEND, Linux would append. Without the new numbers the log is no less right. */
    if (strcmp(found, BEFORE_WRITTEN) == 0 && fcntl(log->file, F_SETFL, 0) == 0 &&
        lseek(log->file, offset, SEEK_SET) == offset)
        write_all(log->file, written->text, strlen(written->text));
    fcntl(log->file, F_SETFL, O_APPEND);
}

bool tgl_log_file_trouble(const struct tgl_log_file *log, const char *message)
{
    cJSON *record = cJSON_CreateObject();
    tgl_json_set_text(record, "type", "trouble");
    tgl_json_set_text(record, "message", message);
    return append(log, record);
}

bool tgl_log_file_send(const struct tgl_log_file *log)
{
    char bytes[1 << 16];
    ssize_t count = 0;
    for (off_t sent = 0; (count = pread(log->file, bytes, sizeof bytes, sent)) > 0; sent += count) {
        if (!write_all(log->stream, bytes, (size_t)count))
            return false;
    }
    return count == 0;
}

void tgl_log_file_close(struct tgl_log_file *log)
{
    if (log->name && log->file >= 0)
        close(log->file);
    if (log->name && log->stream >= 0)
        close(log->stream);
    free(log->name);
    free(log->path);
    free(log->stream_path);
}
