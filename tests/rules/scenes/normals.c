/* non-unit-normal and missing-normals. */
#include "tests/rules/stage/stage.h"

static void scale_normal(struct vertex *vertex, float factor)
{
    for (int i = 0; i < 3; i++)
        vertex->normal[i] *= factor;
}

SCENE(scaled_model)
{
    struct mesh *model = BALL(NORMALS);
    camera();
    chrome();
    glScalef(2.5F, 2.5F, 2.5F);
    if (mended)
        glEnable(GL_RESCALE_NORMAL);
    for (int frame = 0; frame < 4; frame++) {
        glRotatef(20, 1, 1, 0);
        /* expect non-unit-normal count=4 says="have length 0.40" hint=GL_NORMALIZE
         * related="reshaped by glScalef@glScalef(2.5F" related="GL_SPHERE_MAP@glTexGeni" */
        draw(model);
        headless_swap();
    }
}

SCENE(model_that_shrinks_later_without_image_or_camera)
{
    struct mesh *model = BALL(NORMALS);
    glEnable(GL_TEXTURE_CUBE_MAP);
    generate(S | T | R, GL_REFLECTION_MAP);
    draw(model);
    headless_swap();
    glScalef(0.5F, 0.5F, 0.5F);
    if (mended)
        glEnable(GL_NORMALIZE);
    /* expect non-unit-normal says="length 2.00, so reflection-map" */
    draw(model);
}

SCENE(one_long_normal_for_a_panel)
{
    chrome();
    glEnable(GL_RESCALE_NORMAL);
    glNormal3f(0, 0, mended ? 1 : 3);
    /* expect non-unit-normal says="given have length 3.00" hint="only undoes" */
    draw(panel(BARE));
}

SCENE(uneven_scale_under_rescaling)
{
    chrome();
    glScalef(2, 1, 1);
    glEnable(mended ? GL_NORMALIZE : GL_RESCALE_NORMAL);
    /* expect non-unit-normal says="from 0.50 to 1.00" hint="only a uniform scale" */
    draw(BALL(NORMALS));
}

SCENE(normals_never_computed)
{
    struct mesh *model = BALL(NORMALS);
    for (int i = 0; i < model->count && !mended; i++)
        scale_normal(&model->vertices[i], 0);
    chrome();
    /* expect non-unit-normal says="length 0.00" hint="all zero" */
    draw(model);
}

SCENE(one_bad_normal_in_a_large_mesh)
{
    struct mesh *model = ball(NORMALS, 48);
    scale_normal(&model->vertices[12345], mended ? 1 : 4);
    chrome();
    for (int frame = 0; frame < 5; frame++) {
        /* expect non-unit-normal count=5 says="from 1.00 to 4.00" */
        draw(model);
        headless_swap();
    }
}

SCENE(one_normal_of_a_large_mesh_along_the_stretch)
{
    struct mesh *model = ball(NORMALS, 48);
    for (int i = 0; i < model->count; i++) {
        float *normal = model->vertices[i].normal;
        normal[0] = i == 12345 && !mended ? 1 : 0;
        normal[1] = 0;
        normal[2] = 1 - normal[0];
    }
    chrome();
    draw(model);
    glScalef(4, 4, 1);
    for (int frame = 0; frame < 3; frame++) {
        /* expect non-unit-normal count=3 says="from 0.25 to 1.00" */
        draw(model);
    }
}

SCENE(long_draw_counts_once)
{
    chrome();
    glScalef(mended ? 1 : 2, mended ? 1 : 2, mended ? 1 : 2);
    /* expect non-unit-normal says="length 0.50" */
    draw(ball(NORMALS, 48));
}

SCENE(ball_without_normals)
{
    struct mesh *model = BALL(mended ? NORMALS : BARE);
    camera();
    chrome();
    for (int frame = 0; frame < 3; frame++) {
        /* expect missing-normals count=3 says="these 384 vertices" says="(0, 0, 1)"
         * related="GL_TEXTURE_GEN_S was enabled@glEnable" */
        draw(model);
        headless_swap();
    }
}

SCENE(box_without_normals_face_by_face)
{
    struct mesh *side = panel(mended ? NORMALS : BARE);
    for (int i = 0; i < side->count; i++) {
        side->vertices[i].position[2] = side->vertices[i].position[0];
        side->vertices[i].position[0] = 1;
    }
    glEnable(GL_TEXTURE_CUBE_MAP);
    generate(S | T | R, GL_NORMAL_MAP);
    draw(panel(side->attributes));
    /* expect missing-normals says="12 vertices in 2 draws" says=normal-map */
    draw(side);
}

SCENE(band_without_normals_as_a_strip)
{
    chrome();
    /* expect missing-normals says="these 34 vertices" */
    glBegin(GL_QUAD_STRIP);
    for (int i = 0; i <= 16; i++) {
        float x = cosf((float)i * (float)M_PI / 8), y = sinf((float)i * (float)M_PI / 8);
        if (mended)
            glNormal3f(x, y, 0);
        glVertex3f(x, y, 0);
        glVertex3f(x, y, 0.02F);
    }
    glEnd();
}

SCENE(normals_of_the_object_before)
{
    chrome();
    draw(BALL(NORMALS));
    /* expect missing-normals */
    draw(BALL(mended ? NORMALS : BARE));
}

SCENE(normal_of_the_mirror_before)
{
    chrome();
    glNormal3f(0, 0, -1);
    draw(panel(BARE));
    glTranslatef(0, 1, 0);
    /* expect missing-normals says="(0, 0, -1)" */
    draw(BALL(mended ? NORMALS : BARE));
}
