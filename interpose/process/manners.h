/* What the shim puts back after its own work, so that the host cannot tell. */
#ifndef TGL_INTERPOSE_MANNERS_H
#define TGL_INTERPOSE_MANNERS_H

#include <errno.h>

#ifdef __x86_64__
#include <xmmintrin.h>

/* All exceptions masked, rounding to nearest, denormals kept. The low six bits are the flags. */
#define TGL_PLAIN_MXCSR 0x1F80U
#define TGL_MXCSR_FLAGS 0x3FU

typedef unsigned tgl_float_state;

/* Only SSE is used here, and its register is far cheaper to save than the whole environment. */
static inline void tgl_float_hold(tgl_float_state *state)
{
    *state = _mm_getcsr();
    if ((*state & ~TGL_MXCSR_FLAGS) != TGL_PLAIN_MXCSR)
        _mm_setcsr(TGL_PLAIN_MXCSR);
}

static inline void tgl_float_restore(const tgl_float_state *state)
{
    _mm_setcsr(*state);
}
#else
#include <fenv.h>

typedef fenv_t tgl_float_state;

static inline void tgl_float_hold(tgl_float_state *state)
{
    fegetenv(state);
    fesetenv(FE_DFL_ENV);
}

static inline void tgl_float_restore(const tgl_float_state *state)
{
    fesetenv(state);
}
#endif

struct tgl_host_state {
    int error;
    tgl_float_state floats;
};

/* Also turns floating-point traps off. */
static inline struct tgl_host_state tgl_host_save(void)
{
    struct tgl_host_state host = {.error = errno};
    tgl_float_hold(&host.floats);
    return host;
}

static inline void tgl_host_restore(const struct tgl_host_state *host)
{
    tgl_float_restore(&host->floats);
    errno = host->error;
}

#endif
