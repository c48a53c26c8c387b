/* What the generated entry points need. */
#ifndef TGL_INTERPOSE_ENTRY_H
#define TGL_INTERPOSE_ENTRY_H

#include "interpose/loader/banks.h"
#include "interpose/process/manners.h"
#include "interpose/process/process.h"
#include "shadow/context.h"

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

/* True if the shadow has taken a call flagged `move`, and it may go straight to the driver. One
 * without numbers only copies a matrix, and so leaves the floating-point state alone. */
TGL_INLINE bool tgl_try_move(const struct tgl_call *call, bool has_numbers)
{
    struct tgl_immediate *gate = tgl_thread.gate;
    if (!tgl_gate_is_open(gate) || tgl_settings.has_extras)
        return false;
    void *shadow = (char *)gate - offsetof(struct tgl_context, immediate);
    if (!has_numbers)
        return tgl_move_quietly(shadow, call);
    tgl_float_state floats;
    tgl_float_hold(&floats);
    bool is_done = tgl_move_quietly(shadow, call);
    tgl_float_restore(&floats);
    return is_done;
}

/* Checks a call, passes it to the driver, and gives the driver's result. */
union tgl_arg tgl_intercept(enum tgl_call_id id, const union tgl_arg *args, unsigned bank,
                            const void *site);

#endif
