/* Checks a JSON object's syntax and finds its members without building a tree. */
#ifndef TGL_REPORT_READ_SKIM_H
#define TGL_REPORT_READ_SKIM_H

#include "report/support/json.h"

#define TGL_DEEPEST_NESTING 64
#define TGL_SKIMMED_MEMBERS 64

struct tgl_span {
    const char *start, *end;
};

struct tgl_skim {
    struct tgl_span whole; /* after a failure, as far as the syntax was right */
    bool too_deep;
    size_t member_count;
    struct {
        const char *name, *value; /* where they start, at the quote of a string */
    } members[TGL_SKIMMED_MEMBERS];
};

/* Skims the object at `start`. The text must end with a NUL. */
bool tgl_skim_object(struct tgl_skim *skim, const char *start);
/* Where a member's value starts, or NULL. */
const char *tgl_skim_member(const struct tgl_skim *skim, const char *name);
bool tgl_skim_is(const struct tgl_skim *skim, const char *name, const char *text);
/* 0 when the member is absent. */
double tgl_skim_number(const struct tgl_skim *skim, const char *name);
/* The tree of an object that was skimmed whole, in valid UTF-8. NULL for a bad \u escape. */
cJSON *tgl_skim_parse(const struct tgl_skim *skim);

#endif
