/* Makes sure that fetching a draw reads nothing that it should not. */
#include "shadow/geometry/geometry.h"

struct span {
    int64_t lowest, highest;
};

static void widen(struct span *span, int64_t lowest, int64_t highest)
{
    span->lowest = lowest < span->lowest ? lowest : span->lowest;
    span->highest = highest > span->highest ? highest : span->highest;
}

static struct span index_span(const struct tgl_geometry *geometry, const struct tgl_range *range)
{
    struct span span = {INT64_MAX, -1};
    if (!geometry->index_type)
        return range->count ? (struct span){0, range->count - 1} : span;
    for (uint32_t i = 0; i < range->count; i++) {
        uint32_t index = tgl_index_at(geometry->index_type, range->indices, i);
        if (!geometry->restarts || index != geometry->restart_index)
            widen(&span, index, index);
    }
    return span;
}

static bool element_span(const struct tgl_geometry *geometry, struct span *elements)
{
    *elements = (struct span){INT64_MAX, -1};
    for (size_t i = 0; i < geometry->range_count; i++) {
        const struct tgl_range *range = &geometry->ranges[i];
        struct span indices = index_span(geometry, range);
        if (indices.highest > geometry->promised_highest)
            return false;
        if (indices.highest >= 0)
            widen(elements, indices.lowest + range->base, indices.highest + range->base);
    }
    return elements->lowest >= 0;
}

bool tgl_geometry_check(const struct tgl_geometry *geometry, unsigned wanted, unsigned doubtful,
                        bool (*readable)(const void *start, size_t size), enum tgl_skip *why)
{
    if (geometry->unusable & wanted) {
        *why = geometry->why_unusable;
        return false;
    }
    struct span span;
    *why = TGL_SKIP_OUT_OF_RANGE;
    if (!element_span(geometry, &span))
        return false;
    TGL_EACH_BIT (attribute, span.highest < 0 ? 0 : wanted & geometry->present) {
        const struct tgl_stream *stream = &geometry->stream[attribute];
        if (span.highest >= stream->limit)
            return false;
        if (readable && (doubtful & geometry->in_client) >> attribute & 1 &&
            !readable(stream->data + (size_t)span.lowest * stream->stride,
                      (size_t)(span.highest - span.lowest) * stream->stride +
                          tgl_format_size(stream->format))) {
            *why = TGL_SKIP_UNREADABLE_ARRAY;
            return false;
        }
    }
    return true;
}
