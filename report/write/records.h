/* The fields of the log's records, as docs/formats.md describes them. */
#ifndef TGL_REPORT_RECORDS_H
#define TGL_REPORT_RECORDS_H

#include "report/write/record.h"
#include "shadow/context.h"
#include "shadow/geometry/sample.h"

#define TGL_WRITTEN_FORMAT 1
#define TGL_STACK_DEPTH 13
#define TGL_SCRIPT_DEPTH 6
/* Consoles split lines at 16 KB, and a vertex takes up to 200 bytes. */
#define TGL_VERTICES_IN_FINDING 24
#define TGL_VERTICES_IN_SAMPLE 72

struct tgl_stack {
    unsigned depth;
    const void *frames[TGL_STACK_DEPTH];
    uint8_t omitted[TGL_STACK_DEPTH]; /* frames of libraries that were left out before each */
    bool hides_program;               /* it is the same wherever the program made the call */
    /* Where the stack was taken, if `frames` starts with an earlier call such as a glBegin. */
    const void *taken_at;
    /* Python's frames, which stand for those from `script_at` on. */
    bool is_interpreted;
    unsigned script_at, script_depth;
    const void *script[TGL_SCRIPT_DEPTH];
};

/* Fills a site object. */
typedef void tgl_site_writer(struct tgl_record *record, cJSON *object, const void *site);

/* What the shim knows of a finding besides what the shadow says. */
struct tgl_occurrence {
    uint64_t key, frame;
    const char *variant;
    struct tgl_stack stack; /* empty in a replay, where no site means anything */
    tgl_site_writer *add_site;
    struct tgl_known *known; /* the shim's own account of the finding */
};

struct tgl_key_text {
    char text[17];
};

struct tgl_key_text tgl_key_text(uint64_t key);
bool tgl_stat_is_skip(unsigned stat);
const char *tgl_stat_name(unsigned stat);

/* Each of these adds to the record's root. */
void tgl_add_call(struct tgl_record *record, const struct tgl_call *call, GLenum gl_error,
                  uint32_t trace_call);
void tgl_add_coords(struct tgl_record *record, const struct tgl_coords_report *report,
                    bool with_normals);
void tgl_add_stats(struct tgl_record *record, const char *key,
                   const uint64_t stats[TGL_STAT_COUNT]);
/* The reader needs `callee` to see that the function which made the call has left no frame. */
void tgl_add_call_site(struct tgl_record *record, cJSON *object, tgl_site_writer *add_site,
                       const void *site, unsigned call);
/* `site`, `stack` and what goes with them. The calls are those made at its first frame and at
 * `taken_at`. */
void tgl_add_stack(struct tgl_record *record, const struct tgl_stack *stack,
                   tgl_site_writer *add_site, enum tgl_call_id first, enum tgl_call_id last);
/* All but its `count`. `sample` may be NULL; a large one is left to tgl_add_sample_part. */
void tgl_add_finding(struct tgl_record *record, const struct tgl_context *context,
                     const struct tgl_finding *finding, const struct tgl_occurrence *occurrence,
                     const struct tgl_sample *sample);
void tgl_add_sample_part(struct tgl_record *record, uint64_t key, const struct tgl_sample *sample,
                         unsigned first);

#endif
