/* coarse-coordinates: offsets so large that single precision loses more than a texel. */
#include "shadow/rules/rules.h"

#include <float.h>
#include <string.h>

/* Of a float, as a fraction of its magnitude. */
#define ROUNDING (FLT_EPSILON / 2)
/* Below this, no texture is large enough for the rounding to show. */
#define HARMLESS 256
_Static_assert(HARMLESS >= TGL_MODEST_OFFSET, "the planes of a repeat go unheard");

/* The size of the terms that cancelled as an eye plane was transformed. */
struct cancelled {
    uint64_t serial[4];
    double magnitude[4];
};

static void changed(struct tgl_inquiry *inquiry, const struct tgl_change *change)
{
    struct tgl_context *context = inquiry->context;
    struct cancelled *cancelled = (struct cancelled *)inquiry->memory + change->unit;
    const struct tgl_unit *unit = &context->state.units[change->unit];
    if (fabs(unit->texgen.plane[change->operation][change->coord][3]) > HARMLESS)
        tgl_wake(inquiry);
    if (change->operation != TGL_EYE_PLANE)
        return;
    const double *inverse = tgl_modelview_inverse(&context->matrices)->matrix.m;
    double largest = 0;
    for (int i = 0; i < 4; i++) {
        double term = fabs(change->values[i] * inverse[12 + i]);
        largest = term > largest ? term : largest;
    }
    cancelled->magnitude[change->coord] = largest;
    cancelled->serial[change->coord] = unit->plane_at[TGL_EYE_PLANE][change->coord].serial;
    if (largest > HARMLESS)
        tgl_wake(inquiry);
}

static double offset_of(const struct tgl_inquiry *inquiry, unsigned coord)
{
    const struct cancelled *cancelled = (struct cancelled *)inquiry->memory + inquiry->unit;
    const struct tgl_unit *unit = tgl_judged_unit(inquiry);
    enum tgl_plane_kind kind = tgl_plane_of_mode(unit->texgen.mode[coord]);
    double offset = fabs(unit->texgen.plane[kind][coord][3]);
    bool is_known = cancelled->serial[coord] == unit->plane_at[kind][coord].serial;
    return is_known && cancelled->magnitude[coord] > offset ? cancelled->magnitude[coord] : offset;
}

/* The largest constant term on the way to an axis, and the coordinate whose plane has it, or 4. */
static double largest_term(const struct tgl_inquiry *inquiry, unsigned axis, unsigned *source)
{
    const double *m = tgl_judged_matrix(inquiry)->matrix.m;
    unsigned linear = inquiry->evidence ? inquiry->evidence->plan.linear : 0;
    double largest = linear & TGL_Q ? 0 : fabs(m[12 + axis]);
    *source = 4;
    TGL_EACH_BIT (coord, linear) {
        double term = fabs(m[4 * coord + axis]) * offset_of(inquiry, coord);
        *source = term > largest ? coord : *source;
        largest = term > largest ? term : largest;
    }
    return largest;
}

static void report(struct tgl_inquiry *inquiry, unsigned axis, unsigned source, double term,
                   double texels)
{
    const struct tgl_unit *unit = tgl_judged_unit(inquiry);
    struct tgl_finding *finding = tgl_draw_finding(inquiry, TGL_RULE_COARSE_COORDINATES);
    if (!finding)
        return;
    tgl_say(
        finding,
        "%c is computed from an offset of %.3g in the %s, which single precision rounds by %.1f "
        "texels of texture %u, so the texture jitters or is out of place",
        "str"[axis], term, source < 4 ? "plane" : "texture matrix", texels, inquiry->texture_name);
    if (source < 4)
        tgl_relate(finding, &unit->plane_at[tgl_plane_of_mode(unit->texgen.mode[source])][source],
                   "the plane of %c was given here", "STRQ"[source]);
    else
        tgl_hint(finding, "reduce the offset to its fraction, with fmod in double precision");
    tgl_relate_texture_matrix(inquiry, finding);
    tgl_finding_send(inquiry->context);
}

static void judge_axis(struct tgl_inquiry *inquiry, unsigned axis, unsigned source, double term)
{
    const struct tgl_texture *texture = tgl_judged_texture(inquiry).texture;
    if (!texture || texture->target == TGL_TARGET_CUBE_MAP || !isfinite(term) ||
        !(tgl_looked_up_coords(inquiry) >> axis & 1) || texture->size[axis] < 2)
        return;
    double texels =
        term * ROUNDING * (texture->target == TGL_TARGET_RECTANGLE ? 1 : texture->size[axis]);
    if (texels <= 1)
        return;
    tgl_stay_awake(inquiry);
    const struct tgl_evidence *evidence = tgl_evidence_for(inquiry->context, inquiry->unit);
    float q;
    memcpy(&q, &evidence->outcome.q_magnitude, sizeof q);
    if (evidence->facts && q > 0 && texels / q > 1)
        report(inquiry, axis, source, term, texels / q);
}

/* With no texture matrix, the terms are the planes' offsets themselves. */
static bool is_plainly_harmless(const struct tgl_inquiry *inquiry)
{
    if (!inquiry->evidence || inquiry->evidence->plan.has_texture_matrix)
        return false;
    TGL_EACH_BIT (coord, inquiry->evidence->plan.linear) {
        if (offset_of(inquiry, coord) > HARMLESS)
            return false;
    }
    return true;
}

static void judge(struct tgl_inquiry *inquiry)
{
    if (is_plainly_harmless(inquiry))
        return;
    tgl_watch_planes(inquiry, TGL_STRQ);
    for (unsigned axis = 0, source; axis < 3; axis++) {
        double term = largest_term(inquiry, axis, &source);
        if (term > HARMLESS)
            judge_axis(inquiry, axis, source, term);
    }
}

const struct tgl_check tgl_precision_check = {.memory_size =
                                                  sizeof(struct cancelled[TGL_MAX_UNITS]),
                                              .hears = TGL_BIT(TGL_PLANE_SET),
                                              .changed = changed,
                                              .judges = TGL_GENERATING | TGL_TRANSFORMING,
                                              .yields_to = TGL_BIT(TGL_RULE_MATRIX_GROWTH),
                                              .judge = judge,
                                              .rests = true};
