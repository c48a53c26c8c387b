#include "interpose/log/known.h"

#include "interpose/log/counters.h"
#include "interpose/log/ledger.h"

#include <stdlib.h>
#include <string.h>

#define SLOT_COUNT ((size_t)2 * TGL_FINDING_CAP)
#define REPEATS_IN_SUMMARY 128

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
    struct tgl_presence presence;

    /* While it is provisional. */
    uint64_t claim;
    struct repeats doubtful;        /* named by its record's number */
    struct tgl_entry *confirmation; /* the `finding` record that it may become */
} known[TGL_FINDING_CAP];

static unsigned known_count;
static uint16_t slots[SLOT_COUNT]; /* a place in `known` plus one */
static bool have_repeats;
static uint32_t repeats_name, doubtful_name; /* in the ledger */

void tgl_known_start(void)
{
    repeats_name = tgl_ledger_name("repeats/", "*");
    doubtful_name = tgl_ledger_name("provisional_repeats/", "*");
    tgl_presences_start();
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

static uint16_t *slot_for(uint64_t identity)
{
    size_t index = (size_t)(identity % SLOT_COUNT);
    while (slots[index] && known[slots[index] - 1].identity != identity)
        index = (index + 1) % SLOT_COUNT;
    return &slots[index];
}

struct tgl_presence *tgl_known_repeats(uint64_t identity, uint64_t claim)
{
    unsigned place = *slot_for(identity);
    if (!place || known[place - 1].status == WITHDRAWN)
        return NULL;
    repeat(&known[place - 1], claim);
    return &known[place - 1].presence;
}

uint64_t tgl_known_key(uint64_t identity)
{
    unsigned place = *slot_for(identity);
    return place ? known[place - 1].repeats.name : 0;
}

struct tgl_known *tgl_known_admit(uint64_t identity, uint64_t claim, uint64_t key)
{
    uint16_t *slot = slot_for(identity);
    if (!*slot && known_count == TGL_FINDING_CAP)
        return NULL;
    if (!*slot)
        *slot = (uint16_t)++known_count;
    struct tgl_known *finding = &known[*slot - 1];
    finding->identity = identity;
    finding->claim = claim;
    finding->status = claim ? PROVISIONAL : FINAL;
    start_repeats(&finding->repeats, repeats_name, key);
    return finding;
}

struct tgl_presence *tgl_known_presence(struct tgl_known *finding)
{
    return &finding->presence;
}

void tgl_known_moved(struct tgl_presence *presence)
{
    presence->screen_changed = have_repeats = true;
}

void tgl_known_state(struct tgl_known *finding, void (*fill)(struct tgl_record *record, void *data),
                     void *data)
{
    if (finding->status == WITHDRAWN)
        return; /* by another thread, meanwhile */
    bool is_final = finding->status == FINAL;
    enum tgl_counted type = is_final ? TGL_COUNTED_FINDING : TGL_COUNTED_PROVISIONAL;
    if (!is_final) {
        drop_confirmation(finding);
        finding->confirmation = malloc(sizeof *finding->confirmation);
        if (!finding->confirmation) {
            tgl_counters_skip(TGL_SKIP_OUT_OF_MEMORY);
            return;
        }
        tgl_entry_open(finding->confirmation, "finding");
        fill(&finding->confirmation->record, data);
        uselocale(finding->confirmation->host_locale);
    }
    struct tgl_entry entry;
    tgl_entry_open(&entry, tgl_counted_type(type));
    fill(&entry.record, data);
    uint32_t number = write_finding(&entry, type, 1);
    if (!is_final)
        start_repeats(&finding->doubtful, doubtful_name, number);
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

void tgl_known_withdraw(uint64_t claim)
{
    for (unsigned i = 0; i < known_count; i++) {
        if (known[i].status == PROVISIONAL && known[i].claim == claim)
            withdraw(&known[i]);
    }
}

void tgl_known_confirm(void)
{
    for (unsigned i = 0; i < known_count; i++) {
        if (known[i].status == PROVISIONAL)
            confirm(&known[i]);
    }
}

bool tgl_known_have_repeats(void)
{
    return have_repeats;
}

void tgl_known_take_repeats(struct tgl_record *summary)
{
    cJSON *final = tgl_add_object(summary, summary->root, "repeats"), *provisional = NULL;
    cJSON *frames[TGL_FRAME_COUNTERS] = {0};
    unsigned taken = 0, i = 0;
    for (; i < known_count && taken < REPEATS_IN_SUMMARY; i++) {
        bool is_final = known[i].status == FINAL;
        struct repeats *repeats = is_final ? &known[i].repeats : &known[i].doubtful;
        uint64_t added = total_of(repeats) - repeats->reported;
        if (known[i].status == WITHDRAWN)
            continue;
        taken += tgl_presence_report(&known[i].presence, summary, frames) || added;
        if (!added)
            continue;
        if (!is_final && !provisional)
            provisional = tgl_add_object(summary, summary->root, "provisional_repeats");
        tgl_add_integer(summary, is_final ? final : provisional,
                        tgl_record_keep(summary, tgl_key_text(repeats->name).text), (int64_t)added);
        repeats->reported += added;
    }
    have_repeats = i < known_count;
}

void tgl_known_start_in_child(void)
{
    for (unsigned i = 0; i < known_count; i++) {
        drop_confirmation(&known[i]);
        tgl_presence_forget(&known[i].presence);
        start_repeats(&known[i].repeats, repeats_name, 0);
        if (known[i].doubtful.total)
            start_repeats(&known[i].doubtful, doubtful_name, 0);
    }
    if (known_count)
        memset(slots, 0, sizeof slots);
    known_count = 0;
    have_repeats = false;
}
