#include "report/write/record.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHUNK_SIZE 32768
#define NUMBER_SIZE 24

struct tgl_record_chunk {
    struct tgl_record_chunk *previous;
    alignas(max_align_t) char bytes[];
};

static void *allocate(struct tgl_record *record, size_t size)
{
    size = (size + alignof(cJSON) - 1) / alignof(cJSON) * alignof(cJSON);
    if (size > (size_t)(record->end - record->next)) {
        size_t room = size > CHUNK_SIZE ? size : CHUNK_SIZE;
        struct tgl_record_chunk *chunk = malloc(sizeof *chunk + room);
        if (!chunk) {
            record->failed = true;
            return NULL;
        }
        chunk->previous = record->chunks;
        record->chunks = chunk;
        record->next = chunk->bytes;
        record->end = chunk->bytes + room;
    }
    record->next += size;
    return record->next - size;
}

const char *tgl_record_keep(struct tgl_record *record, const char *text)
{
    size_t size = strlen(text) + 1;
    char *copy = allocate(record, size);
    return copy ? memcpy(copy, text, size) : "";
}

static cJSON *add(struct tgl_record *record, cJSON *parent, const char *key, int type,
                  const char *text)
{
    cJSON *item = parent ? allocate(record, sizeof *item) : NULL;
    if (!item)
        return NULL;
    *item = (cJSON){.type = type, .string = (char *)key, .valuestring = (char *)text};
    /* As in cJSON's own lists, the first child's `prev` is the last child. */
    if (parent->child)
        parent->child->prev->next = item;
    else
        parent->child = item;
    parent->child->prev = item;

    size_t longest_escape = type == cJSON_String ? strlen("\\u0000") : 1;
    record->printed_size +=
        16 + (key ? strlen(key) : 0) + (text ? strlen(text) * longest_escape : 0);
    return item;
}

cJSON *tgl_record_start(struct tgl_record *record, const char *type)
{
    record->failed = false;
    record->printed_size = 16;
    record->chunks = NULL;
    record->next = record->first_chunk;
    record->end = record->first_chunk + sizeof record->first_chunk;
    cJSON holder = {0};
    record->root = tgl_add_object(record, &holder, NULL);
    tgl_add_text(record, record->root, "type", type);
    return record->root;
}

const char *tgl_record_line(struct tgl_record *record, tgl_json_printer *print)
{
    char *line = allocate(record, record->printed_size + 1);
    if (!line || record->failed || !print(record->root, line, (int)record->printed_size, false))
        return NULL;
    memcpy(line + strlen(line), "\n", sizeof "\n");
    return line;
}

void tgl_record_free(struct tgl_record *record)
{
    while (record->chunks) {
        struct tgl_record_chunk *chunk = record->chunks;
        record->chunks = chunk->previous;
        free(chunk);
    }
}

cJSON *tgl_add_object(struct tgl_record *record, cJSON *parent, const char *key)
{
    return add(record, parent, key, cJSON_Object, NULL);
}

cJSON *tgl_add_array(struct tgl_record *record, cJSON *parent, const char *key)
{
    return add(record, parent, key, cJSON_Array, NULL);
}

void tgl_add_bool(struct tgl_record *record, cJSON *parent, const char *key, bool value)
{
    add(record, parent, key, value ? cJSON_True : cJSON_False, NULL);
}

void tgl_add_raw(struct tgl_record *record, cJSON *parent, const char *key, const char *json)
{
    add(record, parent, key, cJSON_Raw, tgl_record_keep(record, json));
}

void tgl_add_integer(struct tgl_record *record, cJSON *parent, const char *key, int64_t value)
{
    char text[NUMBER_SIZE];
    snprintf(text, sizeof text, "%" PRId64, value);
    tgl_add_raw(record, parent, key, text);
}

/* The length of the well-formed sequence at `text`, or 0 (Unicode table 3-7). */
static size_t sequence_length(const unsigned char *text)
{
    unsigned char lead = text[0];
    if (lead < 0x80)
        return 1;
    if (lead < 0xC2 || lead > 0xF4 || (lead == 0xE0 && text[1] < 0xA0) ||
        (lead == 0xED && text[1] > 0x9F) || (lead == 0xF0 && text[1] < 0x90) ||
        (lead == 0xF4 && text[1] > 0x8F))
        return 0;
    size_t length = 2 + (size_t)(lead >= 0xE0) + (size_t)(lead >= 0xF0);
    for (size_t i = 1; i < length; i++) {
        if ((text[i] & 0xC0) != 0x80)
            return 0;
    }
    return length;
}

void tgl_add_text(struct tgl_record *record, cJSON *parent, const char *key, const char *text)
{
    static const char replacement[] = "\xEF\xBF\xBD";
    char *clean = text ? allocate(record, strlen(text) * strlen(replacement) + 1) : NULL;
    if (!clean)
        return;
    char *end = clean;
    while (*text) {
        size_t length = sequence_length((const unsigned char *)text);
        end = length ? mempcpy(end, text, length) : stpcpy(end, replacement);
        text += length ? length : 1;
    }
    *end = '\0';
    add(record, parent, key, cJSON_String, clean);
}

void tgl_add_bytes_if_needed(struct tgl_record *record, cJSON *parent, const char *key,
                             const char *text)
{
    const unsigned char *rest = (const unsigned char *)text;
    while (*rest && sequence_length(rest))
        rest += sequence_length(rest);
    char *digits = *rest ? allocate(record, 2 * strlen(text) + 1) : NULL;
    if (!digits)
        return;
    for (size_t i = 0; text[i]; i++)
        snprintf(digits + 2 * i, 3, "%02x", (unsigned char)text[i]);
    add(record, parent, key, cJSON_String, digits);
}

static char *format_number(char *text, double value)
{
    if (isnan(value))
        return stpcpy(text, "\"nan\"");
    if (isinf(value))
        return stpcpy(text, value > 0 ? "\"inf\"" : "\"-inf\"");
    /* Half of all coordinates are one of these, and printf is slow. */
    if (value == 1 || (value == 0 && !signbit(value)))
        return stpcpy(text, value == 1 ? "1" : "0");
    /* Most numbers that a program gives read back from six digits, and read better so. */
    int length = snprintf(text, NUMBER_SIZE, "%.6g", value);
    if (strtof(text, NULL) != (float)value)
        length = snprintf(text, NUMBER_SIZE, "%.9g", value);
    return text + length;
}

void tgl_add_number(struct tgl_record *record, cJSON *parent, const char *key, double value)
{
    char text[NUMBER_SIZE];
    format_number(text, value);
    tgl_add_raw(record, parent, key, text);
}

void tgl_add_doubles(struct tgl_record *record, cJSON *parent, const char *key,
                     const double *values, size_t count)
{
    cJSON *array = tgl_add_array(record, parent, key);
    for (size_t i = 0; i < count; i++)
        tgl_add_number(record, array, NULL, values[i]);
}

void tgl_add_floats(struct tgl_record *record, cJSON *parent, const char *key, const float *values,
                    size_t count)
{
    cJSON *array = tgl_add_array(record, parent, key);
    for (size_t i = 0; i < count; i++)
        tgl_add_number(record, array, NULL, values[i]);
}
