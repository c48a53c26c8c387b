/* Compares the coordinates that the driver generates for the program's vertices. */
#include "interpose/verify/stage/stage.h"

#include "shadow/rules/rules.h"

#include <string.h>

struct tally {
    uint64_t verified, undefined;
    bool differs;
};

static void say_numbers(struct tgl_finding *finding, const double *numbers, unsigned count)
{
    for (unsigned i = 0; i < count; i++)
        tgl_say(finding, "%s%.5g%s", i ? ", " : "(", numbers[i], i + 1 == count ? ")" : "");
}

static void describe(struct tgl_finding *finding, const struct tgl_request *request,
                     const struct tgl_reading *reading, struct tgl_context *shadow)
{
    const struct tgl_mismatch *mismatch = finding->mismatch;
    const float *p = mismatch->vertex->position;
    tgl_say(finding, "for the vertex (%.4g, %.4g, %.4g) the driver gives ", p[0], p[1], p[2]);
    if (reading->sight == TGL_WHOLE)
        tgl_say(finding, "the coordinates ");
    say_numbers(finding, mismatch->actual, mismatch->count);
    if (reading->sight != TGL_WHOLE)
        tgl_say(finding, " as %s", tgl_reading_terms(reading));
    tgl_say(finding, ", where the specification gives ");
    say_numbers(finding, mismatch->expected, mismatch->count);
    if (mismatch->as_if)
        tgl_say(finding, ", as if %s", mismatch->as_if);
    if (request->setup.generated)
        tgl_relate_generation(shadow, finding, request->unit, request->setup.generated);
    if (!tgl_matrix_is_identity(&request->setup.texture))
        tgl_relate(finding, &shadow->matrices.texture[request->unit].top.shaped_at,
                   "the texture matrix comes from here");
}

static void report(struct tgl_verifier *verifier, const struct tgl_request *request, unsigned index,
                   const struct tgl_ruling *ruling)
{
    struct tgl_context *shadow = verifier->shadow;
    const struct tgl_reading *reading = &request->readings[index];
    struct tgl_mismatch mismatch = {"coordinates", reading->count,
                                    .vertex = &request->vertices[index]};
    for (unsigned i = 0; i < reading->count; i++) {
        mismatch.expected[i] = ruling->expected[i];
        mismatch.actual[i] = reading->value[i];
    }
    mismatch.as_if = tgl_explain(&request->setup, request->specimens, shadow->share->normal_slack,
                                 request->readings, request->count);
    /* What fits no formula, or fits one only modulo 1, is most likely the fault seen already. */
    if ((mismatch.as_if && reading->sight != TGL_FRACTIONS) || !verifier->last_fault)
        verifier->last_fault = mismatch.as_if ? mismatch.as_if : "";

    struct tgl_finding *finding =
        tgl_finding_draft(shadow, TGL_RULE_DRIVER_COORD_MISMATCH, (int)request->unit);
    finding->mismatch = &mismatch;
    finding->anywhere = true;
    finding->aspect = verifier->last_fault;
    if (tgl_finding_is_new(shadow)) {
        describe(finding, request, reading, shadow);
        tgl_finding_send(shadow);
    }
}

/* Leaves out the vertices that could not be drawn. */
static void keep_drawn(struct tgl_request *request, struct tally *tally)
{
    unsigned kept = 0;
    for (unsigned i = 0; i < request->count; i++) {
        if (!request->specimens[i].corners)
            continue;
        request->vertices[kept] = request->vertices[i];
        request->specimens[kept] = request->specimens[i];
        request->readings[kept++] = request->readings[i];
    }
    tally->undefined += request->count - kept;
    request->count = kept;
}

/* False if a difference turns out to be the reader's. */
static bool judge(struct tgl_verifier *verifier, struct tgl_request *request, struct tally *tally)
{
    uint64_t undefined = 0;
    keep_drawn(request, tally);
    for (unsigned i = 0; i < request->count; i++) {
        struct tgl_ruling ruling =
            tgl_judge(&request->setup, &request->specimens[i],
                      verifier->shadow->share->normal_slack, &request->readings[i]);
        undefined += ruling.judgement == TGL_UNDEFINED;
        if (ruling.judgement != TGL_DIFFERS || tally->differs)
            continue;
        if (!tgl_confirm(verifier, request))
            return false;
        report(verifier, request, i, &ruling);
        tally->differs = true;
    }
    tally->undefined += undefined;
    tally->verified += request->count - undefined;
    return true;
}

/* Lets the probe draw from the program's own arrays, as the program's call does. */
static void aim_at_arrays(struct tgl_request *request, const struct tgl_call *call,
                          const struct tgl_geometry *geometry, const struct tgl_cursor *cursor)
{
    const void *indices = tgl_pointer(call, TGL_ROLE_POINTER);
    if (indices && tgl_has(call, TGL_ROLE_RANGES))
        indices = ((const void *const *)indices)[cursor->range];
    request->index_type = geometry->index_type;
    request->indices = (uintptr_t)indices;
    request->base = geometry->ranges[cursor->range].base;
    request->place = cursor->place - cursor->breaks_next - request->count;
}

static bool fetch_next(struct tgl_verifier *verifier, const struct tgl_draw *draw,
                       struct tgl_cursor *cursor, unsigned wanted, struct tgl_request *request)
{
    struct tgl_batch *batch = &verifier->shadow->workspace.batch;
    unsigned most = verifier->shadow->exhaustive ? TGL_MAX_SLOTS : TGL_PROBE_SAMPLE;
    if (!tgl_fetch(&draw->geometry, cursor, wanted, most, batch))
        return false;
    request->count = batch->count;
    for (unsigned i = 0; i < batch->count; i++) {
        struct tgl_vertex *vertex = &request->vertices[i];
        *vertex = tgl_batch_vertex(batch, request->unit, i);
        if (!(wanted & TGL_NORMAL_BIT))
            memcpy(vertex->normal, (float[]){0, 0, 1}, sizeof vertex->normal);
        if (!(wanted & TGL_TEXCOORD_BIT(request->unit)))
            memcpy(vertex->supplied, (float[]){0, 0, 0, 1}, sizeof vertex->supplied);
    }
    if (request->from_arrays)
        aim_at_arrays(request, verifier->shadow->step.call, &draw->geometry, cursor);
    return true;
}

static bool compare_unit(struct tgl_verifier *verifier, const struct tgl_draw *draw, unsigned unit,
                         bool whole, struct tally *tally, enum tgl_skip *why)
{
    struct tgl_context *shadow = verifier->shadow;
    struct tgl_request *request = &verifier->request;
    request->unit = unit;
    tgl_context_setup(shadow, unit, &request->setup);
    unsigned wanted = tgl_wanted_attributes(&request->setup, unit);
    *why = TGL_SKIP_VERIFY_DIVERGED;
    if (tgl_state_diverged(verifier, unit, &request->setup))
        return false;
    /* The shadow has counted this already, if the unit generates. */
    if (!tgl_geometry_check(&draw->geometry, wanted, wanted, shadow->observer.readable, why))
        return request->setup.generated != 0;

    request->from_arrays = !shadow->step.list && !(draw->indeterminate & wanted) &&
                           tgl_info(shadow->step.call)->family == TGL_FAMILY_DRAW;
    struct tgl_cursor cursor = {0};
    if (!whole)
        cursor = tgl_sample_start(verifier, &draw->geometry);
    cursor.splits = request->from_arrays;
    size_t fetched = 0;
    while ((whole || fetched < TGL_PROBE_SAMPLE) &&
           fetch_next(verifier, draw, &cursor, wanted, request)) {
        if (!tgl_answer(verifier, request, why))
            return false;
        fetched += request->count;
        *why = TGL_SKIP_VERIFY_NO_ANSWER;
        if (!judge(verifier, request, tally))
            return false;
    }
    return true;
}

void tgl_compare_coords(struct tgl_verifier *verifier, const struct tgl_draw *draw, bool whole)
{
    struct tgl_context *shadow = verifier->shadow;
    uint64_t started = tgl_now_ns(), verified = 0;
    TGL_EACH_BIT (unit, tgl_watched_units(shadow)) {
        struct tally tally = {0};
        enum tgl_skip why;
        if (!compare_unit(verifier, draw, unit, whole, &tally, &why))
            tgl_count_skip(shadow, why);
        tgl_count(shadow, TGL_STAT_SKIPPED + TGL_SKIP_VERIFY_UNDEFINED, tally.undefined);
        verified = tally.verified > verified ? tally.verified : verified;
        /* The only matrix at risk has been seen to work. */
        if (unit == 0 && tally.verified && !tally.differs && !shadow->step.list &&
            tgl_units_with_texture_matrix(shadow) == 1)
            verifier->fragile = false;
    }
    tgl_count(shadow, TGL_STAT_VERTICES_VERIFIED, verified);
    tgl_rest_after_probe(verifier, started);
}
