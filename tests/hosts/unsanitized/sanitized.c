/* Built with a sanitizer. With an argument, it has a fault for AddressSanitizer to find. */
#include "tests/hosts/common/scene.h"
#include "tests/support/headless.h"

#include <stdio.h>

int main(int argc, char **argv)
{
    char one[1] = {0};
    (void)argv;
    headless_open();
    scene_play();
    printf("%d\n", one[argc - 1]);
    return 0;
}
