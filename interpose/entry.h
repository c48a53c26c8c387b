/* What the generated entry points need. */
#ifndef TGL_INTERPOSE_ENTRY_H
#define TGL_INTERPOSE_ENTRY_H

#include "interpose/loader/banks.h"
#include "interpose/process/manners.h"
#include "interpose/process/process.h"
#include "shadow/state/put_off.h"

#define TGL_EXPORT __attribute__((visibility("default")))

/* While the shim or the driver is at work, calls that come back in (from another preloaded tool,
 * or a layer beneath) go straight through. */
#define TGL_GATE_BUSY ((struct tgl_immediate *)1)

struct tgl_thread {
    /* Where vertex attributes may be written directly; else NULL or TGL_GATE_BUSY. */
    struct tgl_immediate *gate;
    /* While tgl_intercept is at work: a word in its frame that holds its own address. */
    const volatile uintptr_t *busy_mark;
    unsigned export_bank;
    int *error;                  /* errno, once the gate has been open */
    struct tgl_session *session; /* of the current context */
};

extern _Thread_local struct tgl_thread tgl_thread __attribute__((tls_model("initial-exec")));

static inline bool tgl_gate_is_open(const struct tgl_immediate *gate)
{
    return (uintptr_t)gate > (uintptr_t)TGL_GATE_BUSY;
}

/* True if the shadow has put off a call flagged `placing`, and it may go straight to the driver. */
TGL_INLINE bool tgl_try_to_put_off(const struct tgl_call *call, unsigned operation, GLenum type)
{
    struct tgl_immediate *gate = tgl_thread.gate;
    return tgl_gate_is_open(gate) &&
           tgl_put_off((void *)((char *)gate - offsetof(struct tgl_context, immediate)), call,
                       operation, type);
}

/* Checks a call, passes it to the driver, and gives the driver's result. */
union tgl_arg tgl_intercept(enum tgl_call_id id, const union tgl_arg *args, unsigned bank,
                            const void *site);

#endif
