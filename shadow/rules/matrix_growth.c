/* matrix-growth: a texture matrix, or its stack, that piles up from frame to frame.
 * Scrolling by a small step in each frame is an idiom, and is left alone. */
#include "shadow/rules/rules.h"

/* In each frame: a scale by more than this factor, or a turn by more than 30 degrees. */
#define RUNAWAY_SCALE 1.2
#define RUNAWAY_TURN 0.5

enum growth {
    STEADY,
    PUSHES,
    PROJECTIONS,
    SCALES,
    TURNS,
    QUICKENS
};

/* The first transformed draw of the last frame that had one. */
struct unit_memory {
    uint64_t frame;
    struct tgl_matrix matrix;
    unsigned depth;
    double step[2], quickening[2]; /* of the translation */
    uint64_t undone_in; /* the last frame, from 1, in which a product gave the identity */
    bool is_loaded;     /* since then, the matrix has been loaded or popped */

    enum growth growth;
    unsigned frames; /* that have shown it, in a row */
    uint64_t claim;
};

static void changed(struct tgl_inquiry *inquiry, const struct tgl_change *change)
{
    struct unit_memory *memory = (struct unit_memory *)inquiry->memory + change->unit;
    unsigned depth = change->stack->pushed;
    memory->is_loaded |=
        (change->operation <= TGL_MATRIX_LOAD && depth <= memory->depth) || depth < memory->depth;
    if (!inquiry->history->units[change->unit].transformed && depth == memory->depth)
        memory->undone_in = inquiry->context->frame + 1;
}

static double length_of(const struct tgl_matrix *matrix, int column)
{
    const double *m = &matrix->m[4 * (size_t)column];
    return sqrt(tgl_dot3(m, m));
}

static enum growth growth_of_axes(const struct tgl_matrix *before, const struct tgl_matrix *now)
{
    for (int column = 0; column < 2; column++) {
        double was = length_of(before, column), is = length_of(now, column), apart = 0;
        if (is > RUNAWAY_SCALE * was || was > RUNAWAY_SCALE * is)
            return SCALES;
        for (int i = 4 * column; i < 4 * column + 3 && is > 0; i++)
            apart += pow(now->m[i] / is - before->m[i] / was, 2);
        if (apart > RUNAWAY_TURN * RUNAWAY_TURN)
            return TURNS;
    }
    return STEADY;
}

/* An offset that is meant to be absolute, added up, makes steps that grow evenly. */
static bool quickens(struct unit_memory *memory, const struct tgl_matrix *now)
{
    bool evenly = false;
    for (int axis = 0; axis < 2; axis++) {
        double step = now->m[12 + axis] - memory->matrix.m[12 + axis];
        double quickening = step - memory->step[axis];
        evenly |= fabs(quickening) > 1e-5 * fabs(step) &&
                  fabs(quickening - memory->quickening[axis]) < 0.01 * fabs(quickening);
        memory->step[axis] = step;
        memory->quickening[axis] = quickening;
    }
    /* Under a slow turn or zoom, equal steps look uneven too. */
    for (int i = 0; i < 12; i++)
        evenly &= now->m[i] == memory->matrix.m[i];
    return evenly;
}

static enum growth growth_of(struct unit_memory *memory, const struct tgl_matrix_stack *stack,
                             uint64_t frame)
{
    const struct tgl_matrix *now = &stack->top.matrix;
    if (stack->pushed > memory->depth)
        return PUSHES;
    if (memory->is_loaded)
        return STEADY;
    /* A flip that piles up is the identity in every other frame. */
    if (tgl_matrix_equal(&memory->matrix, now))
        return frame == memory->frame + 1 && memory->undone_in == frame ? TURNS : STEADY;
    enum growth growth = growth_of_axes(&memory->matrix, now);
    if (growth && !tgl_matrix_is_affine(&memory->matrix))
        return PROJECTIONS;
    return quickens(memory, now) && !growth ? QUICKENS : growth;
}

static void report(struct tgl_inquiry *inquiry, struct unit_memory *memory)
{
    static const char *const effects[] = {[PROJECTIONS] = "each frame projects it once more",
                                          [SCALES] = "its scale runs away from frame to frame",
                                          [TURNS] =
                                              "the texture flips or spins from frame to frame",
                                          [QUICKENS] = "the texture scrolls ever faster"};
    struct tgl_finding *finding = tgl_draw_claim(inquiry, TGL_RULE_MATRIX_GROWTH, &memory->claim);
    if (!finding)
        return;
    if (memory->growth == PUSHES) {
        tgl_say(finding,
                "the texture stack is deeper in each frame, so the matrix is not restored, "
                "and the stack will overflow");
        tgl_relate(finding, &inquiry->context->matrices.texture[inquiry->unit].pushed_at,
                   "the last push was here");
        tgl_hint(finding, "call glPopMatrix under GL_TEXTURE after the draws");
    } else {
        tgl_say(finding, "the texture matrix is multiplied in each frame and never reset, so %s",
                effects[memory->growth]);
        tgl_relate_texture_matrix(inquiry, finding);
    }
    tgl_finding_send(inquiry->context);
}

static void judge(struct tgl_inquiry *inquiry)
{
    struct tgl_context *context = inquiry->context;
    struct unit_memory *memory = (struct unit_memory *)inquiry->memory + inquiry->unit;
    const struct tgl_matrix_stack *stack = &context->matrices.texture[inquiry->unit];
    if (memory->frame != context->frame + 1) {
        enum growth growth = memory->frame ? growth_of(memory, stack, context->frame) : STEADY;
        /* A key that zooms the texture in steps, or a push as the window opens, comes to rest.
         * A stack that is full, or a scale that has reached zero or infinity, only seems to. */
        bool rests = growth == STEADY && memory->frames < 4;
        if (rests)
            tgl_withdraw(context, &memory->claim);
        memory->frames = growth == STEADY ? (rests ? 0 : memory->frames) : memory->frames + 1;
        memory->growth = growth;
        memory->frame = context->frame + 1;
        memory->matrix = stack->top.matrix;
        memory->depth = stack->pushed;
        memory->is_loaded = false;
    }
    if (memory->growth && memory->frames >= (memory->growth == PROJECTIONS ? 1 : 2))
        report(inquiry, memory);
}

const struct tgl_check tgl_matrix_growth_check = {.memory_size =
                                                      sizeof(struct unit_memory[TGL_MAX_UNITS]),
                                                  .hears = TGL_BIT(TGL_TEXTURE_MATRIX_CHANGED),
                                                  .changed = changed,
                                                  .judges = TGL_TRANSFORMING,
                                                  .yields_to = TGL_BIT(TGL_RULE_WRONG_MATRIX_STACK),
                                                  .judge = judge,
                                                  .rests = true};
