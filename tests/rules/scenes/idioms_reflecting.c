/* Correct ways to use the normal-based modes. */
#include "tests/rules/stage/stage.h"

SCENE(flat_mirrors)
{
    struct mesh *floor = panel(BARE), *behind = panel(BARE);
    for (int i = 0; i < floor->count; i++) {
        floor->vertices[i].position[2] = floor->vertices[i].position[1];
        floor->vertices[i].position[1] = 0;
        behind->vertices[i].position[2] = -3;
    }
    camera();
    chrome();
    draw(panel(BARE));
    draw(behind);
    glNormal3f(0, 1, 0);
    draw(floor);
    glScalef(20, 1, 20);
    draw(floor);
}

SCENE(box_of_one_turned_panel)
{
    chrome();
    for (int side = 0; side < 4; side++) {
        glRotatef(90, 0, 1, 0);
        draw(panel(BARE));
    }
}

SCENE(faces_with_one_normal_each)
{
    struct mesh *model = BALL(BARE);
    chrome();
    for (int first = 0; first < model->count; first += 3) {
        glNormal3fv(model->vertices[first].normal);
        draw(&(struct mesh){model->vertices + first, 3, BARE, 0});
    }
}

SCENE(water_with_one_normal)
{
    struct mesh *calm = waves(BARE, 0.3F), *choppy = waves(BARE, 1);
    camera();
    chrome();
    draw(calm);
    glNormal3f(0, 0, 1);
    draw_in_parts(choppy, 96);
    for (int tile = 0; tile < 3; tile++) {
        glTranslatef(2, 0, 0);
        draw(choppy);
    }
}

SCENE(stretched_water_with_normals)
{
    struct mesh *water = waves(NORMALS, 0.1F);
    chrome();
    glScalef(50, 50, 1);
    draw(water);
    draw(water);
}

SCENE(models_in_extreme_units)
{
    chrome();
    for (int exponent = -7; exponent <= 7; exponent += 14) {
        float unit = powf(10, (float)exponent);
        struct mesh *model = BALL(NORMALS);
        for (int i = 0; i < 3 * model->count; i++)
            model->vertices[i / 3].position[i % 3] *= unit;
        camera();
        glDisable(GL_RESCALE_NORMAL);
        draw(model);
        glEnable(GL_RESCALE_NORMAL);
        glScalef(1 / unit, 1 / unit, 1 / unit);
        draw(model);
    }
}

SCENE(rounded_normals_and_an_outline_scale)
{
    struct mesh *model = BALL(NORMALS);
    for (int i = 0; i < 3 * model->count; i++)
        model->vertices[i / 3].normal[i % 3] =
            roundf(model->vertices[i / 3].normal[i % 3] * 15) / 15;
    model->vertices[0].normal[2] = 0;
    chrome();
    glScalef(1.05F, 1.05F, 1.05F);
    draw(model);
}

SCENE(unused_coords_on_a_reflecting_mesh)
{
    chrome();
    for (int frame = 0; frame < 2; frame++) {
        draw(BALL(NORMALS));
        draw(BALL(NORMALS | COORDS));
        headless_swap();
    }
    chrome();
    draw(BALL(NORMALS | COORDS));
}

SCENE(two_metals_under_one_enable)
{
    chrome();
    draw(BALL(NORMALS));
    texture(GL_TEXTURE_2D);
    draw(BALL(NORMALS));
}

SCENE(environment_map_in_a_second_pass)
{
    struct mesh *model = BALL(NORMALS | COORDS);
    GLuint base = texture(GL_TEXTURE_2D), shine = chrome();
    for (int frame = 0; frame < 2; frame++) {
        disable(S | T);
        glBindTexture(GL_TEXTURE_2D, base);
        draw(model);
        enable(S | T);
        glBindTexture(GL_TEXTURE_2D, shine);
        draw(model);
        headless_swap();
    }
}

SCENE(environment_map_on_a_second_unit)
{
    glActiveTexture(GL_TEXTURE1);
    chrome();
    for (int object = 0; object < 3; object++) {
        glActiveTexture(GL_TEXTURE1);
        (object == 1 ? glEnable : glDisable)(GL_TEXTURE_2D);
        glActiveTexture(GL_TEXTURE0);
        texture(GL_TEXTURE_2D);
        draw(BALL(NORMALS | COORDS));
    }
}

SCENE(reflection_inside_an_attribute_push)
{
    texture(GL_TEXTURE_2D);
    glPushAttrib(GL_TEXTURE_BIT);
    chrome();
    draw(BALL(NORMALS));
    glPopAttrib();
    draw(panel(COORDS));
}

SCENE(generation_left_on_while_untextured)
{
    chrome();
    draw(BALL(NORMALS));
    glDisable(GL_TEXTURE_2D);
    glScalef(3, 3, 3);
    draw(BALL(COORDS));
    glScalef(1, 0, 1);
    draw(BALL(NORMALS));
}

SCENE(mirrored_and_hidden_models)
{
    camera();
    chrome();
    glScalef(1, -1, 1);
    draw(BALL(NORMALS));
    glScalef(0, 0, 0);
    draw(BALL(NORMALS));
}

SCENE(toon_shading_from_a_ramp)
{
    camera();
    texture(GL_TEXTURE_1D);
    generate(S, GL_SPHERE_MAP);
    draw(BALL(NORMALS));
    generate(S | T | R, GL_NORMAL_MAP);
    glMatrixMode(GL_TEXTURE);
    glRotatef(40, 0, 1, 0);
    draw(BALL(NORMALS));
}

SCENE(scaled_model_lit_from_a_cube_map)
{
    texture(GL_TEXTURE_CUBE_MAP);
    generate(S | T | R, GL_NORMAL_MAP);
    glScalef(3, 3, 3);
    draw(BALL(NORMALS));
}

SCENE(vertices_at_the_eye_and_the_pole)
{
    struct mesh *model = panel(NORMALS);
    model->vertices[0] = (struct vertex){{0, 0, 0}, {0, 0, 1}, {0}};
    model->vertices[1] = (struct vertex){{0, 0, -1}, {1, 0, 0}, {0}};
    chrome();
    draw(model);
}

SCENE(picking_with_everything_left_on)
{
    static GLuint hits[16];
    chrome();
    glSelectBuffer(COUNT_OF(hits), hits);
    glRenderMode(GL_SELECT);
    glScalef(3, 3, 3);
    draw(BALL(BARE));
    glRenderMode(GL_RENDER);
}
