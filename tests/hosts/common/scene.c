#include "tests/hosts/common/scene.h"

#include <GL/gl.h>
#include <stdio.h>

void scene_set_up(void)
{
    static const GLubyte texels[] = {255, 0, 0, 255, 0, 255, 0, 255, 0, 0, 255, 255, 9, 9, 9, 255};
    static const GLfloat plane[] = {0.5F, 0, 0, 0.5F};
    CALL(glTexImage2D)(GL_TEXTURE_2D, 0, GL_RGBA, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    CALL(glTexParameteri)(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    CALL(glEnable)(GL_TEXTURE_2D);
    CALL(glTexGeni)(GL_S, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR);
    CALL(glTexGeni)(GL_T, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR);
    CALL(glTexGenfv)(GL_S, GL_OBJECT_PLANE, plane);
    CALL(glTexGenfv)(GL_T, GL_OBJECT_PLANE, (const GLfloat[]){0, 1, 0, 0});
    CALL(glEnable)(GL_TEXTURE_GEN_S);
    CALL(glEnable)(GL_TEXTURE_GEN_T);
    CALL(glClear)(GL_COLOR_BUFFER_BIT);
}

void scene_draw(void)
{
    CALL(glBegin)(GL_QUADS);
    CALL(glVertex2f)(-1, -1);
    CALL(glVertex2f)(1, -1);
    CALL(glVertex2f)(1, 1);
    CALL(glVertex2f)(-1, 1);
    CALL(glEnd)();
}

void scene_mistake(void)
{
    CALL(glActiveTexture)(GL_TEXTURE1);
    CALL(glTexGeni)(GL_R, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP); /* the mistake */
    CALL(glActiveTexture)(GL_TEXTURE0);
}

void scene_print(void)
{
    GLubyte pixels[SCENE_SIZE * SCENE_SIZE * 4] = {0};
    unsigned hash = 0;
    printf("error %#x\n", CALL(glGetError)());
    CALL(glReadPixels)(0, 0, SCENE_SIZE, SCENE_SIZE, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    for (size_t i = 0; i < sizeof pixels; i++)
        hash = hash * 33 + pixels[i];
    printf("pixels %u\n", hash);
    fflush(stdout);
}

void scene_play(void)
{
    scene_set_up();
    scene_draw();
    /* Mesa itself changes errno, the flags and dlerror, whenever it gets round to drawing. */
    CALL(glFinish)();
    observe_begin();
    scene_mistake();
    observe_end();
    scene_print();
}
