#include "shadow/context.h"

#include <stdlib.h>

struct tgl_feedback *tgl_bound_feedback(struct tgl_feedbacks *feedbacks)
{
    return feedbacks->bound ? feedbacks->bound : &feedbacks->default_object;
}

bool tgl_feedback_is_running(const struct tgl_context *context)
{
    const struct tgl_feedbacks *feedbacks = &context->arrays.feedbacks;
    const struct tgl_feedback *bound =
        feedbacks->bound ? feedbacks->bound : &feedbacks->default_object;
    return bound->active && !bound->paused;
}

static void detach(struct tgl_feedback *feedback)
{
    for (unsigned point = 0; point < TGL_INDEXED_POINTS; point++)
        tgl_buffer_assign_writable(&feedback->buffers[point], NULL);
}

static void feedback_free(void *feedback)
{
    detach(feedback);
    free(feedback);
}

void tgl_feedbacks_free(struct tgl_feedbacks *feedbacks)
{
    detach(&feedbacks->default_object);
    tgl_map_clear(&feedbacks->named, feedback_free);
}

void tgl_on_create_feedbacks(struct tgl_context *context, const struct tgl_call *call)
{
    const GLuint *names = tgl_pointer(call, TGL_ROLE_NAMES);
    for (int64_t i = 0; names && i < tgl_int(call, TGL_ROLE_COUNT); i++) {
        struct tgl_feedback *feedback = tgl_needed(
            context, tgl_map_obtain(&context->arrays.feedbacks.named, names[i], sizeof *feedback));
        if (feedback)
            feedback->exists = tgl_info(call)->operand;
    }
}

void tgl_on_bind_feedback(struct tgl_context *context, const struct tgl_call *call)
{
    struct tgl_feedbacks *feedbacks = &context->arrays.feedbacks;
    GLuint name = tgl_uint(call, TGL_ROLE_NAME);
    struct tgl_feedback *feedback = name ? tgl_map_find(&feedbacks->named, name) : NULL;
    if (tgl_uint(call, TGL_ROLE_TARGET) != GL_TRANSFORM_FEEDBACK ||
        tgl_feedback_is_running(context) || (name && !feedback))
        return;
    feedbacks->bound = feedback;
    tgl_bound_feedback(feedbacks)->exists = true;
}

void tgl_on_delete_feedbacks(struct tgl_context *context, const struct tgl_call *call)
{
    struct tgl_feedbacks *feedbacks = &context->arrays.feedbacks;
    const GLuint *names = tgl_pointer(call, TGL_ROLE_NAMES);
    for (int64_t i = 0; names && i < tgl_int(call, TGL_ROLE_COUNT); i++) {
        struct tgl_feedback *feedback = tgl_map_find(&feedbacks->named, names[i]);
        if (feedback && feedback->active)
            return;
        if (feedback == feedbacks->bound)
            feedbacks->bound = NULL;
        tgl_map_remove_range(&feedbacks->named, names[i], 1, feedback_free);
    }
}

void tgl_on_feedback_buffer(struct tgl_context *context, const struct tgl_call *call)
{
    struct tgl_feedbacks *feedbacks = &context->arrays.feedbacks;
    GLuint name = tgl_uint(call, TGL_ROLE_NAME);
    struct tgl_feedback *feedback =
        name ? tgl_map_find(&feedbacks->named, name) : &feedbacks->default_object;
    struct tgl_buffer *buffer;
    if (feedback && (feedback->exists || !name) && !feedback->active &&
        tgl_is_bindable_range(call, GL_TRANSFORM_FEEDBACK_BUFFER) &&
        tgl_buffer_find(context, call, tgl_uint(call, TGL_ROLE_BUFFER), &buffer))
        tgl_buffer_bind_point(feedback->buffers, tgl_uint(call, TGL_ROLE_INDEX), buffer);
}

static bool can_begin(const struct tgl_context *context, const struct tgl_feedback *feedback,
                      GLenum primitive)
{
    bool has_buffer = false;
    for (unsigned point = 0; point < TGL_INDEXED_POINTS; point++)
        has_buffer |= feedback->buffers[point] != NULL;
    return has_buffer && tgl_program_for(context, TGL_VERTEX_STAGE) &&
           (primitive == GL_POINTS || primitive == GL_LINES || primitive == GL_TRIANGLES);
}

void tgl_on_run_feedback(struct tgl_context *context, const struct tgl_call *call)
{
    struct tgl_feedback *feedback = tgl_bound_feedback(&context->arrays.feedbacks);
    switch (tgl_info(call)->operand) {
    case TGL_FEEDBACK_BEGIN:
        feedback->active |= can_begin(context, feedback, tgl_uint(call, TGL_ROLE_PRIMITIVE));
        break;
    case TGL_FEEDBACK_END:
        feedback->active = feedback->paused = false;
        break;
    default:
        feedback->paused = feedback->active && tgl_info(call)->operand == TGL_FEEDBACK_PAUSE;
    }
}
