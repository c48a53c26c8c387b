#include "report/accept/pairing.h"

#include "report/accept/trail.h"
#include "report/merge/checks.h"
#include "report/merge/identity.h"
#include "report/support/memory.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define MOST_COMPARISONS 1000000 /* for one kind; beyond that its findings stay new */

struct entry {
    struct tgl_trail trail;
    bool is_known;     /* to the other side */
    bool is_elsewhere; /* from checks that did not run, so its absence hints at no change */
    /* In the pass at hand. */
    char *key;
    size_t order;
};

struct entries {
    struct entry *each;
    size_t count;
};

/* Gives the key by which an entry takes part in a pass, or NULL. */
typedef char *key_maker(const struct entry *entry);

struct pairing {
    struct entries earlier, now;
    struct tgl_symbols *symbols;
};

static struct entries entries_of(const cJSON *findings)
{
    struct entries entries = {
        tgl_zeroed((size_t)cJSON_GetArraySize(findings) * sizeof *entries.each), 0};
    TGL_EACH (finding, findings) {
        entries.each[entries.count] = (struct entry){tgl_trail_of(finding), .order = entries.count};
        entries.count++;
    }
    return entries;
}

static void free_entries(const struct entries *entries)
{
    for (size_t index = 0; index < entries->count; index++) {
        tgl_trail_free(&entries->each[index].trail);
        free(entries->each[index].key);
    }
    free(entries->each);
}

static const cJSON *stack_of(const struct entry *entry)
{
    return tgl_json_list(entry->trail.finding, "stack");
}

static int compare_lines(const cJSON *left, const cJSON *right)
{
    for (left = tgl_json_first(left), right = tgl_json_first(right); left && right;
         left = left->next, right = right->next) {
        uint64_t first = tgl_json_count(left, "line"), second = tgl_json_count(right, "line");
        if (first != second)
            return first < second ? -1 : 1;
    }
    return (left != NULL) - (right != NULL);
}

static int by_key_and_lines(const void *left, const void *right)
{
    const struct entry *first = left, *second = right;
    if (!first->key || !second->key)
        return (first->key == NULL) - (second->key == NULL);
    int order = strcmp(first->key, second->key);
    if (!order)
        order = compare_lines(stack_of(first), stack_of(second));
    return order ? order : (first->order > second->order) - (first->order < second->order);
}

/* Gives those that take part. */
static struct entries arrange(const struct entries *all, key_maker *key_of)
{
    struct entries keyed = {all->each, 0};
    for (struct entry *entry = all->each; entry < all->each + all->count; entry++) {
        free(entry->key);
        entry->key = key_of(entry);
        keyed.count += entry->key != NULL;
    }
    qsort(all->each, all->count, sizeof *all->each, by_key_and_lines);
    return keyed;
}

/* Takes the entries with this key off the front. */
static struct entries take_run(struct entries *rest, const char *key)
{
    struct entries run = {rest->each, 0};
    for (; rest->count && strcmp(rest->each->key, key) == 0; rest->each++, rest->count--)
        run.count++;
    return run;
}

static void run_pass(const struct pairing *pairing, key_maker *earlier_key, key_maker *now_key,
                     void (*pair)(const struct pairing *alike))
{
    struct entries earlier = arrange(&pairing->earlier, earlier_key);
    struct entries now = arrange(&pairing->now, now_key);
    while (earlier.count && now.count) {
        const char *key =
            strcmp(earlier.each->key, now.each->key) < 0 ? earlier.each->key : now.each->key;
        struct pairing alike = {take_run(&earlier, key), take_run(&now, key), pairing->symbols};
        if (alike.earlier.count && alike.now.count)
            pair(&alike);
    }
}

static uint64_t lines_apart(const struct entry *earlier, const struct entry *now)
{
    uint64_t sum = 0;
    const cJSON *other = tgl_json_first(
        earlier->trail.is_unqualified ? tgl_raw_stack(now->trail.finding) : stack_of(now));
    for (const cJSON *frame = tgl_json_first(stack_of(earlier)); frame && other;
         frame = frame->next, other = other->next) {
        uint64_t first = tgl_json_count(frame, "line"), second = tgl_json_count(other, "line");
        sum += first > second ? first - second : second - first;
    }
    return sum;
}

/* Where one side has more, those that lie further from a partner are left over. */
static void pair_in_order(const struct pairing *alike)
{
    struct entry *earlier = alike->earlier.each, *now = alike->now.each;
    for (size_t left = alike->earlier.count, count = alike->now.count; left && count;) {
        bool is_new = count > left && lines_apart(earlier, now + 1) < lines_apart(earlier, now);
        bool is_fixed = left > count && lines_apart(earlier + 1, now) < lines_apart(earlier, now);
        if (!is_new && !is_fixed)
            earlier->is_known = now->is_known = true;
        now += !is_fixed;
        count -= !is_fixed;
        earlier += !is_new;
        left -= !is_new;
    }
}

static bool have_same_enums(const struct entry *entry, const struct entry *other)
{
    const cJSON *theirs = tgl_json_first(tgl_json_list(other->trail.finding, "args"));
    for (const cJSON *own = tgl_json_first(tgl_json_list(entry->trail.finding, "args"));
         own && theirs; own = own->next, theirs = theirs->next) {
        if (cJSON_IsString(own) && cJSON_IsString(theirs) && !cJSON_Compare(own, theirs, true))
            return false;
    }
    return true;
}

static char *key_by_names(const struct entry *entry)
{
    if (entry->trail.is_unqualified)
        return NULL;
    char *steps = tgl_trail_text(&entry->trail);
    char *key = tgl_format("%s\n%s\n%s", tgl_json_text(entry->trail.finding, "rule"),
                           tgl_json_text(entry->trail.finding, "variant"), steps);
    free(steps);
    return key;
}

static char *key_by_family(const struct entry *entry)
{
    const cJSON *finding = entry->trail.finding;
    return entry->is_known || tgl_json_get(finding, "part_of")
               ? NULL
               : tgl_format("%s", tgl_family_of(tgl_json_text(finding, "fingerprint")).text);
}

static char *key_if_unqualified(const struct entry *entry)
{
    return entry->trail.is_unqualified ? key_by_family(entry) : NULL;
}

static char *key_by_kind(const struct entry *entry)
{
    const cJSON *finding = entry->trail.finding;
    if (!entry->trail.length || entry->is_elsewhere)
        return NULL;
    return tgl_format("%s\n%s", tgl_json_text(finding, "rule"), tgl_json_text(finding, "variant"));
}

/* What release 0.1.0 took for one finding may now be several. */
static void accept_parts(const struct entries *entries)
{
    struct tgl_table paired = {0};
    const struct entry *end = entries->each + entries->count;
    for (struct entry *entry = entries->each; entry < end; entry++) {
        if (entry->key && entry->is_known)
            *tgl_table_slot(&paired, tgl_json_text(entry->trail.finding, "fingerprint")) = entry;
    }
    for (struct entry *entry = entries->each; entry < end; entry++)
        entry->is_known |=
            tgl_table_get(&paired, tgl_json_text(entry->trail.finding, "part_of")) != NULL;
    tgl_table_free(&paired, NULL);
}

struct candidate {
    unsigned distance;
    uint64_t lines;
    struct entry *earlier, *now;
};

static int by_likeness(const void *left, const void *right)
{
    const struct candidate *first = left, *second = right;
    if (first->distance != second->distance)
        return first->distance < second->distance ? -1 : 1;
    if (first->lines != second->lines)
        return first->lines < second->lines ? -1 : 1;
    if (first->earlier != second->earlier)
        return first->earlier < second->earlier ? -1 : 1;
    return (first->now > second->now) - (first->now < second->now);
}

/* One whose place a tail call hides covers all that it might be. Its arguments are only those
 * of its first occurrence. */
static bool covers(const struct entry *entry, const struct entry *other)
{
    return entry->trail.is_blurred && !other->trail.is_blurred && !other->is_known &&
           (tgl_json_count(entry->trail.finding, "count") > 1 || have_same_enums(entry, other));
}

static struct tgl_bytes find_candidates(const struct pairing *alike)
{
    struct tgl_bytes candidates = {0};
    size_t compared = 0;
    for (size_t index = 0; index < alike->earlier.count && compared < MOST_COMPARISONS; index++) {
        struct entry *earlier = &alike->earlier.each[index];
        if (earlier->is_known && !earlier->trail.is_blurred)
            continue;
        for (struct entry *now = alike->now.each; now < alike->now.each + alike->now.count; now++) {
            compared++;
            if ((earlier->is_known || now->is_known || !have_same_enums(earlier, now)) &&
                !covers(earlier, now) && !covers(now, earlier))
                continue;
            struct candidate candidate = {
                tgl_trail_distance(&earlier->trail, &now->trail, alike->symbols),
                lines_apart(earlier, now), earlier, now};
            if (candidate.distance < TGL_UNRELATED)
                tgl_bytes_add(&candidates, &candidate, sizeof candidate);
        }
    }
    return candidates;
}

static void pair_by_likeness(const struct pairing *alike)
{
    struct tgl_bytes found = find_candidates(alike);
    struct candidate *candidates = (void *)found.data;
    size_t count = found.size / sizeof *candidates;
    if (count)
        qsort(candidates, count, sizeof *candidates, by_likeness);
    for (size_t index = 0; index < count; index++) {
        struct entry *earlier = candidates[index].earlier, *now = candidates[index].now;
        if (!earlier->is_known && !now->is_known && have_same_enums(earlier, now))
            earlier->is_known = now->is_known = true;
    }
    for (size_t index = 0; index < count; index++) {
        struct entry *earlier = candidates[index].earlier, *now = candidates[index].now;
        if (covers(earlier, now) || covers(now, earlier))
            earlier->is_known = now->is_known = true;
    }
    tgl_bytes_free(&found);
}

/* With tail calls the recorded frames reach further up, and part what is otherwise one finding. */
static char *key_by_near_lines(const struct entry *entry)
{
    if (!tgl_json_get(entry->trail.finding, "raw_stack"))
        return NULL;
    cJSON *near = cJSON_CreateObject();
    tgl_json_copy(near, entry->trail.finding,
                  (const char *const[]){"rule", "variant", "stack", NULL});
    char *key = tgl_finding_identity(near);
    cJSON_Delete(near);
    return key;
}

static void accept_twins(const struct entries *all)
{
    for (struct entries rest = arrange(all, key_by_near_lines); rest.count;) {
        struct entries twins = take_run(&rest, rest.each->key);
        bool is_known = false;
        for (size_t index = 0; index < twins.count; index++)
            is_known |= twins.each[index].is_known;
        for (size_t index = 0; index < twins.count; index++)
            twins.each[index].is_known = is_known;
    }
}

cJSON *tgl_pair_findings(const cJSON *earlier, const cJSON *document, struct tgl_symbols *symbols)
{
    const struct pairing pairing = {entries_of(earlier),
                                    entries_of(tgl_json_list(document, "findings")), symbols};
    for (size_t index = 0; index < pairing.earlier.count; index++) {
        const cJSON *finding = pairing.earlier.each[index].trail.finding;
        pairing.earlier.each[index].is_elsewhere = tgl_json_get(finding, "checks") &&
                                                   tgl_json_get(document, "checks") &&
                                                   !tgl_shared_checks(finding, document);
    }
    run_pass(&pairing, key_by_names, key_by_names, pair_in_order);
    /* Where either side has only fingerprints to go by. */
    run_pass(&pairing, key_if_unqualified, key_by_family, pair_in_order);
    accept_parts(&pairing.now);
    run_pass(&pairing, key_by_family, key_if_unqualified, pair_in_order);
    accept_parts(&pairing.earlier);
    run_pass(&pairing, key_by_kind, key_by_kind, pair_by_likeness);
    accept_twins(&pairing.earlier);
    accept_twins(&pairing.now);

    for (const struct entry *now = pairing.now.each; now < pairing.now.each + pairing.now.count;
         now++)
        tgl_json_set_text(now->trail.finding, "baseline", now->is_known ? "unchanged" : "new");
    cJSON *fixed = cJSON_CreateArray();
    for (size_t index = 0; index < pairing.earlier.count; index++) {
        if (!pairing.earlier.each[index].is_known)
            tgl_json_append(fixed,
                            cJSON_Duplicate(pairing.earlier.each[index].trail.finding, true));
    }
    free_entries(&pairing.earlier);
    free_entries(&pairing.now);
    return fixed;
}

bool tgl_may_pair(const cJSON *earlier, cJSON *finding, struct tgl_symbols *symbols)
{
    struct tgl_trail trail = tgl_trail_of(finding);
    struct tgl_family family = tgl_family_of(tgl_json_text(finding, "fingerprint"));
    bool may = false;
    for (cJSON *each = tgl_json_first(earlier); each && !may; each = each->next) {
        may = strcmp(tgl_family_of(tgl_json_text(each, "fingerprint")).text, family.text) == 0;
        if (may || !tgl_json_is(each, "rule", tgl_json_text(finding, "rule")) ||
            !tgl_json_is(each, "variant", tgl_json_text(finding, "variant")))
            continue;
        struct tgl_trail other = tgl_trail_of(each);
        may = tgl_trail_distance(&other, &trail, symbols) < TGL_UNRELATED;
        tgl_trail_free(&other);
    }
    tgl_trail_free(&trail);
    return may;
}
