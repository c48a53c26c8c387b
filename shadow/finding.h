/* A finding, and how a check raises one. Repeats are cheap: the text is made only the first time.
 */
#ifndef TGL_SHADOW_FINDING_H
#define TGL_SHADOW_FINDING_H

#include "shadow/calls/names.h"
#include "shadow/catalog/catalog.h"

#define TGL_PRINTF(position) __attribute__((format(printf, position, (position) + 1)))
#define TGL_NO_UNIT (-1)
#define TGL_MAX_RELATED 5

struct tgl_context;
struct tgl_draw;
struct tgl_vertex;

/* Where a piece of state was set. All zero for state that is still as the context began. */
struct tgl_origin {
    const void *site;
    uint64_t serial;     /* orders the changes of one context */
    uint32_t trace_call; /* apitrace's number plus one; 0 outside a replay */
    uint16_t call;       /* tgl_call_id */
    /* The client's unit plus one, if glClientActiveTexture had just chosen another unit. */
    uint16_t client_unit;
    uint64_t draws; /* how many draws and pieces of them came before */
};

/* What --verify saw, for a finding that blames the driver. */
struct tgl_mismatch {
    char what[64];
    unsigned count; /* of the numbers in each of the next two; 0 when they are names */
    double expected[16], actual[16];
    struct tgl_name expected_name, actual_name;
    const struct tgl_vertex *vertex; /* for coordinates */
    const char *as_if; /* the wrong formula that gives the driver's numbers, or NULL */
};

struct tgl_finding {
    enum tgl_rule rule;
    const char *aspect; /* tells apart findings of one rule, call and unit; static, may be "" */
    int unit;
    GLenum gl_error;
    GLuint list;             /* that was executing, or 0 */
    struct tgl_call call;    /* `args` is NULL if only the call's name is known */
    struct tgl_origin place; /* the program's call: glCallList for a call in a list */
    bool anywhere;           /* the same finding wherever it occurs, as a fault of the driver is */
    bool on_stack;           /* false if that call returned long ago */
    /* Not 0 if the finding is provisional: true if the program ends here, but open to being
     * withdrawn. Unique in the process. */
    uint64_t claim;
    const struct tgl_draw *draw; /* for a finding about a draw */
    const struct tgl_mismatch *mismatch;

    char message[512], hint[384];
    struct tgl_related {
        char message[256];
        struct tgl_origin origin;
    } related[TGL_MAX_RELATED];
    unsigned related_count;
};

/* Keeps the code that describes a finding out of the way of the code that runs for every call. */
#define TGL_RARE __attribute__((cold))

/* Fills in what identifies a finding about the call being executed. */
struct tgl_finding *tgl_finding_draft(struct tgl_context *context, enum tgl_rule rule, int unit);
/* Counts the draft. If it is new, the caller describes it and calls tgl_finding_send. */
bool tgl_finding_is_new(struct tgl_context *context);
/* Both of those; NULL for a repeat. */
struct tgl_finding *tgl_finding_open(struct tgl_context *context, enum tgl_rule rule, int unit);
TGL_RARE void tgl_finding_send(struct tgl_context *context);

/* More than all the checks hold at once. */
#define TGL_MAX_CLAIMS 128

struct tgl_claims {
    unsigned count;
    uint64_t open[TGL_MAX_CLAIMS];
};

uint64_t tgl_new_claim(struct tgl_context *context);
/* Takes back the findings of a claim, if there is one, and clears it. */
void tgl_withdraw(struct tgl_context *context, uint64_t *claim);
/* For a context that is no longer followed, where the calls that would settle them go unseen. */
void tgl_withdraw_all(struct tgl_context *context);

/* Adds to the message. */
TGL_RARE void tgl_say(struct tgl_finding *finding, const char *format, ...) TGL_PRINTF(2);
/* Replaces the rule's usual hint. */
TGL_RARE void tgl_hint(struct tgl_finding *finding, const char *format, ...) TGL_PRINTF(2);
/* Does nothing for state that was never set. */
TGL_RARE void tgl_relate(struct tgl_finding *finding, const struct tgl_origin *origin,
                         const char *format, ...) TGL_PRINTF(3);

/* The call raises this GL error, though no rule is about it. */
void tgl_expect_error(struct tgl_context *context, GLenum gl_error);
/* tgl_finding_open for a call that raises `gl_error`, or none that is certain if it is 0. */
TGL_RARE struct tgl_finding *tgl_error_open(struct tgl_context *context, enum tgl_rule rule,
                                            int unit, GLenum gl_error);
/* A whole such finding, where a message is all that it needs. */
TGL_RARE void tgl_reject(struct tgl_context *context, enum tgl_rule rule, int unit, GLenum gl_error,
                         const char *format, ...) TGL_PRINTF(5);

#endif
