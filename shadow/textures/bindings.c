/* Every way to bind a texture (4.6 section 8.1), and what a unit then samples. */
#include "shadow/textures/parts.h"

void tgl_texture_bind(struct tgl_context *context, unsigned unit, enum tgl_target target,
                      struct tgl_texture *texture)
{
    struct tgl_textures *textures = &context->textures;
    struct tgl_texture **slot = &textures->bound[unit][target];
    if (unit < TGL_MAX_UNITS)
        context->state.units[unit].bound[target] = texture ? texture->name : 0;
    if (*slot == texture)
        return;
    if (texture)
        atomic_fetch_add(&texture->references, 1);
    tgl_texture_release(*slot);
    *slot = texture;
    if (unit >= textures->units_used)
        textures->units_used = unit + 1;
}

static void bind(struct tgl_context *context, unsigned unit, enum tgl_target target,
                 struct tgl_texture *texture)
{
    const struct tgl_texture *previous = tgl_bound_texture(&context->textures, unit, target);
    struct tgl_change change = {.kind = TGL_TEXTURE_BOUND,
                                .unit = (int)unit,
                                .operation = target,
                                .previous = previous->name};
    tgl_texture_bind(context, unit, target, texture);
    if (unit < TGL_MAX_UNITS)
        tgl_announce(context, &change);
}

static bool check_image_unit(struct tgl_context *context, uint64_t unit)
{
    if (unit >= context->limits.selectable_units)
        return false;
    if (unit >= TGL_IMAGE_UNITS) {
        tgl_count_skip(context, TGL_SKIP_UNIT_CAP);
        atomic_store(&context->share->has_unseen_work, true);
    }
    return unit < TGL_IMAGE_UNITS;
}

void tgl_on_bind_texture(struct tgl_context *context, const struct tgl_call *call)
{
    unsigned unit = tgl_addressed_unit(context, call);
    GLenum bound_as = tgl_uint(call, TGL_ROLE_TARGET);
    GLuint name = tgl_uint(call, TGL_ROLE_NAME);
    enum tgl_target target = tgl_supported_target(context, bound_as);
    if (!check_image_unit(context, unit))
        return;
    if (target != TGL_TARGET_COUNT) {
        struct tgl_texture *bound = context->textures.bound[unit][target];
        if (name == 0 || (bound && bound->name == name && !atomic_load(&bound->deleted))) {
            bind(context, unit, target, name ? bound : NULL);
            return;
        }
    }
    pthread_mutex_lock(&context->share->lock);
    struct tgl_texture *texture = name ? tgl_texture_obtain(context, name, bound_as) : NULL;
    if (texture && target != TGL_TARGET_COUNT)
        bind(context, unit, target, texture);
    pthread_mutex_unlock(&context->share->lock);
}

/* A texture goes to its own target, and 0 to all of them. */
static void bind_by_name(struct tgl_context *context, unsigned unit, GLuint name)
{
    struct tgl_texture *texture = tgl_map_find(&context->share->textures, name);
    if (texture && texture->images)
        bind(context, unit, texture->target, texture);
    for (unsigned target = 0; name == 0 && target < TGL_TARGET_COUNT; target++) {
        if (context->textures.bound[unit][target])
            bind(context, unit, (enum tgl_target)target, NULL);
    }
}

void tgl_on_bind_units(struct tgl_context *context, const struct tgl_call *call)
{
    GLuint first = tgl_uint(call, TGL_ROLE_INDEX), name = tgl_uint(call, TGL_ROLE_NAME);
    const GLuint *names = tgl_pointer(call, TGL_ROLE_NAMES);
    int64_t count = tgl_has(call, TGL_ROLE_COUNT) ? tgl_int(call, TGL_ROLE_COUNT) : 1;
    if (count <= 0 || !check_image_unit(context, first + (uint64_t)count - 1))
        return;
    for (unsigned i = 0; i < count; i++)
        bind_by_name(context, first + i, names ? names[i] : name);
}

/* Mesa shares the default textures too, which the specification does not. */
static bool may_have_changed_unseen(const struct tgl_share *share,
                                    const struct tgl_texture *texture)
{
    return atomic_load(&share->has_unseen_work) ||
           (texture->name == 0 && atomic_load(&share->was_shared) &&
            atomic_load(&share->default_texture_used));
}

struct tgl_unit_texture tgl_unit_texture(const struct tgl_context *context, unsigned unit)
{
    unsigned targets = context->state.enables[unit].targets;
    if (!targets)
        return (struct tgl_unit_texture){NULL, NULL, TGL_TEXTURE_NO_IMAGE};
    const struct tgl_texture *texture =
        tgl_bound_texture(&context->textures, unit, tgl_sampled_target(targets));
    const struct tgl_sampler *sampler = context->textures.samplers[unit];
    const struct tgl_sampling *sampling =
        sampler ? &sampler->sampling : &texture->parameters.sampling;
    enum tgl_texture_status status = texture->status[tgl_filter_uses_mipmaps(sampling->min_filter)];
    if (may_have_changed_unseen(context->share, texture))
        status = TGL_TEXTURE_UNKNOWN;
    return (struct tgl_unit_texture){texture, sampling, status};
}

unsigned tgl_complete_units(const struct tgl_context *context)
{
    unsigned complete = 0;
    TGL_EACH_BIT (unit, context->state.textured_units)
        complete |= (unsigned)(tgl_unit_texture(context, unit).status <= TGL_TEXTURE_COMPLETE)
                    << unit;
    return complete;
}

bool tgl_texture_is_surely_complete(const struct tgl_context *context, unsigned unit)
{
    struct tgl_unit_texture sampled = tgl_unit_texture(context, unit);
    return sampled.status == TGL_TEXTURE_COMPLETE && !sampled.texture->doubtful;
}
