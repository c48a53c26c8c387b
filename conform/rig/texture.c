#include "conform/rig/rig.h"

bool tgl_texture_prepare(GLenum target)
{
    GLuint *name = target == GL_TEXTURE_2D ? &tgl_rig.objects.flat : &tgl_rig.objects.cube;
    bool is_new = !*name;
    TGL_GL(glDisable)(GL_DITHER);
    if (is_new)
        TGL_GL(glGenTextures)(1, name);
    TGL_GL(glBindTexture)(target, *name);
    /* Whether it worked shows in what is drawn: a layer may raise an error and yet comply. */
    if (is_new)
        tgl_texels_fill(&tgl_probe, target);
    return tgl_texels_apply(&tgl_probe, target);
}

bool tgl_texels_again(unsigned quotients, unsigned unit, unsigned active_unit, GLenum matrix_mode,
                      const GLfloat *texture_matrix)
{
    tgl_probe.quotients = quotients;
    tgl_probe.unit = unit;
    tgl_probe.active_unit = active_unit;
    tgl_probe.matrix_mode = matrix_mode;
    for (int i = 0; i < 16; i++)
        tgl_probe.texture_matrix[i] = texture_matrix ? texture_matrix[i] : (GLfloat)(i % 5 == 0);
    return tgl_texels_next(&tgl_probe);
}
