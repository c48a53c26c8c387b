/* Vertex arrays and vertex array objects. */
#ifndef TGL_SHADOW_ARRAYS_H
#define TGL_SHADOW_ARRAYS_H

#include "shadow/arrays/feedback.h"
#include "shadow/geometry/draw.h"
#include "shadow/support/name_map.h"

/* The conventional arrays have a source each. The generic binding points come after them. */
#define TGL_GENERIC_BINDINGS 32
#define TGL_SOURCE_COUNT (TGL_GENERIC + TGL_GENERIC_BINDINGS)
/* The type of an array that was described in a way that is not followed. */
#define TGL_UNFOLLOWED_TYPE 0

struct tgl_source {
    struct tgl_buffer *buffer;
    const void *pointer; /* an offset, if there is a buffer */
    size_t stride;
    GLuint divisor;
};

struct tgl_vao {
    unsigned enabled; /* by tgl_attribute, TGL_GENERIC included */
    struct tgl_format format[TGL_GENERIC + 1];
    struct tgl_source source[TGL_SOURCE_COUNT];
    unsigned generic_binding;
    size_t generic_offset;
    struct tgl_buffer *elements;
    bool exists; /* more than its name does */
};

/* What GL_CLIENT_VERTEX_ARRAY_BIT saves, besides the arrays themselves. */
struct tgl_client_state {
    unsigned active_unit;
    GLuint vao_name;
    bool restarts, restarts_fixed;
    GLuint restart_index;
};

struct tgl_client_frame {
    bool saves_arrays;
    struct tgl_client_state client;
    struct tgl_vao vao;
    struct tgl_buffer *array_buffer;
};

/* The arrays as glArrayElement reads them, until the next change. */
struct tgl_elements {
    bool ready;
    struct tgl_geometry geometry;
    struct tgl_store *held[TGL_ATTRIBUTE_COUNT];
};

struct tgl_arrays {
    struct tgl_vao *vao, default_vao;
    struct tgl_name_map vaos;
    struct tgl_client_state client;
    uint64_t unit_chosen_at; /* the serial of the last glClientActiveTexture */
    struct tgl_buffer_bindings buffers;
    struct tgl_feedbacks feedbacks;
    struct tgl_client_frame *frames;
    unsigned depth, capacity;
    struct tgl_elements elements;
    /* The latest array draw. Its streams serve the next one in its era that wants the same. */
    struct tgl_array_draw {
        struct tgl_draw draw;
        uint64_t era, identity;
        unsigned wanted;
        bool identifies; /* `identity` has been worked out */
    } latest;
    struct tgl_range *ranges; /* room for a draw's ranges */
    unsigned range_capacity;
};

void tgl_arrays_init(struct tgl_arrays *arrays);
void tgl_arrays_free(struct tgl_arrays *arrays);

/* The object that a call names, or else the bound one. NULL if there is no such object. */
struct tgl_vao *tgl_vao_addressed(struct tgl_context *context, const struct tgl_call *call);
/* Drops one buffer from the object, or all of them if `buffer` is NULL. */
void tgl_vao_detach(struct tgl_vao *vao, const struct tgl_buffer *buffer);
void tgl_source_set(struct tgl_source *source, struct tgl_buffer *buffer, const void *pointer,
                    size_t stride);
bool tgl_is_array_format(const struct tgl_context *context, unsigned array,
                         struct tgl_format format);
/* False if the call gives a format that the array may not have. */
bool tgl_read_array_format(struct tgl_context *context, const struct tgl_call *call, unsigned array,
                           struct tgl_format *format);
/* For a cap that is no client state, does nothing. */
void tgl_switch_client_cap(struct tgl_context *context, GLenum cap, bool on);

static inline unsigned tgl_enabled_arrays(const struct tgl_arrays *arrays)
{
    unsigned enabled = arrays->vao->enabled;
    return (enabled | enabled >> TGL_GENERIC) & ((1U << TGL_ATTRIBUTE_COUNT) - 1);
}

/* Fills in the streams of the enabled arrays among `wanted`, and adds them to any identity.
 * If `held` is not NULL, it gets a reference to the storage behind each. */
void tgl_resolve_arrays(struct tgl_context *context, unsigned wanted, struct tgl_geometry *geometry,
                        struct tgl_store **held);
/* Until the next call that is no vertex, the arrays can then be read with no lock. */
void tgl_elements_hold(struct tgl_context *context);
void tgl_elements_release(struct tgl_elements *elements);

#endif
