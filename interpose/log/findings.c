#include "interpose/log/findings.h"

#include "interpose/log/counters.h"
#include "interpose/log/ledger.h"
#include "interpose/log/log.h"
#include "interpose/replay/replay.h"
#include "shadow/support/hash.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define SLOT_COUNT ((size_t)2 * TGL_FINDING_CAP)
#define REPEATS_IN_SUMMARY 256

/* Further occurrences. `name` is what a summary calls them. */
struct repeats {
    _Atomic uint64_t *total; /* in the ledger, or else `spare` */
    _Atomic uint64_t spare;
    uint64_t name, reported;
};

static struct tgl_known {
    uint64_t identity; /* in this process */
    enum {
        FINAL,
        PROVISIONAL,
        WITHDRAWN
    } status;
    struct repeats repeats; /* named by the finding's key */

    /* While it is provisional. */
    uint64_t claim;
    struct repeats doubtful;        /* named by its record's number */
    struct tgl_entry *confirmation; /* the `finding` record that it may become */
} known[TGL_FINDING_CAP];

static unsigned known_count;
static uint16_t slots[SLOT_COUNT]; /* a place in `known` plus one */
static bool have_repeats;
static uint32_t repeats_name, doubtful_name; /* in the ledger */

void tgl_findings_start(void)
{
    repeats_name = tgl_ledger_name("repeats/", "*");
    doubtful_name = tgl_ledger_name("provisional_repeats/", "*");
}

static void start_repeats(struct repeats *repeats, uint32_t ledger_name, uint64_t name)
{
    if (!repeats->total)
        repeats->total = tgl_ledger_take(ledger_name, 1);
    if (!repeats->total)
        repeats->total = &repeats->spare;
    *repeats->total = repeats->reported = 0;
    repeats->name = name;
    if (repeats->total != &repeats->spare)
        tgl_ledger_set_key(repeats->total, name);
}

static uint64_t total_of(const struct repeats *repeats)
{
    return repeats->total ? atomic_load_explicit(repeats->total, memory_order_relaxed) : 0;
}

static uint32_t write_finding(struct tgl_entry *entry, enum tgl_counted type, uint64_t count)
{
    tgl_add_integer(&entry->record, entry->record.root, "count", (int64_t)count);
    return tgl_entry_write_counted(entry, type);
}

static void confirm(struct tgl_known *finding)
{
    struct tgl_entry *entry = finding->confirmation;
    finding->status = FINAL;
    finding->confirmation = NULL;
    if (!entry)
        return; /* another thread is still describing it */
    entry->host_locale = tgl_use_c_locale();
    tgl_add_integer(&entry->record, entry->record.root, "confirms",
                    (int64_t)finding->doubtful.name);
    write_finding(entry, TGL_COUNTED_FINDING, 1 + total_of(&finding->doubtful));
    free(entry);
}

static void drop_confirmation(struct tgl_known *finding)
{
    if (finding->confirmation)
        tgl_record_free(&finding->confirmation->record);
    free(finding->confirmation);
    finding->confirmation = NULL;
}

static void repeat(struct tgl_known *finding, uint64_t claim)
{
    if (finding->status == PROVISIONAL && !claim)
        confirm(finding);
    if (finding->status == PROVISIONAL && !finding->confirmation)
        return; /* another thread is still describing it */
    struct repeats *repeats = finding->status == FINAL ? &finding->repeats : &finding->doubtful;
    atomic_store_explicit(repeats->total, total_of(repeats) + 1, memory_order_relaxed);
    have_repeats = true;
}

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
    if (*slot && known[*slot - 1].status != WITHDRAWN) {
        repeat(&known[*slot - 1], finding->claim);
        session->has_repeated = true;
        return false;
    }
    if (!*slot && known_count == TGL_FINDING_CAP) {
        tgl_counters_skip(TGL_SKIP_FINDING_CAP);
        tgl_trouble("the cap of %d distinct findings was reached; later ones are only counted",
                    TGL_FINDING_CAP);
        return false;
    }
    name_variant(session, finding, place);
    uint64_t key =
        tgl_hash_text(tgl_hash_text(0, tgl_rule_info(finding->rule)->id), session->variant);
    session->occurrence.key = tgl_stack_hash(key, &session->occurrence.stack);
    if (!*slot)
        *slot = (uint16_t)++known_count;
    struct tgl_known *admitted = session->occurrence.known = &known[*slot - 1];
    admitted->identity = identity;
    admitted->claim = finding->claim;
    admitted->status = finding->claim ? PROVISIONAL : FINAL;
    start_repeats(&admitted->repeats, repeats_name, session->occurrence.key);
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
    session->occurrence = (struct tgl_occurrence){0,     tgl_current_frame(), session->variant,
                                                  stack, tgl_add_site,        NULL};

    tgl_lock();
    /* The calls around this one say nothing of one that returned long ago. */
    struct tgl_replay_place place;
    memcpy(place.text, " #1", sizeof " #1");
    if (by_replay_place && finding->on_stack)
        tgl_replay_place(session, finding, kind, &place);
    if (by_replay_place)
        identity = tgl_hash_text(identity, place.text);
    bool is_new = admit(session, finding, identity, by_replay_place ? &place : NULL);
    tgl_unlock();
    /* The shadow is about to print numbers. */
    if (is_new)
        session->host_locale = tgl_use_c_locale();
    return is_new;
}

/* NULL for a finding that has none. The caller frees it. */
static struct tgl_sample *take_sample(struct tgl_context *shadow, const struct tgl_finding *finding)
{
    if (!finding->draw || finding->unit == TGL_NO_UNIT)
        return NULL;
    struct tgl_sample *sample = malloc(sizeof *sample);
    if (sample && tgl_sample_draw(shadow, finding->draw, (unsigned)finding->unit, sample))
        return sample;
    free(sample);
    return NULL;
}

static void write_sample(uint64_t key, const struct tgl_sample *sample)
{
    if (!sample || sample->count <= TGL_VERTICES_IN_FINDING)
        return;
    for (unsigned first = 0; first < sample->count; first += TGL_VERTICES_IN_SAMPLE) {
        struct tgl_entry entry;
        tgl_entry_open(&entry, "sample");
        tgl_add_sample_part(&entry.record, key, sample, first);
        tgl_entry_write(&entry);
    }
}

static void open_finding(struct tgl_entry *entry, enum tgl_counted type,
                         const struct tgl_session *session, const struct tgl_finding *finding,
                         const struct tgl_sample *sample)
{
    tgl_entry_open(entry, tgl_counted_type(type));
    tgl_add_finding(&entry->record, session->shadow, finding, &session->occurrence, sample);
}

static void state(const struct tgl_session *session, const struct tgl_finding *finding,
                  const struct tgl_sample *sample)
{
    struct tgl_known *stated = session->occurrence.known;
    enum tgl_counted type = TGL_COUNTED_FINDING;
    if (stated->status == PROVISIONAL) {
        type = TGL_COUNTED_PROVISIONAL;
        drop_confirmation(stated);
        stated->confirmation = malloc(sizeof *stated->confirmation);
        if (!stated->confirmation) {
            tgl_counters_skip(TGL_SKIP_OUT_OF_MEMORY);
            return;
        }
        open_finding(stated->confirmation, TGL_COUNTED_FINDING, session, finding, sample);
    }
    write_sample(session->occurrence.key, sample);
    struct tgl_entry entry;
    open_finding(&entry, type, session, finding, sample);
    uint32_t number = write_finding(&entry, type, 1);
    if (type == TGL_COUNTED_PROVISIONAL)
        start_repeats(&stated->doubtful, doubtful_name, number);
}

void tgl_finding_described(void *user, const struct tgl_finding *finding)
{
    struct tgl_session *session = user;
    struct tgl_sample *sample = take_sample(session->shadow, finding);
    tgl_lock();
    if (session->occurrence.known->status != WITHDRAWN)
        state(session, finding, sample);
    tgl_unlock();
    free(sample);
    uselocale(session->host_locale);
    session->wants_trap |= finding->rule == tgl_settings.break_on && finding->on_stack;
}

static void withdraw(struct tgl_known *finding)
{
    finding->status = WITHDRAWN;
    if (!finding->confirmation)
        return;
    drop_confirmation(finding);
    struct tgl_entry entry;
    cJSON *root = tgl_entry_open(&entry, "withdrawn");
    tgl_add_integer(&entry.record, root, "withdraws", (int64_t)finding->doubtful.name);
    tgl_entry_write_counted(&entry, TGL_COUNTED_WITHDRAWN);
}

void tgl_finding_withdrawn(void *user, uint64_t claim)
{
    (void)user;
    tgl_lock();
    for (unsigned i = 0; i < known_count; i++) {
        if (known[i].status == PROVISIONAL && known[i].claim == claim)
            withdraw(&known[i]);
    }
    tgl_unlock();
}

void tgl_findings_confirm(void)
{
    for (unsigned i = 0; i < known_count; i++) {
        if (known[i].status == PROVISIONAL)
            confirm(&known[i]);
    }
}

bool tgl_findings_have_repeats(void)
{
    return have_repeats;
}

void tgl_findings_take_repeats(struct tgl_record *summary)
{
    cJSON *final = tgl_add_object(summary, summary->root, "repeats"), *provisional = NULL;
    unsigned taken = 0, i = 0;
    for (; i < known_count && taken < REPEATS_IN_SUMMARY; i++) {
        bool is_final = known[i].status == FINAL;
        struct repeats *repeats = is_final ? &known[i].repeats : &known[i].doubtful;
        uint64_t added = total_of(repeats) - repeats->reported;
        if (!added || known[i].status == WITHDRAWN)
            continue;
        if (!is_final && !provisional)
            provisional = tgl_add_object(summary, summary->root, "provisional_repeats");
        tgl_add_integer(summary, is_final ? final : provisional,
                        tgl_record_keep(summary, tgl_key_text(repeats->name).text), (int64_t)added);
        repeats->reported += added;
        taken++;
    }
    have_repeats = i < known_count;
}

void tgl_findings_start_in_child(void)
{
    for (unsigned i = 0; i < known_count; i++) {
        drop_confirmation(&known[i]);
        start_repeats(&known[i].repeats, repeats_name, 0);
        if (known[i].doubtful.total)
            start_repeats(&known[i].doubtful, doubtful_name, 0);
    }
    if (known_count)
        memset(slots, 0, sizeof slots);
    known_count = 0;
    have_repeats = false;
}
