/* cube-map-incomplete, wrong-unit and shader-bypass. */
#include "tests/rules/stage/stage.h"

#include <string.h>

static const char passing[] = "void main() { gl_Position = ftransform(); /* no gl_EyePlaneS */\n"
                              "              gl_TexCoord[0] = gl_MultiTexCoord0; }";
static const char sampling[] =
    "uniform sampler2D image;\n"
    "void main() { gl_FragColor = texture2D(image, gl_TexCoord[0].st); }";

SCENE(cube_map_without_r)
{
    camera();
    texture(GL_TEXTURE_CUBE_MAP);
    set_mode(S | T | R, GL_REFLECTION_MAP);
    enable(mended ? S | T | R : S | T);
    for (int frame = 0; frame < 2; frame++) {
        /* expect cube-map-incomplete count=2 says="cube map 1" related="texturing@glEnable(target"
         */
        draw(BALL(NORMALS));
    }
    /* expect cube-map-incomplete */
    draw(BALL(NORMALS | COORDS));
}

SCENE(cube_map_without_r_after_the_sky)
{
    glEnable(GL_TEXTURE_CUBE_MAP);
    draw(BALL(DIRECTIONS));
    generate(mended ? S | T | R : S | T, GL_NORMAL_MAP);
    /* expect cube-map-incomplete */
    draw(BALL(NORMALS));
}

SCENE(generation_left_on_the_second_unit)
{
    texture(GL_TEXTURE_2D);
    glActiveTexture(mended ? GL_TEXTURE0 : GL_TEXTURE1);
    generate(S | T, GL_SPHERE_MAP);
    for (int frame = 0; frame < 3; frame++) {
        /* expect wrong-unit count=3 unit=1 says="textured unit 0" hint="(GL_TEXTURE0)"
         * related="on unit 1@glEnable(GL_TEXTURE_GEN_S" related="on unit 0@glEnable(target" */
        draw(BALL(NORMALS));
        headless_swap();
    }
}

SCENE(generation_beside_a_base_texture_with_coords)
{
    draw(panel(COORDS));
    glActiveTexture(GL_TEXTURE2);
    glEnable(GL_TEXTURE_2D);
    glActiveTexture(GL_TEXTURE0);
    glEnable(GL_TEXTURE_2D);
    glActiveTexture(mended ? GL_TEXTURE2 : GL_TEXTURE1);
    generate(S | T, GL_OBJECT_LINEAR);
    /* expect wrong-unit says="textured unit 2" */
    draw(panel(COORDS));
}

SCENE(generation_on_an_enabled_unit_with_nothing_bound)
{
    glEnable(GL_TEXTURE_2D);
    glActiveTexture(GL_TEXTURE1);
    texture(GL_TEXTURE_2D);
    glActiveTexture(mended ? GL_TEXTURE1 : GL_TEXTURE0);
    generate(S | T, GL_SPHERE_MAP);
    for (int frame = 0; frame < 2; frame++) {
        /* expect wrong-unit count=2 says="unit 0, which has no texture bound" */
        draw(BALL(NORMALS));
    }
}

SCENE(slip_generating_after_client_active_texture)
{
    glActiveTexture(GL_TEXTURE1);
    texture(GL_TEXTURE_2D);
    glActiveTexture(GL_TEXTURE0);
    (mended ? glActiveTexture : glClientActiveTexture)(GL_TEXTURE1);
    generate(S | T, GL_SPHERE_MAP);
    /* expect wrong-unit unit=0 hint=glClientActiveTexture hint="(GL_TEXTURE1)" */
    draw(BALL(NORMALS));
}

SCENE(shader_in_place_of_a_sphere_map)
{
    texture(GL_TEXTURE_2D);
    glDisable(GL_TEXTURE_2D);
    generate(S | T, GL_SPHERE_MAP);
    use_shaders(mended ? NULL : passing, sampling);
    for (int frame = 0; frame < 3; frame++) {
        /* expect shader-bypass count=3 says="sphere-map texgen is on for S and T"
         * says="of program 1" related="in use@glUseProgram" related="enabled@glEnable" */
        draw(BALL(NORMALS | COORDS));
        headless_swap();
    }
}

SCENE(least_shaders_without_an_image)
{
    glEnable(GL_TEXTURE_2D);
    enable(mended ? 0 : S);
    use_shaders("void main() { gl_Position = ftransform(); }",
                "void main() { gl_FragColor = vec4(1.0); }");
    /* expect shader-bypass */
    draw(panel(BARE));
}

SCENE(shader_that_takes_over_the_same_object)
{
    struct mesh *model = BALL(NORMALS);
    chrome();
    draw(model);
    headless_swap();
    use_shaders(mended ? NULL : passing, NULL);
    /* expect shader-bypass */
    draw(model);
}

SCENE(assembly_program_in_place_of_planes)
{
    const char *text = mended ? "!!ARBvp1.0 OPTION ARB_position_invariant;\n"
                                "DP4 result.texcoord.x, state.texgen.eye.s, vertex.position; END"
                              : "!!ARBvp1.0 OPTION ARB_position_invariant; # no texgen\n"
                                "MOV result.texcoord, vertex.texcoord; END";
    texture(GL_TEXTURE_2D);
    enable(S);
    glBindProgramARB(GL_VERTEX_PROGRAM_ARB, 5);
    glProgramStringARB(GL_VERTEX_PROGRAM_ARB, GL_PROGRAM_FORMAT_ASCII_ARB, (GLsizei)strlen(text),
                       text);
    glEnable(GL_VERTEX_PROGRAM_ARB);
    /* expect shader-bypass says="vertex program 5" */
    draw(panel(BARE));
}

SCENE(shader_that_reads_the_eye_plane)
{
    texture(GL_TEXTURE_2D);
    enable(S);
    set_planes(S, GL_EYE_PLANE);
    use_shaders("void main() { gl_Position = ftransform();\n"
                "  gl_TexCoord[0] = vec4(dot(gl_EyePlaneS[0], gl_ModelViewMatrix * gl_Vertex)); }",
                sampling);
    draw(BALL(BARE));
}

SCENE(generation_left_on_under_later_shaders)
{
    GLuint base = texture(GL_TEXTURE_2D);
    GLuint textured = use_shaders(passing, sampling);
    GLuint plain = use_shaders(passing, "void main() { gl_FragColor = vec4(1.0); }");
    for (int frame = 0; frame < 2; frame++) {
        glUseProgram(0);
        chrome();
        draw(BALL(NORMALS));
        glUseProgram(plain);
        draw(BALL(BARE));
        glUseProgram(textured);
        draw(panel(COORDS));
        glBindTexture(GL_TEXTURE_2D, base);
        draw(panel(BARE));
        headless_swap();
    }
}

SCENE(fragment_shader_that_reads_a_unit_with_no_enable)
{
    glActiveTexture(GL_TEXTURE1);
    texture(GL_TEXTURE_2D);
    glActiveTexture(GL_TEXTURE0);
    generate(S | T, GL_SPHERE_MAP);
    use_shaders(NULL, sampling);
    draw(BALL(NORMALS));
}

SCENE(generation_that_one_shader_stands_in_for_and_the_next_ignores)
{
    chrome();
    use_shaders("void main() { gl_Position = ftransform(); gl_TexCoord[0].xyz = gl_Normal; }",
                NULL);
    draw(BALL(NORMALS));
    use_shaders("void main() { gl_Position = ftransform(); gl_TexCoord[0] = gl_MultiTexCoord0; }",
                NULL);
    draw(panel(COORDS));
}
