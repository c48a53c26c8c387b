/* Keeps what each slot should show, and has the oracle judge what it does. */
#include "conform/cases/cases.h"
#include "shadow/support/hash.h"

static struct {
    unsigned draw[TGL_SLOTS], draws; /* slots of one draw have the same number, and 0 is none */
    struct tgl_setup setup[TGL_SLOTS];
    struct tgl_specimen specimen[TGL_SLOTS];
    const char *subject;
    struct tgl_specimen gathered; /* the corners of the next, so far */
} awaited;

static uint64_t formula_topics(const struct tgl_setup *setup, unsigned coord)
{
    if (!(setup->generated >> coord & 1))
        return setup->generated ? ON(MIXING) : ON(DRAWING);
    GLenum mode = setup->texgen.mode[coord];
    const struct tgl_mesh_style *mesh = &tgl_trial.mesh;
    const double *m = setup->modelview.m;
    uint64_t topics = ON(FORMULA) << (4 * tgl_mode_place(mode) + coord) | ON(INTERPOLATION);
    bool is_rigid = tgl_matrix_is_affine(&setup->modelview);
    for (int column = 0; column < 12; column += 4)
        is_rigid &= fabs(hypot(hypot(m[column], m[column + 1]), m[column + 2]) - 1) < 1e-3;
    if (tgl_mode_uses_normal(mode) && (!is_rigid || mesh->normal_length != 1))
        topics |= ON(NORMALS);
    if (mode == GL_EYE_LINEAR)
        topics |= tgl_trial.topics & ON(EYE_TRANSFORM);
    return topics;
}

/* What these components of a slot's reading rest on. `as_if` may narrow it. */
static uint64_t topics_of(unsigned slot, unsigned components, const char *as_if)
{
    const struct tgl_setup *setup = &awaited.setup[slot];
    const struct tgl_mesh_style *mesh = &tgl_trial.mesh;
    uint64_t brought = tgl_trial.topics;
    uint64_t topics =
        ON(DRAWING) |
        (brought & (ON(INITIAL) | ON(DIRECT) | ON(UNITS) | ON(LISTS) | ON(GLSL) | ON(ASSEMBLY)));
    topics |= (brought & ON(LISTS) ? ON(DRAWN_LISTS) : 0) | (tgl_trial.unit ? ON(DRAWN_UNITS) : 0);
    topics |= mesh->w != 1 || mesh->recedes ? ON(W) : 0;
    if (brought & ON(POPPED))
        topics |= (as_if && strstr(as_if, "normalized")
                       ? ON(NORMALIZE)
                       : ON(ENABLES) | ON(MODES) | ON(OBJECT_PLANES) | ON(EYE_PLANES))
                  << TGL_ON_POPPED;
    if (as_if && strstr(as_if, "eye planes were transformed"))
        topics |= ON(EYE_TRANSFORM);
    if (!tgl_matrix_is_identity(&setup->texture)) {
        topics |= ON(DRAWN_MATRIX);
        components = 15;
    }
    if (tgl_trial.reader == TGL_TEXELS) {
        if (mesh->divides || setup->generated & TGL_Q || !tgl_matrix_is_affine(&setup->texture)) {
            topics |= ON(DIVISION);
            components |= TGL_Q;
        }
        topics |= (mesh->varies ? ON(INTERPOLATION) : 0) | (mesh->faces_cube ? ON(CUBE) : 0);
        components |= mesh->faces_cube ? 7 : 0;
    }
    TGL_EACH_BIT (coord, awaited.subject ? 0 : components)
        topics |= formula_topics(setup, coord);
    return topics | (awaited.subject ? brought & ON(EYE_TRANSFORM) : 0);
}

void tgl_expect_nothing(void)
{
    memset(awaited.draw, 0, sizeof awaited.draw);
    awaited.gathered.corners = 0;
    awaited.subject = NULL;
}

static void await(unsigned slot, const struct tgl_setup *setup)
{
    awaited.draw[slot] = awaited.draws;
    awaited.specimen[slot] = tgl_mesh_specimen(slot);
    awaited.setup[slot] = *setup;
    if (tgl_trial.attempt->result == TGL_PASS)
        tgl_trial.attempt->grounds.topics = topics_of(slot, 15, NULL);
}

void tgl_expect_mesh_under(const struct tgl_setup *setup, const char *subject, unsigned first,
                           unsigned count)
{
    awaited.draws++;
    awaited.subject = subject;
    for (unsigned slot = first; slot < first + count; slot++)
        await(slot, setup);
}

void tgl_expect_mesh(unsigned first, unsigned count)
{
    struct tgl_setup setup;
    tgl_context_setup(tgl_trial.shadow, tgl_trial.unit, &setup);
    tgl_expect_mesh_under(&setup, NULL, first, count);
}

/* The batch holds only what the right formula reads. Wrong ones may read the rest. */
static void await_gathered(const struct tgl_setup *setup)
{
    unsigned slot = tgl_mesh_slot_of(&awaited.gathered);
    unsigned wanted = tgl_wanted_attributes(setup, tgl_trial.unit);
    await(slot, setup);
    for (unsigned corner = 0; corner < awaited.gathered.corners; corner++) {
        const struct tgl_vertex *fetched = &awaited.gathered.vertex[corner];
        struct tgl_vertex *vertex = &awaited.specimen[slot].vertex[corner];
        memcpy(vertex->position, fetched->position, sizeof fetched->position);
        if (wanted & TGL_NORMAL_BIT)
            memcpy(vertex->normal, fetched->normal, sizeof fetched->normal);
        if (wanted & TGL_TEXCOORD_BIT(tgl_trial.unit))
            memcpy(vertex->supplied, fetched->supplied, sizeof fetched->supplied);
    }
    awaited.gathered.corners = 0;
}

void tgl_expect_batch(void *unused, const struct tgl_coords_report *report)
{
    (void)unused;
    if (report->unit != tgl_trial.unit || awaited.subject ||
        (tgl_mesh_corners() == 3 && report->primitive != GL_TRIANGLES))
        return;
    struct tgl_setup setup;
    tgl_context_setup(tgl_trial.shadow, tgl_trial.unit, &setup);
    awaited.draws++;
    for (unsigned i = 0; i < report->batch->count; i++) {
        awaited.gathered.vertex[awaited.gathered.corners++] =
            tgl_batch_vertex(report->batch, report->unit, i);
        if (awaited.gathered.corners == tgl_mesh_corners())
            await_gathered(&setup);
    }
}

static const char *explain(unsigned slot, const struct tgl_reading readings[TGL_SLOTS])
{
    struct tgl_specimen specimens[TGL_SLOTS];
    struct tgl_reading seen[TGL_SLOTS];
    size_t count = 0;
    for (unsigned other = 0; other < TGL_SLOTS; other++) {
        if (awaited.draw[other] != awaited.draw[slot])
            continue;
        specimens[count] = awaited.specimen[other];
        seen[count++] = readings[other];
    }
    return tgl_explain(&awaited.setup[slot], specimens, tgl_trial.mesh.normal_slack, seen, count);
}

/* Those of the wrong components that no known fault explains, if there are any. */
static struct tgl_grounds grounds_of(unsigned slot, unsigned wrong, const char *as_if)
{
    /* It shows here and there, and says nothing of the topics where it does. */
    if (as_if && strcmp(as_if, TGL_AS_IF_IMPRECISE) == 0)
        return (struct tgl_grounds){0, tgl_hash_text(0, as_if)};
    uint64_t all = 0, unexplained = 0;
    TGL_EACH_BIT (component, wrong) {
        struct tgl_grounds grounds = {topics_of(slot, 1U << component, as_if), 0};
        all |= grounds.topics;
        if (!tgl_blocker(&tgl_trial.board->known, tgl_trial.chosen, grounds))
            unexplained |= grounds.topics;
    }
    return (struct tgl_grounds){unexplained ? unexplained : all, 0};
}

/* The mode of the first wrong component, if that is generated. */
static const char *name_wrong_mode(const struct tgl_setup *setup, unsigned wrong)
{
    unsigned generated = wrong & setup->generated;
    return generated ? tgl_modes[tgl_mode_place(setup->texgen.mode[__builtin_ctz(generated)])].name
                     : NULL;
}

static void describe_place(char *what, size_t size, unsigned slot,
                           const struct tgl_reading *reading)
{
    const struct tgl_specimen *specimen = &awaited.specimen[slot];
    double at[4] = {0};
    for (unsigned i = 0; i < 4 * specimen->corners; i++)
        at[i % 4] += specimen->vertex[i / 4].position[i % 4];
    for (unsigned i = 0; i < 4; i++)
        at[i] /= specimen->corners;
    if (awaited.subject)
        snprintf(what, size, "%s at (%g, %g, %g, %g)", awaited.subject, at[0], at[1], at[2], at[3]);
    else
        snprintf(what, size, "unit %u's %s at (%g, %g, %g, %g)", tgl_trial.unit,
                 reading->sight == TGL_WHOLE ? "coordinate" : tgl_reading_terms(reading), at[0],
                 at[1], at[2], at[3]);
}

/* For a slot that shows no coordinates: the plainest reading that it could have given, unknown. */
static struct tgl_reading blank_reading(void)
{
    struct tgl_reading blank = {TGL_WHOLE, 4, {NAN, NAN, NAN, NAN}, 0};
    if (tgl_trial.reader == TGL_TEXELS) {
        blank.sight = tgl_trial.mesh.faces_cube ? TGL_DIRECTION : TGL_FRACTIONS;
        blank.count = tgl_trial.mesh.faces_cube ? 3 : 2;
        blank.error = 1.0F / 32;
    }
    return blank;
}

static struct tgl_ruling judge(unsigned slot, const struct tgl_reading *reading)
{
    return tgl_judge(&awaited.setup[slot], &awaited.specimen[slot], tgl_trial.mesh.normal_slack,
                     reading);
}

static void blame(unsigned slot, const struct tgl_reading readings[TGL_SLOTS],
                  const struct tgl_reading *reading, const struct tgl_ruling *ruling)
{
    char what[256], array[32], group[32];
    double actual[4];
    describe_place(what, sizeof what, slot, reading);
    snprintf(array, sizeof array, "seen(%u)", slot);
    tgl_widen(reading->value, 4, actual);
    struct tgl_comparison comparison = {what,   array,          ruling->expected,
                                        actual, reading->count, .tolerance = ruling->tolerance};
    enum tgl_cause_id cause = tgl_trial.cause;
    if (readings[slot].count) {
        comparison.as_if = explain(slot, readings);
        if (cause == TGL_CAUSE_COORDS)
            comparison.detail = name_wrong_mode(&awaited.setup[slot], ruling->wrong);
    } else {
        bool is_drawn = readings[slot].sight == TGL_UNTEXTURED;
        comparison.instead = is_drawn ? "the texture does not show" : "nothing is drawn";
        cause = is_drawn ? TGL_CAUSE_UNTEXTURED : TGL_CAUSE_NOT_DRAWN;
        TGL_SET_TEXT(group, "%.*s.*", (int)strcspn(tgl_trial.chosen->id, "."),
                     tgl_trial.chosen->id);
        comparison.detail = group;
    }
    comparison.grounds = grounds_of(slot, ruling->wrong, comparison.as_if);
    comparison.period =
        reading->sight == TGL_QUOTIENTS ? TGL_TEXEL_PERIOD : reading->sight == TGL_FRACTIONS;
    tgl_fail(cause, &comparison);
}

/* Whether a driver that generated nothing, or supplied nothing, would have read the same. */
static bool is_blind(const struct tgl_setup *setup, const struct tgl_reading *reading)
{
    if (reading->sight == TGL_WHOLE || reading->count == 3)
        return false;
    return setup->generated == TGL_R ||
           (reading->sight == TGL_FRACTIONS && fabsf(remainderf(reading->value[0], 1)) < 0.02F &&
            fabsf(remainderf(reading->value[1], 1)) < 0.02F);
}

void tgl_judge_readings(const struct tgl_reading readings[TGL_SLOTS])
{
    bool is_defined = false, is_telling = false;
    for (unsigned slot = 0; slot < TGL_SLOTS; slot++) {
        if (!awaited.draw[slot])
            continue;
        struct tgl_reading reading = readings[slot].count ? readings[slot] : blank_reading();
        struct tgl_ruling ruling = judge(slot, &reading);
        if (ruling.judgement == TGL_UNDEFINED)
            continue;
        is_defined = true;
        is_telling |= ruling.judgement == TGL_DIFFERS || !is_blind(&awaited.setup[slot], &reading);
        if (ruling.judgement == TGL_DIFFERS)
            blame(slot, readings, &reading, &ruling);
    }
    if (!is_defined)
        tgl_skip("no vertex has a result that the specification defines");
    else if (!is_telling)
        tgl_skip("needs more than the texels reader sees without the texture matrix");
}
