/* A mistake in a buffer of the program's own, which is never swapped. */
#include "tests/screen/stage.h"

#include <GL/osmesa.h>
#include <stdlib.h>

enum {
    WIDTH = 48,
    HEIGHT = 32
};

int main(void)
{
    static GLubyte pixels[WIDTH * HEIGHT * 4];
    OSMesaContext context = OSMesaCreateContext(OSMESA_RGBA, NULL);
    if (!context || !OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, WIDTH, HEIGHT))
        return 90;
    glClear(GL_COLOR_BUFFER_BIT);
    plain_texture(200, 100, 50);
    generate(true);
    glRectf(-0.5F, 0, 0, 0.75F);
    print_box(WIDTH, HEIGHT);
    print_picture(WIDTH, HEIGHT);
    OSMesaDestroyContext(context);
    return EXIT_SUCCESS;
}
