/* A trace has no stacks. Two occurrences count as one place in the program if they have the same
 * enums, texture and list, and follow the same call or fall in different frames. */
#include "interpose/replay/replay.h"

#include "interpose/log/counters.h"
#include "interpose/replay/pairs.h"
#include "shadow/support/hash.h"

#include <stdio.h>
#include <string.h>

#define MARKER_ID 0xA3ACE001U
#define BEGIN " glBegin("
/* A loop over many objects is one mistake, and must not become a finding for each. */
#define PLACES_PER_KIND 16
#define PLACE_CAP 1024

static struct place {
    uint64_t kind, subject, predecessor, frame;
} places[PLACE_CAP];

static unsigned place_count;

/* The hash of a call's name and enums, without its numbers and addresses. */
static uint64_t hash_words(const char *text, const char *end)
{
    uint64_t hash = 0;
    for (bool in_number = false; text < end; text++) {
        bool digit = *text >= '0' && *text <= '9';
        bool letter = (*text >= 'A' && *text <= 'Z') || (*text >= 'a' && *text <= 'z');
        if (!digit && !letter)
            in_number = false;
        else if (digit && !in_number && text[-1] < 'A')
            in_number = true;
        if (letter && !in_number)
            hash = tgl_hash(hash, (unsigned char)*text);
    }
    return hash;
}

/* A marker reads "2067 glTexGeni(...)". */
void tgl_replay_marker(struct tgl_session *session, const struct tgl_call *call)
{
    const char *text = tgl_pointer(call, TGL_ROLE_POINTER);
    int64_t length = tgl_int(call, TGL_ROLE_SIZE);
    if (!tgl_settings.replay || !session || !text || tgl_uint(call, TGL_ROLE_NAME) != MARKER_ID)
        return;
    const char *start = text, *end = text + (length < 0 ? strlen(text) : (size_t)length);
    uint32_t number = 0;
    for (; text < end && *text >= '0' && *text <= '9'; text++)
        number = number * 10 + (uint32_t)(*text - '0');
    if (text == start)
        return;
    session->shadow->outer.trace_call = number + 1;
    if ((size_t)(end - text) >= strlen(BEGIN) && memcmp(text, BEGIN, strlen(BEGIN)) == 0)
        tgl_replay_pair_begins(session);
    uint64_t words = hash_words(text, end);
    if (words != session->marked_calls[0]) {
        session->marked_calls[1] = session->marked_calls[0];
        session->marked_calls[0] = words;
    }
}

static void describe_subject(const struct tgl_context *shadow, const struct tgl_finding *finding,
                             char *text, size_t size)
{
    size_t length = 0;
    const struct tgl_call *call = &finding->call;
    text[0] = '\0';
    for (unsigned i = 0; call->args && tgl_info(call)->kinds[i] && length < size; i++) {
        struct tgl_name name;
        if (tgl_argument_name(call, i, &name))
            length += (size_t)snprintf(text + length, size - length, " %s", name.text);
    }
    unsigned targets = finding->draw && finding->unit != TGL_NO_UNIT
                           ? shadow->state.enables[finding->unit].targets
                           : 0;
    if (targets && length < size)
        length +=
            (size_t)snprintf(text + length, size - length, " texture %u",
                             shadow->state.units[finding->unit].bound[tgl_sampled_target(targets)]);
    if (finding->list && length < size)
        snprintf(text + length, size - length, " list %u", finding->list);
}

/* Its number among the places with its subject, from 1; 0 if there is no room for another. */
static unsigned match(struct place wanted)
{
    struct place *chosen = NULL;
    unsigned of_kind = 0, of_subject = 0, number = 0;
    for (struct place *place = places; place < places + place_count; place++) {
        of_kind += place->kind == wanted.kind;
        if (place->kind != wanted.kind || place->subject != wanted.subject)
            continue;
        of_subject++;
        bool same = place->predecessor == wanted.predecessor;
        if (same || (!chosen && place->frame != wanted.frame)) {
            chosen = place;
            number = of_subject;
        }
        if (same)
            break;
    }
    if (!chosen && of_kind < PLACES_PER_KIND && place_count < PLACE_CAP) {
        chosen = &places[place_count++];
        number = of_subject + 1;
    }
    if (chosen)
        *chosen = wanted;
    return number;
}

void tgl_replay_place(const struct tgl_session *session, const struct tgl_finding *finding,
                      uint64_t kind, struct tgl_replay_place *place)
{
    char subject[sizeof place->text - 16];
    describe_subject(session->shadow, finding, subject, sizeof subject);
    unsigned number = match((struct place){kind, tgl_hash_text(0, subject),
                                           session->marked_calls[1], tgl_current_frame()});
    if (number == 0)
        snprintf(place->text, sizeof place->text, " elsewhere");
    else
        snprintf(place->text, sizeof place->text, "%s #%u", subject, number);
}
