/* wrong-matrix-stack, where a projector's perspective is in the modelview, under the camera's. */
#include "shadow/rules/rules.h"

/* Flattening a shadow onto a plane is a perspective too, but one with no inverse. */
static bool has_inverse(const struct tgl_matrix *matrix)
{
    struct tgl_matrix inverse;
    double size = 0, inverse_size = 0;
    bool is_singular = isinf(tgl_matrix_invert(matrix, &inverse));
    for (int i = 0; i < 16; i++) {
        size = fmax(size, fabs(matrix->m[i]));
        inverse_size = fmax(inverse_size, fabs(inverse.m[i]));
    }
    return !is_singular && size * inverse_size < TGL_BADLY_CONDITIONED / 10;
}

static void judge(struct tgl_inquiry *inquiry)
{
    struct tgl_context *context = inquiry->context;
    const struct tgl_matrix *modelview = &context->matrices.modelview.top.matrix;
    if ((inquiry->evidence->plan.linear & TGL_STR) != TGL_STR || inquiry->past->transformed ||
        tgl_matrix_is_affine(modelview) || !tgl_is_perspective(context) || !has_inverse(modelview))
        return;
    struct tgl_finding *finding = tgl_draw_finding(inquiry, TGL_RULE_WRONG_MATRIX_STACK);
    if (!finding)
        return;
    tgl_say(finding, "the modelview holds a perspective of its own while the texture matrix is the "
                     "identity, so the projector's matrices seem to have gone to the wrong stack");
    tgl_relate_modelview(context, finding);
    tgl_hint(finding, "call glMatrixMode(GL_TEXTURE) before building the projector's matrix");
    tgl_finding_send(context);
}

const struct tgl_check tgl_projector_in_modelview_check = {
    .judges = TGL_GENERATING, .needs = TGL_FROM_PLANES | TGL_BEYOND_S_AND_T, .judge = judge};
