#include "interpose/usage/table.h"

#include "interpose/log/ledger.h"

#define SLOT_COUNT ((size_t)4 * TGL_USE_CAP)
#define USES_IN_SUMMARY 64

static const char *const count_names[TGL_USE_COUNTS] = {"draws", "frames", "vertices"};

static struct tgl_use uses[2 * TGL_USE_CAP];
static unsigned use_count, plain_count;
static uint16_t slots[SLOT_COUNT]; /* a place in `uses` plus one */
static uint32_t ledger_names;

void tgl_uses_start(void)
{
    for (unsigned which = 0; which < TGL_USE_COUNTS; which++) {
        uint32_t name = tgl_ledger_name("uses/*/", count_names[which]);
        ledger_names = which ? ledger_names : name;
    }
}

static struct tgl_use *admit(bool is_plain)
{
    if ((is_plain ? plain_count : use_count - plain_count) == TGL_USE_CAP)
        return NULL;
    plain_count += is_plain;
    struct tgl_use *use = &uses[use_count++];
    use->key = use_count;
    use->counts = tgl_ledger_take(ledger_names, TGL_USE_COUNTS);
    if (use->counts)
        tgl_ledger_set_key(use->counts, use->key);
    else
        use->counts = use->spare;
    return use;
}

struct tgl_use *tgl_uses_obtain(const void *owner, uint64_t place,
                                const struct tgl_choices *choices, bool is_plain)
{
    struct tgl_use *use = NULL;
    size_t index = (size_t)(tgl_use_hash(place, choices) % SLOT_COUNT);
    for (; slots[index]; index = (index + 1) % SLOT_COUNT) {
        struct tgl_use *each = &uses[slots[index] - 1];
        if (each->owner == owner && tgl_use_is(each, place, choices))
            return each;
        if (!use && !each->owner && tgl_use_is(each, place, choices))
            use = each;
    }
    if (!use && (use = admit(is_plain))) {
        slots[index] = (uint16_t)use_count;
        use->place = place;
        use->choices = *choices;
    }
    if (use)
        use->owner = owner;
    return use;
}

void tgl_uses_visit(const void *owner, void (*visit)(struct tgl_use *use), bool releases)
{
    for (unsigned i = 0; i < use_count; i++) {
        if (uses[i].owner != owner)
            continue;
        visit(&uses[i]);
        if (releases)
            uses[i].owner = NULL;
    }
}

static bool is_due(const struct tgl_use *use, bool final)
{
    uint64_t told = use->reported[TGL_USE_DRAWS];
    return tgl_use_count(use, TGL_USE_DRAWS) > told + (final ? 0 : told / 4);
}

bool tgl_uses_have_counts(bool final)
{
    for (unsigned i = 0; i < use_count; i++) {
        if (is_due(&uses[i], final))
            return true;
    }
    return false;
}

void tgl_uses_take_counts(struct tgl_record *summary, bool final)
{
    cJSON *all = NULL;
    for (unsigned i = 0, taken = 0; i < use_count && taken < USES_IN_SUMMARY; i++) {
        struct tgl_use *use = &uses[i];
        if (!is_due(use, final))
            continue;
        if (!taken++)
            all = tgl_add_object(summary, summary->root, "uses");
        cJSON *own =
            tgl_add_object(summary, all, tgl_record_keep(summary, tgl_key_text(use->key).text));
        for (enum tgl_use_count which = 0; which < TGL_USE_COUNTS; which++) {
            uint64_t added = tgl_use_count(use, which) - use->reported[which];
            if (added)
                tgl_add_integer(summary, own, count_names[which], (int64_t)added);
            use->reported[which] += added;
        }
    }
}

void tgl_uses_start_in_child(void)
{
    for (unsigned i = 0; i < use_count; i++) {
        struct tgl_use *use = &uses[i];
        for (unsigned which = 0; which < TGL_USE_COUNTS; which++)
            use->counts[which] = use->reported[which] = 0;
        use->is_stated = use->has_new_range = false;
    }
}
