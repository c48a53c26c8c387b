/* texgen-leak and possible-leak, and the slips behind them. */
#include "tests/rules/stage/stage.h"

/* A sphere-mapped object, then the texture of the next. */
static void reflect_then_bind(void)
{
    chrome();
    draw(BALL(NORMALS));
    texture(GL_TEXTURE_2D);
}

SCENE(leak_onto_hud_in_every_frame)
{
    GLuint font = texture(GL_TEXTURE_2D);
    struct mesh *car = BALL(NORMALS), *hud = panel(COORDS);
    for (int frame = 0; frame < 3; frame++) {
        camera();
        chrome();
        draw(car);
        disable(mended ? S | T : 0);
        flat_projection();
        glBindTexture(GL_TEXTURE_2D, font);
        /* expect texgen-leak count=3 unit=0 says="sphere-map texgen, so texture 1 does not"
         * related="S and T was enabled here, for texture 2@glEnable(GL_TEXTURE_GEN_S" */
        draw(hud);
        headless_swap();
    }
}

SCENE(leak_without_images_or_matrices)
{
    glEnable(GL_TEXTURE_2D);
    enable(S | T);
    draw(panel(BARE));
    disable(mended ? S | T : 0);
    glBindTexture(GL_TEXTURE_2D, 9);
    /* expect texgen-leak says="eye-linear texgen, so texture 9" */
    draw(panel(COORDS));
}

SCENE(leak_into_the_next_frame)
{
    GLuint sky = texture(GL_TEXTURE_2D);
    for (int frame = 0; frame < 3; frame++) {
        glBindTexture(GL_TEXTURE_2D, sky);
        /* expect texgen-leak count=2 */
        draw(panel(NORMALS | COORDS));
        chrome();
        draw(BALL(NORMALS | COORDS));
        disable(mended ? S | T : 0);
        headless_swap();
    }
}

SCENE(leak_from_a_mesh_with_coords_onto_one_without_normals)
{
    chrome();
    draw(BALL(NORMALS | COORDS));
    texture(GL_TEXTURE_2D);
    disable(mended ? S | T : 0);
    /* expect texgen-leak */
    draw(panel(COORDS));
}

SCENE(leak_from_a_mesh_with_coords_onto_a_floor)
{
    chrome();
    draw(BALL(NORMALS | COORDS));
    texture(GL_TEXTURE_2D);
    disable(mended ? S | T : 0);
    glNormal3f(0, 0, 1);
    /* expect texgen-leak */
    draw(panel(COORDS));
}

SCENE(leak_from_a_mesh_with_coords_into_another_projection)
{
    camera();
    texture(GL_TEXTURE_2D);
    generate(S | T, GL_OBJECT_LINEAR);
    draw(BALL(COORDS));
    texture(GL_TEXTURE_2D);
    flat_projection();
    disable(mended ? S | T : 0);
    /* expect texgen-leak says=object-linear */
    draw(panel(COORDS));
}

SCENE(leak_onto_many_draws_and_two_callers)
{
    struct mesh *sign = panel(COORDS);
    reflect_then_bind();
    disable(mended ? S | T : 0);
    /* expect texgen-leak */
    draw(sign);
    /* expect texgen-leak */
    draw(sign);
    /* expect texgen-leak count=64 */
    draw_in_parts(BALL(NORMALS | COORDS), 6);
}

SCENE(leak_of_a_cube_map_that_hides_the_next_texture)
{
    texture(GL_TEXTURE_CUBE_MAP);
    generate(S | T | R, GL_REFLECTION_MAP);
    draw(BALL(NORMALS));
    texture(GL_TEXTURE_2D);
    if (mended) {
        disable(S | T | R);
        glDisable(GL_TEXTURE_CUBE_MAP);
    }
    /* expect texgen-leak says="reflection-map texgen, so texture 2" */
    draw(panel(COORDS));
}

SCENE(leak_of_contours)
{
    texture(GL_TEXTURE_1D);
    generate(S, GL_OBJECT_LINEAR);
    draw(BALL(BARE));
    glDisable(GL_TEXTURE_1D);
    texture(GL_TEXTURE_2D);
    disable(mended ? S : 0);
    /* expect texgen-leak related="of S was enabled@glEnable" */
    draw(panel(COORDS));
}

SCENE(slip_disabling_s_or_t)
{
    reflect_then_bind();
    glDisable(GL_TEXTURE_GEN_S | GL_TEXTURE_GEN_T);
    disable(mended ? S : 0);
    /* expect texgen-leak hint="equals GL_TEXTURE_GEN_T" related="only T@| GL_TEXTURE_GEN_T" */
    draw(panel(COORDS));
}

SCENE(slip_disabling_s_or_t_or_r)
{
    reflect_then_bind();
    glDisable(GL_TEXTURE_GEN_S | GL_TEXTURE_GEN_T | GL_TEXTURE_GEN_R);
    disable(mended ? S | T : 0);
    /* expect texgen-leak hint="equals GL_TEXTURE_GEN_Q" related="only Q@| GL_TEXTURE_GEN_R" */
    draw(panel(COORDS));
}

SCENE(slip_disabling_on_another_unit)
{
    reflect_then_bind();
    glActiveTexture(mended ? GL_TEXTURE0 : GL_TEXTURE1);
    disable(S | T);
    /* expect texgen-leak hint="active unit: call glActiveTexture(GL_TEXTURE0)"
     * related="went to unit 1@glDisable" */
    draw(panel(COORDS));
}

SCENE(slip_disabling_after_client_active_texture)
{
    reflect_then_bind();
    glActiveTexture(GL_TEXTURE1);
    (mended ? glActiveTexture : glClientActiveTexture)(GL_TEXTURE0);
    disable(S | T);
    /* expect texgen-leak hint=glClientActiveTexture related="went to unit 1@glDisable" */
    draw(panel(COORDS));
}

SCENE(slip_pushing_without_the_enable_bit)
{
    texture(GL_TEXTURE_2D);
    glPushAttrib(mended ? GL_ENABLE_BIT : GL_LIGHTING_BIT);
    reflect_then_bind();
    glPopAttrib();
    /* expect texgen-leak hint=GL_ENABLE_BIT related="(GL_LIGHTING_BIT)@glPushAttrib" */
    draw(panel(COORDS));
}

SCENE(two_reflecting_meshes_that_carry_coords)
{
    chrome();
    draw(BALL(NORMALS | COORDS));
    texture(GL_TEXTURE_2D);
    disable(mended ? S | T : 0);
    /* expect possible-leak says="texture 2 may not" related="for texture 1@glEnable" */
    draw(BALL(NORMALS | COORDS));
}

SCENE(second_projector_set_up_by_the_texture_matrix)
{
    camera();
    set_planes(S | T | R | Q, GL_EYE_PLANE);
    enable(S | T | R | Q);
    texture(GL_TEXTURE_2D);
    draw(panel(BARE));
    texture(GL_TEXTURE_2D);
    glMatrixMode(GL_TEXTURE);
    glRotatef(40, 0, 1, 0);
    /* expect possible-leak */
    draw(BALL(mended ? BARE : COORDS));
}

SCENE(slip_disabling_s_alone_between_meshes_with_coords)
{
    chrome();
    draw(BALL(NORMALS | COORDS));
    texture(GL_TEXTURE_2D);
    disable(mended ? S | T : S);
    /* expect texgen-leak hint="disable T too" related="only S@glDisable" */
    draw(BALL(NORMALS | COORDS));
}

SCENE(slip_disabling_on_the_last_unit_between_meshes_with_coords)
{
    chrome();
    draw(BALL(NORMALS | COORDS));
    texture(GL_TEXTURE_2D);
    glActiveTexture(mended ? GL_TEXTURE0 : GL_TEXTURE3);
    disable(S | T);
    /* expect texgen-leak related="went to unit 3@glDisable" */
    draw(BALL(NORMALS | COORDS));
}

SCENE(engine_that_clears_a_spare_unit_for_every_mesh)
{
    for (int mesh = 0; mesh < 2; mesh++) {
        glActiveTexture(GL_TEXTURE1);
        disable(S | T);
        glActiveTexture(GL_TEXTURE0);
        texture(GL_TEXTURE_2D);
        generate(mesh == 0 || mended ? S | T : 0, GL_SPHERE_MAP);
        /* expect possible-leak lacks=glDisable */
        draw(BALL(NORMALS | COORDS));
    }
}

SCENE(right_disable_on_a_unit_in_use)
{
    glActiveTexture(GL_TEXTURE1);
    chrome();
    draw(BALL(NORMALS));
    glActiveTexture(GL_TEXTURE0);
    disable(S | T);
    texture(GL_TEXTURE_2D);
    glActiveTexture(GL_TEXTURE1);
    texture(GL_TEXTURE_2D);
    disable(mended ? S | T : 0);
    /* expect texgen-leak unit=1 hint="while unit 1 is active" lacks=glDisable */
    glBegin(GL_TRIANGLES);
    for (int corner = 0; corner < 3; corner++) {
        glTexCoord2i(corner, corner % 2);
        glMultiTexCoord2i(GL_TEXTURE1, corner, corner % 2);
        glVertex2i(corner, corner % 2);
    }
    glEnd();
}

SCENE(leak_onto_the_same_texture)
{
    chrome();
    draw(BALL(NORMALS));
    disable(mended ? S | T : 0);
    /* expect same-texture-leak says="texture 1 may not" */
    draw(panel(COORDS));
}
