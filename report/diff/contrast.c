#include "report/diff/contrast.h"

#include <string.h>

static unsigned coords_of(enum tgl_figure figure, unsigned places)
{
    unsigned coords = 0;
    for (unsigned coord = 0; coord < 4; coord++) {
        for (unsigned term = 0; term < 4; term++)
            coords |= (places >> tgl_figure_place(figure, coord, term) & 1) << coord;
    }
    return coords;
}

/* The first of one's values that the other lacks in these coordinates, or NULL. */
static const float *lone_value(enum tgl_figure figure, unsigned among,
                               const struct tgl_variation *one, const struct tgl_variation *other)
{
    for (unsigned i = 0; i < one->count; i++) {
        bool is_shared = false;
        for (unsigned k = 0; k < other->count; k++)
            is_shared |= !(among & coords_of(figure, tgl_numbers_apart(figure, one->values[i],
                                                                       other->values[k])));
        if (!is_shared)
            return one->values[i];
    }
    return NULL;
}

/* A place that draws a few objects, each with a constant of its own. */
static struct tgl_detail contrast_sets(const struct tgl_logged_setup *const setups[2],
                                       enum tgl_figure figure, unsigned among)
{
    const struct tgl_variation *before = &setups[0]->figures[figure],
                               *after = &setups[1]->figures[figure];
    bool draws_as_many = tgl_draws_per_frame(setups[0]->draws, setups[0]->frames) ==
                         tgl_draws_per_frame(setups[1]->draws, setups[1]->frames);
    if (before->varies || after->varies || !(before->count == after->count || draws_as_many))
        return (struct tgl_detail){0};
    const float *old = lone_value(figure, among, before, after),
                *new = lone_value(figure, among, after, before);
    if (!old && !new)
        return (struct tgl_detail){0};
    struct tgl_detail detail = {0, {old ? old : *before->values, new ? new : *after->values}};
    detail.coords =
        among & coords_of(figure, tgl_numbers_apart(figure, detail.values[0], detail.values[1]));
    return detail;
}

static struct tgl_detail contrast_figure(const struct tgl_logged_setup *const setups[2],
                                         enum tgl_figure figure, unsigned among)
{
    const struct tgl_variation *sides[2] = {&setups[0]->figures[figure],
                                            &setups[1]->figures[figure]};
    struct tgl_detail detail = {0, {*sides[0]->values, *sides[1]->values}};
    unsigned apart = tgl_numbers_apart(figure, detail.values[0], detail.values[1]);
    detail.coords = among & coords_of(figure, apart & ~(sides[0]->moved | sides[1]->moved));
    for (unsigned side = 0; side < 2 && !detail.coords; side++) {
        if (setups[!side]->frames < TGL_TELLING_FRAMES)
            continue;
        detail.coords = among & coords_of(figure, sides[side]->animated & ~sides[!side]->moved);
        if (detail.coords)
            detail.values[side] = NULL;
    }
    return detail.coords ? detail : contrast_sets(setups, figure, among);
}

static void note(struct tgl_contrast *contrast, enum tgl_aspect aspect, struct tgl_detail detail)
{
    contrast->details[aspect] = detail;
    contrast->aspects |= (unsigned)(detail.coords != 0) << aspect;
}

static void note_coords(struct tgl_contrast *contrast, enum tgl_aspect aspect, unsigned coords)
{
    note(contrast, aspect, (struct tgl_detail){.coords = coords});
}

static void contrast_generation(struct tgl_contrast *contrast)
{
    const struct tgl_logged_setup *const *setups = contrast->setups;
    unsigned common = setups[0]->generated & setups[1]->generated, alike = 0;
    for (unsigned coord = 0; coord < 4; coord++)
        alike |= (unsigned)(strcmp(setups[0]->modes[coord], setups[1]->modes[coord]) == 0) << coord;
    note_coords(contrast, TGL_ASPECT_ENABLE, setups[0]->generated ^ setups[1]->generated);
    note_coords(contrast, TGL_ASPECT_MODE, common & ~alike);
    alike &= common;
    note(contrast, TGL_ASPECT_PLANE, contrast_figure(setups, TGL_PLANES, alike));

    /* Over a whole use, a camera that stands elsewhere is no change of the set-up. */
    alike &= ~contrast->details[TGL_ASPECT_PLANE].coords;
    if (setups[0]->draws)
        alike &= contrast_figure(setups, TGL_OBJECT_SPACE_PLANES, alike).coords;
    note(contrast, TGL_ASPECT_EYE_SPACE, contrast_figure(setups, TGL_EYE_PLANES, alike));

    if (tgl_json_get(setups[0]->json, "normalize") && tgl_json_get(setups[1]->json, "normalize")) {
        note_coords(contrast, TGL_ASPECT_NORMALIZE, setups[0]->normalizes != setups[1]->normalizes);
        note_coords(contrast, TGL_ASPECT_RESCALE,
                    setups[0]->rescales != setups[1]->rescales && !setups[0]->normalizes &&
                        !setups[1]->normalizes);
    }
}

static bool has_effect(const struct tgl_logged_setup *setup)
{
    return setup->is_visible && !tgl_setup_is_plain(setup->json);
}

struct tgl_contrast tgl_contrast_of(const struct tgl_logged_setup *before,
                                    const struct tgl_logged_setup *after)
{
    struct tgl_contrast contrast = {.setups = {before, after}};
    if (!has_effect(before) && !has_effect(after))
        return contrast;
    /* Under a shader, a unit with nothing set is in no record. */
    const struct tgl_logged_setup *shown = before->is_visible ? before : after;
    bool both_show = before->is_visible && after->is_visible;
    if (!both_show && !shown->is_shaded) {
        note_coords(&contrast, TGL_ASPECT_REACH, 1);
    } else if (both_show && before->is_shaded != after->is_shaded) {
        note_coords(&contrast, TGL_ASPECT_SHADER, 1);
    } else {
        contrast_generation(&contrast);
        note(&contrast, TGL_ASPECT_MATRIX,
             contrast_figure(contrast.setups, TGL_TEXTURE_MATRIX, 15));
    }
    return contrast;
}
