/* non-unit-normal. */
#include "shadow/rules/rules.h"

/* Averaged or rounded normals stay well inside these, and the picture hardly suffers there. */
#define SHORTEST 0.85
#define LONGEST 1.15

#define REMEMBERED_MESHES 64

/* The squared eye-space lengths of a mesh's normals, under the scale that it last had. */
struct measured {
    uint64_t key; /* of its facts */
    struct metric {
        double m[3][3];
    } metric;
    struct lengths {
        double shortest, longest;
    } lengths;
};

/* How the normal transform N changes a length: the squared length of N v is v' (N'N) v. */
static struct metric metric_of(const struct tgl_normal_transform *transform)
{
    const double(*n)[3] = transform->row;
    struct metric metric;
    for (int i = 0; i < 3; i++) {
        for (int j = 0; j < 3; j++)
            metric.m[i][j] = n[0][i] * n[0][j] + n[1][i] * n[1][j] + n[2][i] * n[2][j];
    }
    return metric;
}

/* Bounds on that change, from Gershgorin's discs. */
static struct lengths stretch_of(const struct metric *metric)
{
    struct lengths stretch = {INFINITY, 0};
    for (int i = 0; i < 3; i++) {
        const double *row = metric->m[i];
        double radius = fabs(row[(i + 1) % 3]) + fabs(row[(i + 2) % 3]);
        stretch.shortest = row[i] - radius < stretch.shortest ? row[i] - radius : stretch.shortest;
        stretch.longest = row[i] + radius > stretch.longest ? row[i] + radius : stretch.longest;
    }
    return stretch;
}

/* Turning the object or the camera changes the metric only by rounding. */
static bool is_same_metric(const struct metric *a, const struct metric *b)
{
    for (int i = 0; i < 9; i++) {
        double difference = a->m[i / 3][i % 3] - b->m[i / 3][i % 3];
        if (!(difference * difference <= 1e-8 * a->m[i / 3][i / 3] * a->m[i % 3][i % 3]))
            return false;
    }
    return true;
}

static struct lengths measure(struct tgl_context *context, const struct tgl_evidence *evidence)
{
    const struct tgl_geometry *geometry = &evidence->draw->geometry;
    const double(*row)[3] = evidence->plan.normals.row;
    bool varies = geometry->present & TGL_NORMAL_BIT;
    struct tgl_batch *batch = &context->workspace.batch;
    struct tgl_cursor cursor = {0};
    struct lengths lengths = {INFINITY, 0};
    while (tgl_fetch(geometry, &cursor, TGL_NORMAL_BIT, varies ? TGL_BATCH_CAPACITY : 1, batch)) {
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
        if (!varies)
            break;
    }
    return lengths;
}

/* Under an uneven scale the length depends on the direction, so each normal has to be measured. */
static struct lengths measure_once(const struct tgl_inquiry *inquiry, const struct metric *metric)
{
    struct tgl_context *context = inquiry->context;
    const struct tgl_evidence *evidence = inquiry->evidence;
    uint64_t key = evidence->facts->key;
    if (!key || !(evidence->draw->geometry.present & TGL_NORMAL_BIT))
        return measure(context, evidence);
    struct measured *kept = (struct measured *)inquiry->memory + (key >> 32) % REMEMBERED_MESHES;
    if (kept->key != key || !is_same_metric(&kept->metric, metric))
        *kept = (struct measured){key, *metric, measure(context, evidence)};
    return kept->lengths;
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

static void report_length(struct tgl_inquiry *inquiry, struct lengths given, struct lengths eye)
{
    struct tgl_context *context = inquiry->context;
    const struct tgl_evidence *evidence = inquiry->evidence;
    struct tgl_finding *finding = tgl_draw_finding(inquiry, TGL_RULE_NON_UNIT_NORMAL);
    if (!finding)
        return;
    unsigned coords = tgl_plan_normal_coords(&evidence->plan);
    tgl_say(finding, "eye-space normals have ");
    say_lengths(finding, eye);
    tgl_say(finding, ", so %s texgen warps the texture",
            tgl_mode_text(&evidence->setup.texgen, coords));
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
static bool length_matters(const struct tgl_inquiry *inquiry)
{
    const struct tgl_evidence *evidence = inquiry->evidence;
    const struct tgl_plan *plan = &evidence->plan;
    const double *texture = evidence->setup.texture.m;
    return plan->normal_map != (TGL_S | TGL_T | TGL_R) || texture[12] != 0 || texture[13] != 0 ||
           texture[14] != 0 || !tgl_samples_target(inquiry, TGL_TARGET_CUBE_MAP);
}

static void judge(struct tgl_inquiry *inquiry)
{
    const struct tgl_evidence *evidence = inquiry->evidence;
    if (evidence->setup.normalize || !evidence->facts || evidence->facts->vertex_count == 0 ||
        evidence->draw->indeterminate & TGL_NORMAL_BIT)
        return;
    struct lengths given = {evidence->outcome.shortest_normal, evidence->outcome.longest_normal};
    struct metric metric = metric_of(&evidence->plan.normals);
    struct lengths stretch = stretch_of(&metric);
    struct lengths eye = {given.shortest * stretch.shortest, given.longest * stretch.longest};
    if (near_unit(eye) || !length_matters(inquiry))
        return;
    if (stretch.longest > 1.01 * stretch.shortest)
        eye = measure_once(inquiry, &metric);
    if (!near_unit(eye))
        report_length(inquiry, given, eye);
}

const struct tgl_check tgl_normal_length_check = {.memory_size =
                                                      sizeof(struct measured[REMEMBERED_MESHES]),
                                                  .judges = TGL_GENERATING,
                                                  .needs = TGL_FROM_NORMALS,
                                                  .yields_to = TGL_BIT(TGL_RULE_SINGULAR_MODELVIEW),
                                                  .judge = judge};
