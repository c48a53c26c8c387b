/* no-coordinates, leftover-coordinate and incomplete-texture: a draw that lacks what it samples. */
#include "tests/rules/stage/stage.h"

static void draw_with_q(GLfloat q)
{
    glBegin(GL_TRIANGLES);
    for (int corner = 0; corner < 3; corner++) {
        glTexCoord4f((GLfloat)corner, 0, 0, q);
        glVertex2i(corner, corner % 2);
    }
    glEnd();
}

SCENE(sphere_map_set_up_and_off)
{
    texture(GL_TEXTURE_2D);
    /* expect never-enabled */
    glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
    set_mode(T, GL_SPHERE_MAP);
    enable(mended ? S | T : 0);
    for (int frame = 0; frame < 3; frame++) {
        /* expect no-coordinates count=3 says="one texel of texture 1" related="set up@glTexGeni" */
        draw(BALL(NORMALS));
        headless_swap();
    }
}

SCENE(generation_disabled_by_a_library)
{
    chrome();
    disable(mended ? 0 : S | T);
    /* expect no-coordinates related="disabled here@glDisable" hint="after that glDisable" */
    draw(BALL(NORMALS));
}

SCENE(generation_lost_after_the_first_frame)
{
    GLuint metal = chrome(), font = texture(GL_TEXTURE_2D);
    for (int frame = 0; frame < 5; frame++) {
        enable(mended ? S | T : 0);
        glBindTexture(GL_TEXTURE_2D, metal);
        /* expect no-coordinates count=2 related="disabled here@glDisable" */
        draw(BALL(NORMALS));
        disable(S | T);
        glBindTexture(GL_TEXTURE_2D, font);
        draw(panel(COORDS));
        headless_swap();
    }
}

SCENE(plain_objects_with_texturing_left_on)
{
    texture(GL_TEXTURE_2D);
    for (int frame = 0; frame < 4; frame++) {
        set_mode(S | T, GL_SPHERE_MAP);
        draw(panel(BARE));
        enable(S | T);
        draw(BALL(NORMALS));
        disable(S | T);
        draw(panel(BARE));
        headless_swap();
    }
}

SCENE(white_texture_and_a_chosen_texel_beside_an_idle_set_up)
{
    chrome();
    disable(S | T);
    resize_texture(GL_RGBA, 1, 1);
    draw(panel(BARE));
    texture(GL_TEXTURE_2D);
    glTexCoord2f(0.5F, 0.5F);
    draw(panel(BARE));
}

SCENE(q_left_by_a_projected_quad)
{
    texture(GL_TEXTURE_2D);
    draw_with_q(mended ? 1 : 3);
    chrome();
    /* expect leftover-coordinate says="q is the 3" related="by glTexCoord4f@glTexCoord4f" */
    draw(BALL(NORMALS));
}

SCENE(r_left_by_a_slice)
{
    texture(GL_TEXTURE_3D);
    glTexCoord3f(0, 0, mended ? 0 : 0.5F);
    draw(panel(BARE));
    generate(S | T, GL_OBJECT_LINEAR);
    /* expect leftover-coordinate says="r is the 0.5" related="by glTexCoord3f@glTexCoord3f" */
    draw(panel(BARE));
}

SCENE(slice_chosen_for_generated_coords)
{
    texture(GL_TEXTURE_3D);
    generate(S | T, GL_OBJECT_LINEAR);
    glTexCoord3f(0, 0, 0.5F);
    draw(panel(BARE));
    draw(panel(BARE));
}

SCENE(r_left_over_where_nothing_reads_it)
{
    texture(GL_TEXTURE_2D);
    draw(BALL(DIRECTIONS));
    chrome();
    draw(BALL(NORMALS));
}

SCENE(current_q_of_zero)
{
    chrome();
    glTexCoord4f(0, 0, 0, mended ? 1 : 0);
    /* expect zero-q says="Q is not generated" hint="give q as 1" lacks=GL_TEXTURE_GEN_Q
     * related="by glTexCoord4f@glTexCoord4f" */
    draw(BALL(NORMALS));
}

SCENE(mipmap_filter_without_mipmaps)
{
    chrome();
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    if (mended)
        glGenerateMipmap(GL_TEXTURE_2D);
    /* expect incomplete-texture says=GL_LINEAR_MIPMAP_LINEAR related="filter@glTexParameteri" */
    draw(BALL(NORMALS));
}

SCENE(cube_map_with_an_odd_face)
{
    GLsizei size = mended ? 8 : 4;
    texture(GL_TEXTURE_CUBE_MAP);
    glTexImage2D(GL_TEXTURE_CUBE_MAP_NEGATIVE_Z, 0, GL_RGBA, size, size, 0, GL_RGBA, GL_BYTE, NULL);
    generate(S | T | R, GL_NORMAL_MAP);
    /* expect incomplete-texture says="a face" related="last image@NEGATIVE_Z" */
    draw(BALL(NORMALS));
}

SCENE(texture_that_is_completed_in_the_first_frame)
{
    chrome();
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    for (int frame = 0; frame < 2; frame++) {
        draw(BALL(NORMALS));
        glGenerateMipmap(GL_TEXTURE_2D);
    }
}

SCENE(texturing_switched_off_by_binding_nothing)
{
    chrome();
    glBindTexture(GL_TEXTURE_2D, 0);
    draw(BALL(NORMALS));
}
