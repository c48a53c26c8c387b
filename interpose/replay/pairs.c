#include "interpose/replay/pairs.h"

#include "shadow/calls/names.h"

#include <fcntl.h>
#include <inttypes.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

/* Each search reads the capture from its start. After these, a finding has its glBegin's number. */
#define MOST_SEARCHES 64

enum source {
    UNKNOWN,
    IN_CAPTURE,
    /* Such as the glFinish that follows a capture which ends in the middle of a pair. */
    FROM_RETRACER
};

/* The retracer's threads take turns, so these need no lock. */
static enum source sources[TGL_CALL_TOTAL];
static unsigned searches;
static uint32_t last_begin; /* as in tgl_origin */

/* Lists the calls of this name, and the glEnds, from call number `first` on. */
static FILE *start_dump(const char *name, uint32_t first, pid_t *dumper)
{
    char calls[32], grep[128], *capture = getenv(TGL_CAPTURE_VARIABLE);
    char *argv[] = {"apitrace", "dump", "--color=never", "--verbose", calls, grep, capture, NULL};
    int ends[2];
    if (!capture || ++searches > MOST_SEARCHES || pipe2(ends, O_CLOEXEC) != 0)
        return NULL;
    snprintf(calls, sizeof calls, "--calls=%" PRIu32 "-", first);
    snprintf(grep, sizeof grep, "--grep=^(%s|glEnd)$", name);

    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
    bool started = posix_spawnp(dumper, argv[0], &actions, NULL, argv, environ) == 0;
    posix_spawn_file_actions_destroy(&actions);
    close(ends[1]);
    FILE *dump = started ? fdopen(ends[0], "r") : NULL;
    if (!dump)
        close(ends[0]);
    return dump;
}

static bool has_enums_of(const char *line, const struct tgl_call *call)
{
    for (unsigned i = 0; tgl_info(call)->kinds[i]; i++) {
        struct tgl_name name;
        if (tgl_argument_name(call, i, &name) && !strstr(line, name.text))
            return false;
    }
    return true;
}

/* Reads to the end of the pair, and prefers a call with the same enums. False if `dump` ran out. */
static bool read_pair(FILE *dump, const struct tgl_call *call, uint32_t *trace_call)
{
    char *line = NULL, *text = NULL;
    size_t capacity = 0;
    bool settled = false;
    while (!settled && getline(&line, &capacity, dump) > 0) {
        uint32_t number = (uint32_t)strtoul(line, &text, 10);
        if (text == line)
            continue;
        bool ends = strncmp(text, " glEnd(", strlen(" glEnd(")) == 0;
        bool named = !ends || call->id == TGL_CALL_glEnd;
        bool exact = named && has_enums_of(text, call);
        if (exact || (named && !*trace_call))
            *trace_call = number + 1;
        settled = ends || exact;
    }
    free(line);
    return settled;
}

/* Looks for the call being executed. `trace_call` is set, as in tgl_origin, if it is found. */
static enum source search(const struct tgl_context *shadow, uint32_t *trace_call)
{
    const struct tgl_call *call = shadow->outer.call;
    pid_t dumper = 0;
    FILE *dump = start_dump(tgl_info(call)->name, shadow->outer.trace_call, &dumper);
    if (!dump)
        return UNKNOWN;
    bool settled = read_pair(dump, call, trace_call);
    if (settled)
        kill(dumper, SIGKILL);
    fclose(dump);
    int status = -1;
    waitpid(dumper, &status, 0);
    if (*trace_call)
        return IN_CAPTURE;
    return settled || status == 0 ? FROM_RETRACER : UNKNOWN;
}

/* Whether the finding blames a call that had no marker of its own. */
static bool is_unmarked(const struct tgl_context *shadow, const struct tgl_finding *finding)
{
    if (shadow->outer.trace_call != last_begin || !finding->on_stack || finding->draw)
        return false;
    enum tgl_call_id executing = shadow->outer.call->id;
    if (executing == TGL_CALL_glBegin)
        return finding->rule == TGL_RULE_BEGIN_END_MISMATCH && shadow->immediate.inside;
    return finding->place.call == executing;
}

static bool occurred(void *user, const struct tgl_finding *finding)
{
    const struct tgl_context *shadow = ((struct tgl_session *)user)->shadow;
    if (is_unmarked(shadow, finding)) {
        enum source *source = &sources[shadow->outer.call->id];
        if (*source == UNKNOWN)
            *source = search(shadow, &(uint32_t){0});
        if (*source == FROM_RETRACER)
            return false;
    }
    return tgl_finding_occurred(user, finding);
}

static void described(void *user, const struct tgl_finding *finding)
{
    const struct tgl_context *shadow = ((struct tgl_session *)user)->shadow;
    struct tgl_finding numbered = *finding;
    uint32_t trace_call = 0;
    if (is_unmarked(shadow, finding) && search(shadow, &trace_call) == IN_CAPTURE)
        numbered.place.trace_call = trace_call;
    tgl_finding_described(user, &numbered);
}

void tgl_replay_pair_begins(struct tgl_session *session)
{
    last_begin = session->shadow->outer.trace_call;
    session->shadow->observer.occurred = occurred;
    session->shadow->observer.described = described;
}
