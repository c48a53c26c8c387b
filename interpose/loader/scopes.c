#include "interpose/loader/scopes.h"

#include "interpose/loader/banks.h"
#include "interpose/loader/dlsym.h"
#include "interpose/loader/modules.h"

#include <dlfcn.h>

static const struct tgl_answer ask_the_loader = {TGL_ASK_THE_LOADER, NULL};

static struct tgl_answer wrapped(const char *name, void *found)
{
    return found ? (struct tgl_answer){TGL_FOUND, tgl_wrap_lookup(name, found)} : ask_the_loader;
}

/* Code that belongs to no module counts as the program's, as it does for glibc. */
static struct tgl_module module_at(const void *address)
{
    struct tgl_module module = {.name = ""};
    tgl_module_at(address, &module);
    return module;
}

static bool is_after(const void *address, const void *other)
{
    return module_at(address).order > module_at(other).order;
}

static bool is_after_shim(const void *address)
{
    return is_after(address, &ask_the_loader);
}

/* A plug-in sees all that was loaded with it, global or not. */
static void *find_in_group(const void *member, const char *name)
{
    struct tgl_module root = module_at(member);
    while (tgl_module_loader(&root, &root))
        continue;
    void *handle = root.order ? dlopen(root.name, RTLD_LAZY | RTLD_NOLOAD) : NULL;
    if (!handle)
        return NULL;
    void *found = tgl_libc_dlsym(handle, name);
    dlclose(handle);
    return tgl_is_in_shim(found) ? NULL : found;
}

/* The loader would not come by the shim. Where it may skip the first definition, it has to be
 * asked, and the caller is then most likely a tool that passes on calls that were seen already. */
static struct tgl_answer next_after(const void *caller, const char *name)
{
    struct tgl_module module = module_at(caller), loader;
    bool at_start = tgl_module_came_at_start(&module);
    void *first = at_start ? tgl_libc_dlsym(RTLD_NEXT, name) : find_in_group(caller, name);
    bool leads_group = !at_start && !tgl_module_loader(&module, &loader);
    bool is_next = leads_group ? !tgl_module_holds(&module, first) : is_after(first, caller);
    return wrapped(name, is_next ? first : NULL);
}

/* glibc does not unload a library in which RTLD_DEFAULT has found something. */
static void keep_loaded(const void *function)
{
    struct tgl_module module = module_at(function);
    if (!tgl_module_came_at_start(&module))
        dlopen(module.name, RTLD_LAZY | RTLD_NOLOAD | RTLD_NODELETE);
}

static struct tgl_answer past_the_shim(const void *caller, void *handle, const char *name)
{
    void *first = tgl_libc_dlsym(RTLD_DEFAULT, name);
    if (!tgl_is_in_shim(first) && (handle != RTLD_NEXT || is_after(first, caller)))
        return ask_the_loader;
    void *found = tgl_next_dlsym(RTLD_NEXT, name);
    if (found && handle == RTLD_DEFAULT)
        keep_loaded(found);
    else if (handle == RTLD_DEFAULT)
        found = find_in_group(caller, name);
    if (!found)
        return (struct tgl_answer){TGL_MISSING, NULL};
    /* The pointer should equal the address of the function that the program is linked to. */
    if (tgl_is_in_shim(first) && found == tgl_symbol_loaded_at_start(name))
        return (struct tgl_answer){TGL_FOUND, first};
    return wrapped(name, found);
}

struct tgl_answer tgl_look_up_for(const void *caller, void *handle, const char *name)
{
    if (handle == RTLD_NEXT && is_after_shim(caller))
        return next_after(caller, name);
    if (handle != RTLD_DEFAULT && handle != RTLD_NEXT) {
        void *found = tgl_next_dlsym(handle, name);
        if (!tgl_is_in_shim(found))
            return wrapped(name, found);
    }
    return past_the_shim(caller, handle, name);
}
