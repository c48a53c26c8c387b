/* wrong-matrix-stack, where calls that place an object land on the texture stack. */
#include "shadow/rules/rules.h"

/* What has happened since glMatrixMode(GL_TEXTURE). */
struct visit {
    struct tgl_origin chosen_at;
    uint64_t frame;
    bool has_changed;
    bool has_pushed_late; /* after a change or a draw, as a second piece of code would */
};

/* The last call that put depth into the texture matrix, while the result is still there. */
struct placement {
    struct tgl_origin call, chosen_at;
    unsigned depth;
    bool is_late;                    /* a draw lay between it and the glMatrixMode */
    bool follows_draw, follows_push; /* a late one; both in the frame of the glMatrixMode */
};

struct memory {
    struct visit visit;
    unsigned placed_units;
    struct placement placements[TGL_MAX_UNITS];
};

/* Whether the matrix moves or turns things out of the plane of s and t. */
static bool has_depth(const struct tgl_matrix *matrix)
{
    const double *m = matrix->m;
    double scale = fabs(m[0]) + fabs(m[1]) + fabs(m[4]) + fabs(m[5]);
    return fabs(m[14]) > 0 || fabs(m[2]) + fabs(m[6]) + fabs(m[8]) + fabs(m[9]) > 1e-4 * scale;
}

static void follow_matrix(struct tgl_context *context, struct memory *memory,
                          const struct tgl_change *change)
{
    struct visit *visit = &memory->visit;
    struct placement *placement = &memory->placements[change->unit];
    bool is_late = visit->chosen_at.draws != context->workspace.piece;
    if (change->operation == TGL_MATRIX_PUSH) {
        visit->has_pushed_late |= visit->has_changed || is_late;
        return;
    }
    if (change->operation == TGL_MATRIX_POP) {
        if (change->stack->pushed < placement->depth)
            memory->placed_units &= ~(1U << change->unit);
        return;
    }
    bool follows_push = visit->has_pushed_late && visit->frame == context->frame;
    visit->has_changed = true;
    memory->placed_units &= ~(1U << change->unit);
    if (tgl_has(context->step.call, TGL_ROLE_MODE) || change->operation == TGL_MATRIX_IDENTITY ||
        !(follows_push || has_depth(&change->stack->top.matrix)))
        return;
    memory->placed_units |= 1U << change->unit;
    *placement = (struct placement){change->stack->top.shaped_at,
                                    visit->chosen_at,
                                    change->stack->pushed,
                                    is_late,
                                    is_late && visit->frame == context->frame,
                                    follows_push};
}

static void changed(struct tgl_inquiry *inquiry, const struct tgl_change *change)
{
    struct tgl_context *context = inquiry->context;
    struct memory *memory = inquiry->memory;
    if (change->kind == TGL_MATRIX_CHANGED)
        follow_matrix(context, memory, change);
    else if (context->state.matrix_mode == GL_TEXTURE)
        memory->visit = (struct visit){context->state.matrix_mode_at, context->frame, false, false};
}

/* Whether the unit could want a matrix in three dimensions. */
static bool has_use_for_depth(const struct tgl_inquiry *inquiry, bool is_sampled)
{
    const struct tgl_context *context = inquiry->context;
    unsigned generated = context->state.enables[inquiry->unit].generated;
    bool projects = !tgl_matrix_is_affine(&tgl_judged_matrix(inquiry)->matrix);
    if (generated & TGL_R || (generated && projects))
        return true;
    /* A projector may be made ready long before its texture is enabled. */
    if (!is_sampled)
        return projects || tgl_judged_unit(inquiry)->mode_at[2].serial ||
               inquiry->past->served_at[2];
    unsigned looked_up = tgl_looked_up_coords(inquiry);
    if (!looked_up || looked_up & TGL_R)
        return true;
    const struct tgl_shape *shape = tgl_has_own_coords(inquiry) ? tgl_shape_of(inquiry) : NULL;
    return tgl_has_own_coords(inquiry) && (!shape || shape->has_r);
}

/* Such coordinates follow the modelview, so an object's place has no business in their matrix. */
static bool is_in_eye_space(const struct tgl_inquiry *inquiry)
{
    unsigned generated = inquiry->context->state.enables[inquiry->unit].generated;
    return generated &&
           !tgl_coords_in_mode(&tgl_judged_unit(inquiry)->texgen, generated, GL_OBJECT_LINEAR);
}

static void judge_placement(struct tgl_inquiry *inquiry, const struct placement *placement)
{
    struct tgl_context *context = inquiry->context;
    bool is_still_chosen = context->state.matrix_mode == GL_TEXTURE &&
                           context->state.matrix_mode_at.serial == placement->chosen_at.serial;
    if (!is_still_chosen && !placement->is_late)
        return;
    bool is_sampled = tgl_sampled_units(context) >> inquiry->unit & 1;
    const struct tgl_matrix *matrix = &tgl_judged_matrix(inquiry)->matrix;
    bool is_next_object =
        placement->follows_push ||
        (placement->follows_draw && matrix->m[14] != 0 && tgl_matrix_is_affine(matrix));
    if (!(is_still_chosen && is_next_object && (!is_sampled || is_in_eye_space(inquiry))) &&
        (!has_depth(matrix) || has_use_for_depth(inquiry, is_sampled)))
        return;
    struct tgl_finding *finding = tgl_draw_finding(inquiry, TGL_RULE_WRONG_MATRIX_STACK);
    if (!finding)
        return;
    const char *name = tgl_calls[placement->call.call].name;
    tgl_say(finding,
            "the matrix mode was left at GL_TEXTURE, so a %s that looks meant for the modelview "
            "went to the texture matrix, and the object is not where it should be",
            name);
    tgl_relate(finding, &placement->chosen_at, "the matrix mode was set to GL_TEXTURE here");
    tgl_relate(finding, &placement->call, "this %s changed the texture matrix", name);
    tgl_hint(finding, "call glMatrixMode(GL_MODELVIEW) as soon as the texture matrix is set");
    tgl_finding_send(context);
}

static void drawn(struct tgl_inquiry *inquiry)
{
    const struct memory *memory = inquiry->memory;
    /* Shaders take texture matrices as uniforms for anything. */
    if (!memory->placed_units || tgl_program_for(inquiry->context, TGL_VERTEX_STAGE) ||
        tgl_program_for(inquiry->context, TGL_FRAGMENT_STAGE))
        return;
    TGL_EACH_BIT (unit, memory->placed_units) {
        tgl_turn_to_unit(inquiry, unit);
        judge_placement(inquiry, &memory->placements[unit]);
    }
}

const struct tgl_check tgl_mode_left_at_texture_check = {
    .memory_size = sizeof(struct memory),
    .hears = TGL_BIT(TGL_TEXTURE_MATRIX_CHANGED) | TGL_BIT(TGL_MATRIX_MODE_SET),
    .changed = changed,
    .drawn = drawn,
    .rests = true};
