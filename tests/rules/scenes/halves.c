/* half-enabled, mode-mismatch and missing-plane: set-ups of which a part is missing. */
#include "tests/rules/stage/stage.h"

static void planar(unsigned coords)
{
    set_mode(coords, GL_OBJECT_LINEAR);
    set_planes(coords, GL_OBJECT_PLANE);
}

/* As scene graphs do: all four planes, with the identity's rows for those not in use. */
static void send_all_planes(unsigned lacking)
{
    set_mode(S | T | R | Q, GL_EYE_LINEAR);
    for (GLenum i = 0; i < 4; i++) {
        if (!(lacking >> i & 1))
            give_plane(GL_S + i, GL_EYE_PLANE, 0, i == 1, i % 2 == 0, i == 3 ? 1 : 0);
    }
}

/* Enables and disables everything once, as a program with more effects would. */
static void use_elsewhere(void)
{
    enable(S | T | R | Q);
    disable(S | T | R | Q);
}

SCENE(planes_for_both_and_t_off)
{
    use_elsewhere();
    texture(GL_TEXTURE_2D);
    planar(S | T);
    enable(mended ? S | T : S);
    for (int frame = 0; frame < 3; frame++) {
        /* expect half-enabled count=3 says="on for S and off for T" related="T was set@glTexGenfv"
         */
        draw(BALL(COORDS));
        headless_swap();
    }
}

SCENE(one_disable_of_two)
{
    chrome();
    draw(BALL(NORMALS));
    disable(mended ? 0 : T);
    /* expect half-enabled related="GEN_T was last disabled@glDisable" */
    draw(BALL(NORMALS));
}

SCENE(plane_for_q_and_q_off)
{
    use_elsewhere();
    camera();
    texture(GL_TEXTURE_2D);
    set_planes(S | T, GL_EYE_PLANE);
    give_plane(GL_Q, GL_EYE_PLANE, 0, 0, 0, 2);
    enable(mended ? S | T | Q : S | T);
    /* expect half-enabled says="not divided by q" */
    draw(panel(BARE));
}

SCENE(volume_with_r_off)
{
    use_elsewhere();
    texture(GL_TEXTURE_3D);
    planar(S | T | R);
    enable(mended ? S | T | R : S | T);
    /* expect half-enabled says="off for R" */
    draw(BALL(DIRECTIONS));
}

SCENE(shadow_map_in_a_shader_with_r_off)
{
    use_elsewhere();
    texture(GL_TEXTURE_2D);
    resize_texture(GL_DEPTH_COMPONENT, 8, 8);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
    use_shaders(NULL, "uniform sampler2DShadow map;\n"
                      "void main() { gl_FragColor = shadow2DProj(map, gl_TexCoord[0]); }");
    set_planes(S | T | R | Q, GL_EYE_PLANE);
    enable(mended ? S | T | R | Q : S | T | Q);
    /* expect half-enabled says="off for R" */
    draw(BALL(BARE));
}

SCENE(s_alone_after_a_terrain)
{
    texture(GL_TEXTURE_2D);
    planar(S | T);
    enable(S | T);
    draw(panel(BARE));
    disable(S | T);
    texture(GL_TEXTURE_2D);
    give_plane(GL_S, GL_OBJECT_PLANE, 0, 0, 1, 0);
    enable(S);
    draw(BALL(BARE));
}

SCENE(s_alone_before_a_set_up_that_comes_into_use)
{
    texture(GL_TEXTURE_2D);
    planar(S | T);
    draw(panel(COORDS));
    give_plane(GL_S, GL_OBJECT_PLANE, 0, 0, 1, 0);
    enable(S);
    draw(BALL(BARE));
    texture(GL_TEXTURE_2D);
    set_planes(S, GL_OBJECT_PLANE);
    enable(T);
    draw(BALL(BARE));
}

SCENE(contours_in_two_passes)
{
    texture(GL_TEXTURE_2D);
    planar(S | T);
    for (unsigned pass = 0; pass < 4; pass++) {
        enable(pass % 2 ? T : S);
        draw(BALL(BARE));
        disable(S | T);
    }
}

SCENE(s_alone_on_one_row_or_with_a_chosen_row)
{
    use_elsewhere();
    texture(GL_TEXTURE_2D);
    resize_texture(GL_RGBA, 8, 1);
    planar(S | T);
    enable(S);
    draw(BALL(BARE));
    texture(GL_TEXTURE_2D);
    glTexCoord2f(0, 0.25F);
    draw(BALL(BARE));
}

SCENE(t_switched_off_on_purpose)
{
    texture(GL_TEXTURE_2D);
    planar(S | T);
    enable(S | T);
    disable(T);
    draw(BALL(BARE));
}

SCENE(s_alone_in_a_scene_graph)
{
    texture(GL_TEXTURE_2D);
    send_all_planes(0);
    enable(S);
    draw(BALL(BARE));
}

SCENE(reflection_with_r_in_its_initial_mode)
{
    texture(GL_TEXTURE_CUBE_MAP);
    set_mode(mended ? S | T | R : S | T, GL_REFLECTION_MAP);
    enable(S | T | R);
    /* expect mode-mismatch says="of R is still the initial GL_EYE_LINEAR" hint="(GL_R,"
     * related="mode of S@glTexGeni" */
    draw(BALL(NORMALS));
}

SCENE(mode_left_from_the_effect_before)
{
    texture(GL_TEXTURE_2D);
    enable(S | T);
    for (int frame = 0; frame < 2; frame++) {
        planar(S | T);
        draw(panel(BARE));
        set_mode(mended ? S | T : T, GL_SPHERE_MAP);
        /* expect mode-mismatch count=2 says="of S is still GL_OBJECT_LINEAR" */
        draw(BALL(NORMALS));
    }
}

SCENE(linear_mode_left_beside_a_plane_for_the_other)
{
    texture(GL_TEXTURE_2D);
    planar(S | T);
    enable(S | T);
    draw(panel(BARE));
    set_mode(mended ? S | T : S, GL_EYE_LINEAR);
    set_planes(S | T, GL_EYE_PLANE);
    /* expect mode-mismatch says="of T is still GL_OBJECT_LINEAR" */
    draw(panel(BARE));
}

SCENE(linear_modes_mixed_on_purpose)
{
    texture(GL_TEXTURE_2D);
    planar(S | T);
    enable(S | T);
    draw(panel(BARE));
    set_mode(T, GL_EYE_LINEAR);
    set_planes(T, GL_EYE_PLANE);
    draw(panel(BARE));
}

SCENE(spare_r_and_q_beside_a_sphere_map)
{
    chrome();
    give_plane(GL_Q, GL_EYE_PLANE, 0, 0, 0, 1);
    enable(R | Q);
    draw(BALL(NORMALS));
}

SCENE(plane_of_t_never_given)
{
    texture(GL_TEXTURE_2D);
    generate(S | T, GL_OBJECT_LINEAR);
    set_planes(mended ? S | T : S, GL_OBJECT_PLANE);
    /* expect missing-plane says="of T is still the default (0, 1, 0, 0)" hint="(GL_T, GL_OBJECT"
     * related="plane of S@glTexGenfv" */
    draw(panel(BARE));
}

SCENE(plane_of_s_lost_among_those_not_in_use)
{
    use_elsewhere();
    texture(GL_TEXTURE_1D);
    send_all_planes(mended ? 0 : S);
    enable(S);
    /* expect missing-plane says="of S is still the default" */
    draw(BALL(BARE));
}

SCENE(plane_left_from_another_texture)
{
    texture(GL_TEXTURE_2D);
    planar(S | T);
    enable(S | T);
    draw(panel(BARE));
    texture(GL_TEXTURE_2D);
    give_plane(GL_S, GL_OBJECT_PLANE, 0, 0, 9, 0);
    set_planes(mended ? T : 0, GL_OBJECT_PLANE);
    /* expect missing-plane says="from an earlier set" related="of T was last given@glTexGenfv" */
    draw(BALL(BARE));
}

SCENE(floor_that_relies_on_the_default_of_s)
{
    texture(GL_TEXTURE_2D);
    generate(S | T, GL_OBJECT_LINEAR);
    give_plane(GL_T, GL_OBJECT_PLANE, 0, 0, 1, 0);
    draw(BALL(BARE));
}

SCENE(s_scrolled_from_zero_beside_the_default_of_t)
{
    texture(GL_TEXTURE_2D);
    generate(S | T, GL_OBJECT_LINEAR);
    for (int frame = 0; frame < 3; frame++) {
        give_plane(GL_S, GL_OBJECT_PLANE, 1, 0, 0, 0.1 * frame);
        draw(panel(BARE));
        headless_swap();
    }
}

SCENE(one_plane_animated_or_shifted_for_a_layer)
{
    texture(GL_TEXTURE_2D);
    planar(S | T);
    enable(S | T);
    draw(panel(BARE));
    give_plane(GL_S, GL_OBJECT_PLANE, 3, 0, 0, 0);
    draw(panel(BARE));
    texture(GL_TEXTURE_2D);
    give_plane(GL_S, GL_OBJECT_PLANE, 2, 0, 0, 0.5);
    draw(panel(BARE));
}

SCENE(spare_planes_of_zeros)
{
    use_elsewhere();
    texture(GL_TEXTURE_2D);
    planar(S);
    set_mode(T | Q, GL_OBJECT_LINEAR);
    give_plane(GL_T, GL_OBJECT_PLANE, 0, 0, 0, 0);
    give_plane(GL_Q, GL_OBJECT_PLANE, 0, 0, 0, 0);
    enable(S);
    draw(panel(COORDS));
}
