#include "shadow/support/store.h"

#include <stdlib.h>

static atomic_size_t bytes_kept;

static bool reserve(uint64_t size, enum tgl_skip *why)
{
    size_t kept = atomic_load(&bytes_kept);
    do {
        if (size > TGL_GEOMETRY_CAP - kept) {
            *why = TGL_SKIP_GEOMETRY_CAP;
            return false;
        }
    } while (!atomic_compare_exchange_weak(&bytes_kept, &kept, kept + (size_t)size));
    return true;
}

static void give_back(size_t size)
{
    atomic_fetch_sub(&bytes_kept, size);
}

struct tgl_store *tgl_store_create(uint64_t size, enum tgl_skip *why)
{
    if (!reserve(size, why))
        return NULL;
    struct tgl_store *store = calloc(1, sizeof *store + (size_t)size + TGL_STORE_PADDING);
    if (!store) {
        give_back((size_t)size);
        *why = TGL_SKIP_OUT_OF_MEMORY;
        return NULL;
    }
    atomic_init(&store->references, 1);
    store->size = (size_t)size;
    return store;
}

bool tgl_store_resize(struct tgl_store **store, uint64_t size, enum tgl_skip *why)
{
    if (!*store) {
        *store = tgl_store_create(size, why);
        return *store != NULL;
    }
    size_t before = (*store)->size;
    size_t growth = size > before ? (size_t)(size - before) : 0;
    if (size > before && !reserve(size - before, why))
        return false;
    struct tgl_store *moved = realloc(*store, sizeof *moved + (size_t)size + TGL_STORE_PADDING);
    if (!moved) {
        give_back(growth);
        *why = TGL_SKIP_OUT_OF_MEMORY;
        return false;
    }
    give_back(before + growth - (size_t)size);
    moved->size = (size_t)size;
    *store = moved;
    return true;
}

struct tgl_store *tgl_store_retain(struct tgl_store *store)
{
    if (store)
        atomic_fetch_add(&store->references, 1);
    return store;
}

void tgl_store_release(struct tgl_store *store)
{
    if (store && atomic_fetch_sub(&store->references, 1) == 1) {
        give_back(store->size);
        free(store);
    }
}

uint64_t tgl_new_version(void)
{
    static _Atomic uint64_t latest;
    return atomic_fetch_add_explicit(&latest, 1, memory_order_relaxed) + 1;
}
