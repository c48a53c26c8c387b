/* plane-under-old-camera: an eye plane given before the view that it is drawn in was set. */
#include "shadow/rules/rules.h"

struct plane {
    uint64_t serial; /* 0 unless it was given under a modelview that was left over */
    uint64_t frame;
    unsigned depth;
    bool from_last_frame, is_reloaded;
    struct tgl_matrix modelview, projection;
    uint64_t projection_changes;
};

struct memory {
    uint64_t loaded_at; /* a count of draws */
    unsigned waiting;   /* the units whose plane has seen no new modelview yet */
    struct plane planes[TGL_MAX_UNITS];
};

static void follow_plane(struct tgl_context *context, struct memory *memory, unsigned unit)
{
    const struct tgl_matrices *matrices = &context->matrices;
    bool from_last_frame = matrices->modelview.used_in <= context->frame;
    memory->planes[unit].serial = 0;
    if ((!from_last_frame && memory->loaded_at == context->workspace.piece) ||
        tgl_matrix_is_identity(&matrices->modelview.top.matrix))
        return;
    memory->waiting |= 1U << unit;
    struct plane *plane = &memory->planes[unit];
    plane->serial = context->state.units[unit].plane_at[TGL_EYE_PLANE][0].serial;
    plane->frame = context->frame;
    plane->depth = matrices->modelview.pushed;
    plane->from_last_frame = from_last_frame;
    plane->is_reloaded = false;
    plane->modelview = matrices->modelview.top.matrix;
    if (plane->projection_changes != matrices->projection.changes)
        plane->projection = matrices->projection.top.matrix;
    plane->projection_changes = matrices->projection.changes;
}

static void changed(struct tgl_inquiry *inquiry, const struct tgl_change *change)
{
    struct tgl_context *context = inquiry->context;
    struct memory *memory = inquiry->memory;
    if (change->kind == TGL_PLANE_SET) {
        if (change->operation == TGL_EYE_PLANE && change->coord == 0)
            follow_plane(context, memory, (unsigned)change->unit);
        return;
    }
    if (change->stack != &context->matrices.modelview)
        return;
    memory->loaded_at = context->workspace.piece;
    TGL_EACH_BIT (unit, memory->waiting) {
        if (change->stack->pushed <= memory->planes[unit].depth) {
            memory->planes[unit].is_reloaded = true;
            tgl_wake(inquiry);
            memory->waiting &= ~(1U << unit);
        }
    }
}

static bool is_on_stack(const struct tgl_matrix_stack *stack, const struct tgl_matrix *matrix)
{
    for (unsigned i = 0; i < stack->pushed; i++) {
        if (tgl_matrix_equal(&stack->below[i].matrix, matrix))
            return true;
    }
    return tgl_matrix_equal(&stack->top.matrix, matrix);
}

static void judge(struct tgl_inquiry *inquiry)
{
    struct tgl_context *context = inquiry->context;
    const struct plane *plane = &((struct memory *)inquiry->memory)->planes[inquiry->unit];
    const struct tgl_unit *unit = tgl_judged_unit(inquiry);
    const struct tgl_origin *given = &unit->plane_at[TGL_EYE_PLANE][0];
    if (!plane->serial || plane->serial != given->serial || !plane->is_reloaded ||
        plane->frame != context->frame || !(inquiry->evidence->plan.linear & TGL_S) ||
        unit->texgen.mode[0] != GL_EYE_LINEAR)
        return;
    tgl_stay_awake(inquiry);
    if (is_on_stack(&context->matrices.modelview, &plane->modelview))
        return;
    /* A program may load a matrix for each object, but not a projection. */
    if (!plane->from_last_frame &&
        tgl_matrix_equal(&plane->projection, &context->matrices.projection.top.matrix))
        return;
    struct tgl_finding *finding = tgl_draw_finding(inquiry, TGL_RULE_PLANE_UNDER_OLD_CAMERA);
    if (!finding)
        return;
    tgl_say(finding,
            "the eye plane of S was given under the modelview that %s left, before this view was "
            "set, so the texture may lag or lie in the wrong place",
            plane->from_last_frame ? "the last frame" : "another pass");
    tgl_relate(finding, given, "the eye plane was given here");
    tgl_finding_send(context);
}

const struct tgl_check tgl_old_camera_check = {.memory_size = sizeof(struct memory),
                                               .hears = TGL_BIT(TGL_PLANE_SET) |
                                                        TGL_BIT(TGL_MATRIX_REPLACED),
                                               .changed = changed,
                                               .judges = TGL_GENERATING,
                                               .needs = TGL_FROM_PLANES,
                                               .judge = judge,
                                               .rests = true};
