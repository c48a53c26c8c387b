/* glBegin, glEnd and the current attributes. The inline part is the shim's per-vertex path. */
#ifndef TGL_SHADOW_IMMEDIATE_H
#define TGL_SHADOW_IMMEDIATE_H

#include "shadow/calls/operands.h"
#include "shadow/finding.h"

typedef float tgl_vec4 __attribute__((vector_size(16), may_alias));

struct tgl_immediate {
    _Alignas(16) float current[TGL_ATTRIBUTE_COUNT][4];
    unsigned given;    /* the attributes given since the last draw or glBegin */
    unsigned repeated; /* those given twice since glBegin */
    unsigned settled;  /* those in both, of which there is nothing more to note */
    /* A stored vertex is its position, then these attributes. */
    unsigned stored;
    /* The same, as the per-vertex path wants it: the normal and one unit are always there. */
    unsigned further_texcoords;
    const tgl_vec4 *first_texcoord;
    /* Where the next vertex goes; NULL outside glBegin/glEnd, and without tgl_fetched_units. */
    tgl_vec4 *next, *end;

    tgl_vec4 *storage;
    bool inside;
    unsigned given_before; /* glBegin, or in the earlier pieces of this draw */
    unsigned evaluated;    /* what evaluators gave in this draw, which does not become current */
    unsigned indeterminate;
    size_t vertices_before;
    bool opaque;
    enum tgl_skip why_opaque;
    GLenum primitive;
    struct tgl_kept_call begin;
    struct tgl_origin begun_at;
    GLuint begun_in_list;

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

/* Three floats and a one, in fewer steps than the compiler finds. */
static inline tgl_vec4 tgl_vec4_of_three(const float *values)
{
    typedef uint64_t loose64 __attribute__((aligned(1), may_alias));
    typedef uint64_t halves __attribute__((vector_size(16)));
    tgl_vec4 low = (tgl_vec4)(halves){*(const loose64 *)values}, high = {values[2], 1};
    return __builtin_shufflevector(low, high, 0, 1, 4, 5);
}

/* Whether an attribute need not even be read. */
static inline bool tgl_immediate_ignores(const struct tgl_immediate *immediate, unsigned attribute)
{
    return attribute == TGL_POSITION && !immediate->next;
}

/* False, with nothing done, if the vertex does not fit; tgl_submit_attribute then makes room. */
static inline bool tgl_immediate_take(struct tgl_immediate *immediate, unsigned attribute,
                                      tgl_vec4 value)
{
    if (attribute != TGL_POSITION) {
        *(tgl_vec4 *)immediate->current[attribute] = value;
        if (!TGL_LIKELY(immediate->settled & 1U << attribute)) {
            immediate->settled |= immediate->given & 1U << attribute;
            immediate->repeated |= immediate->settled;
            immediate->given |= 1U << attribute;
        }
        return true;
    }
    tgl_vec4 *next = immediate->next;
    if (!next)
        return true;
    if (next == immediate->end)
        return false;
    unsigned further = immediate->further_texcoords;
    tgl_vec4 texcoord = *immediate->first_texcoord;
    *next++ = value;
    *next++ = *(const tgl_vec4 *)immediate->current[TGL_NORMAL];
    *next++ = texcoord;
    if (!TGL_LIKELY(!further)) {
        TGL_EACH_BIT (other, further)
            *next++ = *(const tgl_vec4 *)immediate->current[other];
    }
    immediate->next = next;
    return true;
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
