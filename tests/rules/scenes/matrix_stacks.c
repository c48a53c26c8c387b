/* wrong-matrix-stack: matrix calls that land on another stack or unit. */
#include "tests/rules/stage/stage.h"

static void choose_if_mended(GLenum mode)
{
    if (mended)
        glMatrixMode(mode);
}

SCENE(object_placed_on_the_texture_stack)
{
    camera();
    texture(GL_TEXTURE_2D);
    glMatrixMode(GL_TEXTURE);
    glScalef(2, 2, 1);
    choose_if_mended(GL_MODELVIEW);
    glRotatef(30, 0, 1, 0);
    /* expect wrong-matrix-stack says="left at GL_TEXTURE" related="set to GL_TEXTURE@glMatrixMode"
     * related="this glRotatef@glRotatef" */
    draw(BALL(COORDS));
}

SCENE(camera_of_the_next_frame_on_the_texture_stack)
{
    glMatrixMode(GL_TEXTURE);
    glLoadIdentity();
    choose_if_mended(GL_MODELVIEW);
    draw(panel(BARE));
    headless_swap();
    glTranslatef(0, 0, -5);
    glMatrixMode(GL_MODELVIEW);
    /* expect wrong-matrix-stack says="a glTranslatef" */
    draw(BALL(NORMALS));
}

SCENE(object_pushed_on_the_stack_of_a_cube_map)
{
    texture(GL_TEXTURE_CUBE_MAP);
    generate(S | T | R, GL_NORMAL_MAP);
    glMatrixMode(GL_TEXTURE);
    glRotatef(-20, 0, 1, 0);
    choose_if_mended(GL_MODELVIEW);
    glPushMatrix();
    glTranslatef(1, 0, 0);
    /* expect wrong-matrix-stack */
    draw(BALL(NORMALS));
}

SCENE(volume_and_sprites_drawn_in_texture_mode)
{
    texture(GL_TEXTURE_3D);
    glMatrixMode(GL_TEXTURE);
    glRotatef(30, 0, 1, 0);
    draw(panel(DIRECTIONS));
    glDisable(GL_TEXTURE_3D);
    texture(GL_TEXTURE_2D);
    glLoadIdentity();
    glRotatef(180, 1, 0, 0);
    glScalef(0.25F, 0.25F, 0.25F);
    for (int sprite = 0; sprite < 2; sprite++) {
        glPushMatrix();
        glTranslatef((float)sprite, 0, 0);
        draw(panel(COORDS));
        glPopMatrix();
    }
}

SCENE(texture_scale_in_place_of_the_camera)
{
    camera();
    texture(GL_TEXTURE_2D);
    choose_if_mended(GL_TEXTURE);
    glLoadIdentity();
    glScalef(4, 4, 1);
    glMatrixMode(GL_MODELVIEW);
    /* expect wrong-matrix-stack says="went to the modelview" related="begin@glLoadIdentity"
     * related="already GL_MODELVIEW@glMatrixMode(GL_MODELVIEW)" hint="(GL_TEXTURE) before" */
    draw(panel(COORDS));
}

SCENE(texture_scroll_on_the_modelview)
{
    camera();
    texture(GL_TEXTURE_2D);
    choose_if_mended(GL_TEXTURE);
    glTranslatef(0.25F, 0, 0);
    glMatrixMode(GL_MODELVIEW);
    /* expect wrong-matrix-stack related="begin@glTranslatef" */
    draw(panel(COORDS));
}

SCENE(texture_matrix_thrown_away_with_the_modelview)
{
    camera();
    texture(GL_TEXTURE_2D);
    headless_swap();
    choose_if_mended(GL_TEXTURE);
    glLoadIdentity();
    glScalef(4, 4, 1);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    glTranslatef(0, 0, -5);
    /* expect wrong-matrix-stack */
    draw(panel(COORDS));
}

SCENE(texture_reset_on_the_modelview)
{
    camera();
    texture(GL_TEXTURE_2D);
    scale_texture(2);
    draw(panel(COORDS));
    choose_if_mended(GL_TEXTURE);
    glLoadIdentity();
    glMatrixMode(GL_MODELVIEW);
    /* expect wrong-matrix-stack related="begin@glLoadIdentity" */
    draw(panel(COORDS));
}

SCENE(helpers_that_choose_the_modelview_idly)
{
    camera();
    for (int frame = 0; frame < 2; frame++) {
        headless_swap();
        glLoadIdentity();
        glRotatef(90, 0, 0, 1);
        glMatrixMode(GL_MODELVIEW);
        glTranslatef(0, 0, -5);
        glPushMatrix();
        texture(GL_TEXTURE_2D);
        glScalef(2, 3, 1);
        glMatrixMode(GL_MODELVIEW);
        glPushMatrix();
        draw(panel(COORDS));
        glPopMatrix();
        glPopMatrix();
    }
}

SCENE(sprites_placed_beside_an_idle_choice_of_the_modelview)
{
    flat_projection();
    texture(GL_TEXTURE_2D);
    glScalef(20, 20, 1);
    glMatrixMode(GL_MODELVIEW);
    draw(panel(COORDS));
}

SCENE(projector_multiplied_into_the_modelview)
{
    camera();
    texture(GL_TEXTURE_2D);
    wrap(GL_CLAMP_TO_BORDER);
    set_planes(S | T | R | Q, GL_EYE_PLANE);
    enable(S | T | R | Q);
    choose_if_mended(GL_TEXTURE);
    glTranslatef(0.5F, 0.5F, 0.5F);
    glFrustum(-1, 1, -1, 1, 1, 20);
    glTranslatef(0, 0, -4);
    /* expect wrong-matrix-stack says="perspective of its own" related="glFrustum@glFrustum" */
    draw(panel(BARE));
}

SCENE(slip_setting_a_matrix_after_client_active_texture)
{
    glActiveTexture(GL_TEXTURE1);
    texture(GL_TEXTURE_2D);
    glActiveTexture(GL_TEXTURE0);
    (mended ? glActiveTexture : glClientActiveTexture)(GL_TEXTURE1);
    scale_texture(4);
    /* expect wrong-matrix-stack unit=1 hint=glClientActiveTexture related="of unit 0@glScalef" */
    draw(panel(BARE));
}

SCENE(matrix_set_while_arrays_are_given_for_another_unit)
{
    glActiveTexture(GL_TEXTURE1);
    texture(GL_TEXTURE_2D);
    glActiveTexture(GL_TEXTURE0);
    texture(GL_TEXTURE_2D);
    glClientActiveTexture(GL_TEXTURE1);
    scale_texture(4);
    draw(panel(COORDS));
}
