/* The findings of a comparison: one for each cause, however many draws it touches. */
#ifndef TGL_REPORT_DIFF_CAUSES_H
#define TGL_REPORT_DIFF_CAUSES_H

#include "report/diff/contrast.h"
#include "shadow/catalog/catalog.h"

/* A difference between two uses or two draws. All its JSON has its symbols. */
struct tgl_symptom {
    enum tgl_rule rule;
    const struct tgl_contrast *contrast;
    unsigned unit;
    const cJSON *places[2]; /* each with the frame, the call, and its stack or trace_call */
    uint64_t draws;         /* of a use; those of a pair of draws are added afterwards */
    /* What the calls themselves show, if anything: two that differ, or one that the other side
     * lacks. */
    const cJSON *calls[2];
    const char *consequence; /* ends the message; may be NULL */
};

struct tgl_causes {
    cJSON *findings;
    struct tgl_table known; /* from what tells a cause to its finding */
};

/* Gives the finding. `is_new` is set if this is the first symptom of its cause. */
cJSON *tgl_causes_add(struct tgl_causes *causes, const struct tgl_symptom *symptom,
                      enum tgl_aspect aspect, bool *is_new);
void tgl_finding_add_draws(cJSON *finding, uint64_t draws);
/* Once all are in: sorts them, the earliest first, and frees the rest. */
void tgl_causes_finish(struct tgl_causes *causes);

#endif
