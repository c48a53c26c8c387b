/* Frames that end without a swap by the context itself.
 *
 * A context that shows its own pictures ends its frames at its own swaps. One that draws for
 * another, as under a toolkit that composites, ends a frame when it comes to rest or back to work
 * and finds that the process has swapped since. */
#include "interpose/contexts/session.h"

#include "interpose/log/counters.h"

void tgl_session_swapped(struct tgl_session *session)
{
    /* Some toolkits swap once to show an empty window. */
    session->shows_frames |= tgl_stat(session->shadow, TGL_STAT_DRAWS) != 0;
    session->caught_up_to = tgl_current_frame();
}

void tgl_session_catch_up(struct tgl_session *session)
{
    struct tgl_context *shadow = session->shadow;
    uint64_t frame = tgl_current_frame(), draws = tgl_stat(shadow, TGL_STAT_DRAWS);
    if (session->shows_frames || frame == session->caught_up_to || shadow->immediate.inside)
        return;
    session->caught_up_to = frame;
    if (draws != session->draws_in_ended_frames)
        tgl_context_frame_ended(shadow);
    session->draws_in_ended_frames = draws;
}
