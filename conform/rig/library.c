/* Finds functions in a library that may lack any of them. */
#include "conform/rig/rig.h"

struct tgl_rig tgl_rig;
struct tgl_probe tgl_probe;

void *tgl_load_library(const char *name)
{
    if (!tgl_rig.handle)
        tgl_rig.handle = dlopen(tgl_rig.library ? tgl_rig.library : name, RTLD_LAZY);
    return tgl_rig.handle;
}

static void *find_exactly(const char *prefix, const char *name, const char *suffix)
{
    char whole[80];
    snprintf(whole, sizeof whole, "%s%s%s", prefix, name, suffix);
    void *found = dlsym(tgl_rig.handle, whole);
    if (found || !tgl_rig.get_proc_address)
        return found;
    /* Some libraries answer every unknown name with one stub. */
    found = tgl_rig.get_proc_address(whole);
    return found == tgl_rig.get_proc_address("glNoSuchFunction") ? NULL : found;
}

static void *find_in_library(const char *name)
{
    /* OSMesa can be built with an m before each name. */
    const char *prefix = dlsym(tgl_rig.handle, "mglGetString") ? "m" : "";
    void *found = find_exactly(prefix, name, "");
    return found ? found : find_exactly(prefix, name, "ARB");
}

static void *do_nothing(void)
{
    return NULL;
}

static void *or_stub(void *found, const char *name)
{
    if (!found)
        tgl_rig.missing = name;
    return found ? found : (void *)do_nothing;
}

void *tgl_function_or_stub(const char *name)
{
    /* Every name is a constant string, so its address stands for it. */
    static struct known_function {
        const char *name;
        void *address;
    } cache[1021];
    struct known_function *known = &cache[(size_t)name % 1021];
    if (known->name != name)
        *known = (struct known_function){name, find_in_library(name)};
    return or_stub(known->address, name);
}

void *tgl_export_or_stub(void *library, const char *name)
{
    return or_stub(dlsym(library, name), name);
}

static void *find_for_probe(void *unused, const char *name)
{
    (void)unused;
    return tgl_rig.is_es && strcmp(name, "glBegin") == 0 ? NULL : tgl_function_or_stub(name);
}

void tgl_adopt_context(void *get_proc_address)
{
    tgl_rig.get_proc_address = (void *(*)(const char *))get_proc_address;
    tgl_rig.objects = (struct tgl_objects){0};
    tgl_gl_load(&tgl_rig.gl, find_for_probe, NULL);
    tgl_probe = (struct tgl_probe){.gl = &tgl_rig.gl, .slots = TGL_SLOTS, .side = TGL_SLOT_SIDE};
    tgl_gl_drain(&tgl_rig.gl);
}
