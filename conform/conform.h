/* The conformance suite: runs cases on a driver, in processes of its own. */
#ifndef TGL_CONFORM_H
#define TGL_CONFORM_H

#include <cJSON.h>
#include <stdbool.h>
#include <stddef.h>

struct tgl_conform_options {
    const char *api, *library, *repro; /* each may be NULL */
    char *const *globs;                /* ends with NULL; none chooses every case */
    double patience;                   /* seconds for one case */

    void (*on_progress)(size_t done, size_t total, size_t failed);
    void (*on_delay)(const char *task, double patience);
    void (*on_remark)(const char *text);
};

/* The ids of the chosen cases, a line each, which the caller frees. NULL if a glob matches none,
 * and then `unmatched` is that glob. */
char *tgl_conform_list(const struct tgl_conform_options *options, const char **unmatched);

struct tgl_conform_outcome {
    cJSON *result; /* see docs/formats.md; NULL if there was no context */
    char *refusal; /* why not, for the caller to free */
    bool is_bad_library;
    bool lacks_repro; /* one could not be written, and the cause is printed */
};

struct tgl_conform_outcome tgl_conform(const struct tgl_conform_options *options);

/* Makes the folder for repro programs, or prints why it cannot. */
bool tgl_repro_prepare(const char *folder);

#endif
