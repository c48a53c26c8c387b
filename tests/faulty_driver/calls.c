/* The faults in calls that set state. */
#include "tests/faulty_driver/faulty.h"

#include <signal.h>
#include <unistd.h>

#define ATTRIB_DEPTH 16

static _Thread_local GLbitfield pushed[ATTRIB_DEPTH];

/* A scalar call has `count` 1, and stays one on its way to Mesa. */
static void forward(GLenum coord, GLenum pname, const GLdouble *values, int count)
{
    if (count == 1)
        MESA(glTexGend)(coord, pname, values[0]);
    else
        MESA(glTexGendv)(coord, pname, values);
}

/* The plane is stored times the transposed inverse. */
static void give_transposed(GLenum coord, const GLdouble *given)
{
    GLdouble modelview[16];
    MESA(glGetDoublev)(GL_MODELVIEW_MATRIX, modelview);
    MESA(glMatrixPushEXT)(GL_MODELVIEW);
    MESA(glMatrixLoadTransposedEXT)(GL_MODELVIEW, modelview);
    MESA(glTexGendv)(coord, GL_EYE_PLANE, given);
    MESA(glMatrixPopEXT)(GL_MODELVIEW);
}

static void tex_gen(GLenum coord, GLenum pname, const GLdouble *values, int count)
{
    bool mode_of_r = pname == GL_TEXTURE_GEN_MODE && coord == GL_R;
    if (planted("missing-error") && mode_of_r && values[0] == GL_SPHERE_MAP)
        return;
    if (planted("spurious-error") && mode_of_r && values[0] == GL_NORMAL_MAP)
        MESA(glEnable)(GL_NONE);
    static bool is_spoilt;
    is_spoilt |= planted("spoilt-process") && mode_of_r && values[0] == GL_NORMAL_MAP;
    if (is_spoilt && values[0] == GL_SPHERE_MAP)
        raise_error();
    if (planted("shared-planes") && (pname == GL_OBJECT_PLANE || pname == GL_EYE_PLANE))
        forward(coord, pname == GL_EYE_PLANE ? GL_OBJECT_PLANE : GL_EYE_PLANE, values, count);

    if (planted("eye-plane-transposed") && pname == GL_EYE_PLANE && count == 4 && can_meddle()) {
        give_transposed(coord, values);
    } else if (planted("client-unit") && can_meddle()) {
        GLint active = mesa_integer(GL_ACTIVE_TEXTURE);
        MESA(glActiveTexture)((GLenum)mesa_integer(GL_CLIENT_ACTIVE_TEXTURE));
        forward(coord, pname, values, count);
        MESA(glActiveTexture)((GLenum)active);
    } else {
        forward(coord, pname, values, count);
    }
}

static int vector_length(GLenum type, GLenum coord, GLenum pname)
{
    bool is_trigger = type == GL_INT && coord == GL_Q && pname == GL_EYE_PLANE;
    if (is_trigger && planted("crash"))
        raise(SIGSEGV);
    while (is_trigger && planted("hang"))
        pause();
    return pname == GL_TEXTURE_GEN_MODE && !planted("mode-reads-four") ? 1 : 4;
}

#define TEX_GEN(suffix, ctype, type)                                                               \
    static void tex_gen_##suffix(GLenum coord, GLenum pname, ctype value)                          \
    {                                                                                              \
        tex_gen(coord, pname, (GLdouble[]){value}, 1);                                             \
    }                                                                                              \
    static void tex_gen_##suffix##v(GLenum coord, GLenum pname, const ctype *given)                \
    {                                                                                              \
        GLdouble values[4] = {0};                                                                  \
        for (int i = vector_length(type, coord, pname) - 1; i >= 0; i--)                           \
            values[i] = given[i];                                                                  \
        tex_gen(coord, pname, values, 4);                                                          \
    }

TEX_GEN(i, GLint, GL_INT)
TEX_GEN(f, GLfloat, GL_FLOAT)
TEX_GEN(d, GLdouble, GL_DOUBLE)

static void enable(GLenum cap)
{
    bool is_texgen = cap >= GL_TEXTURE_GEN_S && cap <= GL_TEXTURE_GEN_Q;
    if (planted("stale-plane") && is_texgen && can_meddle() && !MESA(glIsEnabled)(cap))
        latch_planes(cap - GL_TEXTURE_GEN_S + GL_S);
    MESA(glEnable)(cap);
}

static void push_attrib(GLbitfield mask)
{
    GLint depth = can_meddle() ? mesa_integer(GL_ATTRIB_STACK_DEPTH) : ATTRIB_DEPTH;
    if (depth < ATTRIB_DEPTH)
        pushed[depth] = mask;
    MESA(glPushAttrib)(mask);
}

static void pop_attrib(void)
{
    GLint depth = can_meddle() ? mesa_integer(GL_ATTRIB_STACK_DEPTH) : 0;
    GLbitfield mask = depth > 0 && depth <= ATTRIB_DEPTH ? pushed[depth - 1] : 0;
    bool keeps_enables = planted("pop-keeps-enables") && mask & GL_ENABLE_BIT;
    bool was_on[4] = {false};
    for (GLenum i = 0; keeps_enables && i < 4; i++)
        was_on[i] = MESA(glIsEnabled)(GL_TEXTURE_GEN_S + i);
    MESA(glPopAttrib)();
    for (GLenum i = 0; i < 4; i++) {
        if (was_on[i])
            MESA(glEnable)(GL_TEXTURE_GEN_S + i);
        if (planted("eye-plane-on-pop") && mask & GL_TEXTURE_BIT) {
            GLfloat plane[4];
            MESA(glGetTexGenfv)(GL_S + i, GL_EYE_PLANE, plane);
            MESA(glTexGenfv)(GL_S + i, GL_EYE_PLANE, plane);
        }
    }
}

static void get_integers(GLenum name, GLint *values)
{
    bool is_limit = name == GL_MAX_ATTRIB_STACK_DEPTH || name == GL_MAX_CLIENT_ATTRIB_STACK_DEPTH ||
                    name == GL_MAX_LIST_NESTING || name == GL_MAX_EVAL_ORDER;
    if (name == GL_ACTIVE_TEXTURE && planted("stale-active-texture"))
        values[0] = GL_TEXTURE0;
    else
        MESA(glGetIntegerv)(is_limit && limited("no-limit-queries") ? GL_NONE : name, values);
}

const struct replacement call_replacements[] = {
    {"glTexGeni", (void (*)(void))tex_gen_i},
    {"glTexGenf", (void (*)(void))tex_gen_f},
    {"glTexGend", (void (*)(void))tex_gen_d},
    {"glTexGeniv", (void (*)(void))tex_gen_iv},
    {"glTexGenfv", (void (*)(void))tex_gen_fv},
    {"glTexGendv", (void (*)(void))tex_gen_dv},
    {"glGetIntegerv", (void (*)(void))get_integers},
    {"glEnable", (void (*)(void))enable},
    {"glPushAttrib", (void (*)(void))push_attrib},
    {"glPopAttrib", pop_attrib},
    {NULL, NULL},
};
