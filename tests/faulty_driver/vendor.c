/* A libglvnd vendor library that hands out Mesa's functions, with a few replaced. */
#include "tests/faulty_driver/gates.h"

#include <dlfcn.h>
#include <glvnd/libeglabi.h>
#include <stdlib.h>
#include <string.h>

void *(*mesa_function)(const char *name);
static const char *chosen, *limits;

bool planted(const char *fault)
{
    return chosen && strcmp(chosen, fault) == 0;
}

/* No limit's name is part of another's. */
bool limited(const char *limit)
{
    return limits && strstr(limits, limit);
}

GLint mesa_integer(GLenum name)
{
    GLint value = 0;
    MESA(glGetIntegerv)(name, &value);
    return value;
}

static void *function_for(const char *name)
{
    const struct replacement *lists[] = {call_replacements, draw_replacements, limit_replacements};
    for (int i = 0; i < 3; i++) {
        for (const struct replacement *each = lists[i]; each->name; each++) {
            if (strcmp(each->name, name) == 0)
                return (void *)each->function;
        }
    }
    return mesa_function(name);
}

static int by_name(const void *name, const void *gate)
{
    return strcmp(name, ((const struct replacement *)gate)->name);
}

static void *get_proc_address(const char *name)
{
    void *function = function_for(name);
    const struct replacement *gate = bsearch(name, gates, gate_count, sizeof *gates, by_name);
    if (!gate || !function)
        return function;
    behind_gates[gate - gates] = function;
    return (void *)gate->function;
}

__attribute__((visibility("default"))) EGLBoolean __egl_Main(uint32_t version,
                                                             const __EGLapiExports *exports,
                                                             __EGLvendorInfo *vendor,
                                                             __EGLapiImports *imports)
{
    void *mesa = dlopen("libEGL_mesa.so.0", RTLD_NOW);
    __PFNEGLMAINPROC start = mesa ? (__PFNEGLMAINPROC)dlsym(mesa, __EGL_MAIN_PROTO_NAME) : NULL;
    if (!start || !start(version, exports, vendor, imports))
        return EGL_FALSE;
    chosen = getenv("FAULTY_DRIVER_FAULT");
    limits = getenv("FAULTY_DRIVER_LIMITS");
    read_hindrances();
    mesa_function = imports->getProcAddress;
    imports->getProcAddress = get_proc_address;
    return EGL_TRUE;
}
