/* Compares the coordinates that the driver generates for the program's vertices. */
#include "interpose/verify/probe/probe.h"

#include "shadow/oracle/oracle.h"
#include "shadow/rules/rules.h"

#include <string.h>

struct tally {
    uint64_t verified, undefined;
    bool differs;
};

static void describe(struct tgl_finding *finding, const struct tgl_probe *probe,
                     const struct tgl_mismatch *mismatch, struct tgl_context *shadow)
{
    const float *p = mismatch->vertex->position;
    const double *actual = mismatch->actual, *expected = mismatch->expected;
    tgl_say(finding,
            "for the vertex (%.4g, %.4g, %.4g) the driver gives the coordinates (%.5g, %.5g, "
            "%.5g, %.5g), where the specification gives (%.5g, %.5g, %.5g, %.5g)",
            p[0], p[1], p[2], actual[0], actual[1], actual[2], actual[3], expected[0], expected[1],
            expected[2], expected[3]);
    if (mismatch->as_if)
        tgl_say(finding, ", as if %s", mismatch->as_if);
    if (probe->setup.generated)
        tgl_relate_generation(shadow, finding, probe->unit, probe->setup.generated);
    if (!tgl_matrix_equal(&probe->setup.texture, &tgl_identity))
        tgl_relate(finding, &shadow->matrices.texture[probe->unit].top.shaped_at,
                   "the texture matrix comes from here");
}

static void report(struct tgl_verifier *verifier, const struct tgl_probe *probe, unsigned index,
                   const struct tgl_ruling *ruling)
{
    struct tgl_context *shadow = verifier->shadow;
    struct tgl_mismatch mismatch = {"coordinates", 4, .vertex = &probe->vertices[index]};
    for (int i = 0; i < 4; i++) {
        mismatch.expected[i] = ruling->expected[i];
        mismatch.actual[i] = probe->actual[index][i];
    }
    mismatch.as_if = tgl_explain_coords(&probe->setup, probe->vertices, probe->actual, probe->count,
                                        shadow->share->normal_slack);
    /* What fits no formula is most likely the fault that has been seen already. */
    if (mismatch.as_if || !verifier->last_fault)
        verifier->last_fault = mismatch.as_if ? mismatch.as_if : "";

    struct tgl_finding *finding =
        tgl_finding_draft(shadow, TGL_RULE_DRIVER_COORD_MISMATCH, (int)probe->unit);
    finding->mismatch = &mismatch;
    finding->anywhere = true;
    finding->aspect = verifier->last_fault;
    if (tgl_finding_is_new(shadow)) {
        describe(finding, probe, &mismatch, shadow);
        tgl_finding_send(shadow);
    }
}

static void judge(struct tgl_verifier *verifier, const struct tgl_probe *probe, struct tally *tally)
{
    for (unsigned i = 0; i < probe->count; i++) {
        struct tgl_ruling ruling = {.judgement = TGL_UNDEFINED};
        if (probe->anchors[i] != TGL_NO_ANCHOR)
            ruling = tgl_judge_coords(&probe->setup, &probe->vertices[i],
                                      verifier->shadow->share->normal_slack, probe->actual[i]);
        tally->undefined += ruling.judgement == TGL_UNDEFINED;
        tally->verified += ruling.judgement != TGL_UNDEFINED;
        if (ruling.judgement == TGL_DIFFERS && !tally->differs)
            report(verifier, probe, i, &ruling);
        tally->differs |= ruling.judgement == TGL_DIFFERS;
    }
}

/* Lets the probe draw from the program's own arrays, as the program's call does. */
static void aim_at_arrays(struct tgl_probe *probe, const struct tgl_call *call,
                          const struct tgl_geometry *geometry, const struct tgl_cursor *cursor)
{
    const void *indices = tgl_pointer(call, TGL_ROLE_POINTER);
    if (indices && tgl_has(call, TGL_ROLE_RANGES))
        indices = ((const void *const *)indices)[cursor->range];
    probe->index_type = geometry->index_type;
    probe->indices = (uintptr_t)indices;
    probe->base = geometry->ranges[cursor->range].base;
    probe->place = cursor->place - cursor->breaks_next - probe->count;
}

static bool fetch_next(struct tgl_verifier *verifier, const struct tgl_draw *draw,
                       struct tgl_cursor *cursor, unsigned wanted, struct tgl_probe *probe)
{
    struct tgl_batch *batch = &verifier->shadow->workspace.batch;
    unsigned most = verifier->shadow->exhaustive ? TGL_PROBE_CAPACITY : TGL_PROBE_SAMPLE;
    if (!tgl_fetch(&draw->geometry, cursor, wanted, most, batch))
        return false;
    probe->count = batch->count;
    for (unsigned i = 0; i < batch->count; i++) {
        struct tgl_vertex *vertex = &probe->vertices[i];
        *vertex = tgl_batch_vertex(batch, probe->unit, i);
        if (!(wanted & TGL_NORMAL_BIT))
            memcpy(vertex->normal, (float[]){0, 0, 1}, sizeof vertex->normal);
        if (!(wanted & TGL_TEXCOORD_BIT(probe->unit)))
            memcpy(vertex->supplied, (float[]){0, 0, 0, 1}, sizeof vertex->supplied);
    }
    if (probe->from_arrays)
        aim_at_arrays(probe, verifier->shadow->step.call, &draw->geometry, cursor);
    return true;
}

static bool compare_unit(struct tgl_verifier *verifier, const struct tgl_draw *draw, unsigned unit,
                         bool whole, struct tally *tally, enum tgl_skip *why)
{
    struct tgl_context *shadow = verifier->shadow;
    struct tgl_probe probe;
    probe.unit = unit;
    tgl_context_setup(shadow, unit, &probe.setup);
    unsigned wanted = tgl_wanted_attributes(&probe.setup, unit);
    *why = TGL_SKIP_VERIFY_DIVERGED;
    if (tgl_state_diverged(verifier, unit, &probe.setup))
        return false;
    /* The shadow has counted this already, if the unit generates. */
    if (!tgl_geometry_check(&draw->geometry, wanted, wanted, shadow->observer.readable, why))
        return probe.setup.generated != 0;

    probe.from_arrays = !shadow->step.list && !(draw->indeterminate & wanted) &&
                        tgl_info(shadow->step.call)->family == TGL_FAMILY_DRAW;
    struct tgl_cursor cursor = {0};
    if (!whole)
        cursor = tgl_sample_start(verifier, &draw->geometry);
    cursor.splits = probe.from_arrays;
    size_t fetched = 0;
    while ((whole || fetched < TGL_PROBE_SAMPLE) &&
           fetch_next(verifier, draw, &cursor, wanted, &probe)) {
        if (!tgl_probe_run(verifier, &probe, why))
            return false;
        judge(verifier, &probe, tally);
        fetched += probe.count;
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
