/* The calls that have been put off (see put_off.h), until they are executed. */
#ifndef TGL_SHADOW_PLACINGS_H
#define TGL_SHADOW_PLACINGS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct tgl_context;

#define TGL_MOST_PUT_OFF 16

struct tgl_placing {
    const void *site;
    uint16_t id;
    uint8_t operation;
    bool has_doubles;
    uint8_t kind, coord; /* of a plane */
    union {
        float floats[4];
        double doubles[4];
    } values;
};

struct tgl_put_off {
    /* In one of the two pages. Any other call leaves no room, until the state has been checked. */
    struct tgl_placing *first, *next, *end;
    bool is_barred;           /* by an owner that must see each call as it comes */
    int pushes;               /* less the pops */
    bool pops_to_other_shape; /* one that is not rigid */
    struct tgl_placing pages[2][TGL_MOST_PUT_OFF];
};

/* Starts on the other page, so that the calls so far stay as they are. */
static inline void tgl_put_off_turn_over(struct tgl_put_off *put_off)
{
    ptrdiff_t room = put_off->end - put_off->first;
    put_off->first = put_off->next = put_off->pages[put_off->first == put_off->pages[0]];
    put_off->end = put_off->first + room;
}

void tgl_execute_put_off(struct tgl_context *context);

#endif
