#include "interpose/log/traces.h"

#include "interpose/log/counters.h"
#include "interpose/log/log.h"

bool tgl_frame_is_wanted(void)
{
    uint64_t frame = tgl_current_frame();
    return frame >= tgl_settings.frames.first && frame <= tgl_settings.frames.last;
}

cJSON *tgl_entry_open_in_frame(struct tgl_entry *entry, const char *type)
{
    cJSON *root = tgl_entry_open_bare(entry, type);
    tgl_add_integer(&entry->record, root, "frame", (int64_t)tgl_current_frame());
    return root;
}

void tgl_trace_call(struct tgl_session *session, const struct tgl_call *call, GLenum gl_error)
{
    if (tgl_info(call)->flags & TGL_FLAG_QUIET || !tgl_frame_is_wanted())
        return;
    struct tgl_entry entry;
    tgl_entry_open_in_frame(&entry, "call");
    tgl_add_call(&entry.record, call, gl_error, session->shadow->outer.trace_call);
    tgl_entry_write(&entry);
}

void tgl_number_draws(struct tgl_session *session)
{
    static _Atomic uint64_t numbered;
    uint64_t draws = tgl_stat(session->shadow, TGL_STAT_DRAWS);
    if (draws == session->draws_numbered)
        return;
    session->draw_offset =
        atomic_fetch_add(&numbered, draws - session->draws_numbered) - session->draws_numbered;
    session->draws_numbered = draws;
}

void tgl_trace_coords(void *user, const struct tgl_coords_report *report)
{
    struct tgl_session *session = user;
    tgl_number_draws(session);
    struct tgl_coords_report renumbered = *report;
    renumbered.draw += session->draw_offset;
    struct tgl_entry entry;
    const struct tgl_state *state = &session->shadow->state;
    unsigned generated = state->enables[report->unit].generated;
    tgl_entry_open_in_frame(&entry, generated ? "coords" : "transformed");
    tgl_add_coords(&entry.record, &renumbered,
                   tgl_coords_using_normal(&state->units[report->unit].texgen, generated));
    tgl_entry_write(&entry);
}
