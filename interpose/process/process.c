#include "interpose/process/process.h"

#include "interpose/contexts/session.h"
#include "interpose/entry.h"
#include "interpose/loader/modules.h"
#include "interpose/log/append.h"
#include "interpose/log/counters.h"
#include "interpose/log/ledger.h"
#include "interpose/log/log.h"
#include "interpose/process/manners.h"
#include "interpose/python/places.h"
#include "interpose/usage/usage.h"

#include <pthread.h>
#include <stdlib.h>
#include <time.h>

#define FORK_WAIT_SECONDS 2

static pthread_mutex_t lock = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;

void tgl_lock(void)
{
    pthread_mutex_lock(&lock);
}

void tgl_unlock(void)
{
    pthread_mutex_unlock(&lock);
}

static _Thread_local bool locked_for_fork __attribute__((tls_model("initial-exec")));

/* A child must not inherit the log's descriptor or the loader's lock from a thread that it lacks.
 * The wait is bounded, since that thread may need a lock that an earlier fork handler took. */
static void before_fork(void)
{
    struct timespec deadline;
    clock_gettime(CLOCK_REALTIME, &deadline);
    deadline.tv_sec += FORK_WAIT_SECONDS;
    locked_for_fork = pthread_mutex_timedlock(&lock, &deadline) == 0;
    tgl_ledger_before_fork();
}

static void resume_in_parent(void)
{
    if (locked_for_fork)
        tgl_unlock();
}

static void start_in_child(void)
{
    lock = (pthread_mutex_t)PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;
    tgl_ledger_start_in_child();
    tgl_log_start();
    tgl_counters_start_in_child();
}

static void start(void)
{
    tgl_modules_init();
    tgl_settings_read(&tgl_settings);
    tgl_python = tgl_python_find();
    tgl_settings.has_extras |= tgl_python == TGL_PYTHON_READABLE;
    tgl_log_start();
    tgl_counters_start();
    tgl_remember_stderr();
    /* Now, while there is surely memory for it; a process without GL is spared the time. */
    if (tgl_symbol_loaded_at_start("glGetString"))
        tgl_log_prepare();
    pthread_atfork(before_fork, resume_in_parent, start_in_child);
}

void tgl_process_init(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, start);
}

static __attribute__((constructor)) void on_load(void)
{
    int error = errno;
    tgl_process_init();
    errno = error;
}

static void write_last_summary(int status, void *unused)
{
    (void)status;
    (void)unused;
    struct tgl_host_state host = tgl_host_save();
    tgl_counters_flush(true);
    tgl_host_restore(&host);
}

static __attribute__((destructor)) void on_exit_of_process(void)
{
    struct tgl_host_state host = tgl_host_save();
    tgl_usage_finish();
    /* Other libraries' destructors may yet use GL. A handler that is added now runs after them. */
    tgl_counters_flush(on_exit(write_last_summary, NULL) != 0);
    tgl_host_restore(&host);
}

/* AddressSanitizer refuses to start behind another preloaded library, unless told otherwise. */
TGL_EXPORT const char *__asan_default_options(void);

__attribute__((no_sanitize_address)) const char *__asan_default_options(void)
{
    return "verify_asan_link_order=0";
}
