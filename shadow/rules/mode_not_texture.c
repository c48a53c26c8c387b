/* wrong-matrix-stack, where calls that shape a texture land on the modelview. They are told by the
 * glMatrixMode(GL_MODELVIEW) that ends them, which then changes nothing. Right programs make that
 * call idly too, so it takes a second sign. */
#include "shadow/rules/rules.h"

/* Modelview calls that would suit a texture, and that no glMatrixMode or glPushMatrix opened. */
struct run {
    enum {
        NO_RUN,
        OPEN,
        JUST_CLOSED,
        CLOSED
    } state;
    struct tgl_origin begun_at, closed_at;
    unsigned shapings;
    bool begins_with_reset, follows_texture_call, scales_base_in_2d;
    bool wipes_view, wipes_unused_view; /* one that was set in this frame */
    bool ends_for_nothing;              /* no modelview call follows the glMatrixMode */
    bool is_discarded;                  /* before any draw */
};

struct memory {
    struct run run;
    enum {
        DRAW,
        TEXTURE_CALL,
        MATRIX_CALL,
        OPENING /* glMatrixMode or glPushMatrix */
    } last;
    uint64_t changed_at, changed_in; /* for the modelview: a count of draws, and a frame from 1 */
    bool has_view;                   /* it moves or turns in depth */
    uint64_t frame_serial;           /* the last of the frame before */
};

static bool suits_texture(const struct tgl_change *change)
{
    const double *v = change->values;
    switch (change->operation) {
    case TGL_MATRIX_TRANSLATE:
        return v[2] == 0;
    case TGL_MATRIX_ROTATE:
        return v[1] == 0 && v[2] == 0;
    case TGL_MATRIX_LOAD:
        return change->stack->top.matrix.m[14] == 0;
    default:
        return change->operation == TGL_MATRIX_SCALE || change->operation == TGL_MATRIX_IDENTITY;
    }
}

static void begin_run(struct tgl_context *context, struct memory *memory, bool resets)
{
    bool wipes_view = resets && memory->has_view && memory->changed_in == context->frame + 1;
    memory->run = (struct run){.state = OPEN,
                               .begun_at = tgl_here(context),
                               .begins_with_reset = resets,
                               .follows_texture_call = memory->last == TEXTURE_CALL,
                               .wipes_view = wipes_view,
                               .wipes_unused_view =
                                   wipes_view && memory->changed_at == context->workspace.piece};
}

static void follow_closed_run(const struct tgl_context *context, struct run *run,
                              unsigned operation)
{
    if (run->state == JUST_CLOSED)
        run->is_discarded = operation <= TGL_MATRIX_LOAD || operation == TGL_MATRIX_POP;
    run->state = CLOSED;
    run->wipes_view &=
        operation > TGL_MATRIX_LOAD || run->closed_at.draws != context->workspace.piece;
}

static void note_modelview(const struct tgl_context *context, struct memory *memory,
                           const struct tgl_change *change)
{
    const double *m = change->stack->top.matrix.m;
    memory->last = change->operation == TGL_MATRIX_PUSH ? OPENING : MATRIX_CALL;
    memory->has_view = m[14] != 0 || m[2] != 0 || m[6] != 0 || m[8] != 0 || m[9] != 0;
    memory->changed_at = context->workspace.piece;
    memory->changed_in = context->frame + 1;
}

static TGL_APART void follow_run(struct tgl_context *context, struct memory *memory,
                                 const struct tgl_change *change)
{
    struct run *run = &memory->run;
    const double *v = change->values;
    bool resets = change->operation == TGL_MATRIX_IDENTITY, suits = suits_texture(change);
    if (run->state > OPEN)
        follow_closed_run(context, run, change->operation);
    else if (!suits)
        run->state = NO_RUN;
    else if (memory->last == TEXTURE_CALL ? run->state == NO_RUN || resets
                                          : resets && memory->last != OPENING)
        begin_run(context, memory, resets);
    if (run->state == OPEN && !resets) {
        run->shapings++;
        run->scales_base_in_2d |= change->operation == TGL_MATRIX_SCALE && v[2] == 1 &&
                                  (v[0] != 1 || v[1] != 1) && !change->stack->pushed;
    }
    note_modelview(context, memory, change);
}

static void end_for_nothing(struct run *run)
{
    run->ends_for_nothing |= run->state == JUST_CLOSED;
    run->state = run->state == JUST_CLOSED ? CLOSED : run->state;
}

static void follow_mode(const struct tgl_context *context, struct memory *memory, GLenum previous)
{
    struct run *run = &memory->run;
    bool is_idle = previous == GL_MODELVIEW && context->state.matrix_mode == GL_MODELVIEW;
    if (run->state == OPEN) {
        run->state = is_idle ? JUST_CLOSED : NO_RUN;
        run->closed_at = context->state.matrix_mode_at;
    } else if (!is_idle) {
        end_for_nothing(run);
        /* A new projection begins a new view. */
        run->wipes_view &= context->state.matrix_mode != GL_PROJECTION;
    }
    memory->last = OPENING;
}

/* Otherwise all that matters of a push, pop, turn or shift is the state that the last one leaves.
 */
static void ask_for_moves(struct tgl_context *context, const struct memory *memory)
{
    context->matrices.wants_each_move = memory->run.state || memory->last == TEXTURE_CALL;
}

static void changed(struct tgl_inquiry *inquiry, const struct tgl_change *change)
{
    struct tgl_context *context = inquiry->context;
    struct memory *memory = inquiry->memory;
    if (change->kind == TGL_MATRIX_MODE_SET)
        follow_mode(context, memory, change->previous);
    else if (change->kind != TGL_MATRIX_CHANGED)
        memory->last = TEXTURE_CALL;
    else if (change->stack != &context->matrices.modelview)
        return;
    else if (context->matrices.wants_each_move || change->operation == TGL_MATRIX_IDENTITY)
        follow_run(context, memory, change);
    else
        note_modelview(context, memory, change);
    ask_for_moves(context, memory);
}

static bool sets_texture_matrix(const struct memory *memory)
{
    const struct run *run = &memory->run;
    return (run->begins_with_reset && run->is_discarded) ||
           (run->wipes_view && (run->wipes_unused_view || !memory->has_view)) ||
           (run->follows_texture_call && (run->ends_for_nothing || run->scales_base_in_2d));
}

/* Whether the run is a lone reset, after a texture matrix of this frame has been drawn with. */
static bool resets_texture_matrix(const struct tgl_context *context, const struct memory *memory,
                                  unsigned unit)
{
    const struct run *run = &memory->run;
    const struct tgl_origin *shaped = &context->matrices.texture[unit].top.shaped_at;
    return context->matrices.transforming_units >> unit & 1 &&
           shaped->serial > memory->frame_serial && shaped->draws < run->begun_at.draws &&
           (run->wipes_view || run->is_discarded);
}

static void report_run(struct tgl_inquiry *inquiry, const struct run *run)
{
    const char *name = tgl_calls[run->begun_at.call].name;
    struct tgl_finding *finding = tgl_draw_finding(inquiry, TGL_RULE_WRONG_MATRIX_STACK);
    if (!finding)
        return;
    tgl_say(finding, "calls that look meant for the texture matrix went to the modelview, so the "
                     "texture is not transformed as it should be");
    tgl_relate(finding, &run->begun_at, "they begin with this %s", name);
    tgl_relate(finding, &run->closed_at, "they end here, where the mode was already GL_MODELVIEW");
    tgl_hint(finding, "call glMatrixMode(GL_TEXTURE) before that %s", name);
    tgl_finding_send(inquiry->context);
}

static TGL_APART void judge_run(struct tgl_inquiry *inquiry)
{
    const struct tgl_context *context = inquiry->context;
    struct memory *memory = inquiry->memory;
    struct run *run = &memory->run;
    end_for_nothing(run);
    /* In two dimensions, any modelview call would suit a texture. */
    unsigned unit = context->state.active_unit, sampled = tgl_sampled_units(context);
    if (!tgl_is_perspective(context) || tgl_program_for(context, TGL_VERTEX_STAGE) ||
        (run->shapings && !sampled))
        return;
    run->state = NO_RUN;
    if (unit >= TGL_MAX_UNITS || (run->shapings && !(sampled >> unit & 1)))
        unit = sampled ? (unsigned)__builtin_ctz(sampled) : 0;
    if (run->shapings ? sets_texture_matrix(memory)
                      : resets_texture_matrix(context, memory, unit)) {
        tgl_turn_to_unit(inquiry, unit);
        report_run(inquiry, run);
    }
}

static void drawn(struct tgl_inquiry *inquiry)
{
    struct memory *memory = inquiry->memory;
    memory->last = DRAW;
    if (memory->run.state <= OPEN)
        memory->run.state = NO_RUN;
    else
        judge_run(inquiry);
    tgl_keep_notes(inquiry);
    ask_for_moves(inquiry->context, memory);
}

static void frame_ended(struct tgl_inquiry *inquiry)
{
    struct memory *memory = inquiry->memory;
    memory->frame_serial = inquiry->context->serial;
    memory->run.state = NO_RUN;
    memory->last = DRAW;
    ask_for_moves(inquiry->context, memory);
}

const struct tgl_check tgl_mode_not_texture_check = {
    .memory_size = sizeof(struct memory),
    .hears = TGL_BIT(TGL_MATRIX_CHANGED) | TGL_BIT(TGL_MATRIX_MODE_SET) |
             TGL_BIT(TGL_TEXTURE_BOUND) | TGL_BIT(TGL_TARGET_SWITCHED) |
             TGL_BIT(TGL_GENERATION_SWITCHED) | TGL_BIT(TGL_MODE_SET) | TGL_BIT(TGL_PLANE_SET),
    .changed = changed,
    .drawn = drawn,
    .frame_ended = frame_ended,
    .rests = true};
