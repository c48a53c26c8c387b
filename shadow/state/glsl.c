/* GLSL shader and program objects, which share one set of names. */
#include "shadow/context.h"
#include "shadow/support/grow.h"

#include <stdlib.h>

struct shader {
    unsigned references; /* guarded by the share group's lock */
    bool is_program, linked;
    GLenum type;
    struct tgl_stage stages[TGL_STAGE_COUNT]; /* of the source, or of the last good link */
    struct attachment {
        GLuint name;
        struct shader *shader;
    } * attached;
    unsigned attached_count, attached_capacity;
};

void tgl_shader_release(void *object)
{
    struct shader *shader = object;
    if (!shader || --shader->references)
        return;
    for (unsigned i = 0; i < shader->attached_count; i++)
        tgl_shader_release(shader->attached[i].shader);
    free(shader->attached);
    free(shader);
}

static struct shader *find(struct tgl_context *context, GLuint name, bool is_program)
{
    struct shader *shader = tgl_map_find(&context->share->shaders, name);
    return shader && shader->is_program == is_program ? shader : NULL;
}

static void scan(struct tgl_context *context, struct shader *shader, const struct tgl_call *call)
{
    const char *const *strings = tgl_pointer(call, TGL_ROLE_POINTER);
    int64_t count = tgl_int(call, TGL_ROLE_COUNT);
    if (!strings || count < 0 || shader->type == GL_COMPUTE_SHADER)
        return;
    char *text = tgl_join_text(context, (size_t)count, strings, tgl_pointer(call, TGL_ROLE_SIZE));
    if (text)
        shader->stages[shader->type == GL_FRAGMENT_SHADER] = tgl_scan_shader(text, false);
    free(text);
}

static bool link_succeeded(struct tgl_context *context, GLuint name)
{
    return !context->observer.linked || context->observer.linked(context->observer.user, name);
}

void tgl_on_create_shader(struct tgl_context *context, const struct tgl_call *call)
{
    GLuint name = (GLuint)context->result.i;
    if (!name)
        return;
    tgl_shader_release(tgl_map_remove(&context->share->shaders, name));
    struct shader *shader =
        tgl_needed(context, tgl_map_obtain(&context->share->shaders, name, sizeof *shader));
    if (!shader)
        return;
    bool from_text = tgl_has(call, TGL_ROLE_POINTER);
    shader->references = 1;
    shader->type = tgl_uint(call, TGL_ROLE_TYPE);
    shader->is_program = from_text || !tgl_has(call, TGL_ROLE_TYPE);
    /* It stays so for a shader that is given as a binary. */
    if (shader->type && shader->type != GL_COMPUTE_SHADER)
        shader->stages[shader->type == GL_FRAGMENT_SHADER].present = true;
    if (from_text) {
        scan(context, shader, call);
        shader->linked = link_succeeded(context, name);
    }
}

void tgl_on_shader_source(struct tgl_context *context, const struct tgl_call *call)
{
    struct shader *shader = find(context, tgl_uint(call, TGL_ROLE_NAME), false);
    if (shader)
        scan(context, shader, call);
}

void tgl_on_attach_shader(struct tgl_context *context, const struct tgl_call *call)
{
    struct shader *program = find(context, tgl_uint(call, TGL_ROLE_NAME), true);
    GLuint name = tgl_uint(call, TGL_ROLE_SOURCE);
    if (!program)
        return;
    unsigned place = 0;
    while (place < program->attached_count && program->attached[place].name != name)
        place++;
    bool attaching = tgl_info(call)->operand, attached = place < program->attached_count;
    struct shader *shader = find(context, name, false);
    if (attached && !attaching) {
        tgl_shader_release(program->attached[place].shader);
        program->attached[place] = program->attached[--program->attached_count];
    } else if (attaching && !attached && shader &&
               TGL_MAKE_ROOM(context, program->attached, program->attached_capacity, place + 1)) {
        shader->references++;
        program->attached[program->attached_count++] = (struct attachment){name, shader};
    }
}

static struct tgl_stage linked_stage(const struct shader *program, unsigned kind)
{
    struct tgl_stage whole = {.ignores_texgen = true};
    for (unsigned i = 0; i < program->attached_count; i++) {
        const struct tgl_stage *part = &program->attached[i].shader->stages[kind];
        whole.present |= part->present;
        whole.ignores_texgen &= part->ignores_texgen || !part->present;
        whole.samples |= part->samples;
        whole.reads |= part->reads;
    }
    return whole;
}

void tgl_on_link_program(struct tgl_context *context, const struct tgl_call *call)
{
    GLuint name = tgl_uint(call, TGL_ROLE_NAME);
    struct shader *program = find(context, name, true);
    if (!program)
        return;
    program->linked = link_succeeded(context, name);
    bool from_binary = tgl_info(call)->operand;
    for (unsigned kind = 0; program->linked && kind < TGL_STAGE_COUNT; kind++) {
        program->stages[kind] =
            from_binary ? (struct tgl_stage){.present = true} : linked_stage(program, kind);
        if (context->programs.glsl[kind].name == name)
            context->programs.glsl[kind].stage = program->stages[kind];
    }
}

void tgl_on_delete_shader(struct tgl_context *context, const struct tgl_call *call)
{
    tgl_shader_release(tgl_map_remove(&context->share->shaders, tgl_uint(call, TGL_ROLE_NAME)));
}

/* An unlinked program is refused, and leaves the one before it in use. */
static void use(struct tgl_context *context, GLuint name, unsigned kind,
                struct tgl_program_use *use)
{
    const struct shader *program = find(context, name, true);
    if (name == 0)
        *use = (struct tgl_program_use){0};
    else if (program && program->linked)
        *use = (struct tgl_program_use){name, program->stages[kind], tgl_here(context)};
}

void tgl_on_use_program(struct tgl_context *context, const struct tgl_call *call)
{
    for (unsigned kind = 0; kind < TGL_STAGE_COUNT; kind++)
        use(context, tgl_uint(call, TGL_ROLE_NAME), kind, &context->programs.glsl[kind]);
}

void tgl_on_bind_pipeline(struct tgl_context *context, const struct tgl_call *call)
{
    context->programs.pipeline = tgl_uint(call, TGL_ROLE_NAME);
}

void tgl_on_program_stages(struct tgl_context *context, const struct tgl_call *call)
{
    static const GLbitfield bits[TGL_STAGE_COUNT] = {GL_VERTEX_SHADER_BIT, GL_FRAGMENT_SHADER_BIT};
    struct tgl_program_use *uses = tgl_needed(
        context, tgl_map_obtain(&context->programs.pipelines, tgl_uint(call, TGL_ROLE_TARGET),
                                TGL_STAGE_COUNT * sizeof *uses));
    for (unsigned kind = 0; uses && kind < TGL_STAGE_COUNT; kind++) {
        if (tgl_uint(call, TGL_ROLE_MASK) & bits[kind])
            use(context, tgl_uint(call, TGL_ROLE_NAME), kind, &uses[kind]);
    }
}
