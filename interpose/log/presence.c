#include "interpose/log/presence.h"

#include "interpose/log/ledger.h"
#include "interpose/log/log.h"

static const char *const counter_names[TGL_FRAME_COUNTERS] = {"further_frames", "frame_spans"};
static uint32_t ledger_names;

void tgl_presences_start(void)
{
    ledger_names = tgl_ledger_name(counter_names[TGL_FURTHER_FRAMES], "/*");
    tgl_ledger_name(counter_names[TGL_FRAME_SPAN], "/*");
}

static uint64_t count_of(const struct tgl_presence *presence, enum tgl_frame_counter counter)
{
    return presence->counters
               ? atomic_load_explicit(&presence->counters[counter], memory_order_relaxed)
               : 0;
}

static void name_counters(const struct tgl_presence *presence)
{
    if (presence->counters && presence->counters != presence->spare)
        tgl_ledger_set_key(presence->counters, presence->id);
}

void tgl_presence_forget(struct tgl_presence *presence)
{
    *presence = (struct tgl_presence){.counters = presence->counters};
    for (unsigned counter = 0; presence->counters && counter < TGL_FRAME_COUNTERS; counter++)
        presence->counters[counter] = 0;
}

void tgl_presence_begin(struct tgl_presence *presence, uint64_t frame)
{
    tgl_presence_forget(presence);
    presence->id = tgl_log_new_id();
    presence->first_frame = frame;
    name_counters(presence);
}

void tgl_presence_repeat(struct tgl_presence *presence, uint64_t frame)
{
    if (frame <= presence->first_frame + count_of(presence, TGL_FRAME_SPAN))
        return;
    if (!presence->counters) {
        _Atomic uint64_t *taken = tgl_ledger_take(ledger_names, TGL_FRAME_COUNTERS);
        presence->counters = taken ? taken : presence->spare;
        name_counters(presence);
    }
    presence->counters[TGL_FRAME_SPAN] = frame - presence->first_frame;
    presence->counters[TGL_FURTHER_FRAMES]++;
}

static void write_screen(struct tgl_presence *presence)
{
    struct tgl_entry entry;
    cJSON *root = tgl_entry_open(&entry, "screen");
    tgl_add_text(&entry.record, root, "sighting", tgl_key_text(presence->id).text);
    tgl_add_screen(&entry.record, &presence->screen);
    tgl_entry_write(&entry);
    presence->screen_changed = false;
}

bool tgl_presence_report(struct tgl_presence *presence, struct tgl_record *summary,
                         cJSON *objects[TGL_FRAME_COUNTERS])
{
    bool has_added = false;
    if (presence->screen_changed)
        write_screen(presence);
    for (unsigned counter = 0; counter < TGL_FRAME_COUNTERS; counter++) {
        uint64_t added = count_of(presence, counter) - presence->reported[counter];
        if (!added)
            continue;
        if (!objects[counter])
            objects[counter] = tgl_add_object(summary, summary->root, counter_names[counter]);
        tgl_add_integer(summary, objects[counter],
                        tgl_record_keep(summary, tgl_key_text(presence->id).text), (int64_t)added);
        presence->reported[counter] += added;
        has_added = true;
    }
    return has_added;
}
