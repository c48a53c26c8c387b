#include "tests/loaders/windows/window.h"

#include <GL/glew.h>

int main(void)
{
    glx_window.open();
    require(glewInit() == GLEW_OK, "glewInit");
    scene_play();
    glx_window.close();
    return 0;
}
