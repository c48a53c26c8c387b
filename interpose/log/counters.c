#include "interpose/log/counters.h"

#include "interpose/log/known.h"
#include "interpose/log/ledger.h"
#include "interpose/log/log.h"
#include "interpose/usage/table.h"

#include <string.h>
#include <time.h>

#define PERIOD_MS 900
/* A short program that ends with _exit or a crash should still have its counts in the log, so the
 * first few points of rest get a summary at once. */
#define EARLY_SUMMARIES 8

static _Atomic uint64_t frames;
static _Atomic uint64_t *unowned; /* the stats of contexts that are gone, or of none */
static _Atomic uint64_t *drawing_contexts;
static _Atomic uint32_t flushed_at_ms;
static atomic_int early_summaries = EARLY_SUMMARIES;
static uint64_t reported[TGL_STAT_COUNT], reported_drawing;

static uint32_t stat_names;
static _Atomic uint64_t *spare_stats[TGL_LEDGER_WORDS / TGL_STAT_COUNT];
static size_t spare_count;

void tgl_counters_start(void)
{
    for (unsigned stat = 0; stat < TGL_STAT_COUNT; stat++) {
        uint32_t name = tgl_ledger_name(tgl_stat_is_skip(stat) ? "added/skipped/" : "added/",
                                        tgl_stat_name(stat));
        stat_names = stat ? stat_names : name;
    }
    unowned = tgl_ledger_take(stat_names, TGL_STAT_COUNT);
    drawing_contexts = tgl_ledger_take(tgl_ledger_name("drawing_contexts", ""), 1);
    tgl_known_start();
    tgl_uses_start();
}

uint64_t tgl_current_frame(void)
{
    return atomic_load_explicit(&frames, memory_order_relaxed);
}

/* The coarse clock is read from memory, without a system call. */
static uint32_t now_ms(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC_COARSE, &now);
    return (uint32_t)now.tv_sec * 1000 + (uint32_t)now.tv_nsec / 1000000;
}

void tgl_counters_skip(enum tgl_skip reason)
{
    tgl_process_init();
    atomic_fetch_add(&unowned[TGL_STAT_SKIPPED + reason], 1);
}

void tgl_counters_adopt(struct tgl_context *shadow)
{
    _Atomic uint64_t *stats =
        spare_count ? spare_stats[--spare_count] : tgl_ledger_take(stat_names, TGL_STAT_COUNT);
    if (stats)
        shadow->stats = stats;
}

void tgl_counters_retire(struct tgl_context *shadow)
{
    for (unsigned stat = 0; stat < TGL_STAT_COUNT; stat++)
        atomic_fetch_add(&unowned[stat], atomic_exchange(&shadow->stats[stat], 0));
    if (shadow->stats != shadow->own_stats)
        spare_stats[spare_count++] = shadow->stats;
    shadow->stats = shadow->own_stats;
}

static void add_up(uint64_t totals[TGL_STAT_COUNT])
{
    for (unsigned stat = 0; stat < TGL_STAT_COUNT; stat++) {
        totals[stat] = unowned[stat];
        for (const struct tgl_session *session = tgl_sessions; session; session = session->next)
            totals[stat] += tgl_stat(session->shadow, stat);
    }
}

void tgl_counters_start_in_child(void)
{
    uint64_t totals[TGL_STAT_COUNT];
    add_up(totals);
    /* The contexts count on, and the sums wrap around to 0. */
    for (unsigned stat = 0; stat < TGL_STAT_COUNT; stat++)
        unowned[stat] -= totals[stat];
    memset(reported, 0, sizeof reported);
    *drawing_contexts = reported_drawing = 0;
    early_summaries = EARLY_SUMMARIES;
    /* Until its first record, a child has no place in the log. */
    flushed_at_ms = now_ms() - PERIOD_MS;
    tgl_known_start_in_child();
    tgl_uses_start_in_child();
}

static bool has_more_counts(bool final)
{
    return tgl_known_have_repeats() || tgl_uses_have_counts(final);
}

static void write_summary(const uint64_t totals[TGL_STAT_COUNT], bool final)
{
    uint64_t added[TGL_STAT_COUNT], drawing = *drawing_contexts;
    for (unsigned stat = 0; stat < TGL_STAT_COUNT; stat++) {
        added[stat] = totals[stat] - reported[stat];
        reported[stat] = totals[stat];
    }
    if (added[TGL_STAT_SKIPPED + TGL_SKIP_OUT_OF_MEMORY])
        tgl_trouble("memory ran out, so part of the program was not checked");
    struct tgl_entry entry;
    cJSON *root = tgl_entry_open(&entry, "summary");
    tgl_add_written(&entry.record);
    tgl_add_stats(&entry.record, "stats", totals);
    tgl_add_stats(&entry.record, "added", added);
    if (drawing != reported_drawing)
        tgl_add_integer(&entry.record, root, "drawing_contexts",
                        (int64_t)(drawing - reported_drawing));
    reported_drawing = drawing;
    tgl_known_take_repeats(&entry.record);
    tgl_uses_take_counts(&entry.record, final);
    tgl_add_bool(&entry.record, root, "final", final && !has_more_counts(final));
    tgl_entry_write(&entry);
}

void tgl_counters_flush(bool final)
{
    uint64_t totals[TGL_STAT_COUNT];
    tgl_lock();
    if (final)
        tgl_known_confirm();
    flushed_at_ms = now_ms();
    add_up(totals);
    if (memcmp(totals, reported, sizeof totals) != 0 || tgl_known_have_repeats() ||
        (final && tgl_log_has_started())) {
        do
            write_summary(totals, final);
        while (has_more_counts(final));
    }
    if (final)
        tgl_ledger_discard();
    tgl_unlock();
}

static void flush_if_due(bool rests)
{
    bool early = rests && early_summaries > 0 && atomic_fetch_sub(&early_summaries, 1) > 0;
    if (early || now_ms() - atomic_load_explicit(&flushed_at_ms, memory_order_relaxed) >= PERIOD_MS)
        tgl_counters_flush(false);
}

void tgl_counters_frame(void)
{
    tgl_process_init();
    atomic_fetch_add_explicit(&frames, 1, memory_order_relaxed);
    atomic_fetch_add(&unowned[TGL_STAT_FRAMES], 1);
    flush_if_due(true);
}

static void tell_of_loss(struct tgl_session *session)
{
    enum tgl_skip reason = session->shadow->lost_because;
    session->loss_told = true;
    if (reason == TGL_SKIP_UNFOLLOWED_CALL)
        tgl_trouble("a context used a call that is not followed, and is no longer checked");
    else if (reason != TGL_SKIP_OUT_OF_MEMORY)
        tgl_trouble("a context went past a cap (%s) and is no longer checked",
                    tgl_skip_info(reason)->id);
    tgl_counters_flush(false);
}

void tgl_counters_update(struct tgl_session *session, const struct tgl_call *call)
{
    enum tgl_family family = tgl_info(call)->family;
    uint64_t draws = tgl_stat(session->shadow, TGL_STAT_DRAWS);
    bool rests =
        family == TGL_FAMILY_SWAP || call->id == TGL_CALL_glFinish || call->id == TGL_CALL_glFlush;
    if (session->shadow->lost && !session->loss_told)
        tell_of_loss(session);
    if (!rests && draws == session->draws_seen && !session->has_repeated)
        return;
    if (family == TGL_FAMILY_SWAP)
        atomic_fetch_add_explicit(&frames, 1, memory_order_relaxed);
    if (draws && !session->draws_seen) {
        *drawing_contexts +=
            tgl_has_fixed_function(session->shadow) || session->shadow->limits.profile != TGL_ES;
        rests = true;
    }
    session->draws_seen = draws;
    session->has_repeated = false;
    flush_if_due(rests);
}
