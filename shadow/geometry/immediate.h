/* glBegin, glEnd and the current attributes. The inline part is the shim's per-vertex path. */
#ifndef TGL_SHADOW_IMMEDIATE_H
#define TGL_SHADOW_IMMEDIATE_H

#include "shadow/calls/operands.h"
#include "shadow/finding.h"
#include "shadow/math/pose.h"

#include <string.h>

typedef uint64_t tgl_halves __attribute__((vector_size(16)));

/* The storage has a row of so many vectors for each attribute. */
#define TGL_ROW_LENGTH 5456

struct tgl_immediate {
    /* Where the next position goes, and where its row is full. Both are NULL outside
     * glBegin/glEnd, and without tgl_fetched_units. */
    _Alignas(64) tgl_vec4 *next;
    tgl_vec4 *end;
    unsigned given;    /* the attributes given since the last draw or glBegin */
    unsigned repeated; /* those given twice since glBegin */
    unsigned settled;  /* those in both, of which there is nothing more to note */
    /* Each position is stored with its normal and with the `further` attributes. The coordinates
     * of a fetched unit are `awaited` until they are given in the pair. */
    uint16_t further, awaited;
    _Alignas(16) float current[TGL_ATTRIBUTE_COUNT][4];

    tgl_vec4 *storage;
    size_t vertices_before;
    bool inside, opaque;
    unsigned given_before; /* glBegin, or in the earlier pieces of this draw */
    unsigned evaluated;    /* what evaluators gave in this draw, which does not become current */
    unsigned indeterminate;
    enum tgl_skip why_opaque;
    GLenum primitive;
    GLuint begun_in_list;
    struct tgl_kept_call begin;
    struct tgl_origin begun_at;

    /* The last call that gave a unit's r or q. Its serial is 1, and so orders nothing. */
    struct tgl_origin coords_given_at[TGL_MAX_UNITS];
    const uint32_t *trace_call; /* of the program's current call */
};

static inline struct tgl_origin tgl_attribute_origin(const struct tgl_immediate *immediate,
                                                     enum tgl_call_id id, const void *site)
{
    return (struct tgl_origin){
        .site = site, .serial = 1, .trace_call = *immediate->trace_call, .call = (uint16_t)id};
}

/* The bits of four floats. On the vertex path each step counts, a store most of all, and a load
 * that spans two fresh stores would have to wait. So attributes always move in these halves. */
struct tgl_floats {
    uint64_t xy, zw;
};

TGL_INLINE uint64_t tgl_bits_of_two(float first, float second)
{
    return ((tgl_halves)(tgl_vec4){first, second, 0, 0})[0];
}

TGL_INLINE struct tgl_floats tgl_floats_of(float x, float y, float z, float w)
{
    return (struct tgl_floats){tgl_bits_of_two(x, y), tgl_bits_of_two(z, w)};
}

/* `size` is 3 or 4. */
TGL_INLINE struct tgl_floats tgl_floats_at(const float *values, unsigned size)
{
    struct tgl_floats value = {0, size == 3 ? tgl_bits_of_two(values[2], 1) : 0};
    memcpy(&value, values, size == 3 ? sizeof value.xy : sizeof value);
    return value;
}

/* Puts an attribute's current value in its row, for the vertex that has this place in the first. */
TGL_INLINE void tgl_store_current(const struct tgl_immediate *immediate, tgl_vec4 *vertex,
                                  size_t attribute, unsigned size)
{
    struct tgl_floats value = {0, 0};
    memcpy(&value.xy, immediate->current[attribute], sizeof value.xy);
    memcpy(&value.zw, immediate->current[attribute] + 2, (size - 2) * sizeof(float));
    vertex[attribute * TGL_ROW_LENGTH] = (tgl_vec4)(tgl_halves){value.xy, value.zw};
}

TGL_INLINE void tgl_stop_awaiting(struct tgl_immediate *immediate, unsigned attributes)
{
    immediate->awaited ^= (uint16_t)attributes;
    immediate->further |= (uint16_t)attributes;
}

TGL_INLINE bool tgl_note_given(struct tgl_immediate *immediate, unsigned attribute)
{
    unsigned bit = 1U << attribute;
    if (attribute >= TGL_TEXCOORD && immediate->awaited & bit) {
        if (immediate->next != immediate->storage)
            return false;
        tgl_stop_awaiting(immediate, bit);
    }
    immediate->settled |= immediate->given & bit;
    immediate->repeated |= immediate->settled;
    immediate->given |= bit;
    return true;
}

/* False, with nothing done, if the storage is not ready; tgl_submit_attribute then makes it so. */
TGL_INLINE bool tgl_immediate_take(struct tgl_immediate *immediate, unsigned attribute,
                                   struct tgl_floats value)
{
    if (attribute != TGL_POSITION) {
        if (!TGL_LIKELY(immediate->settled & 1U << attribute) &&
            !tgl_note_given(immediate, attribute))
            return false;
        memcpy(immediate->current[attribute], &value.xy, sizeof value.xy);
        memcpy(immediate->current[attribute] + 2, &value.zw,
               attribute == TGL_NORMAL ? sizeof(float) : sizeof value.zw);
        return true;
    }
    tgl_vec4 *next = immediate->next;
    if (!TGL_LIKELY(next != immediate->end))
        return !next;
    unsigned further = immediate->further;
    immediate->next = next + 1;
    tgl_store_current(immediate, next, TGL_NORMAL, 3);
    *next = (tgl_vec4)(tgl_halves){value.xy, value.zw};
    if (!TGL_LIKELY(!further)) {
        TGL_EACH_BIT (other, further)
            tgl_store_current(immediate, next, other, 4);
    }
    return true;
}

/* Before the current values of these attributes change. */
void tgl_immediate_store(struct tgl_immediate *immediate, unsigned attributes);

static inline void tgl_immediate_stop(struct tgl_immediate *immediate)
{
    immediate->next = immediate->end = NULL;
    immediate->awaited = 0;
}

void tgl_immediate_init(struct tgl_immediate *immediate, const uint32_t *trace_call);
/* Sets an attribute or sends a vertex now. */
void tgl_apply_attribute(struct tgl_context *context, unsigned attribute, const float value[4]);
/* The same from the program, which may be compiling a list. */
void tgl_submit_attribute(struct tgl_context *context, unsigned attribute, const float value[4]);
/* Stands for a vertex that cannot be known. */
void tgl_apply_unknown_vertex(struct tgl_context *context, enum tgl_skip why);

bool tgl_is_primitive(const struct tgl_context *context, GLenum primitive);
/* Rejects the call being executed, which is not allowed between glBegin and glEnd. */
void tgl_reject_inside(struct tgl_context *context);

#endif
