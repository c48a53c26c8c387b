/* Calls that are wrong for the state or the context in which they are made. */
#include "tests/rules/stage/stage.h"

static GLint limit(GLenum name)
{
    GLint value = 0;
    glGetIntegerv(name, &value);
    return value;
}

SCENE(state_change_in_a_pair)
{
    enable(S);
    glBegin(GL_POINTS);
    if (mended)
        glEnd();
    /* expect inside-begin-end error=GL_INVALID_OPERATION related="GL_POINTS@glBegin(GL_POINTS)" */
    glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR);
    /* expect inside-begin-end error=GL_INVALID_OPERATION says=glDisable */
    glDisable(GL_TEXTURE_GEN_S);
    /* expect inside-begin-end error=GL_INVALID_OPERATION says=glTranslatef */
    glTranslatef(1, 0, 0);
    if (!mended)
        glEnd();
}

SCENE(calls_that_a_pair_allows)
{
    glNewList(1, GL_COMPILE);
    glNormal3f(0, 1, 0);
    glEndList();
    glBegin(GL_POINTS);
    glCallList(1);
    glMaterialf(GL_FRONT, GL_SHININESS, 5);
    glMultiTexCoord2f(GL_TEXTURE1, 0, 1);
    glVertex2f(0, 0);
    glEnd();
}

SCENE(end_without_begin)
{
    if (mended)
        glBegin(GL_POINTS);
    /* expect begin-end-mismatch error=GL_INVALID_OPERATION says="no open glBegin" */
    glEnd();
}

SCENE(nested_begin)
{
    glBegin(GL_LINES);
    if (mended)
        glEnd();
    /* expect begin-end-mismatch error=GL_INVALID_OPERATION related="open@glBegin(GL_LINES)" */
    glBegin(GL_POINTS);
    glEnd();
}

SCENE(bad_primitive)
{
    /* expect begin-end-mismatch error=GL_INVALID_ENUM says="GL_LINE is not a primitive" */
    glBegin(mended ? GL_LINES : GL_LINE);
    if (mended)
        glEnd();
}

SCENE(swap_in_a_pair)
{
    glBegin(GL_POINTS);
    if (mended)
        glEnd();
    /* expect begin-end-mismatch says=eglSwapBuffers related="open@glBegin(GL_POINTS)" */
    eglSwapBuffers(eglGetCurrentDisplay(), eglGetCurrentSurface(EGL_DRAW));
    if (!mended)
        glEnd();
}

SCENE(unit_without_coordinates)
{
    GLint mode;
    glActiveTexture(GL_TEXTURE0 + (GLenum)limit(GL_MAX_TEXTURE_COORDS) - mended);
    /* expect invalid-unit error=GL_INVALID_OPERATION related="made active@glActiveTexture" */
    glEnable(GL_TEXTURE_GEN_S);
    take_error();
    /* expect invalid-unit error=GL_INVALID_OPERATION says="GL_MAX_TEXTURE_COORDS is 8" */
    glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR);
    take_error();
    /* expect invalid-unit error=GL_INVALID_OPERATION unit=8 */
    glGetTexGeniv(GL_S, GL_TEXTURE_GEN_MODE, &mode);
    take_error();
    /* expect invalid-unit error=GL_INVALID_OPERATION says="unit 8" */
    glMultiTexGeniEXT(mended ? GL_TEXTURE7 : GL_TEXTURE8, GL_S, GL_TEXTURE_GEN_MODE, GL_EYE_LINEAR);
}

SCENE(image_on_a_high_unit)
{
    glActiveTexture(GL_TEXTURE0 + (GLenum)limit(GL_MAX_TEXTURE_COORDS));
    glBindTexture(GL_TEXTURE_2D, 1);
    glTranslatef(1, 0, 0);
}

SCENE(bad_matrix_calls)
{
    /* expect invalid-matrix-call error=GL_INVALID_ENUM says="the mode stays GL_MODELVIEW" */
    glMatrixMode(mended ? GL_PROJECTION : GL_PROJECTION_MATRIX);
    take_error();
    /* expect invalid-matrix-call error=GL_INVALID_VALUE says="must both be positive" */
    glFrustum(-1, 1, -1, 1, mended ? 1 : 0, 10);
    take_error();
    /* expect invalid-matrix-call error=GL_INVALID_VALUE says="left equals right" */
    glOrtho(0, mended ? 1 : 0, 0, 1, -1, 1);
}

SCENE(matrix_stack_limits)
{
    if (mended)
        glPushMatrix();
    /* expect matrix-stack error=GL_STACK_UNDERFLOW says=modelview */
    glPopMatrix();
    take_error();
    glMatrixMode(GL_TEXTURE);
    for (int i = limit(GL_MAX_TEXTURE_STACK_DEPTH) + (mended ? -1 : 1); i > 0; i--) {
        /* expect matrix-stack error=GL_STACK_OVERFLOW count=2 says="texture stack is full at 10" */
        glPushMatrix();
    }
}

SCENE(attribute_stack_limits)
{
    if (mended)
        glPushAttrib(GL_ENABLE_BIT);
    /* expect attrib-stack error=GL_STACK_UNDERFLOW */
    glPopAttrib();
    take_error();
    for (int i = limit(GL_MAX_ATTRIB_STACK_DEPTH) + !mended; i > 0; i--) {
        /* expect attrib-stack error=GL_STACK_OVERFLOW says="full at 16" */
        glPushAttrib(GL_TEXTURE_BIT);
    }
    take_error();
    if (mended)
        glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);
    /* expect attrib-stack error=GL_STACK_UNDERFLOW says=client */
    glPopClientAttrib();
}

SCENE(core_profile)
{
    static const EGLint core[] = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_MINOR_VERSION, 3,
                                  EGL_NONE};
    headless_open_with(EGL_OPENGL_API, EGL_NO_CONTEXT, mended ? NULL : core);
    /* expect no-fixed-function error=GL_INVALID_ENUM says=core-profile */
    glEnable(GL_TEXTURE_GEN_S);
    take_error();
    /* expect no-fixed-function error=GL_INVALID_OPERATION says=glTexGeni */
    glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
}

SCENE(forward_compatible_context)
{
    static const EGLint forward[] = {EGL_CONTEXT_MAJOR_VERSION, 3,
                                     EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE, EGL_TRUE, EGL_NONE};
    headless_open_with(EGL_OPENGL_API, EGL_NO_CONTEXT, mended ? NULL : forward);
    /* expect no-fixed-function error=GL_INVALID_ENUM */
    glEnable(GL_TEXTURE_GEN_T);
}

SCENE(embedded_profile)
{
    static const EGLint second[] = {EGL_CONTEXT_MAJOR_VERSION, 2, EGL_NONE};
    if (!mended)
        headless_open_with(EGL_OPENGL_ES_API, EGL_NO_CONTEXT, second);
    /* expect no-fixed-function error=GL_INVALID_ENUM says="OpenGL ES" */
    glEnable(GL_TEXTURE_GEN_S);
}
