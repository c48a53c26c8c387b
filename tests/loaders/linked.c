/* Plays the scene through the libraries that it is linked to. */
#include "tests/loaders/windows/window.h"

int main(void)
{
    WINDOW.open();
    scene_play();
    WINDOW.close();
    return 0;
}
