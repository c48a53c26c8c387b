#include "interpose/python/places.h"

#include "interpose/log/log.h"
#include "interpose/process/process.h"
#include "shadow/support/hash.h"

#include <stdlib.h>
#include <string.h>

#define PLACE_CAP 8192
#define CACHED_CALLERS 256
#define MOST_FRAMES 64

enum tgl_python tgl_python;

/* Under the process's lock. */
static struct tgl_python_place places[2 * PLACE_CAP];
static unsigned place_count;
static struct caller {
    const void *address;
    bool is_python;
} callers[CACHED_CALLERS];

static bool starts_with_any(const char *text, const char *const *starts)
{
    for (; *starts; starts++) {
        if (strncmp(text, *starts, strlen(*starts)) == 0)
            return true;
    }
    return false;
}

bool tgl_python_owns(const struct tgl_module *module)
{
    static const char *const names[] = {"libffi",    "_ctypes.", "_cffi_backend.",
                                        "libpython", "python",   NULL};
    if (tgl_python == TGL_PYTHON_ABSENT)
        return false;
    char path[PATH_MAX];
    tgl_module_path(module, path, sizeof path);
    return starts_with_any(basename(path), names);
}

/* By what lies in the package, since a program's own folder may well be called OpenGL. */
static bool is_binding(const char *file)
{
    static const char *const own[] = {"<frozen ", "<shim>", NULL};
    static const char *const parts[] = {"/OpenGL/wrapper.py",
                                        "/OpenGL/latebind.py",
                                        "/OpenGL/lazywrapper.py",
                                        "/OpenGL/error.py",
                                        "/OpenGL/extensions.py",
                                        "/OpenGL/logs.py",
                                        "/OpenGL/platform/",
                                        "/OpenGL/arrays/",
                                        "/OpenGL/raw/",
                                        "/OpenGL/GL/",
                                        "/OpenGL/GLU/",
                                        "-packages/OpenGL/",
                                        "/pyglet/gl/",
                                        NULL};
    for (const char *slash = file; (slash = strpbrk(slash, "/-")); slash++) {
        if (starts_with_any(slash, parts))
            return true;
    }
    return starts_with_any(file, own);
}

static bool describe(struct tgl_python_place *place, const void *frame)
{
    bool whole = true;
    for (unsigned which = 0; which < TGL_PYTHON_TEXTS; which++) {
        char text[PATH_MAX];
        tgl_python_text(frame, (enum tgl_python_text)which, text, sizeof text);
        free(place->texts[which]);
        place->texts[which] = strdup(text);
        whole &= place->texts[which] != NULL;
    }
    place->line = tgl_python_line(frame);
    place->is_binding = whole && is_binding(place->texts[TGL_PYTHON_FILE]);
    return whole;
}

/* NULL if there is no room for it. */
static const struct tgl_python_place *place_for(const void *frame, uint64_t key,
                                                const void *return_address)
{
    size_t index = (size_t)(key >> 1) % (sizeof places / sizeof *places);
    while (places[index].key && places[index].key != key)
        index = (index + 1) % (sizeof places / sizeof *places);
    struct tgl_python_place *place = &places[index];
    if (place->key)
        return place;
    if (place_count == PLACE_CAP)
        tgl_notice("only the first %d calls in the Python source have their lines", PLACE_CAP);
    if (place_count == PLACE_CAP || !describe(place, frame))
        return NULL;
    place_count++;
    place->key = key;
    place->return_address = return_address;
    return place;
}

static unsigned take_places(const void *frame, const void *return_address, const void **sites,
                            unsigned most)
{
    unsigned count = 0;
    for (unsigned walked = 0; frame && count < most && walked < MOST_FRAMES;
         walked++, frame = tgl_python_caller(frame)) {
        uint64_t position = tgl_python_position(frame);
        if (!position)
            continue;
        const struct tgl_python_place *place =
            place_for(frame, tgl_hash(position, (uintptr_t)return_address) | 1, return_address);
        if (!place)
            break;
        if (!place->is_binding)
            sites[count++] = place;
    }
    return count;
}

static bool is_called_from_python(const void *address)
{
    struct caller *caller = &callers[tgl_hash(0, (uintptr_t)address) % CACHED_CALLERS];
    struct tgl_module module;
    if (caller->address != address)
        *caller =
            (struct caller){address, tgl_module_at(address, &module) && tgl_python_owns(&module)};
    return caller->is_python;
}

const void *tgl_python_site(const void *return_address)
{
    const void *site = return_address, *frame = tgl_python_innermost_frame();
    if (!frame)
        return site;
    tgl_lock();
    if (is_called_from_python(return_address))
        take_places(frame, return_address, &site, 1);
    tgl_unlock();
    return site;
}

unsigned tgl_python_stack(const void **sites, unsigned most)
{
    if (tgl_python != TGL_PYTHON_READABLE)
        return 0;
    tgl_lock();
    unsigned count = take_places(tgl_python_innermost_frame(), NULL, sites, most);
    tgl_unlock();
    return count;
}

const struct tgl_python_place *tgl_python_place_of(const void *site)
{
    return (uintptr_t)site - (uintptr_t)places < sizeof places ? site : NULL;
}

const void *tgl_return_address_of(const void *site)
{
    const struct tgl_python_place *place = tgl_python_place_of(site);
    return place ? place->return_address : site;
}
