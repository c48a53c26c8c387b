/* What the parts of --verify share. */
#ifndef TGL_INTERPOSE_VERIFIER_H
#define TGL_INTERPOSE_VERIFIER_H

#include "interpose/verify/functions.h"
#include "interpose/verify/verify.h"

#define TGL_SEEN_SIGNATURES 1024

/* The pieces of state that are compared, as bit numbers. The first four come one per coordinate. */
enum tgl_item {
    TGL_ITEM_ENABLE = 0,
    TGL_ITEM_MODE = 4,
    TGL_ITEM_PLANE = 8, /* the object planes, then the eye planes */
    TGL_ITEM_TEXTURE_MATRIX = 16,
    TGL_ITEM_MODELVIEW,
    TGL_ITEM_PROJECTION,
    TGL_ITEM_NORMALIZE,
    TGL_ITEM_RESCALE,
    TGL_ITEM_ACTIVE_UNIT,
    TGL_ITEM_MATRIX_MODE
};

/* The driver's situation as the program's call begins. The shadow runs ahead of it through a list.
 */
struct tgl_situation {
    bool mute; /* see tgl_driver_is_mute */
    bool has_vertex_program, has_pipeline;
    GLenum render_mode;
    uint64_t first_texture; /* unit 0's enabled targets and texture; 0 if there is none */
    unsigned open_queries, active_unit;
    unsigned attrib_depth, projections_pushed, modelviews_pushed;
    uint64_t modelview_changes;
    bool normalize, rescale;
};

/* Vertices of a glBegin/glEnd pair, kept until the driver has left it. */
struct tgl_deferred {
    tgl_vec4 *vectors;
    unsigned count, capacity; /* in vertices and in vectors */
    unsigned attributes;
    struct tgl_draw draw;
    struct tgl_range range;
};

struct tgl_verifier {
    struct tgl_context *shadow;
    const struct tgl_driver *driver;
    struct tgl_functions gl;
    bool reports_errors, has_debug_output, has_rescale, can_render, uses_feedback;
    struct tgl_situation now;

    /* Errors. */
    GLenum held_error;    /* taken from the driver, and owed to the program */
    GLenum awaited_error; /* from a call made while the driver was mute */
    struct tgl_kept_call awaited_from;
    bool judging, error_explains_state;

    /* State. */
    bool globals_stale;
    uint64_t projection_read_at; /* its `changes` */
    unsigned stale_units, used_units;
    unsigned diverged_globals, diverged[TGL_MAX_UNITS]; /* by tgl_item */
    struct tgl_origin suspect; /* the last call that changes state in a roundabout way */
    /* Whether the driver may be ignoring a texture matrix until texture state is next touched. */
    bool fragile;
    bool touched_texturing; /* by a probe */

    /* Coordinates. */
    const char *last_fault;
    uint64_t live_texture; /* the last `first_texture` under which feedback did its work */
    uint64_t random, probes, rest_until_ns, signatures[TGL_SEEN_SIGNATURES];
    unsigned draws_to_pass;
    struct tgl_deferred deferred;
};

static inline GLint tgl_ask(const struct tgl_verifier *verifier, GLenum name)
{
    return tgl_driver_integer(verifier->driver, name);
}

/* Any question between glBegin and glEnd is an error. Mesa, compiling and executing a list, may
 * count a pair as open long after its glEnd. */
static inline bool tgl_driver_is_mute(const struct tgl_context *shadow)
{
    return shadow->immediate.inside || shadow->lists.mode == GL_COMPILE_AND_EXECUTE;
}

/* errors.c */
/* Takes the program's pending error out of the way. Not while the driver is mute. */
void tgl_hold_error(struct tgl_verifier *verifier);
void tgl_errors_expect(struct tgl_verifier *verifier, const struct tgl_call *call,
                       struct tgl_verdict verdict);
void tgl_errors_compare(struct tgl_verifier *verifier, const struct tgl_call *call,
                        struct tgl_verdict verdict);
/* What the program's glGetError gives, where the driver has answered `latest`. */
GLenum tgl_release_error(struct tgl_verifier *verifier, GLenum latest);

/* state.c */
void tgl_compare_state(struct tgl_verifier *verifier);
bool tgl_state_diverged(const struct tgl_verifier *verifier, unsigned unit,
                        const struct tgl_setup *setup);

/* unit_state.c: the texgen state and texture matrix of the driver's active unit. */
void tgl_read_matrix(const struct tgl_verifier *verifier, GLenum name, struct tgl_matrix *matrix);
void tgl_read_unit(const struct tgl_verifier *verifier, struct tgl_setup *unit);
/* Sets only what differs. Leaves any matrix mode current, and needs room on the modelview stack. */
void tgl_write_unit(const struct tgl_verifier *verifier, const struct tgl_setup *from,
                    const struct tgl_setup *to);
void tgl_switch_cap(const struct tgl_verifier *verifier, GLenum cap, bool on);

/* sampling.c */
/* Whether this draw is one of the sample. */
bool tgl_wants_probe(struct tgl_verifier *verifier, const struct tgl_draw *draw);
struct tgl_cursor tgl_sample_start(struct tgl_verifier *verifier,
                                   const struct tgl_geometry *geometry);
uint64_t tgl_now_ns(void);
void tgl_rest_after_probe(struct tgl_verifier *verifier, uint64_t started_ns);
void tgl_defer_draw(struct tgl_verifier *verifier, const struct tgl_draw *draw);

/* coords.c */
/* `whole` takes every vertex of the geometry, not a sample. */
void tgl_compare_coords(struct tgl_verifier *verifier, const struct tgl_draw *draw, bool whole);

#define TGL_PROBE_SAMPLE 24

#endif
