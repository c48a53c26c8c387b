/* What the parts of --verify share. */
#ifndef TGL_INTERPOSE_VERIFIER_H
#define TGL_INTERPOSE_VERIFIER_H

#include "interpose/verify/settings/settings.h"
#include "interpose/verify/verify.h"
#include "probe/calibrate.h"
#include "probe/surround.h"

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
    unsigned open_queries, active_unit, attrib_depth, modelviews_pushed;
    GLenum matrix_mode;
    GLuint glsl;
    bool normalize, rescale, fragment_program;
    struct tgl_matrix modelview, projection;
    float current[TGL_ATTRIBUTE_COUNT][4];
    struct tgl_unit_situation {
        unsigned generated, targets;
        GLuint texture; /* that is bound to GL_TEXTURE_2D */
        struct tgl_texgen texgen;
        struct tgl_matrix matrix;
    } units[TGL_MAX_UNITS];
};

/* The ways to read coordinates, the best first. The last two are both the texels reader's. */
enum tgl_way {
    TGL_BY_FEEDBACK,
    TGL_BY_RENDERING,
    TGL_BY_POINTS,
    TGL_BY_TRIANGLES,
    TGL_WAY_COUNT
};

#define TGL_SLOT_SIDE 3
#define TGL_PICTURE_SLOTS 12

static inline enum tgl_reader_id tgl_reader_of(enum tgl_way way)
{
    return way == TGL_BY_FEEDBACK    ? TGL_FEEDBACK
           : way == TGL_BY_RENDERING ? TGL_RENDER
                                     : TGL_TEXELS;
}

struct tgl_standing {
    bool is_offered, is_trusted;
    const char *flaw; /* that its last calibration showed */
    unsigned quotients;
};

/* Some vertices whose coordinates are wanted. */
struct tgl_request {
    unsigned unit, count;
    struct tgl_setup setup;
    struct tgl_vertex vertices[TGL_MAX_SLOTS];

    /* If set, points are drawn from the program's arrays, from this place in one range. */
    bool from_arrays;
    GLenum index_type;
    uintptr_t indices;
    GLint base;
    uint32_t place;

    /* The answer. A vertex that could not be drawn has a specimen with no corners. */
    enum tgl_way way;
    GLfloat projections[TGL_MAX_SLOTS][16];
    struct tgl_specimen specimens[TGL_MAX_SLOTS];
    struct tgl_reading readings[TGL_MAX_SLOTS];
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
    struct tgl_listener listener;
    struct tgl_context *shadow;
    struct tgl_driver *driver;
    struct tgl_functions gl;
    struct tgl_journal journal;
    struct tgl_situation now;

    /* Errors. */
    GLenum awaited_error; /* from a call made while the driver was mute */
    struct tgl_kept_call awaited_from;
    bool judging, error_explains_state;

    /* State. */
    bool globals_stale;
    bool owes_globals; /* a short reading has put off these, and `owed_units` */
    unsigned stale_units, owed_units, used_units;
    uint64_t projection_read_at; /* its `changes` */
    /* A tgl_plane_bit for each that was given since the last reading, and for each
     * after which all the state was right in this era. */
    uint64_t given_planes, proven_planes, proven_era;
    unsigned diverged_globals, diverged[TGL_MAX_UNITS]; /* by tgl_item */
    struct tgl_origin suspect; /* the last call that changes state in a roundabout way */
    /* Whether the driver may be ignoring a texture matrix until texture state is next touched. */
    bool fragile;
    bool touched_texturing; /* by a probe */
    /* What the program has done since its last draw. */
    bool texturing_changed, texture_matrix_changed, texture_matrix_popped;
    unsigned last_active_unit;

    /* Readers. */
    struct tgl_standing ways[TGL_WAY_COUNT];
    bool has_target, prefers_feedback, needs_new_names[TGL_OBJECT_KINDS];
    GLuint deleted_glsl; /* the last program that was deleted while in use */
    struct tgl_gl readers_gl;
    struct tgl_probe probe;
    struct tgl_request request, trial; /* the second is for calibration */
    GLubyte drawn[TGL_PICTURE_SLOTS * TGL_SLOT_SIDE][4];

    /* Coordinates. */
    const char *last_fault;
    uint64_t live_texture; /* the last `first_texture` under which feedback did its work */
    uint64_t random, probes, rest_until_ns, signatures[TGL_SEEN_SIGNATURES];
    uint64_t next_look; /* at the clock, as a count of draws */
    unsigned draws_to_pass;
    struct tgl_deferred deferred;
};

/* Any question between glBegin and glEnd is an error. Mesa, compiling and executing a list, may
 * count a pair as open long after its glEnd. */
static inline bool tgl_driver_is_mute(const struct tgl_context *shadow)
{
    return shadow->immediate.inside || shadow->lists.mode == GL_COMPILE_AND_EXECUTE;
}

/* errors.c */
void tgl_errors_expect(struct tgl_verifier *verifier, const struct tgl_call *call,
                       struct tgl_verdict verdict);
void tgl_errors_compare(struct tgl_verifier *verifier, const struct tgl_call *call,
                        struct tgl_verdict verdict);

/* state.c */
/* `may_be_short` is for a draw, after which there will be another chance. */
void tgl_compare_state(struct tgl_verifier *verifier, bool may_be_short);
bool tgl_state_diverged(const struct tgl_verifier *verifier, unsigned unit,
                        const struct tgl_setup *setup);

/* situation.c */
void tgl_read_situation(struct tgl_verifier *verifier);
/* Before a draw. */
void tgl_update_fragility(struct tgl_verifier *verifier);
void tgl_hear_change(struct tgl_listener *listener, const struct tgl_change *change);
/* Once the shadow has had the call: what no event tells. */
void tgl_note_call(struct tgl_verifier *verifier, const struct tgl_call *call);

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
