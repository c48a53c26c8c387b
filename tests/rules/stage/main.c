/* Usage: rule_scenes SOURCE wrong|mended SCENE... */
#include "tests/rules/stage/stage.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool mended;

static struct scenario scenes[512];
static size_t scene_count;
static const struct scenario *playing;

void stage_add(const char *name, void (*run)(void))
{
    if (scene_count == COUNT_OF(scenes))
        abort();
    scenes[scene_count++] = (struct scenario){name, run};
}

void take_error(void)
{
    GLenum error = glGetError();
    if (error != GL_NO_ERROR)
        printf("%s 0x%x\n", playing->name, error);
}

int main(int argc, char **argv)
{
    if (argc < 4 || !choose_source(argv[1])) {
        fprintf(stderr, "usage: %s SOURCE wrong|mended SCENE...\n", argv[0]);
        return 91;
    }
    mended = strcmp(argv[2], "mended") == 0;
    for (int i = 3; i < argc; i++) {
        playing = scenario_find(2, &argv[i - 1], scenes, scene_count);
        struct headless window = headless_open();
        playing->run();
        take_error();
        free_meshes();
        eglMakeCurrent(window.display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
        eglDestroyContext(window.display, window.context);
        eglDestroySurface(window.display, window.surface);
    }
    return 0;
}
