/* The pieces of the driver's state that --verify reads or changes, and what it trusts of each.
 *
 * A driver under test may refuse any call and answer any query falsely. So a query counts only if
 * it gave the specified value while the context was new, and where the shadow knows the value the
 * two must agree. Every change is read back, and is undone from a journal. */
#ifndef TGL_INTERPOSE_SETTINGS_H
#define TGL_INTERPOSE_SETTINGS_H

#include "interpose/verify/functions.h"

enum tgl_setting {
    /* The shadow knows these. An index is a coordinate or a tgl_target. */
    TGL_SET_UNIT,
    TGL_SET_MATRIX_MODE,
    TGL_SET_MODELVIEW, /* a matrix is written only under its mode */
    TGL_SET_PROJECTION,
    TGL_SET_TEXTURE_MATRIX,
    TGL_SET_GENERATION,
    TGL_SET_MODE,
    TGL_SET_OBJECT_PLANE,
    TGL_SET_EYE_PLANE, /* is written only under the identity */
    TGL_SET_NORMALIZE,
    TGL_SET_RESCALE,
    TGL_SET_TARGET,
    TGL_SET_TEXTURE,
    TGL_SET_FRAGMENT_PROGRAM,

    /* A probe gives these values of its own. */
    TGL_SET_NORMAL,
    TGL_SET_COORDS, /* the index is the active unit */
    TGL_SET_VIEWPORT,
    TGL_SET_CLEAR_COLOUR,
    TGL_SET_FEEDBACK_BUFFER, /* size, type and address */
    TGL_SET_ENVIRONMENT,
    TGL_SET_DRAW_FRAMEBUFFER,
    TGL_SET_READ_FRAMEBUFFER,
    TGL_SET_RENDERBUFFER,
    TGL_SET_OPERATION,
    TGL_SET_DEPTH_TEST,
    TGL_SET_STENCIL_TEST,
    TGL_SET_CLIP_PLANE, /* indexed */
    TGL_SET_SAMPLER,    /* the index is the active unit */
    TGL_SET_ASSEMBLY,
    TGL_SET_GLSL,

    /* From here on, rendering and texels need the initial values. */
    TGL_SET_COLOUR_MASK,
    TGL_SET_LOGIC_OP,
    TGL_SETTINGS_FOR_RENDERING = TGL_SET_COLOUR_MASK + 27,
    TGL_SETTING_COUNT = TGL_SETTINGS_FOR_RENDERING + 13
};

struct tgl_value {
    double n[16];
};

#define TGL_VALUE(...) (&(const struct tgl_value){{__VA_ARGS__}})

static inline struct tgl_value tgl_value_of(const double *numbers, unsigned count)
{
    struct tgl_value value = {{0}};
    for (unsigned i = 0; i < count; i++)
        value.n[i] = numbers[i];
    return value;
}

enum tgl_trust {
    TGL_TRUSTED,
    TGL_WRITE_ONLY, /* its query is of no use */
    TGL_UNUSABLE
};

#define TGL_JOURNAL_CAPACITY 160

struct tgl_journal {
    const struct tgl_functions *gl;
    const struct tgl_driver *driver;
    const struct tgl_limits *limits;
    bool exists[TGL_SETTING_COUNT]; /* in this driver */
    bool tells_attrib_depth;        /* the query follows a push */
    unsigned clip_planes;           /* that are trusted */
    uint8_t trust[TGL_SETTING_COUNT];

    unsigned count;
    struct tgl_undoing {
        void (*action)(void); /* if not NULL, all that there is to do */
        enum tgl_setting setting;
        unsigned index;
        struct tgl_value value;
    } steps[TGL_JOURNAL_CAPACITY];
    enum tgl_skip why; /* the last change failed */
};

/* Everything here is for a hushed driver, and leaves no error pending. */

/* table.c */
void tgl_journal_open(struct tgl_journal *journal, const struct tgl_driver *driver,
                      const struct tgl_functions *gl, const struct tgl_limits *limits);
/* False if the driver refuses or, for a query, does not answer. */
bool tgl_setting_read(const struct tgl_journal *journal, enum tgl_setting setting, unsigned index,
                      struct tgl_value *value);
bool tgl_setting_write(const struct tgl_journal *journal, enum tgl_setting setting, unsigned index,
                       const struct tgl_value *value);
/* The setting whose query this is; TGL_SETTING_COUNT if there is none. */
enum tgl_setting tgl_setting_named(GLenum name);
struct tgl_value tgl_setting_initial(enum tgl_setting setting);
/* To within rounding. */
bool tgl_setting_is(enum tgl_setting setting, const struct tgl_value *a, const struct tgl_value *b);

/* rehearsal.c, for a new context. Finds what can be trusted. */
void tgl_rehearse_settings(struct tgl_journal *journal);
/* Also the settings that decide what is harmed by a draw in the program's picture. */
void tgl_rehearse_for_picture(struct tgl_journal *journal);

/* journal.c. `known` is the shadow's value, or NULL. On failure `why` is set, and the caller must
 * still undo. */
/* Reads a setting, if its query is trusted. */
bool tgl_ask(const struct tgl_journal *journal, enum tgl_setting setting, unsigned index,
             struct tgl_value *value);
/* These two note the value to put back, for a reader or a draw that will change it. */
bool tgl_note(struct tgl_journal *journal, enum tgl_setting setting, unsigned index,
              const struct tgl_value *value);
bool tgl_keep(struct tgl_journal *journal, enum tgl_setting setting, unsigned index,
              const struct tgl_value *known);
bool tgl_change(struct tgl_journal *journal, enum tgl_setting setting, unsigned index,
                const struct tgl_value *known, const struct tgl_value *wanted);
/* Gives a setting its initial value, unless nothing can be known of it. */
bool tgl_make_plain(struct tgl_journal *journal, enum tgl_setting setting, unsigned index);
/* Pushes on a stack that is `depth` deep by the shadow, and by the query `name`. */
bool tgl_push(struct tgl_journal *journal, GLenum name, unsigned depth);
/* Back to when `count` was `mark`. */
void tgl_undo(struct tgl_journal *journal, unsigned mark);

#endif
