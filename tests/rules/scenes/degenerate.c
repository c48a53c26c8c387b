/* singular-modelview, zero-q and non-finite. */
#include "tests/rules/stage/stage.h"

SCENE(eye_plane_under_a_flat_modelview)
{
    static const GLfloat plane[4] = {1, 0, 0, 0};
    enable(S);
    glScalef(1, mended ? 1 : 0, 1);
    /* expect singular-modelview says="eye plane of S" says="no inverse" related="by@glScalef" */
    glTexGenfv(GL_S, GL_EYE_PLANE, plane);
    glLoadIdentity();
    glScalef(1, 1, mended ? 1e-3F : 1e-8F);
    /* expect singular-modelview says="condition number 1.4e+08" */
    glTexGenfv(GL_S, GL_EYE_PLANE, plane);
}

SCENE(reflection_on_a_flattened_model)
{
    camera();
    chrome();
    glEnable(GL_NORMALIZE);
    draw(BALL(NORMALS));
    glScalef(1, 0, 1);
    disable(mended ? S | T : 0);
    /* expect singular-modelview says="normals for sphere-map" related="by@glScalef(1, 0, 1)" */
    draw(BALL(NORMALS));
}

SCENE(reflection_on_a_planar_shadow)
{
    static const GLfloat ground[4] = {0.1F, 0.99F, 0.1F, 1.3F}, light[4] = {1.7F, 6.1F, 2.3F, 1};
    GLfloat shadow[16], dot = 0;
    for (int i = 0; i < 4; i++)
        dot += ground[i] * light[i];
    for (int i = 0; i < 16; i++)
        shadow[i] = (i % 5 ? 0 : dot) - light[i % 4] * ground[i / 4];
    camera();
    glRotatef(25, 1, 2, 0);
    chrome();
    glMultMatrixf(shadow);
    if (mended)
        glDisable(GL_TEXTURE_2D);
    /* expect singular-modelview related="by glMultMatrixf@(shadow)" */
    draw(BALL(NORMALS));
}

SCENE(q_from_its_default_plane)
{
    texture(GL_TEXTURE_2D);
    generate(S | T | R | Q, GL_OBJECT_LINEAR);
    set_planes(mended ? Q : 0, GL_OBJECT_PLANE);
    struct mesh *model = BALL(BARE);
    for (int frame = 0; frame < 3; frame++) {
        /* expect zero-q count=3 says="all 384 vertices" says="default plane" hint="give Q a plane"
         * related="GL_TEXTURE_GEN_Q was enabled@glEnable" */
        draw(model);
    }
}

SCENE(q_from_the_texture_matrix_or_a_plane)
{
    const GLfloat depth[4] = {0, 0, 1, mended ? 1 : 0};
    glEnable(GL_TEXTURE_2D);
    glTexGenfv(GL_Q, GL_EYE_PLANE, depth);
    enable(S | T | Q);
    /* expect zero-q says="all 6 vertices" related="plane of Q@depth" */
    draw(panel(BARE));
    disable(Q);
    enable(mended ? R : 0);
    set_planes(mended ? R : 0, GL_EYE_PLANE);
    glTranslatef(0, 0, -2);
    glMatrixMode(GL_TEXTURE);
    glFrustum(-1, 1, -1, 1, 1, 9);
    /* expect zero-q related="texture matrix@glFrustum" */
    draw(panel(BARE));
}

SCENE(slip_enabling_s_or_t_or_r)
{
    texture(GL_TEXTURE_2D);
    glEnable(mended ? GL_TEXTURE_GEN_S : GL_TEXTURE_GEN_S | GL_TEXTURE_GEN_T | GL_TEXTURE_GEN_R);
    /* expect zero-q hint="equals GL_TEXTURE_GEN_Q" */
    draw(panel(BARE));
}

SCENE(slip_enabling_s_or_t_or_r_for_a_cube_map)
{
    texture(GL_TEXTURE_CUBE_MAP);
    /* expect never-enabled says="S, T and R" hint="equals GL_TEXTURE_GEN_Q" */
    glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_REFLECTION_MAP);
    set_mode(T | R, GL_REFLECTION_MAP);
    enable(mended ? S | T | R : Q);
    /* expect zero-q says="s, t and r are not generated" hint="equals GL_TEXTURE_GEN_Q" */
    draw(BALL(NORMALS));
}

SCENE(plane_that_divides_by_zero)
{
    const GLfloat fit[4] = {mended ? 1 : INFINITY, 0, 0, 0};
    texture(GL_TEXTURE_2D);
    generate(S | T, GL_OBJECT_LINEAR);
    glTexGenfv(GL_S, GL_OBJECT_PLANE, fit);
    set_planes(T, GL_OBJECT_PLANE);
    /* expect non-finite says="GL_OBJECT_PLANE of S is (inf, 0, 0, 0)" related="plane@fit" */
    draw(panel(BARE));
}

SCENE(eye_plane_given_under_a_matrix_that_is_not_finite)
{
    texture(GL_TEXTURE_2D);
    enable(S | T);
    glTranslatef(0, 0, mended ? -5 : NAN);
    set_planes(S | T, GL_EYE_PLANE);
    glLoadIdentity();
    /* expect non-finite says="GL_EYE_PLANE of S" */
    draw(panel(BARE));
}

SCENE(matrices_that_are_not_finite)
{
    struct mesh *model = BALL(NORMALS);
    chrome();
    draw(model);
    glRotatef(mended ? 0 : NAN, 0, 1, 0);
    /* expect non-finite says="modelview matrix" related="by glRotatef@NAN" */
    draw(model);
    glLoadIdentity();
    glMatrixMode(GL_TEXTURE);
    glTranslatef(mended ? 0 : INFINITY, 0, 0);
    /* expect non-finite says="texture matrix" related="by glTranslatef@INFINITY" */
    draw(model);
}

SCENE(one_bad_vertex_in_a_large_mesh)
{
    struct mesh *model = ball(BARE, 48);
    model->vertices[12345].position[1] = mended ? 0 : NAN;
    glEnable(GL_TEXTURE_2D);
    enable(S | T);
    for (int frame = 0; frame < 5; frame++) {
        /* expect non-finite count=5 says="position of vertex 12345" */
        draw(model);
        headless_swap();
    }
}

SCENE(normalized_zero_vector)
{
    struct mesh *model = BALL(NORMALS);
    model->vertices[300].normal[0] += mended ? 0 : NAN;
    chrome();
    glEnable(GL_NORMALIZE);
    for (int frame = 0; frame < 2; frame++) {
        /* expect non-finite count=2 says="normal of vertex 300" */
        draw(model);
    }
}

SCENE(overflow_at_one_vertex_of_a_known_mesh)
{
    const GLfloat steep[4] = {mended ? 1 : 1e25F, 0, 0, 0};
    struct mesh *model = BALL(BARE);
    model->vertices[300].position[0] = 1e15F;
    texture(GL_TEXTURE_2D);
    generate(S, GL_OBJECT_LINEAR);
    draw(model);
    glTexGenfv(GL_S, GL_OBJECT_PLANE, steep);
    /* expect non-finite says=overflow */
    draw(model);
}
