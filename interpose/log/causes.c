#include "interpose/log/causes.h"

#include "interpose/log/counters.h"
#include "shadow/calls/operands.h"

/* TGL_BRACKETS for a call that has no partner. */
static enum tgl_bracket bracket_of(const struct tgl_call_info *info, bool *closes)
{
    bool pops_matrix = info->family == TGL_FAMILY_MATRIX && info->operand == TGL_MATRIX_POP;
    *closes =
        pops_matrix || info->family == TGL_FAMILY_END || info->family == TGL_FAMILY_POP_ATTRIB;
    if (info->family == TGL_FAMILY_BEGIN || info->family == TGL_FAMILY_END)
        return TGL_BRACKET_PRIMITIVE;
    if (info->family == TGL_FAMILY_PUSH_ATTRIB || info->family == TGL_FAMILY_POP_ATTRIB)
        return TGL_BRACKET_ATTRIBUTES;
    return pops_matrix || (info->family == TGL_FAMILY_MATRIX && info->operand == TGL_MATRIX_PUSH)
               ? TGL_BRACKET_MATRIX
               : TGL_BRACKETS;
}

static uint64_t cause_in_pair(struct tgl_causes *causes, const struct tgl_context *shadow,
                              uint64_t identity)
{
    if (causes->pair.serial != shadow->immediate.begun_at.serial) {
        causes->pair.serial = shadow->immediate.begun_at.serial;
        causes->pair.cause = identity;
    }
    return causes->pair.cause;
}

uint64_t tgl_cause_of(struct tgl_causes *causes, const struct tgl_context *shadow,
                      const struct tgl_finding *finding, uint64_t identity)
{
    bool is_in_pair = shadow->immediate.inside && (finding->rule == TGL_RULE_INSIDE_BEGIN_END ||
                                                   finding->rule == TGL_RULE_BEGIN_END_MISMATCH);
    uint64_t cause = is_in_pair ? cause_in_pair(causes, shadow, identity) : identity;
    bool closes = false;
    enum tgl_bracket bracket =
        finding->gl_error ? bracket_of(tgl_info(&finding->call), &closes) : TGL_BRACKETS;
    if (bracket == TGL_BRACKETS)
        return cause;

    GLenum stack = bracket == TGL_BRACKET_MATRIX ? shadow->state.matrix_mode : 0;
    uint64_t frame = tgl_current_frame();
    struct tgl_ignored_calls *partners = &causes->ignored[bracket][!closes];
    /* A push and its pop lie in one frame, but lost pops take many frames to fill a stack. */
    if (partners->count && partners->stack == stack && (!closes || partners->frame == frame)) {
        partners->count -= closes;
        return is_in_pair ? cause : partners->cause;
    }
    struct tgl_ignored_calls *own = &causes->ignored[bracket][closes];
    /* A pop from an empty stack leaves nothing behind. */
    if (is_in_pair || !closes)
        *own = (struct tgl_ignored_calls){
            cause, (own->frame == frame && own->stack == stack ? own->count : 0) + 1, frame, stack};
    return cause;
}
