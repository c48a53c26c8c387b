/* Runs the `main` of a plug-in with no GL of its own.
 * Usage: loader_plug_ins PLUG-IN [ARGUMENT...] [-- PLUG-IN [ARGUMENT...]]... */
#include "tests/hosts/common/observe.h"

#include <dlfcn.h>
#include <string.h>

int main(int argc, char **argv)
{
    require(argc > 1, "reading the arguments");
    for (int first = 1, end; first < argc; first = end + 1) {
        for (end = first; end < argc && strcmp(argv[end], "--") != 0;)
            end++;
        void *plug_in = dlopen(argv[first], RTLD_LAZY | RTLD_LOCAL);
        require(plug_in != NULL, "dlopen");
        ((int (*)(int, char **))dlsym(plug_in, "main"))(end - first, argv + first);
    }
    return 0;
}
