#include "report/merge/pictures.h"

#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define BUDGET (16 << 20)
/* A token is raw JSON: this byte, which strings have only as an escape, and "OFFSET+SIZE". */
#define MARK '\x01'

static const char *const members[] = {"state", "sample", NULL};

static FILE *open_temporary(void)
{
    const char *folder = getenv("TMPDIR");
    char *path = tgl_format("%s/texgenlint-XXXXXX", folder && *folder ? folder : "/tmp");
    int descriptor = mkostemp(path, O_CLOEXEC);
    if (descriptor >= 0)
        unlink(path);
    free(path);
    return descriptor < 0 ? NULL : tgl_must(fdopen(descriptor, "w+"));
}

/* False where there is no room, and the text must stay in the tree. */
static bool store(struct tgl_pictures *pictures, const char *text, size_t size)
{
    if (!pictures->rest && pictures->first.size < BUDGET) {
        tgl_bytes_add(&pictures->first, text, size);
        return true;
    }
    if (!pictures->rest)
        pictures->rest = open_temporary();
    if (!pictures->rest ||
        pwrite(fileno(pictures->rest), text, size, (off_t)pictures->rest_size) != (ssize_t)size)
        return false;
    pictures->rest_size += size;
    return true;
}

void tgl_pictures_put(struct tgl_pictures *pictures, cJSON *finding)
{
    if (!pictures->is_wanted)
        tgl_pictures_remove(finding);
    for (const char *const *name = members; *name; name++) {
        if (!tgl_json_get(finding, *name))
            continue;
        char *text = cJSON_PrintUnformatted(tgl_json_get(finding, *name));
        char *token = tgl_format("%c%" PRIu64 "+%zu", MARK,
                                 pictures->first.size + pictures->rest_size, strlen(text));
        tgl_json_set(finding, *name,
                     cJSON_CreateRaw(store(pictures, text, strlen(text)) ? token : text));
        free(token);
        free(text);
    }
}

/* Moves past the token. NULL if the file fails. The caller frees the text. */
static char *fetch(const struct tgl_pictures *pictures, const char **token)
{
    char *end = NULL;
    uint64_t offset = strtoull(*token + 1, &end, 10);
    size_t size = strtoull(end + 1, &end, 10);
    *token = end;
    char *text = tgl_zeroed(size + 1);
    if (offset < pictures->first.size)
        return memcpy(text, pictures->first.data + offset, size);
    if (pread(fileno(pictures->rest), text, size, (off_t)(offset - pictures->first.size)) ==
        (ssize_t)size)
        return text;
    free(text);
    return NULL;
}

bool tgl_pictures_restore(const struct tgl_pictures *pictures, cJSON *finding)
{
    for (const char *const *name = members; *name; name++) {
        const cJSON *member = tgl_json_get(finding, *name);
        if (!cJSON_IsRaw(member) || member->valuestring[0] != MARK)
            continue;
        char *text = fetch(pictures, &(const char *){member->valuestring});
        if (!text)
            return false;
        tgl_json_set(finding, *name, cJSON_CreateRaw(text));
        free(text);
    }
    return true;
}

bool tgl_pictures_remove(cJSON *finding)
{
    bool had_any = false;
    for (const char *const *name = members; *name; name++) {
        had_any |= tgl_json_get(finding, *name) != NULL;
        tgl_json_remove(finding, *name);
    }
    return had_any;
}

bool tgl_pictures_write(const struct tgl_pictures *pictures, const char *json, FILE *out)
{
    for (const char *token; (token = strchr(json, MARK)); json = token) {
        fwrite(json, 1, (size_t)(token - json), out);
        char *text = fetch(pictures, &token);
        if (!text)
            return false;
        fputs(text, out);
        free(text);
    }
    fputs(json, out);
    return true;
}

void tgl_pictures_free(struct tgl_pictures *pictures)
{
    tgl_bytes_free(&pictures->first);
    if (pictures->rest)
        fclose(pictures->rest);
}
