/* non-finite: coordinates that are no numbers. */
#include "shadow/rules/rules.h"

static bool blame_state(struct tgl_context *context, struct tgl_finding *finding,
                        const struct tgl_evidence *evidence)
{
    const struct tgl_setup *setup = &evidence->setup;
    unsigned unit = evidence->unit;
    TGL_EACH_BIT (coord, evidence->plan.linear) {
        enum tgl_plane_kind kind = tgl_plane_of_mode(setup->texgen.mode[coord]);
        const double *plane = setup->texgen.plane[kind][coord];
        if (tgl_all_finite(plane, 4))
            continue;
        tgl_say(finding, "the %s of %c is (%g, %g, %g, %g)", tgl_plane_text(kind), "STRQ"[coord],
                plane[0], plane[1], plane[2], plane[3]);
        tgl_relate(finding, &context->state.units[unit].plane_at[kind][coord],
                   "the plane was given here");
        return true;
    }
    bool texture = !tgl_all_finite(setup->texture.m, 16);
    if (!texture && tgl_all_finite(setup->modelview.m, 16))
        return false;
    const struct tgl_matrix_stack *stack =
        texture ? &context->matrices.texture[unit] : &context->matrices.modelview;
    tgl_say(finding, "the %s matrix is not finite", texture ? "texture" : "modelview");
    tgl_relate(finding, &stack->top.shaped_at, "the matrix was last changed by %s here",
               tgl_calls[stack->top.shaped_at.call].name);
    return true;
}

static bool blame_vertex(struct tgl_context *context, struct tgl_finding *finding,
                         const struct tgl_evidence *evidence)
{
    static const char *const names[] = {"position", "normal", "supplied coordinate"};
    struct tgl_batch *batch = &context->workspace.batch;
    struct tgl_cursor cursor = {0};
    for (size_t place = evidence->draw->vertices_before;
         tgl_fetch(&evidence->draw->geometry, &cursor, evidence->wanted, 1, batch); place++) {
        TGL_EACH_BIT (attribute, evidence->wanted) {
            float v[4];
            tgl_rows_get(&batch->attribute[attribute], 0, 4, v);
            if (isfinite(v[0]) && isfinite(v[1]) && isfinite(v[2]) && isfinite(v[3]))
                continue;
            tgl_say(finding, "the %s of vertex %zu is (%g, %g, %g)",
                    names[attribute < TGL_TEXCOORD ? attribute : TGL_TEXCOORD], place, v[0], v[1],
                    v[2]);
            return true;
        }
    }
    return false;
}

static void judge(struct tgl_inquiry *inquiry)
{
    struct tgl_context *context = inquiry->context;
    const struct tgl_evidence *evidence = inquiry->evidence;
    if (!evidence->facts || evidence->outcome.output_magnitude < TGL_NON_FINITE_MAGNITUDE)
        return;
    struct tgl_finding *finding = tgl_draw_finding(inquiry, TGL_RULE_NON_FINITE);
    if (!finding)
        return;
    if (!blame_state(context, finding, evidence) && !blame_vertex(context, finding, evidence))
        tgl_say(finding, "the products of planes, matrices and vertices overflow");
    tgl_say(finding,
            ", so coordinates come out NaN or infinite and the texels there are arbitrary");
    tgl_relate_generation(context, finding, evidence->unit, evidence->setup.generated);
    tgl_finding_send(context);
}

const struct tgl_check tgl_non_finite_check = {
    .judges = TGL_GENERATING, .needs = TGL_ODD_OUTCOME, .judge = judge};
