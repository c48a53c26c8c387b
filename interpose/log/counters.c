#include "interpose/log/counters.h"

#include "interpose/log/findings.h"
#include "interpose/log/log.h"

#include <string.h>
#include <time.h>

#define PERIOD_MS 900
/* A short program that ends with _exit or a crash should still have its counts in the log, so the
 * first few points of rest get a summary at once. */
#define EARLY_SUMMARIES 8

static _Atomic uint64_t frames;
static _Atomic uint64_t unowned[TGL_STAT_COUNT]; /* by contexts that are gone, or by none */
static _Atomic uint32_t flushed_at_ms;
static atomic_int early_summaries = EARLY_SUMMARIES;
static uint64_t inherited[TGL_STAT_COUNT], reported[TGL_STAT_COUNT];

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
    atomic_fetch_add(&unowned[TGL_STAT_SKIPPED + reason], 1);
}

void tgl_counters_retire(const struct tgl_context *shadow)
{
    for (unsigned stat = 0; stat < TGL_STAT_COUNT; stat++)
        atomic_fetch_add(&unowned[stat], tgl_stat(shadow, stat));
}

static void add_up(uint64_t totals[TGL_STAT_COUNT])
{
    for (unsigned stat = 0; stat < TGL_STAT_COUNT; stat++) {
        totals[stat] = unowned[stat] - inherited[stat];
        for (const struct tgl_session *session = tgl_sessions; session; session = session->next)
            totals[stat] += tgl_stat(session->shadow, stat);
    }
}

void tgl_counters_start_in_child(void)
{
    memset(inherited, 0, sizeof inherited);
    memset(reported, 0, sizeof reported);
    uint64_t totals[TGL_STAT_COUNT];
    add_up(totals);
    memcpy(inherited, totals, sizeof inherited);
    early_summaries = EARLY_SUMMARIES;
    tgl_findings_start_in_child();
}

void tgl_counters_flush(bool final)
{
    uint64_t totals[TGL_STAT_COUNT], added[TGL_STAT_COUNT];
    tgl_lock();
    flushed_at_ms = now_ms();
    add_up(totals);
    bool has_news = tgl_findings_have_repeats() || (final && tgl_log_has_started());
    for (unsigned stat = 0; stat < TGL_STAT_COUNT; stat++) {
        added[stat] = totals[stat] - reported[stat];
        reported[stat] = totals[stat];
        has_news |= added[stat] != 0;
    }
    if (added[TGL_STAT_SKIPPED + TGL_SKIP_OUT_OF_MEMORY])
        tgl_trouble("memory ran out, so part of the program was not checked");
    if (has_news) {
        struct tgl_entry entry;
        cJSON *root = tgl_entry_open(&entry, "summary");
        tgl_add_bool(&entry.record, root, "final", final);
        tgl_add_stats(&entry.record, "stats", totals);
        tgl_add_stats(&entry.record, "added", added);
        tgl_findings_take_repeats(&entry.record);
        tgl_entry_write(&entry);
    }
    tgl_unlock();
}

static void tell_of_loss(struct tgl_session *session)
{
    enum tgl_skip reason = session->shadow->lost_because;
    session->loss_told = true;
    if (reason != TGL_SKIP_OUT_OF_MEMORY)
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
    rests |= draws && !session->draws_seen;
    session->draws_seen = draws;
    session->has_repeated = false;

    bool early = rests && early_summaries > 0 && atomic_fetch_sub(&early_summaries, 1) > 0;
    if (early || now_ms() - atomic_load_explicit(&flushed_at_ms, memory_order_relaxed) >= PERIOD_MS)
        tgl_counters_flush(false);
}
