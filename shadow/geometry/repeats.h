/* The short way for a loop that places an object and draws it, once the listeners have nothing to
 * say of its turns. A *repeat* is recomputed and counted, but changes no state, since the next one
 * would overwrite it all. Only the last is executed, when some other call comes. */
#ifndef TGL_SHADOW_REPEATS_H
#define TGL_SHADOW_REPEATS_H

#include "shadow/calls/call.h"
#include "shadow/math/kernel.h"
#include "shadow/math/pose.h"

struct tgl_context;
struct tgl_evidence;
struct tgl_placing;

/* No repeat has a plane with a larger offset, or larger terms in it. */
#define TGL_MODEST_OFFSET 256

struct tgl_repeats {
    /* What each starts from: the modelview, and the planes of S and T that their modes use. */
    struct tgl_pose pose;
    tgl_vec4 start_planes[2];
    enum tgl_plane_kind kinds[2];

    /* Set by the checks at each draw: like draws would only have their notes rewritten. */
    bool is_steady;
    /* The program's last call that was not put off, if it was such a draw from arrays. */
    bool has_model;
    enum tgl_call_id call;
    const void *site;
    uint64_t planes;               /* that came before it */
    struct tgl_evidence *evidence; /* of the one unit that generates, or NULL for none */
    struct tgl_run run;            /* that unit's */

    /* The last repeat, until it is executed. */
    bool is_owed, moves;
    const struct tgl_placing *first, *end;
};

/* After a steady draw from arrays, which followed these `new_planes`. */
void tgl_offer_model(struct tgl_context *context, const struct tgl_call *call, uint64_t planes);
/* For a context with no watch and no listener that needs every draw. False, with nothing done, if
 * the call must be taken as usual. */
bool tgl_try_repeat(struct tgl_context *context, const struct tgl_call *call);
void tgl_execute_last_repeat(struct tgl_context *context);

#endif
