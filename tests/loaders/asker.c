#include "tests/loaders/asker.h"

#include <dlfcn.h>
#include <errno.h>
#include <stdio.h>

static void ask_one(const char *scope, void *handle, const char *name)
{
    errno = EXDEV;
    void *found = dlsym(handle, name);
    int error = errno;
    const char *message = dlerror();
    /* The address of a wrapped function is the shim's, and that of any other must not be. */
    Dl_info owner = {.dli_fname = found ? "found" : "missing"};
    if (found && name[0] != 'g' && name[0] != 'e' && name[0] != 'O')
        dladdr(found, &owner);
    printf("%s %s: %s, errno %d, %s\n", scope, name, owner.dli_fname, error,
           message ? message : "no error");
}

void ask(void)
{
    static const char *const names[] = {"glTexGeni",      "glXGetProcAddressARB",
                                        "eglMakeCurrent", "OSMesaMakeCurrent",
                                        "glNoSuchCall",   "ask",
                                        "strtol",         "no_such_symbol"};
    void *self = dlopen(NULL, RTLD_LAZY), *libm = dlopen("libm.so.6", RTLD_LAZY);
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        ask_one("default", RTLD_DEFAULT, names[i]);
        ask_one("next", RTLD_NEXT, names[i]);
        ask_one("self", self, names[i]);
        ask_one("libm", libm, names[i]);
    }
}
