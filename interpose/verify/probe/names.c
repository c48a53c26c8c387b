/* Keeps the program's object names as they would be without probes.
 *
 * A probe's objects are deleted at once, which is enough where a driver reuses names. Mesa counts
 * upwards and never does. So the one name that probes have used up stays their spare, and when the
 * program asks for names it gets the spare, and its last new name becomes the spare instead. */
#include "interpose/verify/probe/probe.h"

#include <string.h>

static GLuint *spare_of(const struct tgl_verifier *verifier, const struct tgl_namespace *names)
{
    return &verifier->shadow->share->spare_names[names->target == GL_RENDERBUFFER];
}

GLuint tgl_borrow_name(struct tgl_verifier *verifier, const struct tgl_namespace *names)
{
    GLuint *spare = spare_of(verifier, names);
    if (*spare == 0 || names->exists(*spare)) {
        names->generate(1, spare);
        names->delete (1, spare);
    }
    GLuint name = *spare;
    names->bind(names->target, name);
    if (!names->exists(name)) {
        /* This driver binds only names that it has handed out, so none can be passed on. */
        verifier->gl.GetError();
        *spare = 0;
        names->generate(1, &name);
        names->bind(names->target, name);
    }
    return name;
}

/* glCreate* gives objects, not only names. */
static void create_object(const struct tgl_verifier *verifier, const struct tgl_namespace *names,
                          GLuint name)
{
    GLenum target = names->target == GL_FRAMEBUFFER ? GL_DRAW_FRAMEBUFFER : names->target;
    GLuint bound = (GLuint)tgl_ask(verifier, names->binding);
    names->bind(target, name);
    names->bind(target, bound);
}

void tgl_hand_over_name(struct tgl_verifier *verifier, const struct tgl_call *call)
{
    const struct tgl_functions *gl = &verifier->gl;
    const struct tgl_namespace *names =
        tgl_info(call)->operand == GL_FRAMEBUFFER ? &gl->framebuffers : &gl->renderbuffers;
    GLuint *given = (GLuint *)tgl_pointer(call, TGL_ROLE_NAMES), *spare = spare_of(verifier, names);
    int64_t count = given ? tgl_int(call, TGL_ROLE_COUNT) : 0;

    pthread_mutex_lock(&verifier->shadow->share->lock);
    for (int64_t i = 0; i < count; i++)
        *spare = given[i] == *spare ? 0 : *spare;
    if (count > 0 && *spare && given[0] == *spare + 1 && !names->exists(*spare)) {
        GLuint last = given[count - 1];
        memmove(given + 1, given, (size_t)(count - 1) * sizeof *given);
        given[0] = *spare;
        if (names->exists(last))
            create_object(verifier, names, *spare);
        names->delete (1, &last);
        *spare = last;
    }
    pthread_mutex_unlock(&verifier->shadow->share->lock);
}
