/* Texgen calls with arguments that the specification forbids. */
#include "tests/rules/stage/stage.h"

static const GLfloat plane[4] = {1, 0, 0, 0};

SCENE(capability_as_coord)
{
    enable(S);
    /* expect invalid-coord error=GL_INVALID_ENUM says=GL_TEXTURE_GEN_S hint="pass GL_S" */
    glTexGeni(mended ? GL_S : GL_TEXTURE_GEN_S, GL_TEXTURE_GEN_MODE, GL_EYE_LINEAR);
}

SCENE(query_of_bad_coord)
{
    GLint mode;
    for (int i = 0; i < 3; i++) {
        /* expect invalid-coord error=GL_INVALID_ENUM count=3 */
        glGetTexGeniv(mended ? GL_Q : GL_Q + 1, GL_TEXTURE_GEN_MODE, &mode);
    }
}

SCENE(mode_as_pname)
{
    enable(S);
    /* expect invalid-pname error=GL_INVALID_ENUM says=GL_EYE_LINEAR hint=GL_EYE_PLANE */
    glTexGenfv(GL_S, mended ? GL_EYE_PLANE : GL_EYE_LINEAR, plane);
    take_error();
    GLdouble values[4];
    /* expect invalid-pname error=GL_INVALID_ENUM unit=2 */
    glGetMultiTexGendvEXT(GL_TEXTURE2, GL_S, mended ? GL_EYE_PLANE : GL_TEXTURE_ENV_MODE, values);
}

SCENE(plane_as_mode)
{
    enable(S);
    /* expect invalid-mode error=GL_INVALID_ENUM says="the mode stays GL_EYE_LINEAR" */
    glTexGenf(GL_S, GL_TEXTURE_GEN_MODE, mended ? GL_OBJECT_LINEAR : GL_OBJECT_PLANE);
    take_error();
    const GLint mode = mended ? GL_SPHERE_MAP : GL_LINEAR;
    /* expect invalid-mode error=GL_INVALID_ENUM says="GL_LINEAR is not" */
    glTexGeniv(GL_S, GL_TEXTURE_GEN_MODE, &mode);
}

SCENE(modes_on_forbidden_coords)
{
    enable(R | Q);
    /* expect mode-not-allowed error=GL_INVALID_ENUM says="GL_SPHERE_MAP cannot generate R" */
    glTexGeni(GL_R, GL_TEXTURE_GEN_MODE, mended ? GL_REFLECTION_MAP : GL_SPHERE_MAP);
    take_error();
    /* expect mode-not-allowed error=GL_INVALID_ENUM says="GL_SPHERE_MAP cannot generate Q" */
    glTexGend(GL_Q, GL_TEXTURE_GEN_MODE, mended ? GL_EYE_LINEAR : GL_SPHERE_MAP);
    take_error();
    /* expect mode-not-allowed error=GL_INVALID_ENUM says="GL_NORMAL_MAP cannot generate Q" */
    glTexGeni(mended ? GL_R : GL_Q, GL_TEXTURE_GEN_MODE, GL_NORMAL_MAP);
    take_error();
    /* expect mode-not-allowed error=GL_INVALID_ENUM says="GL_REFLECTION_MAP cannot generate Q" */
    glTexGeni(mended ? GL_R : GL_Q, GL_TEXTURE_GEN_MODE, GL_REFLECTION_MAP);
}

SCENE(error_in_a_list_waits_for_its_execution)
{
    enable(R);
    glNewList(7, GL_COMPILE);
    glTexGeni(GL_R, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
    glEndList();
    take_error();
    for (int i = 0; i < 2 && !mended; i++) {
        /* expect mode-not-allowed error=GL_INVALID_ENUM count=2 related="list 7@glTexGeni(GL_R" */
        glCallList(7);
    }
}

/* Mesa takes the one number as a plane. */
SCENE(plane_as_a_scalar)
{
    enable(S);
    if (mended) {
        glTexGenfv(GL_S, GL_OBJECT_PLANE, plane);
        return;
    }
    /* expect scalar-plane error=GL_INVALID_ENUM driver=GL_NO_ERROR says=GL_OBJECT_PLANE */
    glTexGenf(GL_S, GL_OBJECT_PLANE, 5);
}

SCENE(crash_on_null_plane)
{
    enable(S);
    /* expect null-params says="read through" */
    glTexGenfv(GL_S, GL_EYE_PLANE, mended ? plane : NULL);
}

SCENE(crash_on_null_query)
{
    GLfloat values[4];
    /* expect null-params says="write through" */
    glGetTexGenfv(GL_S, GL_EYE_PLANE, mended ? values : NULL);
}

SCENE(enums_that_are_no_capabilities)
{
    /* expect invalid-cap error=GL_INVALID_ENUM says=GL_S hint=GL_TEXTURE_GEN_S */
    glEnable(mended ? GL_TEXTURE_GEN_S : GL_S);
    take_error();
    /* expect invalid-cap error=GL_INVALID_ENUM says=GL_SPHERE_MAP */
    glDisable(mended ? GL_TEXTURE_GEN_S : GL_SPHERE_MAP);
    take_error();
    /* expect invalid-cap error=GL_INVALID_ENUM says=GL_TEXTURE_GEN_MODE */
    glIsEnabled(mended ? GL_TEXTURE_GEN_S : GL_TEXTURE_GEN_MODE);
}
