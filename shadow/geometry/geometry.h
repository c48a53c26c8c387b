/* A draw's vertices, wherever they lie, and how to fetch them in batches. */
#ifndef TGL_SHADOW_GEOMETRY_H
#define TGL_SHADOW_GEOMETRY_H

#include "shadow/math/kernel.h"
#include "shadow/math/number.h"

#define TGL_VERTEX_CAP ((size_t)1 << 26)

struct tgl_stream {
    const unsigned char *data;
    size_t stride;
    struct tgl_format format;
    uint32_t limit;     /* the first element that lies outside the storage */
    uint32_t starts_at; /* elements before this one take the current value */
    bool padded;        /* any element may be loaded as four floats */
};

/* A run of vertices: elements base, base + 1, ..., or base + each index. */
struct tgl_range {
    const void *indices;
    int32_t base;
    uint32_t count;
    GLenum primitive;
};

struct tgl_geometry {
    unsigned present;   /* the attributes that have a stream; the others take the current value */
    unsigned in_client; /* of those, the ones in the program's own memory */
    unsigned unusable;  /* attributes whose array cannot be read, for the reason below */
    enum tgl_skip why_unusable;
    struct tgl_stream stream[TGL_ATTRIBUTE_COUNT];
    const float (*current)[4];

    const struct tgl_range *ranges;
    size_t range_count;
    size_t count;      /* over all ranges, restart indices included */
    GLenum index_type; /* 0 if not indexed */
    bool restarts;
    uint32_t restart_index;
    uint32_t promised_highest; /* by glDrawRangeElements, or UINT32_MAX */

    /* Equal for two draws only if their vertices are. 0 where that cannot be known. */
    uint64_t identity;
};

/* Zeroed, it stands at the start. */
struct tgl_cursor {
    size_t range;
    uint32_t place;
    /* If set, no batch spans two primitives, and `broke` says that the last one began a new one. */
    bool splits, broke, breaks_next;
};

/* Of four floats each, in the shadow's own memory. */
static inline struct tgl_stream tgl_stream_of_vectors(const void *data, size_t stride)
{
    return (struct tgl_stream){data, stride, {GL_FLOAT, 4, TGL_UNSCALED}, UINT32_MAX, 0, true};
}

/* Gives the geometry streams over vertices that hold four floats for each of these attributes. */
static inline void tgl_geometry_interleave(struct tgl_geometry *geometry, unsigned attributes,
                                           const float *data)
{
    size_t stride = (size_t)__builtin_popcount(attributes) * sizeof(float[4]);
    geometry->present = attributes;
    TGL_EACH_BIT (attribute, attributes) {
        geometry->stream[attribute] = tgl_stream_of_vectors(data, stride);
        data += 4;
    }
}

/* Writes a batch in that layout, and gives the end of what it wrote. */
float *tgl_batch_interleave(const struct tgl_batch *batch, unsigned attributes, float *data);

/* Whether the wanted attributes of every vertex lie inside their storage. Client arrays among
 * `doubtful` are ones that the driver may not read, so `readable` is asked about them. */
bool tgl_geometry_check(const struct tgl_geometry *geometry, unsigned wanted, unsigned doubtful,
                        bool (*readable)(const void *start, size_t size), enum tgl_skip *why);

/* Fetches the next `most` vertices or fewer; false at the end. Check the geometry first. */
bool tgl_fetch(const struct tgl_geometry *geometry, struct tgl_cursor *cursor, unsigned wanted,
               unsigned most, struct tgl_batch *batch);

TGL_INLINE bool tgl_find_strand(const struct tgl_geometry *geometry, unsigned wanted,
                                unsigned attribute, struct tgl_strand *strand, uint32_t *limit)
{
    const struct tgl_stream *stream = &geometry->stream[attribute];
    if (!((wanted & geometry->present) >> attribute & 1)) {
        *strand = (struct tgl_strand){(const unsigned char *)geometry->current[attribute], 0, 4};
        return true;
    }
    *strand = (struct tgl_strand){stream->data, (uint32_t)stream->stride, stream->format.size};
    *limit = stream->limit < *limit ? stream->limit : *limit;
    return stream->format.type == GL_FLOAT && stream->padded && !stream->starts_at &&
           stream->stride <= TGL_LONGEST_STRIDE;
}

/* True if the wanted attributes are floats in the shadow's own storage, which the kernel can read
 * with no fetch. It sets all of the run but `first` and `count`. */
TGL_INLINE bool tgl_find_strands(const struct tgl_geometry *geometry, unsigned wanted,
                                 unsigned unit, struct tgl_run *run)
{
    run->limit = UINT32_MAX;
    run->has_constant_coords = !(wanted & geometry->present & TGL_TEXCOORD_BIT(unit));
    return !(geometry->unusable & wanted) &&
           tgl_find_strand(geometry, wanted, TGL_POSITION, &run->position, &run->limit) &&
           tgl_find_strand(geometry, wanted, TGL_NORMAL, &run->normal, &run->limit) &&
           tgl_find_strand(geometry, wanted, TGL_TEXCOORD + unit, &run->supplied, &run->limit);
}

/* The shadow's copy of a buffer is seldom in the cache, and to wait for it can take a fifth of a
 * small draw's time. The next draw often goes on where this one ends. */
TGL_INLINE void tgl_warm_cache(const void *data, size_t stride, size_t first, size_t count)
{
    const uintptr_t line = 64, start = (uintptr_t)data + first * stride,
                    end = start + count * stride;
    __builtin_prefetch((const void *)start);
    __builtin_prefetch((const void *)(end + line));
    __builtin_prefetch((const void *)(end + 2 * line));
}

static inline uint32_t tgl_index_at(GLenum type, const void *indices, size_t place)
{
    typedef uint16_t loose16 __attribute__((aligned(1), may_alias));
    typedef uint32_t loose32 __attribute__((aligned(1), may_alias));
    if (type == GL_UNSIGNED_SHORT)
        return ((const loose16 *)indices)[place];
    if (type == GL_UNSIGNED_INT)
        return ((const loose32 *)indices)[place];
    return ((const uint8_t *)indices)[place];
}

#endif
