/* Gathers vertices from any source into a batch. */
#include "shadow/geometry/geometry.h"

#ifdef TGL_HAS_X86_KERNELS
#include <immintrin.h>
#endif

typedef float loose_float __attribute__((aligned(1), may_alias));
typedef float four_floats __attribute__((vector_size(16), aligned(1), may_alias));
typedef uint32_t four_indices __attribute__((vector_size(16), aligned(1), may_alias));

_Static_assert(TGL_LANES == 8, "two vectors fill the lanes");

static unsigned take_consecutive(const struct tgl_range *range, struct tgl_cursor *cursor,
                                 unsigned room, uint32_t *elements)
{
    unsigned count = range->count - cursor->place < room ? range->count - cursor->place : room;
    uint32_t first = (uint32_t)range->base + cursor->place;
    /* In whole vectors; `elements` has room for the excess. */
    for (unsigned i = 0; i < count; i += 4)
        *(four_indices *)&elements[i] = (four_indices){0, 1, 2, 3} + (first + i);
    cursor->place += count;
    return count;
}

/* Stops after a restart index, and says so in the cursor. */
static unsigned take_indexed(const struct tgl_geometry *geometry, struct tgl_cursor *cursor,
                             unsigned room, uint32_t *elements)
{
    const struct tgl_range range = geometry->ranges[cursor->range];
    const GLenum type = geometry->index_type;
    const uint64_t restart = geometry->restarts ? geometry->restart_index : UINT64_MAX;
    uint32_t place = cursor->place;
    unsigned count = 0;
    while (count < room && place < range.count) {
        uint32_t index = tgl_index_at(type, range.indices, place++);
        if (index == restart) {
            cursor->breaks_next = true;
            break;
        }
        elements[count++] = index + (uint32_t)range.base;
    }
    cursor->place = place;
    return count;
}

static TGL_APART unsigned take_any(const struct tgl_geometry *geometry, struct tgl_cursor *cursor,
                                   unsigned most, uint32_t *elements)
{
    unsigned count = 0;
    while (count < most && cursor->range < geometry->range_count) {
        const struct tgl_range *range = &geometry->ranges[cursor->range];
        bool at_end = cursor->place == range->count;
        if (cursor->splits && count && (at_end || cursor->breaks_next))
            break;
        if (at_end) {
            cursor->range++;
            cursor->place = 0;
            continue;
        }
        if (count == 0)
            cursor->broke = cursor->breaks_next || cursor->place == 0;
        cursor->breaks_next = false;
        count += geometry->index_type
                     ? take_indexed(geometry, cursor, most - count, elements + count)
                     : take_consecutive(range, cursor, most - count, elements + count);
    }
    return count;
}

static unsigned take_elements(const struct tgl_geometry *geometry, struct tgl_cursor *cursor,
                              unsigned most, uint32_t *elements)
{
    const struct tgl_range *range = geometry->ranges;
    if (geometry->range_count != 1 || geometry->index_type || cursor->splits || cursor->range)
        return take_any(geometry, cursor, most, elements);
    return take_consecutive(range, cursor, most, elements);
}

/* `count` is a multiple of TGL_LANES here and below. */
TGL_INLINE void fill(struct tgl_rows *rows, unsigned count, const float constant[4])
{
    const float value[4] = {constant[0], constant[1], constant[2], constant[3]};
    for (size_t start = 0; start < count; start += TGL_LANES) {
        for (size_t component = 0; component < 4; component++) {
            four_floats *lanes = (four_floats *)&rows->row[component][start];
            float each = value[component];
            lanes[0] = lanes[1] = (four_floats){each, each, each, each};
        }
    }
}

TGL_INLINE four_floats load(const unsigned char *data, unsigned size)
{
    const loose_float *floats = (const loose_float *)data;
    if (size == 4)
        return *(const four_floats *)data;
    return (four_floats){floats[0], size > 1 ? floats[1] : 0, size > 2 ? floats[2] : 0, 1};
}

/* Four vertices at a time, transposed in registers. Each is `loaded` floats, of which `size` count.
 */
TGL_INLINE void gather_floats(const struct tgl_stream *stream, unsigned loaded, unsigned size,
                              const uint32_t *elements, unsigned count, struct tgl_rows *rows)
{
    const unsigned char *data = stream->data;
    const size_t stride = stream->stride;
    for (size_t i = 0; i < count; i += 4) {
        four_floats a = load(data + elements[i] * stride, loaded);
        four_floats b = load(data + elements[i + 1] * stride, loaded);
        four_floats c = load(data + elements[i + 2] * stride, loaded);
        four_floats d = load(data + elements[i + 3] * stride, loaded);
        four_floats ab_low = {a[0], b[0], a[1], b[1]}, ab_high = {a[2], b[2], a[3], b[3]};
        four_floats cd_low = {c[0], d[0], c[1], d[1]}, cd_high = {c[2], d[2], c[3], d[3]};
        *(four_floats *)&rows->row[0][i] = __builtin_shufflevector(ab_low, cd_low, 0, 1, 4, 5);
        *(four_floats *)&rows->row[1][i] = __builtin_shufflevector(ab_low, cd_low, 2, 3, 6, 7);
        *(four_floats *)&rows->row[2][i] = __builtin_shufflevector(ab_high, cd_high, 0, 1, 4, 5);
        *(four_floats *)&rows->row[3][i] = __builtin_shufflevector(ab_high, cd_high, 2, 3, 6, 7);
        if (size < 4)
            *(four_floats *)&rows->row[3][i] = (four_floats){1, 1, 1, 1};
    }
}

static TGL_APART void gather_any(const struct tgl_stream *stream, const float current[4],
                                 const uint32_t *elements, unsigned count, struct tgl_rows *rows)
{
    for (unsigned i = 0; i < count; i++) {
        float value[4];
        tgl_read_attribute(stream->format, stream->data + elements[i] * stream->stride, value);
        for (unsigned component = 0; component < 4; component++)
            rows->row[component][i] =
                (elements[i] < stream->starts_at ? current : value)[component];
    }
}

static TGL_APART void gather_short(const struct tgl_stream *stream, const uint32_t *elements,
                                   unsigned count, struct tgl_rows *rows)
{
    unsigned size = stream->format.size;
    if (size == 3)
        gather_floats(stream, 3, 3, elements, count, rows);
    else
        gather_floats(stream, size, size, elements, count, rows);
}

#ifdef TGL_HAS_X86_KERNELS
/* Eight vertices at a time. */
static __attribute__((target("avx2"))) void transpose_run(const unsigned char *data, size_t stride,
                                                          bool has_w, unsigned count,
                                                          struct tgl_rows *rows)
{
    for (size_t i = 0; i < count; i += TGL_LANES, data += TGL_LANES * stride) {
        __m256 v[4];
        for (size_t k = 0; k < 4; k++)
            v[k] = _mm256_loadu2_m128((const float *)(data + (k + 4) * stride),
                                      (const float *)(data + k * stride));
        __m256 ab_low = _mm256_unpacklo_ps(v[0], v[1]), ab_high = _mm256_unpackhi_ps(v[0], v[1]);
        __m256 cd_low = _mm256_unpacklo_ps(v[2], v[3]), cd_high = _mm256_unpackhi_ps(v[2], v[3]);
        _mm256_store_ps(&rows->row[0][i], _mm256_shuffle_ps(ab_low, cd_low, 0x44));
        _mm256_store_ps(&rows->row[1][i], _mm256_shuffle_ps(ab_low, cd_low, 0xEE));
        _mm256_store_ps(&rows->row[2][i], _mm256_shuffle_ps(ab_high, cd_high, 0x44));
        _mm256_store_ps(&rows->row[3][i],
                        has_w ? _mm256_shuffle_ps(ab_high, cd_high, 0xEE) : _mm256_set1_ps(1));
    }
}
#endif

/* Of consecutive elements, each of which may be loaded as four floats. */
static TGL_APART void gather_run(const struct tgl_stream *stream, const uint32_t *elements,
                                 unsigned count, struct tgl_rows *rows)
{
#ifdef TGL_HAS_X86_KERNELS
    if (__builtin_cpu_supports("avx2")) {
        transpose_run(stream->data + elements[0] * stream->stride, stream->stride,
                      stream->format.size == 4, count, rows);
        return;
    }
#endif
    gather_floats(stream, 4, stream->format.size, elements, count, rows);
}

/* `is_run` says that the elements are consecutive, the padding included. */
static void gather(const struct tgl_stream *stream, const float current[4],
                   const uint32_t *elements, unsigned count, bool is_run, struct tgl_rows *rows)
{
    unsigned size = stream->format.size;
    /* Only lists start late, and their elements rise. */
    if (stream->format.type != GL_FLOAT || elements[0] < stream->starts_at)
        gather_any(stream, current, elements, count, rows);
    else if (is_run && (size == 4 || (size == 3 && stream->padded)))
        gather_run(stream, elements, count, rows);
    else if (size == 4)
        gather_floats(stream, 4, 4, elements, count, rows);
    else if (size == 3 && stream->padded)
        gather_floats(stream, 4, 3, elements, count, rows);
    else
        gather_short(stream, elements, count, rows);
}

bool tgl_fetch(const struct tgl_geometry *geometry, struct tgl_cursor *cursor, unsigned wanted,
               unsigned most, struct tgl_batch *batch)
{
    uint32_t elements[TGL_BATCH_CAPACITY + TGL_LANES];
    unsigned count = take_elements(geometry, cursor, most, elements);
    batch->count = count;
    if (count == 0)
        return false;
    bool is_run = !geometry->index_type && geometry->range_count == 1 && count % TGL_LANES == 0;
    four_indices *padding = (four_indices *)&elements[count];
    padding[0] = padding[1] = (four_indices){0} + elements[count - 1];
    count = (count + TGL_LANES - 1) / TGL_LANES * TGL_LANES;

    TGL_EACH_BIT (attribute, wanted) {
        struct tgl_rows *rows = &batch->attribute[attribute];
        const float *current = geometry->current[attribute];
        if (geometry->present >> attribute & 1) {
            gather(&geometry->stream[attribute], current, elements, count, is_run, rows);
        } else {
            fill(rows, count, current);
        }
    }
    return true;
}

float *tgl_batch_interleave(const struct tgl_batch *batch, unsigned attributes, float *data)
{
    for (unsigned i = 0; i < batch->count; i++) {
        TGL_EACH_BIT (attribute, attributes) {
            tgl_rows_get(&batch->attribute[attribute], i, 4, data);
            data += 4;
        }
    }
    return data;
}
