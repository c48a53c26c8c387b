#include "probe/oracle/estimate.h"

#include <math.h>

/* How far a rasterizer may move a corner, in pixels (2.1 table 6.34, GL_SUBPIXEL_BITS). */
#define SUBPIXEL (1.0 / 16)
#define HALF_EPSILON (1.0 / 1024)

/* Interpolation is linear in clip space (2.1 section 3.5.1), so each corner counts alike. */
static struct tgl_estimate interpolate(struct tgl_question question,
                                       const struct tgl_specimen *specimen, double *least_q)
{
    struct tgl_estimate mean = {{0}, {0}}, corners[3];
    double coarseness = question.twists & TGL_HALF_PRECISION ? HALF_EPSILON / TGL_DOT_PRECISION : 1;
    *least_q = INFINITY;
    for (unsigned corner = 0; corner < specimen->corners; corner++) {
        question.vertex = &specimen->vertex[corner];
        corners[corner] = tgl_estimate_coords(&question);
        *least_q = fmin(*least_q, corners[corner].value[3] - corners[corner].slack[3]);
        for (int i = 0; i < 4; i++) {
            mean.value[i] += corners[corner].value[i] / specimen->corners;
            mean.slack[i] += coarseness * corners[corner].slack[i] / specimen->corners;
        }
    }
    for (int i = 0; specimen->corners == 3 && i < 4; i++) {
        double a = corners[0].value[i], b = corners[1].value[i], c = corners[2].value[i];
        double spread = fmax(a, fmax(b, c)) - fmin(a, fmin(b, c));
        mean.slack[i] += spread * SUBPIXEL / specimen->pixels;
    }
    return mean;
}

static void divide(struct tgl_estimate *coords, double divisor, double doubt)
{
    for (int i = 0; i < 3; i++) {
        coords->value[i] /= divisor;
        coords->slack[i] =
            divisor > 2 * doubt
                ? (coords->slack[i] + fabs(coords->value[i]) * doubt) / (divisor - doubt)
                : INFINITY;
    }
}

/* Turns coordinates into what this kind of reading shows of them. */
static void view(struct tgl_estimate *coords, double least_q, unsigned twists, enum tgl_sight sight)
{
    const double *value = coords->value, *slack = coords->slack;
    if (sight == TGL_DIRECTION) {
        divide(coords, fmax(fabs(value[0]), fmax(fabs(value[1]), fabs(value[2]))),
               fmax(slack[0], fmax(slack[1], slack[2])));
    } else if ((sight == TGL_QUOTIENTS || sight == TGL_FRACTIONS) && !(twists & TGL_UNDIVIDED)) {
        /* Sampling is undefined unless q is positive (2.1 section 3.3.1). */
        divide(coords, value[3], least_q > 0 ? slack[3] : INFINITY);
    }
}

static struct tgl_ruling compare(struct tgl_question question, const struct tgl_specimen *specimen,
                                 const struct tgl_reading *reading)
{
    double least_q, period = reading->sight == TGL_QUOTIENTS   ? TGL_TEXEL_PERIOD
                             : reading->sight == TGL_FRACTIONS ? 1
                                                               : INFINITY;
    struct tgl_estimate coords = interpolate(question, specimen, &least_q);
    view(&coords, least_q, question.twists, reading->sight);
    struct tgl_ruling ruling = {.judgement = reading->count ? TGL_AGREES : TGL_DIFFERS};
    bool is_defined = tgl_all_finite(coords.value, 4) && tgl_all_finite(coords.slack, 4);
    for (unsigned i = 0; i < 4; i++) {
        double value = coords.value[i];
        ruling.expected[i] = period == 1 ? value - floor(value) : remainder(value, period);
        ruling.tolerance[i] = coords.slack[i] + reading->error;
        /* Half precision explains a near miss, however large the numbers are. */
        if (question.twists & TGL_HALF_PRECISION)
            ruling.tolerance[i] = fmin(ruling.tolerance[i], period / 8);
        if (i >= reading->count)
            continue;
        is_defined &= ruling.tolerance[i] < period / 4;
        if (!(fabs(remainder(reading->value[i] - value, period)) <= ruling.tolerance[i]))
            ruling.wrong |= 1U << i;
    }
    if (!is_defined)
        ruling.wrong = 0;
    ruling.judgement = !is_defined ? TGL_UNDEFINED : ruling.wrong ? TGL_DIFFERS : ruling.judgement;
    return ruling;
}

/* Those that can change the result. */
static unsigned freedoms(const struct tgl_setup *setup)
{
    if (!tgl_coords_using_normal(&setup->texgen, setup->generated))
        return 0;
    return TGL_DIVIDE_BY_W | (setup->rescale ? TGL_RESCALE_AS_NORMALIZE : 0U) |
           (tgl_matrix_is_affine(&setup->modelview) ? 0U : TGL_UPPER_INVERSE | TGL_NORMAL_AS_PLANE);
}

struct tgl_ruling tgl_weigh(const struct tgl_setup *setup, const struct tgl_specimen *specimen,
                            float normal_slack, unsigned mistakes,
                            const struct tgl_reading *reading)
{
    struct tgl_question question = {setup, NULL, normal_slack, mistakes};
    struct tgl_ruling plain = compare(question, specimen, reading);
    unsigned all = plain.judgement == TGL_DIFFERS ? freedoms(setup) : 0;
    for (unsigned taken = all; taken && plain.judgement != TGL_AGREES; taken = (taken - 1) & all) {
        question.twists = mistakes | taken;
        enum tgl_judgement judgement = compare(question, specimen, reading).judgement;
        if (judgement < plain.judgement) {
            plain.judgement = judgement;
            plain.wrong = 0;
        }
    }
    return plain;
}

struct tgl_ruling tgl_judge(const struct tgl_setup *setup, const struct tgl_specimen *specimen,
                            float normal_slack, const struct tgl_reading *reading)
{
    return tgl_weigh(setup, specimen, normal_slack, 0, reading);
}

const char *tgl_reading_terms(const struct tgl_reading *reading)
{
    switch (reading->sight) {
    case TGL_QUOTIENTS:
        return reading->count == 3 ? "(s/q, t/q, r/q)" : "(s/q, t/q)";
    case TGL_FRACTIONS:
        return "(s/q, t/q) modulo 1";
    case TGL_DIRECTION:
        return "direction into the cube";
    default:
        return "(s, t, r, q)";
    }
}
