/* The shim's start and end in a process, its settings, and the lock on what its threads share. */
#ifndef TGL_INTERPOSE_PROCESS_H
#define TGL_INTERPOSE_PROCESS_H

#include "options/options.h"
#include "shadow/catalog/catalog.h"

#include <limits.h>
#include <stddef.h>

/* Copied at start-up, since the program may change its folder and its environment. */
struct tgl_settings {
    bool exhaustive, dump_coords, trace_calls, verify, snapshot, replay;
    bool has_extras; /* any of those that add work around each call, or Python */
    struct tgl_frame_range frames;
    bool has_frames;        /* they were asked for */
    enum tgl_rule break_on; /* TGL_RULE_COUNT for none */
    const char *bad_variable;
    char run[64], name[TGL_LONGEST_NAME + 1];
    char folder[PATH_MAX], log[PATH_MAX], intact_marker[PATH_MAX];
};

extern __attribute__((visibility("hidden"))) struct tgl_settings tgl_settings;

void tgl_settings_read(struct tgl_settings *settings);
/* Runs once. Another library's constructor may use GL before the shim's has run. */
void tgl_process_init(void);

/* Guards the sessions, the findings, the counters, the log and walks over the modules. Recursive.
 */
void tgl_lock(void);
void tgl_unlock(void);

/* Asks the kernel. */
bool tgl_memory_is_readable(const void *start, size_t size);

#endif
