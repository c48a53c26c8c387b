/* A finding's callers as far as they outlast a build: names without lines, and each stretch of
 * library frames as one step. */
#ifndef TGL_REPORT_ACCEPT_TRAIL_H
#define TGL_REPORT_ACCEPT_TRAIL_H

#include "report/symbols/symbols.h"

#define TGL_TRAIL_STEPS 8
#define TGL_UNRELATED 1000

struct tgl_step_of_trail {
    const cJSON *frame;
    char *name;       /* plain; empty for a library, or in a stripped program */
    char *owner;      /* the module's name without its version */
    const char *file; /* without its folder; may be empty */
};

struct tgl_trail {
    cJSON *finding;
    struct tgl_step_of_trail *steps;
    unsigned length;
    bool is_cut;         /* it does not reach the program's start */
    bool is_blurred;     /* a tail call hides where it began, so it may stand for several */
    bool is_unqualified; /* from release 0.1.0, which knew no scopes and no tail calls */
};

struct tgl_trail tgl_trail_of(cJSON *finding);
void tgl_trail_free(struct tgl_trail *trail);
/* Equal for trails with the same steps. The caller frees it. */
char *tgl_trail_text(const struct tgl_trail *trail);
/*
 * How much must have changed for an earlier trail to have become the present one: by another
 * optimization, a renamed function, or calls moved into or out of a function. TGL_UNRELATED if one
 * function took the place of another. `symbols` are those of the present build.
 */
unsigned tgl_trail_distance(const struct tgl_trail *earlier, const struct tgl_trail *now,
                            struct tgl_symbols *symbols);

#endif
