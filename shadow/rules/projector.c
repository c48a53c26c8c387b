/* unbiased-projector and doubtful-projector: perspective projections that do not look like one.
 *
 * With a bias, a frustum and a view, the rows of s, t and q are a x + q/2, b y + q/2 and q, where
 * x, y and q are at right angles. So the rows give away the image's centre, and any skew. */
#include "shadow/rules/rules.h"

#include <string.h>

#define EXACT 1e-3
/* A cosine: of 3 degrees from a right angle. */
#define SKEWED 0.05
/* How far past the image a vertex must be to show a second copy. */
#define BEYOND 0.1
/* Looking for such a vertex takes a scan, so it is done for these many draws in frames 0, 1, 2,
 * 4, 8 and so on. */
#define SCANS 64

struct memory {
    uint64_t frame;
    unsigned scans;
    unsigned negative_units; /* on which a projection with no bias has reached below 0 */
};

struct projector {
    double row[4][4];
    double centre[2];
    bool is_skewed;
};

/* False unless s, t and q are all planes of one linear mode. */
static bool compose(const struct tgl_evidence *evidence, double row[4][4])
{
    const struct tgl_texgen *texgen = &evidence->setup.texgen;
    unsigned generated = evidence->setup.generated;
    if ((evidence->plan.linear & TGL_ST) != TGL_ST ||
        tgl_coords_in_mode(texgen, generated, texgen->mode[0]) != generated)
        return false;
    double planes[4][4] = {[3][3] = 1};
    TGL_EACH_BIT (coord, generated)
        memcpy(planes[coord], texgen->plane[tgl_plane_of_mode(texgen->mode[0])][coord],
               sizeof planes[coord]);
    const double *m = evidence->setup.texture.m;
    for (int i = 0; i < 16; i++)
        row[i / 4][i % 4] = m[i / 4] * planes[0][i % 4] + m[4 + i / 4] * planes[1][i % 4] +
                            m[8 + i / 4] * planes[2][i % 4] + m[12 + i / 4] * planes[3][i % 4];
    return true;
}

static bool find_projector(const struct tgl_evidence *evidence, struct projector *projector)
{
    if (!(evidence->plan.linear & TGL_Q) && tgl_matrix_is_affine(&evidence->setup.texture))
        return false;
    if (!compose(evidence, projector->row))
        return false;
    const double *q = projector->row[3];
    double across[2][3], squared[2], depth = tgl_dot3(q, q);
    if (!(depth > 1e-12 * q[3] * q[3]) || depth == 0)
        return false;
    for (int axis = 0; axis < 2; axis++) {
        projector->centre[axis] = tgl_dot3(projector->row[axis], q) / depth;
        for (int i = 0; i < 3; i++)
            across[axis][i] = projector->row[axis][i] - projector->centre[axis] * q[i];
        squared[axis] = tgl_dot3(across[axis], across[axis]);
    }
    projector->is_skewed =
        fmin(squared[0], squared[1]) < EXACT * EXACT * fmax(squared[0], squared[1]) ||
        fabs(tgl_dot3(across[0], across[1])) > SKEWED * sqrt(squared[0] * squared[1]);
    return true;
}

static bool is_centred_on(const struct projector *projector, double place)
{
    return !projector->is_skewed && fabs(projector->centre[0] - place) < EXACT &&
           fabs(projector->centre[1] - place) < EXACT;
}

/* Where a draw's vertices lie in the projected image, which reaches from -1 to 1. */
struct footprint {
    double lowest[2], highest[2];
    bool shows_a_copy;
};

static void add_vertex(const struct tgl_inquiry *inquiry, const struct projector *projector,
                       const float position[4], struct footprint *footprint)
{
    const struct tgl_setup *setup = &inquiry->evidence->setup;
    double object[4] = {position[0], position[1], position[2], position[3]}, eye[4], clip[4], at[4];
    tgl_transform_point(&setup->modelview, object, eye);
    tgl_transform_point(&inquiry->context->matrices.projection.top.matrix, eye, clip);
    const double *point = setup->texgen.mode[0] == GL_EYE_LINEAR ? eye : object;
    for (int i = 0; i < 4; i++)
        at[i] = tgl_dot3(projector->row[i], point) + projector->row[i][3] * point[3];
    for (int axis = 0; axis < 2 && at[3] > 0; axis++) {
        double place = 2 * at[axis] / at[3] - 1, on_screen = fabs(clip[axis] / clip[3]);
        footprint->lowest[axis] = fmin(footprint->lowest[axis], place);
        footprint->highest[axis] = fmax(footprint->highest[axis], place);
        /* A projection from the camera or its mirror image leaves the image only off the screen. */
        footprint->shows_a_copy |=
            fabs(place) > 1 + 2 * BEYOND && fabs(fabs(place) - on_screen) > BEYOND * fabs(place);
    }
}

/* Empty, if the draw cannot be scanned now. */
static struct footprint footprint_of(const struct tgl_inquiry *inquiry,
                                     const struct projector *projector)
{
    struct tgl_context *context = inquiry->context;
    struct memory *memory = inquiry->memory;
    struct footprint footprint = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}, false};
    tgl_stay_awake(inquiry);
    if (memory->frame != context->frame)
        memory->scans = 0;
    memory->frame = context->frame;
    if (context->frame & (context->frame - 1) || memory->scans == SCANS ||
        !inquiry->evidence->facts)
        return footprint;
    memory->scans++;
    struct tgl_batch *batch = &context->workspace.batch;
    struct tgl_cursor cursor = {0};
    while (
        tgl_fetch(&inquiry->draw->geometry, &cursor, TGL_POSITION_BIT, TGL_BATCH_CAPACITY, batch)) {
        for (unsigned i = 0; i < batch->count; i++) {
            float position[4];
            tgl_rows_get(&batch->attribute[TGL_POSITION], i, 4, position);
            add_vertex(inquiry, projector, position, &footprint);
        }
    }
    return footprint;
}

/* Whether the draw shows the image, and a copy beside it. */
static bool repeats(const struct tgl_inquiry *inquiry, const struct projector *projector)
{
    struct footprint footprint = footprint_of(inquiry, projector);
    return footprint.shows_a_copy && fmax(footprint.lowest[0], footprint.lowest[1]) < 1 &&
           fmin(footprint.highest[0], footprint.highest[1]) > -1;
}

/* Coordinates that are all positive may have been made to fit the image as they are. */
static bool reaches_below_zero(const struct tgl_inquiry *inquiry, const struct projector *projector)
{
    struct memory *memory = inquiry->memory;
    if (!(memory->negative_units >> inquiry->unit & 1)) {
        struct footprint footprint = footprint_of(inquiry, projector);
        memory->negative_units |=
            (unsigned)(fmin(footprint.lowest[0], footprint.lowest[1]) < -1 - EXACT)
            << inquiry->unit;
    }
    return memory->negative_units >> inquiry->unit & 1;
}

static void report(struct tgl_inquiry *inquiry, enum tgl_rule rule, const char *message,
                   const char *hint)
{
    const struct tgl_unit *unit = tgl_judged_unit(inquiry);
    struct tgl_finding *finding = tgl_draw_finding(inquiry, rule);
    if (!finding)
        return;
    tgl_say(finding, "the projection of texture %u %s", inquiry->texture_name, message);
    tgl_hint(finding, "%s", hint);
    tgl_relate_texture_matrix(inquiry, finding);
    tgl_relate(finding, &unit->plane_at[tgl_plane_of_mode(unit->texgen.mode[0])][0],
               "the plane of S was given here");
    tgl_relate(finding, &tgl_judged_texture(inquiry).sampling->wrap_at,
               "the wrap mode was set here");
    tgl_finding_send(inquiry->context);
}

static void judge(struct tgl_inquiry *inquiry)
{
    struct projector projector;
    tgl_watch_planes(inquiry, TGL_STRQ);
    if (!find_projector(inquiry->evidence, &projector) ||
        !tgl_samples_target(inquiry, TGL_TARGET_2D))
        return;
    struct tgl_unit_texture sampled = tgl_judged_texture(inquiry);
    if (sampled.status == TGL_TEXTURE_NO_IMAGE)
        return;
    const GLenum *wrap = sampled.sampling->wrap;
    bool tiles = wrap[0] == GL_REPEAT || wrap[1] == GL_REPEAT;
    bool is_depth = sampled.texture->is_depth;
    const char *bias = tgl_rule_info(TGL_RULE_UNBIASED_PROJECTOR)->hint;
    /* A mirrored quarter of a symmetric image needs no bias. */
    if (wrap[0] == GL_MIRRORED_REPEAT || wrap[0] == GL_MIRROR_CLAMP_TO_EDGE ||
        wrap[0] == GL_MIRROR_CLAMP_EXT)
        return;
    if (is_centred_on(&projector, 0) && reaches_below_zero(inquiry, &projector))
        report(inquiry,
               is_depth || !tiles ? TGL_RULE_UNBIASED_PROJECTOR : TGL_RULE_DOUBTFUL_PROJECTOR,
               "has no bias, so its axis meets the corner of the image, not the centre", bias);
    else if (is_centred_on(&projector, 0.25))
        report(inquiry, TGL_RULE_DOUBTFUL_PROJECTOR,
               "is centred on (0.25, 0.25), as when the bias scales before it translates", bias);
    /* Shadow maps are warped on purpose, and a scaled object skews its own planes. */
    else if (projector.is_skewed && !is_depth &&
             inquiry->evidence->setup.texgen.mode[0] == GL_EYE_LINEAR)
        report(inquiry, TGL_RULE_DOUBTFUL_PROJECTOR,
               "is skewed, as no frustum is, so its matrices may be transposed or out of order",
               "multiply bias, projection and view in that order, and take planes from the rows");
    else if (tiles && is_centred_on(&projector, 0.5) && repeats(inquiry, &projector))
        report(inquiry, TGL_RULE_DOUBTFUL_PROJECTOR,
               "repeats outside the projector's frustum, since the wrap mode is GL_REPEAT",
               "set GL_TEXTURE_WRAP_S and _T to GL_CLAMP_TO_BORDER or GL_CLAMP_TO_EDGE");
}

const struct tgl_check tgl_projector_check = {
    .memory_size = sizeof(struct memory),
    .judges = TGL_GENERATING,
    .needs = TGL_FROM_PLANES | TGL_BEYOND_S_AND_T,
    .yields_to = TGL_BIT(TGL_RULE_MISSING_PLANE) | TGL_BIT(TGL_RULE_HALF_ENABLED) |
                 TGL_BIT(TGL_RULE_PLANE_MODE_MISMATCH) | TGL_BIT(TGL_RULE_MATRIX_GROWTH) |
                 TGL_BIT(TGL_RULE_WRONG_MATRIX_STACK) | TGL_BIT(TGL_RULE_ZERO_Q),
    .judge = judge,
    .rests = true};
