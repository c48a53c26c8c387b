/* Makes the driver tell the coordinates of some vertices, and leaves no trace of having asked. */
#ifndef TGL_INTERPOSE_PROBE_H
#define TGL_INTERPOSE_PROBE_H

#include "interpose/verify/verifier.h"

#define TGL_PROBE_CAPACITY 96
#define TGL_NO_ANCHOR 0

struct tgl_probe {
    unsigned unit, count;
    struct tgl_setup setup;
    struct tgl_vertex vertices[TGL_PROBE_CAPACITY];

    /* If set, the vertices are drawn from the program's arrays, from this place in one range. */
    bool from_arrays;
    GLenum index_type;
    uintptr_t indices;
    GLint base;
    uint32_t place;

    /* The eye coordinate that serves as each vertex's clip w, from 1, and negative if it is. */
    int8_t anchors[TGL_PROBE_CAPACITY];
    float actual[TGL_PROBE_CAPACITY][4];
};

/* Fills in `anchors` and `actual`, or says why it cannot. */
bool tgl_probe_run(struct tgl_verifier *verifier, struct tgl_probe *probe, enum tgl_skip *why);

/* After a probe that no draw follows: has the driver take note of the state that the probe touched,
 * as the program's draw would have. Otherwise the touch could mend the program's next draw. */
void tgl_settle_driver(struct tgl_verifier *verifier);

/* For the two readers: draws vertices of one anchor as points at `x`, from -1 to 1 across the
 * viewport, wherever the program's own projection would put them. */
void tgl_probe_draw(const struct tgl_verifier *verifier, const struct tgl_probe *probe,
                    unsigned first, unsigned count, double x);

/* Feedback touches no texture state, but sees only unit 0, and only if it is textured. */
bool tgl_read_by_feedback(struct tgl_verifier *verifier, struct tgl_probe *probe);
bool tgl_read_by_rendering(struct tgl_verifier *verifier, struct tgl_probe *probe,
                           enum tgl_skip *why);

/* Makes and binds an object without using up a name of the program's. Delete it afterwards. */
GLuint tgl_borrow_name(struct tgl_verifier *verifier, const struct tgl_namespace *names);
/* After a call that made names for the program: gives it those that it would have got. */
void tgl_hand_over_name(struct tgl_verifier *verifier, const struct tgl_call *call);

#endif
