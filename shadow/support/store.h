/* Counted blocks for the geometry that lists and buffers keep, under one cap for the process. */
#ifndef TGL_SHADOW_STORE_H
#define TGL_SHADOW_STORE_H

#include "shadow/catalog/catalog.h"

#include <stdalign.h>
#include <stdatomic.h>
#include <stddef.h>
#include <stdint.h>

#define TGL_GEOMETRY_CAP ((size_t)1 << 30)

/* Lets any float be loaded as the first of four. */
#define TGL_STORE_PADDING 12

struct tgl_store {
    atomic_uint references;
    size_t size;
    alignas(max_align_t) unsigned char bytes[]; /* and TGL_STORE_PADDING more */
};

/* Zeroed. On failure gives NULL, and says in `why` whether the cap or memory was the cause. */
struct tgl_store *tgl_store_create(uint64_t size, enum tgl_skip *why);
/* For a store with one owner, or NULL. On failure it stays as it was. */
bool tgl_store_resize(struct tgl_store **store, uint64_t size, enum tgl_skip *why);
/* Both take NULL. */
struct tgl_store *tgl_store_retain(struct tgl_store *store);
void tgl_store_release(struct tgl_store *store);

/* A number that no other content has had, for telling whether geometry has changed. */
uint64_t tgl_new_version(void);

#endif
