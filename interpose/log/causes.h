/* Which errors only follow from an earlier one, as those after a forgotten glEnd do. */
#ifndef TGL_INTERPOSE_CAUSES_H
#define TGL_INTERPOSE_CAUSES_H

#include "shadow/context.h"

/* Calls that come in pairs. */
enum tgl_bracket {
    TGL_BRACKET_PRIMITIVE,
    TGL_BRACKET_MATRIX,
    TGL_BRACKET_ATTRIBUTES,
    TGL_BRACKETS
};

/* A `cause` is a finding's identity in this process. */
struct tgl_causes {
    struct {
        uint64_t serial, cause; /* of the glBegin, and the first error after it */
    } pair;
    /* The calls that opened [0] or closed [1] in vain, whose partners are bound to fail. */
    struct tgl_ignored_calls {
        uint64_t cause, count, frame;
        GLenum stack;
    } ignored[TGL_BRACKETS][2];
};

/* Call it for each occurrence. Gives `identity` itself for a finding that follows from no other. */
uint64_t tgl_cause_of(struct tgl_causes *causes, const struct tgl_context *shadow,
                      const struct tgl_finding *finding, uint64_t identity);

#endif
