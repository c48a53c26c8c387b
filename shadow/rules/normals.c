/* missing-normals and non-unit-normal. */
#include "shadow/rules/rules.h"

/* Averaged or rounded normals stay well inside these, and the picture hardly suffers there. */
#define SHORTEST 0.85
#define LONGEST 1.15
/* Under an uneven scale the length depends on the direction, so this many normals are measured. */
#define MEASURED 4096

struct lengths {
    double shortest, longest; /* squared */
};

bool tgl_rule_missing_normals(struct tgl_context *context, const struct tgl_evidence *evidence)
{
    const struct tgl_draw *draw = evidence->draw;
    if ((draw->supplied | context->history.deliberate) & TGL_NORMAL_BIT || !evidence->facts ||
        draw->geometry.ranges[0].primitive < GL_TRIANGLES)
        return false;
    const float *normal = context->immediate.current[TGL_NORMAL];
    const struct tgl_shape *shape = tgl_shape_of(context, evidence);
    if (!shape || tgl_shape_is_flat(shape) || tgl_shape_faces(shape, normal))
        return false;
    struct tgl_finding *finding =
        tgl_finding_open(context, TGL_RULE_MISSING_NORMALS, (int)evidence->unit);
    if (finding) {
        unsigned coords = tgl_plan_normal_coords(&evidence->plan);
        tgl_say(finding,
                "no normals are given for these %zu vertices, which are not flat, so %s "
                "texgen uses the leftover normal (%.3g, %.3g, %.3g) for all of them and smears a "
                "small part of the texture over the object",
                evidence->facts->vertex_count, tgl_mode_text(&evidence->setup.texgen, coords),
                normal[0], normal[1], normal[2]);
        tgl_relate_generation(context, finding, evidence->unit, coords);
        tgl_finding_send(context);
    }
    return true;
}

/* Bounds on how the transform changes a squared length (Gershgorin's discs of N'N). */
static struct lengths stretch_of(const struct tgl_normal_transform *transform)
{
    const double(*n)[3] = transform->row;
    struct lengths stretch = {INFINITY, 0};
    for (int i = 0; i < 3; i++) {
        double products[3];
        for (int j = 0; j < 3; j++)
            products[j] = n[0][i] * n[0][j] + n[1][i] * n[1][j] + n[2][i] * n[2][j];
        double radius = fabs(products[(i + 1) % 3]) + fabs(products[(i + 2) % 3]);
        stretch.shortest = fmin(stretch.shortest, products[i] - radius);
        stretch.longest = fmax(stretch.longest, products[i] + radius);
    }
    return stretch;
}

static struct lengths measure(struct tgl_context *context, const struct tgl_evidence *evidence)
{
    const double(*row)[3] = evidence->plan.normals.row;
    struct tgl_batch *batch = &context->workspace.batch;
    struct tgl_cursor cursor = {0};
    struct lengths lengths = {INFINITY, 0};
    for (size_t seen = 0; seen < MEASURED && tgl_fetch(&evidence->draw->geometry, &cursor,
                                                       TGL_NORMAL_BIT, TGL_BATCH_CAPACITY, batch);
         seen += batch->count) {
        for (unsigned vertex = 0; vertex < batch->count; vertex++) {
            float n[3];
            double squared = 0;
            tgl_rows_get(&batch->attribute[TGL_NORMAL], vertex, 3, n);
            for (int i = 0; i < 3; i++) {
                double component = row[i][0] * n[0] + row[i][1] * n[1] + row[i][2] * n[2];
                squared += component * component;
            }
            lengths.shortest =
                squared > 0 && squared < lengths.shortest ? squared : lengths.shortest;
            lengths.longest = squared > lengths.longest ? squared : lengths.longest;
        }
    }
    return lengths;
}

static bool near_unit(struct lengths lengths)
{
    return lengths.longest > 0 && lengths.shortest >= SHORTEST * SHORTEST &&
           lengths.longest <= LONGEST * LONGEST;
}

static void say_lengths(struct tgl_finding *finding, struct lengths lengths)
{
    double longest = sqrt(lengths.longest), shortest = fmin(sqrt(lengths.shortest), longest);
    bool plain = longest == 0 || (shortest >= 0.01 && longest < 1e4);
    if (longest - shortest <= 0.01 * longest)
        tgl_say(finding, plain ? "length %.2f" : "length %.3g", longest);
    else
        tgl_say(finding, plain ? "lengths from %.2f to %.2f" : "lengths from %.3g to %.3g",
                shortest, longest);
}

static void report_length(struct tgl_context *context, const struct tgl_evidence *evidence,
                          struct lengths given, struct lengths eye)
{
    struct tgl_finding *finding =
        tgl_finding_open(context, TGL_RULE_NON_UNIT_NORMAL, (int)evidence->unit);
    if (!finding)
        return;
    unsigned coords = tgl_plan_normal_coords(&evidence->plan);
    tgl_say(finding, "eye-space normals have ");
    say_lengths(finding, eye);
    tgl_say(finding, ", so %s texgen %s", tgl_mode_text(&evidence->setup.texgen, coords),
            eye.longest < 1 ? "shows only a small, magnified part of the texture"
                            : "distorts the texture");
    if (given.longest == 0) {
        tgl_hint(finding, "the normals given are all zero: compute them");
    } else if (!near_unit(given)) {
        tgl_say(finding, "; the normals given have ");
        say_lengths(finding, given);
        tgl_hint(finding, "normalize the normals, or call glEnable(GL_NORMALIZE)%s",
                 evidence->setup.rescale ? "; GL_RESCALE_NORMAL only undoes the modelview's scale"
                                         : "");
    } else {
        tgl_relate_modelview(context, finding);
        tgl_hint(finding, "the modelview scales them: call glEnable(GL_NORMALIZE)%s",
                 evidence->setup.rescale ? "; GL_RESCALE_NORMAL undoes only a uniform scale" : "");
    }
    tgl_relate_generation(context, finding, evidence->unit, coords);
    tgl_finding_send(context);
}

/* Only its direction picks a cube map's texel, and the normal map keeps the direction. */
static bool length_matters(const struct tgl_context *context, const struct tgl_evidence *evidence)
{
    const struct tgl_plan *plan = &evidence->plan;
    const double *texture = evidence->setup.texture.m;
    return plan->normal_map != (TGL_S | TGL_T | TGL_R) || texture[12] != 0 || texture[13] != 0 ||
           texture[14] != 0 || !tgl_samples_target(context, evidence->unit, TGL_TARGET_CUBE_MAP);
}

bool tgl_rule_normal_length(struct tgl_context *context, const struct tgl_evidence *evidence)
{
    if (evidence->setup.normalize || !evidence->facts || evidence->facts->vertex_count == 0 ||
        evidence->draw->indeterminate & TGL_NORMAL_BIT)
        return false;
    struct lengths given = {evidence->outcome.shortest_normal, evidence->outcome.longest_normal};
    struct lengths stretch = stretch_of(&evidence->plan.normals);
    struct lengths eye = {given.shortest * stretch.shortest, given.longest * stretch.longest};
    if (near_unit(eye) || !length_matters(context, evidence))
        return false;
    if (stretch.longest > 1.01 * stretch.shortest)
        eye = measure(context, evidence);
    if (near_unit(eye))
        return false;
    report_length(context, evidence, given, eye);
    return true;
}
