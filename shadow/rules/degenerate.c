/* singular-modelview, non-finite and zero-q: coordinates that are no usable numbers. */
#include "shadow/rules/rules.h"

static bool is_singular(const struct tgl_context *context, double condition)
{
    return condition > TGL_BADLY_CONDITIONED &&
           tgl_all_finite(context->matrices.modelview.top.matrix.m, 16);
}

static void say_singular(struct tgl_context *context, struct tgl_finding *finding, double condition)
{
    if (isinf(condition))
        tgl_say(finding, " under a singular modelview, which has no inverse");
    else
        tgl_say(finding, " under a nearly singular modelview (condition number %.2g)", condition);
    tgl_say(finding, ", so the coordinates are undefined and differ between drivers");
    tgl_relate_modelview(context, finding);
}

void tgl_check_eye_plane(struct tgl_context *context, unsigned unit, unsigned coord,
                         double condition)
{
    if (!is_singular(context, condition))
        return;
    struct tgl_finding *finding = tgl_finding_open(context, TGL_RULE_SINGULAR_MODELVIEW, (int)unit);
    if (!finding)
        return;
    tgl_say(finding, "the eye plane of %c is given", "STRQ"[coord]);
    say_singular(context, finding, condition);
    tgl_finding_send(context);
}

bool tgl_rule_singular_normals(struct tgl_context *context, const struct tgl_evidence *evidence)
{
    double condition = evidence->plan.normals.condition;
    if (!is_singular(context, condition))
        return false;
    /* An object scaled to a point or a line is a way to hide it. */
    const double *m = evidence->setup.modelview.m;
    int vanished = 0;
    for (int column = 0; column < 12; column += 4)
        vanished += m[column] == 0 && m[column + 1] == 0 && m[column + 2] == 0;
    struct tgl_finding *finding =
        vanished > 1 ? NULL : tgl_draw_finding(context, evidence, TGL_RULE_SINGULAR_MODELVIEW);
    if (finding) {
        unsigned coords = tgl_plan_normal_coords(&evidence->plan);
        tgl_say(finding, "the normals for %s texgen are transformed",
                tgl_mode_text(&evidence->setup.texgen, coords));
        say_singular(context, finding, condition);
        tgl_relate_generation(context, finding, evidence->unit, coords);
        tgl_finding_send(context);
    }
    return true;
}

static enum tgl_plane_kind plane_kind(const struct tgl_evidence *evidence, unsigned coord)
{
    return evidence->setup.texgen.mode[coord] == GL_EYE_LINEAR ? TGL_EYE_PLANE : TGL_OBJECT_PLANE;
}

static bool blame_state(struct tgl_context *context, struct tgl_finding *finding,
                        const struct tgl_evidence *evidence)
{
    const struct tgl_setup *setup = &evidence->setup;
    unsigned unit = evidence->unit;
    TGL_EACH_BIT (coord, evidence->plan.linear) {
        enum tgl_plane_kind kind = plane_kind(evidence, coord);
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

bool tgl_rule_non_finite(struct tgl_context *context, const struct tgl_evidence *evidence)
{
    if (!evidence->facts || evidence->outcome.output_magnitude < TGL_NON_FINITE_MAGNITUDE)
        return false;
    struct tgl_finding *finding = tgl_draw_finding(context, evidence, TGL_RULE_NON_FINITE);
    if (!finding)
        return true;
    if (!blame_state(context, finding, evidence) && !blame_vertex(context, finding, evidence))
        tgl_say(finding, "the products of planes, matrices and vertices overflow");
    tgl_say(finding,
            ", so coordinates come out NaN or infinite and the texels there are arbitrary");
    tgl_relate_generation(context, finding, evidence->unit, evidence->setup.generated);
    tgl_finding_send(context);
    return true;
}

static void explain_zero_q(struct tgl_context *context, struct tgl_finding *finding,
                           const struct tgl_evidence *evidence)
{
    unsigned unit = evidence->unit, generated = evidence->setup.generated;
    const struct tgl_origin *plane_at =
        &context->state.units[unit].plane_at[plane_kind(evidence, 3)][3];
    if (generated & TGL_Q && !plane_at->serial) {
        tgl_say(finding, ": Q is generated from its default plane (0, 0, 0, 0)");
        tgl_hint(finding, "%s",
                 !(generated & TGL_S)
                     ? tgl_or_slip_q
                     : "give Q a plane, such as (0, 0, 0, 1), or leave GL_TEXTURE_GEN_Q disabled");
    } else if (generated & TGL_Q) {
        tgl_relate(finding, plane_at, "the plane of Q was given here");
    }
    if (evidence->plan.has_texture_matrix)
        tgl_relate(finding, &context->matrices.texture[unit].top.shaped_at,
                   "the texture matrix was last changed here");
    tgl_relate_generation(context, finding, unit, generated & TGL_Q ? TGL_Q : generated);
}

bool tgl_rule_zero_q(struct tgl_context *context, const struct tgl_evidence *evidence)
{
    /* A later piece of a long draw says nothing about all of it. */
    if (!evidence->facts || evidence->outcome.q_magnitude || evidence->facts->vertex_count == 0 ||
        evidence->draw->draws == 0)
        return false;
    /* Neither a cube map nor, for all that is known, a shader divides by q. But a Q that is all
     * that is generated stands for an S, T and R that are not. */
    bool is_cube = tgl_samples_target(context, evidence->unit, TGL_TARGET_CUBE_MAP);
    bool divides = !is_cube && !tgl_program_for(context, TGL_FRAGMENT_STAGE);
    if (!divides && evidence->setup.generated != TGL_Q)
        return false;
    struct tgl_finding *finding = tgl_draw_finding(context, evidence, TGL_RULE_ZERO_Q);
    if (finding) {
        tgl_say(finding, "q is 0 at all %zu vertices, %s", evidence->facts->vertex_count,
                divides ? "so s/q and t/q pick no definite texel"
                        : "and s, t and r are not generated");
        explain_zero_q(context, finding, evidence);
        tgl_finding_send(context);
    }
    return true;
}
