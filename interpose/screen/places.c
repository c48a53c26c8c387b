#include "interpose/screen/places.h"

#include "interpose/contexts/session.h"
#include "interpose/log/counters.h"
#include "interpose/log/known.h"
#include "interpose/snapshots/snapshots.h"

#include <string.h>

/* In vertices, for one finding: a program that never swaps stays in its first frame for ever. */
#define MEASURING_BUDGET (1U << 21)
#define COST_OF_DRAW 64

static bool is_about_draw(const struct tgl_finding *finding)
{
    return finding->draw && finding->on_stack;
}

static bool is_offscreen(const struct tgl_session *session)
{
    const struct tgl_state *state = &session->shadow->state;
    return state->target.draw_framebuffer || !session->window.drawable ||
           state->render_mode != GL_RENDER;
}

static struct tgl_screen place_draw(struct tgl_session *session, const struct tgl_draw *draw)
{
    struct tgl_context *shadow = session->shadow;
    const struct tgl_target_state *target = &shadow->state.target;
    struct tgl_screen screen = {.placement = is_offscreen(session) ? TGL_OFFSCREEN : TGL_UNPLACED,
                                .framebuffer = target->draw_framebuffer};
    if (screen.placement == TGL_OFFSCREEN || !tgl_draw_extent(shadow, draw, &screen.first_draw))
        return screen;
    screen.placement = TGL_IN_WINDOW;
    screen.all_draws = screen.first_draw;
    screen.estimated = tgl_program_for(shadow, TGL_VERTEX_STAGE);
    tgl_window_measure(session);
    memcpy(screen.size, session->window.size, sizeof screen.size);
    if (!screen.size[0])
        tgl_viewport_reach(target, screen.size);
    return screen;
}

struct tgl_screen tgl_place_finding(struct tgl_session *session, const struct tgl_finding *finding)
{
    if (!is_about_draw(finding))
        return (struct tgl_screen){.placement = TGL_NOT_DRAWN};
    struct tgl_context *shadow = session->shadow;
    struct tgl_screen screen = place_draw(session, finding->draw);
    if (screen.placement == TGL_UNPLACED && !finding->draw->opaque &&
        shadow->fetch_budget < TGL_FETCH_BUDGET)
        shadow->fetch_budget = TGL_FETCH_BUDGET;
    if (session->snapshots)
        screen.scene = tgl_snapshots_want(session->snapshots, finding->claim);
    return screen;
}

/* A finding whose first draw had no vertices takes the place of the first that has. */
static void place_late(struct tgl_session *session, struct tgl_hit *hit,
                       const struct tgl_draw *draw)
{
    struct tgl_screen screen = place_draw(session, draw);
    struct tgl_presence *presence = hit->presence;
    tgl_lock();
    hit->is_first = presence->id == hit->id && presence->screen.placement == TGL_UNPLACED &&
                    screen.placement == TGL_IN_WINDOW;
    if (hit->is_first) {
        screen.scene = presence->screen.scene;
        presence->screen = screen;
        presence->screen_frame = tgl_current_frame();
    }
    tgl_unlock();
}

static void widen(struct tgl_session *session, struct tgl_hit *hit, const struct tgl_draw *draw,
                  const struct tgl_extent *extent)
{
    struct tgl_presence *presence = hit->presence;
    struct tgl_screen *screen = &presence->screen;
    tgl_lock();
    bool lacks_place = screen->placement == TGL_UNPLACED;
    tgl_unlock();
    if (lacks_place)
        place_late(session, hit, draw);
    tgl_lock();
    /* It may have been withdrawn and stated anew. */
    if (presence->id == hit->id && screen->placement == TGL_IN_WINDOW) {
        bool grew = tgl_extent_include(&screen->all_draws, extent);
        if (hit->is_first)
            grew |= tgl_extent_include(&screen->first_draw, extent);
        presence->measured += COST_OF_DRAW + draw->geometry.count;
        if (grew || lacks_place)
            tgl_known_moved(presence);
    }
    tgl_unlock();
}

/* A long draw comes in pieces, and its findings hold for the later ones too. */
static void hear_draw(struct tgl_listener *listener, const struct tgl_draw *draw)
{
    struct tgl_places *places = (struct tgl_places *)listener;
    struct tgl_session *session = places->session;
    struct tgl_extent extent;
    bool is_known = false;
    for (unsigned i = 0; i < tgl_places_hits(places, session->shadow); i++) {
        struct tgl_hit *hit = &places->hits[i];
        if (!hit->widens || is_offscreen(session))
            continue;
        if (!is_known && !tgl_draw_extent(session->shadow, draw, &extent))
            return;
        is_known = true;
        widen(session, hit, draw, &extent);
    }
}

void tgl_places_note(struct tgl_session *session, const struct tgl_finding *finding,
                     struct tgl_presence *presence, bool is_new)
{
    struct tgl_places *places = &session->places;
    enum tgl_placement placement = presence->screen.placement;
    bool is_open = placement == TGL_UNPLACED ||
                   (placement == TGL_IN_WINDOW && presence->screen_frame == tgl_current_frame());
    bool widens = is_open && presence->measured < MEASURING_BUDGET;
    if (!is_about_draw(finding) || !(widens || session->snapshots))
        return;
    if (placement == TGL_UNPLACED)
        presence->measured += COST_OF_DRAW;
    if (!places->session) {
        *places = (struct tgl_places){.listener = {.drawn = hear_draw}, .session = session};
        tgl_listen(session->shadow, &places->listener);
    }
    places->count = tgl_places_hits(places, session->shadow);
    places->draw = tgl_stat(session->shadow, TGL_STAT_DRAWS);
    if (places->count < TGL_MOST_HITS)
        places->hits[places->count++] =
            (struct tgl_hit){presence, presence->id, presence->screen.scene, is_new, widens};
}
