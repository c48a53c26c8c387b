/* The objects that a group of contexts shares. */
#ifndef TGL_SHADOW_SHARE_H
#define TGL_SHADOW_SHARE_H

#include "shadow/support/name_map.h"

#include <pthread.h>
#include <stdatomic.h>

struct tgl_share {
    atomic_uint references;
    pthread_mutex_t lock; /* recursive; held during every call flagged `shared` */
    struct tgl_name_map lists, buffers, shaders, assembly_programs, ati_shaders, textures, samplers;
    atomic_bool was_shared, default_texture_used;
    /* Some context of the group may have made or changed objects without the shadow. */
    atomic_bool has_unseen_work;
    /* How far the integer normals seen so far depend on the driver's choice of conversion. */
    _Atomic float normal_slack;
    unsigned spare_names[3]; /* the owner's, under the lock */
};

/* Joins `share`, or starts a group if it is NULL. NULL when memory is short. */
struct tgl_share *tgl_share_join(struct tgl_share *share);
void tgl_share_leave(struct tgl_share *share);

static inline bool tgl_share_was_shared(const struct tgl_share *share)
{
    return atomic_load_explicit(&share->was_shared, memory_order_relaxed);
}

void tgl_share_note_normal_type(struct tgl_share *share, unsigned type);

#endif
