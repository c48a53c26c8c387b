/* Leaves a GL call by longjmp, from the debug callback, and then makes a mistake. */
#include "tests/hosts/common/scene.h"
#include "tests/support/headless.h"

#include <setjmp.h>

static jmp_buf back;

static void APIENTRY jump(GLenum source, GLenum type, GLuint id, GLenum severity, GLsizei length,
                          const GLchar *message, const void *user)
{
    (void)source, (void)type, (void)id, (void)severity, (void)length, (void)message, (void)user;
    longjmp(back, 1);
}

int main(void)
{
    headless_open();
    glDebugMessageCallback(jump, NULL);
    glEnable(GL_DEBUG_OUTPUT);
    glEnable(GL_DEBUG_OUTPUT_SYNCHRONOUS);
    if (!setjmp(back))
        glEnable(GL_ZERO);
    glDebugMessageCallback(NULL, NULL);
    scene_play();
    return 0;
}
