/* Reads and sets a unit's state in the driver. glPushAttrib is not used: drivers get it wrong. */
#include "interpose/verify/verifier.h"

static const GLenum plane_names[2] = {GL_OBJECT_PLANE, GL_EYE_PLANE};

void tgl_switch_cap(const struct tgl_verifier *verifier, GLenum cap, bool on)
{
    (on ? verifier->gl.Enable : verifier->gl.Disable)(cap);
}

static void widen(const GLfloat *from, double *to, unsigned count)
{
    for (unsigned i = 0; i < count; i++)
        to[i] = from[i];
}

void tgl_read_matrix(const struct tgl_verifier *verifier, GLenum name, struct tgl_matrix *matrix)
{
    GLfloat values[16] = {0};
    verifier->gl.GetFloatv(name, values);
    widen(values, matrix->m, 16);
}

void tgl_read_unit(const struct tgl_verifier *verifier, struct tgl_setup *unit)
{
    const struct tgl_functions *gl = &verifier->gl;
    unit->generated = 0;
    for (unsigned coord = 0; coord < 4; coord++) {
        /* Room for four, since some drivers write that many for a mode. */
        GLint mode[4] = {0};
        gl->GetTexGeniv(GL_S + coord, GL_TEXTURE_GEN_MODE, mode);
        unit->texgen.mode[coord] = (GLenum)mode[0];
        unit->generated |= (unsigned)(gl->IsEnabled(GL_TEXTURE_GEN_S + coord) != 0) << coord;
        for (unsigned kind = 0; kind < 2; kind++) {
            GLfloat plane[4] = {0};
            gl->GetTexGenfv(GL_S + coord, plane_names[kind], plane);
            widen(plane, unit->texgen.plane[kind][coord], 4);
        }
    }
    tgl_read_matrix(verifier, GL_TEXTURE_MATRIX, &unit->texture);
}

static bool same_in_single_precision(const double *a, const double *b, unsigned count)
{
    for (unsigned i = 0; i < count; i++) {
        if ((float)a[i] != (float)b[i])
            return false;
    }
    return true;
}

void tgl_write_unit(const struct tgl_verifier *verifier, const struct tgl_setup *from,
                    const struct tgl_setup *to)
{
    const struct tgl_functions *gl = &verifier->gl;
    /* Under the identity, an eye plane is stored as given. */
    gl->MatrixMode(GL_MODELVIEW);
    gl->PushMatrix();
    gl->LoadIdentity();
    for (unsigned coord = 0; coord < 4; coord++) {
        if (from->texgen.mode[coord] != to->texgen.mode[coord])
            gl->TexGeni(GL_S + coord, GL_TEXTURE_GEN_MODE, (GLint)to->texgen.mode[coord]);
        for (unsigned kind = 0; kind < 2; kind++) {
            const double *plane = to->texgen.plane[kind][coord];
            if (!same_in_single_precision(from->texgen.plane[kind][coord], plane, 4))
                gl->TexGendv(GL_S + coord, plane_names[kind], plane);
        }
        if ((from->generated ^ to->generated) >> coord & 1)
            tgl_switch_cap(verifier, GL_TEXTURE_GEN_S + coord, to->generated >> coord & 1);
    }
    gl->PopMatrix();
    if (!same_in_single_precision(from->texture.m, to->texture.m, 16)) {
        gl->MatrixMode(GL_TEXTURE);
        gl->LoadMatrixd(to->texture.m);
    }
}
