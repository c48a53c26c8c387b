/* GL_TEXTURE_BIT holds the bindings, and the parameters of what is bound (2.1 section 6.1.15). */
#include "shadow/support/grow.h"
#include "shadow/textures/parts.h"

static void save(struct tgl_context *context, unsigned unit, struct tgl_texture *texture)
{
    struct tgl_textures *textures = &context->textures;
    if (!texture || !TGL_MAKE_ROOM(context, textures->saved, textures->saved_capacity,
                                   textures->saved_count + 1))
        return;
    atomic_fetch_add(&texture->references, 1);
    textures->saved[textures->saved_count++] =
        (struct tgl_saved_texture){texture, unit, texture->parameters};
}

unsigned tgl_textures_save(struct tgl_context *context)
{
    const struct tgl_textures *textures = &context->textures;
    unsigned mark = textures->saved_count;
    for (unsigned target = 0; target < TGL_TARGET_COUNT; target++) {
        save(context, TGL_IMAGE_UNITS, textures->defaults[target]);
        for (unsigned unit = 0; unit < textures->units_used; unit++)
            save(context, unit, textures->bound[unit][target]);
    }
    return mark;
}

static void unbind_all(struct tgl_context *context)
{
    for (unsigned unit = 0; unit < context->textures.units_used; unit++) {
        for (unsigned target = 0; target < TGL_TARGET_COUNT; target++)
            tgl_texture_bind(context, unit, (enum tgl_target)target, NULL);
    }
}

/* What is saved or copied is the name, which by now may be another texture's or nobody's. */
static struct tgl_texture *bind_namesake(struct tgl_context *context, unsigned unit,
                                         const struct tgl_texture *old)
{
    pthread_mutex_lock(&context->share->lock);
    struct tgl_texture *texture = tgl_texture_obtain(context, old->name, old->bound_as);
    tgl_texture_bind(context, unit, old->target, texture);
    pthread_mutex_unlock(&context->share->lock);
    return texture;
}

void tgl_textures_restore(struct tgl_context *context, unsigned mark)
{
    struct tgl_textures *textures = &context->textures;
    unbind_all(context);
    while (textures->saved_count > mark) {
        const struct tgl_saved_texture *saved = &textures->saved[--textures->saved_count];
        struct tgl_texture *texture = saved->texture;
        if (atomic_load(&texture->deleted))
            texture = bind_namesake(context, saved->unit, texture);
        else if (saved->unit < TGL_IMAGE_UNITS)
            tgl_texture_bind(context, saved->unit, texture->target, texture);
        if (texture)
            tgl_texture_set_parameters(texture, &saved->parameters);
        tgl_texture_release(saved->texture);
    }
}

void tgl_textures_copy(struct tgl_context *to, const struct tgl_context *from)
{
    unbind_all(to);
    for (unsigned target = 0; target < TGL_TARGET_COUNT; target++) {
        tgl_texture_set_parameters(to->textures.defaults[target],
                                   &from->textures.defaults[target]->parameters);
        for (unsigned unit = 0; unit < from->textures.units_used; unit++) {
            if (from->textures.bound[unit][target])
                bind_namesake(to, unit, from->textures.bound[unit][target]);
        }
    }
    /* Between share groups, drivers differ on what a copied binding holds. */
    if (to->share != from->share)
        atomic_store(&to->share->has_unseen_work, true);
}
