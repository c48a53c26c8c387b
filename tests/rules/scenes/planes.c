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
    draw(panel(COORDS));
}

SCENE(slip_enabling_s_or_t)
{
    texture(GL_TEXTURE_2D);
    /* expect never-enabled hint="equals GL_TEXTURE_GEN_T" */
    glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
    glTexGeni(GL_T, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
    glEnable(GL_TEXTURE_GEN_S | GL_TEXTURE_GEN_T);
    enable(mended ? S : 0);
    /* expect half-enabled says="on for T and off for S" hint="equals GL_TEXTURE_GEN_T" */
    draw(BALL(NORMALS));
}

SCENE(sphere_map_of_s_alone)
{
    texture(GL_TEXTURE_2D);
    generate(mended ? S | T : S, GL_SPHERE_MAP);
    /* expect half-sphere-map says="S is sphere-mapped and T is not" */
    draw(BALL(NORMALS));
}

SCENE(modes_chosen_on_every_unit_at_start_up)
{
    for (GLenum unit = 8; unit-- > 0;) {
        glActiveTexture(GL_TEXTURE0 + unit);
        set_mode(S | T, GL_OBJECT_LINEAR);
    }
    texture(GL_TEXTURE_2D);
    draw(panel(BARE));
}

SCENE(one_mode_chosen_for_every_coordinate_at_start_up)
{
    texture(GL_TEXTURE_2D);
    set_mode(S | T | R | Q, GL_OBJECT_LINEAR);
    draw(panel(BARE));
    enable(S);
    set_planes(S, GL_OBJECT_PLANE);
    draw(panel(BARE));
}

SCENE(eye_plane_before_the_camera)
{
    texture(GL_TEXTURE_2D);
    enable(S | T);
    for (int frame = 0; frame < 3; frame++) {
        set_planes(mended ? 0 : S | T, GL_EYE_PLANE);
        camera();
        glRotatef(10 * (float)frame, 0, 1, 0);
        set_planes(mended ? S | T : 0, GL_EYE_PLANE);
        /* expect plane-under-old-camera count=2 says="the last frame" related="given@glTexGenfv" */
        draw(panel(BARE));
        headless_swap();
    }
}

SCENE(eye_plane_under_the_view_of_the_light)
{
    flat_projection();
    glRotatef(90, 1, 0, 0);
    draw(panel(BARE));
    set_planes(mended ? 0 : S | T, GL_EYE_PLANE);
    camera();
    set_planes(mended ? S | T : 0, GL_EYE_PLANE);
    texture(GL_TEXTURE_2D);
    enable(S | T);
    /* expect plane-under-old-camera says="another pass" */
    draw(panel(BARE));
}

SCENE(eye_planes_then_a_loaded_matrix_for_each_object)
{
    texture(GL_TEXTURE_2D);
    for (int frame = 0; frame < 2; frame++) {
        camera();
        draw(panel(COORDS));
        set_planes(S | T, GL_EYE_PLANE);
        enable(S | T);
        glLoadIdentity();
        glTranslatef(1, 0, -7);
        draw(panel(BARE));
        disable(S | T);
        headless_swap();
    }
}

SCENE(cube_reflection_under_a_turning_camera)
{
    texture(GL_TEXTURE_CUBE_MAP);
    generate(S | T | R, GL_REFLECTION_MAP);
    for (int frame = 0; frame < 3; frame++) {
        camera();
        glRotatef(10 * (float)frame, 0, 1, 0);
        glMatrixMode(GL_TEXTURE);
        glLoadIdentity();
        glRotatef(mended ? -10 * (float)frame : 0, 0, 1, 0);
        glMatrixMode(GL_MODELVIEW);
        /* expect turning-reflection count=2 says="cube map 1" */
        draw(BALL(NORMALS));
        headless_swap();
    }
}

SCENE(cube_reflection_on_a_turning_object)
{
    camera();
    texture(GL_TEXTURE_CUBE_MAP);
    generate(S | T | R, GL_REFLECTION_MAP);
    for (int frame = 0; frame < 3; frame++) {
        glPushMatrix();
        glRotatef(10 * (float)frame, 0, 1, 0);
        draw(BALL(NORMALS));
        glPopMatrix();
        headless_swap();
    }
}
