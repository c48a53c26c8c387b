/* A quick 64-bit hash for keys that only this project makes. */
#ifndef TGL_SHADOW_HASH_H
#define TGL_SHADOW_HASH_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

static inline uint64_t tgl_hash(uint64_t hash, uint64_t value)
{
    /* Spread first: two small numbers must not be able to cancel each other. */
    hash = (hash + 1) * UINT64_C(0x2545F4914F6CDD1D);
    hash = (hash ^ hash >> 32 ^ value) * UINT64_C(0x9E3779B97F4A7C15);
    return hash ^ hash >> 29;
}

static inline uint64_t tgl_hash_text(uint64_t hash, const char *text)
{
    for (; *text; text++)
        hash = tgl_hash(hash, (unsigned char)*text);
    return tgl_hash(hash, 0);
}

/* `size` is a multiple of eight bytes. */
static inline uint64_t tgl_hash_words(uint64_t hash, const void *data, size_t size)
{
    for (size_t at = 0; at < size; at += sizeof hash) {
        uint64_t word;
        memcpy(&word, (const char *)data + at, sizeof word);
        hash = tgl_hash(hash, word);
    }
    return hash;
}

#endif
