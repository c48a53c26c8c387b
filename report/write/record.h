/* Builds one line of the log inside someone else's process.
 *
 * The host may have its own cJSON, or allocation hooks on the shared one. So the tree lives in the
 * record's own memory, and cJSON is asked only to print it, which allocates nothing. Numbers are
 * formatted with printf: hold the "C" locale. Adding to a NULL parent does nothing, so a failed
 * allocation shows only at the end. */
#ifndef TGL_REPORT_RECORD_H
#define TGL_REPORT_RECORD_H

#include <cJSON.h>
#include <stdalign.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* cJSON_PrintPreallocated */
typedef cJSON_bool tgl_json_printer(cJSON *item, char *buffer, int length, cJSON_bool format);

struct tgl_record {
    cJSON *root;
    bool failed;
    size_t printed_size; /* at most */
    char *next, *end;
    struct tgl_record_chunk *chunks;
    /* Enough for the summary that says that memory has run out. */
    alignas(max_align_t) char first_chunk[4608];
};

/* Gives the root object. */
cJSON *tgl_record_start(struct tgl_record *record, const char *type);
/* The text with its newline, valid until the record is freed. NULL if memory ran out. */
const char *tgl_record_line(struct tgl_record *record, tgl_json_printer *print);
void tgl_record_free(struct tgl_record *record);

/* `key` is NULL for an element of an array, and must outlive the record. */
cJSON *tgl_add_object(struct tgl_record *record, cJSON *parent, const char *key);
cJSON *tgl_add_array(struct tgl_record *record, cJSON *parent, const char *key);
void tgl_add_bool(struct tgl_record *record, cJSON *parent, const char *key, bool value);
void tgl_add_integer(struct tgl_record *record, cJSON *parent, const char *key, int64_t value);
/* Adds nothing for NULL. Bytes that are not UTF-8 become U+FFFD. */
void tgl_add_text(struct tgl_record *record, cJSON *parent, const char *key, const char *text);
/* Adds the bytes in hexadecimal, if tgl_add_text would change them. */
void tgl_add_bytes_if_needed(struct tgl_record *record, cJSON *parent, const char *key,
                             const char *text);
/* `json` goes in as it is. */
void tgl_add_raw(struct tgl_record *record, cJSON *parent, const char *key, const char *json);
/* With the digits that single precision needs. */
void tgl_add_number(struct tgl_record *record, cJSON *parent, const char *key, double value);
void tgl_add_doubles(struct tgl_record *record, cJSON *parent, const char *key,
                     const double *values, size_t count);
void tgl_add_floats(struct tgl_record *record, cJSON *parent, const char *key, const float *values,
                    size_t count);

/* A copy that lasts as long as the record, for a key. */
const char *tgl_record_keep(struct tgl_record *record, const char *text);

#endif
