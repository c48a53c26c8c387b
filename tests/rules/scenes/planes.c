/* plane-mode-mismatch, camera-in-projection, and the notes on planes and modes. */
#include "tests/rules/stage/stage.h"

SCENE(object_plane_in_the_initial_mode)
{
    texture(GL_TEXTURE_2D);
    set_planes(S | T, GL_OBJECT_PLANE);
    set_mode(mended ? S | T : 0, GL_OBJECT_LINEAR);
    enable(S | T);
    for (int frame = 0; frame < 3; frame++) {
        /* expect plane-mode-mismatch count=3 says="for S and T" says="the initial GL_EYE_LINEAR"
         * hint=GL_OBJECT_LINEAR related="GL_OBJECT_PLANE of S@glTexGenfv" */
        draw(panel(BARE));
        headless_swap();
    }
}

SCENE(eye_plane_in_object_mode)
{
    camera();
    glEnable(GL_TEXTURE_1D);
    generate(S, GL_OBJECT_LINEAR);
    set_planes(S, mended ? GL_OBJECT_PLANE : GL_EYE_PLANE);
    /* expect plane-mode-mismatch says="GL_EYE_PLANE was given for S," related="mode@glTexGeni" */
    draw(BALL(NORMALS));
}

SCENE(one_plane_of_two_for_the_wrong_mode)
{
    texture(GL_TEXTURE_2D);
    generate(S | T, GL_EYE_LINEAR);
    set_planes(S, GL_EYE_PLANE);
    draw(panel(BARE));
    headless_swap();
    set_planes(T, mended ? GL_EYE_PLANE : GL_OBJECT_PLANE);
    /* expect plane-mode-mismatch says="given for T," */
    draw(panel(BARE));
}

/* Leaves the matrix current into which the view goes. */
static void project(void)
{
    glMatrixMode(GL_PROJECTION);
    glFrustum(-1, 1, -1, 1, 1, 100);
    if (mended)
        glMatrixMode(GL_MODELVIEW);
}

SCENE(camera_moved_back_in_the_projection)
{
    struct mesh *model = BALL(NORMALS);
    chrome();
    project();
    glTranslatef(0, 0, -5);
    for (int frame = 0; frame < 3; frame++) {
        /* expect camera-in-projection count=3 says="5 units from the origin and turned 0 degrees"
         * related="by glTranslatef@glTranslatef(0, 0, -5)" */
        draw(model);
        headless_swap();
    }
}

SCENE(camera_that_turns_later_in_the_projection)
{
    glEnable(GL_TEXTURE_2D);
    enable(S | T);
    glTranslatef(0, 0, -5);
    project();
    draw(panel(BARE));
    headless_swap();
    glRotatef(30, 0, 1, 0);
    /* expect camera-in-projection says="turned 30 degrees" says=eye-linear */
    draw(panel(BARE));
}

SCENE(isometric_camera_in_the_projection)
{
    chrome();
    glMatrixMode(GL_PROJECTION);
    glOrtho(-4, 4, -3, 3, -10, 10);
    glMatrixMode(mended ? GL_MODELVIEW : GL_PROJECTION);
    glRotatef(45, 1, 0, 0);
    /* expect camera-in-projection says="turned 45 degrees" */
    draw(BALL(NORMALS));
}

SCENE(eye_plane_sent_once)
{
    texture(GL_TEXTURE_2D);
    enable(S | T);
    for (int frame = 0; frame < 3; frame++) {
        glTranslatef(0, 0, -1);
        set_planes(frame == 0 || mended ? S | T : 0, GL_EYE_PLANE);
        /* expect stale-eye-plane count=2 says="S and T" related="given here@glTexGenfv" */
        draw(panel(BARE));
        headless_swap();
    }
}

SCENE(mode_without_enable)
{
    texture(GL_TEXTURE_2D);
    /* expect never-enabled says="generation of S is set up on unit 0" */
    glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR);
    enable(mended ? S : 0);
    draw(panel(BARE));
}

SCENE(slip_enabling_s_or_t)
{
    texture(GL_TEXTURE_2D);
    /* expect never-enabled hint="equals GL_TEXTURE_GEN_T" */
    glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
    glTexGeni(GL_T, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
    glEnable(GL_TEXTURE_GEN_S | GL_TEXTURE_GEN_T);
    enable(mended ? S : 0);
    /* expect half-sphere-map says="T is sphere-mapped" hint="equals GL_TEXTURE_GEN_T" */
    draw(BALL(NORMALS));
}
