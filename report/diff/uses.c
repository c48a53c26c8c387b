/* At each place and unit, uses that are alike cancel out, whatever their textures are called. What
 * is left over on both sides has changed, if there is reason to take it for the same object. */
#include "report/diff/uses.h"

#include "report/support/memory.h"
#include "shadow/gl.h"

#include <stdlib.h>
#include <string.h>

struct candidate {
    const cJSON *use;
    struct tgl_logged_setup setup;
    bool is_absence; /* draws in which the unit has no part in the picture */
    bool is_plain, is_paired;
    uint64_t texture, size;
    uint64_t frame; /* of its first draw, counted from that of its place */
};

struct contest {
    struct tgl_side *sides;
    struct tgl_causes *causes;
    struct tgl_overlap overlap;
    unsigned unit;
    struct candidate *candidates[2];
    size_t counts[2];
    uint64_t spans[2]; /* the frames from the first draw at the place to the last, at least */
    bool has_one_texture, has_renamed;
};

#define EACH_CANDIDATE(each, contest, side)                                                        \
    for (struct candidate * (each) = (contest)->candidates[side];                                  \
         (each) < (contest)->candidates[side] + (contest)->counts[side]; (each)++)

static bool is_on_unit(const cJSON *use, unsigned unit)
{
    return tgl_json_has_number(use, "unit") && tgl_json_count(use, "unit") == unit;
}

static bool leaves_out(const cJSON *use, unsigned unit)
{
    if (is_on_unit(use, unit))
        return !cJSON_IsTrue(tgl_json_get(use, "visible"));
    TGL_EACH (each, tgl_json_list(use, "units")) {
        if (tgl_json_whole(each) == unit)
            return false;
    }
    return true;
}

static void gather(struct contest *contest, unsigned side, const cJSON *uses)
{
    struct tgl_table absences = {0};
    struct candidate *next = contest->candidates[side];
    uint64_t first_frame = tgl_json_count(tgl_json_first(uses), "frame");
    contest->spans[side] = 0;
    TGL_EACH (use, uses) {
        bool is_own = is_on_unit(use, contest->unit), is_absence = leaves_out(use, contest->unit);
        size_t known = absences.size;
        if (is_absence)
            tgl_table_slot(&absences, tgl_json_text(tgl_json_get(use, "place"), "lines"));
        if (is_absence ? absences.size == known : !is_own)
            continue;
        *next = (struct candidate){.use = use,
                                   .is_absence = is_absence,
                                   .is_plain = is_absence || tgl_setup_is_plain(use),
                                   .texture = is_own ? tgl_json_count(use, "texture") : UINT64_MAX};
        TGL_EACH (extent, is_own ? tgl_json_list(use, "size") : NULL)
            next->size = next->size << 16 ^ tgl_json_whole(extent);
        tgl_setup_read(is_own ? use : NULL, &next->setup);
        next->setup.draws = tgl_json_count(use, "draws") ?: 1;
        next->frame = tgl_json_count(use, "frame") - first_frame;
        uint64_t end = next->frame + tgl_json_count(use, "frames");
        contest->spans[side] = end > contest->spans[side] ? end : contest->spans[side];
        next++;
    }
    contest->counts[side] = (size_t)(next - contest->candidates[side]);
    tgl_table_free(&absences, NULL);
}

static bool have_same_texture(const struct candidate *one, const struct candidate *other)
{
    return one->texture == other->texture && one->size == other->size;
}

static bool are_alike(const struct candidate *before, const struct candidate *after)
{
    if (before->is_plain && after->is_plain)
        return true;
    return before->setup.generated == after->setup.generated &&
           !tgl_contrast_of(&before->setup, &after->setup).aspects;
}

static bool is_within_both_runs(const struct contest *contest, const struct candidate *candidate)
{
    return candidate->frame < contest->spans[0] && candidate->frame < contest->spans[1];
}

/* The reasons to pair two uses, the best first. */
enum reason {
    ALIKE,
    ALIKE_BUT_RENAMED,
    /* What only the longer run reached must not hide a change, unless names are known to shift. */
    ALIKE_BUT_LATE,
    SAME_TEXTURE_AND_COORDS,
    SAME_TEXTURE,
    NO_OTHER,
    REASON_COUNT
};

static bool is_only_match(const struct contest *contest, const struct candidate *before,
                          const struct candidate *after)
{
    if (contest->has_one_texture)
        return true;
    bool began_together = before->frame == after->frame;
    if (before->is_absence || after->is_absence)
        return began_together;
    return began_together && !before->is_plain && !after->is_plain && before->size == after->size &&
           before->setup.generated == after->setup.generated &&
           contest->counts[0] == contest->counts[1];
}

static bool holds(const struct contest *contest, enum reason reason, const struct candidate *before,
                  const struct candidate *after)
{
    switch (reason) {
    case ALIKE:
        return have_same_texture(before, after) && are_alike(before, after);
    case ALIKE_BUT_RENAMED:
        return is_within_both_runs(contest, before) == is_within_both_runs(contest, after) &&
               are_alike(before, after);
    case ALIKE_BUT_LATE:
        return contest->has_renamed && are_alike(before, after);
    case SAME_TEXTURE_AND_COORDS:
        return have_same_texture(before, after) &&
               before->setup.generated == after->setup.generated;
    case SAME_TEXTURE:
        return have_same_texture(before, after);
    default:
        return is_only_match(contest, before, after);
    }
}

static void report(struct contest *contest, const struct candidate *before,
                   const struct candidate *after, uint64_t draws)
{
    if (before->is_plain && after->is_plain)
        return;
    struct tgl_contrast contrast = tgl_contrast_of(&before->setup, &after->setup);
    struct tgl_symptom symptom = {.rule = TGL_RULE_SETUP_CHANGED,
                                  .contrast = &contrast,
                                  .unit = contest->unit,
                                  .places = {before->use, after->use},
                                  .draws = draws};
    bool is_new;
    TGL_EACH_BIT (aspect, contrast.aspects)
        tgl_causes_add(contest->causes, &symptom, aspect, &is_new);
    ++*(contrast.aspects ? &contest->overlap.unlike : &contest->overlap.alike);
}

static void pair(struct contest *contest, enum reason reason)
{
    EACH_CANDIDATE (before, contest, TGL_BEFORE) {
        EACH_CANDIDATE (after, contest, TGL_AFTER) {
            if (before->is_paired)
                break;
            if (after->is_paired || !holds(contest, reason, before, after))
                continue;
            before->is_paired = after->is_paired = true;
            contest->has_renamed |= reason == ALIKE_BUT_RENAMED;
            report(contest, before, after, after->setup.draws);
        }
    }
}

struct traffic {
    uint64_t draws, first_frame, end_frame;
    const struct candidate *largest;
};

static struct traffic traffic_of(const struct contest *contest, unsigned side,
                                 const struct candidate *like)
{
    struct traffic sum = {.first_frame = UINT64_MAX};
    EACH_CANDIDATE (each, contest, side) {
        uint64_t frame = each->frame, end = frame + each->setup.frames;
        if (each->is_absence || !have_same_texture(each, like))
            continue;
        sum.draws += each->setup.draws;
        sum.first_frame = frame < sum.first_frame ? frame : sum.first_frame;
        sum.end_frame = end > sum.end_frame ? end : sum.end_frame;
        if (!sum.largest || each->setup.draws > sum.largest->setup.draws)
            sum.largest = each;
    }
    return sum;
}

/* A set-up of one side alone may have taken the place of another in some of the draws, as after a
 * leak. It has if the draws are as many, and more time would not have brought it. */
static const struct candidate *displaced_by(const struct contest *contest, unsigned side,
                                            const struct candidate *lone)
{
    struct traffic own = traffic_of(contest, side, lone), other = traffic_of(contest, !side, lone);
    if (lone->is_absence || !other.largest ||
        (side == TGL_BEFORE ? are_alike(lone, other.largest) : are_alike(other.largest, lone)))
        return NULL;
    uint64_t frames = own.end_frame - own.first_frame,
             other_frames = other.end_frame - other.first_frame;
    bool is_early = lone->frame <= own.first_frame + 1;
    bool is_constant =
        lone->setup.frames + 1 >= frames && frames >= TGL_TELLING_FRAMES &&
        other_frames >= TGL_TELLING_FRAMES &&
        tgl_draws_per_frame(own.draws, frames) == tgl_draws_per_frame(other.draws, other_frames);
    bool is_repeat = own.draws == other.draws && frames == other_frames;
    return is_early && (is_constant || is_repeat) ? other.largest : NULL;
}

static void settle_lone(struct contest *contest, unsigned side, const struct candidate *lone)
{
    const struct candidate *other = displaced_by(contest, side, lone);
    if (other)
        report(contest, side == TGL_BEFORE ? lone : other, side == TGL_BEFORE ? other : lone,
               lone->setup.draws);
    else if (!lone->is_plain)
        tgl_json_append(contest->sides[side].only, cJSON_Duplicate(lone->use, true));
}

static void hold_contest(struct contest *contest)
{
    bool matters = false;
    contest->has_one_texture = true;
    contest->has_renamed = false;
    for (unsigned side = 0; side < 2; side++) {
        EACH_CANDIDATE (each, contest, side) {
            matters |= !each->is_plain;
            contest->has_one_texture &= each->texture == contest->candidates[side]->texture;
        }
    }
    for (enum reason reason = 0; matters && reason < REASON_COUNT; reason++)
        pair(contest, reason);
    for (unsigned side = 0; matters && side < 2; side++) {
        EACH_CANDIDATE (each, contest, side) {
            if (!each->is_paired)
                settle_lone(contest, side, each);
        }
    }
}

static void hold_meeting(struct contest *contest, const struct tgl_meeting *meeting)
{
    contest->overlap.places += meeting->uses[0] && meeting->uses[1];
    for (unsigned side = 0; side < 2; side++)
        contest->candidates[side] = tgl_zeroed(
            ((size_t)cJSON_GetArraySize(meeting->uses[side]) + 1) * sizeof(struct candidate));
    for (contest->unit = 0; contest->unit < TGL_MAX_UNITS; contest->unit++) {
        gather(contest, TGL_BEFORE, meeting->uses[TGL_BEFORE]);
        gather(contest, TGL_AFTER, meeting->uses[TGL_AFTER]);
        hold_contest(contest);
    }
    free(contest->candidates[0]);
    free(contest->candidates[1]);
}

static int by_first_use(const void *left, const void *right)
{
    const struct tgl_meeting *one = ((const struct tgl_table_entry *)left)->value,
                             *other = ((const struct tgl_table_entry *)right)->value;
    return tgl_by_first_draw(tgl_json_first(one->uses[TGL_AFTER]),
                             tgl_json_first(other->uses[TGL_AFTER]));
}

struct tgl_overlap tgl_compare_uses(struct tgl_side sides[2], struct tgl_causes *causes)
{
    struct tgl_table meetings = {0};
    struct contest contest = {.sides = sides, .causes = causes};
    tgl_arrange_meetings(sides, &meetings);
    struct tgl_table_entry *entries = tgl_table_sorted(&meetings);
    /* A cause is told of at the first place that it touches. */
    qsort(entries, meetings.size, sizeof *entries, by_first_use);
    for (size_t index = 0; index < meetings.size; index++)
        hold_meeting(&contest, entries[index].value);
    free(entries);
    tgl_table_free(&meetings, tgl_meeting_release);
    return contest.overlap;
}
