/* The table of checks, and the listener that runs them. */
#include "shadow/rules/warnings.h"

#include "shadow/rules/rules.h"

#include <stdlib.h>
#include <string.h>

/* A cause comes before its consequences. */
/* clang-format off */
#define CHECKS(row) \
    row(never_enabled) \
    row(shader_bypass) \
    row(wrong_unit) \
    row(wrong_matrix_unit) \
    row(mode_left_at_texture) \
    row(mode_not_texture) \
    row(projector_in_modelview) \
    row(incomplete_texture) \
    row(leak) \
    row(matrix_leak) \
    row(matrix_growth) \
    row(non_finite) \
    row(singular_modelview) \
    row(missing_normals) \
    row(normal_length) \
    row(plane_mode) \
    row(zero_q) \
    row(cube_map) \
    row(mode_mismatch) \
    row(missing_plane) \
    row(half_enabled) \
    row(no_coordinates) \
    row(leftover) \
    row(projector) \
    row(precision) \
    row(camera) \
    row(stale_eye_plane) \
    row(old_camera) \
    row(turning_reflection) \
    row(half_sphere_map)
/* clang-format on */

#define DECLARE(name) extern const struct tgl_check tgl_##name##_check;
#define POINT_TO(name) &tgl_##name##_check,
CHECKS(DECLARE)
static const struct tgl_check *const checks[] = {CHECKS(POINT_TO)};

#define CHECK_COUNT TGL_COUNT_OF(checks)
#define PART_SETS 32
_Static_assert(CHECK_COUNT <= 32 && TGL_RULE_COUNT <= 64, "each needs a bit in a mask");

/* After one of these, whatever else could be said of the unit's part is only its consequence. */
#define CONCLUSIVE                                                                                 \
    (TGL_BIT(TGL_RULE_WRONG_UNIT) | TGL_BIT(TGL_RULE_TEXGEN_LEAK) | TGL_BIT(TGL_RULE_NON_FINITE))

/* What the draws of a series have in common. */
struct likeness {
    uint64_t era, new_planes;
    unsigned supplied, per_vertex, indeterminate, opaque;
};

/* A bit for each check, in one series. */
struct roster {
    unsigned awake; /* it has a part to judge, and is not at rest */
    unsigned asked; /* a check that yielded to another's finding has yet to see its first draw */
};

/* What holds for a unit throughout a series. */
struct role {
    unsigned parts, traits, needed;
    GLuint texture_name;
    struct roster roster;
};

struct warnings {
    struct tgl_listener listener;
    struct tgl_inquiry inquiry;
    struct tgl_series series;
    struct likeness likeness;
    unsigned judged_units;
    struct roster draw_roster;
    bool is_first;  /* of its series */
    bool is_steady; /* no check has stayed awake in this draw */
    struct role roles[TGL_MAX_UNITS];
    /* For each event, the checks that want it, so that the others cost nothing. */
    struct hearer {
        void (*changed)(struct tgl_inquiry *inquiry, const struct tgl_change *change);
        void *memory;
    } hearers[TGL_HEARD_KINDS][CHECK_COUNT + 1];
    unsigned judging[PART_SETS], suiting[TGL_TRAIT_SETS], on_draw, on_frame; /* a bit for each */
    void *memory[CHECK_COUNT];
    struct tgl_history history;
    max_align_t storage[];
};

struct tgl_finding *tgl_draw_claim(struct tgl_inquiry *inquiry, enum tgl_rule rule, uint64_t *claim)
{
    struct tgl_context *context = inquiry->context;
    uint64_t *last = &inquiry->past->found_in_draw[rule], draw = tgl_stat(context, TGL_STAT_DRAWS);
    inquiry->raised |= TGL_BIT(rule);
    tgl_stay_awake(inquiry);
    if (*last == draw)
        return NULL;
    *last = draw;
    struct tgl_finding *finding = tgl_finding_draft(context, rule, (int)inquiry->unit);
    if (claim && !*claim)
        *claim = tgl_new_claim(context);
    finding->claim = claim ? *claim : 0;
    return tgl_finding_is_new(context) ? finding : NULL;
}

struct tgl_finding *tgl_draw_finding(struct tgl_inquiry *inquiry, enum tgl_rule rule)
{
    return tgl_draw_claim(inquiry, rule, NULL);
}

static struct tgl_inquiry *inquiry_for(struct warnings *self, unsigned check)
{
    self->inquiry.memory = self->memory[check];
    return &self->inquiry;
}

static void changed(struct tgl_listener *listener, const struct tgl_change *change)
{
    struct warnings *self = (struct warnings *)listener;
    unsigned kind = change->kind;
    if (kind != TGL_MATRIX_CHANGED || change->unit != TGL_NO_UNIT) {
        tgl_history_changed(&self->history, self->inquiry.context, change);
        kind = kind == TGL_MATRIX_CHANGED ? TGL_TEXTURE_MATRIX_CHANGED : kind;
    } else if (change->operation <= TGL_MATRIX_LOAD) {
        kind = TGL_MATRIX_REPLACED;
    }
    for (const struct hearer *each = self->hearers[kind]; each->changed; each++) {
        self->inquiry.memory = each->memory;
        each->changed(&self->inquiry, change);
    }
}

/* Those that last through a series. */
static unsigned traits_of(const struct tgl_inquiry *inquiry)
{
    const struct tgl_context *context = inquiry->context;
    const struct tgl_evidence *evidence = inquiry->evidence;
    unsigned traits = context->matrices.transforming_units ? TGL_ANY_TEXTURE_MATRIX : 0;
    if (!evidence)
        return traits;
    const struct tgl_plan *plan = &evidence->plan;
    if (plan->linear)
        traits |= TGL_FROM_PLANES;
    if (tgl_plan_normal_coords(plan))
        traits |= TGL_FROM_NORMALS;
    if (evidence->setup.generated & ~(unsigned)TGL_ST || plan->has_texture_matrix)
        traits |= TGL_BEYOND_S_AND_T;
    if (context->state.enables[inquiry->unit].targets >> TGL_TARGET_CUBE_MAP)
        traits |= TGL_OF_CUBE_MAP;
    return traits;
}

static unsigned passing_traits_of(const struct tgl_inquiry *inquiry)
{
    const struct tgl_evidence *evidence = inquiry->evidence;
    if (!evidence)
        return 0;
    bool is_odd = evidence->facts && tgl_outcome_is_odd(&evidence->outcome);
    return (inquiry->past->served ? 0U : TGL_NOT_YET_SERVED) | (is_odd ? TGL_ODD_OUTCOME : 0U);
}

/* Calls a check's `drawn` or `judge`, and lets it rest if it may. */
TGL_INLINE void ask(struct warnings *self, unsigned check, void (*function)(struct tgl_inquiry *),
                    struct roster *roster)
{
    self->series.stays_awake = !(roster->asked >> check & 1) | !checks[check]->rests;
    roster->asked |= 1U << check;
    self->series.keeps_notes = false;
    function(inquiry_for(self, check));
    self->is_steady &= !self->series.stays_awake;
    if (!self->series.stays_awake && !self->series.keeps_notes)
        roster->awake &= ~(1U << check);
}

static void judge_unit(struct warnings *self, unsigned unit)
{
    struct tgl_inquiry *inquiry = &self->inquiry;
    struct role *role = &self->roles[unit];
    inquiry->unit = unit;
    inquiry->past = &self->history.units[unit];
    inquiry->evidence =
        role->parts & (TGL_GENERATING | TGL_IDLE) ? tgl_evidence_for(inquiry->context, unit) : NULL;
    if (self->is_first) {
        tgl_turn_to_unit(inquiry, unit);
        role->texture_name = inquiry->texture_name;
        role->needed = role->parts & TGL_GENERATING ? tgl_needed_coords(inquiry) : 0;
        role->traits = traits_of(inquiry);
    }
    inquiry->texture_name = role->texture_name;
    inquiry->needed = role->needed;
    TGL_EACH_BIT (check,
                  role->roster.awake & self->suiting[role->traits | passing_traits_of(inquiry)]) {
        if (!inquiry->raised || !(inquiry->raised & (CONCLUSIVE | checks[check]->yields_to)))
            ask(self, check, checks[check]->judge, &role->roster);
    }
    if (role->parts & (TGL_GENERATING | TGL_SUPPLYING) &&
        !(inquiry->raised & TGL_BIT(TGL_RULE_WRONG_UNIT)))
        tgl_history_sampled(inquiry);
}

static TGL_APART void begin_series(struct warnings *self)
{
    const struct tgl_context *context = self->inquiry.context;
    unsigned generating = context->state.generating_units, sampled = tgl_sampled_units(context);
    bool bypassed = tgl_program_for(context, TGL_VERTEX_STAGE);
    /* Of a unit that a fragment shader perhaps reads, nothing is sure. */
    unsigned idle = generating & ~tgl_perhaps_sampled_units(context);
    self->series = (struct tgl_series){.number = self->series.number + 1};
    self->draw_roster = (struct roster){self->on_draw, 0};
    self->judged_units = bypassed ? generating : idle | sampled;
    TGL_EACH_BIT (unit, self->judged_units) {
        unsigned parts = generating >> unit & 1 ? TGL_GENERATING : TGL_SUPPLYING;
        if (bypassed || !(sampled >> unit & 1))
            parts = bypassed ? TGL_BYPASSED : TGL_IDLE;
        else if (context->matrices.transforming_units >> unit & 1)
            parts |= TGL_TRANSFORMING;
        self->roles[unit].parts = parts;
        self->roles[unit].roster = (struct roster){self->judging[parts], 0};
    }
}

static void judge_draw(struct warnings *self, const struct tgl_draw *draw)
{
    struct tgl_inquiry *inquiry = &self->inquiry;
    const struct tgl_context *context = inquiry->context;
    const struct likeness likeness = {context->era,        context->workspace.new_planes,
                                      draw->supplied,      draw->per_vertex,
                                      draw->indeterminate, draw->opaque};
    self->is_first =
        self->series.is_over || memcmp(&likeness, &self->likeness, sizeof likeness) != 0;
    if (self->is_first) {
        self->likeness = likeness;
        begin_series(self);
    }
    inquiry->raised = 0;
    self->is_steady = !self->is_first;
    TGL_EACH_BIT (check, self->draw_roster.awake)
        ask(self, check, checks[check]->drawn, &self->draw_roster);
    uint64_t raised_on_all = inquiry->raised;
    TGL_EACH_BIT (unit, self->judged_units) {
        inquiry->raised = raised_on_all;
        judge_unit(self, unit);
    }
}

static void drawn(struct tgl_listener *listener, const struct tgl_draw *draw)
{
    struct warnings *self = (struct warnings *)listener;
    struct tgl_context *context = self->inquiry.context;
    self->inquiry.draw = draw;
    /* Picking draws no picture. */
    if (context->state.render_mode != GL_SELECT && !tgl_draw_is_empty(context, draw))
        judge_draw(self, draw);
    else
        self->series.is_over = true;
    context->repeats.is_steady = self->is_steady && !self->series.is_over;
    tgl_history_drawn(&self->history, draw);
}

static void frame_ended(struct tgl_listener *listener)
{
    struct warnings *self = (struct warnings *)listener;
    TGL_EACH_BIT (check, self->on_frame)
        checks[check]->frame_ended(inquiry_for(self, check));
}

static void context_ended(struct tgl_listener *listener)
{
    free(listener);
}

static size_t slots_for(const struct tgl_check *check)
{
    return (check->memory_size + sizeof(max_align_t) - 1) / sizeof(max_align_t);
}

static void enrol(struct warnings *self, unsigned place, const struct tgl_check *check)
{
    uint64_t hears = check->hears;
    if (hears & TGL_BIT(TGL_MATRIX_CHANGED))
        hears |= TGL_BIT(TGL_TEXTURE_MATRIX_CHANGED) | TGL_BIT(TGL_MATRIX_REPLACED);
    TGL_EACH_BIT (kind, (unsigned)hears) {
        struct hearer *vacant = self->hearers[kind];
        while (vacant->changed)
            vacant++;
        *vacant = (struct hearer){check->changed, self->memory[place]};
    }
    for (unsigned parts = 0; parts < PART_SETS; parts++)
        self->judging[parts] |= (unsigned)((check->judges & parts) != 0) << place;
    for (unsigned traits = 0; traits < TGL_TRAIT_SETS; traits++)
        self->suiting[traits] |= (unsigned)((check->needs & ~traits) == 0) << place;
    self->on_draw |= (unsigned)(check->drawn != NULL) << place;
    self->on_frame |= (unsigned)(check->frame_ended != NULL) << place;
}

void tgl_warnings_attach(struct tgl_context *context)
{
    size_t slots = 0;
    for (unsigned check = 0; check < CHECK_COUNT; check++)
        slots += slots_for(checks[check]);
    struct warnings *self =
        tgl_needed(context, calloc(1, sizeof *self + slots * sizeof(max_align_t)));
    if (!self)
        return;
    self->listener = (struct tgl_listener){changed, drawn, frame_ended, context_ended, drawn, NULL};
    self->inquiry = (struct tgl_inquiry){
        .context = context, .history = &self->history, .series = &self->series};
    max_align_t *memory = self->storage;
    for (unsigned check = 0; check < CHECK_COUNT; check++) {
        self->memory[check] = memory;
        enrol(self, check, checks[check]);
        memory += slots_for(checks[check]);
    }
    tgl_listen(context, &self->listener);
}
