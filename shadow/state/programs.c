/* Which program runs: GLSL, then a pipeline's, then an enabled assembly program. */
#include "shadow/context.h"

#include <stdlib.h>
#include <string.h>

const struct tgl_program_use *tgl_program_for(const struct tgl_context *context,
                                              enum tgl_stage_kind kind)
{
    const struct tgl_programs *programs = &context->programs;
    const struct tgl_program_use *uses = programs->glsl;
    if (!uses[kind].name && programs->pipeline)
        uses = tgl_map_find(&programs->pipelines, programs->pipeline);
    if (uses && uses[kind].stage.present)
        return &uses[kind];
    bool enabled =
        kind == TGL_VERTEX_STAGE ? context->state.vertex_program : context->state.fragment_program;
    return enabled ? &programs->assembly[kind] : NULL;
}

static size_t piece_length(const char *const *strings, const GLint *lengths, size_t index)
{
    if (!strings[index])
        return 0;
    return strnlen(strings[index],
                   lengths && lengths[index] >= 0 ? (size_t)lengths[index] : (size_t)PTRDIFF_MAX);
}

char *tgl_join_text(struct tgl_context *context, size_t count, const char *const *strings,
                    const GLint *lengths)
{
    size_t total = 0;
    for (size_t i = 0; i < count; i++)
        total += piece_length(strings, lengths, i);
    char *text = tgl_needed(context, malloc(total + 1));
    if (!text)
        return NULL;
    char *end = text;
    for (size_t i = 0; i < count; i++) {
        if (strings[i])
            end = mempcpy(end, strings[i], piece_length(strings, lengths, i));
    }
    *end = '\0';
    return text;
}

static struct tgl_program_use *assembly_use(struct tgl_context *context, GLenum target)
{
    if (target == GL_VERTEX_PROGRAM_ARB)
        return &context->programs.assembly[TGL_VERTEX_STAGE];
    return target == GL_FRAGMENT_PROGRAM_ARB ? &context->programs.assembly[TGL_FRAGMENT_STAGE]
                                             : NULL;
}

/* The two default programs are both named 0, so each is kept under a name out of programs' reach.
 */
static uint32_t assembly_key(GLuint name, GLenum target)
{
    return name ? name : ~target;
}

void tgl_on_bind_assembly(struct tgl_context *context, const struct tgl_call *call)
{
    GLenum target = tgl_uint(call, TGL_ROLE_TARGET);
    GLuint name = tgl_uint(call, TGL_ROLE_NAME);
    struct tgl_program_use *use = assembly_use(context, target);
    if (!use)
        return;
    const struct tgl_stage *stage =
        tgl_map_find(&context->share->assembly_programs, assembly_key(name, target));
    *use =
        (struct tgl_program_use){name, stage ? *stage : (struct tgl_stage){0}, tgl_here(context)};
}

void tgl_on_assembly_source(struct tgl_context *context, const struct tgl_call *call)
{
    GLenum target = tgl_uint(call, TGL_ROLE_TARGET);
    struct tgl_program_use *use = assembly_use(context, target);
    const char *given = tgl_pointer(call, TGL_ROLE_POINTER);
    GLint length = (GLint)tgl_int(call, TGL_ROLE_SIZE);
    if (!use || length < 0)
        return;
    GLuint name = tgl_has(call, TGL_ROLE_NAME) ? tgl_uint(call, TGL_ROLE_NAME) : use->name;
    struct tgl_stage *stage =
        tgl_needed(context, tgl_map_obtain(&context->share->assembly_programs,
                                           assembly_key(name, target), sizeof *stage));
    char *text = tgl_join_text(context, 1, &given, &length);
    if (stage && text) {
        *stage = tgl_scan_shader(text, true);
        if (name == use->name)
            *use = (struct tgl_program_use){name, *stage, tgl_here(context)};
    }
    free(text);
}
