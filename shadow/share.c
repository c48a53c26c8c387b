#include "shadow/share.h"

#include "shadow/context.h"

#include <stdlib.h>

struct tgl_share *tgl_share_join(struct tgl_share *share)
{
    if (!share) {
        share = calloc(1, sizeof *share);
        if (!share)
            return NULL;
        pthread_mutexattr_t recursive;
        pthread_mutexattr_init(&recursive);
        pthread_mutexattr_settype(&recursive, PTHREAD_MUTEX_RECURSIVE);
        pthread_mutex_init(&share->lock, &recursive);
        pthread_mutexattr_destroy(&recursive);
    }
    if (atomic_fetch_add(&share->references, 1))
        atomic_store(&share->was_shared, true);
    return share;
}

void tgl_share_leave(struct tgl_share *share)
{
    if (atomic_fetch_sub(&share->references, 1) != 1)
        return;
    tgl_map_clear(&share->lists, tgl_list_free);
    tgl_map_clear(&share->buffers, tgl_buffer_release);
    tgl_map_clear(&share->shaders, tgl_shader_release);
    tgl_map_clear(&share->assembly_programs, free);
    tgl_map_clear(&share->ati_shaders, free);
    tgl_map_clear(&share->textures, tgl_texture_release);
    tgl_map_clear(&share->samplers, tgl_sampler_release);
    pthread_mutex_destroy(&share->lock);
    free(share);
}

void tgl_share_note_normal_type(struct tgl_share *share, unsigned type)
{
    float slack = tgl_conversion_slack(type);
    if (slack > atomic_load_explicit(&share->normal_slack, memory_order_relaxed))
        atomic_store_explicit(&share->normal_slack, slack, memory_order_relaxed);
}
