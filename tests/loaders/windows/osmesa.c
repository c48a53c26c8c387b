#include "tests/loaders/windows/window.h"

#include <GL/osmesa.h>
#include <stddef.h>

static OSMesaContext context;

static void open_window(void)
{
    static GLubyte pixels[SCENE_SIZE * SCENE_SIZE * 4];
    context = CALL(OSMesaCreateContext)(OSMESA_RGBA, NULL);
    require(CALL(OSMesaMakeCurrent)(context, pixels, GL_UNSIGNED_BYTE, SCENE_SIZE, SCENE_SIZE),
            "OSMesaMakeCurrent");
}

static void close_window(void)
{
    CALL(OSMesaDestroyContext)(context);
}

const struct window osmesa_window = {open_window, close_window};
