/* Buffer objects, with a copy of the data that the program put in them. */
#ifndef TGL_SHADOW_BUFFERS_H
#define TGL_SHADOW_BUFFERS_H

#include "shadow/finding.h"
#include "shadow/support/store.h"

#define TGL_BUFFER_TARGETS 15
#define TGL_UNPACK_BINDING 8 /* the place of GL_PIXEL_UNPACK_BUFFER among them */
#define TGL_INDEXED_POINTS 16

struct tgl_buffer {
    atomic_uint references;
    atomic_uint writers;     /* binding points through which the GPU can write it */
    struct tgl_store *store; /* NULL if the data is not known, for the reason below */
    enum tgl_skip why_unknown;
    uint64_t size, version;
    bool exists; /* more than its name does */
    bool immutable, refuses_updates, deleted;
    struct tgl_mapping {
        const unsigned char *pointer;
        uint64_t offset, size;
        GLbitfield access;
    } mapping;
};

struct tgl_buffer_bindings {
    struct tgl_buffer *bound[TGL_BUFFER_TARGETS];       /* the first is GL_ARRAY_BUFFER */
    struct tgl_buffer *writable[2][TGL_INDEXED_POINTS]; /* shader storage and atomic counters */
};

/* The part of a buffer from some offset on. */
struct tgl_buffer_view {
    const unsigned char *data;
    uint64_t size;
    uint64_t version; /* 0 if the program can change the data unseen; else it lies in a store */
};

bool tgl_buffer_view(const struct tgl_buffer *buffer, uint64_t offset, struct tgl_buffer_view *view,
                     enum tgl_skip *why);
void tgl_buffer_forget(struct tgl_buffer *buffer, enum tgl_skip why);

/* Makes it on first use, unless this call may not: then false. NULL for name 0. */
bool tgl_buffer_find(struct tgl_context *context, const struct tgl_call *call, GLuint name,
                     struct tgl_buffer **buffer);
/* The buffer that a call names, or that is bound to the target that it names. May be NULL. */
struct tgl_buffer *tgl_buffer_bound(struct tgl_context *context, GLenum target);
struct tgl_buffer *tgl_buffer_addressed(struct tgl_context *context, const struct tgl_call *call);

/* Points `slot` at the buffer, keeping the counts. Either may be NULL. */
void tgl_buffer_assign(struct tgl_buffer **slot, struct tgl_buffer *buffer);
/* The same, for a slot through which the GPU can write. */
void tgl_buffer_assign_writable(struct tgl_buffer **slot, struct tgl_buffer *buffer);
/* The same, for one of TGL_INDEXED_POINTS such slots. */
void tgl_buffer_bind_point(struct tgl_buffer **points, GLuint index, struct tgl_buffer *buffer);
/* Takes NULL. */
void tgl_buffer_add_writer(struct tgl_buffer *buffer);
/* False if every driver refuses the call's offset and size for an indexed point. */
bool tgl_is_bindable_range(const struct tgl_call *call, GLenum target);
void tgl_buffer_release(void *object);
void tgl_buffer_bindings_clear(struct tgl_buffer_bindings *bindings);

#endif
