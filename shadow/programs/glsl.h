/* GLSL shader and program objects, which share one set of names (4.6 sections 7.1 to 7.4). All of
 * this is under the share group's lock. */
#ifndef TGL_SHADOW_GLSL_H
#define TGL_SHADOW_GLSL_H

#include "shadow/context.h"

struct tgl_glsl_object {
    GLuint name;
    bool is_program;
    /* A deleted object keeps its name while it is attached or in use. */
    bool is_deleted;
    unsigned holders;

    /* Of a shader. A text is NULL where it is not known. */
    GLenum type;
    bool has_new_source;
    char *source, *compiled;

    /* Of a program. */
    struct tgl_attachment {
        struct tgl_glsl_object *shader;
    } * attached;
    unsigned attached_count, attached_capacity;
    bool wants_separable, is_separable, is_linked;
    struct tgl_stage stages[TGL_GLSL_STAGES]; /* of the last good link */
};

/* NULL if there is none of that kind. */
struct tgl_glsl_object *tgl_glsl_find(struct tgl_context *context, GLuint name, bool is_program);
/* Ends one hold. Takes NULL. */
void tgl_glsl_let_go(struct tgl_context *context, struct tgl_glsl_object *object);
/* TGL_GLSL_STAGES for a type that has no part in drawing. */
unsigned tgl_glsl_stage_of(GLenum type);
/* Puts a new link to work wherever this context uses the program. */
void tgl_glsl_reinstall(struct tgl_context *context, const struct tgl_glsl_object *program);

#endif
