#include "cli/conform/rig/rig.h"
#include "cli/conform/trial/driver.h"

static void empty_stack(GLenum depth, GLint floor, void (*pop)(void))
{
    for (GLint left = tgl_tested_integer(depth); left > floor; left--)
        pop();
}

static void reset_matrix(GLenum mode, GLenum depth)
{
    TGL_GL(glMatrixMode)(mode);
    empty_stack(depth, 1, TGL_GL(glPopMatrix));
    TGL_GL(glLoadIdentity)();
}

static void reset_unit(GLenum unit)
{
    if (tgl_tested.features & TGL_NEEDS_1_3) {
        TGL_GL(glActiveTexture)(GL_TEXTURE0 + unit);
        TGL_GL(glClientActiveTexture)(GL_TEXTURE0 + unit);
        TGL_GL(glMultiTexCoord4f)(GL_TEXTURE0 + unit, 0, 0, 0, 1);
    }
    reset_matrix(GL_TEXTURE, GL_TEXTURE_STACK_DEPTH);
    TGL_GL(glDisable)(GL_TEXTURE_2D);
    TGL_GL(glDisableClientState)(GL_TEXTURE_COORD_ARRAY);
    for (GLenum coord = 0; coord < 4; coord++) {
        const GLfloat plane[4] = {(GLfloat)(coord == 0), (GLfloat)(coord == 1), 0, 0};
        TGL_GL(glDisable)(GL_TEXTURE_GEN_S + coord);
        TGL_GL(glTexGeni)(GL_S + coord, GL_TEXTURE_GEN_MODE, GL_EYE_LINEAR);
        TGL_GL(glTexGenfv)(GL_S + coord, GL_OBJECT_PLANE, plane);
        TGL_GL(glTexGenfv)(GL_S + coord, GL_EYE_PLANE, plane);
    }
}

static void reset_objects(void)
{
    if (tgl_tested.features & TGL_NEEDS_3_0)
        TGL_GL(glBindVertexArray)(0);
    if (tgl_tested.features & TGL_NEEDS_2_0) {
        TGL_GL(glUseProgram)(0);
        TGL_GL(glDisableVertexAttribArray)(0);
    }
    if (tgl_tested.features & TGL_NEEDS_1_5)
        TGL_GL(glDeleteBuffers)(4, (GLuint[]){1, 2, 3, 4});
    TGL_GL(glDeleteLists)(1, 4);
    TGL_GL(glListBase)(0);
}

void tgl_tested_reset(void)
{
    static const GLenum caps[] = {
        GL_NORMALIZE,     GL_RESCALE_NORMAL, GL_VERTEX_PROGRAM_ARB,  GL_LIGHTING,
        GL_MAP1_VERTEX_4, GL_MAP1_NORMAL,    GL_MAP1_TEXTURE_COORD_4};
    empty_stack(GL_ATTRIB_STACK_DEPTH, 0, TGL_GL(glPopAttrib));
    reset_objects();
    reset_matrix(GL_PROJECTION, GL_PROJECTION_STACK_DEPTH);
    reset_matrix(GL_MODELVIEW, GL_MODELVIEW_STACK_DEPTH);
    for (unsigned unit = tgl_tested.units; unit-- > 0;)
        reset_unit(unit);
    TGL_GL(glMatrixMode)(GL_MODELVIEW);
    for (size_t i = 0; i < TGL_COUNT_OF(caps); i++)
        TGL_GL(glDisable)(caps[i]);
    TGL_GL(glDisableClientState)(GL_VERTEX_ARRAY);
    TGL_GL(glDisableClientState)(GL_NORMAL_ARRAY);
    TGL_GL(glPolygonMode)(GL_FRONT_AND_BACK, GL_FILL);
    TGL_GL(glNormal3f)(0, 0, 1);
    TGL_GL(glTexCoord4f)(0, 0, 0, 1);
    /* An old driver rejects some of those capabilities, and may keep several errors. */
    for (int kept = 0; kept < 8 && TGL_GL(glGetError)() != GL_NO_ERROR; kept++)
        continue;
}
