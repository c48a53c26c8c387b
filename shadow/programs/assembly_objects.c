/* The program objects of ARB_vertex_program and ARB_fragment_program. */
#include "shadow/context.h"

#include <stdlib.h>

struct assembly_program {
    GLenum target;
    struct tgl_stage stage; /* not present until it has a text */
};

/* NULL for a target that is not followed, or that the driver lacks. */
static struct tgl_program_use *use_of(struct tgl_context *context, GLenum target)
{
    if (target == GL_VERTEX_PROGRAM_ARB && tgl_supports(context, TGL_WITH_VERTEX_PROGRAM))
        return &context->programs.assembly[TGL_VERTEX_STAGE];
    if (target == GL_FRAGMENT_PROGRAM_ARB && tgl_supports(context, TGL_WITH_FRAGMENT_PROGRAM))
        return &context->programs.assembly[TGL_FRAGMENT_STAGE];
    return NULL;
}

/* The first use of a name decides its target. NULL for another one. */
static struct assembly_program *obtain(struct tgl_context *context, GLuint name, GLenum target)
{
    /* The two default programs are both named 0, so they are kept out of programs' reach. */
    struct assembly_program *program =
        tgl_needed(context, tgl_map_obtain(&context->share->assembly_programs,
                                           name ? name : ~target, sizeof *program));
    if (program && !program->target)
        program->target = target;
    return program && program->target == target ? program : NULL;
}

static void bind(struct tgl_context *context, GLuint name, GLenum target)
{
    struct tgl_program_use *use = use_of(context, target);
    const struct assembly_program *program = use ? obtain(context, name, target) : NULL;
    if (program)
        *use = (struct tgl_program_use){name,
                                        program->stage.present ? program->stage : TGL_UNKNOWN_STAGE,
                                        tgl_here(context), NULL};
}

void tgl_on_bind_assembly(struct tgl_context *context, const struct tgl_call *call)
{
    bind(context, tgl_uint(call, TGL_ROLE_NAME), tgl_uint(call, TGL_ROLE_TARGET));
}

void tgl_on_delete_assembly(struct tgl_context *context, const struct tgl_call *call)
{
    const GLuint *names = tgl_pointer(call, TGL_ROLE_NAMES);
    for (int64_t i = 0; names && i < tgl_int(call, TGL_ROLE_COUNT); i++) {
        struct assembly_program *program =
            tgl_map_remove(&context->share->assembly_programs, names[i]);
        if (program && use_of(context, program->target)->name == names[i])
            bind(context, 0, program->target);
        free(program);
    }
}

void tgl_on_assembly_source(struct tgl_context *context, const struct tgl_call *call)
{
    const struct tgl_observer *observer = &context->observer;
    GLenum target = tgl_uint(call, TGL_ROLE_TARGET);
    const struct tgl_program_use *use = use_of(context, target);
    const char *text = tgl_pointer(call, TGL_ROLE_POINTER);
    int64_t length = tgl_int(call, TGL_ROLE_SIZE);
    if (!use || !text || length <= 0 ||
        tgl_uint(call, TGL_ROLE_FORMAT) != GL_PROGRAM_FORMAT_ASCII_ARB)
        return;
    GLuint name = tgl_has(call, TGL_ROLE_NAME) ? tgl_uint(call, TGL_ROLE_NAME) : use->name;
    struct assembly_program *program = obtain(context, name, target);
    bool is_listed = context->step.list;
    if (!program || (!is_listed && observer->assembled && !observer->assembled(observer->user)))
        return;
    struct tgl_stage stage =
        tgl_scan_assembly(text, (size_t)length,
                          target == GL_VERTEX_PROGRAM_ARB ? TGL_VERTEX_STAGE : TGL_FRAGMENT_STAGE);
    /* The driver has not run the list yet, and will keep the old text if it refuses this one. */
    program->stage =
        is_listed && program->stage.present ? tgl_either_stage(program->stage, stage) : stage;
    if (name == use->name)
        bind(context, name, target);
}
