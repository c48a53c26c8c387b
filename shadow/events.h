/* What the specification's part of the shadow announces. It does not know who listens. */
#ifndef TGL_SHADOW_EVENTS_H
#define TGL_SHADOW_EVENTS_H

#include "shadow/geometry/draw.h"

struct tgl_attrib_frame;
struct tgl_matrix_stack;

enum tgl_change_kind {
    TGL_MODE_SET,            /* unit, coord, previous (mode) */
    TGL_PLANE_SET,           /* unit, coord, operation (tgl_plane_kind), values as given */
    TGL_GENERATION_SWITCHED, /* unit, coord, previous (whether it was on) */
    TGL_TARGET_SWITCHED,     /* unit, operation (tgl_target), previous (whether it was on) */
    TGL_TEXTURE_BOUND,       /* unit, operation (tgl_target), previous (name) */
    TGL_TEXTURE_DELETED,     /* previous (name) */
    TGL_MATRIX_MODE_SET,     /* previous (mode) */
    TGL_MATRIX_CHANGED,      /* stack, unit, operation (TGL_MATRIX_*), values; pushes too. See also
                                `wants_each_move` */
    TGL_ATTRIBS_POPPED,      /* frame */
    TGL_CHANGE_KINDS
};

/* A call that took effect, even if it set what was already there. The state is the new one. */
struct tgl_change {
    enum tgl_change_kind kind;
    int unit; /* or TGL_NO_UNIT */
    unsigned coord, operation, previous;
    const double *values;
    union {
        const struct tgl_matrix_stack *stack;
        const struct tgl_attrib_frame *frame;
    };
};

/* The first member of a listener's own struct. Any function may be NULL. */
struct tgl_listener {
    void (*changed)(struct tgl_listener *self, const struct tgl_change *change);
    /* For every draw but a repeat. tgl_evidence_for tells more while this runs. */
    void (*drawn)(struct tgl_listener *self, const struct tgl_draw *draw);
    void (*frame_ended)(struct tgl_listener *self);
    /* The context is being destroyed: the listener frees itself. */
    void (*context_ended)(struct tgl_listener *self);
    /* For the last of some repeats, after its changes. The vertices are an earlier draw's. */
    void (*repeats_ended)(struct tgl_listener *self, const struct tgl_draw *draw);
    struct tgl_listener *next;
};

/* Listeners hear each event in the order in which they were added. */
void tgl_listen(struct tgl_context *context, struct tgl_listener *listener);

void tgl_announce_end(struct tgl_context *context);
/* Also for a swap that another context made on this one's behalf. It counts no frame. */
void tgl_context_frame_ended(struct tgl_context *context);

#endif
