/* turning-reflection: a cube map's surroundings that turn with the viewer. */
#include "shadow/rules/rules.h"

/* The first cube reflection of the last frame that had one. */
struct first_draw {
    uint64_t frame;
    struct tgl_matrix view, texture;
};

/* By the angles between their axes, so that a change of scale is no turn. */
static bool has_turned(const struct tgl_matrix *a, const struct tgl_matrix *b)
{
    for (int axis = 0; axis < 12; axis += 4) {
        double ab = 0, aa = 0, bb = 0;
        for (int i = axis; i < axis + 3; i++) {
            ab += a->m[i] * b->m[i];
            aa += a->m[i] * a->m[i];
            bb += b->m[i] * b->m[i];
        }
        if (ab < (1 - 1e-6) * sqrt(aa * bb))
            return true;
    }
    return false;
}

static void judge(struct tgl_inquiry *inquiry)
{
    struct tgl_context *context = inquiry->context;
    struct first_draw *past = (struct first_draw *)inquiry->memory + inquiry->unit;
    const struct tgl_matrix_stack *modelview = &context->matrices.modelview;
    const struct tgl_matrix *texture = &tgl_judged_matrix(inquiry)->matrix;
    if (inquiry->evidence->plan.reflection != TGL_STR || past->frame == context->frame + 1 ||
        !tgl_samples_target(inquiry, TGL_TARGET_CUBE_MAP))
        return;
    /* What turns inside a push is the object, not the camera. */
    const struct tgl_matrix *view =
        &(modelview->pushed ? modelview->below : &modelview->top)->matrix;
    bool turns =
        past->frame && has_turned(&past->view, view) && !has_turned(&past->texture, texture);
    *past = (struct first_draw){context->frame + 1, *view, *texture};
    struct tgl_finding *finding =
        turns ? tgl_draw_finding(inquiry, TGL_RULE_TURNING_REFLECTION) : NULL;
    if (!finding)
        return;
    tgl_say(finding,
            "the view has turned since the last frame and the texture matrix has not, so if it is "
            "the camera that moves, the surroundings in cube map %u turn with it",
            inquiry->texture_name);
    tgl_relate_generation(context, finding, inquiry->unit, TGL_S);
    tgl_relate_texture_matrix(inquiry, finding);
    tgl_finding_send(context);
}

const struct tgl_check tgl_turning_reflection_check = {.memory_size =
                                                           sizeof(struct first_draw[TGL_MAX_UNITS]),
                                                       .judges = TGL_GENERATING,
                                                       .needs = TGL_FROM_NORMALS | TGL_OF_CUBE_MAP,
                                                       .judge = judge,
                                                       .rests = true};
