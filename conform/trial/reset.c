#include "conform/rig/rig.h"
#include "conform/trial/driver.h"

static void reset_matrix(GLenum mode, const struct tgl_matrix_stack *stack)
{
    TGL_GL(glMatrixMode)(mode);
    for (unsigned left = stack->pushed; left > 0; left--)
        TGL_GL(glPopMatrix)();
    TGL_GL(glLoadIdentity)();
}

static void reset_texgen(void)
{
    if (tgl_tested.is_es) {
        TGL_GL(glDisable)(GL_TEXTURE_GEN_STR_OES);
        __typeof__(&glTexGeni) set = (__typeof__(set))tgl_function_or_stub("glTexGeniOES");
        set(GL_TEXTURE_GEN_STR_OES, GL_TEXTURE_GEN_MODE, GL_REFLECTION_MAP);
        return;
    }
    for (GLenum coord = 0; coord < 4; coord++) {
        const GLfloat plane[4] = {(GLfloat)(coord == 0), (GLfloat)(coord == 1), 0, 0};
        TGL_GL(glDisable)(GL_TEXTURE_GEN_S + coord);
        TGL_GL(glTexGeni)(GL_S + coord, GL_TEXTURE_GEN_MODE, GL_EYE_LINEAR);
        TGL_GL(glTexGenfv)(GL_S + coord, GL_OBJECT_PLANE, plane);
        TGL_GL(glTexGenfv)(GL_S + coord, GL_EYE_PLANE, plane);
    }
}

static void reset_unit(const struct tgl_context *shadow, GLenum unit)
{
    if (tgl_tested.features & TGL_NEEDS_MULTITEXTURE) {
        TGL_GL(glActiveTexture)(GL_TEXTURE0 + unit);
        TGL_GL(glClientActiveTexture)(GL_TEXTURE0 + unit);
        TGL_GL(glMultiTexCoord4f)(GL_TEXTURE0 + unit, 0, 0, 0, 1);
    }
    reset_matrix(GL_TEXTURE, &shadow->matrices.texture[unit]);
    TGL_GL(glDisable)(GL_TEXTURE_2D);
    if (tgl_rig.objects.cube)
        TGL_GL(glDisable)(GL_TEXTURE_CUBE_MAP);
    TGL_GL(glDisableClientState)(GL_TEXTURE_COORD_ARRAY);
    reset_texgen();
}

static void reset_objects(void)
{
    if (tgl_rig.objects.framebuffer)
        TGL_GL(glBindFramebuffer)(GL_FRAMEBUFFER, 0);
    if (tgl_tested.features & TGL_NEEDS_3_0)
        TGL_GL(glBindVertexArray)(0);
    if (tgl_tested.features & TGL_NEEDS_2_0) {
        TGL_GL(glUseProgram)(0);
        TGL_GL(glDisableVertexAttribArray)(0);
    }
    if (tgl_tested.features & TGL_NEEDS_ASSEMBLY)
        TGL_GL(glDisable)(GL_VERTEX_PROGRAM_ARB);
    if (tgl_tested.features & TGL_NEEDS_1_5) {
        TGL_GL(glBindBuffer)(GL_ARRAY_BUFFER, 0);
        TGL_GL(glBindBuffer)(GL_ELEMENT_ARRAY_BUFFER, 0);
    }
}

static void reset_desktop_state(void)
{
    TGL_GL(glDisable)(GL_MAP1_VERTEX_4);
    TGL_GL(glDisable)(GL_MAP1_NORMAL);
    TGL_GL(glDisable)(GL_MAP1_TEXTURE_COORD_4);
    TGL_GL(glPolygonMode)(GL_FRONT_AND_BACK, GL_FILL);
    TGL_GL(glTexCoord4f)(0, 0, 0, 1);
    TGL_GL(glDeleteLists)(1, 4);
    TGL_GL(glListBase)(0);
}

void tgl_tested_reset(const struct tgl_context *shadow, unsigned units)
{
    /* In case the driver has accepted a glBegin that the shadow has not. */
    if (!tgl_tested.is_es)
        TGL_GL(glEnd)();
    for (unsigned left = shadow->attrib_stack.depth; left > 0; left--)
        TGL_GL(glPopAttrib)();
    reset_objects();
    reset_matrix(GL_PROJECTION, &shadow->matrices.projection);
    reset_matrix(GL_MODELVIEW, &shadow->matrices.modelview);
    /* A driver may claim more units than it can bear to have used. Direct state access is aimed at
     * the first two. */
    units |= 3;
    for (unsigned unit = tgl_tested.units; unit-- > 0;) {
        if (units >> unit & 1)
            reset_unit(shadow, unit);
    }
    TGL_GL(glMatrixMode)(GL_MODELVIEW);
    TGL_GL(glDisable)(GL_NORMALIZE);
    TGL_GL(glDisable)(GL_RESCALE_NORMAL);
    TGL_GL(glDisable)(GL_LIGHTING);
    TGL_GL(glDisableClientState)(GL_VERTEX_ARRAY);
    TGL_GL(glDisableClientState)(GL_NORMAL_ARRAY);
    TGL_GL(glShadeModel)(GL_SMOOTH);
    TGL_GL(glNormal3f)(0, 0, 1);
    if (!tgl_tested.is_es)
        reset_desktop_state();
    /* A poor driver rejects or lacks some of those calls. */
    tgl_gl_drain(&tgl_rig.gl);
    tgl_rig.missing = NULL;
}
