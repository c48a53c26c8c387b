/* Plays the scene through functions that it finds at run time, once for each three arguments:
 * the window system, the libraries to open (joined by commas, then closed again), and the way:
 * handle, self, default, next, or the name of a GetProcAddress function. */
#include "tests/loaders/windows/window.h"

#include <dlfcn.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

static void *handles[4];
static unsigned handle_count;
static const char *way;

static bool way_is(const char *name)
{
    return strcmp(way, name) == 0;
}

static void *find_in_handles(const char *name)
{
    void *found = NULL;
    for (unsigned i = 0; !found && i < handle_count; i++)
        found = dlsym(handles[i], name);
    return found;
}

void *scene_find(const char *name)
{
    void *found = NULL;
    if (way_is("default") || way_is("next"))
        found = dlsym(way_is("next") ? RTLD_NEXT : RTLD_DEFAULT, name);
    else if (way_is("self"))
        found = dlsym(dlopen(NULL, RTLD_LAZY), name);
    else if (!way_is("handle"))
        found = ((void *(*)(const char *))find_in_handles(way))(name);
    else
        found = find_in_handles(name);
    require(found != NULL, name);
    return found;
}

static void play(const char *api, char *libraries)
{
    const struct window *window = strcmp(api, "glx") == 0   ? &glx_window
                                  : strcmp(api, "egl") == 0 ? &egl_window
                                                            : &osmesa_window;
    int scope = way_is("default") || way_is("next") || way_is("self") ? RTLD_GLOBAL : RTLD_LOCAL;
    const char *name;
    while ((name = strsep(&libraries, ",")) && *name) {
        handles[handle_count] = dlopen(name, RTLD_LAZY | scope);
        require(handles[handle_count++] != NULL, name);
    }
    window->open();
    scene_play();
    window->close();
    while (handle_count)
        printf("dlclose %d\n", dlclose(handles[--handle_count]));
}

int main(int argc, char **argv)
{
    for (int first = 1; first + 2 < argc; first += 3) {
        way = argv[first + 2];
        play(argv[first], argv[first + 1]);
    }
    return 0;
}
