/* Works out where on the screen each finding about a draw lies. */
#ifndef TGL_INTERPOSE_PLACES_H
#define TGL_INTERPOSE_PLACES_H

#include "interpose/log/presence.h"
#include "shadow/context.h"

#define TGL_MOST_HITS 16
/* A draw without texgen can have a finding too, but to keep its vertices costs time. So they are
 * kept only for a while: in a new context, and after a finding that lacked them. */
#define TGL_FETCH_BUDGET (1U << 19)

struct tgl_session;

/* The findings about the latest draw. It listens only once there has been one. */
struct tgl_places {
    struct tgl_listener listener;
    struct tgl_session *session; /* NULL until it listens */
    uint64_t draw;               /* the context's count of draws */
    unsigned count;
    struct tgl_hit {
        struct tgl_presence *presence;
        uint64_t id, scene;
        bool is_first; /* the draw of the finding's `box` */
        bool widens;   /* its `extent` */
    } hits[TGL_MOST_HITS];
};

/* How many of the hits are about the draw being announced. */
static inline unsigned tgl_places_hits(const struct tgl_places *places,
                                       const struct tgl_context *shadow)
{
    return places->draw == tgl_stat(shadow, TGL_STAT_DRAWS) ? places->count : 0;
}

/* For a finding that is being described. Do not hold the lock. */
struct tgl_screen tgl_place_finding(struct tgl_session *session, const struct tgl_finding *finding);
/* For each occurrence. Hold the lock. */
void tgl_places_note(struct tgl_session *session, const struct tgl_finding *finding,
                     struct tgl_presence *presence, bool is_new);

#endif
