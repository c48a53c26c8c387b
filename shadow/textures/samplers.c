/* The life and the bindings of sampler objects (4.6 section 8.2). */
#include "shadow/textures/parts.h"

#include <stdlib.h>

void tgl_sampler_release(void *object)
{
    struct tgl_sampler *sampler = object;
    if (sampler && atomic_fetch_sub(&sampler->references, 1) == 1)
        free(sampler);
}

static void bind(struct tgl_textures *textures, unsigned unit, struct tgl_sampler *sampler)
{
    if (sampler)
        atomic_fetch_add(&sampler->references, 1);
    tgl_sampler_release(textures->samplers[unit]);
    textures->samplers[unit] = sampler;
}

void tgl_on_create_samplers(struct tgl_context *context, const struct tgl_call *call)
{
    const GLuint *names = tgl_pointer(call, TGL_ROLE_NAMES);
    for (int64_t i = 0; names && i < tgl_int(call, TGL_ROLE_COUNT); i++) {
        if (!names[i] || tgl_map_find(&context->share->samplers, names[i]))
            continue;
        struct tgl_sampler *sampler = tgl_needed(
            context, tgl_map_obtain(&context->share->samplers, names[i], sizeof *sampler));
        if (!sampler)
            return;
        atomic_init(&sampler->references, 1);
        sampler->sampling = tgl_initial_sampling(TGL_TARGET_COUNT);
    }
}

void tgl_on_delete_samplers(struct tgl_context *context, const struct tgl_call *call)
{
    const GLuint *names = tgl_pointer(call, TGL_ROLE_NAMES);
    for (int64_t i = 0; names && i < tgl_int(call, TGL_ROLE_COUNT); i++) {
        struct tgl_sampler *sampler = tgl_map_remove(&context->share->samplers, names[i]);
        for (unsigned unit = 0; unit < TGL_MAX_UNITS; unit++) {
            if (context->textures.samplers[unit] == sampler)
                bind(&context->textures, unit, NULL);
        }
        tgl_sampler_release(sampler);
    }
}

void tgl_on_bind_samplers(struct tgl_context *context, const struct tgl_call *call)
{
    GLuint first = tgl_uint(call, TGL_ROLE_INDEX);
    const GLuint *names = tgl_pointer(call, TGL_ROLE_NAMES);
    int64_t count = tgl_has(call, TGL_ROLE_COUNT) ? tgl_int(call, TGL_ROLE_COUNT) : 1;
    if (first + count > context->limits.selectable_units)
        return;
    for (unsigned i = 0; i < count && first + i < TGL_MAX_UNITS; i++) {
        GLuint name = names ? names[i] : tgl_uint(call, TGL_ROLE_NAME);
        struct tgl_sampler *sampler = tgl_map_find(&context->share->samplers, name);
        if (sampler || name == 0)
            bind(&context->textures, first + i, sampler);
    }
}
