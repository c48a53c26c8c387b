/* Gathers vertices from any source into a batch. */
#include "shadow/geometry/geometry.h"

typedef float loose_float __attribute__((aligned(1), may_alias));
typedef float four_floats __attribute__((vector_size(16), aligned(1), may_alias));
typedef uint32_t four_indices __attribute__((vector_size(16), aligned(1), may_alias));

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

static unsigned take_elements(const struct tgl_geometry *geometry, struct tgl_cursor *cursor,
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

/* `count` is a multiple of TGL_LANES here and below. */
static void fill(float *row, unsigned count, float value)
{
    for (float *end = row + count; row < end; row += TGL_LANES) {
        for (unsigned lane = 0; lane < TGL_LANES; lane++)
            row[lane] = value;
    }
}

static inline __attribute__((always_inline)) four_floats load(const unsigned char *data,
                                                              unsigned size)
{
    const loose_float *floats = (const loose_float *)data;
    if (size == 4)
        return *(const four_floats *)data;
    return (four_floats){floats[0], size > 1 ? floats[1] : 0, size > 2 ? floats[2] : 0, 1};
}

/* Four vertices at a time, transposed in registers. */
static inline __attribute__((always_inline)) void
gather_floats(const struct tgl_stream *stream, unsigned size, const uint32_t *elements,
              unsigned count, struct tgl_rows *rows)
{
    const unsigned char *data = stream->data;
    const size_t stride = stream->stride;
    for (unsigned i = 0; i < count; i += 4) {
        four_floats a = load(data + elements[i] * stride, size);
        four_floats b = load(data + elements[i + 1] * stride, size);
        four_floats c = load(data + elements[i + 2] * stride, size);
        four_floats d = load(data + elements[i + 3] * stride, size);
        four_floats ab_low = {a[0], b[0], a[1], b[1]}, ab_high = {a[2], b[2], a[3], b[3]};
        four_floats cd_low = {c[0], d[0], c[1], d[1]}, cd_high = {c[2], d[2], c[3], d[3]};
        *(four_floats *)&rows->row[0][i] = __builtin_shufflevector(ab_low, cd_low, 0, 1, 4, 5);
        *(four_floats *)&rows->row[1][i] = __builtin_shufflevector(ab_low, cd_low, 2, 3, 6, 7);
        *(four_floats *)&rows->row[2][i] = __builtin_shufflevector(ab_high, cd_high, 0, 1, 4, 5);
        *(four_floats *)&rows->row[3][i] = __builtin_shufflevector(ab_high, cd_high, 2, 3, 6, 7);
    }
}

static void gather_any(const struct tgl_stream *stream, const float current[4],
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

static void gather(const struct tgl_stream *stream, const float current[4],
                   const uint32_t *elements, unsigned count, struct tgl_rows *rows)
{
    unsigned size = stream->format.size;
    /* Only lists start late, and their elements rise. */
    if (stream->format.type != GL_FLOAT || elements[0] < stream->starts_at) {
        gather_any(stream, current, elements, count, rows);
    } else if (size == 4 || (size == 3 && stream->padded)) {
        gather_floats(stream, 4, elements, count, rows);
        if (size == 3)
            fill(rows->row[3], count, 1);
    } else if (size == 3) {
        gather_floats(stream, 3, elements, count, rows);
    } else {
        gather_floats(stream, size, elements, count, rows);
    }
}

bool tgl_fetch(const struct tgl_geometry *geometry, struct tgl_cursor *cursor, unsigned wanted,
               unsigned most, struct tgl_batch *batch)
{
    uint32_t elements[TGL_BATCH_CAPACITY + 3];
    unsigned count = take_elements(geometry, cursor, most, elements);
    batch->count = count;
    if (count == 0)
        return false;
    for (uint32_t last = elements[count - 1]; count % TGL_LANES; count++)
        elements[count] = last;

    TGL_EACH_BIT (attribute, wanted) {
        struct tgl_rows *rows = &batch->attribute[attribute];
        const float *current = geometry->current[attribute];
        if (geometry->present >> attribute & 1) {
            gather(&geometry->stream[attribute], current, elements, count, rows);
        } else {
            for (unsigned component = 0; component < 4; component++)
                fill(rows->row[component], count, current[component]);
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
