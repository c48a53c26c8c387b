#include "shadow/usage/description.h"

#include "shadow/support/hash.h"

#include <string.h>

unsigned tgl_units_in_play(const struct tgl_context *context)
{
    unsigned set_up = context->state.generating_units | context->matrices.transforming_units;
    if (tgl_program_for(context, TGL_VERTEX_STAGE))
        return set_up;
    const struct tgl_program_use *fragment = tgl_program_for(context, TGL_FRAGMENT_STAGE);
    return fragment ? set_up | fragment->stage.reads
                    : context->state.generating_units | context->state.textured_units;
}

static unsigned reach_of(const struct tgl_context *context, unsigned unit,
                         const struct tgl_unit_texture *sampled)
{
    if (tgl_program_for(context, TGL_VERTEX_STAGE))
        return TGL_UNDER_VERTEX_SHADER | TGL_VISIBLE;
    const struct tgl_program_use *fragment = tgl_program_for(context, TGL_FRAGMENT_STAGE);
    bool shows = fragment ? fragment->stage.may_read >> unit & 1
                          : sampled->texture && sampled->status <= TGL_TEXTURE_COMPLETE;
    return shows ? TGL_VISIBLE : 0;
}

struct tgl_choices tgl_choices_of(const struct tgl_context *context, unsigned unit,
                                  unsigned units_in_play)
{
    const struct tgl_state *state = &context->state;
    struct tgl_unit_texture sampled = tgl_unit_texture(context, unit);
    struct tgl_choices choices = {
        .texture = sampled.texture ? sampled.texture->name : 0,
        .unit = (uint8_t)unit,
        .target = (uint8_t)(sampled.texture ? sampled.texture->target : TGL_TARGET_COUNT),
        .units = (uint8_t)units_in_play};
    unsigned traits = reach_of(context, unit, &sampled);
    if (state->render_mode == GL_SELECT)
        traits &= ~(unsigned)TGL_VISIBLE;
    TGL_EACH_BIT (coord, state->enables[unit].generated & 15) {
        GLenum mode = state->units[unit].texgen.mode[coord];
        choices.modes[coord] = (uint16_t)mode;
        if (tgl_mode_uses_normal(mode))
            traits |= TGL_USES_NORMALS | (state->normalize ? TGL_NORMALIZES : 0U) |
                      (state->rescale ? TGL_RESCALES : 0U);
    }
    choices.traits = (uint8_t)traits;
    return choices;
}

/* Adding zero takes the sign off a zero. */
static void narrow(const double *values, unsigned count, float *numbers)
{
    for (unsigned i = 0; i < count; i++)
        numbers[i] = (float)values[i] + 0.0F;
}

void tgl_figure_of(const struct tgl_context *context, const struct tgl_choices *choices,
                   enum tgl_figure figure, float numbers[16])
{
    if (figure == TGL_TEXTURE_MATRIX) {
        narrow(context->matrices.texture[choices->unit].top.matrix.m, 16, numbers);
        return;
    }
    const struct tgl_unit *unit = &context->state.units[choices->unit];
    memset(numbers, 0, 16 * sizeof *numbers);
    for (size_t coord = 0; coord < 4; coord++) {
        const double *plane = unit->texgen.plane[TGL_EYE_PLANE][coord];
        double folded[4];
        if (choices->modes[coord] == GL_OBJECT_LINEAR && figure == TGL_PLANES) {
            plane = unit->texgen.plane[TGL_OBJECT_PLANE][coord];
        } else if (choices->modes[coord] != GL_EYE_LINEAR) {
            continue;
        } else if (figure == TGL_PLANES && unit->plane_at[TGL_EYE_PLANE][coord].serial) {
            plane = unit->given_eye_plane[coord];
        } else if (figure == TGL_OBJECT_SPACE_PLANES) {
            tgl_transform_plane(plane, &context->matrices.modelview.top.matrix, folded);
            plane = folded;
        }
        narrow(plane, 4, numbers + 4 * coord);
    }
}

static void find_origins(const struct tgl_context *context, const struct tgl_choices *choices,
                         struct tgl_origins *origins)
{
    const struct tgl_state *state = &context->state;
    const struct tgl_unit *unit = &state->units[choices->unit];
    *origins = (struct tgl_origins){.texture_matrix =
                                        context->matrices.texture[choices->unit].top.shaped_at};
    for (unsigned coord = 0; coord < 4; coord++) {
        GLenum mode = choices->modes[coord];
        origins->enable[coord] = state->enables[choices->unit].generated_at[coord];
        if (mode)
            origins->mode[coord] = unit->mode_at[coord];
        if (mode && !tgl_mode_uses_normal(mode))
            origins->plane[coord] = unit->plane_at[mode == GL_EYE_LINEAR][coord];
    }
    if (choices->traits & TGL_USES_NORMALS) {
        origins->normalize = state->normalize_at;
        origins->rescale = state->rescale_at;
    }
}

void tgl_describe(const struct tgl_context *context, unsigned unit,
                  struct tgl_description *description)
{
    const struct tgl_texture *texture = tgl_unit_texture(context, unit).texture;
    description->choices = tgl_choices_of(context, unit, tgl_units_in_play(context));
    for (unsigned axis = 0; axis < 3; axis++)
        description->size[axis] = texture ? texture->size[axis] : 0;
    for (enum tgl_figure figure = 0; figure < TGL_OBJECT_SPACE_PLANES; figure++)
        tgl_figure_of(context, &description->choices, figure, description->figures[figure]);
    find_origins(context, &description->choices, &description->origins);
}

uint64_t tgl_description_hash(const struct tgl_description *description)
{
    struct tgl_choices own = description->choices;
    own.units = 0;
    return tgl_hash_words(tgl_hash_words(0, &own, sizeof own), description->figures,
                          sizeof description->figures);
}

static uint64_t hash_places(uint64_t hash, const struct tgl_origin *origins, size_t count)
{
    for (size_t i = 0; i < count; i++)
        hash = tgl_hash(tgl_hash(hash, (uintptr_t)origins[i].site), origins[i].trace_call);
    return hash;
}

uint64_t tgl_origins_hash(uint64_t hash, const struct tgl_origins *origins)
{
    hash = hash_places(hash_places(hash, origins->enable, 4), origins->mode, 4);
    hash = hash_places(hash_places(hash, origins->plane, 4), &origins->texture_matrix, 1);
    return hash_places(hash_places(hash, &origins->normalize, 1), &origins->rescale, 1);
}
