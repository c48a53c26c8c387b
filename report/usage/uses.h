/* The usage tables of all the logs that were read. Its size follows the number of distinct uses. */
#ifndef TGL_REPORT_USAGE_USES_H
#define TGL_REPORT_USAGE_USES_H

#include "report/merge/processes.h"

struct tgl_tally;

/* Zeroed, it is empty. */
struct tgl_uses {
    struct tgl_table open;       /* for each process that may still count, its uses by key */
    struct tgl_table by_address; /* the others, merged */
    struct tgl_table sites;      /* in a live check, each record's, by their text */
    bool keeps_pictures;
    bool is_recorded, is_unrecorded; /* by some process; release 0.1.0 has no usage table */
    uint64_t lost;                   /* counted in a summary and never stated, or damaged */
};

/* Takes a `use` record. False if it lacks what it needs. */
bool tgl_take_use(struct tgl_tally *tally, struct tgl_log *log, const cJSON *record);
/* Has a live check give symbols to the sites of a use, a set-up or a call. */
void tgl_uses_collect_sites(struct tgl_tally *tally, struct tgl_log *log, const cJSON *record);
/* Looks for their tail calls, so that the `symbol` records have them. */
void tgl_uses_find_tail_calls(struct tgl_tally *tally);
void tgl_uses_take_start(struct tgl_uses *uses, const cJSON *record);
void tgl_uses_take_summary(struct tgl_uses *uses, const cJSON *record);
/* Takes the uses of a JSON report. */
void tgl_uses_take_report(struct tgl_uses *uses, const cJSON *report);

/* Once, after the last input: the distinct uses with their symbols, plain ones too, the earliest
 * first. */
cJSON *tgl_distinct_uses(struct tgl_tally *tally);
/* Orders uses, and findings about them, by their first draw. */
int tgl_by_first_draw(const cJSON *left, const cJSON *right);
void tgl_uses_free(struct tgl_uses *uses);

/* merge.c: adds a use to a table in which `key` is what tells uses apart. Takes over both. */
void tgl_uses_merge(struct tgl_table *table, char *key, cJSON *use);
/* Moves the table's uses into an array. */
cJSON *tgl_uses_unload(struct tgl_table *table);

/* place.c: gives a use, whose symbols are resolved, its `place`. */
void tgl_use_set_place(cJSON *use);

#endif
