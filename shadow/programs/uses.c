/* Putting GLSL programs in use, directly or through a pipeline (4.6 sections 7.3 and 7.4). */
#include "shadow/programs/glsl.h"

#include <stdlib.h>

#define PIPELINE_SIZE (TGL_GLSL_STAGES * sizeof(struct tgl_program_use))

static void install(struct tgl_context *context, struct tgl_program_use *use,
                    struct tgl_program_use chosen)
{
    if (chosen.held)
        chosen.held->holders++;
    tgl_glsl_let_go(context, use->held);
    *use = chosen;
}

/* False if the call fails, and so leaves in use what is. */
static bool choose(struct tgl_context *context, GLuint name, struct tgl_program_use *chosen)
{
    *chosen = (struct tgl_program_use){0};
    if (name == 0)
        return true;
    struct tgl_glsl_object *object = tgl_map_find(&context->share->shaders, name);
    *chosen = (struct tgl_program_use){name, TGL_UNKNOWN_STAGE, tgl_here(context), object};
    return object ? object->is_linked : context->share->has_unseen_work;
}

static struct tgl_program_use for_stage(struct tgl_program_use chosen, unsigned stage)
{
    if (chosen.held)
        chosen.stage = chosen.held->stages[stage];
    return chosen;
}

void tgl_on_use_program(struct tgl_context *context, const struct tgl_call *call)
{
    struct tgl_programs *programs = &context->programs;
    struct tgl_program_use chosen;
    /* EXT_separate_shader_objects chooses for one stage. */
    bool is_for_one = tgl_has(call, TGL_ROLE_TYPE);
    if (tgl_feedback_is_running(context) ||
        !choose(context, tgl_uint(call, TGL_ROLE_NAME), &chosen))
        return;
    programs->has_glsl = false;
    for (unsigned stage = 0; stage < TGL_GLSL_STAGES; stage++) {
        if (!is_for_one || stage == tgl_glsl_stage_of(tgl_uint(call, TGL_ROLE_TYPE)))
            install(context, &programs->glsl[stage], for_stage(chosen, stage));
        programs->has_glsl |= programs->glsl[stage].name != 0;
    }
}

static void refresh(struct tgl_program_use *uses, const struct tgl_glsl_object *program)
{
    for (unsigned stage = 0; uses && stage < TGL_GLSL_STAGES; stage++) {
        if (uses[stage].held == program)
            uses[stage].stage = program->stages[stage];
    }
}

void tgl_glsl_reinstall(struct tgl_context *context, const struct tgl_glsl_object *program)
{
    const struct tgl_name_map *pipelines = &context->programs.pipelines;
    refresh(context->programs.glsl, program);
    for (size_t i = 0; program->holders && i < pipelines->capacity; i++)
        refresh(pipelines->slots[i].object, program);
}

static void vacate(struct tgl_context *context, struct tgl_program_use *uses)
{
    for (unsigned stage = 0; uses && stage < TGL_GLSL_STAGES; stage++)
        install(context, &uses[stage], (struct tgl_program_use){0});
}

void tgl_on_create_pipelines(struct tgl_context *context, const struct tgl_call *call)
{
    const GLuint *names = tgl_pointer(call, TGL_ROLE_NAMES);
    for (int64_t i = 0; names && i < tgl_int(call, TGL_ROLE_COUNT); i++) {
        if (names[i])
            tgl_needed(context,
                       tgl_map_obtain(&context->programs.pipelines, names[i], PIPELINE_SIZE));
    }
}

void tgl_on_delete_pipelines(struct tgl_context *context, const struct tgl_call *call)
{
    struct tgl_programs *programs = &context->programs;
    const GLuint *names = tgl_pointer(call, TGL_ROLE_NAMES);
    for (int64_t i = 0; names && i < tgl_int(call, TGL_ROLE_COUNT); i++) {
        struct tgl_program_use *uses = tgl_map_remove(&programs->pipelines, names[i]);
        vacate(context, uses);
        free(uses);
        if (programs->pipeline == names[i])
            programs->pipeline = 0;
    }
}

void tgl_on_bind_pipeline(struct tgl_context *context, const struct tgl_call *call)
{
    GLuint name = tgl_uint(call, TGL_ROLE_NAME);
    if (!tgl_feedback_is_running(context) &&
        (name == 0 || tgl_map_find(&context->programs.pipelines, name)))
        context->programs.pipeline = name;
}

void tgl_on_program_stages(struct tgl_context *context, const struct tgl_call *call)
{
    const GLbitfield known_bits = 2 * GL_COMPUTE_SHADER_BIT - 1;
    GLuint pipeline = tgl_uint(call, TGL_ROLE_TARGET), mask = tgl_uint(call, TGL_ROLE_MASK);
    struct tgl_program_use *uses = tgl_map_find(&context->programs.pipelines, pipeline), chosen;
    if (!uses || (mask != GL_ALL_SHADER_BITS && mask & ~known_bits) ||
        (pipeline == context->programs.pipeline && tgl_feedback_is_running(context)) ||
        !choose(context, tgl_uint(call, TGL_ROLE_NAME), &chosen) ||
        (chosen.held && !chosen.held->is_separable))
        return;
    /* It may be a deleted one, which loses its last stage here. */
    if (chosen.held)
        chosen.held->holders++;
    /* The stages are in the order of their bits. */
    TGL_EACH_BIT (stage, mask & ((1U << TGL_GLSL_STAGES) - 1)) {
        struct tgl_program_use use = for_stage(chosen, stage);
        install(context, &uses[stage], use.stage.present ? use : (struct tgl_program_use){0});
    }
    tgl_glsl_let_go(context, chosen.held);
}

void tgl_programs_free(struct tgl_context *context)
{
    struct tgl_programs *programs = &context->programs;
    pthread_mutex_lock(&context->share->lock);
    vacate(context, programs->glsl);
    for (size_t i = 0; i < programs->pipelines.capacity; i++)
        vacate(context, programs->pipelines.slots[i].object);
    pthread_mutex_unlock(&context->share->lock);
    tgl_map_clear(&programs->pipelines, free);
}
