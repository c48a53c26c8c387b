/* Finds the shim beside the command and puts it in LD_PRELOAD. */
#include "cli/session/environment.h"
#include "cli/session/scratch.h"
#include "report/support/text.h"

#include <errno.h>
#include <fnmatch.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define SHIM "libtexgenlint.so"
/* The loader of each process fills in its own kind of processor: see packaging/platforms. */
#define SHIM_FOR(platform) "texgenlint/" SHIM "." platform

static bool holds(const char *folder, const char *name)
{
    char *path = tgl_format("%s/%s", folder, name);
    bool found = access(path, R_OK) == 0;
    free(path);
    return found;
}

static char *find_library_folder(void)
{
    /* From the command's folder: as installed, then as built. */
    static const char *const ways[] = {TGL_BIN_TO_LIB, "../lib"};
    char *command = realpath("/proc/self/exe", NULL), *folder = NULL;
    if (!command) {
        tgl_complain("cannot find " SHIM " without /proc/self/exe: %s", strerror(errno));
        return NULL;
    }
    const char *home = dirname(command);
    for (size_t i = 0; !folder && i < sizeof ways / sizeof *ways; i++) {
        char *way = tgl_format("%s/%s", home, ways[i]);
        if (holds(way, SHIM))
            folder = realpath(way, NULL);
        free(way);
    }
    if (!folder)
        tgl_complain("cannot find %s/%s/" SHIM ", which is installed with the command", home,
                     ways[0]);
    free(command);
    return folder;
}

/* Takes `folder`, and gives a name for it that the loader can read. */
static char *name_for_loader(char *folder, const char *scratch)
{
    if (tgl_path_suits_loader(folder))
        return folder;
    char *alias = scratch ? tgl_format("%s/lib", scratch) : NULL;
    if (!alias || symlink(folder, alias) != 0) {
        tgl_complain("LD_PRELOAD cannot hold the path %s, and no link to it can be made in /tmp",
                     folder);
        free(alias);
        alias = NULL;
    }
    free(folder);
    return alias;
}

static void append(char **list, const char *entry)
{
    char *longer = *list ? tgl_format("%s:%s", *list, entry) : tgl_format("%s", entry);
    free(*list);
    *list = longer;
}

/* The shim goes first, to see the program's own calls; only a sanitizer's runtime must lead. */
static void put_in_preload(const char *shim)
{
    const char *inherited = getenv("LD_PRELOAD");
    char *entries = tgl_format("%s", inherited ? inherited : ""), *rest = entries;
    char *list = NULL, *others = NULL;
    for (const char *entry; (entry = strsep(&rest, " :"));) {
        if (fnmatch("?(*/)lib@([althm]san|clang_rt).*", entry, FNM_EXTMATCH) == 0)
            append(&list, entry);
        else if (*entry && fnmatch("?(*/)" SHIM "*([!/])", entry, FNM_EXTMATCH) != 0)
            append(&others, entry);
    }
    append(&list, shim);
    if (others)
        append(&list, others);
    setenv("LD_PRELOAD", list, 1);
    free(list);
    free(others);
    free(entries);
}

/* A program built with ASan refuses to start behind any preloaded library, unless told. */
static void calm_address_sanitizer(void)
{
    const char *inherited = getenv("ASAN_OPTIONS");
    char *options = inherited && *inherited ? tgl_format("%s", inherited) : NULL;
    append(&options, "verify_asan_link_order=0");
    setenv("ASAN_OPTIONS", options, 1);
    free(options);
}

char *tgl_shim_find(const char *scratch)
{
    char *folder = find_library_folder();
    folder = folder ? name_for_loader(folder, scratch) : NULL;
    if (!folder)
        return NULL;
    bool per_platform = holds(folder, SHIM_FOR("x86_64")) && holds(folder, SHIM_FOR("i686"));
    char *shim = tgl_format("%s/%s", folder, per_platform ? SHIM_FOR("$PLATFORM") : SHIM);
    free(folder);
    return shim;
}

void tgl_shim_preload(const char *shim)
{
    put_in_preload(shim);
    calm_address_sanitizer();
}
