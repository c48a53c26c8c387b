#include "report/diff/calls.h"

/* How far back from a draw the calls that built its matrix are looked for. */
#define FARTHEST_STEP 4096

static size_t next_of_kind(const struct tgl_window *window, size_t place, unsigned kind)
{
    while (place < window->count && window->steps[place].kind != kind)
        place++;
    return place;
}

/* What two calls must share to count as one, the most first. */
enum likeness {
    SAME_MOMENT,
    SAME_NUMBERS,
    SAME_SHAPE,
    LIKENESS_COUNT
};

static bool are_equal(const struct tgl_logged_call *one, const struct tgl_logged_call *other,
                      enum likeness likeness)
{
    if (likeness == SAME_SHAPE)
        return one->shape == other->shape;
    return one->whole == other->whole &&
           (likeness == SAME_NUMBERS || one->after_geometry == other->after_geometry);
}

/* The first call of `longer` that `shorter` lacks, if it lacks only calls like that one; or else
 * the window's end. A push or a pop may be lacking too: one that fails is not logged. */
static size_t find_lone(const struct tgl_window *longer, const struct tgl_window *shorter,
                        unsigned kind, enum likeness likeness)
{
    size_t lone = longer->count, other = next_of_kind(shorter, 0, kind), run_start = 0;
    const struct tgl_logged_call *previous = NULL;
    for (size_t place = 0; (place = next_of_kind(longer, place, kind)) < longer->count; place++) {
        const struct tgl_logged_call *call = &longer->steps[place].call;
        /* Of equal calls in a row, the first is the one that has an effect. */
        run_start = previous && are_equal(previous, call, likeness) ? run_start : place;
        previous = call;
        if (other < shorter->count && are_equal(call, &shorter->steps[other].call, likeness))
            other = next_of_kind(shorter, other + 1, kind);
        else if (lone == longer->count)
            lone = run_start;
        else if (call->shape != longer->steps[lone].call.shape && !call->is_push_or_pop)
            return longer->count;
    }
    return other == shorter->count ? lone : longer->count;
}

static struct tgl_lone_call lone_call(const struct tgl_window windows[2], unsigned kind)
{
    for (unsigned attempt = 0; attempt < 2 * LIKENESS_COUNT; attempt++) {
        unsigned side = attempt % 2;
        const struct tgl_window *window = &windows[side];
        size_t place = find_lone(window, &windows[!side], kind, attempt / 2);
        if (place < window->count &&
            (kind != TGL_STEP_MATRIX_MODE || window->steps[place].call.switches_to_or_from_texture))
            return (struct tgl_lone_call){window->steps[place].record, side, place};
    }
    return (struct tgl_lone_call){0};
}

void tgl_calls_watch(struct tgl_call_watch *watch, const struct tgl_window windows[2])
{
    unsigned kinds = 0;
    for (unsigned side = 0; side < 2; side++) {
        for (size_t place = 0; place < windows[side].count; place++)
            kinds |= 1U << windows[side].steps[place].kind;
    }
    for (unsigned kind = 0; kind < TGL_STEP_DRAW; kind++) {
        if (watch->current[kind].record.size)
            watch->earlier[kind] = watch->current[kind];
        watch->current[kind] =
            kinds >> kind & 1 ? lone_call(windows, kind) : (struct tgl_lone_call){0};
    }
    if (kinds >> TGL_STEP_MATRIX_MODE & 1) {
        bool is_lone = watch->current[TGL_STEP_MATRIX_MODE].record.size;
        watch->mode_is_recent = is_lone || watch->mode_was_lone;
        watch->mode_was_lone = is_lone;
    }
}

static bool suspect_lone(const struct tgl_call_watch *watch, unsigned kind, const size_t places[2],
                         struct tgl_suspects *suspects)
{
    const struct tgl_lone_call *lone = &watch->current[kind];
    if (!lone->record.size || lone->place > places[lone->side])
        lone = &watch->earlier[kind];
    *suspects = (struct tgl_suspects){0};
    suspects->records[lone->side] = lone->record;
    return lone->record.size;
}

bool tgl_suspect_mode(const struct tgl_call_watch *watch, const size_t places[2],
                      struct tgl_suspects *suspects)
{
    return suspect_lone(watch, TGL_STEP_MATRIX_MODE, places, suspects);
}

static const struct tgl_logged_step *previous_of_kind(const struct tgl_window *window,
                                                      size_t *place, size_t draw, unsigned kind)
{
    while (*place > 0 && draw - *place < FARTHEST_STEP) {
        if (window->steps[--*place].kind == kind)
            return &window->steps[*place];
    }
    return NULL;
}

/* Whether both sides built the matrix with the same calls since a load, and gave one other numbers.
 */
static bool suspect_numbers(const struct tgl_window windows[2], const size_t places[2],
                            unsigned unit, struct tgl_suspects *suspects)
{
    size_t at[2] = {places[0], places[1]};
    *suspects = (struct tgl_suspects){0};
    for (;;) {
        const struct tgl_logged_step *before =
                                         previous_of_kind(&windows[0], &at[0], places[0], unit),
                                     *after =
                                         previous_of_kind(&windows[1], &at[1], places[1], unit);
        if (!before || !after || before->call.shape != after->call.shape)
            return !before && !after && suspects->records[0].size;
        if (before->call.whole != after->call.whole)
            *suspects = (struct tgl_suspects){{before->record, after->record}};
        if (before->call.starts_afresh)
            return suspects->records[0].size;
    }
}

bool tgl_suspect_matrix(const struct tgl_call_watch *watch, const struct tgl_window windows[2],
                        const size_t places[2], unsigned unit, struct tgl_suspects *suspects)
{
    /* While a call is missing, two others may have come to stand in the same place. */
    bool is_lacking = watch->current[unit].record.size || watch->mode_is_recent;
    return (!is_lacking && suspect_numbers(windows, places, unit, suspects)) ||
           (watch->mode_is_recent && tgl_suspect_mode(watch, places, suspects)) ||
           suspect_lone(watch, unit, places, suspects) || tgl_suspect_mode(watch, places, suspects);
}
