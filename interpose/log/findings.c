#include "interpose/log/findings.h"

#include "interpose/log/counters.h"
#include "interpose/log/known.h"
#include "interpose/replay/replay.h"
#include "shadow/support/hash.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A helper that addresses many missing units makes one mistake. */
static int distinguishing_unit(const struct tgl_finding *finding)
{
    return finding->rule == TGL_RULE_INVALID_UNIT ? TGL_NO_UNIT : finding->unit;
}

static struct tgl_stack stack_of(struct tgl_session *session, const struct tgl_finding *finding)
{
    struct tgl_stack stack = {.hides_program = tgl_settings.replay};
    if (tgl_settings.replay)
        return stack;
    if (finding->on_stack)
        stack = tgl_take_stack(&session->stacks, session->shadow->outer.call->site);
    /* A draw is found at its glEnd, and blamed on its glBegin. */
    tgl_complete_stack(&stack, finding->place.site);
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
    struct tgl_occurrence *occurrence = &session->occurrence;
    struct tgl_presence *repeated = tgl_known_repeats(identity, finding->claim);
    if (repeated) {
        tgl_presence_repeat(repeated, occurrence->frame);
        tgl_places_note(session, finding, repeated, false);
        session->has_repeated = true;
        return false;
    }
    name_variant(session, finding, place);
    uint64_t key =
        tgl_hash_text(tgl_hash_text(0, tgl_rule_info(finding->rule)->id), session->variant);
    occurrence->key = tgl_stack_hash(key, &occurrence->stack);
    occurrence->known = tgl_known_admit(identity, finding->claim, occurrence->key);
    if (!occurrence->known) {
        tgl_counters_skip(TGL_SKIP_FINDING_CAP);
        tgl_trouble("the cap of %d distinct findings was reached; later ones are only counted",
                    TGL_FINDING_CAP);
        return false;
    }
    tgl_presence_begin(tgl_known_presence(occurrence->known), occurrence->frame);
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
    uint64_t identity = finding->anywhere ? kind : tgl_stack_identity(kind, &stack);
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
    uint64_t cause = tgl_cause_of(&session->causes, session->shadow, finding, identity);
    session->cause_key = is_new && cause != identity ? tgl_known_key(cause) : 0;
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

struct description {
    const struct tgl_session *session;
    const struct tgl_finding *finding;
    struct tgl_sample *sample;
};

static void fill_record(struct tgl_record *record, void *data)
{
    const struct description *description = data;
    const struct tgl_session *session = description->session;
    tgl_add_finding(record, session->shadow, description->finding, &session->occurrence,
                    description->sample);
    const struct tgl_presence *presence = tgl_known_presence(session->occurrence.known);
    tgl_add_text(record, record->root, "sighting", tgl_key_text(presence->id).text);
    tgl_add_screen(record, &presence->screen);
    if (session->cause_key)
        tgl_add_text(record, record->root, "follows", tgl_key_text(session->cause_key).text);
}

void tgl_finding_described(void *user, const struct tgl_finding *finding)
{
    struct tgl_session *session = user;
    struct description description = {session, finding, take_sample(session->shadow, finding)};
    struct tgl_presence *presence = tgl_known_presence(session->occurrence.known);
    struct tgl_screen screen = tgl_place_finding(session, finding);
    /* No other finding of this process may come between a sample and its own. */
    tgl_lock();
    presence->screen = screen;
    presence->screen_frame = session->occurrence.frame;
    tgl_places_note(session, finding, presence, true);
    write_sample(session->occurrence.key, description.sample);
    tgl_known_state(session->occurrence.known, fill_record, &description);
    tgl_unlock();
    free(description.sample);
    uselocale(session->host_locale);
    session->wants_trap |= finding->rule == tgl_settings.break_on && finding->on_stack;
}

void tgl_finding_withdrawn(void *user, uint64_t claim)
{
    (void)user;
    tgl_lock();
    tgl_known_withdraw(claim);
    tgl_unlock();
}
