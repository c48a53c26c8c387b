/* Exports functions with cJSON's names that are not cJSON's. */
#include "tests/hosts/common/scene.h"
#include "tests/support/headless.h"

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>

#define OWN(name)                                                                                  \
    void name(void);                                                                               \
    void name(void)                                                                                \
    {                                                                                              \
        abort();                                                                                   \
    }

OWN(cJSON_CreateObject)
OWN(cJSON_Delete)
OWN(cJSON_PrintPreallocated)
OWN(cJSON_PrintUnformatted)

int main(void)
{
    headless_open();
    scene_play();
    printf("another cJSON in view: %d\n", dlsym(RTLD_DEFAULT, "cJSON_Parse") != NULL);
    return 0;
}
