/* Vertex array objects, and the client attribute stack that saves them (4.6 section 10.3). */
#include "shadow/context.h"
#include "shadow/support/grow.h"

#include <stdlib.h>

static void vao_init(struct tgl_vao *vao)
{
    *vao = (struct tgl_vao){.exists = vao->exists};
    for (unsigned array = 0; array <= TGL_GENERIC; array++) {
        vao->format[array] =
            (struct tgl_format){GL_FLOAT, array == TGL_NORMAL ? 3 : 4, TGL_UNSCALED};
        vao->source[array].stride = tgl_format_size(vao->format[array]);
    }
}

void tgl_vao_detach(struct tgl_vao *vao, const struct tgl_buffer *buffer)
{
    for (unsigned i = 0; i < TGL_SOURCE_COUNT; i++) {
        struct tgl_source *source = &vao->source[i];
        if (source->buffer && (!buffer || source->buffer == buffer)) {
            tgl_buffer_assign(&source->buffer, NULL);
            /* What is left is an offset, which must never be followed as a pointer. */
            source->pointer = NULL;
        }
    }
    if (!buffer || vao->elements == buffer)
        tgl_buffer_assign(&vao->elements, NULL);
}

static void vao_copy(struct tgl_vao *to, const struct tgl_vao *from)
{
    for (unsigned i = 0; i < TGL_SOURCE_COUNT; i++)
        tgl_buffer_assign(&to->source[i].buffer, from->source[i].buffer);
    tgl_buffer_assign(&to->elements, from->elements);
    *to = *from;
}

static void vao_free(void *vao)
{
    tgl_vao_detach(vao, NULL);
    free(vao);
}

static void frame_release(struct tgl_client_frame *frame)
{
    if (!frame->saves_arrays)
        return;
    tgl_vao_detach(&frame->vao, NULL);
    tgl_buffer_release(frame->array_buffer);
}

void tgl_arrays_init(struct tgl_arrays *arrays)
{
    arrays->vao = &arrays->default_vao;
    arrays->vao->exists = true;
    vao_init(arrays->vao);
}

void tgl_arrays_free(struct tgl_arrays *arrays)
{
    while (arrays->depth)
        frame_release(&arrays->frames[--arrays->depth]);
    free(arrays->frames);
    free(arrays->ranges);
    tgl_elements_release(&arrays->elements);
    tgl_vao_detach(&arrays->default_vao, NULL);
    tgl_map_clear(&arrays->vaos, vao_free);
    tgl_feedbacks_free(&arrays->feedbacks);
    tgl_buffer_bindings_clear(&arrays->buffers);
}

static struct tgl_vao *vao_named(struct tgl_arrays *arrays, GLuint name)
{
    return name ? tgl_map_find(&arrays->vaos, name) : &arrays->default_vao;
}

struct tgl_vao *tgl_vao_addressed(struct tgl_context *context, const struct tgl_call *call)
{
    if (!tgl_has(call, TGL_ROLE_VAO))
        return context->arrays.vao;
    GLuint name = tgl_uint(call, TGL_ROLE_VAO);
    struct tgl_vao *vao = vao_named(&context->arrays, name);
    /* EXT_direct_state_access makes the object of a generated name, but has none for 0. */
    if (!vao || (tgl_info(call)->flags & TGL_FLAG_STRICT ? !vao->exists : name == 0))
        return NULL;
    vao->exists = true;
    return vao;
}

static void create(struct tgl_context *context, GLuint name, bool exists)
{
    if (vao_named(&context->arrays, name))
        return;
    struct tgl_vao *vao =
        tgl_needed(context, tgl_map_obtain(&context->arrays.vaos, name, sizeof *vao));
    if (vao) {
        vao->exists = exists;
        vao_init(vao);
    }
}

void tgl_on_create_vaos(struct tgl_context *context, const struct tgl_call *call)
{
    const GLuint *names = tgl_pointer(call, TGL_ROLE_NAMES);
    for (int64_t i = 0; names && i < tgl_int(call, TGL_ROLE_COUNT); i++)
        create(context, names[i], tgl_info(call)->operand);
}

static bool bind_vao(struct tgl_arrays *arrays, GLuint name)
{
    struct tgl_vao *vao = vao_named(arrays, name);
    if (vao) {
        vao->exists = true;
        arrays->vao = vao;
        arrays->client.vao_name = name;
    }
    return vao != NULL;
}

void tgl_on_bind_vao(struct tgl_context *context, const struct tgl_call *call)
{
    if (call->id == TGL_CALL_glBindVertexArrayAPPLE)
        create(context, tgl_uint(call, TGL_ROLE_NAME), true);
    bind_vao(&context->arrays, tgl_uint(call, TGL_ROLE_NAME));
}

void tgl_on_delete_vaos(struct tgl_context *context, const struct tgl_call *call)
{
    const GLuint *names = tgl_pointer(call, TGL_ROLE_NAMES);
    for (int64_t i = 0; names && i < tgl_int(call, TGL_ROLE_COUNT); i++) {
        if (names[i] == context->arrays.client.vao_name)
            bind_vao(&context->arrays, 0);
        tgl_map_remove_range(&context->arrays.vaos, names[i], 1, vao_free);
    }
}

void tgl_on_default_client(struct tgl_context *context, const struct tgl_call *call)
{
    struct tgl_arrays *arrays = &context->arrays;
    if (!(tgl_uint(call, TGL_ROLE_MASK) & GL_CLIENT_VERTEX_ARRAY_BIT))
        return;
    tgl_vao_detach(arrays->vao, NULL);
    vao_init(arrays->vao);
    tgl_buffer_assign(&arrays->buffers.bound[0], NULL);
    arrays->client = (struct tgl_client_state){.vao_name = arrays->client.vao_name};
}

void tgl_on_push_client(struct tgl_context *context, const struct tgl_call *call)
{
    struct tgl_arrays *arrays = &context->arrays;
    if (arrays->depth >= context->limits.client_attrib_depth) {
        tgl_reject(context, TGL_RULE_ATTRIB_STACK, TGL_NO_UNIT, GL_STACK_OVERFLOW,
                   "the client attribute stack is full at %u entries, so nothing is saved",
                   arrays->depth);
    } else if (TGL_MAKE_ROOM(context, arrays->frames, arrays->capacity, arrays->depth + 1)) {
        struct tgl_client_frame *frame = &arrays->frames[arrays->depth++];
        frame->saves_arrays = false;
        if (tgl_uint(call, TGL_ROLE_MASK) & GL_CLIENT_VERTEX_ARRAY_BIT) {
            *frame = (struct tgl_client_frame){.saves_arrays = true, .client = arrays->client};
            vao_copy(&frame->vao, arrays->vao);
            tgl_buffer_assign(&frame->array_buffer, arrays->buffers.bound[0]);
        }
    }
    if (tgl_info(call)->operand)
        tgl_on_default_client(context, call);
}

static struct tgl_buffer *unless_deleted(struct tgl_buffer *buffer)
{
    return buffer && !buffer->deleted ? buffer : NULL;
}

void tgl_on_pop_client(struct tgl_context *context, const struct tgl_call *call)
{
    (void)call;
    struct tgl_arrays *arrays = &context->arrays;
    if (arrays->depth == 0) {
        tgl_reject(context, TGL_RULE_ATTRIB_STACK, TGL_NO_UNIT, GL_STACK_UNDERFLOW,
                   "nothing was pushed on the client attribute stack, so nothing is restored");
        return;
    }
    struct tgl_client_frame *frame = &arrays->frames[--arrays->depth];
    if (frame->saves_arrays && bind_vao(arrays, frame->client.vao_name)) {
        arrays->client = frame->client;
        vao_copy(arrays->vao, &frame->vao);
        tgl_buffer_assign(&arrays->buffers.bound[0], unless_deleted(frame->array_buffer));
    }
    frame_release(frame);
}
