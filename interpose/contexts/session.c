#include "interpose/contexts/session.h"

#include "interpose/entry.h"
#include "interpose/log/counters.h"
#include "interpose/log/log.h"
#include "interpose/log/traces.h"
#include "interpose/snapshots/snapshots.h"
#include "interpose/usage/usage.h"
#include "interpose/verify/verify.h"
#include "shadow/rules/rules.h"
#include "shadow/rules/warnings.h"

#include <stdlib.h>

struct tgl_session *tgl_sessions;

static bool has_linked(void *user, GLuint program)
{
    struct tgl_session *session = user;
    const char *name =
        session->shadow->limits.version >= 20 ? "glGetProgramiv" : "glGetObjectParameterivARB";
    PFNGLGETPROGRAMIVPROC get = (PFNGLGETPROGRAMIVPROC)tgl_driver_function(&session->driver, name);
    GLint linked = GL_TRUE;
    bool was_heard = tgl_driver_hush(&session->driver);
    if (get)
        get(program, GL_LINK_STATUS, &linked);
    tgl_driver_unhush(&session->driver, was_heard);
    return linked;
}

static bool has_assembled(void *user)
{
    struct tgl_session *session = user;
    GLint position = -1;
    bool was_heard = tgl_driver_hush(&session->driver);
    session->driver.GetIntegerv(GL_PROGRAM_ERROR_POSITION_ARB, &position);
    tgl_driver_unhush(&session->driver, was_heard);
    return position == -1;
}

struct tgl_session *tgl_session_create(enum tgl_api api, const void *handle,
                                       struct tgl_session *shared)
{
    struct tgl_session *session = calloc(1, sizeof *session);
    const struct tgl_observer observer = {.user = session,
                                          .occurred = tgl_finding_occurred,
                                          .described = tgl_finding_described,
                                          .withdrawn = tgl_finding_withdrawn,
                                          .coords = tgl_trace_coords,
                                          .readable = tgl_memory_is_readable,
                                          .linked = has_linked,
                                          .assembled = has_assembled};
    struct tgl_context *shadow =
        session ? tgl_context_create(&observer, shared ? shared->shadow : NULL) : NULL;
    if (!shadow) {
        free(session);
        tgl_counters_skip(TGL_SKIP_OUT_OF_MEMORY);
        tgl_counters_flush(false);
        return NULL;
    }
    tgl_warnings_attach(shadow);
    shadow->exhaustive = tgl_settings.exhaustive;
    shadow->fetch_budget = TGL_FETCH_BUDGET;
    shadow->put_off.is_barred = tgl_settings.has_extras;
    tgl_counters_adopt(shadow);
    session->shadow = shadow;
    session->api = api;
    session->handle = handle;
    session->next = tgl_sessions;
    tgl_sessions = session;
    return session;
}

static struct tgl_session *ended;

void tgl_session_end(struct tgl_session *session)
{
    tgl_counters_retire(session->shadow);
    struct tgl_session **link = &tgl_sessions;
    while (*link != session)
        link = &(*link)->next;
    *link = session->next;
    tgl_announce_end(session->shadow);
    session->next = ended;
    ended = session;
}

void tgl_sessions_free_ended(void)
{
    tgl_lock();
    struct tgl_session *session = ended;
    ended = NULL;
    tgl_unlock();
    for (struct tgl_session *next; session; session = next) {
        next = session->next;
        if (session->copy)
            tgl_context_destroy(session->copy);
        tgl_context_destroy(session->shadow);
        free(session);
    }
}

static void write_context(const struct tgl_session *session)
{
    static const char *const apis[] = {"glx", "egl", "osmesa"};
    static const char *const profiles[] = {"compatibility", "core", "forward-compatible", "es"};
    static atomic_uint introduced;
    enum tgl_profile profile = session->shadow->limits.profile;
    const GLubyte *(*get)(GLenum) = session->driver.GetString;
    struct tgl_entry entry;
    struct tgl_record *record = &entry.record;
    cJSON *root = tgl_entry_open(&entry, "context");
    tgl_add_integer(record, root, "context", atomic_fetch_add(&introduced, 1));
    tgl_add_text(record, root, "api", apis[session->api]);
    tgl_add_text(record, root, "profile", profiles[profile]);
    tgl_add_bool(record, root, "checked", profile != TGL_ES || tgl_is_es1(session->shadow));
    tgl_add_text(record, root, "vendor", (const char *)get(GL_VENDOR));
    tgl_add_text(record, root, "renderer", (const char *)get(GL_RENDERER));
    tgl_add_text(record, root, "version", (const char *)get(GL_VERSION));
    tgl_entry_write(&entry);
}

static bool ask_about(struct tgl_session *session, const void *maker)
{
    struct tgl_driver *driver = &session->driver;
    if (!tgl_driver_open(driver, session->api, maker))
        return false;
    tgl_driver_hold_error(driver);
    bool answers = tgl_driver_read_limits(driver, &session->shadow->limits);
    if (answers) {
        tgl_context_introduce(session->shadow, driver->extensions);
        write_context(session);
    }
    tgl_driver_end_introduction(driver);
    return answers;
}

void tgl_session_introduce(struct tgl_session *session, const void *maker)
{
    session->introduced = true;
    if (!ask_about(session, maker)) {
        session->loss_told = true;
        tgl_lose_track(session->shadow, TGL_SKIP_NO_CONTEXT);
        tgl_trouble("a context gives no GL_VERSION, so it is not checked");
        return;
    }
    if (!tgl_has_fixed_function(session->shadow))
        return;
    tgl_usage_attach(session);
    if (tgl_settings.verify)
        session->verifier = tgl_verifier_create(session->shadow, &session->driver);
    if (tgl_settings.verify && !session->verifier && !session->shadow->lost)
        tgl_trouble("--verify cannot start: the driver lacks a function of GL 1.1");
    if (tgl_settings.snapshot)
        session->snapshots = tgl_snapshots_create(session);
}
