/* The lives of GLSL objects: making, compiling, attaching, linking and deleting. */
#include "shadow/programs/glsl.h"
#include "shadow/support/grow.h"

#include <stdlib.h>
#include <string.h>

struct tgl_glsl_object *tgl_glsl_find(struct tgl_context *context, GLuint name, bool is_program)
{
    struct tgl_glsl_object *object = tgl_map_find(&context->share->shaders, name);
    return object && object->is_program == is_program ? object : NULL;
}

unsigned tgl_glsl_stage_of(GLenum type)
{
    static const GLenum types[TGL_GLSL_STAGES] = {GL_VERTEX_SHADER, GL_FRAGMENT_SHADER,
                                                  GL_GEOMETRY_SHADER, GL_TESS_CONTROL_SHADER,
                                                  GL_TESS_EVALUATION_SHADER};
    unsigned stage = 0;
    while (stage < TGL_GLSL_STAGES && types[stage] != type)
        stage++;
    return stage;
}

static void free_parts(struct tgl_glsl_object *object)
{
    free(object->source);
    free(object->compiled);
    free(object->attached);
}

void tgl_shader_release(void *object)
{
    free_parts(object);
    free(object);
}

static void detach_all(struct tgl_context *context, struct tgl_glsl_object *object)
{
    while (object->attached_count)
        tgl_glsl_let_go(context, object->attached[--object->attached_count].shader);
}

void tgl_glsl_let_go(struct tgl_context *context, struct tgl_glsl_object *object)
{
    if (!object || --object->holders || !object->is_deleted)
        return;
    detach_all(context, object);
    tgl_shader_release(tgl_map_remove(&context->share->shaders, object->name));
}

void tgl_on_delete_shader(struct tgl_context *context, const struct tgl_call *call)
{
    struct tgl_glsl_object *object =
        tgl_map_find(&context->share->shaders, tgl_uint(call, TGL_ROLE_NAME));
    if (!object ||
        call->id == (object->is_program ? TGL_CALL_glDeleteShader : TGL_CALL_glDeleteProgram))
        return;
    object->is_deleted = true;
    object->holders++;
    tgl_glsl_let_go(context, object);
}

static size_t piece_length(const char *const *strings, const GLint *lengths, size_t index)
{
    bool is_counted = lengths && lengths[index] >= 0;
    return strnlen(strings[index], is_counted ? (size_t)lengths[index] : TGL_LONGEST_TEXT + 1);
}

/* NULL for a text that is not worth keeping, or cannot be kept. */
static char *join_text(const struct tgl_context *context, size_t count, const char *const *strings,
                       const GLint *lengths)
{
    if (context->limits.profile != TGL_COMPATIBILITY && !context->share->was_shared)
        return NULL;
    size_t total = 0;
    for (size_t i = 0; i < count && total <= TGL_LONGEST_TEXT; i++)
        total += piece_length(strings, lengths, i);
    char *text = total <= TGL_LONGEST_TEXT ? calloc(total + 1, 1) : NULL, *end = text;
    for (size_t i = 0; text && i < count; i++)
        end = mempcpy(end, strings[i], piece_length(strings, lengths, i));
    return text;
}

static void take_source(struct tgl_context *context, struct tgl_glsl_object *shader,
                        const struct tgl_call *call)
{
    const char *only = tgl_pointer(call, TGL_ROLE_SOURCE);
    const char *const *strings = only ? &only : tgl_pointer(call, TGL_ROLE_POINTER);
    int64_t count = only ? 1 : tgl_int(call, TGL_ROLE_COUNT);
    if (!strings || count < 0)
        return;
    for (int64_t i = 0; i < count; i++) {
        if (!strings[i])
            return;
    }
    free(shader->source);
    shader->source =
        tgl_glsl_stage_of(shader->type) < TGL_STAGE_COUNT
            ? join_text(context, (size_t)count, strings, tgl_pointer(call, TGL_ROLE_SIZE))
            : NULL;
    shader->has_new_source = true;
}

void tgl_on_shader_source(struct tgl_context *context, const struct tgl_call *call)
{
    struct tgl_glsl_object *shader = tgl_glsl_find(context, tgl_uint(call, TGL_ROLE_NAME), false);
    if (shader)
        take_source(context, shader, call);
}

static void compile(struct tgl_glsl_object *shader)
{
    if (!shader || !shader->has_new_source)
        return;
    free(shader->compiled);
    shader->compiled = shader->source;
    shader->source = NULL;
    shader->has_new_source = false;
}

void tgl_on_compile_shader(struct tgl_context *context, const struct tgl_call *call)
{
    compile(tgl_glsl_find(context, tgl_uint(call, TGL_ROLE_NAME), false));
}

void tgl_on_shader_binary(struct tgl_context *context, const struct tgl_call *call)
{
    const GLuint *names = tgl_pointer(call, TGL_ROLE_NAMES);
    for (int64_t i = 0; names && i < tgl_int(call, TGL_ROLE_COUNT); i++) {
        struct tgl_glsl_object *shader = tgl_glsl_find(context, names[i], false);
        if (shader) {
            free(shader->compiled);
            shader->compiled = NULL;
        }
    }
}

void tgl_on_attach_shader(struct tgl_context *context, const struct tgl_call *call)
{
    struct tgl_glsl_object *program = tgl_glsl_find(context, tgl_uint(call, TGL_ROLE_NAME), true);
    struct tgl_glsl_object *shader = tgl_glsl_find(context, tgl_uint(call, TGL_ROLE_SOURCE), false);
    if (!program || !shader)
        return;
    unsigned place = 0;
    while (place < program->attached_count && program->attached[place].shader != shader)
        place++;
    bool attaching = tgl_info(call)->operand, attached = place < program->attached_count;
    if (attached && !attaching) {
        program->attached_count--;
        memmove(&program->attached[place], &program->attached[place + 1],
                (program->attached_count - place) * sizeof *program->attached);
        tgl_glsl_let_go(context, shader);
    } else if (attaching && !attached &&
               TGL_MAKE_ROOM(context, program->attached, program->attached_capacity, place + 1)) {
        shader->holders++;
        program->attached[program->attached_count++].shader = shader;
    }
}

void tgl_on_program_parameter(struct tgl_context *context, const struct tgl_call *call)
{
    struct tgl_glsl_object *program = tgl_glsl_find(context, tgl_uint(call, TGL_ROLE_NAME), true);
    GLuint value = tgl_uint(call, TGL_ROLE_MODE);
    if (program && tgl_uint(call, TGL_ROLE_PNAME) == GL_PROGRAM_SEPARABLE && value <= GL_TRUE)
        program->wants_separable = value;
}

static void scan(struct tgl_context *context, struct tgl_glsl_object *program,
                 const struct tgl_attachment *attached, unsigned attached_count)
{
    struct tgl_shader_text *texts = tgl_needed(context, calloc(attached_count + 1, sizeof *texts));
    if (!texts)
        return;
    size_t count = 0;
    memset(program->stages, 0, sizeof program->stages);
    for (unsigned i = 0; i < attached_count; i++) {
        unsigned stage = tgl_glsl_stage_of(attached[i].shader->type);
        if (stage < TGL_STAGE_COUNT)
            texts[count++] = (struct tgl_shader_text){stage, attached[i].shader->compiled};
        else if (stage < TGL_GLSL_STAGES)
            program->stages[stage] = TGL_UNKNOWN_STAGE;
    }
    tgl_scan_glsl(texts, count, program->is_separable, program->stages);
    free(texts);
}

/* After a link that fails, the one before goes on working where it is in use. */
static bool note_link(struct tgl_context *context, struct tgl_glsl_object *program)
{
    const struct tgl_observer *observer = &context->observer;
    program->is_linked = !observer->linked || observer->linked(observer->user, program->name);
    if (program->is_linked)
        program->is_separable = program->wants_separable;
    return program->is_linked;
}

void tgl_on_link_program(struct tgl_context *context, const struct tgl_call *call)
{
    struct tgl_glsl_object *program = tgl_glsl_find(context, tgl_uint(call, TGL_ROLE_NAME), true);
    bool is_captured = program && context->programs.glsl[TGL_VERTEX_STAGE].held == program &&
                       tgl_feedback_is_running(context);
    if (!program || is_captured || !note_link(context, program))
        return;
    bool from_binary = tgl_info(call)->operand;
    scan(context, program, program->attached, from_binary ? 0 : program->attached_count);
    if (from_binary) {
        program->stages[TGL_VERTEX_STAGE] = program->stages[TGL_FRAGMENT_STAGE] = TGL_UNKNOWN_STAGE;
        program->is_separable = true; /* for all that is known */
    }
    tgl_glsl_reinstall(context, program);
}

static void link_text(struct tgl_context *context, struct tgl_glsl_object *program,
                      const struct tgl_call *call)
{
    struct tgl_glsl_object shader = {.type = tgl_uint(call, TGL_ROLE_TYPE)};
    take_source(context, &shader, call);
    compile(&shader);
    program->wants_separable = true;
    if (note_link(context, program))
        scan(context, program, &(struct tgl_attachment){&shader}, 1);
    free_parts(&shader);
}

void tgl_on_create_shader(struct tgl_context *context, const struct tgl_call *call)
{
    GLuint name = (GLuint)context->result.i;
    struct tgl_glsl_object *object =
        name ? tgl_needed(context, tgl_map_obtain(&context->share->shaders, name, sizeof *object))
             : NULL;
    if (!object)
        return;
    /* The driver may be done with a name sooner than the shadow. */
    object->is_deleted = false;
    detach_all(context, object);
    free_parts(object);
    bool from_text = tgl_has(call, TGL_ROLE_POINTER) || tgl_has(call, TGL_ROLE_SOURCE);
    *object = (struct tgl_glsl_object){.name = name,
                                       .is_program = from_text || !tgl_has(call, TGL_ROLE_TYPE),
                                       .holders = object->holders,
                                       .type = tgl_uint(call, TGL_ROLE_TYPE)};
    if (from_text)
        link_text(context, object, call);
}
