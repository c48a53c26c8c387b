/* texture-matrix-leak, possible-matrix-leak and matrix-growth: a matrix that is not reset. */
#include "tests/rules/stage/stage.h"

static void draw_with(GLuint name, struct mesh *mesh)
{
    glBindTexture(GL_TEXTURE_2D, name);
    draw(mesh);
}

static void tiled_floor(void)
{
    camera();
    texture(GL_TEXTURE_2D);
    scale_texture(4);
    draw(panel(COORDS));
    texture(GL_TEXTURE_2D);
}

SCENE(matrix_into_the_gui)
{
    tiled_floor();
    if (mended)
        reset_texture_matrix();
    flat_projection();
    /* expect texture-matrix-leak says="for texture 1 is still there for texture 2"
     * related="set by glScalef@glScalef" */
    draw(panel(COORDS));
}

SCENE(matrix_into_a_material_that_went_without)
{
    GLuint wall = texture(GL_TEXTURE_2D), water = texture(GL_TEXTURE_2D);
    for (int frame = 0; frame < 3; frame++) {
        glBindTexture(GL_TEXTURE_2D, wall);
        /* expect texture-matrix-leak count=2 */
        draw(panel(COORDS));
        scale_texture(3);
        draw_with(water, panel(COORDS));
        if (mended)
            reset_texture_matrix();
        headless_swap();
    }
}

SCENE(matrix_of_generated_coords_into_supplied_ones)
{
    chrome();
    scale_texture(0.5F);
    draw(BALL(NORMALS));
    disable(S | T);
    if (mended)
        reset_texture_matrix();
    texture(GL_TEXTURE_2D);
    /* expect texture-matrix-leak */
    draw(panel(COORDS));
}

SCENE(slip_resetting_another_unit)
{
    tiled_floor();
    glActiveTexture(mended ? GL_TEXTURE0 : GL_TEXTURE1);
    reset_texture_matrix();
    /* expect texture-matrix-leak related="went to unit 1@glLoadIdentity" hint="(GL_TEXTURE0)" */
    draw(panel(COORDS));
}

SCENE(slip_choosing_the_texture_stack_for_nothing)
{
    tiled_floor();
    glMatrixMode(GL_TEXTURE);
    if (mended)
        glLoadIdentity();
    glMatrixMode(GL_MODELVIEW);
    /* expect texture-matrix-leak related="no change@glMatrixMode(GL_TEXTURE)" */
    draw(panel(COORDS));
}

SCENE(matrix_renewed_for_one_texture_and_never_reset)
{
    GLuint water = texture(GL_TEXTURE_2D), wall = texture(GL_TEXTURE_2D);
    for (int frame = 0; frame < 3; frame++) {
        scale_texture(3);
        draw_with(water, panel(COORDS));
        if (mended)
            reset_texture_matrix();
        glBindTexture(GL_TEXTURE_2D, wall);
        /* expect possible-matrix-leak count=2 says="may come out" */
        draw(panel(COORDS));
        headless_swap();
    }
}

SCENE(one_flip_for_every_texture)
{
    camera();
    glMatrixMode(GL_TEXTURE);
    glTranslatef(0, 1, 0);
    glScalef(1, -1, 1);
    glMatrixMode(GL_MODELVIEW);
    draw_with(texture(GL_TEXTURE_2D), panel(COORDS));
    flat_projection();
    draw_with(texture(GL_TEXTURE_2D), panel(COORDS));
}

SCENE(coords_in_texels_for_every_texture)
{
    struct mesh *sprite = panel(COORDS);
    for (int i = 0; i < 2 * sprite->count; i++)
        sprite->vertices[i / 2].coords[i % 2] *= 256;
    camera();
    scale_texture(1.0F / 256);
    draw_with(texture(GL_TEXTURE_2D), sprite);
    flat_projection();
    draw_with(texture(GL_TEXTURE_2D), sprite);
}

SCENE(matrix_for_a_group_with_a_texture_that_is_also_plain)
{
    GLuint floor = texture(GL_TEXTURE_2D), brick = texture(GL_TEXTURE_2D);
    for (int frame = 0; frame < 3; frame++) {
        draw_with(brick, panel(COORDS));
        scale_texture(4);
        draw_with(floor, panel(COORDS));
        draw_with(brick, panel(COORDS));
        reset_texture_matrix();
        headless_swap();
    }
}

SCENE(effect_switched_on_for_everything)
{
    GLuint floor = texture(GL_TEXTURE_2D), brick = texture(GL_TEXTURE_2D);
    for (int frame = 0; frame < 3; frame++) {
        draw_with(floor, panel(COORDS));
        draw_with(brick, panel(COORDS));
        if (frame == 0)
            scale_texture(2);
        headless_swap();
    }
}

/* Begins a frame's texture matrix, which only the mended twin does from the identity. */
static void begin_matrix(void)
{
    headless_swap();
    glMatrixMode(GL_TEXTURE);
    if (mended)
        glLoadIdentity();
}

SCENE(scale_that_piles_up)
{
    texture(GL_TEXTURE_2D);
    for (int frame = 0; frame < 5; frame++) {
        begin_matrix();
        glScalef(2, 2, 1);
        /* expect matrix-growth count=3 says="scale runs away" related="by glScalef@glScalef" */
        draw(panel(COORDS));
    }
}

SCENE(flip_that_piles_up)
{
    texture(GL_TEXTURE_2D);
    for (int frame = 0; frame < 7; frame++) {
        begin_matrix();
        glScalef(1, -1, 1);
        /* expect matrix-growth count=2 says="flips or spins" */
        draw(panel(COORDS));
    }
}

SCENE(offset_that_piles_up)
{
    texture(GL_TEXTURE_2D);
    for (int frame = 1; frame < 7; frame++) {
        begin_matrix();
        glTranslatef(0.01F * (float)frame, 0, 0);
        /* expect matrix-growth count=2 says="ever faster" */
        draw(panel(COORDS));
    }
}

SCENE(push_that_is_never_popped)
{
    texture(GL_TEXTURE_2D);
    glMatrixMode(GL_TEXTURE);
    for (int frame = 0; frame < 4; frame++) {
        glPushMatrix();
        glTranslatef(0.1F, 0, 0);
        /* expect matrix-growth count=2 says="deeper in each frame" related="push@glPushMatrix" */
        draw(panel(COORDS));
        if (mended)
            glPopMatrix();
        headless_swap();
    }
}

SCENE(scrolling_and_turning_by_small_steps)
{
    texture(GL_TEXTURE_2D);
    glMatrixMode(GL_TEXTURE);
    for (int frame = 0; frame < 12; frame++) {
        glTranslatef(0.01F, 0, 0);
        glRotatef(frame < 6 ? 0 : 2, 0, 0, 1);
        draw(panel(COORDS));
        headless_swap();
    }
}

SCENE(zoom_by_a_key_that_comes_to_rest)
{
    texture(GL_TEXTURE_2D);
    glMatrixMode(GL_TEXTURE);
    for (int frame = 0; frame < 6; frame++) {
        glScalef(frame < 4 ? 2 : 1, 1, 1);
        draw(panel(COORDS));
        headless_swap();
    }
}
