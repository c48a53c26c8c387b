/* Usage: loader_asking [local|global LIBRARY]...
 * Asks dlsym from the program, then again after opening each library, and from that library.
 * What RTLD_DEFAULT has found must outlive dlclose. */
#include "tests/loaders/asker.h"

#include <dlfcn.h>
#include <stdio.h>
#include <string.h>

int main(int argc, char **argv)
{
    ask();
    for (int first = 1; first + 1 < argc; first += 2) {
        int scope = strcmp(argv[first], "global") == 0 ? RTLD_GLOBAL : RTLD_LOCAL;
        void *library = dlopen(argv[first + 1], RTLD_LAZY | scope);
        if (!library)
            return 90;
        ask();
        void (*ask_there)(void) = (void (*)(void))dlsym(library, "ask");
        if (ask_there)
            ask_there();
        dlclose(library);
        printf("still loaded: %d\n", dlopen(argv[first + 1], RTLD_LAZY | RTLD_NOLOAD) != NULL);
    }
    return 0;
}
