#include "interpose/log/findings.h"

#include "interpose/log/counters.h"
#include "interpose/log/log.h"
#include "interpose/replay/replay.h"
#include "shadow/support/hash.h"

#include <stdio.h>
#include <string.h>

#define SLOT_COUNT ((size_t)2 * TGL_FINDING_CAP)

static struct known {
    uint64_t identity; /* in this process */
    uint64_t key;      /* in the log */
    uint64_t repeats;  /* since the last summary */
} known[TGL_FINDING_CAP];

static unsigned known_count;
static uint16_t slots[SLOT_COUNT]; /* a place in `known` plus one */
static bool have_repeats;

/* A helper that addresses many missing units makes one mistake. */
static int distinguishing_unit(const struct tgl_finding *finding)
{
    return finding->rule == TGL_RULE_INVALID_UNIT ? TGL_NO_UNIT : finding->unit;
}

static uint16_t *slot_for(uint64_t identity)
{
    size_t index = (size_t)(identity % SLOT_COUNT);
    while (slots[index] && known[slots[index] - 1].identity != identity)
        index = (index + 1) % SLOT_COUNT;
    return &slots[index];
}

static struct tgl_stack stack_of(struct tgl_session *session, const struct tgl_finding *finding)
{
    struct tgl_stack stack = {.depth = !tgl_settings.replay, .hides_program = tgl_settings.replay};
    if (stack.depth && finding->on_stack)
        stack = tgl_take_stack(&session->stacks, session->shadow->outer.call->site);
    /* A draw is found at its glEnd, and blamed on its glBegin. */
    stack.frames[0] = finding->place.site;
    return stack;
}

static void name_variant(struct tgl_session *session, const struct tgl_finding *finding,
                         const struct tgl_replay_place *place)
{
    char unit[24] = "";
    if (distinguishing_unit(finding) != TGL_NO_UNIT)
        snprintf(unit, sizeof unit, " unit %d", finding->unit);
    snprintf(session->variant, sizeof session->variant, "%s%s%s%s%s",
             tgl_info(&finding->call)->name, unit, finding->aspect[0] ? " " : "", finding->aspect,
             place ? place->text : "");
}

static bool admit(struct tgl_session *session, const struct tgl_finding *finding, uint64_t identity,
                  const struct tgl_replay_place *place)
{
    uint16_t *slot = slot_for(identity);
    if (*slot) {
        known[*slot - 1].repeats++;
        have_repeats = session->has_repeated = true;
        return false;
    }
    if (known_count == TGL_FINDING_CAP) {
        tgl_counters_skip(TGL_SKIP_FINDING_CAP);
        tgl_trouble("the cap of %d distinct findings was reached; later ones are only counted",
                    TGL_FINDING_CAP);
        return false;
    }
    name_variant(session, finding, place);
    uint64_t key =
        tgl_hash_text(tgl_hash_text(0, tgl_rule_info(finding->rule)->id), session->variant);
    session->occurrence.key = tgl_stack_hash(key, &session->occurrence.stack);
    known[known_count++] = (struct known){identity, session->occurrence.key, 0};
    *slot = (uint16_t)known_count;
    return true;
}

static uint64_t kind_of(const struct tgl_finding *finding)
{
    uint64_t kind = tgl_hash_text(finding->rule, finding->aspect);
    if (finding->anywhere)
        return kind;
    return tgl_hash(kind,
                    (uint64_t)finding->call.id << 32 | (uint32_t)distinguishing_unit(finding));
}

bool tgl_finding_occurred(void *user, const struct tgl_finding *finding)
{
    struct tgl_session *session = user;
    struct tgl_stack stack = stack_of(session, finding);
    uint64_t kind = kind_of(finding);
    bool by_replay_place = stack.hides_program && !finding->anywhere;
    uint64_t identity = kind;
    for (unsigned i = 0; i < stack.depth && !finding->anywhere; i++)
        identity = tgl_hash(identity, (uintptr_t)stack.frames[i]);
    session->occurrence =
        (struct tgl_occurrence){0, tgl_current_frame(), session->variant, stack, tgl_add_site};

    tgl_lock();
    struct tgl_replay_place place;
    if (by_replay_place) {
        tgl_replay_place(session, finding, kind, &place);
        identity = tgl_hash_text(identity, place.text);
    }
    bool is_new = admit(session, finding, identity, by_replay_place ? &place : NULL);
    tgl_unlock();
    /* The shadow is about to print numbers. */
    if (is_new)
        session->host_locale = tgl_use_c_locale();
    return is_new;
}

void tgl_finding_described(void *user, const struct tgl_finding *finding)
{
    struct tgl_session *session = user;
    struct tgl_entry entry;
    tgl_entry_open(&entry, "finding");
    tgl_add_finding(&entry.record, session->shadow, finding, &session->occurrence);
    tgl_entry_write(&entry);
    uselocale(session->host_locale);
    session->wants_trap |= finding->rule == tgl_settings.break_on && finding->on_stack;
}

bool tgl_findings_have_repeats(void)
{
    return have_repeats;
}

void tgl_findings_take_repeats(struct tgl_record *summary)
{
    cJSON *repeats = tgl_add_object(summary, summary->root, "repeats");
    for (unsigned i = 0; i < known_count; i++) {
        if (known[i].repeats)
            tgl_add_integer(summary, repeats,
                            tgl_record_keep(summary, tgl_key_text(known[i].key).text),
                            (int64_t)known[i].repeats);
        known[i].repeats = 0;
    }
    have_repeats = false;
}

void tgl_findings_start_in_child(void)
{
    if (known_count)
        memset(slots, 0, sizeof slots);
    known_count = 0;
    have_repeats = false;
}
