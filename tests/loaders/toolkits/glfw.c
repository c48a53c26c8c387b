/* Usage: loader_glfw [egl|osmesa] */
#include "tests/hosts/common/scene.h"

#include <GLFW/glfw3.h>
#include <string.h>

void *scene_find(const char *name)
{
    return (void *)glfwGetProcAddress(name);
}

int main(int argc, char **argv)
{
    require(glfwInit(), "glfwInit");
    if (argc > 1)
        glfwWindowHint(GLFW_CONTEXT_CREATION_API, strcmp(argv[1], "egl") == 0
                                                      ? GLFW_EGL_CONTEXT_API
                                                      : GLFW_OSMESA_CONTEXT_API);
    glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
    GLFWwindow *window = glfwCreateWindow(SCENE_SIZE, SCENE_SIZE, "scene", NULL, NULL);
    require(window != NULL, "glfwCreateWindow");
    glfwMakeContextCurrent(window);
    scene_play();
    glfwSwapBuffers(window);
    glfwTerminate();
    return 0;
}
