/* A library that uses GL before the shim's constructor has run, and after its destructor. */
#include "tests/hosts/common/scene.h"
#include "tests/support/headless.h"

static __attribute__((constructor)) void early(void)
{
    headless_open();
    scene_play();
}

static __attribute__((destructor)) void late(void)
{
    for (int i = 0; i < 3; i++)
        scene_mistake();
}
