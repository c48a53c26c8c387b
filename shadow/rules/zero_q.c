/* zero-q: a divisor of zero throughout a draw. */
#include "shadow/rules/rules.h"

static void blame_plane(const struct tgl_inquiry *inquiry, struct tgl_finding *finding)
{
    const struct tgl_unit *unit = tgl_judged_unit(inquiry);
    const struct tgl_origin *given = &unit->plane_at[tgl_plane_of_mode(unit->texgen.mode[3])][3];
    tgl_relate(finding, given, "the plane of Q was given here");
    if (given->serial)
        return;
    tgl_say(finding, ": Q is generated from its default plane (0, 0, 0, 0)");
    tgl_hint(finding, "%s",
             inquiry->evidence->setup.generated & TGL_S
                 ? "give Q a plane, such as (0, 0, 0, 1), or leave GL_TEXTURE_GEN_Q disabled"
                 : tgl_or_slip_q);
}

static void blame_supplied(const struct tgl_inquiry *inquiry, struct tgl_finding *finding)
{
    const struct tgl_setup *setup = &inquiry->evidence->setup;
    bool is_current = !tgl_has_own_coords(inquiry);
    float q = inquiry->context->immediate.current[TGL_TEXCOORD + inquiry->unit][3];
    if (setup->texture.m[15] == 0 || (is_current && q != 0)) {
        tgl_hint(finding, "give the texture matrix a last row that leaves q other than 0");
        return;
    }
    tgl_say(finding, ": Q is not generated, and the %s has q = 0",
            is_current ? "current texture coordinate" : "coordinate given for each vertex");
    if (is_current)
        tgl_relate_current_coords(inquiry, finding);
    tgl_hint(finding, "give q as 1: whatever is not generated comes from the supplied coordinate");
}

static void judge(struct tgl_inquiry *inquiry)
{
    struct tgl_context *context = inquiry->context;
    const struct tgl_evidence *evidence = inquiry->evidence;
    unsigned generated = evidence->setup.generated;
    /* A later piece of a long draw says nothing about all of it. */
    if (!evidence->facts || evidence->outcome.q_magnitude || evidence->facts->vertex_count == 0 ||
        evidence->draw->draws == 0)
        return;
    /* Neither a cube map nor, for all that is known, a shader divides by q. But a Q that is all
     * that is generated stands for an S, T and R that are not. */
    bool divides = tgl_looked_up_coords(inquiry) & TGL_Q;
    if (!divides && generated != TGL_Q)
        return;
    struct tgl_finding *finding = tgl_draw_finding(inquiry, TGL_RULE_ZERO_Q);
    if (!finding)
        return;
    tgl_say(finding, "q is 0 at all %zu vertices, %s", evidence->facts->vertex_count,
            divides ? "so s/q and t/q pick no definite texel" : "and s, t and r are not generated");
    if (generated & TGL_Q)
        blame_plane(inquiry, finding);
    else
        blame_supplied(inquiry, finding);
    tgl_relate_texture_matrix(inquiry, finding);
    tgl_relate_generation(context, finding, evidence->unit, generated & TGL_Q ? TGL_Q : generated);
    tgl_finding_send(context);
}

const struct tgl_check tgl_zero_q_check = {
    .judges = TGL_GENERATING, .needs = TGL_ODD_OUTCOME, .judge = judge};
