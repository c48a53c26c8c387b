/* A program that uses each feature in which the faulty driver has a fault. */
#include "tests/verify/scene.h"

static void give_planes(GLenum name, float scale)
{
    for (GLenum coord = GL_S; coord <= GL_Q; coord++) {
        float k = (float)(coord - GL_S);
        glTexGenfv(coord, name, (GLfloat[]){scale * (1 + k), 0.7F - k, 0.3F * k - 1, 5 + k});
    }
}

static void draw_every_way(void)
{
    for (enum source source = IMMEDIATE; source <= LISTED; source++)
        draw_patch(source);
}

static void linear_modes(void)
{
    give_planes(GL_OBJECT_PLANE, 1);
    give_planes(GL_EYE_PLANE, 0.5F);
    generate(GL_S, GL_OBJECT_LINEAR);
    draw_every_way();
    glRotatef(20, 1, 1, 0);
    for (GLenum coord = GL_T; coord <= GL_Q; coord++)
        generate(coord, coord == GL_T ? GL_EYE_LINEAR : GL_OBJECT_LINEAR);
    draw_every_way();
    give_planes(GL_OBJECT_PLANE, -1);
    draw_every_way();
    glDisable(GL_TEXTURE_GEN_R);
    glPushAttrib(GL_ENABLE_BIT);
    glEnable(GL_TEXTURE_GEN_R);
    glPopAttrib();
    draw_every_way();
    glPushAttrib(GL_TEXTURE_BIT);
    give_planes(GL_EYE_PLANE, 2);
    glPopAttrib();
    draw_every_way();
    glDisable(GL_TEXTURE_GEN_Q);
}

static void normal_modes(void)
{
    static const GLenum modes[] = {GL_REFLECTION_MAP, GL_NORMAL_MAP};
    glPushMatrix();
    glScalef(1.1F, 1.1F, 1.1F);
    for (size_t i = 0; i < COUNT_OF(modes); i++) {
        for (GLenum coord = GL_S; coord <= GL_R; coord++)
            generate(coord, modes[i]);
        draw_every_way();
    }
    glDisable(GL_TEXTURE_GEN_R);
    sphere_map();
    draw_every_way();
    glEnable(GL_RESCALE_NORMAL);
    draw_every_way();
    glDisable(GL_RESCALE_NORMAL);
    glEnable(GL_NORMALIZE);
    glScalef(1, 2, 1);
    draw_every_way();
    glDisable(GL_NORMALIZE);
    glPopMatrix();
}

static void everything(void)
{
    for (GLenum unit = 0; unit < 2; unit++) {
        glActiveTexture(GL_TEXTURE0 + unit);
        texture_unit();
        linear_modes();
        normal_modes();
        glMatrixMode(GL_TEXTURE);
        glRotatef(40, 0, 0, 1);
        glMatrixMode(GL_MODELVIEW);
        /* Or Mesa forgets the other unit's matrix. */
        glDisable(GL_TEXTURE_2D);
        glEnable(GL_TEXTURE_2D);
        draw_every_way();
    }
    glTexGeni(GL_R, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
    glTexGeni(GL_Q, GL_TEXTURE_GEN_MODE, GL_NORMAL_MAP);
}

int main(int argc, char **argv)
{
    static const struct scenario scenarios[] = {{"everything", everything}};
    return run_scene(argc, argv, scenarios, COUNT_OF(scenarios));
}
