/* Which draws and vertices are probed. */
#include "interpose/verify/verifier.h"

#include "shadow/support/grow.h"
#include "shadow/support/hash.h"

#include <time.h>

/* So many draws are all probed, which makes the result for a small program the same every time. */
#define FIRST_PROBES 128
/* After those, a probe is followed by a rest this many times as long. Where draws are small, the
 * comparing of state already takes most of what --verify may cost, so a rest has a least length. */
#define REST_FACTOR 12
#define SHORTEST_REST_NS 1000000
/* To see whether a rest is over takes a fine clock, which is slow beside a small draw. */
#define DRAWS_PER_LOOK 4
#define DEFERRED_CAP (1U << 22)

uint64_t tgl_now_ns(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000000000 + (uint64_t)now.tv_nsec;
}

static uint32_t next_random(struct tgl_verifier *verifier)
{
    verifier->random = tgl_hash(verifier->random, 1);
    return (uint32_t)(verifier->random >> 32);
}

/* What a driver would choose its code by, and the place in the program. */
static bool is_new_kind_of_draw(struct tgl_verifier *verifier)
{
    const struct tgl_context *shadow = verifier->shadow;
    const struct tgl_state *state = &shadow->state;
    uint64_t signature =
        tgl_hash((uintptr_t)shadow->step.call->site,
                 tgl_units_with_texture_matrix(shadow) << 3 | (unsigned)verifier->fragile << 2 |
                     (unsigned)state->normalize << 1 | state->rescale);
    TGL_EACH_BIT (unit, state->generating_units) {
        TGL_EACH_BIT (coord, state->enables[unit].generated)
            signature =
                tgl_hash(signature, state->units[unit].texgen.mode[coord] << 8 | unit << 2 | coord);
    }
    for (unsigned step = 0; step < 8; step++) {
        uint64_t *seen = &verifier->signatures[(signature + step) % TGL_SEEN_SIGNATURES];
        if (*seen == signature)
            return false;
        if (*seen == 0) {
            *seen = signature;
            return true;
        }
    }
    return false;
}

bool tgl_wants_probe(struct tgl_verifier *verifier, const struct tgl_draw *draw)
{
    if (verifier->shadow->exhaustive)
        return true;
    if (draw->draws == 0)
        return false;
    if (is_new_kind_of_draw(verifier) || verifier->probes < FIRST_PROBES)
        return true;
    if (verifier->rest_until_ns) {
        if (verifier->shadow->workspace.piece < verifier->next_look)
            return false;
        verifier->next_look = verifier->shadow->workspace.piece + DRAWS_PER_LOOK;
        if (tgl_now_ns() < verifier->rest_until_ns)
            return false;
        verifier->rest_until_ns = 0;
    }
    /* The random delay keeps the choice from falling on the same draw of every frame. */
    return verifier->draws_to_pass-- == 0;
}

void tgl_rest_after_probe(struct tgl_verifier *verifier, uint64_t started_ns)
{
    uint64_t now = tgl_now_ns(), rest = REST_FACTOR * (now - started_ns);
    verifier->probes++;
    verifier->rest_until_ns = now + (rest > SHORTEST_REST_NS ? rest : SHORTEST_REST_NS);
    verifier->draws_to_pass = next_random(verifier) % 8;
}

struct tgl_cursor tgl_sample_start(struct tgl_verifier *verifier,
                                   const struct tgl_geometry *geometry)
{
    struct tgl_cursor cursor = {0};
    if (geometry->count <= TGL_PROBE_SAMPLE)
        return cursor;
    /* A multiple of the sample's size starts on a whole line, triangle or quad. */
    size_t place = next_random(verifier) % geometry->count;
    while (place >= geometry->ranges[cursor.range].count)
        place -= geometry->ranges[cursor.range++].count;
    cursor.place = (uint32_t)(place - place % TGL_PROBE_SAMPLE);
    return cursor;
}

static void describe_deferred(struct tgl_verifier *verifier, const struct tgl_draw *draw)
{
    struct tgl_deferred *deferred = &verifier->deferred;
    struct tgl_geometry *geometry = &deferred->draw.geometry;
    tgl_draw_init(&deferred->draw, draw->supplied, draw->per_vertex);
    deferred->draw.indeterminate = 0;
    deferred->range =
        (struct tgl_range){NULL, 0, deferred->count, draw->geometry.ranges[0].primitive};
    tgl_geometry_init(geometry, verifier->shadow, &deferred->range, 1, deferred->count);
    tgl_geometry_interleave(geometry, deferred->attributes, (const float *)deferred->vectors);
}

void tgl_defer_draw(struct tgl_verifier *verifier, const struct tgl_draw *draw)
{
    struct tgl_context *shadow = verifier->shadow;
    struct tgl_deferred *deferred = &verifier->deferred;
    struct tgl_batch *batch = &shadow->workspace.batch;
    unsigned attributes =
        TGL_POSITION_BIT | TGL_NORMAL_BIT | tgl_watched_units(shadow) << TGL_TEXCOORD;
    unsigned per_vertex = (unsigned)__builtin_popcount(attributes);
    if (attributes != deferred->attributes)
        deferred->count = 0;
    deferred->attributes = attributes;

    struct tgl_cursor cursor = {0};
    if (!shadow->exhaustive)
        cursor = tgl_sample_start(verifier, &draw->geometry);
    while (deferred->count < DEFERRED_CAP &&
           tgl_fetch(&draw->geometry, &cursor, attributes, TGL_PROBE_SAMPLE, batch) &&
           TGL_MAKE_ROOM(shadow, deferred->vectors, deferred->capacity,
                         (deferred->count + batch->count) * per_vertex)) {
        tgl_batch_interleave(batch, attributes,
                             (float *)(deferred->vectors + (size_t)deferred->count * per_vertex));
        deferred->count += batch->count;
        if (!shadow->exhaustive)
            break;
    }
    if (deferred->count >= DEFERRED_CAP && draw->draws == 0)
        tgl_count_skip(shadow, TGL_SKIP_VERTEX_CAP);
    if (deferred->count)
        describe_deferred(verifier, draw);
}
