/* A GL call as data: what the shim hands to the shadow, and what a display list keeps. */
#ifndef TGL_SHADOW_CALL_H
#define TGL_SHADOW_CALL_H

#include "shadow/gl.h"
#include "tgl_call_ids.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define TGL_MAX_ARGS 11
#define TGL_MAX_VALUES 16

union tgl_arg {
    int64_t i; /* every integer type, enums too */
    float f;
    double d;
    const void *p;
};

struct tgl_call {
    enum tgl_call_id id;
    const union tgl_arg *args;
    const void *site; /* the return address in the program; may be NULL */
};

enum tgl_call_flag {
    TGL_FLAG_LISTED = 1 << 0,      /* compiled into display lists as it is */
    TGL_FLAG_CAPTURED = 1 << 1,    /* compiled as vertex data, by its own handler */
    TGL_FLAG_INSIDE = 1 << 2,      /* reaches its handler between glBegin and glEnd */
    TGL_FLAG_CLIENT = 1 << 3,      /* forbidden there, but the driver need not raise an error */
    TGL_FLAG_SHARED = 1 << 4,      /* touches objects of the share group */
    TGL_FLAG_AFTER = 1 << 5,       /* handled once the driver has returned */
    TGL_FLAG_JUDGED = 1 << 6,      /* the shadow knows every error that it can raise */
    TGL_FLAG_TEXGEN = 1 << 7,      /* a TexGen or GetTexGen call */
    TGL_FLAG_DRAW = 1 << 8,        /* starts a draw */
    TGL_FLAG_TRANSPOSED = 1 << 9,  /* takes a row-major matrix */
    TGL_FLAG_NORMALIZED = 1 << 10, /* maps integers to [-1, 1] or [0, 1] */
    TGL_FLAG_FAST = 1 << 11,       /* its wrapper writes to the shadow's vertex buffer itself */
    TGL_FLAG_QUIET = 1 << 12,      /* left out of --trace-calls */
    TGL_FLAG_HOST = 1 << 13,       /* for the shim alone */
    TGL_FLAG_OBJECT = 1 << 14,     /* followed with no texgen too, for the contexts that share */
    TGL_FLAG_STRICT = 1 << 15,     /* names only objects that exist, and makes none */
    TGL_FLAG_OPAQUE = 1 << 16,     /* gives data that fixed-function vertices cannot use */
    TGL_FLAG_ES1 = 1 << 17,        /* OpenGL ES 1 has it under some suffix; from the registry */
    TGL_FLAG_PLACING = 1 << 18     /* its wrapper tries tgl_put_off */
};

typedef void (*tgl_function)(void);

/* It holds no pointer, so the loader has nothing to relocate in the table. */
struct tgl_call_info {
    char name[52];
    /* A letter per parameter: i integer, e enum, x bits, P primitive, A attribute mask,
     * C client attribute mask, f float, d double, p pointer. */
    char kinds[TGL_MAX_ARGS + 1];
    enum tgl_family family;
    unsigned flags;
    unsigned operand;
    GLenum type; /* of the `values` role */
    uint16_t invoker;
    uint8_t size;  /* how many values */
    uint8_t needs; /* the tgl_ability without which it does nothing, plus one; or 0 */
    uint8_t place[TGL_ROLE_TOTAL]; /* of each role, from 1; 0 where the call lacks it */
};

extern __attribute__((visibility("hidden"))) const struct tgl_call_info tgl_calls[TGL_CALL_TOTAL];

/* The C types of each call's parameters, with commas between. */
extern const char tgl_call_types[TGL_CALL_TOTAL][112];

typedef union tgl_arg tgl_invoker(tgl_function function, const union tgl_arg *args);
extern tgl_invoker *const tgl_invokers[];

/* Calls a function that has this call's prototype. */
static inline union tgl_arg tgl_invoke(const struct tgl_call_info *info, tgl_function function,
                                       const union tgl_arg *args)
{
    return tgl_invokers[info->invoker](function, args);
}

bool tgl_call_find(const char *name, enum tgl_call_id *id);

static inline const struct tgl_call_info *tgl_info(const struct tgl_call *call)
{
    return &tgl_calls[call->id];
}

static inline bool tgl_may_draw(const struct tgl_call *call)
{
    const struct tgl_call_info *info = tgl_info(call);
    return info->flags & TGL_FLAG_DRAW || info->family == TGL_FAMILY_CALL_LIST ||
           info->family == TGL_FAMILY_CALL_LISTS;
}

static inline bool tgl_has(const struct tgl_call *call, enum tgl_role role)
{
    return tgl_info(call)->place[role] != 0;
}

/* Zero where the call lacks the role; likewise for the three below. */
static inline union tgl_arg tgl_argument(const struct tgl_call *call, enum tgl_role role)
{
    unsigned place = tgl_info(call)->place[role];
    return place ? call->args[place - 1] : (union tgl_arg){0};
}

static inline int64_t tgl_int(const struct tgl_call *call, enum tgl_role role)
{
    return tgl_argument(call, role).i;
}

static inline GLuint tgl_uint(const struct tgl_call *call, enum tgl_role role)
{
    return (GLuint)tgl_argument(call, role).i;
}

static inline const void *tgl_pointer(const struct tgl_call *call, enum tgl_role role)
{
    return tgl_argument(call, role).p;
}

static inline bool tgl_values_by_pointer(const struct tgl_call *call)
{
    unsigned place = tgl_info(call)->place[TGL_ROLE_VALUES];
    return place && tgl_info(call)->kinds[place - 1] == 'p';
}

/* How many values the driver reads: one for a mode, none through a null pointer. */
unsigned tgl_value_count(const struct tgl_call *call);
/* Reads them as plain numbers, and gives their count. */
unsigned tgl_read_values(const struct tgl_call *call, double values[TGL_MAX_VALUES]);

/* A call with its own copy of the arguments, though not of what they point to. */
struct tgl_kept_call {
    enum tgl_call_id id;
    const void *site;
    union tgl_arg args[TGL_MAX_ARGS];
};

void tgl_keep_call(struct tgl_kept_call *kept, const struct tgl_call *call);

static inline struct tgl_call tgl_kept(const struct tgl_kept_call *kept)
{
    return (struct tgl_call){kept->id, kept->args, kept->site};
}

#endif
