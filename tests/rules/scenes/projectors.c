/* unbiased-projector, doubtful-projector and coarse-coordinates. */
#include "tests/rules/stage/stage.h"

/* Passes world coordinates to the texture matrix, and leaves that current. */
static void begin_projector(GLenum wrap_mode)
{
    camera();
    texture(GL_TEXTURE_2D);
    wrap(wrap_mode);
    for (GLenum i = 0; i < 4; i++)
        give_plane(GL_S + i, GL_EYE_PLANE, i == 0, i == 1, i == 2, i == 3);
    enable(S | T | R | Q);
    glMatrixMode(GL_TEXTURE);
}

static void bias(void)
{
    glTranslatef(0.5F, 0.5F, 0.5F);
    glScalef(0.5F, 0.5F, 0.5F);
}

static void lens(double spread)
{
    glFrustum(-spread, spread, -spread, spread, 1, 20);
}

static void aim(void)
{
    glTranslatef(0, 0, -6);
    glRotatef(30, 1, 1, 0);
}

SCENE(clamped_projector_without_bias)
{
    begin_projector(GL_CLAMP_TO_BORDER);
    if (mended)
        bias();
    lens(0.5);
    aim();
    /* expect unbiased-projector says="has no bias" related="last changed@glRotatef" */
    draw(panel(BARE));
}

SCENE(repeating_projector_without_bias)
{
    begin_projector(GL_REPEAT);
    if (mended)
        bias();
    lens(0.5);
    aim();
    /* expect doubtful-projector says="has no bias" */
    draw(panel(BARE));
}

SCENE(bias_in_the_wrong_order)
{
    begin_projector(GL_CLAMP_TO_EDGE);
    glTranslatef(mended ? 0.5F : 0, mended ? 0.5F : 0, 0);
    glScalef(0.5F, 0.5F, 0.5F);
    glTranslatef(mended ? 0 : 0.5F, mended ? 0 : 0.5F, 0);
    lens(0.5);
    aim();
    /* expect doubtful-projector says="(0.25, 0.25)" */
    draw(panel(BARE));
}

SCENE(view_before_the_lens)
{
    begin_projector(GL_CLAMP_TO_EDGE);
    bias();
    if (!mended)
        aim();
    lens(0.5);
    if (mended)
        aim();
    /* expect doubtful-projector says="out of order" */
    draw(BALL(BARE));
}

SCENE(spotlight_that_repeats)
{
    begin_projector(mended ? GL_CLAMP_TO_BORDER : GL_REPEAT);
    bias();
    lens(0.05);
    aim();
    /* expect doubtful-projector says=repeats related="wrap mode@glTexParameteri" */
    draw(panel(BARE));
}

SCENE(projection_from_the_camera_that_leaves_the_screen)
{
    begin_projector(GL_REPEAT);
    bias();
    lens(0.5);
    glTranslatef(0, 0, -5);
    glMatrixMode(GL_MODELVIEW);
    glScalef(50, 50, 1);
    draw(panel(BARE));
}

SCENE(mirrored_quarter_of_a_spot)
{
    begin_projector(GL_MIRRORED_REPEAT);
    lens(0.5);
    aim();
    draw(panel(BARE));
}

SCENE(projector_multiplied_in_each_frame)
{
    begin_projector(GL_CLAMP_TO_BORDER);
    for (int frame = 0; frame < 2; frame++) {
        if (mended)
            glLoadIdentity();
        bias();
        lens(0.5);
        aim();
        /* expect matrix-growth says="projects it once more" */
        draw(panel(BARE));
        headless_swap();
    }
}

SCENE(plane_in_the_coordinates_of_a_planet)
{
    double origin = mended ? 100 : 6378137.3;
    texture(GL_TEXTURE_2D);
    glTranslated(-origin, 0, 0);
    give_plane(GL_S, GL_EYE_PLANE, 1, 0, 0, -origin);
    glLoadIdentity();
    enable(S);
    /* expect coarse-coordinates says="6.38e+06 in the plane" says="3.0 texels"
     * related="plane of S@glTexGendv" */
    draw(panel(BARE));
}

SCENE(scroll_offset_from_the_clock)
{
    texture(GL_TEXTURE_2D);
    glMatrixMode(GL_TEXTURE);
    glTranslated(0, mended ? 0.25 : 1.7e7, 0);
    /* expect coarse-coordinates says="t is computed" says="in the texture matrix" hint=fmod */
    draw(panel(COORDS));
}

SCENE(division_by_z_that_fits_the_image)
{
    struct mesh *sheet = panel(BARE);
    for (int i = 0; i < sheet->count; i++) {
        for (int axis = 0; axis < 3; axis++)
            sheet->vertices[i].position[axis] += 1;
    }
    texture(GL_TEXTURE_2D);
    wrap(GL_CLAMP);
    generate(S | T | Q, GL_OBJECT_LINEAR);
    give_plane(GL_Q, GL_OBJECT_PLANE, 0, 0, 2, 0);
    draw(sheet);
}
