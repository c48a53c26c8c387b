/* Transform feedback objects, through which the GPU writes buffers (4.6 section 13.3). */
#ifndef TGL_SHADOW_FEEDBACK_H
#define TGL_SHADOW_FEEDBACK_H

#include "shadow/arrays/buffers.h"
#include "shadow/support/name_map.h"

struct tgl_feedback {
    struct tgl_buffer *buffers[TGL_INDEXED_POINTS];
    bool exists; /* more than its name does */
    bool active, paused;
};

struct tgl_feedbacks {
    struct tgl_feedback default_object;
    struct tgl_feedback *bound; /* NULL for the default */
    struct tgl_name_map named;
};

struct tgl_feedback *tgl_bound_feedback(struct tgl_feedbacks *feedbacks);
/* Active and not paused. */
bool tgl_feedback_is_running(const struct tgl_context *context);
void tgl_feedbacks_free(struct tgl_feedbacks *feedbacks);

#endif
