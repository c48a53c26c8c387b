/* Recomputes new geometry whole, and unchanged geometry by a rotating sample. */
#include "shadow/context.h"
#include "shadow/support/hash.h"

#include <stdlib.h>
#include <string.h>

#define CACHE_SIZE 4096
#define CACHE_WAYS 4

static bool is_worth_keeping(const struct tgl_geometry *geometry)
{
    return geometry->count > TGL_SAMPLED_VERTICES && geometry->identity;
}

static uint64_t facts_key(const struct tgl_evidence *evidence)
{
    const struct tgl_geometry *geometry = &evidence->draw->geometry;
    uint64_t key = tgl_hash(geometry->identity, (uint64_t)evidence->unit << 32 | evidence->wanted);
    /* The first vertices of a list may take the current value, which is then part of them. */
    TGL_EACH_BIT (attribute, evidence->wanted & geometry->present) {
        uint64_t bits[2];
        memcpy(bits, geometry->current[attribute], sizeof bits);
        if (geometry->stream[attribute].starts_at)
            key = tgl_hash(tgl_hash(key, bits[0]), bits[1]);
    }
    return key | 1;
}

/* The entry with this key, or else one to overwrite. NULL if there is no cache. */
static TGL_APART struct tgl_facts *cache_entry(struct tgl_context *context, uint64_t key)
{
    struct tgl_workspace *workspace = &context->workspace;
    if (!workspace->facts)
        workspace->facts = calloc(CACHE_SIZE, sizeof *workspace->facts);
    if (!workspace->facts)
        return NULL;
    struct tgl_facts *set = &workspace->facts[(key >> 32) % (CACHE_SIZE / CACHE_WAYS) * CACHE_WAYS];
    for (unsigned way = 0; way < CACHE_WAYS; way++) {
        if (set[way].key == key || set[way].key == 0)
            return &set[way];
    }
    struct tgl_facts *victim = &set[tgl_hash(key, workspace->piece) % CACHE_WAYS];
    /* Another unit's evidence for this draw may rest on it. */
    return victim->used_in == workspace->piece ? NULL : victim;
}

static TGL_APART void report_coords(struct tgl_context *context,
                                    const struct tgl_evidence *evidence,
                                    const struct tgl_cursor *cursor, size_t before)
{
    const struct tgl_draw *draw = evidence->draw;
    struct tgl_coords_report report = {
        .draw = tgl_stat(context, TGL_STAT_DRAWS) - 1,
        .unit = evidence->unit,
        .primitive = draw->geometry.ranges[cursor->range].primitive,
        .first = draw->vertices_before + before,
        .batch = &context->workspace.batch,
        .coords = &context->workspace.coords,
    };
    if (draw->draws > 1) {
        report.draw -= draw->draws - 1 - cursor->range;
        report.first = cursor->place - report.batch->count;
    }
    context->observer.coords(context->observer.user, &report);
}

/* With `bounds`, it also measures where the coordinates lie. */
TGL_INLINE size_t whole_pass(struct tgl_context *context, struct tgl_evidence *evidence,
                             struct tgl_outcome *outcome, struct tgl_bounds *bounds, bool reports)
{
    struct tgl_workspace *workspace = &context->workspace;
    const struct tgl_geometry *geometry = &evidence->draw->geometry;
    struct tgl_cursor cursor = {.splits = reports};
    size_t count = 0;
    unsigned wanted = evidence->wanted;
    while (count < geometry->count &&
           tgl_fetch(geometry, &cursor, wanted, TGL_BATCH_CAPACITY, &workspace->batch)) {
        workspace->kernel.on_batch(&evidence->plan, &workspace->batch, evidence->unit,
                                   reports || bounds ? &workspace->coords : NULL, outcome);
        if (reports)
            report_coords(context, evidence, &cursor, (size_t)evidence->recomputed + count);
        if (bounds)
            tgl_bounds_widen(bounds, &workspace->coords.final, workspace->batch.count);
        count += workspace->batch.count;
        /* A full batch has filled the rows of the constant attributes for good. */
        if (workspace->batch.count == TGL_BATCH_CAPACITY)
            wanted &= geometry->present;
    }
    return count;
}

const struct tgl_bounds *tgl_bounds_of(struct tgl_context *context, unsigned unit)
{
    struct tgl_evidence *evidence = &context->workspace.evidence[unit];
    if (!tgl_evidence_for(context, unit)->has_bounds) {
        evidence->has_bounds = true;
        evidence->bounds = TGL_EMPTY_BOUNDS;
        if (evidence->facts)
            whole_pass(context, evidence, &TGL_EMPTY_OUTCOME, &evidence->bounds, false);
    }
    return &evidence->bounds;
}

/* Every instance, though without a shader they are all alike. The bounds come with it. */
static TGL_APART size_t exhaust(struct tgl_context *context, struct tgl_evidence *evidence)
{
    size_t count = 0;
    evidence->has_bounds = true;
    evidence->bounds = TGL_EMPTY_BOUNDS;
    for (uint32_t instance = 0; instance == 0 || instance < evidence->draw->instances; instance++) {
        count = whole_pass(context, evidence, &evidence->outcome, &evidence->bounds,
                           context->wants_coords);
        evidence->recomputed += count;
    }
    return count;
}

/* False if what the sample shows calls for a look at every vertex. */
static TGL_APART bool sample_pass(struct tgl_context *context, struct tgl_evidence *evidence)
{
    struct tgl_workspace *workspace = &context->workspace;
    struct tgl_facts *facts = evidence->facts;
    const struct tgl_geometry *geometry = &evidence->draw->geometry;
    if (!tgl_fetch(geometry, &facts->next_sample, evidence->wanted, TGL_SAMPLED_VERTICES,
                   &workspace->batch)) {
        facts->next_sample = (struct tgl_cursor){0};
        tgl_fetch(geometry, &facts->next_sample, evidence->wanted, TGL_SAMPLED_VERTICES,
                  &workspace->batch);
    }
    struct tgl_outcome *outcome = &evidence->outcome;
    workspace->kernel.on_batch(&evidence->plan, &workspace->batch, evidence->unit, NULL, outcome);
    if (outcome->output_magnitude >= TGL_NON_FINITE_MAGNITUDE ||
        tgl_plan_may_overflow(&evidence->plan, &facts->whole) ||
        (outcome->q_magnitude == 0 && evidence->sampled))
        return false;
    if (geometry->present & TGL_NORMAL_BIT) {
        outcome->shortest_normal = facts->whole.shortest_normal;
        outcome->longest_normal = facts->whole.longest_normal;
    }
    evidence->recomputed = workspace->batch.count;
    return true;
}

/* Programs leave stale arrays enabled, and may free one at any time if the driver does not read it.
 * It surely reads normals and coordinates only for a complete texture with no shader, whose read
 * may be compiled out. Asking the kernel is slow, so there a draw that has passed is trusted. */
static bool can_fetch(struct tgl_context *context, const struct tgl_evidence *evidence,
                      enum tgl_skip *why)
{
    const struct tgl_geometry *geometry = &evidence->draw->geometry;
    /* Nor need a vertex shader read the positions. */
    bool has_shader = tgl_program_for(context, TGL_VERTEX_STAGE);
    unsigned doubtful =
        evidence->wanted & geometry->in_client & ~(has_shader ? 0 : TGL_POSITION_BIT);
    if (!doubtful || !evidence->sampled || has_shader ||
        tgl_program_for(context, TGL_FRAGMENT_STAGE) ||
        !tgl_texture_is_surely_complete(context, evidence->unit))
        return tgl_geometry_check(geometry, evidence->wanted, doubtful, context->observer.readable,
                                  why);

    uint64_t key = tgl_hash(tgl_hash(doubtful, (uintptr_t)geometry->ranges[0].indices),
                            (uint64_t)geometry->count << 32 | (uint32_t)geometry->ranges[0].base);
    TGL_EACH_BIT (attribute, doubtful)
        key = tgl_hash(key, (uintptr_t)geometry->stream[attribute].data);
    uint32_t *trusted = &context->workspace.trusted[key % TGL_TRUSTED_DRAWS],
             mark = (uint32_t)(key >> 32) | 1;
    if (!tgl_geometry_check(geometry, evidence->wanted, *trusted == mark ? 0 : doubtful,
                            context->observer.readable, why))
        return false;
    *trusted = mark;
    return true;
}

TGL_INLINE void take_facts(const struct tgl_context *context, struct tgl_evidence *evidence,
                           struct tgl_facts *facts)
{
    facts->used_in = context->workspace.piece;
    evidence->facts = facts;
    evidence->outcome = TGL_EMPTY_OUTCOME;
    evidence->recomputed = 0;
}

static TGL_APART bool recompute_fetched(struct tgl_context *context, struct tgl_evidence *evidence,
                                        enum tgl_skip *why)
{
    const struct tgl_geometry *geometry = &evidence->draw->geometry;
    uint64_t key = is_worth_keeping(geometry) ? facts_key(evidence) : 0;
    struct tgl_facts *facts = key ? cache_entry(context, key) : NULL;
    bool known = facts && facts->key == key && !(geometry->unusable & evidence->wanted);
    if (!known) {
        if (!can_fetch(context, evidence, why))
            return false;
        facts = facts ? facts : &evidence->passing_facts;
        facts->key = key;
        facts->next_sample = (struct tgl_cursor){0};
        facts->shape_known = false;
    }
    take_facts(context, evidence, facts);
    if (known && !context->exhaustive && sample_pass(context, evidence))
        return true;

    if (context->exhaustive)
        facts->vertex_count = exhaust(context, evidence);
    else
        evidence->recomputed = facts->vertex_count =
            whole_pass(context, evidence, &evidence->outcome, NULL, context->wants_coords);
    if (key)
        facts->whole = evidence->outcome;
    return true;
}

TGL_INLINE bool find_run(const struct tgl_evidence *evidence, struct tgl_run *run)
{
    const struct tgl_geometry *geometry = &evidence->draw->geometry;
    if (geometry->range_count != 1 || geometry->index_type || !geometry->count)
        return false;
    run->first = (uint32_t)geometry->ranges->base;
    run->count = geometry->ranges->count;
    return tgl_find_strands(geometry, evidence->wanted, evidence->unit, run) &&
           (uint64_t)run->first + run->count <= run->limit;
}

bool tgl_recompute(struct tgl_context *context, struct tgl_evidence *evidence, enum tgl_skip *why)
{
    const struct tgl_geometry *geometry = &evidence->draw->geometry;
    struct tgl_run run;
    if (context->exhaustive | context->wants_coords || is_worth_keeping(geometry) ||
        !find_run(evidence, &run))
        return recompute_fetched(context, evidence, why);
    take_facts(context, evidence, &evidence->passing_facts);
    evidence->passing_facts.key = 0;
    evidence->passing_facts.shape_known = false;
    evidence->recomputed = evidence->passing_facts.vertex_count = run.count;
    tgl_compute_run(&context->workspace.kernel, &evidence->plan, &run, &evidence->outcome);
    return true;
}
