/* Correct ways to use the linear modes and unusual projections. */
#include "tests/rules/stage/stage.h"

SCENE(shadow_map_over_textured_objects)
{
    for (int frame = 0; frame < 2; frame++) {
        camera();
        glRotatef(10 * (float)frame, 0, 1, 0);
        glActiveTexture(GL_TEXTURE1);
        texture(GL_TEXTURE_2D);
        wrap(GL_CLAMP_TO_EDGE);
        set_planes(S | T | R | Q, GL_EYE_PLANE);
        generate(S | T | R | Q, GL_EYE_LINEAR);
        glMatrixMode(GL_TEXTURE);
        glLoadIdentity();
        glTranslatef(0.5F, 0.5F, 0.5F);
        glScalef(0.5F, 0.5F, 0.5F);
        glFrustum(-1, 1, -1, 1, 1, 20);
        glTranslatef(0, 0, -8);
        glMatrixMode(GL_MODELVIEW);
        glActiveTexture(GL_TEXTURE0);
        for (int object = 0; object < 2; object++) {
            texture(GL_TEXTURE_2D);
            glScalef(2, 1, 3);
            draw(BALL(COORDS));
        }
        headless_swap();
    }
}

SCENE(q_that_is_zero_at_all_but_one_vertex)
{
    static const GLfloat depth[4] = {0, 0, 1, 0};
    struct mesh *sheet = waves(BARE, 0);
    sheet->vertices[1000].position[2] = 1;
    texture(GL_TEXTURE_1D);
    generate(S | T | Q, GL_OBJECT_LINEAR);
    glTexGenfv(GL_Q, GL_OBJECT_PLANE, depth);
    for (int frame = 0; frame < 3; frame++)
        draw(sheet);
}

SCENE(cube_mapped_skies)
{
    camera();
    texture(GL_TEXTURE_CUBE_MAP);
    draw(BALL(DIRECTIONS));
    generate(S | T, GL_OBJECT_LINEAR);
    draw(BALL(DIRECTIONS));
    glTexCoord3f(0, 0, 1);
    draw(panel(BARE));
    generate(R | Q, GL_OBJECT_LINEAR);
    set_planes(S | T | R, GL_OBJECT_PLANE);
    glScalef(50, 50, 50);
    draw(BALL(COORDS));
}

SCENE(contours_in_both_modes)
{
    camera();
    texture(GL_TEXTURE_1D);
    generate(S, GL_OBJECT_LINEAR);
    set_planes(S, GL_OBJECT_PLANE);
    draw(BALL(NORMALS | COORDS));
    set_mode(S, GL_EYE_LINEAR);
    draw(BALL(NORMALS | COORDS));
    set_planes(S, GL_EYE_PLANE);
    draw(BALL(NORMALS | COORDS));
}

SCENE(terrain_in_several_textures)
{
    generate(S | T, GL_OBJECT_LINEAR);
    set_planes(S | T, GL_OBJECT_PLANE);
    for (int layer = 0; layer < 3; layer++) {
        texture(GL_TEXTURE_2D);
        draw(waves(BARE, 1));
    }
    glScalef(1, 0, 1);
    draw(BALL(BARE));
}

SCENE(only_r_generated_beside_supplied_coords)
{
    generate(R, GL_OBJECT_LINEAR);
    texture(GL_TEXTURE_2D);
    draw(panel(BARE));
    texture(GL_TEXTURE_2D);
    draw(panel(COORDS));
}

SCENE(palette_texel_chosen_by_a_constant)
{
    texture(GL_TEXTURE_2D);
    glActiveTexture(GL_TEXTURE1);
    generate(S | T, GL_OBJECT_LINEAR);
    glTexCoord2f(0.5F, 0.5F);
    draw(panel(BARE));
    draw(panel(BARE));
}

SCENE(object_planes_with_the_camera_in_the_projection)
{
    texture(GL_TEXTURE_2D);
    generate(S | T, GL_OBJECT_LINEAR);
    glMatrixMode(GL_PROJECTION);
    glFrustum(-1, 1, -1, 1, 1, 100);
    glTranslatef(0, 0, -5);
    draw(BALL(BARE));
}

SCENE(stereo_and_jitter)
{
    chrome();
    for (int eye = -1; eye <= 1; eye += 2) {
        camera();
        glMatrixMode(GL_PROJECTION);
        glLoadIdentity();
        glTranslatef(0.004F, -0.002F, 0);
        glFrustum(-0.5 + 0.03 * eye, 0.5 + 0.03 * eye, -0.5, 0.5, 1, 100);
        glRotatef(2 * (float)eye, 0, 1, 0);
        glTranslatef(0.17F * (float)eye, 0, 0);
        draw(BALL(NORMALS));
    }
}

SCENE(tiles_and_turned_screens)
{
    camera();
    chrome();
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glTranslatef(30, -20, 0);
    glScalef(40, -40, 1);
    glRotatef(90, 0, 0, 1);
    glFrustum(1, 2, 1, 2, 1, 100);
    draw(BALL(NORMALS));
}

SCENE(oblique_clipping_and_an_infinite_far_plane)
{
    static const GLfloat projections[][16] = {
        {2, 0, 0.3F, 0, 0, 2, 1.4F, 0, 0, 0, -0.2F, -1, 0, 0, 3, 0},
        {1, 0, 0.3F, 0, 0, 1, 1.4F, 0, 0, 0, -0.2F, 0, 0, 0, 3, 1},
        {2, 0, 0, 0, 0, 2, 0, 0, 0, 0, -1, -1, 0, 0, -2, 0},
        {1, 0, 0, 0, 0, 1, 0, 0, 0.5F, 0.5F, -0.1F, 0, 0, 0, 0, 1},
    };
    camera();
    chrome();
    glMatrixMode(GL_PROJECTION);
    for (size_t i = 0; i < COUNT_OF(projections); i++) {
        glLoadMatrixf(projections[i]);
        draw(BALL(NORMALS));
    }
}

SCENE(window_coordinates_with_a_pixel_offset)
{
    flat_projection();
    glMatrixMode(GL_PROJECTION);
    glTranslatef(100.375F, 0.375F, 0);
    texture(GL_TEXTURE_2D);
    enable(S | T);
    draw(panel(BARE));
}
