/* The way of every call but the plain vertex attributes: the shadow first, then the driver. */
#include "interpose/contexts/session.h"
#include "interpose/entry.h"
#include "interpose/log/counters.h"
#include "interpose/log/log.h"
#include "interpose/log/traces.h"
#include "interpose/process/manners.h"
#include "interpose/python/places.h"
#include "interpose/replay/replay.h"
#include "interpose/snapshots/snapshots.h"
#include "interpose/verify/verify.h"

#include <signal.h>

/* To see whether a summary is due costs a twentieth of a repeat, so few of them look. */
#define REPEATS_PER_LOOK 16

_Thread_local struct tgl_thread tgl_thread;

static struct tgl_immediate *gate_for(struct tgl_session *session)
{
    bool open = session && tgl_context_takes_vertices(session->shadow) && !tgl_settings.trace_calls;
    return open ? &session->shadow->immediate : NULL;
}

static inline void trap_if_wanted(struct tgl_session *session)
{
    if (session->wants_trap) {
        session->wants_trap = false;
        raise(SIGTRAP);
    }
}

static inline void resume_host(struct tgl_session *session, const struct tgl_host_state *host)
{
    tgl_host_restore(host);
    trap_if_wanted(session);
}

static struct tgl_verdict before_driver(struct tgl_session *session, const struct tgl_call *call)
{
    if (session->snapshots)
        tgl_snapshots_before(session->snapshots, call);
    if (session->verifier)
        tgl_verify_before(session->verifier, call);
    if (tgl_settings.dump_coords)
        session->shadow->wants_coords = tgl_frame_is_wanted();
    struct tgl_verdict verdict = tgl_context_call(session->shadow, call);
    if (session->verifier)
        tgl_verify_expect(session->verifier, call, verdict);
    if (tgl_settings.dump_coords)
        tgl_number_draws(session);
    if (tgl_settings.trace_calls)
        tgl_trace_call(session, call, verdict.error);
    if (tgl_info(call)->flags & TGL_FLAG_QUIET || tgl_counters_are_behind(session))
        tgl_counters_update(session, call);
    return verdict;
}

/* For the calls flagged quiet, which include all those that matter to the session itself. */
static void follow_quiet(struct tgl_session *session, const struct tgl_call *call,
                         union tgl_arg *result)
{
    if (tgl_info(call)->family == TGL_FAMILY_SWAP)
        tgl_session_swapped(session);
    else if (call->id == TGL_CALL_glFlush || call->id == TGL_CALL_glFinish)
        tgl_session_catch_up(session);
    else if (call->id == TGL_CALL_glGetError &&
             (!session->shadow->immediate.inside || session->shadow->lost))
        result->i = tgl_driver_release_error(&session->driver, (GLenum)result->i);
}

static union tgl_arg pass_checked(struct tgl_session *session, struct tgl_call *call,
                                  tgl_function real)
{
    const struct tgl_call_info *info = tgl_info(call);
    struct tgl_host_state host = tgl_host_save();
    if (tgl_python == TGL_PYTHON_READABLE)
        call->site = tgl_python_site(call->site);
    struct tgl_verdict verdict = before_driver(session, call);
    resume_host(session, &host);

    union tgl_arg result = tgl_invoke(info, real, call->args);
    if (!(info->flags & (TGL_FLAG_QUIET | TGL_FLAG_AFTER)) && !session->verifier &&
        !session->snapshots)
        return result;

    host = tgl_host_save();
    if (session->verifier)
        tgl_verify_returned(session->verifier, call, result);
    if (info->flags & TGL_FLAG_QUIET)
        follow_quiet(session, call, &result);
    if (info->flags & TGL_FLAG_AFTER)
        tgl_context_returned(session->shadow, call, result);
    if (session->verifier)
        tgl_verify_after(session->verifier, call, verdict);
    if (session->snapshots)
        tgl_snapshots_after(session->snapshots, call);
    resume_host(session, &host);
    return result;
}

/* A call that is not for the shadow: the window system's, or any made with no context. */
static union tgl_arg pass_unchecked(const struct tgl_call *call, tgl_function real)
{
    const struct tgl_call_info *info = tgl_info(call);
    struct tgl_host_state host;
    if (tgl_thread.session && tgl_thread.session->snapshots) {
        host = tgl_host_save();
        tgl_snapshots_before_window_call(tgl_thread.session->snapshots, call);
        tgl_host_restore(&host);
    }
    union tgl_arg result = tgl_invoke(info, real, call->args);
    host = tgl_host_save();
    if (tgl_thread.session)
        tgl_catch_up(tgl_thread.session->shadow);
    if (info->family == TGL_FAMILY_LOOKUP)
        result.p = tgl_wrap_lookup(tgl_pointer(call, TGL_ROLE_NAME), (void *)result.p);
    else if (info->family == TGL_FAMILY_MARKER)
        tgl_replay_marker(tgl_thread.session, call);
    else if (info->family == TGL_FAMILY_WINDOW_ERROR)
        result.i = tgl_window_release_error(result.i);
    else if (info->flags & TGL_FLAG_HOST)
        tgl_follow_window_call(call, real, result);
    else if (info->family != TGL_FAMILY_SWAP)
        tgl_counters_skip(TGL_SKIP_NO_CONTEXT);
    else if (info->operand == TGL_API_GLX) /* GLX 1.4 section 3.3.10; EGL needs a context */
        tgl_counters_frame();
    tgl_host_restore(&host);
    return result;
}

static __attribute__((cold)) tgl_function resolve(enum tgl_call_id id)
{
    struct tgl_host_state host = tgl_host_save();
    tgl_process_init();
    tgl_function real = tgl_resolve_export(id);
    if (!real)
        tgl_trouble("%s was called, but no loaded library provides it", tgl_calls[id].name);
    tgl_host_restore(&host);
    return real;
}

/* A program can leave a call by longjmp or an exception, as from an X error handler. Its frame is
 * then below this one, or overwritten. */
static __attribute__((no_sanitize_address)) bool is_nested(const void *frame)
{
    const volatile uintptr_t *mark = tgl_thread.busy_mark;
    return !mark || ((uintptr_t)mark > (uintptr_t)frame && *mark == (uintptr_t)mark);
}

static TGL_APART __attribute__((no_sanitize_address)) union tgl_arg
pass_any(enum tgl_call_id id, const union tgl_arg *args, unsigned bank, const void *site)
{
    struct tgl_call call = {id, args, site};
    tgl_function real = tgl_bank_peek(bank, id);
    if (!real)
        real = resolve(id);
    if (!real)
        return (union tgl_arg){0};
    if (tgl_thread.gate == TGL_GATE_BUSY && is_nested(__builtin_frame_address(0)))
        return tgl_invoke(&tgl_calls[id], real, args);

    volatile uintptr_t mark = (uintptr_t)&mark;
    tgl_thread.busy_mark = &mark;
    tgl_thread.gate = TGL_GATE_BUSY;
    tgl_thread.error = &errno;
    union tgl_arg result = !tgl_thread.session || tgl_calls[id].flags & TGL_FLAG_HOST
                               ? pass_unchecked(&call, real)
                               : pass_checked(tgl_thread.session, &call, real);
    tgl_thread.gate = gate_for(tgl_thread.session);
    tgl_thread.busy_mark = NULL;
    return result;
}

/* This does the usual case itself: nothing to trace, verify or hear back from the driver. */
__attribute__((no_sanitize_address)) union tgl_arg
tgl_intercept(enum tgl_call_id id, const union tgl_arg *args, unsigned bank, const void *site)
{
    struct tgl_thread *thread = &tgl_thread;
    const struct tgl_call_info *info = &tgl_calls[id];
    tgl_function real = tgl_bank_peek(bank, id);
    if (!TGL_LIKELY(real && tgl_gate_is_open(thread->gate) && !tgl_settings.has_extras &&
                    !(info->flags & (TGL_FLAG_HOST | TGL_FLAG_AFTER | TGL_FLAG_QUIET))))
        return pass_any(id, args, bank, site);

    const struct tgl_call call = {id, args, site};
    struct tgl_session *session = thread->session;
    struct tgl_context *shadow = session->shadow;
    volatile uintptr_t mark = (uintptr_t)&mark;
    thread->busy_mark = &mark;
    thread->gate = TGL_GATE_BUSY;
    int error = *thread->error;
    tgl_float_state floats;
    tgl_float_hold(&floats);
    bool is_repeat = shadow->repeats.has_model && tgl_try_repeat(shadow, &call);
    if (!is_repeat)
        tgl_context_take(shadow, &call);
    if (is_repeat ? shadow->workspace.piece % REPEATS_PER_LOOK == 0
                  : tgl_counters_are_behind(session))
        tgl_counters_update(session, &call);
    tgl_float_restore(&floats);
    *thread->error = error;
    trap_if_wanted(session);

    struct tgl_immediate *gate = tgl_context_takes_vertices(shadow) ? &shadow->immediate : NULL;
    union tgl_arg result = tgl_invoke(info, real, args);
    thread->gate = thread->session ? gate : NULL;
    thread->busy_mark = NULL;
    return result;
}
