/* Makes the driver tell the coordinates of some vertices, and leaves no trace of having asked.
 * The readers are those of probe/. This folder sets their stage in the program's context. */
#ifndef TGL_INTERPOSE_STAGE_H
#define TGL_INTERPOSE_STAGE_H

#include "interpose/verify/verifier.h"

/* ways.c */
/* While the context is new. */
void tgl_rehearse(struct tgl_verifier *verifier);
/* Answers the request, or says why it cannot. */
bool tgl_answer(struct tgl_verifier *verifier, struct tgl_request *request, enum tgl_skip *why);
/* Whether the reader that answered still reads known coordinates, under the present state. */
bool tgl_confirm(struct tgl_verifier *verifier, const struct tgl_request *request);
/* After a probe that no draw follows: has the driver take note of the state that the probe touched,
 * as the program's draw would have. Otherwise the touch could mend the program's next draw. */
void tgl_settle_driver(struct tgl_verifier *verifier);

/* The rest is for a hushed driver. A function that fails leaves the reason in the journal. */

/* One request's way through the stage. */
struct tgl_stage_run {
    struct tgl_verifier *verifier;
    struct tgl_journal *journal;
    struct tgl_request *request;
    unsigned unit; /* the active one */
    GLenum matrix_mode;
    GLuint borrowed[TGL_OBJECT_KINDS];
    bool is_in_picture;
};

static inline bool tgl_give_up(struct tgl_stage_run *run, enum tgl_skip why)
{
    run->journal->why = why;
    return false;
}

/* vertices.c */
bool tgl_choose_unit(struct tgl_stage_run *run, unsigned unit);
bool tgl_choose_matrix(struct tgl_stage_run *run, GLenum mode);
/* Gives the driver the request's state, and leaves the projection as the current matrix. */
bool tgl_stage_vertices(struct tgl_stage_run *run);

/* fragments.c */
bool tgl_stage_rendering(struct tgl_stage_run *run);
bool tgl_stage_texels(struct tgl_stage_run *run);
/* Binds a target of the shim's own, of floats or else of bytes. */
bool tgl_stage_target(struct tgl_stage_run *run, bool of_floats);

/* passes.c */
/* Decides where each vertex lands. */
void tgl_aim(struct tgl_stage_run *run, unsigned first, unsigned count);
void tgl_draw_slots(struct tgl_stage_run *run, unsigned first, unsigned count);
/* Runs the request's reader, on a stage that is set. */
bool tgl_read_all(struct tgl_stage_run *run);

/* picture.c: where there is no other target, probes are drawn twice under GL_XOR. */
/* With a texture of the shim's own applied. */
bool tgl_stage_picture(struct tgl_stage_run *run);
/* Draws, and gives the reader's next glReadPixels what was drawn. */
void tgl_draw_in_picture(struct tgl_stage_run *run, unsigned first, unsigned count);

/* names.c */
/* Makes and binds an object without using up a name of the program's. */
bool tgl_borrow(struct tgl_stage_run *run, enum tgl_object_kind kind,
                const struct tgl_value *bound);
/* Once the journal is undone. */
void tgl_give_back(struct tgl_stage_run *run);
/* After any call: if it made names for the program, gives it those that it would have got. */
void tgl_hand_over_name(struct tgl_verifier *verifier, const struct tgl_call *call);

#endif
