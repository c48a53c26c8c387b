/* The life of contexts in GLX, EGL and OSMesa. */
#include "interpose/contexts/session.h"

#include "interpose/entry.h"
#include "interpose/loader/modules.h"
#include "interpose/log/log.h"
#include "interpose/process/manners.h"
#include "interpose/snapshots/snapshots.h"

#include <pthread.h>

static struct tgl_session *find(enum tgl_api api, const void *handle)
{
    struct tgl_session *session = tgl_sessions;
    while (session && (session->api != api || session->handle != handle))
        session = session->next;
    return handle ? session : NULL;
}

/* A context that is destroyed while current lives on until it is released. */
static void end_if_unused(struct tgl_session *session)
{
    if (session && session->destroyed && !session->current_on)
        tgl_session_end(session);
}

static void switch_to(struct tgl_session *session)
{
    struct tgl_session *before = tgl_thread.session;
    tgl_thread.session = session;
    bool is_osmesa = session && session->api == TGL_API_OSMESA;
    if (is_osmesa)
        tgl_banks_split_exports();
    tgl_thread.export_bank = is_osmesa ? TGL_OSMESA_EXPORT_BANK : TGL_EXPORT_BANK;
    if (session)
        session->current_on++;
    if (before)
        before->current_on--;
    end_if_unused(before);
}

static void destroy(struct tgl_session *session)
{
    if (!session)
        return;
    session->destroyed = true;
    if (session->api == TGL_API_OSMESA && session == tgl_thread.session)
        switch_to(NULL);
    else
        end_if_unused(session);
}

static void distrust_objects(struct tgl_session *session)
{
    if (session)
        atomic_store(&session->shadow->share->has_unseen_work, true);
}

static void create(enum tgl_api api, const struct tgl_call *call, const void *handle)
{
    /* The address of a context that went with its display or its library may come again. */
    struct tgl_session *stale = find(api, handle);
    if (stale)
        stale->handle = NULL;
    destroy(stale);
    const void *source = tgl_pointer(call, TGL_ROLE_SOURCE);
    struct tgl_session *shared = find(api, source),
                       *session = tgl_session_create(api, handle, shared);
    if (session)
        session->display = tgl_pointer(call, TGL_ROLE_DISPLAY);
    if (source && !shared)
        distrust_objects(session);
}

static pthread_key_t thread_end;

/* Waits one round, since the program's own destructors may still use the context. */
static void on_thread_end(void *round)
{
    if (round == &thread_end) {
        pthread_setspecific(thread_end, &tgl_thread);
        return;
    }
    struct tgl_host_state host = tgl_host_save();
    tgl_thread.gate = NULL;
    tgl_lock();
    switch_to(NULL);
    tgl_unlock();
    tgl_sessions_free_ended();
    tgl_host_restore(&host);
}

/* Otherwise a context that is current when its thread ends could never be freed. */
static void watch_thread(void)
{
    static bool has_key;
    has_key = has_key || pthread_key_create(&thread_end, on_thread_end) == 0;
    if (has_key)
        pthread_setspecific(thread_end, &thread_end);
}

static void make_current(enum tgl_api api, const void *handle)
{
    struct tgl_session *session = find(api, handle);
    if (handle && !session) {
        session = tgl_session_create(api, handle, NULL);
        distrust_objects(session);
    }
    if (handle || (tgl_thread.session && tgl_thread.session->api == api))
        switch_to(session);
    if (session)
        watch_thread();
}

static void terminate(enum tgl_api api, const void *display)
{
    for (struct tgl_session *session = tgl_sessions, *next; session; session = next) {
        next = session->next;
        if (session->api == api && session->display == display)
            destroy(session);
    }
}

static void end_current(void)
{
    tgl_thread.session->destroyed = true;
    switch_to(NULL);
    tgl_thread.gate = NULL;
}

/* A wrapped call that is in progress still needs its session. */
static bool can_end_current(void)
{
    return tgl_thread.session && tgl_thread.gate != TGL_GATE_BUSY;
}

void tgl_display_closed(const void *display)
{
    terminate(TGL_API_GLX, display);
    if (can_end_current() && tgl_thread.session->api == TGL_API_GLX &&
        tgl_thread.session->display == display)
        end_current();
}

void tgl_leave_unloaded_context(void)
{
    const void *library = can_end_current() ? tgl_thread.session->driver.library : NULL;
    struct tgl_module module;
    if (!library || tgl_module_at(library, &module) || tgl_memory_is_readable(library, 1))
        return;
    struct tgl_host_state host = tgl_host_save();
    tgl_lock();
    end_current();
    tgl_unlock();
    tgl_host_restore(&host);
}

static void copy(enum tgl_api api, const struct tgl_call *call)
{
    struct tgl_session *from = find(api, tgl_pointer(call, TGL_ROLE_SOURCE));
    struct tgl_session *to = find(api, tgl_pointer(call, TGL_ROLE_CONTEXT));
    if (from && to && from != to && !to->current_on)
        tgl_session_note_copy(to, from, tgl_uint(call, TGL_ROLE_MASK));
}

static bool tells_of_failure(const struct tgl_call *call)
{
    return call->id == TGL_CALL_eglDestroyContext ||
           call->id == TGL_CALL_glXDeleteAssociatedContextAMD;
}

static void resume(struct tgl_session *session, const struct tgl_call *call, const void *maker)
{
    if (!session->introduced)
        tgl_session_introduce(session, maker);
    tgl_window_follow(session, call);
    if (session->snapshots)
        tgl_snapshots_resume(session->snapshots);
    if (session->copy)
        tgl_session_settle_copy(session);
    tgl_session_catch_up(session);
}

void tgl_follow_window_call(const struct tgl_call *call, tgl_function real, union tgl_arg result)
{
    enum tgl_family family = tgl_info(call)->family;
    enum tgl_api api = (enum tgl_api)tgl_info(call)->operand;
    const void *handle = tgl_pointer(call, TGL_ROLE_CONTEXT);
    tgl_process_init();
    tgl_log_prepare();
    tgl_lock();
    if (family == TGL_FAMILY_CREATE_CONTEXT && result.p)
        create(api, call, result.p);
    else if (family == TGL_FAMILY_MAKE_CURRENT && result.i)
        make_current(api, handle);
    else if (family == TGL_FAMILY_DESTROY_CONTEXT && (result.i || !tells_of_failure(call)))
        destroy(find(api, handle));
    else if (family == TGL_FAMILY_TERMINATE && result.i)
        terminate(api, tgl_pointer(call, TGL_ROLE_DISPLAY));
    else if (family == TGL_FAMILY_COPY_CONTEXT)
        copy(api, call);
    tgl_unlock();
    tgl_sessions_free_ended();

    if (family == TGL_FAMILY_CREATE_CONTEXT && api == TGL_API_GLX && result.p)
        tgl_watch_display(tgl_pointer(call, TGL_ROLE_DISPLAY));
    else if (family == TGL_FAMILY_MAKE_CURRENT && result.i && tgl_thread.session)
        resume(tgl_thread.session, call, (const void *)real);
}
